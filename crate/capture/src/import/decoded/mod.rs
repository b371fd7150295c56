//! What an analyser's own decoder wrote: rows of addresses and bytes, put back together as transfers.

pub mod logic;
pub mod sigrok;
mod value;

use super::packets::{Bus, Packet, Packets, is_code};
use super::{CaptureOptions, CaptureSummary, Content};
use segscope::part::Part;
use segscope::time::{DAY, END_OF_TIME, Time};
use segscope::units::{hex, quoted};
use segscope::{Result, bail};

const MAX_ANALYZERS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    /// A transfer ends or begins.
    Boundary,
    WriteAddress,
    ReadAddress,
    /// An address that each row repeats, so it may or may not start a transfer.
    RepeatedAddress,
    Data,
    /// The byte before was not acknowledged.
    Refusal,
}

#[derive(Clone, Copy)]
struct Event {
    /// In picoseconds from the first row, or in samples.
    position: i64,
    line: u32,
    kind: Kind,
    value: u8,
    /// A lone digit, which is a character if the file turns out to be in ASCII.
    is_digit: bool,
}

/// One analyser's rows.
struct Track {
    name: String,
    bus: Bus,
    events: Vec<Event>,
}

#[derive(Default)]
struct Tracks {
    list: Vec<Track>,
    origin: Option<i128>,
}

impl Tracks {
    fn named(&mut self, name: &str, bus: Bus) -> Result<&mut Vec<Event>> {
        let index = self
            .list
            .iter()
            .position(|track| track.bus == bus && track.name.eq_ignore_ascii_case(name))
            .unwrap_or(self.list.len());
        if index == MAX_ANALYZERS {
            bail!("the file has more than {MAX_ANALYZERS} analysers");
        }
        if index == self.list.len() {
            self.list.push(Track { name: name.into(), bus, events: Vec::new() });
        }
        Ok(&mut self.list[index].events)
    }

    fn position(&mut self, time: i128) -> Result<i64> {
        match i64::try_from(time - *self.origin.get_or_insert(time)) {
            Ok(position) if position.unsigned_abs() <= END_OF_TIME / 4 => Ok(position),
            _ => bail!("this row is more than {} days from the first", END_OF_TIME / 4 / DAY),
        }
    }

    /// `address_bits` is the format's own, if it has one. `time_of` turns a distance in positions into time.
    fn finish(
        mut self,
        context: &mut Context,
        address_bits: Option<u32>,
        time_of: &dyn Fn(u64) -> Option<Time>,
    ) -> Result<Content> {
        let Context { part, options, summary } = context;
        self.list
            .retain(|track| track.events.iter().any(|event| !matches!(event.kind, Kind::Boundary | Kind::Refusal)));
        let names = self.list.iter().map(|track| quoted(&track.name)).collect::<Vec<_>>().join(", ");
        let fitness = |track: &Track| {
            let is_ours = |event: &Event| match track.bus {
                Bus::I2c => {
                    event.kind == Kind::WriteAddress
                        && [part.first_byte(), part.first_byte() >> 1].contains(&event.value)
                }
                _ => event.kind == Kind::Data && is_code(part, event.value),
            };
            (
                (track.bus == Bus::I2c) == part.two_wire().is_some(),
                track.events.iter().filter(|event| is_ours(event)).count(),
            )
        };
        let chosen = match &options.analyzer {
            Some(name) => self.list.iter().position(|track| track.name.eq_ignore_ascii_case(name)),
            None => (0..self.list.len()).rev().max_by_key(|&index| fitness(&self.list[index])),
        };
        let mut track = match (chosen, &options.analyzer) {
            (Some(index), _) => self.list.swap_remove(index),
            (None, Some(name)) if !self.list.is_empty() => {
                bail!("the file has no analyser {}; it has {names}", quoted(name))
            }
            (None, _) => return Err(summary.nothing_found("I²C or SPI bytes")),
        };
        if let Some(other) = self.list.first().filter(|_| options.analyzer.is_none()) {
            let alternative = CaptureOptions { analyzer: Some(other.name.clone()), ..CaptureOptions::default() };
            summary
                .assume(format!("Of the analysers {names}, only {} was read.", quoted(&track.name)), Some(alternative));
        }
        track.events.sort_by_key(|event| event.position);
        let list = if track.bus == Bus::I2c {
            i2c_packets(&track.events, context, address_bits, time_of)
        } else {
            spi_packets(&track.events, time_of)
        };
        Ok(Content::Packets(Packets { bus: track.bus, list }))
    }
}

struct Context<'a> {
    part: &'a Part,
    options: &'a CaptureOptions,
    summary: &'a mut CaptureSummary,
}

fn packet_at(event: &Event, events: &[Event], time_of: &dyn Fn(u64) -> Option<Time>) -> Packet {
    Packet { time: time_of(event.position.abs_diff(events[0].position)), ..Packet::on_line(event.line, Vec::new()) }
}

fn gaps_between_bytes(events: &[Event]) -> Vec<u64> {
    let positions: Vec<_> =
        events.iter().filter(|event| event.kind == Kind::Data).map(|event| event.position).collect();
    let mut gaps: Vec<_> = positions.windows(2).map(|pair| pair[1].abs_diff(pair[0])).filter(|&gap| gap > 0).collect();
    gaps.sort_unstable();
    gaps
}

fn address_bits(events: &[Event], context: &mut Context, format_bits: Option<u32>) -> u32 {
    let addresses = |kind| events.iter().filter(move |event| event.kind == kind).map(|event| event.value);
    let all = || addresses(Kind::WriteAddress).chain(addresses(Kind::ReadAddress));
    let settled = context.options.address_bits.or(all().any(|value| value >= 0x80).then_some(8)).or(format_bits);
    settled.or(addresses(Kind::WriteAddress).any(|value| value & 1 == 1).then_some(7)).unwrap_or_else(|| {
        let ours = context.part.first_byte();
        let bits = if all().any(|value| value == ours >> 1) && !all().any(|value| value == ours) { 7 } else { 8 };
        let alternative = CaptureOptions { address_bits: Some(15 - bits), ..CaptureOptions::default() };
        let example = hex(all().next().unwrap_or(ours));
        context.summary.assume(
            format!("The file does not say how it writes addresses; 0x{example} was taken as {bits}-bit."),
            Some(alternative),
        );
        bits
    })
}

fn i2c_packets(
    events: &[Event],
    context: &mut Context,
    format_bits: Option<u32>,
    time_of: &dyn Fn(u64) -> Option<Time>,
) -> Vec<Packet> {
    let shift = 8 - address_bits(events, context, format_bits);
    // Another transfer's address byte takes as long as a data byte, so it at least doubles the gap.
    let longest_gap = gaps_between_bytes(events).first().map_or(u64::MAX, |shortest| shortest.saturating_mul(9) / 5);
    let (mut packets, mut is_open, mut last_data, mut split_by_time) = (Vec::<Packet>::new(), false, 0, false);
    for event in events {
        match (event.kind, packets.last_mut()) {
            (Kind::Boundary, _) => is_open = false,
            (Kind::Refusal, last) => last.into_iter().for_each(|packet| packet.was_refused |= packet.bytes.len() == 1),
            (Kind::Data, Some(packet)) if is_open => {
                packet.bytes.push(event.value);
                last_data = event.position;
            }
            (Kind::Data, _) => context.summary.skip(
                event.line,
                &format!("data 0x{}", hex(event.value)),
                "a byte with no address before it",
            ),
            (Kind::RepeatedAddress, last) => {
                split_by_time = true;
                if let Some(first) =
                    last.map(|packet| packet.bytes[0]).filter(|_| event.position.abs_diff(last_data) > longest_gap)
                {
                    packets.push(Packet { bytes: vec![first], ..packet_at(event, events, time_of) });
                }
            }
            (kind, _) => {
                let bytes = vec![event.value << shift | u8::from(kind == Kind::ReadAddress)];
                packets.push(Packet { bytes, ..packet_at(event, events, time_of) });
                is_open = true;
            }
        }
    }
    if split_by_time {
        context
            .summary
            .assume("The packet IDs do not tell the transfers apart, so they were split where the bytes pause.", None);
    }
    packets
}

/// Without chip-select rows, a long pause ends a transfer.
fn spi_packets(events: &[Event], time_of: &dyn Fn(u64) -> Option<Time>) -> Vec<Packet> {
    let is_framed = events.iter().any(|event| event.kind == Kind::Boundary);
    let gaps = if is_framed { Vec::new() } else { gaps_between_bytes(events) };
    let longest_gap = gaps.get(gaps.len() / 2).map_or(u64::MAX, |median| median.saturating_mul(4));
    let (mut packets, mut last_data) = (Vec::<Packet>::new(), None::<i64>);
    for event in events {
        let continues = last_data.is_some_and(|last| event.position.abs_diff(last) <= longest_gap);
        last_data = (event.kind == Kind::Data).then_some(event.position);
        match packets.last_mut() {
            _ if last_data.is_none() => {}
            Some(packet) if continues => packet.bytes.push(event.value),
            _ => packets.push(Packet { bytes: vec![event.value], ..packet_at(event, events, time_of) }),
        }
    }
    packets
}
