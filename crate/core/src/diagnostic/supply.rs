//! Findings about power, and about the clock that the board gives.

use super::codes::*;
use super::watch::later;
use super::{Findings, Origin, Watch};
use crate::chip::{Board, Chip};
use crate::part::{DETECT_VOLTS, Part, Rails, Reg};
use crate::time::Time;
use crate::units::{duration, hertz, volts};

// Subjects of the `timing` code, past those of the bus rules.
const POWER_ON_WAIT: u32 = 100;
const OFF_TIME: u32 = 101;

impl Watch {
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

    pub fn check_off_time(&mut self, part: &Part, measured: Time, origin: Origin) {
        if measured < part.power.min_off_time {
            self.findings.raise(POWER_TIMING, OFF_TIME, origin, &|| {
                let least = duration(part.power.min_off_time);
                let message = format!("The supply was down for {}; the power-on reset needs at least {least}. Here it reset all the same (assumed).", duration(measured));
                (message, format!("Keep VDD down for {least}, or set every register after power-on."))
            });
        }
    }

    pub fn check_power_order(&mut self, part: &Part, [before, after]: [&Board; 2], origin: Origin) {
        let has_vlcd_alone = |board: &Board| board.vdd <= DETECT_VOLTS && board.vlcd > DETECT_VOLTS;
        if part.power.rails.has_vlcd() && has_vlcd_alone(after) && !has_vlcd_alone(before) {
            self.findings.raise(POWER_SEQUENCE, 0, origin, &|| {
                let message = "VLCD is on while VDD is off, which risks a wrong display and abnormal current.";
                (message.into(), "Turn VDD on before VLCD, and off after it.".into())
            });
        }
    }

    pub(super) fn stand_supply(&self, chip: &Chip, found: &mut Findings) {
        let (Board { vdd, vlcd, .. }, (least, most), rails) =
            (chip.board, chip.part.power.supply_volts, chip.part.power.rails);
        let range = format!("{} to {}", volts(least), volts(most));
        let supplies = [("VDD", vdd), ("VLCD", vlcd)].into_iter().take(1 + usize::from(rails.has_vlcd()));
        let outside: Vec<_> = supplies
            .filter(|(_, level)| !(least..=most).contains(level))
            .map(|(name, level)| format!("{name} is {}", volts(level)))
            .collect();
        if !outside.is_empty() {
            let message = format!("{}; the {} needs {range}.", outside.join(" and "), chip.part.name);
            found.stand(SUPPLY_OUT_OF_RANGE, self.supply, message, &format!("Supply {range}."));
        } else if matches!(rails, Rails::UnderVlcd { vlcd_at_least_vdd: true, .. }) && vlcd < vdd {
            let message = format!("VLCD ({}) is below VDD ({}).", volts(vlcd), volts(vdd));
            found.stand(
                SUPPLY_OUT_OF_RANGE,
                self.supply,
                message,
                "Keep VLCD at or above VDD, and lower the contrast with EVR.",
            );
        }
        if let Some((origin, cause)) = self.doubtful_reset {
            let message =
                format!("{cause}, so the power-on reset cannot be relied on and the registers are undefined.");
            found.stand(RESET_NEEDED, origin, message, "Send a software reset (7C EA) first.");
        }
        let (Rails::UnderVlcd { least_drive, least_evr_drop, .. }, evr @ 1..) = (rails, chip.registers[Reg::Evr])
        else {
            return;
        };
        let (v0, origin) = (chip.drive_volts(), later(self.cause(Reg::Evr), self.supply));
        // The margin keeps rounding from deciding the cases that fall exactly on a limit. Assumed: 2.5 V itself is allowed.
        const MARGIN: f64 = 1e-9;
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

    pub(super) fn stand_clock(&self, chip: &Chip, now: Time, found: &mut Findings) {
        let (part, hz) = (chip.part, chip.board.external_millihertz() as f64 / 1000.0);
        let (pin, is_two_wire, origin) =
            (part.traits().clock_pin, part.two_wire().is_some(), later(self.clock, self.cause(Reg::Clock)));
        let (least, most) = (f64::from(part.external_clock_hz.0), f64::from(part.external_clock_hz.1));
        if !chip.is_set(Reg::Clock) {
            if hz > 0.0 {
                let message = format!("A clock of {} is on {pin}, but the internal oscillator is chosen.", hertz(hz));
                let fix = if is_two_wire {
                    "Tie OSCIN to VSS, or choose the external clock with ICSET E9."
                } else {
                    "Start the clock only after a frame with OC = 1: until then the pin is a segment output."
                };
                found.stand(UNUSED_CLOCK, origin, message, fix);
            }
        } else if hz > 0.0 {
            if !(least..=most).contains(&hz) {
                let message =
                    format!("The external clock is {}; the range is {} to {}.", hertz(hz), hertz(least), hertz(most));
                found.stand(
                    CLOCK_OUT_OF_RANGE,
                    origin,
                    message,
                    "Change the clock, or choose the internal oscillator.",
                );
            }
        } else if let Some(clocks) = chip.multiplexer.clocks_to_stop(now, is_two_wire) {
            let message = format!(
                "The external clock is stopped {clocks} clocks before the display can turn off. The outputs hold their levels, which puts DC on the glass (assumed)."
            );
            let fix = if is_two_wire {
                "Keep the clock running for two frames after display off."
            } else {
                "Keep the clock running for one frame after power saving."
            };
            found.stand(NO_EXTERNAL_CLOCK, origin, message, fix);
        } else if chip.wants_drive()
            || !self.has_had_clock
            || chip.board.keys.read(chip.key_rows(), chip.live_key_rows()) != 0
        {
            let chooser = if is_two_wire { "ICSET with P0 = 1" } else { "OC = 1" };
            let effect = if chip.multiplexer.is_driving() {
                "The outputs hold their levels, which puts DC on the glass (assumed)"
            } else {
                "Nothing that needs the clock can run, so nothing shows"
            };
            let fix = if is_two_wire {
                "Send E8, not E9, or feed a clock to OSCIN. The datasheets' Start Sequence Example 2 calls E9 the internal clock, but it is the external one."
            } else {
                "Send OC = 0, or feed a clock to OSC."
            };
            found.stand(
                NO_EXTERNAL_CLOCK,
                origin,
                format!("{chooser} chose the external clock, and there is none on {pin}. {effect}."),
                fix,
            );
        }
    }
}
