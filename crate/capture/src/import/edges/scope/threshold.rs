//! Finds each analog channel's two levels, and where to cut between them.

use crate::import::signals::channel::Measured;

/// No logic swings less, even through a ×10 probe that the instrument takes for ×1.
const SMALLEST_SWING: f32 = 0.12;
/// The width of the band around the threshold, as a share of the swing.
const HYSTERESIS: f32 = 0.2;
/// For a flat channel with no other to go by: under the high of any logic, and over its low.
const FALLBACK: Cut = Cut { threshold: 0.9, hysteresis: 0.2 };

#[derive(Clone, Copy)]
pub struct Cut {
    pub threshold: f32,
    /// A reading must pass the threshold by half of this to change the level.
    pub hysteresis: f32,
}

#[derive(Clone, Copy)]
pub enum Slicing {
    At(Cut),
    /// It rests at this voltage, which is high or not.
    Flat(f32, bool),
}

#[derive(Clone, Copy)]
struct Split {
    low: f32,
    high: f32,
    /// Whether the readings gather at the two levels, as noise does not.
    is_clear: bool,
}

impl Split {
    fn swing(self) -> f32 {
        self.high - self.low
    }

    fn cut(self, given: Option<f32>) -> Cut {
        let threshold = given.unwrap_or((self.low + self.high) / 2.0);
        let room = (threshold - self.low).min(self.high - threshold).max(0.0);
        Cut { threshold, hysteresis: (HYSTERESIS * self.swing()).min(room) }
    }
}

/// In order, each as the middle one of three in a row, which leaves out lone spikes.
fn sorted(readings: &[f32]) -> Vec<f32> {
    const MAX_SORTED: usize = 1 << 20;
    let middle = |three: &[f32]| three[0].max(three[1]).min(three[0].min(three[1]).max(three[2]));
    let mut values: Vec<_> = readings.windows(3).step_by(readings.len() / MAX_SORTED + 1).map(middle).collect();
    values.extend(readings.first().filter(|_| values.is_empty()));
    values.sort_unstable_by(f32::total_cmp);
    values
}

/// The ways to part the readings in two, from one that ignores a tenth at each end to one that ignores none.
/// The first is safe from spikes, and the last finds a bus that idles for nearly all of the capture.
fn splits(sorted: &[f32]) -> Vec<Split> {
    let quartile = |values: &[f32], which: usize| values[values.len() * which / 4];
    let split = |share: usize| {
        let ignored = sorted.len() / share;
        let middle = (sorted.get(ignored)? + sorted[sorted.len() - 1 - ignored]) / 2.0;
        let (lows, highs) = sorted.split_at(sorted.partition_point(|&value| value <= middle));
        if lows.is_empty() || highs.is_empty() {
            return None;
        }
        let low = quartile(lows, 2);
        let high = quartile(highs, 2);
        let scatter = quartile(lows, 3) - quartile(lows, 1) + quartile(highs, 3) - quartile(highs, 1);
        // Ripple on a steady level is small beside the level itself.
        let is_logic = high - low >= SMALLEST_SWING.max(0.3 * low.abs().max(high.abs()));
        is_logic.then_some(Split { low, high, is_clear: 2.0 * scatter < high - low })
    };
    [10, 50, 200, 1_000, 10_000, usize::MAX].into_iter().filter_map(split).collect()
}

/// A bus's channels swing alike, so `usual` tells a rare pulse from crosstalk. Probes may still differ tenfold.
fn best(splits: &[Split], usual: f32) -> Option<Split> {
    let share = |split: &Split| split.swing() / usual;
    let clear = || splits.iter().filter(|split| split.is_clear);
    let alike = clear().find(|split| (0.6..1.6).contains(&share(split)));
    let plain = || clear().find(|split| share(split) > 0.07);
    let rounded = || splits.iter().find(|split| share(split) > 0.3);
    alike.or_else(plain).or_else(rounded).copied()
}

/// For each channel, how to cut it and the levels that it has.
pub fn slicings(channels: &[Vec<f32>], given: Option<f32>) -> Vec<(Slicing, Measured)> {
    let survey = |readings: &Vec<f32>| {
        let sorted = sorted(readings);
        (sorted.get(sorted.len() / 2).copied().unwrap_or(0.0), splits(&sorted))
    };
    let surveys: Vec<_> = channels.iter().map(survey).collect();
    let firsts = surveys.iter().filter_map(|(_, splits)| splits.iter().find(|it| it.is_clear).or(splits.first()));
    let widest = firsts.max_by(|a, b| a.swing().total_cmp(&b.swing())).copied();
    let usual = widest.map_or(FALLBACK, |split| split.cut(None));
    let slicing = |&(middle, ref splits): &(f32, Vec<Split>)| {
        if let Some(split) = widest.and_then(|it| best(splits, it.swing())) {
            let measured = Measured { low: Some(split.low.into()), high: Some(split.high.into()) };
            return (Slicing::At(split.cut(given)), measured);
        }
        let is_high = middle > given.unwrap_or(usual.threshold.min(FALLBACK.threshold));
        let cut =
            |threshold: f32| Slicing::At(Cut { threshold, hysteresis: FALLBACK.hysteresis.min(threshold.abs() / 5.0) });
        let measured = Measured { low: (!is_high).then_some(middle.into()), high: is_high.then_some(middle.into()) };
        (given.map_or(Slicing::Flat(middle, is_high), cut), measured)
    };
    surveys.iter().map(slicing).collect()
}

impl Slicing {
    /// `before` is the level at the last reading, if there was one.
    pub fn level(self, volts: f32, before: Option<bool>) -> bool {
        match (self, before) {
            (Self::Flat(_, high), _) => high,
            (Self::At(cut), None) => volts > cut.threshold,
            (Self::At(cut), Some(true)) => volts > cut.threshold - cut.hysteresis / 2.0,
            (Self::At(cut), Some(false)) => volts > cut.threshold + cut.hysteresis / 2.0,
        }
    }
}
