//! Simulated time, and clock ticks counted in closed form.

use crate::{Result, bail, units};

/// Picoseconds since the simulator was made.
pub type Time = u64;

pub const NANOSECOND: Time = 1_000;
pub const MICROSECOND: Time = 1_000 * NANOSECOND;
pub const MILLISECOND: Time = 1_000 * MICROSECOND;
pub const SECOND: Time = 1_000 * MILLISECOND;
pub const DAY: Time = 86_400 * SECOND;
pub const END_OF_TIME: Time = 200 * DAY;
pub const NEVER: Time = Time::MAX;

pub fn to_seconds(time: Time) -> f64 {
    time as f64 / SECOND as f64
}

/// `what` names the argument in the error.
pub fn from_seconds(what: &str, seconds: f64) -> Result<Time> {
    if !(0.0..=to_seconds(END_OF_TIME)).contains(&seconds) {
        bail!("{what} must be from 0 seconds to {} days, not {}", END_OF_TIME / DAY, units::number(seconds));
    }
    Ok((seconds * SECOND as f64).round() as Time)
}

pub fn check_time_left(now: Time, span: u128) -> Result<()> {
    if u128::from(now) + span > END_OF_TIME.into() {
        bail!("this would take simulated time past its limit of {} days", END_OF_TIME / DAY);
    }
    Ok(())
}

/// Counts the ticks of a clock whose rate may change or stop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counter {
    origin: Time,
    ticks_at_origin: u64,
    millihertz: u64,
}

const TICK: u128 = SECOND as u128 * 1_000;

impl Counter {
    pub fn starting(now: Time, millihertz: u64) -> Self {
        Self { origin: now, ticks_at_origin: 0, millihertz }
    }

    pub fn millihertz(&self) -> u64 {
        self.millihertz
    }

    pub fn is_running(&self) -> bool {
        self.millihertz > 0
    }

    /// Goes on from the present count at another rate.
    pub fn retune(&mut self, now: Time, millihertz: u64) {
        if millihertz != self.millihertz {
            *self = Self { origin: now, ticks_at_origin: self.ticks(now), millihertz };
        }
    }

    pub fn ticks(&self, time: Time) -> u64 {
        let elapsed = u128::from(time.saturating_sub(self.origin));
        self.ticks_at_origin + (elapsed * u128::from(self.millihertz) / TICK) as u64
    }

    /// The first moment at which the count is at least `tick`.
    pub fn time_of(&self, tick: u64) -> Time {
        self.origin.saturating_add(self.span(tick.saturating_sub(self.ticks_at_origin)))
    }

    /// How long `ticks` ticks take.
    pub fn span(&self, ticks: u64) -> Time {
        match (ticks, self.millihertz) {
            (0, _) => 0,
            (_, 0) => NEVER,
            _ => Time::try_from((u128::from(ticks) * TICK).div_ceil(self.millihertz.into())).unwrap_or(NEVER),
        }
    }

    /// The first multiple of `period` that the count has not reached at `time`.
    pub fn next_multiple(&self, time: Time, period: u32) -> u64 {
        (self.ticks(time) / u64::from(period) + 1) * u64::from(period)
    }
}
