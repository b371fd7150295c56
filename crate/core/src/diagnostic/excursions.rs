//! Faults of the supply that still count once it is back in range.

use super::codes::*;
use super::{Origin, Watch};
use crate::chip::Board;
use crate::part::{Part, Rails};
use crate::units::volts;

// Subjects of `supply-out-of-range`.
const DAMAGE: u32 = 1;
const TRAFFIC: u32 = 2;
const DIP: u32 = 3;

/// The supplies that must lie in the part's range, by name.
pub(super) fn supplies(part: &Part, board: &Board) -> impl Iterator<Item = (&'static str, f64)> + use<> {
    [("VDD", board.vdd), ("VLCD", board.vlcd)].into_iter().take(1 + usize::from(part.power.rails.vlcd_is_top()))
}

impl Watch {
    pub(super) fn check_excursion(&mut self, part: &Part, [before, after]: [&Board; 2], origin: Origin) {
        for ((name, level), (_, earlier)) in supplies(part, after).zip(supplies(part, before)) {
            if level > part.power.damage_volts && earlier <= part.power.damage_volts {
                self.findings.raise(SUPPLY_OUT_OF_RANGE, DAMAGE, origin, &|| {
                    let message = format!(
                        "{name} reached {}, above the absolute maximum of {}. A real chip may be damaged.",
                        volts(level),
                        volts(part.power.damage_volts)
                    );
                    (message, format!("Keep it at or below {}.", volts(part.power.supply_volts.1)))
                });
            }
        }
        let is_over_vdd = |board: &Board| board.vlcd > board.vdd;
        if matches!(part.power.rails, Rails::AboveVlcd { .. }) && is_over_vdd(after) && !is_over_vdd(before) {
            self.findings.raise(SUPPLY_OUT_OF_RANGE, DAMAGE, origin, &|| {
                let (vlcd, vdd) = (volts(after.vlcd), volts(after.vdd));
                let message = format!(
                    "VLCD reached {vlcd}, above its absolute maximum, which is VDD ({vdd}). A real chip may be damaged."
                );
                (message, "On this part VLCD is the bottom rail: tie it to VSS for the most contrast.".into())
            });
        }
        let (sure_reset, sure_run) = part.power.detect_range;
        // With a Vbot, a dip that did reset the chip is `reset-needed`, which a software reset cures.
        let has_reset =
            after.vdd < sure_reset || after.vdd <= part.power.detect_volts && part.power.bottom_volts.is_some();
        if has_reset {
            self.dip = None;
        } else if after.vdd <= sure_run && (before.vdd > sure_run || self.dip.is_some()) {
            self.dip = Some(self.dip.map_or((origin, after.vdd), |(since, lowest)| (since, lowest.min(after.vdd))));
        } else if let Some((origin, lowest)) = self.dip.take() {
            self.findings.raise(SUPPLY_OUT_OF_RANGE, DIP, origin, &|| {
                let (lowest, from, to) = (volts(lowest), volts(sure_reset), volts(sure_run));
                let mark = if part.power.bottom_volts.is_some() { " (from a sibling's datasheet)".into() } else { part.mark() };
                let message = format!("VDD dipped to {lowest} and came back. The reset acts somewhere from {from} to {to}{mark}, so a real chip may or may not have kept its state.");
                (message, "Keep VDD in range, or turn it fully off and then on again.".into())
            });
        }
    }

    /// For a transfer that the chip took. A VLCD that is still to come up is no fault.
    pub(super) fn check_supply_in_use(&mut self, part: &Part, board: &Board, origin: Origin) {
        let (least, most) = part.power.supply_volts;
        if let Some((name, level)) =
            supplies(part, board).find(|&(name, level)| level > most || name == "VDD" && level < least)
        {
            self.findings.raise(SUPPLY_OUT_OF_RANGE, TRAFFIC, origin, &|| {
                let range = format!("{} to {}{}", volts(least), volts(most), part.mark());
                let message = format!("The chip was addressed while {name} was {}, outside {range}. Here it took the transfer (assumed); a real one may not.", volts(level));
                (message, "Wait until the supply is in range.".into())
            });
        }
    }
}
