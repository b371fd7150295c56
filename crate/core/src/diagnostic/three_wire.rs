//! Findings about the device code of a 3-wire transfer, and the family's own words.

use super::advice::Advice;
use super::codes::*;
use super::relatives::relative;
use super::{Origin, Watch};
use crate::bus::Transfer;
use crate::part::{PARTS, Part};
use crate::units::hex;

pub const ADVICE: Advice = Advice {
    check_slip: Watch::check_code,
    device: (|byte| byte, "device code "),
    unaddressed,
    end_transfer: "Lower SCE: the frame is latched then.",
    display_off: ["SC = 1 turns the segments off", "Send SC = 0 in frame DD = 00."],
    external_clock: "OC = 1",
    feed_clock: "Send OC = 0, or feed a clock to OSC.",
    keep_clock: "Keep the clock running for one frame after power saving.",
    unused_clock: "Start the clock only after a frame with OC = 1: until then the pin is a segment output.",
};

fn unaddressed(part: &Part, seen: &[u8]) -> (&'static Code, String, String) {
    let list = seen.iter().map(|&byte| hex(byte)).collect::<Vec<_>>().join(", ");
    let codes = if seen.is_empty() { "no device code".into() } else { format!("device code {list}") };
    (
        WRONG_DEVICE_CODE,
        format!("Nothing addresses the chip: the transfers carry {codes}."),
        format!("Send {} while SCE is low, least significant bit first.", hex(part.first_byte())),
    )
}

/// What the bits that were clocked while SCE was low give away.
fn select_mistake(part: &Part, transfer: &Transfer) -> Option<&'static str> {
    let (count, first) = transfer.lead;
    if transfer.first_byte().is_some_and(|code| part.answers_to(code)) {
        None
    } else if count >= 32 && (part.answers_to(first) || part.answers_to(first.reverse_bits())) {
        Some("The whole frame came with SCE low, as under an active-low chip select")
    } else {
        (count == part.three_wire()?.payload_bits).then_some("The payload came with SCE low, as if SCE were inverted")
    }
}

impl Watch {
    /// As SCE rises, since with these mistakes it may never fall again.
    #[inline(never)]
    pub fn check_select(&mut self, part: &Part, transfer: &Transfer, origin: Origin) {
        if let Some(mistake) = select_mistake(part, transfer) {
            self.findings.raise(WRONG_DEVICE_CODE, u32::MAX, origin, &|| {
                let code = hex(part.first_byte());
                (
                    format!("{mistake}, so the chip ignored it."),
                    format!("Clock out {code} while SCE is low, then raise SCE for the payload."),
                )
            });
        }
    }

    fn check_code(&mut self, part: &Part, transfer: &Transfer, origin: Origin) -> bool {
        if select_mistake(part, transfer).is_some() {
            return true;
        }
        let Some((facts, &byte)) = part.three_wire().zip(transfer.bytes.first()) else { return false };
        let right = hex(part.first_byte());
        let is_known = |code: u8| PARTS.iter().any(|other| other.bus() == part.bus() && other.answers_to(code));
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
        } else if is_known(byte) || part.answers_to(byte.reverse_bits()) && transfer.bits == 8 + facts.payload_bits {
            (WRONG_DEVICE_CODE, &|| {
                let message = format!(
                    "The device code arrived as {}, and the {} answers to {right}.{}",
                    hex(byte),
                    part.name,
                    relative(byte, transfer.bits - 8)
                );
                (
                    message,
                    format!("Send {right} with {} payload bits, least significant bit first.", facts.payload_bits),
                )
            })
        } else {
            return false;
        };
        self.findings.raise(code, u32::from(byte) * u32::from(!transfer.lacks_code), origin, words);
        true
    }
}
