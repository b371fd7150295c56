//! Findings about power.

use super::codes::*;
use super::excursions::supplies;
use super::watch::later;
use super::{Findings, Origin, Watch};
use crate::chip::{Board, ChipState, PowerChange};
use crate::part::{Part, Pin, Rails, Reg};
use crate::time::Time;
use crate::units::{duration, volts};

// Subjects of the `timing` code, past those of the bus rules.
const POWER_ON_WAIT: u32 = 100;
const OFF_TIME: u32 = 101;

/// Keeps rounding from deciding the cases that fall exactly on a limit.
pub(super) const MARGIN: f64 = 1e-9;

impl Watch {
    /// For each change of the board.
    pub fn note_board(&mut self, part: &Part, [before, after]: [&Board; 2], power: PowerChange, origin: Origin) {
        for (has_changed, last) in [
            ((before.vdd, before.vlcd) != (after.vdd, after.vlcd), &mut self.supply),
            (before.inhibited != after.inhibited, &mut self.inhibit),
            (before.clock_edges != after.clock_edges, &mut self.clock),
            (after.keys.held & !before.keys.held != 0, &mut self.key),
        ] {
            *last = if has_changed { origin } else { *last };
        }
        self.check_power_order(part, [before, after], origin);
        self.check_excursion(part, [before, after], origin);
        match power {
            PowerChange::Nothing => {}
            PowerChange::Lost => self.forget_chip_state(origin),
            PowerChange::Gained { outage, is_unreset } => self.check_power_on(part, outage, is_unreset, origin),
        }
    }

    fn check_power_on(&mut self, part: &Part, outage: Option<(Time, f64)>, is_unreset: bool, origin: Origin) {
        if let Some((off_time, _)) = outage {
            self.check_off_time(part, off_time, origin);
        }
        let stayed_up = outage.zip(part.power.bottom_volts).is_some_and(|((_, lowest), bottom)| lowest >= bottom);
        self.doubtful_reset = (is_unreset || stayed_up).then_some((origin, is_unreset));
    }

    pub fn check_power_on_wait(&mut self, least: Time, measured: Time, origin: Origin) {
        if measured < least {
            self.findings.raise(POWER_TIMING, POWER_ON_WAIT, origin.at_byte(0), &|| {
                let message = format!(
                    "The transfer began {} after power-on; the wait must be at least {}.",
                    duration(measured),
                    duration(least)
                );
                (message, format!("Wait {} after VDD is up.", duration(least)))
            });
        }
    }

    fn check_off_time(&mut self, part: &Part, measured: Time, origin: Origin) {
        if measured < part.power.min_off_time {
            self.findings.raise(POWER_TIMING, OFF_TIME, origin, &|| {
                let least = duration(part.power.min_off_time);
                let message = format!("The supply was down for {}; the power-on reset needs at least {least}. The emulated chip still reset (assumed).", duration(measured));
                (message, format!("Keep VDD down for {least}, or set every register after power-on."))
            });
        }
    }

    fn check_power_order(&mut self, part: &Part, [before, after]: [&Board; 2], origin: Origin) {
        let has_vlcd_alone =
            |board: &Board| board.vdd <= part.power.detect_volts && board.vlcd > part.power.detect_volts;
        if part.power.rails.vlcd_is_top() && has_vlcd_alone(after) && !has_vlcd_alone(before) {
            self.findings.raise(POWER_SEQUENCE, 0, origin, &|| {
                let message = "VLCD is on while VDD is off, which risks a wrong display and abnormal current.";
                (message.into(), "Turn VDD on before VLCD, and off after it.".into())
            });
        }
    }

    pub(super) fn stand_supply(&self, chip: &ChipState, found: &mut Findings) {
        let (Board { vdd, vlcd, .. }, (least, most), rails) =
            (chip.board, chip.part.power.supply_volts, chip.part.power.rails);
        let range = format!("{} to {}", volts(least), volts(most));
        let outside: Vec<_> = supplies(chip.part, &chip.board)
            .filter(|(_, level)| !(least..=most).contains(level))
            .map(|(name, level)| format!("{name} is {}", volts(level)))
            .collect();
        if !outside.is_empty() {
            // While the supply is still out of range, that says it all.
            if chip.is_powered() {
                found.drop(SUPPLY_OUT_OF_RANGE);
            }
            let message =
                format!("{}; the {} needs {range}{}.", outside.join(" and "), chip.part.name, chip.part.mark());
            found.stand(SUPPLY_OUT_OF_RANGE, self.supply, message, &format!("Supply {range}."));
        } else if matches!(rails, Rails::UnderVlcd { vlcd_at_least_vdd: true, .. }) && vlcd < vdd {
            let message = format!("VLCD ({}) is below VDD ({}).", volts(vlcd), volts(vdd));
            found.stand(
                SUPPLY_OUT_OF_RANGE,
                self.supply,
                message,
                "Keep VLCD at or above VDD, and lower the contrast with EVR.",
            );
        } else if let Rails::AboveVlcd { least_drive } = rails
            && (vlcd..vlcd + least_drive - MARGIN).contains(&vdd)
        {
            let message = format!("VDD − VLCD is {}; it must be at least {}.", volts(vdd - vlcd), volts(least_drive));
            let fix = format!("On this part VLCD is the bottom rail: keep it from 0 to {}.", volts(vdd - least_drive));
            found.stand(SUPPLY_OUT_OF_RANGE, self.supply, message, &fix);
        }
        if let Some((origin, is_unreset)) = self.doubtful_reset {
            let by_pin =
                chip.part.name_of(Pin::Test).filter(|_| is_unreset).map(|pin| format!("{pin} was high at power-on"));
            let cause = by_pin.unwrap_or("VDD dipped but did not fall below Vbot".into());
            let message =
                format!("{cause}, so the power-on reset cannot be relied on and the registers are undefined.");
            found.stand(RESET_NEEDED, origin, message, "Send a software reset (7C EA) first.");
        }
        let (Rails::UnderVlcd { least_drive, least_evr_drop, .. }, evr @ 1..) = (rails, chip.registers[Reg::Evr])
        else {
            return;
        };
        let (v0, origin) = (chip.drive_volts(), later(self.cause(Reg::Evr), self.supply));
        // Assumed: 2.5 V itself is allowed.
        if v0 < least_drive - MARGIN {
            let message = format!("EVR {evr} makes V0 {}; below {} is prohibited.", volts(v0), volts(least_drive));
            found.stand(EVR_OUT_OF_RANGE, origin, message, "Lower EVR, or raise VLCD.");
        } else if let Some(least) = least_evr_drop.filter(|least| vlcd - v0 <= least + MARGIN) {
            let message = format!(
                "EVR {evr} puts V0 only {} below VLCD; it must be more than {}.",
                volts(vlcd - v0),
                volts(least)
            );
            found.stand(EVR_OUT_OF_RANGE, origin, message, "Raise EVR, or set it to 0.");
        }
    }
}
