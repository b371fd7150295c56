//! Standing findings about the clock that the board gives.

use super::codes::*;
use super::family::advice;
use super::watch::later;
use super::{Findings, Watch};
use crate::chip::ChipState;
use crate::part::Reg;
use crate::time::Time;
use crate::units::hertz;

impl Watch {
    pub(super) fn stand_clock(&self, chip: &ChipState, now: Time, found: &mut Findings) {
        let (part, hz) = (chip.part, chip.board.external_millihertz() as f64 / 1000.0);
        let (pin, advice, origin) = (part.traits().clock_pin, advice(part), later(self.clock, self.cause(Reg::Clock)));
        let (least, most) = (f64::from(part.external_clock_hz.0), f64::from(part.external_clock_hz.1));
        if !chip.is_set(Reg::Clock) {
            if hz > 0.0 && part.field(Reg::Clock).is_none() {
                let message = format!("A clock of {} is on {pin}. Here it changes nothing (not emulated).", hertz(hz));
                let fix = "The chip has an RC oscillator: connect only a resistor and a capacitor to that pin.";
                found.stand(UNUSED_CLOCK, origin, message, fix);
            } else if hz > 0.0 {
                let message = format!("A clock of {} is on {pin}, but the internal oscillator is chosen.", hertz(hz));
                let fix = advice.unused_clock;
                found.stand(UNUSED_CLOCK, origin, message, fix);
            }
        } else if hz > 0.0 {
            if !(least..=most).contains(&hz) {
                let mark =
                    if CLOCK_OUT_OF_RANGE.section(part).is_some() { "" } else { " (from a sibling's datasheet)" };
                let message = format!(
                    "The external clock is {}; the range is {} to {}{mark}.",
                    hertz(hz),
                    hertz(least),
                    hertz(most)
                );
                found.stand(
                    CLOCK_OUT_OF_RANGE,
                    origin,
                    message,
                    "Change the clock, or choose the internal oscillator.",
                );
            }
        } else if let Some(clocks) = chip.multiplexer.clocks_to_stop(now, part.traits().ends_with_off_frame) {
            let message = format!(
                "The external clock is stopped {clocks} clocks before the display can turn off. The outputs hold their levels, which puts DC on the glass (assumed)."
            );
            let fix = advice.keep_clock;
            found.stand(NO_EXTERNAL_CLOCK, origin, message, fix);
        } else if chip.wants_drive()
            || !self.has_had_clock
            || chip.board.keys.read(chip.key_rows(), chip.live_key_rows()) != 0
        {
            let chooser = advice.external_clock;
            let effect = if chip.multiplexer.is_driving() {
                "The outputs hold their levels, which puts DC on the glass (assumed)"
            } else {
                "Nothing that needs the clock can run, so nothing shows"
            };
            let fix = advice.feed_clock;
            found.stand(
                NO_EXTERNAL_CLOCK,
                origin,
                format!("{chooser} chose the external clock, and there is none on {pin}. {effect}."),
                fix,
            );
        }
    }
}
