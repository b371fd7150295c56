//! One channel of a `.sal`: chunks of run lengths. Saleae does not publish the layout, so every length must add up.

use crate::import::signals::merge::Toggles;
use segscope::{Error, Result, bail, error};

pub const DAMAGED: &str = "the Saleae capture is damaged";
const DIGITAL: u64 = 100;

fn misfit() -> Error {
    error!("{DAMAGED}, or of a layout that we do not know: its lengths do not add up. Export the raw data as CSV")
}

fn expect(fits: bool) -> Result<()> {
    if fits { Ok(()) } else { Err(misfit()) }
}

#[derive(Default)]
pub struct Runs {
    bytes: Vec<u8>,
    at: usize,
    version: u64,
    pub hertz: u64,
    pub begin: u64,
    pub end: u64,
    first_level: bool,
    /// No more than it has: a run has at most one byte under 0x40.
    pub fewest_toggles: u64,
    chunks_left: u64,
    /// Where the chunk's runs end in `bytes`, and where the next chunk starts.
    runs_end: usize,
    next_chunk: usize,
    chunk_end: u64,
    /// Where the next run starts, and its level.
    sample: u64,
    next_level: bool,
    level: bool,
}

impl Runs {
    pub fn open(bytes: Vec<u8>) -> Result<Self> {
        if !bytes.starts_with(b"<SALEAE>") {
            bail!("{DAMAGED}: a channel does not start with <SALEAE>");
        }
        let mut runs = Self { bytes, at: 8, ..Self::default() };
        let version = runs.number(4)?;
        let kind = runs.number(4)?;
        if !matches!(version, 1 | 2) || kind != DIGITAL {
            bail!(
                "this Saleae capture is of version {version}, type {kind}, and only versions 1 and 2 of type {DIGITAL} are known; in Logic 2, export the raw data as CSV"
            );
        }
        runs.skip(1)?;
        let hertz = f64::from_bits(runs.number(8)?);
        if !(1.0..=1e12).contains(&hertz) {
            bail!("{DAMAGED}: it has no sample rate");
        }
        // The date, and two optional numbers.
        runs.skip(16)?;
        for _ in 0..2 {
            let is_present = runs.number(1)? != 0;
            runs.skip(8 * u64::from(is_present))?;
        }
        runs.version = version;
        runs.hertz = hertz.round() as u64;
        runs.chunks_left = runs.number(8)?;
        if runs.chunks_left == 0 {
            bail!("the Saleae capture has no samples");
        }
        let first_chunk = runs.at;
        let chunks = runs.chunks_left;
        while runs.chunks_left > 0 {
            runs.start_chunk()?;
            let short_runs = runs.bytes[runs.at..runs.runs_end].iter().filter(|&&byte| byte < 0x40).count();
            runs.fewest_toggles += short_runs.saturating_sub(1) as u64;
            runs.at = runs.next_chunk;
        }
        runs.end = runs.chunk_end;
        runs.at = first_chunk;
        runs.chunks_left = chunks;
        runs.begin = runs.start_chunk()?;
        runs.first_level = runs.next_level;
        runs.level = runs.next_level;
        Ok(runs)
    }

    fn skip(&mut self, count: u64) -> Result<()> {
        let end = usize::try_from(count).ok().and_then(|count| self.at.checked_add(count));
        self.at = end.filter(|&end| end <= self.bytes.len()).ok_or_else(misfit)?;
        Ok(())
    }

    /// Little-endian.
    fn number(&mut self, size: u8) -> Result<u64> {
        let start = self.at;
        self.skip(size.into())?;
        Ok(self.bytes[start..self.at].iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte)))
    }

    /// Returns the chunk's first sample.
    fn start_chunk(&mut self) -> Result<u64> {
        let begin = self.number(8)?;
        let end = self.number(8)?;
        let length = end.checked_sub(begin).ok_or_else(misfit)?;
        let mut level = 0;
        if self.version == 1 {
            expect(self.number(8)? == length)?;
            self.skip(16)?;
        } else {
            level = self.number(2)?;
        }
        let size = self.number(8)?;
        let runs_start = self.at;
        self.skip(size)?;
        self.runs_end = self.at;
        if self.version == 1 {
            // An index of (sample, offset, level), of which only the first level is needed.
            const ENTRY_BYTES: u64 = 20;
            let later_entries = self.number(8)?.checked_sub(1).ok_or_else(misfit)?;
            self.skip(16)?;
            level = self.number(4)?;
            self.skip(later_entries.saturating_mul(ENTRY_BYTES))?;
        }
        expect(level <= 1)?;
        self.next_chunk = std::mem::replace(&mut self.at, runs_start);
        self.sample = begin;
        self.chunk_end = end;
        self.next_level = level == 1;
        self.chunks_left -= 1;
        Ok(begin)
    }

    /// The first byte has six bits and later ones seven, most significant first. The next bit up says that more follow.
    fn run_length(&mut self) -> Option<u64> {
        let mut bytes = self.bytes[self.at..self.runs_end].iter();
        let first = *bytes.next().filter(|&&byte| byte < 0x80)?;
        let mut value = u64::from(first & 0x3f);
        let mut has_more = first & 0x40 != 0;
        while has_more {
            let byte = *bytes.next()?;
            value = value.checked_mul(0x80)? | u64::from(byte & 0x7f);
            has_more = byte & 0x80 != 0;
        }
        self.at = self.runs_end - bytes.len();
        value.checked_add(1)
    }
}

impl Toggles for Runs {
    fn first_level(&self) -> bool {
        self.first_level
    }

    fn next_toggle(&mut self) -> Result<Option<u64>> {
        loop {
            if self.at < self.runs_end {
                let start = self.sample;
                let level = self.next_level;
                let end = self.run_length().and_then(|length| start.checked_add(length));
                self.sample = end.filter(|&end| end <= self.chunk_end).ok_or_else(misfit)?;
                self.next_level = !level;
                if std::mem::replace(&mut self.level, level) != level {
                    return Ok(Some(start));
                }
                continue;
            }
            let end = self.chunk_end;
            let is_last = self.chunks_left == 0;
            expect(self.sample == end && (!is_last || self.next_chunk == self.bytes.len()))?;
            if is_last {
                return Ok(None);
            }
            self.at = self.next_chunk;
            expect(self.start_chunk()? == end)?;
        }
    }
}
