//! When each row of a table of levels or volts was sampled.

use crate::import::sample_rate::SampleRate;
use crate::import::stamps::parse_time;
use crate::import::summary::CaptureSummary;
use crate::import::table::Row;
use segscope::time::{SECOND, Time};
use segscope::units::Decimal;

/// Where a row's time comes from.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Timing {
    /// A column holds the time, in this unit if the file says.
    Times(usize, Option<u64>),
    /// The first column counts samples.
    SampleNumbers,
    /// Each row is a sample.
    #[default]
    Rows,
    /// sigrok-cli counts in the first of s, ms, µs, ns and ps that is no longer than a sample, whatever it calls the column.
    Sigrok(usize),
}

impl Timing {
    pub fn column(self) -> Option<usize> {
        match self {
            Self::Times(at, _) | Self::Sigrok(at) => Some(at),
            Self::SampleNumbers => Some(0),
            Self::Rows => None,
        }
    }
}

#[derive(Default)]
pub struct Clock {
    pub timing: Timing,
    given_rate: Option<f64>,
    /// A file states its rate in hertz, or the seconds between its samples, or neither.
    pub stated_rate: Option<u64>,
    pub stated_interval: Option<Decimal>,
    rate: Option<SampleRate>,
    /// One of sigrok's counts is this fraction of a sample. The first row settles it.
    scale: Option<(u64, u64)>,
}

fn sigrok_scale(first_count: u64, hertz: u64) -> (u64, u64) {
    let per_second = (0..5).map(|power| 1_000u64.pow(power)).find(|&unit| unit >= hertz).unwrap_or(SECOND);
    match first_count {
        // Later versions start from 0, and do not round the period.
        0 => (hertz, per_second),
        1 => (1, 1),
        // It starts one period in, and rounds the period down: 41 ns at 24 MHz.
        _ => (1, per_second / hertz),
    }
}

impl Clock {
    pub fn new(given_rate: Option<f64>) -> Self {
        Self { given_rate, ..Self::default() }
    }

    /// Before the first row. It says so if it has to assume a rate.
    pub fn start(&mut self, timing: Timing, summary: &mut CaptureSummary) {
        self.timing = timing;
        let has_interval = self.stated_interval.is_some() && self.given_rate.is_none();
        if !matches!(timing, Timing::Times(..)) && !has_interval {
            self.rate = Some(SampleRate::choose(self.given_rate, self.stated_rate, summary));
        }
    }

    fn time_of(&self, sample: i64) -> Option<i128> {
        match self.rate {
            Some(rate) => Some(i128::from(sample.signum()) * rate.time_of(sample.unsigned_abs())),
            // In thousandths of a picosecond, so that a fast instrument's rounding does not add up.
            None => Some(self.stated_interval?.times(1_000 * SECOND)?.checked_mul(sample.into())? / 1_000),
        }
    }

    /// `index` counts the rows that were read before.
    pub fn time(&mut self, row: &Row, index: i64) -> Option<i128> {
        match self.timing {
            Timing::Times(at, unit) => parse_time(row.cell(at), unit.unwrap_or(SECOND)),
            Timing::SampleNumbers => self.time_of(Decimal::parse(row.cell(0))?.times(1)?.try_into().ok()?),
            Timing::Rows => self.time_of(index),
            Timing::Sigrok(at) => {
                let Ok(count) = row.cell(at).parse() else { return parse_time(row.cell(at), SECOND) };
                let hertz = self.stated_rate.unwrap_or(1);
                let (samples, counts) = *self.scale.get_or_insert_with(|| sigrok_scale(count, hertz));
                match count {
                    // With no rate, it writes 0 in every row.
                    0 => self.time_of(index),
                    _ => self.rate?.time_of_fraction(u128::from(count) * u128::from(samples), counts),
                }
            }
        }
    }

    pub fn period(&self) -> Option<Time> {
        self.rate.map(SampleRate::period)
    }
}

/// A spreadsheet's scientific format keeps a fixed number of digits, so the later a time is, the coarser it is.
#[derive(Default)]
pub struct Rounding {
    decimals: Option<usize>,
    highest_exponent: Option<i32>,
    is_ruled_out: bool,
}

impl Rounding {
    pub fn see(&mut self, cell: &str) {
        if self.is_ruled_out {
            return;
        }
        let parts = cell.split_once(['e', 'E']).and_then(|(digits, exponent)| {
            Some((digits, digits.split_once(['.', ','])?.1.len(), exponent.parse::<i32>().ok()?))
        });
        match parts.filter(|&(_, decimals, _)| *self.decimals.get_or_insert(decimals) == decimals) {
            Some((digits, ..)) if !digits.contains(|c| matches!(c, '1'..='9')) => {}
            Some((.., exponent)) => self.highest_exponent = self.highest_exponent.max(Some(exponent)),
            None => self.is_ruled_out = true,
        }
    }

    /// The value of the last digit of the largest time.
    pub fn step(&self, timing: Timing) -> Option<Time> {
        let (Timing::Times(_, unit), false) = (timing, self.is_ruled_out) else { return None };
        let exponent = i64::from(self.highest_exponent?) - self.decimals? as i64;
        Time::try_from(Decimal::parse(&format!("1e{exponent}"))?.times(unit.unwrap_or(SECOND))?).ok()
    }
}
