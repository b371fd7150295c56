//! What the 2-wire parts have in common, and what the 3-wire ones do. Other modules ask this, and do not test.

use super::{Reg, ThreeWire, TwoWire};
use crate::Result;
use crate::units::hex;
use crate::value::Input;

/// Which bit of each byte the sender shifts out first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[deny(missing_docs)]
pub enum BitOrder {
    /// The most significant bit, as on I²C.
    Msb,
    /// The least significant bit, as on the 3-wire bus.
    Lsb,
}

#[deny(missing_docs)]
impl BitOrder {
    #[doc(hidden)]
    pub fn read(input: &Input) -> Result<Self> {
        Ok([Self::Msb, Self::Lsb][input.one_of(&["msb", "lsb"])?])
    }

    /// Turns a byte into one whose bit 0 goes first, or back.
    #[doc(hidden)]
    pub fn first_bit_lowest(self, byte: u8) -> u8 {
        if self == Self::Msb { byte.reverse_bits() } else { byte }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bus {
    I2c,
    /// Sanyo's CCB: SPI with a device code before the select.
    Ccb,
}

impl Bus {
    /// Whether these levels of SCL, the data line and SCE are those between transfers.
    pub fn is_idle(self, [clock, data, enable]: [bool; 3]) -> bool {
        match self {
            Self::I2c => clock && data,
            Self::Ccb => !enable,
        }
    }
}

#[derive(Clone, Copy)]
pub enum Family {
    TwoWire(&'static TwoWire),
    ThreeWire(&'static ThreeWire),
}

pub struct Traits {
    pub bus: Bus,
    pub wires: u8,
    pub bit_order: BitOrder,
    /// Whom a transfer that starts with this byte is for.
    pub describe_first_byte: fn(u8) -> String,
    pub segment_prefix: &'static str,
    /// Of the first SEG and the first COM.
    pub first_number: u8,
    pub clock_pin: &'static str,
    /// The register that stops the drive. Any other that blanks the glass sends off waveforms.
    pub sleep: Reg,
    pub ends_with_off_frame: bool,
}

const TWO_WIRE: Traits = Traits {
    bus: Bus::I2c,
    wires: 2,
    bit_order: BitOrder::Msb,
    describe_first_byte: |byte| format!("{} 0x{}", ["write to", "read from"][usize::from(byte & 1)], hex(byte >> 1)),
    segment_prefix: "SEG",
    first_number: 0,
    clock_pin: "OSCIN",
    sleep: Reg::Display,
    ends_with_off_frame: true,
};

const THREE_WIRE: Traits = Traits {
    bus: Bus::Ccb,
    wires: 3,
    bit_order: BitOrder::Lsb,
    describe_first_byte: |byte| format!("device code {}", hex(byte)),
    segment_prefix: "S",
    first_number: 1,
    clock_pin: "OSC",
    sleep: Reg::PowerSaving,
    ends_with_off_frame: false,
};

impl Family {
    pub fn traits(self) -> &'static Traits {
        match self {
            Self::TwoWire(_) => &TWO_WIRE,
            Self::ThreeWire(_) => &THREE_WIRE,
        }
    }
}
