//! Standing findings about what the glass shows, or why it shows nothing.

use super::characters::stand_characters;
use super::codes::*;
use super::family::advice;
use super::watch::later;
use super::{Findings, Origin, Scene};
use crate::glass::optics::{self, SATURATION, THRESHOLD};
use crate::part::{Rails, Reg};
use crate::units::{counted, volts};
use crate::waveform::Cause;

impl Scene<'_> {
    pub(super) fn stand_blank(&self, found: &mut Findings) {
        let (chip, watch) = (self.chip.state(), self.watch);
        if chip.board.inhibited {
            found.stand(
                INHIBITED,
                watch.inhibit,
                "INHb is low, which holds every COM and SEG at VSS.".into(),
                "Drive INHb high.",
            );
        }
        let Some(data) = watch.data else { return };
        let (reg, state, fix) = if chip.is_power_saving() {
            (Reg::PowerSaving, "the chip is in power saving", "Send BU = 0 in frame DD = 00.")
        } else if !chip.is_set(Reg::Display) {
            let [state, fix] = advice(chip.part).display_off;
            (Reg::Display, state, fix)
        } else if chip.is_set(Reg::AllOff) {
            (Reg::AllOff, "APCTL turns all pixels off", "Send APCTL with P0 = 0 (7C FC).")
        } else {
            return self.stand_all_on(data, found);
        };
        let origin = later(data, watch.cause(reg));
        if watch.has_shown {
            found.stand(
                DISPLAY_OFF,
                origin,
                format!("The display was on, and now {state}."),
                "Nothing, if that is meant.",
            );
        } else {
            found.stand(DISPLAY_OFF, origin, format!("Display data was written, but {state}."), fix);
        }
    }

    /// With nothing in the RAM, it is a lamp test.
    fn stand_all_on(&self, data: Origin, found: &mut Findings) {
        let hides_picture = || self.chip.ram().iter().any(|cell| cell.bits & cell.defined != 0);
        if self.chip.state().is_set(Reg::AllOn) && hides_picture() {
            found.stand(
                ALL_PIXELS_ON,
                later(data, self.watch.cause(Reg::AllOn)),
                "Display data was written, but APCTL still forces all pixels on.".into(),
                "Send APCTL with P1 = 0 (7C FC) after the lamp test.",
            );
        }
    }

    /// The matrix is a view of the pins, and no glass that anyone has wired.
    pub(super) fn stand_com4(&self, found: &mut Findings) {
        let shapes = self.picture.glass.shapes.iter().filter(|_| !self.picture.glass.is_matrix);
        let copies = || shapes.clone().filter(|shape| self.picture.cause(shape.pixel, self.now) == Cause::NoSlot);
        let lit = copies().filter(|shape| self.picture.is_lit(shape.pixel, self.now)).count();
        if copies().next().is_some() {
            let message = format!(
                "The glass has {} on COM4, which at 1/3 duty copies COM1: each shows what its pin's first pixel does, and {lit} of them {} lit.",
                counted(copies().count(), "segment"),
                if lit == 1 { "is" } else { "are" }
            );
            let code = if lit > 0 { GLASS_ON_COM4 } else { DARK_GLASS_ON_COM4 };
            found.stand(code, self.watch.cause(Reg::Duty), message, "Use 1/4 duty, or a glass with three COMs.");
        }
    }

    pub(super) fn stand_picture(&self, found: &mut Findings) {
        let (timeline, watch) = (&self.picture.timeline, self.watch);
        let (mut undefined, mut brightest_off, mut faintest_on) = (Vec::new(), 0f64, f64::MAX);
        for pixel in self.picture.glass.shapes.iter().map(|shape| shape.pixel) {
            let rms = || optics::across(timeline, pixel, self.now).mean_square.sqrt();
            let cause = Cause::of(timeline, pixel, self.now);
            match cause {
                Cause::RamSet | Cause::AllOn => faintest_on = faintest_on.min(rms()),
                Cause::RamClear | Cause::AllOff | Cause::Blink | Cause::SegmentsOff => {
                    brightest_off = brightest_off.max(rms())
                }
                _ => {}
            }
            let is_defined = self.chip.ram()[usize::from(pixel.seg)].defined >> pixel.com & 1 == 1;
            if !is_defined && matches!(cause, Cause::RamSet | Cause::RamClear | Cause::Blink) {
                undefined.push(pixel);
            }
        }
        if let Some(&first) = undefined.first() {
            let (seg, com) = self.chip.part().pixel_names(first);
            let message = format!(
                "The glass shows {} that nothing has written since power-on, from {seg} {com}. On a real chip they are random.",
                counted(undefined.len(), "RAM bit")
            );
            found.stand(
                UNDEFINED_RAM,
                watch.cause(Reg::Display),
                message,
                "Write the whole RAM before turning the display on.",
            );
        }
        let origin = later(watch.supply, later(watch.cause(Reg::Evr), watch.cause(Reg::Bias)));
        self.stand_contrast(brightest_off, faintest_on, origin, found);
        if let Some(data) =
            watch.data.filter(|_| self.picture.text(self.now).contains('?') && !found.has(GLASS_ON_COM4, 0))
        {
            stand_characters(self.chip.part(), self.picture.glass, self.chip.ram(), data, found);
        }
    }

    fn stand_contrast(&self, off_rms: f64, on_rms: f64, origin: Origin, found: &mut Findings) {
        let threshold = THRESHOLD * self.picture.rated_volts;
        if off_rms > threshold {
            let message = format!(
                "Unlit segments get up to {} RMS, above the {} at which this glass starts to darken.",
                volts(off_rms),
                volts(threshold)
            );
            if self.chip.state().drives_half_bias() {
                found.stand(
                    HALF_BIAS_GHOSTING,
                    origin,
                    message + " The illustrative glass suits 1/3 bias, so this is expected at 1/2 bias.",
                    "Use 1/3 bias, or a glass made for 1/2.",
                );
            } else {
                let fix = match self.chip.part().power.rails {
                    Rails::UnderVlcd { .. } => "Lower VLCD, or raise EVR.",
                    Rails::AboveVlcd { .. } => "Raise VLCD, which is the bottom rail.",
                    Rails::Vdd => "Lower VDD, or use a glass rated for it.",
                };
                found.stand(GHOSTING, origin, message, fix);
            }
        }
        if self.picture.is_faint(on_rms) {
            let message = format!(
                "Lit segments get only {} RMS; this glass needs {} to be dark.",
                volts(on_rms),
                volts(SATURATION * self.picture.rated_volts)
            );
            found.stand(LOW_CONTRAST, origin, message, "Raise the drive voltage, or use a glass rated for it.");
        }
    }
}
