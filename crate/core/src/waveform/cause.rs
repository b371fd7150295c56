//! Why a pixel is driven with the on waveform, or is not.

use super::{Blanking, Timeline};
use crate::chip::Role;
use crate::part::{Pixel, Reg};
use crate::time::Time;
use serde::Serialize;

/// The one thing that decides a pixel's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
#[deny(missing_docs)]
pub enum Cause {
    /// It is lit, because its RAM bit is 1.
    RamSet,
    /// Its RAM bit is 0.
    RamClear,
    /// It is lit, because APCTL forces all pixels on.
    AllOn,
    /// APCTL forces all pixels off.
    AllOff,
    /// The blink is in its off half.
    Blink,
    /// SC = 1 sends the off waveform to every segment.
    SegmentsOff,
    /// The display of a 2-wire part is off.
    DisplayOff,
    /// Power saving has stopped the drive of a 3-wire part.
    PowerSaving,
    /// INHb is low.
    Inhibited,
    /// Its pin is set to be an output, a key line or the clock input.
    OtherFunction,
    /// It is on COM4, which copies COM1 at 1/3 duty.
    NoSlot,
    /// The external clock is chosen, and there is none.
    NoClock,
    /// The drive voltage is 0.
    NoVoltage,
    /// VDD is too low.
    NoPower,
    /// The chip stays in reset until all its frames have come.
    InReset,
}

#[doc(hidden)]
impl Cause {
    pub fn of(timeline: &Timeline, pixel: Pixel, time: Time) -> Self {
        let chip = timeline.chip(time).0;
        let stopped = if chip.part.traits().sleep == Reg::Display { Self::DisplayOff } else { Self::PowerSaving };
        match chip.blanking(time).0 {
            _ if !chip.is_powered() => Self::NoPower,
            _ if chip.is_in_reset => Self::InReset,
            _ if chip.role(pixel.seg) != Role::Segment => Self::OtherFunction,
            _ if chip.board.inhibited => Self::Inhibited,
            _ if !chip.wants_drive() && !chip.multiplexer.is_driving() => stopped,
            _ if chip.millihertz() == 0 => Self::NoClock,
            _ if chip.drive_volts() == 0.0 => Self::NoVoltage,
            _ if pixel.com >= chip.multiplexer.slots => Self::NoSlot,
            Some(Blanking::OffFrame) => stopped,
            Some(Blanking::SegmentsOff) => Self::SegmentsOff,
            Some(Blanking::AllOff) => Self::AllOff,
            Some(Blanking::Blink) => Self::Blink,
            None if chip.is_set(Reg::AllOn) => Self::AllOn,
            None if timeline.cell(pixel.seg, time).0.bits >> pixel.com & 1 == 1 => Self::RamSet,
            None => Self::RamClear,
        }
    }

    pub fn is_lit(self) -> bool {
        matches!(self, Self::RamSet | Self::AllOn)
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::RamSet => "its RAM bit is 1",
            Self::RamClear => "its RAM bit is 0",
            Self::AllOn => "APCTL forces all pixels on (all-on)",
            Self::AllOff => "APCTL forces all pixels off (all-off)",
            Self::Blink => "the blink is in its off half",
            Self::SegmentsOff => "SC = 1 sends off waveforms to every segment",
            Self::DisplayOff => "the display is off",
            Self::PowerSaving => "power saving (BU) has stopped the drive",
            Self::Inhibited => "INHb is low",
            Self::OtherFunction => "its pin is set to another function",
            Self::NoSlot => "at 1/3 duty COM4 has no slot of its own, and copies COM1",
            Self::NoClock => "there is no clock: the external one is chosen and absent",
            Self::NoVoltage => "there is no drive voltage: VLCD is at the other rail",
            Self::InReset => "the chip stays in reset until all its frames have come",
            Self::NoPower => "the chip has no power: its supply voltage is too low",
        }
    }
}
