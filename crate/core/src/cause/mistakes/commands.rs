//! What the mistakes about 2-wire commands share.

use crate::cause::Case;
use crate::chip::ram::{self, Cell};
use crate::chip::two_wire::flip_nibble;
use crate::glass::Style;
use crate::part::{CONTINUATION, Command, Reg, TwoWire};

/// The commands of a transfer after its address byte, and its display data.
pub fn split(bytes: &[u8]) -> (&[u8], &[u8]) {
    let rest = bytes.get(1..).unwrap_or_default();
    rest.split_at(rest.iter().position(|byte| byte & CONTINUATION == 0).map_or(rest.len(), |last| last + 1))
}

/// How many digits the bytes are, on the glass or in a common font; 0 unless all are digits or blank.
pub fn digits(case: &Case, address: u8, bytes: &[u8]) -> usize {
    let mut cells = ram::BLANK;
    let nibbles = bytes.iter().flat_map(|byte| [byte >> 4, byte & 0xf]);
    for (cell, nibble) in cells[usize::from(address)..].iter_mut().zip(nibbles) {
        *cell = Cell { bits: flip_nibble(nibble), defined: 0xf };
    }
    let count = |text: String| {
        let is_number = text.bytes().all(|letter| b"0123456789 .-".contains(&letter));
        usize::from(is_number) * text.bytes().filter(u8::is_ascii_digit).count()
    };
    // Segment a in bit 0, in bit 7, and in bit 4.
    let fonts: [fn(u8) -> u8; 3] = [|byte| byte, u8::reverse_bits, |byte| byte.rotate_left(4)];
    let in_font =
        |font: fn(u8) -> u8| count(bytes.iter().map(|&byte| Style::Seven.read((font(byte) & 0x7f).into())).collect());
    fonts.into_iter().map(in_font).fold(count(case.glass.text(&|pixel| ram::is_set(&cells, pixel))), usize::max)
}

impl TwoWire {
    /// Whether two bytes are one command, whatever their values.
    pub(super) fn is_same_command(&self, first: u8, second: u8) -> bool {
        std::ptr::eq(self.command(first), self.command(second))
    }

    /// Whether the byte is an ADSET.
    pub(super) fn sets_address(&self, byte: u8) -> bool {
        self.command(byte).writes(Reg::Address)
    }
}

impl Command {
    pub(super) fn writes(&self, reg: Reg) -> bool {
        self.registers() & reg.bit() != 0
    }

    /// Whether the byte has a 1 where the datasheet says "don't care". People who write commands leave those 0.
    pub(super) fn has_spare_bit_set(&self, byte: u8) -> bool {
        let used = self.slices.iter().fold(self.mask | self.reset_bit, |used, slice| used | slice.mask() << slice.at);
        self.documented && byte & !(used | CONTINUATION) != 0
    }
}
