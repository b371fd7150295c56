//! Findings about the frames, outputs and key reads of a 3-wire part.

use super::codes::*;
use super::relatives::relative;
use super::{Origin, Watch};
use crate::chip::key_scan::{Report, names, numbers};
use crate::chip::{Chip, ChipState, Role};
use crate::part::{Bit, KEY_COUNT, OUTPUTS, Part, Pixel, Reg};
use crate::time::Time;
use crate::units::duration;

impl Watch {
    pub fn note_dropped_frame(&mut self, part: &Part, payload_bits: u32, origin: Origin) {
        let Some(facts) = part.three_wire() else { return };
        if payload_bits == facts.payload_bits {
            return self.findings.raise(UNKNOWN_FRAME, 0, origin.at_byte(facts.frame_bytes() - 1), &|| {
                let message = format!("The {} has no frame with DD = 11, so it was dropped (assumed).", part.name);
                (message, "Send only the frames with DD = 00, 01 and 10.".into())
            });
        }
        self.findings.raise(FRAME_LENGTH, payload_bits, origin.at_byte(0), &|| {
            let message = format!(
                "The frame has {payload_bits} bits after its device code, and the {} takes {}, so it was dropped (assumed).{}",
                part.name, facts.payload_bits, relative(facts.device_code, payload_bits)
            );
            (message, format!("Send the code and then exactly {} bytes while SCE is high.", facts.frame_bytes() - 1))
        });
    }

    #[inline(never)]
    pub(super) fn check_frame(&mut self, frame: usize, duty: u8, before: &ChipState, chip: &Chip, origin: Origin) {
        let Some(frames) = chip.frames() else { return };
        let unsent = frames.latches()[frame].as_ref().map_or(0, |payload| payload.unsent);
        for (position, bit) in frames.layout().row(duty, frame).iter().enumerate() {
            if let Bit::Control(reg, _) = bit {
                self.registers[reg.index()] = origin.at_byte(1 + position.saturating_sub(unsent) / 8);
            }
        }
        (self.data, self.frames[frame]) = (Some(origin), origin);
        if unsent > 0 {
            self.findings.raise(SHORT_FRAME, 0, origin.at_byte(0), &|| {
                let facts = frames.layout().facts;
                let bits = facts.payload_bits - unsent as u32;
                let message = format!(
                    "The frame has {bits} bits, so the chip takes it as D{} to the end. The datasheet does not say what the earlier bits then hold.{}",
                    unsent + 1,
                    relative(facts.device_code, bits)
                );
                (message, "Nothing, if the glass uses only the last segment pins.".into())
            });
        }
        self.check_outputs([before, chip.state()], origin);
    }

    /// For the pixels that a high-level call sets.
    pub fn check_reach(&mut self, chip: &ChipState, pixels: &[(Pixel, bool)], origin: Origin) {
        for &(pixel, _) in pixels.iter().filter(|(_, on)| *on) {
            let (cause, fix) = match chip.role(pixel.seg) {
                _ if pixel.com >= chip.part.slots(&chip.registers) => {
                    ("1/3 duty has no bits for COM4", "Use 1/4 duty, or a glass with three COMs.")
                }
                Role::Segment => continue,
                Role::GeneralOutput if pixel.com == 0 => continue,
                _ => (
                    "its pin has another function",
                    "Make the pin a segment pin again, or wire the glass to other pins.",
                ),
            };
            return self.findings.raise(UNREACHABLE_PIXEL, 0, origin, &|| {
                let (seg, com) = chip.part.pixel_names(pixel);
                (format!("{seg} {com} cannot be lit: {cause}."), fix.into())
            });
        }
    }

    fn check_outputs(&mut self, [before, after]: [&ChipState; 2], origin: Origin) {
        for output in 0..OUTPUTS {
            let duty = Reg::PWM_DUTY[usize::from(output)];
            let in_first_period = before.pwm[usize::from(output)]
                .is_some_and(|pwm| pwm.counter.ticks(origin.time) < pwm.shape.period.into());
            if self.new_pwm >> output & 1 == 1 && in_first_period && before.registers[duty] != after.registers[duty] {
                self.findings.raise(PWM_GLITCH, 0, origin, &|| {
                    let message = format!(
                        "P{} became a PWM output before its new duty arrived, so its first period has the old one.",
                        output + 1
                    );
                    (message, "Send the frames in the order DD = 11, 10, 01, 00.".into())
                });
            }
            let became_pwm = before.role(output) == Role::GeneralOutput && after.role(output) == Role::Pwm;
            self.new_pwm = self.new_pwm & !(u8::from(!in_first_period) << output) | u8::from(became_pwm) << output;
        }
    }

    /// `report` is `None` if SDO was not asking for a read.
    pub fn check_key_read(&mut self, report: Option<Report>, payload_bits: u32, origin: Origin) {
        let origin = origin.at_byte(0);
        let Some(report) = report else {
            return self.findings.raise(KEY_READ_WITHOUT_REQUEST, 0, origin, &|| {
                let fix = "Read only when SDO is low, which takes two agreeing scans after a press or the last read.";
                ("The keys were read while SDO was high, so the data is invalid.".into(), fix.into())
            });
        };
        if report.ghosts != 0 {
            self.findings.raise(GHOST_KEY, report.ghosts, origin, &|| ghost_words(report));
        }
        if payload_bits <= u32::from(KEY_COUNT) {
            self.findings.raise(SHORT_KEY_READ, 0, origin, &|| {
                let message = format!("The read stopped after {payload_bits} clocks, before the end of the key data. It still cleared the request (assumed).");
                (message, "Give 32 clocks while SCE is high.".into())
            });
        }
    }

    pub fn check_oscillator_run(&mut self, part: &Part, ran_for: Time, origin: Origin) {
        if ran_for < part.settling_time() {
            self.findings.raise(OSCILLATOR_SETTLING, 0, origin, &|| {
                let (ran_for, settling) = (duration(ran_for), duration(part.settling_time()));
                let message = format!(
                    "The oscillator was stopped after {ran_for}. It is unstable for up to {settling} after it starts."
                );
                (message, format!("Leave it running for at least {settling}."))
            });
        }
    }
}

pub(super) fn ghost_words(report: Report) -> (String, String) {
    let message = format!(
        "The key data has {}, which nobody pressed: current flows through the other pressed keys.",
        names(&numbers(report.ghosts))
    );
    (message, "Put a diode in series with each key, or ignore data with three or more keys.".into())
}
