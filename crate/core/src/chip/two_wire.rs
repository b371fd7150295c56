//! What a command or a data nibble does on the 2-wire parts. The chip and the log's decoder both run on this.

use crate::part::{CONTINUATION, Command, Part, Reg, Registers, TwoWire};

/// What the next byte of a transfer is taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expecting {
    Address,
    Command,
    Data,
    /// The transfer is not for this chip.
    Nothing,
}

impl Expecting {
    /// Any command with C = 0 starts display data, not only ADSET.
    pub fn after_command(byte: u8) -> Self {
        if byte & CONTINUATION == 0 { Self::Data } else { Self::Command }
    }
}

pub struct Executed {
    pub command: &'static Command,
    pub is_reset: bool,
    /// An address past the end of RAM, in whose place the chip took 0.
    pub bad_address: Option<u8>,
}

pub fn execute(part: &Part, facts: &TwoWire, registers: &mut Registers, byte: u8) -> Executed {
    let command = facts.command(byte);
    let mut executed = Executed { command, is_reset: byte & command.reset_bit != 0, bad_address: None };
    if executed.is_reset {
        *registers = part.reset_registers();
        return executed;
    }
    for slice in command.slices {
        if slice.reg == Reg::Address {
            let address = part.figure(registers, Reg::AddressHigh) as u8 + slice.read(byte);
            executed.bad_address = (address >= part.segments).then_some(address);
            registers[Reg::Address] = if address < part.segments { address } else { 0 };
        } else {
            registers[slice.reg] =
                registers[slice.reg] & !(slice.mask() << slice.from) | slice.read(byte) << slice.from;
        }
    }
    executed
}

/// The command byte, with C = 1, that gives its registers these values.
pub fn encode(command: &Command, registers: &Registers) -> u8 {
    let slices = command.slices.iter().map(|slice| (registers[slice.reg] >> slice.from & slice.mask()) << slice.at);
    slices.fold(CONTINUATION | command.pattern, |byte, bits| byte | bits)
}

/// Returns the address that the next nibble goes to, and steps the counter.
pub fn take_address(part: &Part, registers: &mut Registers) -> u8 {
    let address = registers[Reg::Address];
    registers[Reg::Address] = if address + 1 < part.segments { address + 1 } else { 0 };
    address
}

/// Turns a nibble on the wire into a cell's bits, or back: the first bit sent is COM0.
pub fn flip_nibble(nibble: u8) -> u8 {
    nibble.reverse_bits() >> 4
}
