//! When each row of a table of levels was sampled.

use crate::import::sample_rate::SampleRate;
use crate::import::stamps::parse_time;
use crate::import::table::Row;
use segscope::time::{SECOND, Time};
use segscope::units::Decimal;

pub enum Clock {
    /// A column holds the time, in this unit.
    Times(usize, u64),
    /// The first column counts samples.
    SampleNumbers(SampleRate),
    /// Each row is a sample.
    Rows(SampleRate),
    Sigrok(SigrokColumn),
}

/// sigrok-cli counts in the first of s, ms, µs, ns and ps that is no longer than a sample, whatever it calls the column.
pub struct SigrokColumn {
    pub at: usize,
    pub rate: SampleRate,
    pub stated_hertz: Option<u64>,
    /// A count is this fraction of a sample. The first row settles it.
    pub scale: Option<(u64, u64)>,
}

impl SigrokColumn {
    fn scale_from(&self, first: u64) -> (u64, u64) {
        let hertz = self.stated_hertz.unwrap_or(1);
        let per_second = (0..5).map(|power| 1_000u64.pow(power)).find(|&unit| unit >= hertz).unwrap_or(SECOND);
        match first {
            // Later versions start from 0, and do not round the period.
            0 => (hertz, per_second),
            1 => (1, 1),
            // It starts one period in, and rounds the period down: 41 ns at 24 MHz.
            _ => (1, per_second / hertz),
        }
    }

    fn time(&mut self, cell: &str, row: u64) -> Option<i128> {
        let Ok(count) = cell.parse::<u64>() else { return parse_time(cell, SECOND) };
        let (samples, counts) = *self.scale.insert(self.scale.unwrap_or_else(|| self.scale_from(count)));
        // With no rate, it writes 0 in every row.
        if count == 0 {
            return Some(self.rate.time_of(row));
        }
        self.rate.time_of_fraction(u128::from(count) * u128::from(samples), counts)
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
    pub fn step(&self, clock: &Clock) -> Option<Time> {
        let (Clock::Times(_, unit), false) = (clock, self.is_ruled_out) else { return None };
        let exponent = i64::from(self.highest_exponent?) - self.decimals? as i64;
        Time::try_from(Decimal::parse(&format!("1e{exponent}"))?.times(*unit)?).ok()
    }
}

impl Clock {
    /// `index` counts the rows that were read before.
    pub fn time(&mut self, row: &Row, index: u64) -> Option<i128> {
        match self {
            Self::Times(at, unit) => parse_time(row.cell(*at), *unit),
            Self::SampleNumbers(rate) => {
                let number = i64::try_from(Decimal::parse(row.cell(0))?.times(1)?).ok()?;
                Some(i128::from(number.signum()) * rate.time_of(number.unsigned_abs()))
            }
            Self::Rows(rate) => Some(rate.time_of(index)),
            Self::Sigrok(column) => column.time(row.cell(column.at), index),
        }
    }

    pub fn period(&self) -> Option<Time> {
        match self {
            Self::Times(..) => None,
            Self::SampleNumbers(rate) | Self::Rows(rate) | Self::Sigrok(SigrokColumn { rate, .. }) => {
                Some(rate.period())
            }
        }
    }
}
