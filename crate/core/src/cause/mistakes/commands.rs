//! What the mistakes about 2-wire commands share.

use crate::part::{CONTINUATION, Command, Reg};

/// The commands of a transfer after its address byte, and its display data.
pub fn split(bytes: &[u8]) -> (&[u8], &[u8]) {
    let rest = bytes.get(1..).unwrap_or_default();
    rest.split_at(rest.iter().position(|byte| byte & CONTINUATION == 0).map_or(rest.len(), |last| last + 1))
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
