//! Breaks a transfer into bytes and named bit fields.

use super::{Context, Outcome};
use crate::chip::ram;
use crate::chip::three_wire::{self, frame_name, frame_of};
use crate::chip::two_wire::{self, Expecting};
use crate::part::{Bit, COMMONS, CONTINUATION, Layout, Part, Pixel, Reg, Registers, TwoWire};
use crate::units::hex;
use serde::Serialize;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct DecodedByte {
    pub value: u8,
    /// A command's name, or `address`, `code`, `data`, `payload` or `ignored`.
    pub name: &'static str,
    pub meaning: String,
    pub fields: Vec<DecodedField>,
    /// The RAM addresses that a 2-wire data byte went to.
    pub addresses: Vec<u8>,
    /// Each pixel that the byte wrote, and the bit that it got.
    pub pixels: Vec<(String, String, bool)>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct DecodedField {
    /// The datasheet's name for these bits.
    pub name: String,
    /// Their levels, in wire order.
    pub bits: String,
    pub meaning: String,
    /// The setting that they belong to.
    pub register: Option<&'static str>,
}

/// `bits` is the transfer's length, which can end inside its last byte.
pub fn decode(part: &Part, layout: Option<&Layout>, bytes: &[u8], bits: u32, context: Context) -> Vec<DecodedByte> {
    let mut decoded: Vec<_> =
        bytes.iter().map(|&value| DecodedByte { value, name: "ignored", ..DecodedByte::default() }).collect();
    let Some((first, rest)) = decoded.split_first_mut().filter(|_| bits >= 8) else { return decoded };
    let outcome = context.outcome();
    if let Some(facts) = part.two_wire() {
        first.name = "address";
        first.meaning =
            format!("{} 0x{}", ["write to", "read from"][usize::from(first.value & 1)], hex(first.value >> 1));
        if outcome == Outcome::Write {
            decode_two_wire(part, facts, rest, bits - 8, context.registers());
        }
    } else if outcome != Outcome::Ignored {
        (first.name, first.meaning) =
            ("code", if outcome == Outcome::Read { "read the keys" } else { "write a frame" }.into());
        if let Some(layout) =
            layout.filter(|layout| outcome == Outcome::Write && bytes.len() == layout.facts.frame_bytes())
        {
            decode_frame(part, layout, bytes, rest, context.registers()[Reg::Duty] & 1);
        }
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

fn decode_two_wire(
    part: &Part,
    facts: &TwoWire,
    bytes: &mut [DecodedByte],
    mut bits_left: u32,
    mut registers: Registers,
) {
    let mut expecting = Expecting::Command;
    for byte in bytes {
        let bits = bits_left.min(8);
        bits_left -= bits;
        if expecting == Expecting::Data && bits >= 4 {
            byte.name = "data";
            for shift in [4, 0].into_iter().take(bits as usize / 4) {
                let (seg, nibble) = (two_wire::take_address(part, &mut registers), byte.value >> shift & 0xf);
                let meaning = format!("{} = {}", part.segment_name(seg), binary(nibble, 4));
                byte.add(format!("D{}–D{shift}", shift + 3), binary(nibble, 4), meaning, None);
                byte.addresses.push(seg);
                (0..COMMONS).for_each(|com| {
                    byte.add_pixel(part, Pixel { seg, com }, two_wire::flip_nibble(nibble) >> com & 1 == 1)
                });
            }
        } else if bits == 8 {
            decode_command(part, facts, byte, &mut registers);
            expecting = Expecting::after_command(byte.value);
        } else {
            byte.meaning = "cut short".into();
        }
    }
}

fn decode_command(part: &Part, facts: &TwoWire, byte: &mut DecodedByte, registers: &mut Registers) {
    let executed = two_wire::execute(part, facts, registers, byte.value);
    byte.name = executed.command.name;
    let next = if byte.value & CONTINUATION == 0 { "display data follows" } else { "a command follows" };
    byte.add("C".into(), binary(byte.value >> 7, 1), next.into(), None);
    if executed.is_reset {
        return byte.add(
            format!("P{}", executed.command.reset_bit.trailing_zeros()),
            "1".into(),
            "software reset".into(),
            None,
        );
    }
    for slice in executed.command.slices {
        let Some(field) = part.field(slice.reg) else { continue };
        let meaning = match executed.bad_address {
            Some(address) => format!("address {address} is out of range, so address 0"),
            None if slice.reg == Reg::Evr => format!("EVR bits {}–{}", slice.from + slice.width - 1, slice.from),
            None => field.meaning(registers[slice.reg]),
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

fn decode_frame(part: &Part, layout: &Layout, transfer: &[u8], bytes: &mut [DecodedByte], duty: u8) {
    let (frame, payload) = (frame_of(transfer[transfer.len() - 1]), three_wire::payload(transfer));
    let (row, slots) = (layout.row(duty, frame), COMMONS - duty);
    let (mut registers, mut ram) = (Registers::default(), ram::BLANK);
    three_wire::decode(row, payload, &mut registers, &mut ram);
    let same_field = |a: &Bit, b: &Bit| match (a, b) {
        (Bit::Control(a, _), Bit::Control(b, _)) => a == b,
        _ => matches!((a, b), (Bit::Zero, Bit::Zero) | (Bit::Data(_), Bit::Data(_))),
    };
    let mut position = 0;
    for (byte, bits) in bytes.iter_mut().zip(row.chunks(8)) {
        byte.name = "payload";
        for run in bits.chunk_by(same_field) {
            let levels = binary(((payload >> position) as u8).reverse_bits() >> (8 - run.len()), run.len() as u8);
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
                _ => byte.add("padding".into(), levels, String::new(), None),
            }
        }
        for bit in bits {
            if let Bit::Data(pixel) = *bit {
                byte.add_pixel(part, pixel, ram::is_set(&ram, pixel));
            }
        }
    }
    if let Some(last) = bytes.last_mut() {
        last.add("DD".into(), frame_name(frame).into(), format!("frame {}", frame_name(frame)), None);
    }
}
