//! Carries the events of the 3-wire bus into the chip.

use super::{Sender, Simulator, wires};
use crate::bus::{ThreeWireDecoder, ThreeWireEvent, Transfer};
use crate::chip::key_scan::{KeyScan, Report};
use crate::chip::three_wire::{frame_of, payload};
use crate::diagnostic::Origin;
use crate::log::{Context, Outcome, Record, Reply};
use crate::part::{Bit, Reg, ThreeWire};

#[derive(Clone, Copy)]
enum Selection {
    None,
    Write,
    /// With the chip's report if it was asking for a read, and whether a recorded SDO was.
    Read(Option<Report>, Option<bool>),
}

#[derive(Clone)]
pub struct Port {
    pub decoder: ThreeWireDecoder,
    facts: &'static ThreeWire,
    selection: Selection,
}

impl Port {
    pub fn new(facts: &'static ThreeWire, clock: bool, data: bool, enable: bool) -> Self {
        Self { decoder: ThreeWireDecoder::new(clock, data, enable), facts, selection: Selection::None }
    }

    pub fn abandon(&mut self) {
        self.selection = Selection::None;
        self.decoder.reply_with(None);
    }
}

impl Simulator {
    #[inline(never)]
    pub(super) fn on_three_wire(&mut self, event: ThreeWireEvent) {
        let origin = self.origin();
        let wires::Port::ThreeWire(port) = &mut self.port else { return };
        let facts = port.facts;
        let (transfer, sampled) = match event {
            ThreeWireEvent::Finished { transfer, reply } => (transfer, reply),
            ThreeWireEvent::Selected(code) => {
                port.selection = match code.filter(|&code| self.chip.part.answers_to(code) && self.chip.is_powered()) {
                    None => Selection::None,
                    Some(code) if code == facts.device_code => Selection::Write,
                    Some(_) => {
                        // Assumed: a read that was not asked for gives zeros.
                        let report = self.chip.key_scan.report();
                        port.decoder.reply_with(Some(report.unwrap_or_default().to_bits()));
                        Selection::Read(report, port.decoder.recorded_reply.map(|high| !high))
                    }
                };
                if let Some(transfer) = port.decoder.transfer() {
                    self.watch.check_select(self.chip.part, facts, transfer, origin);
                }
                return;
            }
        };
        let selection = std::mem::replace(&mut port.selection, Selection::None);
        let origin = Origin { time: transfer.start, ..self.transfer_origin() };
        let (outcome, reply) = match selection {
            Selection::None => (Outcome::Ignored, None),
            Selection::Write if transfer.bits - 8 == facts.payload_bits => {
                self.latch(facts, &transfer);
                (Outcome::Write, None)
            }
            Selection::Write => {
                self.watch.note_wrong_length(self.chip.part, facts, transfer.bits - 8, origin);
                (Outcome::Dropped, None)
            }
            Selection::Read(report, recorded_request) => {
                let seen = Report::from_bits(sampled);
                let valid = recorded_request.unwrap_or(report.is_some());
                // A recording without SDO cannot say whether the real chip asked for the read.
                if self.sender != Sender::Recording || recorded_request.is_some() {
                    self.watch.check_key_read(valid.then(|| report.unwrap_or(seen)), transfer.bits - 8, origin);
                }
                if report.is_some() {
                    self.chip.key_scan = KeyScan::Idle;
                    self.update_chip();
                }
                (Outcome::Read, Some(Reply { report: seen, valid, recorded: recorded_request.is_some() }))
            }
        };
        self.file(Record {
            transfer,
            context: Context::new(&self.chip.registers, outcome),
            line: self.line,
            controller: self.controller,
            data: None,
            reply,
        });
    }

    fn latch(&mut self, facts: &ThreeWire, transfer: &Transfer) {
        let (Some(layout), Some(&last_byte)) = (self.layout.clone(), transfer.bytes.last()) else { return };
        let origin = self.transfer_origin();
        let (frame, before) = (frame_of(last_byte), self.chip);
        self.latches.0[frame] = Some(payload(&transfer.bytes));
        let (registers, ram) = self.latches.read(self.chip.part, &layout, &self.power.initial_ram);
        self.chip.registers = registers;
        self.set_ram(ram);
        for (position, bit) in layout.row(registers[Reg::Duty], frame).iter().enumerate() {
            if let Bit::Control(reg, _) = bit {
                self.watch.registers[reg.index()] = origin.at_byte(1 + position / 8);
            }
        }
        (self.watch.data, self.watch.frames[frame]) = (Some(origin), origin);
        self.watch.check_frame_order(facts, &self.latches, last_byte, origin);
        self.watch.check_outputs([&before, &self.chip], origin);
        self.update_chip();
    }
}
