//! Findings about the address of a 2-wire transfer, and the family's own words.

use super::advice::Advice;
use super::codes::*;
use super::{Origin, Watch};
use crate::bus::Transfer;
use crate::part::{Bus, Part};
use crate::units::hex;

pub const ADVICE: Advice = Advice {
    check_slip: Watch::check_address,
    device: (|byte| byte >> 1, "address 0x"),
    unaddressed,
    end_transfer: "End it with a STOP.",
    display_off: [
        "the display is off",
        "Send MODESET with P3 = 1 (7C C8), and again after every power-on or software reset.",
    ],
    external_clock: "ICSET with P0 = 1",
    feed_clock: "Send E8, not E9, or feed a clock to OSCIN. Some datasheets' Start Sequence Example 2 calls E9 the internal clock, but it is the external one.",
    keep_clock: "Keep the clock running for two frames after display off.",
    unused_clock: "Tie OSCIN to VSS, or choose the external clock with ICSET E9.",
};

fn unaddressed(part: &Part, seen: &[u8]) -> (&'static Code, String, String) {
    let list = |shift: u8| seen.iter().map(|byte| hex(byte >> shift)).collect::<Vec<_>>().join(", ");
    let (right, seven_bit) = (hex(part.first_byte()), hex(part.first_byte() >> 1));
    (
        WRONG_ADDRESS,
        format!("Nothing addresses the chip: the transfers start with {} (7-bit address {}).", list(0), list(1)),
        format!("Start each transfer with {right}, which an I²C library calls 0x{seven_bit}."),
    )
}

impl Watch {
    /// An address that is one step from the chip's is hardly another device's.
    fn check_address(&mut self, part: &Part, transfer: &Transfer, origin: Origin) -> bool {
        let Some((facts, byte)) = part.two_wire().zip(transfer.first_byte()) else { return false };
        // A bus scan tries every address in turn, with no data, and passes the slips on its way.
        let probe = (transfer.bits == 8).then_some(byte);
        if std::mem::replace(&mut self.last_probe, probe).is_some_and(|last| probe == Some(last.wrapping_add(2))) {
            return false;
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
        } else if byte & !1 == facts.address_byte << 1 || byte == facts.address_byte >> 1 {
            (WRONG_ADDRESS, &|| {
                let message = format!(
                    "The address byte is {}, not {}, so the chip does not answer.",
                    hex(byte),
                    hex(facts.address_byte)
                );
                (message, unaddressed(part, &[]).2)
            })
        } else {
            return false;
        };
        self.findings.raise(code, byte.into(), origin, words);
        true
    }

    pub fn check_buffer(&mut self, part: &Part, buffer: u32, bytes: usize, origin: Origin) {
        let (room, count) = (buffer as usize, bytes.saturating_sub(1));
        if room > 0 && count > room && part.bus() == Bus::I2c {
            self.findings.raise(WIRE_BUFFER, 0, origin.at_byte(1 + room), &|| {
                let message = format!(
                    "The transfer has {count} bytes after its address. Wire on an Arduino Uno holds {room}, and drops the rest with no error. Here all were sent."
                );
                (message, "Send the commands and the display data in two transfers.".into())
            });
        }
    }

    pub fn note_dropped_bytes(&mut self, room: u32, dropped: u32, origin: Origin) {
        self.findings.raise(WIRE_BUFFER, 1, origin, &|| {
            let count = room + dropped;
            let message = format!("Wire was given {count} bytes. On an Arduino Uno it holds {room}, so the rest are dropped with no error. They were dropped here too.");
            (message, "Send the commands and the display data in two transfers.".into())
        });
    }

    pub fn note_missing_acknowledge(&mut self, origin: Origin) {
        self.findings.raise(NOT_ACKNOWLEDGED, 0, origin.at_byte(0), &|| {
            let message = "In the capture nothing acknowledged the chip's address. The emulated chip did answer.";
            (message.into(), "Check the real chip's VDD, VSS and bus wiring.".into())
        });
    }
}
