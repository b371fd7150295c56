//! A glass on the chip's pins: what it shows at any moment.

use super::{Glass, optics};
use crate::part::Pixel;
use crate::time::Time;
use crate::waveform::{Cause, Timeline};

pub struct Picture<'a> {
    pub timeline: Timeline<'a>,
    pub glass: &'a Glass,
    pub rated_volts: f64,
}

impl Picture<'_> {
    pub fn cause(&self, pixel: Pixel, time: Time) -> Cause {
        Cause::of(&self.timeline, pixel, time)
    }

    /// What decides the pixel's waveform. At 1/3 duty COM4 copies COM1, so its pixels are driven as that one's are.
    pub fn driving_cause(&self, pixel: Pixel, time: Time) -> Cause {
        match self.cause(pixel, time) {
            Cause::NoSlot => self.cause(Pixel { com: 0, ..pixel }, time),
            cause => cause,
        }
    }

    pub fn is_lit(&self, pixel: Pixel, time: Time) -> bool {
        self.driving_cause(pixel, time).is_lit()
    }

    pub fn text(&self, time: Time) -> String {
        self.glass.text(&|pixel| self.is_lit(pixel, time))
    }

    /// Whether a lit segment with this RMS is less than half dark.
    pub fn is_faint(&self, rms: f64) -> bool {
        optics::settled_darkness(rms, self.rated_volts) < 0.5
    }
}
