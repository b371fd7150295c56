//! Each byte is shifted out from the wrong end.

use crate::cause::{Case, Fix, Sent};
use crate::diagnostic::codes::*;
use crate::part::{BitOrder, Family};
use crate::units::hex;

/// Reverses the bytes from the one at `from` on, in each transfer whose first byte is then the chip's.
fn reversed(case: &Case, from: usize) -> Option<Vec<Sent>> {
    case.changed(&mut |sent| {
        let first = sent.first().map(|byte| if from == 0 { byte.reverse_bits() } else { byte });
        first.filter(|&byte| case.part.answers_to(byte)).map(|_| {
            sent.burst.bytes[from..].iter_mut().for_each(|byte| *byte = byte.reverse_bits());
            from
        })
    })
}

fn advice(case: &Case) -> &'static str {
    match case.part.traits().bit_order {
        BitOrder::Msb => "Send every byte most significant bit first.",
        BitOrder::Lsb => "Send every byte least significant bit first (LSBFIRST on an Arduino).",
    }
}

pub fn of_every_byte(case: &Case) -> Option<Fix> {
    let (right, arrived) = (case.part.first_byte(), case.part.first_byte().reverse_bits());
    let is_hidden = right == arrived;
    if !case.has(if is_hidden { &[MISSING_FRAME, WRONG_DEVICE_CODE] } else { &[WRONG_ADDRESS, WRONG_DEVICE_CODE] }) {
        return None;
    }
    let sent = reversed(case, 0)?;
    // The reversed address is also the 7-bit one, and the reversed code can be another chip's.
    let is_whole = |it: &Sent| match case.part.family {
        Family::TwoWire(facts) => it.bytes().get(1) == Some(&facts.reset_byte()),
        Family::ThreeWire(facts) => it.bytes().len() == facts.frame_bytes(),
    };
    let is_sure = sent.iter().any(|it| it.blamed_byte.is_some() && is_whole(it));
    if case.was_addressed && !is_sure {
        return None;
    }
    let message = if is_hidden {
        format!(
            "Each byte is sent with its bits reversed: only then do the DD bits number the frames. The device code hides this, since {} reads the same both ways.",
            hex(right)
        )
    } else {
        format!("Each byte is sent with its bits reversed, so {} arrives as {}.", hex(right), hex(arrived))
    };
    let signs = 3 * i32::from(is_sure);
    let clears: &[_] = if is_hidden { &[MISSING_FRAME, WRONG_DEVICE_CODE] } else { &[] };
    Some(Fix { clears, signs, ..Fix::new(BIT_ORDER, message, advice(case), sent) })
}

/// The program reverses the device code by hand, and leaves the rest.
pub fn of_the_payload(case: &Case) -> Option<Fix> {
    let code = case.part.three_wire().filter(|_| case.has(&[MISSING_FRAME]))?.device_code;
    let sent = reversed(case, 1).filter(|_| code != code.reverse_bits())?;
    let message = "The device code is right, but each byte after it is sent with its bits reversed: only then do the DD bits number the frames.";
    Some(Fix { clears: &[MISSING_FRAME], signs: 3, ..Fix::new(BIT_ORDER, message.into(), advice(case), sent) })
}
