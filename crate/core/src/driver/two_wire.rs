use super::Goal;
use crate::chip::two_wire::{self, flip_nibble};
use crate::part::{CONTINUATION, Part, Reg, Registers, TwoWire};

/// ICSET and ADSET for an address. The second value is the registers as they then stand.
fn seek(facts: &TwoWire, registers: &Registers, address: u8) -> ([u8; 2], Registers) {
    let mut after = *registers;
    (after[Reg::AddressHigh], after[Reg::Address]) = (address >> 5, address);
    ([Reg::AddressHigh, Reg::Address].map(|reg| two_wire::encode(facts.command_for(reg), &after)), after)
}

pub fn encode(part: &Part, facts: &TwoWire, goal: &Goal, restarts: bool) -> Vec<Vec<u8>> {
    let mut transfers = Vec::new();
    let mut named = goal.named_registers;
    let mut bytes = vec![facts.address_byte];
    if restarts {
        bytes.push(facts.reset_byte());
    }

    // RAM goes first, so that the display never shows what was there before.
    let cells = &goal.ram[..usize::from(part.segments)];
    if let Some((first, last)) =
        cells.iter().position(|cell| cell.defined != 0).zip(cells.iter().rposition(|cell| cell.defined != 0))
    {
        let first = first & !1;
        let ([high, low], after) = seek(facts, &goal.registers, first as u8);
        let moves_high_bit = after[Reg::AddressHigh] != goal.registers[Reg::AddressHigh];
        bytes.extend(moves_high_bit.then_some(high));
        bytes.push(low & !CONTINUATION);
        let nibble = |address: usize| flip_nibble(cells[address % cells.len()].bits);
        bytes.extend((first..=last).step_by(2).map(|address| nibble(address) << 4 | nibble(address + 1)));
        transfers.push(std::mem::replace(&mut bytes, vec![facts.address_byte]));
        // P2 is put back, or a later raw ADSET would land 32 addresses away.
        named |= if moves_high_bit { Reg::AddressHigh.bit() } else { 0 };
    }

    if named & Reg::Address.bit() != 0 {
        let (commands, after) = seek(facts, &goal.registers, goal.registers[Reg::Address]);
        bytes.extend(commands.iter().skip(usize::from(part.field(Reg::AddressHigh).is_none())));
        named = named & !Reg::Address.bit() | if after == goal.registers { 0 } else { Reg::AddressHigh.bit() };
    }
    let commands = facts.commands.iter().filter(|command| command.documented && command.registers() & named != 0);
    bytes.extend(commands.map(|command| two_wire::encode(command, &goal.registers)));
    transfers.extend((bytes.len() > 1).then_some(bytes));
    transfers
}
