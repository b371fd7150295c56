//! A dump's present time.

use segscope::{Result, bail};

#[derive(Clone, Copy)]
pub struct Clock {
    /// Picoseconds in a tick, as a fraction.
    pub tick: (u64, u64),
    pub ticks: u64,
}

impl Clock {
    pub fn picoseconds(self) -> i128 {
        let (numerator, denominator) = self.tick;
        let scaled = i128::from(self.ticks) * i128::from(numerator);
        if denominator > 1 { scaled / i128::from(denominator) } else { scaled }
    }

    /// Whether `ticks` is a later time, and not the same one again.
    pub fn is_before(self, ticks: u64) -> Result<bool> {
        if ticks < self.ticks {
            bail!("time runs backwards here");
        }
        Ok(ticks > self.ticks)
    }
}
