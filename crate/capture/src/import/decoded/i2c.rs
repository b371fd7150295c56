//! Puts an I²C analyser's events back together as transfers.

use super::address::{self, Width};
use super::event::{Event, Kind};
use super::gaps;
use crate::import::packets::Packet;
use crate::import::reader::Context;
use segscope::Result;
use segscope::units::{counted, hex};

pub fn packets(mut events: Vec<Event>, width: Width, context: &mut Context) -> Result<Vec<Packet>> {
    gaps::settle_repeated_addresses(&mut events, context)?;
    let shift = 8 - address::bits(&events, width, context)?;
    // An export can be narrowed to some kinds of row; only a full one answers each byte exactly once.
    let has = |kind| events.iter().any(|event| event.kind == kind);
    let is_full = has(Kind::LooseStart) && has(Kind::Boundary) && has(Kind::Data);
    let mut packets = Vec::<Packet>::new();
    let mut is_open = false;
    let mut is_answered = false;
    let mut refused_data = Vec::new();
    for event @ &Event { kind, value, line, .. } in &events {
        match (kind, packets.last_mut().filter(|_| is_open)) {
            (Kind::LooseStart, Some(packet)) if packet.bytes.len() == 1 => {}
            (Kind::Boundary | Kind::LooseStart, _) => is_open = false,
            (Kind::Ack | Kind::Nak, None) => {}
            (Kind::Ack | Kind::Nak, Some(packet)) => {
                let is_write = packet.bytes[0] & 1 == 0;
                if std::mem::replace(&mut is_answered, true) && is_full && is_write {
                    bail_on!(
                        line,
                        "this acknowledge has no byte before it, so a row is lost; export the capture again"
                    );
                }
                packet.was_refused |= kind == Kind::Nak && packet.bytes.len() == 1;
                if kind == Kind::Nak && packet.bytes[0] == context.part.first_byte() && !packet.was_refused {
                    refused_data.push(line);
                }
            }
            (Kind::Data, Some(packet)) => {
                packet.bytes.push(value);
                is_answered = false;
            }
            (Kind::Data, None) => bail_on!(
                line,
                "the byte 0x{} has no address before it; export from the START of its transfer, or delete that transfer's rows",
                hex(value)
            ),
            _ => {
                let first = value << shift | u8::from(kind == Kind::ReadAddress);
                packets.push(event.packet(vec![first], &events[0]));
                is_open = true;
                is_answered = false;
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
