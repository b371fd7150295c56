//! What each pixel shows, and why.

use super::Simulator;
use crate::Result;
use crate::chip::Role;
use crate::chip::three_wire::frame_of;
use crate::glass::optics;
use crate::log::{Outcome, Record};
use crate::part::{Bit, Pixel, Reg};
use crate::time::Time;
use crate::units::volts;
use crate::waveform::{Blanking, Timeline};
use serde::Serialize;

/// The one thing that decides a pixel's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Cause {
    RamSet,
    RamClear,
    AllOn,
    AllOff,
    Blink,
    SegmentsOff,
    DisplayOff,
    PowerSaving,
    Inhibited,
    OtherFunction,
    NoSlot,
    NoClock,
    NoVoltage,
    NoPower,
}

/// The byte that last wrote a RAM bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Source {
    pub transfer: u32,
    pub byte: u32,
    pub line: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Segment {
    /// Whether the pixel is driven with the on waveform.
    pub lit: bool,
    /// Of COM − SEG, in volts, over the present drive's whole polarity cycle.
    pub rms: f64,
    pub dc: f64,
    /// From 0 to 1, with the glass's lag.
    pub darkness: f64,
    pub cause: Cause,
    /// The cause in words.
    pub reason: String,
    /// The pixel's bit in RAM.
    pub bit: bool,
    /// False until the bit is written after power-on.
    pub defined: bool,
    pub written_by: Option<Source>,
}

impl Cause {
    pub fn of(timeline: &Timeline, pixel: Pixel, time: Time) -> Self {
        let chip = timeline.chip(time).0;
        let stopped = if chip.part.traits().sleep == Reg::Display { Self::DisplayOff } else { Self::PowerSaving };
        match chip.blanking(time).0 {
            _ if !chip.is_powered() => Self::NoPower,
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

    fn words(self) -> &'static str {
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
            Self::OtherFunction => "its pin is given to another function",
            Self::NoSlot => "at 1/3 duty COM4 has no slot of its own, and copies COM1",
            Self::NoClock => "there is no clock: the external one is chosen and absent",
            Self::NoVoltage => "there is no drive voltage: VLCD is 0 V",
            Self::NoPower => "the chip has no power: its supply voltage is too low",
        }
    }
}

impl Simulator {
    /// The pixels now driven with the on waveform, as segment and COM pin names.
    pub fn lit_segments(&self) -> Vec<(String, String)> {
        let timeline = self.timeline();
        let lit = self.chip.part.pixels().filter(|&pixel| Cause::of(&timeline, pixel, self.now).is_lit());
        lit.map(|pixel| self.chip.part.pixel_names(pixel)).collect()
    }

    /// What the glass's characters read, with no lag.
    pub fn text(&self) -> String {
        self.text_at(self.now)
    }

    pub fn segment(&self, seg: &str, com: &str) -> Result<Segment> {
        Ok(self.segment_at(self.chip.part.pixel(seg, com)?, self.now, 0))
    }

    #[doc(hidden)]
    pub fn text_at(&self, time: Time) -> String {
        let timeline = self.timeline();
        self.glass.text(&|pixel| Cause::of(&timeline, pixel, time).is_lit())
    }

    #[doc(hidden)]
    pub fn segment_at(&self, pixel: Pixel, time: Time, settled_at: Time) -> Segment {
        let timeline = self.timeline();
        let (cause, moments) = (Cause::of(&timeline, pixel, time), optics::across(&timeline, pixel, time));
        let (rms, cell) = (moments.mean_square.sqrt(), timeline.cell(pixel.seg, time).0);
        let (lit, defined) = (cause.is_lit(), cell.defined >> pixel.com & 1 == 1);
        let mut reason = format!("{} because {}", if lit { "Lit" } else { "Not lit" }, cause.words());
        match cause {
            Cause::OtherFunction => reason += &format!(": {}", timeline.chip(time).0.role(pixel.seg).name()),
            Cause::RamSet | Cause::RamClear if !defined => reason += " (undefined: never written)",
            _ => {}
        }
        if lit && self.is_faint(rms) {
            reason += &format!(", but {} RMS is too little voltage to darken this glass", volts(rms));
        }
        Segment {
            lit,
            rms,
            dc: moments.mean,
            darkness: optics::darkness(&timeline, pixel.seg, time, settled_at, self.rated_volts)
                [usize::from(pixel.com)],
            cause,
            reason: reason + ".",
            bit: cell.bits >> pixel.com & 1 == 1,
            defined,
            written_by: defined.then(|| self.writer(pixel, time, timeline.chip(time).0.registers[Reg::Duty])).flatten(),
        }
    }

    /// Whether a lit segment with this RMS is less than half dark.
    pub(crate) fn is_faint(&self, rms: f64) -> bool {
        optics::settled_darkness(rms, self.rated_volts) < 0.5
    }

    fn writer(&self, pixel: Pixel, time: Time, duty: u8) -> Option<Source> {
        let place = self.layout.as_ref().and_then(|layout| layout.place(duty, Bit::Data(pixel)));
        let byte_of = |record: &Record| match place {
            Some((frame, position)) => {
                let is_frame =
                    record.context.outcome() == Outcome::Write && frame_of(*record.transfer.bytes.last()?) == frame;
                (is_frame && record.transfer.end <= time).then_some(1 + position as u32 / 8)
            }
            None => self.data_byte_for(record, pixel.seg, time),
        };
        let mut earlier = self.log.range(0..self.log.ended_by(time) + 1).rev();
        earlier.find_map(|(transfer, record)| Some(Source { transfer, byte: byte_of(record)?, line: record.line }))
    }

    /// The last byte of a 2-wire transfer that had reached the address by `time`.
    fn data_byte_for(&self, record: &Record, address: u8, time: Time) -> Option<u32> {
        let (data, count) = (record.data?, u32::from(self.chip.part.segments));
        let bytes_begun = record.transfer.byte_times.partition_point(|&start| start <= time) as u32;
        let nibbles = data.nibbles.min(2 * bytes_begun.checked_sub(data.first_byte)?);
        let first_visit = (u32::from(address) + count - u32::from(data.address)) % count;
        let last_visit = first_visit + nibbles.checked_sub(first_visit + 1)? / count * count;
        Some(data.first_byte + last_visit / 2)
    }
}
