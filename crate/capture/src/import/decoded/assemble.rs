//! Puts one analyser's events back together as transfers.

use super::{Context, Event, Kind};
use crate::import::CaptureOptions;
use crate::import::packets::Packet;
use segscope::time::Time;
use segscope::units::hex;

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

pub fn i2c_packets(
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
pub fn spi_packets(events: &[Event], time_of: &dyn Fn(u64) -> Option<Time>) -> Vec<Packet> {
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
