//! What each pixel shows, and why.

use super::Simulator;
use crate::Result;
use crate::glass::optics;
use crate::log::Source;
use crate::part::{Pixel, Reg};
use crate::time::Time;
use crate::units::volts;
use crate::waveform::Cause;
use serde::Serialize;

/// One pixel: what it shows, and why.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Segment {
    /// Whether the pixel is driven with the on waveform.
    pub lit: bool,
    /// Of COM − SEG, in volts, over the present drive's whole polarity cycle.
    pub rms: f64,
    /// The mean of COM − SEG, in volts. It should be 0.
    pub dc: f64,
    /// From 0 to 1, with the glass's lag.
    pub darkness: f64,
    /// The one thing that decides whether it is lit.
    pub cause: Cause,
    /// The cause in words.
    pub reason: String,
    /// The pixel's bit in RAM.
    pub bit: bool,
    /// False until the bit is written after power-on.
    pub defined: bool,
    /// The byte that last wrote the bit, while that is in the log.
    pub written_by: Option<Source>,
}

impl Simulator {
    /// The pixels now driven with the on waveform, as segment and COM pin names. COM4 at 1/3 duty is left out.
    pub fn lit_segments(&self) -> Vec<(String, String)> {
        let timeline = self.timeline();
        let lit = self.chip.part().pixels().filter(|&pixel| Cause::of(&timeline, pixel, self.now).is_lit());
        lit.map(|pixel| self.chip.part().pixel_names(pixel)).collect()
    }

    /// What the glass's characters read, with no lag.
    pub fn text(&self) -> String {
        self.text_at(self.now)
    }

    /// The pixel at this segment pin and COM pin, now.
    ///
    /// # Errors
    /// If the part has no such pins.
    pub fn segment(&self, seg: &str, com: &str) -> Result<Segment> {
        Ok(self.segment_at(self.chip.part().pixel(seg, com)?, self.now, 0))
    }

    #[doc(hidden)]
    pub fn text_at(&self, time: Time) -> String {
        self.picture().text(time)
    }

    #[doc(hidden)]
    pub fn segment_at(&self, pixel: Pixel, time: Time, settled_at: Time) -> Segment {
        let picture = self.picture();
        let (timeline, part) = (&picture.timeline, self.part());
        let (cause, moments) = (picture.cause(pixel, time), optics::across(timeline, pixel, time));
        let (rms, cell) = (moments.mean_square.sqrt(), timeline.cell(pixel.seg, time).0);
        let (lit, defined) = (picture.is_lit(pixel, time), cell.defined >> pixel.com & 1 == 1);
        let mut reason = format!("{} because {}", if lit { "Lit" } else { "Not lit" }, cause.words());
        match cause {
            Cause::OtherFunction => reason += &format!(": {}", timeline.chip(time).0.role(pixel.seg).name()),
            Cause::NoSlot => reason += &format!(", where {}", picture.driving_cause(pixel, time).words()),
            Cause::RamSet | Cause::RamClear if !defined => reason += " (undefined: never written)",
            _ => {}
        }
        if lit && picture.is_faint(rms) {
            reason += &format!(", but {} RMS is too little voltage to darken this glass", volts(rms));
        }
        Segment {
            lit,
            rms,
            dc: moments.mean,
            darkness: optics::darkness(timeline, pixel.seg, time, settled_at, self.rated_volts)[usize::from(pixel.com)],
            cause,
            reason: part.in_own_terms(reason + "."),
            bit: cell.bits >> pixel.com & 1 == 1,
            defined,
            written_by: defined
                .then(|| self.log.writer(part, self.layout(), timeline.chip(time).0.registers[Reg::Duty], pixel, time))
                .flatten(),
        }
    }
}
