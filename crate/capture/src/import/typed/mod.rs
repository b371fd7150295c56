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
mod transfers;

use super::packets::{Bus, Packet, Packets, Typed};
use super::reader::{Content, Context};
use super::text::decode_text;
use segscope::Result;

fn with_bytes(typed: Typed, context: &Context) -> Result<Content> {
    if typed.packets.list.iter().all(|packet| packet.bytes.is_empty()) {
        return Err(context.summary.nothing_found("bytes"));
    }
    Ok(Content::Typed(typed))
}

/// Reads a whole file as text.
pub fn read<T: Into<Typed>>(
    file: &[u8],
    context: &mut Context,
    read: fn(&str, &mut Context) -> Result<T>,
) -> Result<Content> {
    with_bytes(read(&decode_text(file), context)?.into(), context)
}

pub fn read_binary(file: &[u8], context: &mut Context) -> Result<Content> {
    let list = vec![Packet { bytes: file.to_vec(), ..Packet::default() }];
    with_bytes(Packets { bus: Bus::Unstated, list }.into(), context)
}
