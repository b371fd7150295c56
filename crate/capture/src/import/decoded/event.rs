//! What one row of a decoder's export says.

use crate::import::packets::Packet;
use crate::import::words::is_one_of;
use segscope::part::Part;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A transfer ends or begins.
    Boundary,
    /// A START that may be listed after its own address.
    LooseStart,
    WriteAddress,
    ReadAddress,
    /// An address that each row repeats, so it may or may not start a transfer.
    RepeatedAddress,
    Data,
    /// The byte before was acknowledged.
    Ack,
    Nak,
}

impl Kind {
    pub fn address(is_read: bool) -> Self {
        if is_read { Self::ReadAddress } else { Self::WriteAddress }
    }

    pub fn answer(word: &str) -> Option<Self> {
        if is_one_of(word, "ack") { Some(Self::Ack) } else { is_one_of(word, "nak nack").then_some(Self::Nak) }
    }

    pub fn is_address(self) -> bool {
        matches!(self, Self::WriteAddress | Self::ReadAddress)
    }

    pub fn is_byte(self) -> bool {
        self.is_address() || self == Self::Data
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Hex,
    Binary,
    /// Decimal, or the mixed form that has hex in brackets.
    Number,
    Ascii,
    /// Could be a number or a character.
    Digit,
}

#[derive(Clone, Copy)]
pub struct Event {
    /// In picoseconds from the first row, or in samples where their rate is not known.
    pub position: i64,
    pub line: u32,
    pub kind: Kind,
    pub value: u8,
    pub spelling: Spelling,
}

impl Event {
    pub fn untimed(line: u32, kind: Kind, value: u8) -> Self {
        Self { position: 0, line, kind, value, spelling: Spelling::Hex }
    }

    /// A packet that starts here, in a capture that starts at `first`.
    pub fn packet(&self, bytes: Vec<u8>, first: &Self) -> Packet {
        Packet { time: Some(self.position.abs_diff(first.position)), ..Packet::on_line(self.line, bytes) }
    }
}

/// Whether `address` is the chip's, written with 7 bits or 8.
pub fn may_be_ours(part: &Part, address: u8) -> bool {
    address & !1 == part.first_byte() || address == part.first_byte() >> 1
}
