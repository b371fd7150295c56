//! SPI mode 1 or 2: SDI changes as SCL rises, which is when the chip samples it.

use crate::cause::{Case, Fix};
use crate::diagnostic::codes::*;
use crate::part::{Line, Rule};
use crate::time::NEVER;

const CHANGES_READ: usize = 24;
const LEAST_CHANGES: usize = 6;

/// How many of the first changes of SDI there are, how many come just after a rise of SCL, and how many at the rise.
fn changes_after_rises(case: &Case) -> [usize; 3] {
    let (mut counts, mut before, mut rose) = ([0; 3], None, NEVER);
    for (time, [clock, data, _]) in case.samples().take(100 * CHANGES_READ) {
        let Some([was_high, old_data]) = before.replace([clock, data]) else { continue };
        rose = if clock && !was_high { time } else { rose };
        if data != old_data {
            let falls = case.history.line(Line::Clock).at(time).1;
            let is_early = clock && rose != NEVER && time - rose <= falls - time;
            for (count, holds) in counts.iter_mut().zip([true, is_early, is_early && time == rose]) {
                *count += usize::from(holds);
            }
        }
        if counts[0] == CHANGES_READ {
            break;
        }
    }
    counts
}

pub fn suspect(case: &Case) -> Option<Fix> {
    case.part.three_wire()?;
    let is_misread = !case.was_addressed || case.has(&[WRONG_DEVICE_CODE, FRAME_LENGTH, MISSING_FRAME]);
    let breaks = |rule: Rule| case.findings.has(TIMING, rule as u32);
    let is_too_close = (breaks(Rule::Hold) || breaks(Rule::Setup)) && !breaks(Rule::High) && !breaks(Rule::Low);
    if !(is_misread || is_too_close || case.is_sampled) {
        return None;
    }
    let [changes, early, at_once] = changes_after_rises(case);
    // SDI may also change between transfers, while SCL rests.
    let is_most = |count: usize| changes >= LEAST_CHANGES && 4 * count >= 3 * changes;
    if !is_most(early) {
        return None;
    }
    let sent = case.decoded(&|[clock, data, enable]| [!clock, data, enable]);
    let reads_otherwise = sent.iter().zip(case.sent).any(|(fixed, was)| fixed.burst != was.burst);
    let (code, message) = if is_misread && reads_otherwise {
        (
            CLOCK_PHASE,
            "SDI changes on the rising edge of SCL, which is the edge that samples it, so the chip reads each bit one clock late. This is SPI mode 1 or 2.",
        )
    } else if is_most(at_once) && is_too_close {
        (
            CLOCK_PHASE,
            "SDI changes on the rising edge of SCL, which is the edge that samples it, so a real chip may read either bit. This is SPI mode 1 or 2.",
        )
    } else if is_most(at_once) && case.is_sampled {
        (
            LIKELY_CLOCK_PHASE,
            "SDI changes in the same sample as the rising edge of SCL, which is the edge that samples it. This is SPI mode 1 or 2, unless the capture is too slow to show that SDI changes first. Here the chip took the new bit (assumed).",
        )
    } else {
        return None;
    };
    let advice = "Use SPI mode 0 or 3: change SDI while SCL is low, and then raise SCL.";
    let fix = Fix::new(code, message.into(), advice, sent);
    Some(Fix { clears: &[WRONG_DEVICE_CODE, FRAME_LENGTH], signs: 8, is_of_edges: true, ..fix })
}
