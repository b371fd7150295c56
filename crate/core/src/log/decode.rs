//! Breaks a transfer into bytes and named bit fields, by what the chip did with it.

use super::{DataRun, Deed};
use crate::chip::three_wire::{Payload, frame_name};
use crate::chip::two_wire::flip_nibble;
use crate::chip::{Executed, ram};
use crate::part::{Bit, Bus, COMMONS, CONTINUATION, Layout, Part, Pixel, Reg, Registers};
use serde::Serialize;

/// One byte of a transfer, and what it means.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[deny(missing_docs)]
pub struct DecodedByte {
    /// The byte itself.
    pub value: u8,
    /// A command's name, or `address`, `code`, `data`, `payload` or `ignored`.
    pub name: &'static str,
    /// What the whole byte does, in words.
    pub meaning: String,
    /// Its bit fields.
    pub fields: Vec<DecodedField>,
    /// The RAM addresses that a 2-wire data byte went to.
    pub addresses: Vec<u8>,
    /// Each pixel that the byte wrote, and the bit that it got.
    pub pixels: Vec<(String, String, bool)>,
}

/// Some bits of a byte that belong together.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[deny(missing_docs)]
pub struct DecodedField {
    /// The datasheet's name for these bits.
    pub name: String,
    /// Their levels, in wire order.
    pub bits: String,
    /// What those levels mean, in words.
    pub meaning: String,
    /// The setting that they belong to.
    pub register: Option<&'static str>,
}

/// `bits` is the transfer's length, which can end inside its last byte.
pub fn decode(part: &Part, layout: Option<&Layout>, bytes: &[u8], bits: u32, deed: &Deed) -> Vec<DecodedByte> {
    let mut decoded: Vec<_> =
        bytes.iter().map(|&value| DecodedByte { value, name: "ignored", ..DecodedByte::default() }).collect();
    let Some((first, rest)) = decoded.split_first_mut().filter(|_| bits >= 8) else { return decoded };
    if part.bus() == Bus::I2c {
        (first.name, first.meaning) = ("address", (part.traits().describe_first_byte)(first.value));
    } else if *deed != Deed::Ignored {
        (first.name, first.meaning) =
            ("code", if *deed == Deed::Read { "read the keys" } else { "write a frame" }.into());
    }
    match (deed, layout) {
        (Deed::Commands(commands, data), _) => {
            rest.iter_mut().zip(commands).for_each(|(byte, executed)| decode_command(part, byte, *executed));
            data.iter().for_each(|data| decode_data(part, rest, *data));
            if let Some(last) = rest.last_mut().filter(|last| last.name == "ignored" && !bits.is_multiple_of(8)) {
                last.meaning = "cut short".into();
            }
        }
        (&Deed::Frame { frame, duty }, Some(layout)) => {
            decode_frame(part, layout, &Payload::new(layout.facts, bytes, bits - 8), rest, frame.into(), duty)
        }
        _ => {}
    }
    decoded
}

fn binary(value: u8, width: u8) -> String {
    (0..width).rev().map(|bit| if value >> bit & 1 == 1 { '1' } else { '0' }).collect()
}

fn range_name(first: String, last: String) -> String {
    if first == last { first } else { format!("{first}–{last}") }
}

impl DecodedByte {
    fn add(&mut self, name: String, bits: String, meaning: String, register: Option<&'static str>) {
        if !meaning.is_empty() && name != "C" {
            self.meaning += if self.meaning.is_empty() { "" } else { ", " };
            self.meaning += &meaning;
        }
        self.fields.push(DecodedField { name, bits, meaning, register });
    }

    fn add_pixel(&mut self, part: &Part, pixel: Pixel, on: bool) {
        let (seg, com) = part.pixel_names(pixel);
        self.pixels.push((seg, com, on));
    }
}

fn decode_data(part: &Part, bytes: &mut [DecodedByte], data: DataRun) {
    let halves =
        (0..data.nibbles as usize).map(|nibble| (data.first_byte as usize - 1 + nibble / 2, [4, 0][nibble % 2]));
    let addresses = (0..part.addresses()).cycle().skip(data.address.into());
    for ((index, shift), seg) in halves.zip(addresses) {
        let Some(byte) = bytes.get_mut(index) else { return };
        let nibble = byte.value >> shift & 0xf;
        let meaning = format!("{} = {}", part.cell_name(seg), binary(nibble, 4));
        byte.name = "data";
        byte.add(format!("D{}–D{shift}", shift + 3), binary(nibble, 4), meaning, None);
        byte.addresses.push(seg);
        for com in (0..COMMONS).filter(|_| seg < part.segments) {
            byte.add_pixel(part, Pixel { seg, com }, flip_nibble(nibble) >> com & 1 == 1);
        }
    }
}

fn decode_command(part: &Part, byte: &mut DecodedByte, executed: Executed) {
    let Some(command) = part.command(byte.value) else { return };
    byte.name = command.name;
    let next = if byte.value & CONTINUATION == 0 { "display data follows" } else { "a command follows" };
    byte.add("C".into(), binary(byte.value >> 7, 1), next.into(), None);
    if command.slices.is_empty() {
        byte.meaning = "not a command of this part".into();
    }
    if executed.is_reset {
        return byte.add(format!("P{}", command.reset_bit.trailing_zeros()), "1".into(), "software reset".into(), None);
    }
    for slice in command.slices {
        let Some(field) = part.field(slice.reg) else { continue };
        let meaning = match executed.address {
            Some(address) if address >= part.addresses() => format!("address {address} is out of range, so address 0"),
            Some(address) => field.meaning(address),
            None if slice.reg == Reg::Evr => format!("EVR bits {}–{}", slice.from + slice.width - 1, slice.from),
            None => field.meaning(slice.read(byte.value)),
        };
        let bits = binary(slice.read(byte.value), slice.width);
        let meaning = if slice.reg == Reg::Evr { format!("{meaning} = {bits}") } else { meaning };
        byte.add(
            range_name(format!("P{}", slice.at + slice.width - 1), format!("P{}", slice.at)),
            bits,
            meaning,
            Some(field.name),
        );
    }
}

fn decode_frame(part: &Part, layout: &Layout, payload: &Payload, bytes: &mut [DecodedByte], frame: usize, duty: u8) {
    let (row, slots) = (layout.row(duty, frame), part.slots_at(duty));
    let (mut registers, mut ram) = (Registers::default(), ram::BLANK);
    payload.decode(row, &mut registers, &mut ram);
    let same_field = |a: &Bit, b: &Bit| match (a, b) {
        (Bit::Control(a, _), Bit::Control(b, _)) => a == b,
        _ => matches!((a, b), (Bit::Zero, Bit::Zero) | (Bit::Data(_), Bit::Data(_))),
    };
    let mut position = payload.unsent;
    for (byte, bits) in bytes.iter_mut().zip(row[payload.unsent..].chunks(8)) {
        byte.name = "payload";
        for run in bits.chunk_by(same_field) {
            let levels = (position..position + run.len())
                .map(|at| if payload.bit(at) == Some(true) { '1' } else { '0' })
                .collect();
            position += run.len();
            let name = range_name(run[0].name(part, slots), run[run.len() - 1].name(part, slots));
            match (run[0], run[run.len() - 1]) {
                (Bit::Data(first), Bit::Data(last)) => {
                    let pins = range_name(part.segment_name(first.seg), part.segment_name(last.seg));
                    byte.add(name, levels, format!("pixels of {pins}"), None);
                }
                (Bit::Control(reg, _), _) => {
                    let Some(field) = part.field(reg) else { continue };
                    byte.add(
                        name,
                        levels,
                        format!("{}: {}", field.symbol, field.meaning(registers[reg])),
                        Some(field.name),
                    );
                }
                (Bit::Any, _) => byte.add("don't care".into(), levels, String::new(), None),
                _ => byte.add("padding".into(), levels, String::new(), None),
            }
        }
        for bit in bits {
            if let Bit::Data(pixel) = *bit {
                byte.add_pixel(part, pixel, ram::is_set(&ram, pixel));
            }
        }
    }
    if let Some(last) = bytes.last_mut().filter(|_| layout.facts.has_dd()) {
        last.add("DD".into(), frame_name(frame).into(), format!("frame {}", frame_name(frame)), None);
    }
}
