use super::options::CaptureOptions;
use super::summary::CaptureSummary;
use segscope::time::{SECOND, Time};
use segscope::units::{Decimal, hertz};

/// "500 kHz" or "500000", in hertz.
pub fn parse_rate(text: &str) -> Option<u64> {
    let (number, unit) = Decimal::prefix(text.trim())?;
    let scale = match unit.trim_start().bytes().next().map(|prefix| prefix.to_ascii_lowercase()) {
        Some(b'k') => 1_000,
        Some(b'm') => 1_000_000,
        Some(b'g') => 1_000_000_000,
        _ => 1,
    };
    u64::try_from(number.times(scale)?).ok().filter(|rate| (1..=SECOND).contains(rate))
}

/// Turns sample numbers into times.
#[derive(Clone, Copy)]
pub struct SampleRate(u64);

impl SampleRate {
    /// Slow enough that no timing finding can come from the guess.
    const FALLBACK: u64 = 100_000;

    pub fn choose(given: Option<f64>, stated: Option<u64>, summary: &mut CaptureSummary) -> Self {
        Self(given.map(|rate| rate.round() as u64).or(stated).unwrap_or_else(|| {
            let rate = hertz(Self::FALLBACK as f64);
            summary.assume(format!("The file gives no sample rate, so {rate} was assumed and its times mean nothing. Set sampleRate to correct it."), None);
            Self::FALLBACK
        }))
    }

    /// From 1 to a sample every picosecond.
    pub fn of_hertz(hertz: u64) -> Self {
        Self(hertz.clamp(1, SECOND))
    }

    pub fn given(options: &CaptureOptions) -> Option<Self> {
        options.sample_rate.map(|rate| Self(rate.round() as u64))
    }

    pub fn time_of(self, sample: u64) -> i128 {
        // Wasm has no wide division, and most rates need none.
        match sample.checked_mul(SECOND / self.0).filter(|_| SECOND.is_multiple_of(self.0)) {
            Some(time) => time.into(),
            None => i128::from(sample) * i128::from(SECOND) / i128::from(self.0),
        }
    }

    /// For a count that is in `parts` of a sample.
    pub fn time_of_fraction(self, count: u128, parts: u64) -> Option<i128> {
        let time = count.checked_mul(SECOND.into())? / (u128::from(self.0) * u128::from(parts));
        (time < 1 << 100).then_some(time as i128)
    }

    pub fn period(self) -> Time {
        SECOND.div_ceil(self.0)
    }
}
