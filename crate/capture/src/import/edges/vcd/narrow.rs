//! The levels of a dump whose channels all fit in one sample.

use super::clock::Clock;
use super::declarations::Variables;
use super::digits::Times;
use crate::import::signals::channel::Channel;
use crate::import::signals::{Edges, MAX_CHANNELS, Sample};
use segscope::Result;
use segscope::time::END_OF_TIME;

/// Samples are read and stored in turns of this many, since two short loops are quicker than a long one.
const BATCH: usize = 256;

pub struct Narrow {
    pub edges: Edges,
    pub clock: Clock,
    sample: Sample,
    /// Nearly every identifier is one character. For each that is a wire's, its bit of the sample.
    wires: [Sample; 256],
    times: Times,
    batch: [(u64, Sample); BATCH],
    /// Once the first sample is in: its time, and the last tick that needs no wide arithmetic and no check of its range.
    plain_span: Option<(u64, u64)>,
}

impl Narrow {
    pub fn new(channels: Vec<Channel>, variables: &Variables, clock: Clock) -> Result<Self> {
        let mut wires = [0; 256];
        for (identifier, bits) in variables {
            if let ([letter], 1) = (&identifier[..], bits.len()) {
                wires[usize::from(*letter)] = 1 << bits.start;
            }
        }
        // A wire with no value yet floats, like one that is x or z.
        let sample = u64::MAX >> (MAX_CHANNELS - channels.len().max(1));
        let edges = Edges::of_channels(channels)?;
        Ok(Self { edges, clock, sample, wires, times: Times::default(), batch: [(0, 0); _], plain_span: None })
    }

    pub fn set(&mut self, channel: usize, high: bool) {
        self.sample = self.sample & !(1 << channel) | Sample::from(high) << channel;
    }

    pub fn flush(&mut self) -> Result<()> {
        let (now, is_first) = (self.clock.picoseconds(), self.edges.is_empty());
        if is_first {
            let (numerator, denominator) = self.clock.tick;
            let last_tick = |origin: u64| origin.saturating_add(END_OF_TIME).saturating_mul(denominator) / numerator;
            self.plain_span = u64::try_from(now).ok().map(|origin| (origin, last_tick(origin)));
        }
        self.edges.push(now, self.sample)
    }

    pub fn advance_to(&mut self, ticks: u64) -> Result<()> {
        if self.clock.is_before(ticks)? {
            self.flush()?;
            self.clock.ticks = ticks;
        }
        Ok(())
    }

    /// Takes the words that make up nearly all of a dump: times, and levels of one-letter wires.
    /// Returns what is left from the first word of any other kind, and adds the lines that it took to `line`.
    pub fn read_plain_words<'a>(&mut self, mut rest: &'a [u8], line: &mut u32) -> Result<&'a [u8]> {
        let Some((origin, last_tick)) = self.plain_span else { return Ok(rest) };
        loop {
            let count = self.scan(&mut rest, last_tick, line);
            let (numerator, denominator) = self.clock.tick;
            for (time, _) in &mut self.batch[..count] {
                let scaled = *time * numerator;
                *time = if denominator > 1 { scaled / denominator } else { scaled } - origin;
            }
            self.edges.extend_in_order(&self.batch[..count])?;
            if count < BATCH {
                return Ok(rest);
            }
        }
    }

    /// Fills the batch with ticks and their samples, and returns how many it has.
    #[inline(never)]
    fn scan(&mut self, text: &mut &[u8], last_tick: u64, line: &mut u32) -> usize {
        // As locals, these stay in registers.
        let mut rest = *text;
        let mut ticks = self.clock.ticks;
        let mut sample = self.sample;
        let mut lines = 0;
        let mut count = 0;
        let mut is_end = |byte: u8| {
            lines += u32::from(byte == b'\n');
            byte == b'\n' || byte == b' '
        };
        while count < BATCH {
            while let [level @ (b'0' | b'1'), letter, after, later @ ..] = rest
                && let wire @ 1.. = self.wires[usize::from(*letter)]
                && is_end(*after)
            {
                // Data is too random to branch on.
                sample = sample & !wire | (wire * Sample::from(level & 1));
                rest = later;
            }
            let Some([b'#', digits @ ..]) = rest.first_chunk::<18>() else { break };
            let (time, length) = self.times.read(digits);
            if time <= ticks || time > last_tick || !is_end(digits[length]) {
                break;
            }
            self.batch[count] = (std::mem::replace(&mut ticks, time), sample);
            count += 1;
            rest = &rest[2 + length..];
        }
        *text = rest;
        self.clock.ticks = ticks;
        self.sample = sample;
        *line += lines;
        count
    }
}
