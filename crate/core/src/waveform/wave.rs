//! A voltage that is steady or repeats, so that its level at any time has a closed form.

use crate::chip::pwm::Shape;
use crate::time::{Counter, NEVER, Time};
use std::array::from_fn;

/// Steps are held in sixths of full scale, which keeps differences exact.
pub const FULL: i8 = 6;

#[derive(Clone, Copy)]
pub struct Steps {
    counter: Counter,
    clocks: u32,
    count: u8,
    sixths: [i8; 8],
    volts: f64,
    /// The volts at a level of 0.
    floor: f64,
}

impl Steps {
    fn cycle(&self) -> &[i8] {
        &self.sixths[..usize::from(self.count)]
    }

    fn volts_of(&self, sixths: i8) -> f64 {
        f64::from(sixths) / f64::from(FULL) * self.volts + self.floor
    }
}

#[derive(Clone, Copy)]
pub enum Wave {
    Steady(f64),
    Steps(Steps),
    Pulse { counter: Counter, shape: Shape, volts: f64 },
}

/// Averages over a whole cycle.
#[derive(Clone, Copy)]
pub struct Moments {
    pub mean: f64,
    pub mean_square: f64,
}

impl Wave {
    pub fn logic(high: bool, volts: f64) -> Self {
        Self::Steady(if high { volts } else { 0.0 })
    }

    /// A cycle of the first `count` steps, each `clocks` long. The other steps must be 0.
    pub fn steps(counter: Counter, clocks: u32, count: u8, volts: f64, sixths: [i8; 8]) -> Self {
        let steps = Steps { counter, clocks, count, sixths, volts, floor: 0.0 };
        let is_flat = volts == 0.0 || steps.cycle().iter().all(|&level| level == sixths[0]);
        if is_flat || !counter.is_running() { Self::Steady(Self::Steps(steps).at(0).0) } else { Self::Steps(steps) }
    }

    /// The same steps, `volts` higher. A pulse is an output's, which always starts from VSS.
    pub fn raised(self, volts: f64) -> Self {
        match self {
            Self::Steady(level) => Self::Steady(level + volts),
            Self::Steps(steps) => Self::Steps(Steps { floor: steps.floor + volts, ..steps }),
            Self::Pulse { .. } => self,
        }
    }

    pub fn pulse(counter: Counter, shape: Shape, volts: f64) -> Self {
        let wave = Self::Pulse { counter, shape, volts };
        if shape.high == shape.period || !counter.is_running() { Self::Steady(wave.at(0).0) } else { wave }
    }

    /// The level at `time`, and when it next changes.
    pub fn at(&self, time: Time) -> (f64, Time) {
        match self {
            Self::Steady(volts) => (*volts, NEVER),
            Self::Steps(steps) => {
                let step = steps.counter.ticks(time) / u64::from(steps.clocks);
                let (count, place) = (usize::from(steps.count), (step % u64::from(steps.count)) as usize);
                let run = (1..count)
                    .find(|ahead| steps.sixths[(place + ahead) % count] != steps.sixths[place])
                    .unwrap_or(count);
                (
                    steps.volts_of(steps.sixths[place]),
                    steps.counter.time_of((step + run as u64) * u64::from(steps.clocks)),
                )
            }
            Self::Pulse { counter, shape, volts } => {
                let ticks = counter.ticks(time);
                let into = ticks % u64::from(shape.period);
                let (level, end) = if into < shape.high.into() { (*volts, shape.high) } else { (0.0, shape.period) };
                (level, counter.time_of(ticks - into + u64::from(end)))
            }
        }
    }

    /// About how long a level lasts.
    pub fn step_time(&self) -> Time {
        match self {
            Self::Steady(_) => NEVER,
            Self::Steps(steps) => steps.counter.span(steps.clocks.into()),
            Self::Pulse { counter, shape, .. } => counter.span((shape.period / 2).into()),
        }
    }

    /// The lowest and the highest level.
    pub fn range(&self) -> (f64, f64) {
        match self {
            Self::Steady(volts) => (*volts, *volts),
            Self::Steps(steps) => {
                let (low, high) =
                    steps.cycle().iter().fold((FULL, -FULL), |(low, high), &level| (low.min(level), high.max(level)));
                (steps.volts_of(low), steps.volts_of(high))
            }
            Self::Pulse { volts, .. } => (0.0, *volts),
        }
    }

    pub fn moments(&self) -> Moments {
        let (mean, square_share, volts) = match self {
            Self::Steady(volts) => (1.0, 1.0, *volts),
            Self::Steps(Steps { sixths, count, volts, .. }) => {
                let sum = |power| f64::from(sixths.iter().map(|&level| i32::from(level).pow(power)).sum::<i32>());
                let (full, count) = (f64::from(FULL), f64::from(*count));
                (sum(1) / full / count, sum(2) / (full * full) / count, *volts)
            }
            Self::Pulse { shape, volts, .. } => {
                let duty = f64::from(shape.high) / f64::from(shape.period);
                (duty, duty, *volts)
            }
        };
        let (mean, floor) = (mean * volts, if let Self::Steps(steps) = self { steps.floor } else { 0.0 });
        Moments { mean: mean + floor, mean_square: square_share * volts * volts + floor * (2.0 * mean + floor) }
    }

    /// `self - other` as one wave, if the two keep step.
    pub fn minus(&self, other: &Self) -> Option<Self> {
        match (self, other) {
            (Self::Steady(a), Self::Steady(b)) => Some(Self::Steady(a - b)),
            (Self::Steps(a), Self::Steps(b)) if (a.counter, a.clocks, a.count) == (b.counter, b.clocks, b.count) => {
                let sixths = from_fn(|step| a.sixths[step] - b.sixths[step]);
                Some(Self::steps(a.counter, a.clocks, a.count, a.volts, sixths).raised(a.floor - b.floor))
            }
            _ => None,
        }
    }

    /// The averages of `self - other`. Waves that do not keep step are taken as independent.
    pub fn moments_across(&self, other: &Self) -> Moments {
        self.minus(other).map(|difference| difference.moments()).unwrap_or_else(|| {
            let (a, b) = (self.moments(), other.moments());
            Moments {
                mean: a.mean - b.mean,
                mean_square: (a.mean_square - 2.0 * a.mean * b.mean + b.mean_square).max(0.0),
            }
        })
    }
}
