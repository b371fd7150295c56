//! Plays what was read into the simulator, a slice at a time.

use super::packets::{Bus, Packet, Packets};
use super::reader::{Content, Context};
use super::summary::CaptureSummary;
use super::wiring::recording::Recording;
use segscope::bus::{Burst, Controller};
use segscope::diagnostic::codes::WRONG_BUS;
use segscope::script::Script;
use segscope::time::{NEVER, Time, to_seconds};
use segscope::units::{counted, hex_bytes};
use segscope::{BitOrder, Result, Simulator};

const BYTES_PER_SLICE: usize = 8_192;
const STATEMENTS_PER_SLICE: usize = 256;

enum Material {
    Edges(Box<Recording>),
    /// With whether they were typed. A decoded export's timing is made up, and not checked.
    Packets(Vec<Packet>, Option<BitOrder>, bool),
    Script(Script),
    Nothing,
}

pub struct Replay {
    material: Material,
    /// How many blocks, packets or statements have been played.
    done: usize,
    start: Time,
    transfers_before: u32,
}

impl Replay {
    pub fn new(content: Content, sim: &mut Simulator, context: &mut Context) -> Result<Self> {
        let start = sim.now();
        let transfers_before = sim.records().indexes().end;
        let material = match content {
            Content::Script(text) => Material::Script(sim.read_script(&text, 1)?),
            Content::Edges(edges, choice) => Recording::begin(*edges, choice, sim, context.options, context.summary)?
                .map_or(Material::Nothing, |it| Material::Edges(Box::new(it))),
            Content::Decoded(packets) => prepare_packets(packets, false, sim, context)?,
            Content::Typed(packets) => prepare_packets(packets, true, sim, context)?,
        };
        Ok(Self { material, done: 0, start, transfers_before })
    }

    fn total(&self) -> usize {
        match &self.material {
            Material::Edges(recording) => recording.block_count(),
            Material::Packets(packets, ..) => packets.len(),
            Material::Script(script) => script.statement_count(),
            Material::Nothing => 0,
        }
    }

    pub fn progress(&self) -> f64 {
        self.done as f64 / self.total().max(1) as f64
    }

    /// Returns true once everything is played.
    pub fn play_some(&mut self, sim: &mut Simulator, summary: &mut CaptureSummary) -> Result<bool> {
        let total = self.total();
        if self.done == total {
            if let Material::Edges(recording) = &self.material {
                recording.end(sim, summary);
            }
            summary.transfers = sim.records().indexes().end - self.transfers_before;
            summary.duration = to_seconds(sim.now() - self.start);
            return Ok(true);
        }
        match &self.material {
            Material::Edges(recording) => {
                recording.play_block(self.done, sim);
                self.done += 1;
            }
            Material::Packets(packets, order, is_typed) => {
                let mut bytes = 0;
                while let Some(packet) = packets.get(self.done).filter(|_| bytes < BYTES_PER_SLICE) {
                    self.done += 1;
                    bytes += packet.bytes.len();
                    let start = packet.time.map_or(sim.now() + packet.pause, |time| self.start + time);
                    let deadline =
                        packets.get(self.done).and_then(|next| next.time).filter(|&next| Some(next) > packet.time);
                    let burst = Burst { order: *order, ..packet.bytes.clone().into() };
                    if *is_typed {
                        sim.play_typed(&burst, packet.pause, controller(packet, sim), packet.line);
                    } else {
                        sim.play_burst(&burst, start, deadline.map_or(NEVER, |time| self.start + time), packet.line);
                    }
                    if packet.was_refused {
                        sim.report_refusal();
                    }
                }
            }
            Material::Script(script) => {
                let end = total.min(self.done + STATEMENTS_PER_SLICE);
                (std::mem::replace(&mut self.done, end)..end).try_for_each(|index| sim.run_statement(script, index))?;
            }
            Material::Nothing => {}
        }
        Ok(false)
    }
}

fn controller(packet: &Packet, sim: &Simulator) -> Controller {
    Controller { period: packet.period.unwrap_or(sim.controller().period), buffer: packet.buffer }
}

fn prepare_packets(
    mut packets: Packets,
    is_typed: bool,
    sim: &mut Simulator,
    Context { part, options, summary }: &mut Context,
) -> Result<Material> {
    let foreign = match packets.bus {
        bus if bus == Bus::of(part) => None,
        Bus::I2c => Some(("I²C", "a 3-wire bus with no addresses")),
        Bus::Spi => Some(("SPI", "a 2-wire (I²C) bus")),
        Bus::Unstated => None,
    };
    if let Some((held, wanted)) = foreign {
        let first = packets.list.first().map_or(&[][..], |packet| &packet.bytes[..packet.bytes.len().min(8)]);
        let count = counted(packets.list.len(), "transfer");
        let message = format!(
            "The capture holds {held} bytes ({count}, starting {}), but the {} has {wanted}.",
            hex_bytes(first),
            part.name
        );
        summary.report(sim, WRONG_BUS, message, "Choose the part that the capture is of.");
        return Ok(Material::Nothing);
    }
    let order = packets.settle(part, options, summary);
    let mut span = u128::from(packets.list.iter().filter_map(|packet| packet.time).max().unwrap_or(0));
    for packet in &packets.list {
        let checked = Burst::from(packet.bytes.clone()).check();
        checked.map_err(|cause| packet.line.map_or(cause.clone(), |line| cause.on_line(line)))?;
        span += controller(packet, sim).time_for(packet.bytes.len()) + u128::from(packet.pause);
    }
    sim.check_time_left(span)?;
    summary.timed = packets.list.iter().any(|packet| packet.time.is_some());
    Ok(Material::Packets(packets.list, order, is_typed))
}
