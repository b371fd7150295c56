//! Findings about the commands and data of a 2-wire transfer.

use super::codes::*;
use super::{Origin, Traffic, Watch};
use crate::chip::{ChipState, Executed};
use crate::log::Record;
use crate::part::{CONTINUATION, Part, Reg, Registers, TwoWire};
use crate::units::{counted, hex};

/// A reset is expected to clear these, so they are not settings that it loses.
const PASSING_STATE: u32 = Reg::Display.bit() | Reg::Address.bit() | Reg::AddressHigh.bit();

/// Any byte can be display data, so only the commands that drivers really misplace count.
pub fn looks_like_a_command(byte: u8) -> bool {
    [0xe8, 0xe9, 0xea, 0xc8].contains(&byte)
}

impl Watch {
    #[inline(never)]
    pub(super) fn check_command(&mut self, byte: u8, executed: Executed, states: [&ChipState; 2], origin: Origin) {
        let (part, [before, after]) = (states[0].part, states.map(|state| &state.registers));
        let Some(facts) = part.two_wire() else { return };
        let command = facts.command(byte);
        if executed.is_reset {
            return self.check_reset(part, facts, byte, before, origin);
        }
        let written = command.registers();
        self.note_written(written, origin);
        if let Some(address) = executed.address.filter(|&address| address >= part.addresses()) {
            self.findings.raise(ADDRESS_OUT_OF_RANGE, 0, origin, &|| {
                let last = part.addresses() - 1;
                let message = format!(
                    "Address {address} ({}h) is past the last one, {last} ({}h), so the chip used address 0.",
                    hex(address),
                    hex(last)
                );
                let fix = match part.field(Reg::AddressHigh) {
                    Some(_) => "ICSET's P2 adds 32 to ADSET until it is cleared: send E8 before an address below 32.",
                    None => "Check that the code is not written for a part with more SEG pins.",
                };
                (message, fix.into())
            });
        }
        if !command.documented {
            self.findings.raise(UNDOCUMENTED_COMMAND, byte.into(), origin, &|| {
                if written == 0 {
                    let message =
                        format!("{} is not a command of this part. Here it did nothing (assumed).", hex(byte));
                    return (message, "Leave it out. On the parts that have EVR, it sets the contrast.".into());
                }
                let message = format!(
                    "{} is not a command of this part. It ran as MODESET, as on its sibling, the BU9796A.",
                    hex(byte)
                );
                (
                    message,
                    format!(
                        "Send {} instead.",
                        hex(byte & CONTINUATION | facts.command_for(Reg::Display).pattern | byte & 0xf)
                    ),
                )
            });
        }
        if part.half_bias_prohibited && written & Reg::Bias.bit() != 0 && after[Reg::Bias] != 0 {
            self.findings.raise(PROHIBITED_BIAS, 0, origin, &|| {
                (
                    format!("The {} prohibits 1/2 bias. It goes on driving at 1/3 (assumed).", part.name),
                    "Clear MODESET's P2: send C8, not CC.".into(),
                )
            });
        }
    }

    fn check_reset(&mut self, part: &Part, facts: &TwoWire, byte: u8, before: &Registers, origin: Origin) {
        let (mut lost, mut values) = self.lost_settings;
        for field in part.fields().filter(|field| before[field.reg] != field.reset && self.doubtful_reset.is_none()) {
            lost |= field.reg.bit() & !PASSING_STATE;
            values[field.reg] = before[field.reg];
        }
        self.note_written(!0, origin);
        self.has_shown = false;
        (self.lost_settings, self.doubtful_reset) = ((lost, values), None);
        if facts.reset_stands_alone && facts.command(byte).slices.iter().any(|slice| slice.read(byte) != 0) {
            self.findings.raise(RESET_WITH_OTHER_BITS, 0, origin, &|| {
                (
                    format!("{} sets P2 or P0 together with the software reset, and they were ignored.", hex(byte)),
                    "Send EA, then a second ICSET.".into(),
                )
            });
        }
    }

    /// For a finished transfer, all of which the chip took.
    pub(super) fn check_commands(&mut self, part: &Part, record: &Record, traffic: Traffic, origin: Origin) {
        if traffic != Traffic::Driver {
            self.check_data(part, record, origin);
        }
        if traffic == Traffic::Recording && !record.transfer.acknowledged_outside {
            self.note_missing_acknowledge(origin);
        }
        self.check_last_byte(record, origin);
    }

    /// Guesses from the shape of a data run.
    fn check_data(&mut self, part: &Part, record: &Record, origin: Origin) {
        let Some((data, &byte)) =
            record.deed.data().and_then(|data| Some((data, record.transfer.bytes.get(data.first_byte as usize)?)))
        else {
            return;
        };
        let origin = origin.at_byte(data.first_byte as usize);
        // A run that fills the RAM exactly is all data.
        if looks_like_a_command(byte) && data.nibbles != u32::from(part.addresses()) {
            self.findings.raise(COMMAND_IN_DATA, 0, origin, &|| {
                let message = format!(
                    "{} looks like {}, but it follows a byte with C = 0, so it went into RAM and shifted the picture by one byte.",
                    hex(byte),
                    part.command(byte).map_or("", |command| command.name)
                );
                (message, "If it is a command, move it before the byte with C = 0.".into())
            });
        }
        self.check_overlap(part, (data.nibbles == 2).then_some((data.address, byte)), origin);
        let (pair, after) = ([data.address, (data.address + 1) % part.addresses()], [byte >> 4, byte & 0xf]);
        for [kept, wiped] in [[0, 1], [1, 0]] {
            if data.nibbles == 2 && after[kept].count_ones() == 1 && data.was[wiped] != 0 && after[wiped] == 0 {
                self.findings.raise(NEIGHBOUR_CLEARED, 0, origin, &|| {
                    let (kept, wiped) = (part.cell_name(pair[kept]), part.cell_name(pair[wiped]));
                    let message = format!(
                        "A byte covers two addresses: {} set one pixel of {kept} and also cleared {wiped}.",
                        hex(byte)
                    );
                    (message, "Keep a copy of the RAM, and send both halves of the byte from it.".into())
                });
            }
        }
    }

    /// Two characters, each a byte of its own, of which the second lands on half of the first.
    fn check_overlap(&mut self, part: &Part, lone_byte: Option<(u8, u8)>, origin: Origin) {
        let Some(((earlier, first), (address, second))) =
            std::mem::replace(&mut self.lone_byte, lone_byte).zip(lone_byte)
        else {
            return;
        };
        let (was, is) = match i16::from(address) - i16::from(earlier) {
            1 => (first & 0xf, second >> 4),
            -1 => (first >> 4, second & 0xf),
            _ => return,
        };
        // A driver that keeps a copy of the RAM sends the shared half again as it was.
        if was != 0 && was != is && first.count_ones() > 1 && second.count_ones() > 1 {
            self.findings.raise(OVERLAPPING_DIGITS, 0, origin, &|| {
                let message = format!(
                    "{} went to address {earlier} and {} to address {address}. A byte covers two addresses, so the second overwrote {}.",
                    hex(first),
                    hex(second),
                    part.cell_name(earlier.max(address))
                );
                (message, "Step the address by 2 for each digit, or send the digits in one transfer.".into())
            });
        }
    }

    fn check_last_byte(&mut self, record: &Record, origin: Origin) {
        let bits = record.transfer.bits;
        let ends_on_a_nibble = record.deed.data().is_some() && bits.is_multiple_of(4);
        if !bits.is_multiple_of(8) && !ends_on_a_nibble {
            self.findings.raise(INCOMPLETE_BYTE, 0, origin.at_byte(bits as usize / 8), &|| {
                let message = format!(
                    "The transfer ended {} into a byte. An unfinished command is cancelled; of data, a finished nibble is kept.",
                    counted(bits as usize % 8, "bit")
                );
                (message, "Finish each byte before START or STOP.".into())
            });
        }
    }
}
