//! The software reset comes after the settings, and undoes them.

use super::commands::split;
use crate::cause::{Case, Fix, Sent};
use crate::diagnostic::codes::*;
use crate::part::CONTINUATION;
use crate::time::MILLISECOND;

/// A reset that ends a picture sooner than this was not meant to turn the display off.
const SHORTEST_SHOWING: u64 = 100 * MILLISECOND;

pub fn suspect(case: &Case) -> Option<Fix> {
    let facts = case.part.two_wire().filter(|_| case.has(&[SETTINGS_LOST, DISPLAY_OFF]))?;
    let is_reset = |byte: &u8| byte & facts.command(*byte).reset_bit != 0;
    let reset_in = |sent: &Sent| split(sent.bytes()).0.iter().rposition(is_reset).filter(|_| sent.was_taken);
    let at = case.sent.iter().rposition(|sent| reset_in(sent).is_some())?;
    let (earlier, place) = (&case.sent[..at], 1 + reset_in(&case.sent[at])?);
    let has_earlier_reset = earlier.iter().any(|sent| reset_in(sent).is_some());
    let first = case.sent.iter().position(|sent| sent.was_taken)?;

    let message = match case.findings.first(SETTINGS_LOST) {
        Some(found) => found.message.clone(),
        None => {
            let draws = |part: &[Sent]| part.iter().any(|sent| sent.was_taken && !split(sent.bytes()).1.is_empty());
            let draws_only_later = !draws(earlier) && draws(&case.sent[at..]);
            let is_soon = case.sent[at].time - case.sent[first].time < SHORTEST_SHOWING;
            if has_earlier_reset || !(draws_only_later || is_soon) {
                return None;
            }
            "The software reset comes after the command that turns the display on, so it turns the display off again."
                .into()
        }
    };
    let mut sent = case.sent.to_vec();
    sent[at].blamed_byte = Some(place as u32);
    let late = &mut sent[at].burst.bytes;
    // With C = 0 it also starts the display data, as ADSET 0 does.
    if late[place] & CONTINUATION == 0 && place + 1 < late.len() {
        late[place] = 0;
    } else {
        late.remove(place);
    }
    if !has_earlier_reset {
        sent[first].burst.bytes.insert(1, facts.reset_byte());
    }
    let fix = Fix::new(SETTINGS_LOST, message, "Send the reset first and the settings after it.", sent);
    Some(Fix { clears: &[SETTINGS_LOST], ..fix })
}
