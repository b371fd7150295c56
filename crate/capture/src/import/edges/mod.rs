//! Captures of raw levels, held as a few bytes for each change.

mod behaviour;
pub mod csv;
pub mod sigrok_session;
pub mod vcd;
mod wiring;

pub use wiring::Wiring;

use super::{CaptureOptions, CaptureSummary};
use segscope::time::{DAY, END_OF_TIME, SECOND, Time};
use segscope::units::{Decimal, hertz};
use segscope::{Result, bail};

pub const MAX_CHANNELS: usize = 64;
const MAX_SAMPLES: usize = 100_000_000;
const SAMPLES_PER_BLOCK: usize = 1 << 16;

/// Bit n is the level of channel n.
pub type Sample = u64;

/// Changes, each as two varints: the time since the last one, and the channels that toggled.
struct Block {
    time: Time,
    before: Sample,
    bytes: Vec<u8>,
}

#[derive(Default)]
pub struct Edges {
    pub names: Vec<String>,
    pub first: Sample,
    pub duration: Time,
    /// Every edge lies on a multiple of this, so the true edge may be that much earlier.
    pub resolution: Time,
    edge_counts: Vec<u32>,
    blocks: Vec<Block>,
    count: usize,
    /// The file's own time of the first sample.
    origin: Option<i128>,
    last: (Time, Sample),
}

fn write_varint(bytes: &mut Vec<u8>, mut value: u64) {
    while value >= 0x80 {
        bytes.push(value as u8 | 0x80);
        value >>= 7;
    }
    bytes.push(value as u8);
}

fn read_varint(bytes: &mut std::slice::Iter<u8>) -> Option<u64> {
    let (mut value, mut shift) = (0, 0);
    loop {
        let byte = *bytes.next()?;
        value |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some(value);
        }
        shift += 7;
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl Edges {
    pub fn new(names: Vec<String>) -> Result<Self> {
        if names.is_empty() || names.len() > MAX_CHANNELS {
            bail!("the capture has {} logic channels; it needs from 1 to {MAX_CHANNELS}", names.len());
        }
        Ok(Self { edge_counts: vec![0; names.len()], names, ..Self::default() })
    }

    pub fn is_empty(&self) -> bool {
        self.origin.is_none()
    }

    /// `time` is in picoseconds, from any origin.
    #[inline]
    pub fn push(&mut self, time: i128, sample: Sample) -> Result<()> {
        let Some(origin) = self.origin else {
            (self.origin, self.first, self.last) = (Some(time), sample, (0, sample));
            return Ok(());
        };
        if time - origin < self.duration.into() {
            bail!("time runs backwards here; the rows must be in order");
        }
        if time - origin > END_OF_TIME.into() {
            bail!("the capture is longer than the limit of {} days", END_OF_TIME / DAY);
        }
        self.duration = (time - origin) as Time;
        let (delay, mut toggled) = (self.duration - self.last.0, sample ^ self.last.1);
        if toggled == 0 {
            return Ok(());
        }
        if self.count.is_multiple_of(SAMPLES_PER_BLOCK) {
            self.start_block()?;
        }
        if let Some(block) = self.blocks.last_mut() {
            write_varint(&mut block.bytes, delay);
            write_varint(&mut block.bytes, toggled);
        }
        while toggled != 0 {
            self.edge_counts[toggled.trailing_zeros() as usize] += 1;
            toggled &= toggled - 1;
        }
        self.resolution = gcd(delay, self.resolution);
        (self.count, self.last) = (self.count + 1, (self.duration, sample));
        Ok(())
    }

    fn start_block(&mut self) -> Result<()> {
        if self.count >= MAX_SAMPLES {
            bail!(
                "the capture has more than the limit of {MAX_SAMPLES} changes; export a shorter stretch or fewer channels"
            );
        }
        if let Some(full) = self.blocks.last_mut() {
            full.bytes.shrink_to_fit();
        }
        self.blocks.push(Block { time: self.last.0, before: self.last.1, bytes: Vec::new() });
        Ok(())
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// The levels before a block, and its samples.
    pub fn block(&self, index: usize) -> (Sample, impl Iterator<Item = (Time, Sample)>) {
        let block = &self.blocks[index];
        let (mut bytes, mut time, mut sample) = (block.bytes.iter(), block.time, block.before);
        let next = move || {
            time += read_varint(&mut bytes)?;
            sample ^= read_varint(&mut bytes)?;
            Some((time, sample))
        };
        (block.before, std::iter::from_fn(next))
    }
}

/// "500 kHz" or "500000", in hertz.
fn parse_rate(text: &str) -> Option<u64> {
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

    fn choose(given: Option<f64>, stated: Option<u64>, summary: &mut CaptureSummary) -> Self {
        Self(given.map(|rate| rate.round() as u64).or(stated).unwrap_or_else(|| {
            let rate = hertz(Self::FALLBACK as f64);
            summary.assume(format!("The file gives no sample rate, so {rate} was assumed and its times mean nothing. Set sampleRate to correct it."), None);
            Self::FALLBACK
        }))
    }

    pub fn given(options: &CaptureOptions) -> Option<Self> {
        options.sample_rate.map(|rate| Self(rate.round() as u64))
    }

    pub fn time_of(self, sample: u64) -> i128 {
        i128::from(sample) * i128::from(SECOND) / i128::from(self.0)
    }

    fn period(self) -> Time {
        SECOND.div_ceil(self.0)
    }
}
