//! The payload has the right length, but the device code before it is another, is missing, or is sent twice.

use crate::cause::{Case, Fix};
use crate::diagnostic::codes::*;
use crate::units::hex;

pub fn suspect(case: &Case) -> Option<Fix> {
    let facts = case.part.three_wire().filter(|_| case.has(&[WRONG_DEVICE_CODE, FRAME_LENGTH]))?;
    let (right, length, mut found) = (facts.device_code, facts.frame_bytes(), None);
    let sent = case.changed(&mut |sent| {
        let (first, bytes) = (sent.first(), &mut sent.burst.bytes);
        let fault = match first {
            _ if !sent.burst.tail.is_empty() => return None,
            None if bytes.len() == length - 1 => {
                bytes.insert(0, right);
                (WRONG_DEVICE_CODE, "No device code came before SCE rose".into())
            }
            Some(code) if code == right && bytes.len() == length + 1 && bytes[1] == right => {
                bytes.remove(0);
                (FRAME_LENGTH, "The device code is sent twice, which makes the frame one byte too long".into())
            }
            Some(code) if !case.was_addressed && bytes.len() == length && code.reverse_bits() != right => {
                bytes[0] = right;
                (WRONG_DEVICE_CODE, format!("The frames have the right length, but their device code is {}", hex(code)))
            }
            _ => return None,
        };
        sent.burst.enable_first = false;
        found.get_or_insert(fault);
        Some(0)
    })?;
    let (code, words) = found?;
    let advice = format!("Send {} once while SCE is low, then raise SCE for the payload.", hex(right));
    let fix = Fix::new(code, format!("{words}, so the chip ignored the transfer."), advice, sent);
    Some(Fix { clears: &[WRONG_DEVICE_CODE, FRAME_LENGTH], ..fix })
}
