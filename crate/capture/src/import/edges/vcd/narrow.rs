//! The levels of a dump whose channels all fit in one sample.

use super::clock::Clock;
use super::declarations::Variables;
use super::digits::leading_digits;
use crate::import::signals::channel::Channel;
use crate::import::signals::{Edges, MAX_CHANNELS, Sample};
use segscope::Result;
use segscope::time::END_OF_TIME;

pub struct Narrow {
    pub edges: Edges,
    pub clock: Clock,
    sample: Sample,
    /// Nearly every identifier is one character. For each that is a wire's, its bit of the sample.
    wires: Box<[Sample; 256]>,
    /// Once the first sample is in: its time, and the last tick that needs no wide arithmetic and no check of its range.
    plain_span: Option<(u64, u64)>,
}

impl Narrow {
    pub fn new(channels: Vec<Channel>, variables: &Variables, clock: Clock) -> Result<Self> {
        let mut wires = Box::new([0; 256]);
        for (identifier, bits) in variables {
            if let ([letter], 1) = (&identifier[..], bits.len()) {
                wires[usize::from(*letter)] = 1 << bits.start;
            }
        }
        // A wire with no value yet floats, like one that is x or z.
        let sample = u64::MAX >> (MAX_CHANNELS - channels.len().max(1));
        Ok(Self { edges: Edges::of_channels(channels)?, clock, sample, wires, plain_span: None })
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

    /// Takes the words that make up nearly all of a dump, times and levels of one-letter wires, in a single pass.
    /// Returns what is left from the first word of any other kind, and adds the lines that it took to `line`.
    #[inline(never)]
    pub fn read_plain_words<'a>(&mut self, mut rest: &'a [u8], line: &mut u32) -> Result<&'a [u8]> {
        let Some((origin, last_tick)) = self.plain_span else { return Ok(rest) };
        // As locals, these stay in registers.
        let Clock { tick: (numerator, denominator), mut ticks } = self.clock;
        let mut sample = self.sample;
        let mut lines = 0;
        let mut outcome = Ok(());
        while let Some(window @ [first, digits @ .., _]) = rest.first_chunk::<18>() {
            let (length, after) = if *first == b'#' {
                let (time, count) = leading_digits(digits);
                let after = window[1 + count];
                if count == 0 || !matches!(after, b'\n' | b' ') || time <= ticks || time > last_tick {
                    break;
                }
                let scaled = std::mem::replace(&mut ticks, time) * numerator;
                let now = if denominator > 1 { scaled / denominator } else { scaled };
                if let Err(cause) = self.edges.push_in_order(now - origin, sample) {
                    outcome = Err(cause);
                    break;
                }
                (2 + count, after)
            } else {
                let (level, wire) = (first.wrapping_sub(b'0'), self.wires[usize::from(window[1])]);
                if level > 1 || wire == 0 || !matches!(window[2], b'\n' | b' ') {
                    break;
                }
                // Data is too random to branch on.
                sample = sample & !wire | (wire * Sample::from(level));
                (3, window[2])
            };
            lines += u32::from(after == b'\n');
            rest = &rest[length..];
        }
        self.clock.ticks = ticks;
        self.sample = sample;
        *line += lines;
        outcome.map(|()| rest)
    }
}
