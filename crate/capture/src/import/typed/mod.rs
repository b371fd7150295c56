//! What people type or paste: bytes, code and command lines.

mod budget;
pub mod bus_pirate;
pub mod code;
pub mod dump;
pub mod hex;
pub mod i2c_tools;
mod label;
pub mod script;
mod shape;
mod spelling;
#[cfg(test)]
mod tests;
mod traffic;
mod transfers;

use super::packets::{Bus, Packet, Packets};
use super::reader::{Content, Context};
use super::text::decode_text;
use segscope::Result;

fn with_bytes(packets: Packets, context: &Context) -> Result<Content> {
    if packets.list.iter().all(|packet| packet.bytes.is_empty()) {
        return Err(context.summary.nothing_found("bytes"));
    }
    Ok(Content::Typed(packets))
}

/// Reads a whole file as text.
pub fn read(file: &[u8], context: &mut Context, read: fn(&str, &mut Context) -> Result<Packets>) -> Result<Content> {
    with_bytes(read(&decode_text(file), context)?, context)
}

pub fn read_binary(file: &[u8], context: &mut Context) -> Result<Content> {
    let list = vec![Packet { bytes: file.to_vec(), ..Packet::default() }];
    with_bytes(Packets { bus: Bus::Unstated, list }, context)
}
