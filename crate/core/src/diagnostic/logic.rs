//! Whether the controller's high level is one that the chip's inputs are rated for.

use super::codes::LOGIC_LEVEL;
use super::supply::MARGIN;
use super::{Findings, Origin, Watch};
use crate::chip::Board;
use crate::part::Part;
use crate::units::{number, volts};

/// The message and the fix, if the level is out of its range.
fn mismatch(part: &Part, board: &Board) -> Option<(String, String)> {
    let (high, vdd, rating) = (board.logic_volts?, board.vdd, part.ratings.high_level);
    let (least, most, damage) = (part.ratings.lowest_high(vdd), rating.top.unwrap_or(vdd), rating.damage_volts(vdd));
    let fault = if high < least - MARGIN {
        let limit = match part.ratings.fixed_levels {
            Some(_) => volts(least),
            None => format!("{} × VDD", number(rating.share_at(vdd))),
        };
        format!("below VIH, which is {limit}. The emulated chip still reads it, but a real one may not")
    } else if high > damage + MARGIN {
        format!("above the inputs' absolute maximum of {}. A real chip may be damaged", volts(damage))
    } else if high > most + MARGIN {
        let top = rating.top.map_or("VDD".into(), volts);
        format!("above {top}, where VIH ends, though within the absolute maximum of {}", volts(damage))
    } else {
        return None;
    };
    let mark = part.mark();
    Some((
        format!("With VDD at {}, the controller's high level of {} is {fault}{mark}.", volts(vdd), volts(high)),
        format!(
            "Shift the level to between {} and {}, or run VDD from the controller's supply.",
            volts(least),
            volts(most)
        ),
    ))
}

impl Watch {
    /// For a transfer that the chip took.
    pub(super) fn check_logic_in_use(&mut self, part: &Part, board: &Board, origin: Origin) {
        if let Some(words) = mismatch(part, board) {
            self.findings.raise(LOGIC_LEVEL, 0, origin, &|| words.clone());
        }
    }

    pub(super) fn stand_logic(&self, part: &Part, board: &Board, found: &mut Findings) {
        if let Some((message, fix)) = mismatch(part, board) {
            // While the level is still wrong, that says it all.
            found.drop(LOGIC_LEVEL);
            found.stand(LOGIC_LEVEL, self.supply, message, &fix);
        }
    }
}
