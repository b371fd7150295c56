//! From the RMS across a segment to how dark it looks. Illustrative: it is no real panel's curve.

use crate::part::{COMMONS, Pin, Pixel};
use crate::time::{MILLISECOND, Time};
use crate::waveform::{Moments, Timeline};

/// The shares of the rated voltage at which a segment is 10 % and 90 % dark.
pub const THRESHOLD: f64 = 0.39;
pub const SATURATION: f64 = 0.54;

const TIME_CONSTANT: Time = 70 * MILLISECOND;
/// After this long, what came before has left no visible trace.
pub const FADE_TIME: Time = 10 * TIME_CONSTANT;

/// Where the darkness settles, from 0 to 1: a logistic curve through the two points.
pub fn settled_darkness(rms: f64, rated_volts: f64) -> f64 {
    const LN_81: f64 = 4.394_449_154_672_439;
    let past_middle = rms / rated_volts - (THRESHOLD + SATURATION) / 2.0;
    if rms == 0.0 { 0.0 } else { 1.0 / (1.0 + (-LN_81 * past_middle / (SATURATION - THRESHOLD)).exp()) }
}

/// The averages of COM − SEG over the polarity cycle of the drive at `time`.
pub fn across(timeline: &Timeline, pixel: Pixel, time: Time) -> Moments {
    timeline.wave(Pin::Common(pixel.com), time).0.moments_across(&timeline.wave(Pin::Segment(pixel.seg), time).0)
}

/// The darkness of a segment pin's pixels at `time`. The glass counts as settled at `settled_at`.
pub fn darkness(
    timeline: &Timeline,
    seg: u8,
    time: Time,
    settled_at: Time,
    rated_volts: f64,
) -> [f64; COMMONS as usize] {
    let start = time.saturating_sub(FADE_TIME).max(settled_at).min(time);
    let (mut darkness, mut from) = ([0.0; COMMONS as usize], start);
    loop {
        let (wave, until) = timeline.wave(Pin::Segment(seg), from);
        let (chip, to) = (timeline.chip(from).0, until.min(time));
        let kept = if from == start { 0.0 } else { (-((to - from) as f64) / TIME_CONSTANT as f64).exp() };
        for (com, darkness) in (0..).zip(&mut darkness) {
            let target = settled_darkness(chip.common_wave(com).moments_across(&wave).mean_square.sqrt(), rated_volts);
            *darkness = target + (*darkness - target) * kept;
        }
        if to == time {
            return darkness;
        }
        from = to;
    }
}
