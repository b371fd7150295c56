//! A dump's present time.

use segscope::{Result, bail};

#[derive(Clone, Copy)]
pub struct Clock {
    /// Picoseconds in a tick, as a fraction.
    pub tick: (u64, u64),
    pub ticks: u64,
}

impl Clock {
    #[inline(always)]
    pub fn picoseconds(self) -> i128 {
        let (numerator, denominator) = self.tick;
        // Wasm has no wide multiplication, and `checked_mul` would call a routine for it.
        if self.ticks.leading_zeros() + numerator.leading_zeros() < 64 {
            return self.far_picoseconds();
        }
        let scaled = self.ticks.wrapping_mul(numerator);
        i128::from(if denominator > 1 { scaled / denominator } else { scaled })
    }

    #[cold]
    fn far_picoseconds(self) -> i128 {
        i128::from(self.ticks) * i128::from(self.tick.0) / i128::from(self.tick.1)
    }

    /// Whether `ticks` is a later time, and not the same one again.
    #[inline(always)]
    pub fn is_before(self, ticks: u64) -> Result<bool> {
        if ticks < self.ticks {
            bail!("time runs backwards here");
        }
        Ok(ticks > self.ticks)
    }
}
