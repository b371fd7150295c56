//! Puts an I²C analyser's events back together as transfers.

use super::address::{self, Width};
use super::event::{Event, Kind};
use super::gaps;
use crate::import::packets::Packet;
use crate::import::reader::Context;
use segscope::units::{counted, hex};
use segscope::{Result, error};

pub fn packets(mut events: Vec<Event>, width: Width, context: &mut Context) -> Result<Vec<Packet>> {
    gaps::settle_repeated_addresses(&mut events, context)?;
    let shift = 8 - address::bits(&events, width, context)?;
    // An export can be narrowed to some kinds of row; only a full one answers each byte exactly once.
    let is_full = [Kind::LooseStart, Kind::Boundary, Kind::Data]
        .iter()
        .all(|&kind| events.iter().any(|event| event.kind == kind));
    let (mut packets, mut is_open, mut is_answered) = (Vec::<Packet>::new(), false, false);
    let mut refused_data = Vec::new();
    for event in &events {
        match (event.kind, packets.last_mut().filter(|_| is_open)) {
            (Kind::LooseStart, Some(packet)) if packet.bytes.len() == 1 => {}
            (Kind::Boundary | Kind::LooseStart, _) => is_open = false,
            (Kind::Ack | Kind::Nak, None) => {}
            (Kind::Ack | Kind::Nak, Some(packet)) => {
                let is_write = packet.bytes[0] & 1 == 0;
                if std::mem::replace(&mut is_answered, true) && is_full && is_write {
                    let cause =
                        error!("this acknowledge has no byte before it, so a row is lost; export the capture again");
                    return Err(cause.on_line(event.line));
                }
                packet.was_refused |= event.kind == Kind::Nak && packet.bytes.len() == 1;
                if event.kind == Kind::Nak && packet.bytes[0] == context.part.first_byte() && !packet.was_refused {
                    refused_data.push(event.line);
                }
            }
            (Kind::Data, Some(packet)) => {
                packet.bytes.push(event.value);
                is_answered = false;
            }
            (Kind::Data, None) => {
                let cause = error!(
                    "the byte 0x{} has no address before it; export from the START of its transfer, or delete that transfer's rows",
                    hex(event.value)
                );
                return Err(cause.on_line(event.line));
            }
            (kind, _) => {
                let first = event.value << shift | u8::from(kind == Kind::ReadAddress);
                packets.push(event.packet(vec![first], &events[0]));
                (is_open, is_answered) = (true, false);
            }
        }
    }
    if let Some(line) = refused_data.first() {
        let message = format!(
            "The chip did not acknowledge {} (first on line {line}), but was taken to have received them all.",
            counted(refused_data.len(), "data byte")
        );
        context.summary.assume(message, None);
    }
    Ok(packets)
}
