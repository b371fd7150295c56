//! The traffic is right for another of our parts.

use super::commands::split;
use crate::cause::{Case, Fix, Sent};
use crate::diagnostic::codes::*;
use crate::part::{PARTS, Part, Reg};

/// The 2-wire parts take nearly the same commands, so it takes more than one odd byte to tell them apart.
fn needs_more_pins(case: &Case, other: &Part) -> bool {
    let data = |sent: &Sent| split(sent.bytes()).1.to_vec();
    let fill = case.writes().map(data).find(|data| 2 * data.len() == usize::from(other.addresses()));
    let sets_contrast = case.has(&[UNDOCUMENTED_COMMAND]) && other.field(Reg::Evr).is_some();
    other.addresses() > case.part.addresses()
        && (case.has(&[ADDRESS_OUT_OF_RANGE]) && fill.is_some()
            || fill.is_some_and(|data| sets_contrast || data.iter().any(|&byte| byte != data[0])))
}

/// Whether the part would take the transfer whole.
fn suits(part: &Part, sent: &Sent) -> bool {
    let length = part.three_wire().map(|facts| facts.frame_bytes());
    sent.first() == Some(part.first_byte())
        && length.is_none_or(|it| it == sent.bytes().len() && sent.burst.tail.is_empty())
}

pub fn suspect(case: &Case) -> Option<Fix> {
    let is_refused =
        case.has(&[WRONG_ADDRESS, WRONG_DEVICE_CODE, FRAME_LENGTH, UNKNOWN_FRAME, MISSING_FRAME, SHORT_FRAME]);
    let mut fitting: Vec<(&'static Part, i32)> = Vec::new();
    for &other in PARTS.iter().filter(|&&other| other != case.part) {
        let is_likely = if case.part.two_wire().is_some() && other.two_wire().is_some() {
            needs_more_pins(case, other)
        } else {
            is_refused && case.sent.iter().any(|sent| suits(other, sent))
        };
        let after = is_likely.then(|| (case.replay)(other, case.sent));
        let is_clean = |codes: &[&Code]| after.filter(|after| !codes.iter().any(|code| after.has(code)));
        let refusals =
            [WRONG_ADDRESS, WRONG_DEVICE_CODE, FRAME_LENGTH, UNKNOWN_FRAME, MISSING_FRAME, ADDRESS_OUT_OF_RANGE];
        // The glass is wired for the chosen part, so what it would read on another says nothing.
        fitting.extend(is_clean(&refusals).map(|after| (other, after.weight() - i32::from(after.is_unreadable))));
    }
    let least = fitting.iter().map(|(_, weight)| *weight).min()?;
    fitting.retain(|(_, weight)| *weight == least);
    let (part, names) = (fitting[0].0, fitting.iter().map(|(part, _)| part.name).collect::<Vec<_>>());
    let shape = |part: &Part| match part.three_wire() {
        Some(facts) => format!(
            "device code {} and {} of {} bits",
            crate::units::hex(facts.device_code),
            crate::units::counted(facts.frames(), "frame"),
            facts.payload_bits
        ),
        None => format!("I²C commands and data for {} SEG pins", part.segments),
    };
    let message = format!(
        "The traffic fits the {}, which takes {}. The {} takes {}.",
        names.join(" or the "),
        shape(part),
        case.part.name,
        shape(case.part)
    );
    let advice =
        format!("Choose the {}. If your chip is the {}, this code is not written for it.", part.name, case.part.name);
    let signs = if case.has(&[MISSING_FRAME]) { 0 } else { 2 };
    Some(Fix { part: Some(part), signs, ..Fix::new(WRONG_PART, message, advice, case.sent.to_vec()) })
}
