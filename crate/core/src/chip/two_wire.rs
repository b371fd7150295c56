//! How a 2-wire part takes its address, its commands and its display data.

use super::effect::{Effect, Executed};
use super::multiplexer::Multiplexer;
use super::ram::{Cell, Ram};
use super::state::ChipState;
use crate::bus::BusEvent;
use crate::part::{CONTINUATION, Command, Part, Reg, Registers, TwoWire};

/// What the next byte of a transfer is taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Expecting {
    Address,
    Command,
    Data,
    /// The transfer is not for this chip.
    Nothing,
}

#[derive(Clone)]
pub struct Commands {
    facts: &'static TwoWire,
    expecting: Expecting,
}

impl Commands {
    pub fn new(facts: &'static TwoWire) -> Self {
        Self { facts, expecting: Expecting::Nothing }
    }

    pub fn forget_transfer(&mut self) {
        self.expecting = Expecting::Nothing;
    }

    #[inline]
    pub fn take(&mut self, event: BusEvent, state: &mut ChipState, ram: &mut Ram) -> Effect {
        let (next, effect) = match (event, self.expecting) {
            (BusEvent::Start, _) => (Expecting::Address, Effect::Nothing),
            (BusEvent::Byte(byte), Expecting::Address) if byte == self.facts.address_byte => {
                (Expecting::Command, Effect::Addressed)
            }
            (BusEvent::Stop, _) | (BusEvent::Byte(_), Expecting::Address) => (Expecting::Nothing, Effect::Nothing),
            (BusEvent::Byte(byte), Expecting::Command) => {
                // Any command with C = 0 starts display data, not only ADSET.
                let next = if byte & CONTINUATION == 0 { Expecting::Data } else { Expecting::Command };
                (next, Effect::Command(byte, execute(self.facts.command(byte), byte, state)))
            }
            (BusEvent::Nibble(bits) | BusEvent::Byte(bits), Expecting::Data) => {
                let address = take_address(state.part, &mut state.registers);
                let cell = Cell { bits: flip_nibble(bits & 0xf), defined: 0xf };
                let was = std::mem::replace(&mut ram[usize::from(address)], cell).bits;
                (Expecting::Data, Effect::Stored { address, was, ends_byte: matches!(event, BusEvent::Byte(_)) })
            }
            (_, expecting) => (expecting, Effect::Nothing),
        };
        self.expecting = next;
        effect
    }
}

#[inline(never)]
fn execute(command: &Command, byte: u8, state: &mut ChipState) -> Executed {
    let (part, registers) = (state.part, &mut state.registers);
    let mut executed = Executed { is_reset: byte & command.reset_bit != 0, address: None };
    if executed.is_reset {
        // Assumed: a reset stops the outputs at once, with no frame of off data.
        (*registers, state.multiplexer) = (part.reset_registers(), Multiplexer::default());
        return executed;
    }
    for slice in command.slices {
        if slice.reg == Reg::Address {
            let address = part.figure(registers, Reg::AddressHigh) as u8 + slice.read(byte);
            executed.address = Some(address);
            registers[Reg::Address] = if address < part.addresses() { address } else { 0 };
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
fn take_address(part: &Part, registers: &mut Registers) -> u8 {
    let address = registers[Reg::Address];
    registers[Reg::Address] = if address + 1 < part.addresses() { address + 1 } else { 0 };
    address
}

/// Turns a nibble on the wire into a cell's bits, or back: the first bit sent is COM0.
pub fn flip_nibble(nibble: u8) -> u8 {
    nibble.reverse_bits() >> 4
}
