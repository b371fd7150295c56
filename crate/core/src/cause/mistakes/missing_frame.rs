//! Some of the frames are never sent.

use crate::cause::{Case, Fix, Symptoms};
use crate::chip::three_wire::frame_of;
use crate::diagnostic::codes::*;

pub fn suspect(case: &Case) -> Option<Fix> {
    let facts = case.part.three_wire()?;
    // A frame that the chip refused is not missing for lack of being sent.
    let found = case.findings.first(MISSING_FRAME).filter(|_| !case.findings.any(&Symptoms::says_unheard))?;
    let (mut sent, last) = (case.sent.to_vec(), case.sent.iter().rposition(|sent| sent.was_taken)?);
    sent[last].blamed_byte = Some(facts.frame_bytes() as u32 - 1);
    for frame in 0..facts.frames() {
        if case.writes().all(|sent| sent.bytes().last().is_some_and(|&byte| frame_of(byte) != frame)) {
            let mut bytes = vec![0; facts.frame_bytes()];
            bytes[0] = facts.device_code;
            bytes[facts.frame_bytes() - 1] = (frame as u8).reverse_bits();
            sent.insert(last + 1, case.sent[last].beside(bytes));
        }
    }
    let code = if found.severity == MISSING_FRAME.severity { MISSING_FRAME } else { STILL_IN_RESET };
    Some(Fix { clears: &[MISSING_FRAME], ..Fix::new(code, found.message.clone(), found.fix.clone(), sent) })
}
