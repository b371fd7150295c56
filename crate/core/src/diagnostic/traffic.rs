//! Findings about whom a transfer was for, and about its timing.

use super::codes::*;
use super::{Origin, Watch};
use crate::bus::{Stopwatch, Transfer};
use crate::part::{Limit, PARTS, Part, ThreeWire, TwoWire};
use crate::time::Time;
use crate::units::{duration, hex};

/// What the bits that were clocked while SCE was low give away.
fn select_mistake(part: &Part, facts: &ThreeWire, transfer: &Transfer) -> Option<&'static str> {
    let (count, first) = transfer.lead;
    if transfer.first_byte().is_some_and(|code| part.answers_to(code)) {
        None
    } else if count >= 32 && (part.answers_to(first) || part.answers_to(first.reverse_bits())) {
        Some("The whole frame came with SCE low, as under an active-low chip select")
    } else {
        (count == facts.payload_bits).then_some("The payload came with SCE low, as if SCE were inverted")
    }
}

impl Watch {
    pub fn check_timing(&mut self, part: &Part, stopwatch: &mut Stopwatch, transfer: &Transfer, origin: Origin) {
        for limit in part.limits {
            if let Some(violation) = stopwatch.take(limit.rule) {
                let byte = transfer.byte_times.partition_point(|&start| start <= violation.time).saturating_sub(1);
                self.too_short(limit, violation.measured, Origin { time: violation.time, ..origin.at_byte(byte) });
            }
        }
    }

    pub fn too_short(&mut self, limit: &Limit, measured: Time, origin: Origin) {
        self.findings.raise(TIMING, limit.rule as u32, origin, &|| {
            let least = duration(limit.least);
            let message = format!(
                "{} ({}) was {}; it must be at least {least}.",
                limit.rule.title(),
                limit.symbol,
                duration(measured)
            );
            (message, format!("Slow the bus, or add a delay, so that {} is {least} or more.", limit.symbol))
        });
    }

    pub fn check_buffer(&mut self, part: &Part, buffer: u32, bytes: usize, origin: Origin) {
        let (room, count) = (buffer as usize, bytes.saturating_sub(1));
        if room > 0 && count > room && part.two_wire().is_some() {
            self.findings.raise(WIRE_BUFFER, 0, origin.at_byte(1 + room), &|| {
                let message = format!(
                    "The transfer has {count} bytes after its address. Wire on an Arduino Uno holds {room}, and drops the rest in silence; here all were sent."
                );
                (message, "Send the commands and the display data in two transfers.".into())
            });
        }
    }

    /// For a transfer that the chip did not take as its own.
    pub fn check_stranger(&mut self, part: &Part, transfer: &Transfer, origin: Origin) {
        let origin = origin.at_byte(0);
        let is_slip = match (part.two_wire(), part.three_wire()) {
            (Some(facts), _) => self.check_address(facts, transfer, origin),
            (_, Some(facts)) => self.check_code(part, facts, transfer, origin),
            _ => false,
        };
        if let Some(byte) = transfer.first_byte().filter(|_| !is_slip) {
            let (_, seen) = self.strangers.get_or_insert((origin, Vec::new()));
            let read_bit = u8::from(part.two_wire().is_some());
            if seen.len() < 4 && !seen.iter().any(|other| other | read_bit == byte | read_bit) {
                seen.push(byte);
            }
            let id = if part.two_wire().is_some() { byte >> 1 } else { byte };
            self.findings.raise(OTHER_DEVICE, id.into(), origin, &|| {
                let kind = if part.two_wire().is_some() { "address 0x" } else { "device code " };
                (
                    format!("The chip ignored traffic for {kind}{}.", hex(id)),
                    "Nothing, if another device shares the bus.".into(),
                )
            });
        }
    }

    fn check_address(&mut self, facts: &TwoWire, transfer: &Transfer, origin: Origin) -> bool {
        let Some(byte) = transfer.first_byte() else { return false };
        // A bus scan tries every address in turn, with no data, and passes the slips on its way.
        let probe = (transfer.bits == 8).then_some(byte);
        if std::mem::replace(&mut self.last_probe, probe).is_some_and(|last| probe == Some(last.wrapping_add(2))) {
            return false;
        }
        let (right, seven_bit) = (hex(facts.address_byte), hex(facts.address_byte >> 1));
        let reversed_reset = facts.reset_byte().reverse_bits();
        if transfer.bytes.starts_with(&[facts.address_byte.reverse_bits(), reversed_reset]) {
            self.findings.raise(BIT_ORDER, 0, origin, &|| {
                let message = format!(
                    "{} {} is the address and a software reset, each with its bits reversed.",
                    hex(byte),
                    hex(reversed_reset)
                );
                (message, "Send the most significant bit first.".into())
            });
        }
        let (code, words): (_, &dyn Fn() -> (String, String)) = if byte == facts.address_byte | 1 {
            (READ_NOT_SUPPORTED, &|| {
                (
                    format!(
                        "{} asks for a read. The chip cannot be read, and does not acknowledge (assumed).",
                        hex(byte)
                    ),
                    "Keep a copy of the RAM in the controller.".into(),
                )
            })
        } else if byte & !1 == facts.address_byte << 1 {
            (WRONG_ADDRESS, &|| {
                let message = format!("The address byte is {}, not {right}, so the chip does not answer.", hex(byte));
                (message, format!("{} is {right} shifted twice: give your I²C library 0x{seven_bit}.", hex(byte & !1)))
            })
        } else if byte == facts.address_byte >> 1 {
            (WRONG_ADDRESS, &|| {
                let message = format!("The address byte is {seven_bit}, not {right}, so the chip does not answer.");
                (
                    message,
                    format!(
                        "{seven_bit} is the 7-bit address sent raw, or {right} sent backwards: put {right} on the wire, most significant bit first."
                    ),
                )
            })
        } else {
            return false;
        };
        self.findings.raise(code, byte.into(), origin, words);
        true
    }

    /// As SCE rises, since with these mistakes it may never fall again.
    pub fn check_select(&mut self, part: &Part, facts: &ThreeWire, transfer: &Transfer, origin: Origin) {
        if let Some(mistake) = select_mistake(part, facts, transfer) {
            self.findings.raise(WRONG_DEVICE_CODE, u32::MAX, origin, &|| {
                let code = hex(facts.device_code);
                (
                    format!("{mistake}, so the chip ignored it."),
                    format!("Clock out {code} while SCE is low, then raise SCE for the payload."),
                )
            });
        }
    }

    fn check_code(&mut self, part: &Part, facts: &ThreeWire, transfer: &Transfer, origin: Origin) -> bool {
        if select_mistake(part, facts, transfer).is_some() {
            return true;
        }
        let Some(&byte) = transfer.bytes.first() else { return false };
        let right = hex(facts.device_code);
        let sibling = PARTS.iter().find(|other| other.bus() == part.bus() && other.answers_to(byte));
        let (code, words): (_, &dyn Fn() -> (String, String)) = if transfer.lacks_code {
            if !part.answers_to(byte) && !part.answers_to(byte.reverse_bits()) && transfer.bits != facts.payload_bits {
                self.strangers.get_or_insert((origin, Vec::new()));
                return false;
            }
            (WRONG_DEVICE_CODE, &|| {
                let cause = if transfer.bits == facts.payload_bits {
                    "No device code came before SCE rose"
                } else {
                    "The device code came with SCE already high"
                };
                (
                    format!("{cause}, so the chip ignored the transfer."),
                    format!("Clock out {right} while SCE is low, then raise SCE for the payload."),
                )
            })
        } else if part.answers_to(byte.reverse_bits()) {
            (BIT_ORDER, &|| {
                let message = format!(
                    "The device code arrived as {}, which is {} with its bits reversed.",
                    hex(byte),
                    hex(byte.reverse_bits())
                );
                (message, "Send every byte least significant bit first.".into())
            })
        } else if let Some(sibling) = sibling {
            (WRONG_DEVICE_CODE, &|| {
                let message = format!(
                    "Device code {} belongs to the {}; the {} answers to {right}.",
                    hex(byte),
                    sibling.name,
                    part.name
                );
                (message, format!("Send {right} with {} payload bits, or choose the other part.", facts.payload_bits))
            })
        } else {
            return false;
        };
        self.findings.raise(code, u32::from(byte) * u32::from(!transfer.lacks_code), origin, words);
        true
    }

    pub fn note_unpowered(&mut self, origin: Origin) {
        self.findings.raise(UNPOWERED_TRANSFER, 0, origin, &|| {
            let message = "The bus was used while the chip had no power. It takes no commands then, and can drag a shared data line low.";
            (message.into(), "Bring VDD up before any traffic on this bus.".into())
        });
    }

    pub fn note_missing_acknowledge(&mut self, origin: Origin) {
        self.findings.raise(NOT_ACKNOWLEDGED, 0, origin.at_byte(0), &|| {
            let message =
                "In the capture nothing acknowledged the chip's address. The emulated chip answered all the same.";
            (message.into(), "Check the real chip's VDD, VSS and bus wiring.".into())
        });
    }
}
