//! The levels of a dump whose channels all fit in one sample.

use super::clock::Clock;
use super::declarations::Variables;
use super::digits::leading_number;
use crate::import::signals::channel::Channel;
use crate::import::signals::{Edges, MAX_CHANNELS, Sample};
use segscope::Result;

pub struct Narrow {
    pub edges: Edges,
    pub clock: Clock,
    sample: Sample,
    /// Nearly every identifier is one character. For each that is a wire's, its bit of the sample.
    wires: Box<[Sample; 256]>,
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
        Ok(Self { edges: Edges::of_channels(channels)?, clock, sample, wires })
    }

    pub fn set(&mut self, channel: usize, high: bool) {
        self.sample = self.sample & !(1 << channel) | Sample::from(high) << channel;
    }

    #[inline(always)]
    pub fn flush(&mut self) -> Result<()> {
        self.edges.push(self.clock.picoseconds(), self.sample)
    }

    #[inline(always)]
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
        while let [first, second, third, ..] = *rest {
            let (length, after) = if first == b'#' {
                let Some((time, digits @ 1..)) = leading_number(&rest[1..]) else { break };
                let Some(&after @ (b'\n' | b' ')) = rest.get(1 + digits) else { break };
                self.advance_to(time)?;
                (1 + digits, after)
            } else {
                let (level, wire) = (first.wrapping_sub(b'0'), self.wires[usize::from(second)]);
                if level > 1 || wire == 0 || !matches!(third, b'\n' | b' ') {
                    break;
                }
                // Data is too random to branch on.
                self.sample = self.sample & !wire | (wire * Sample::from(level));
                (2, third)
            };
            *line += u32::from(after == b'\n');
            rest = &rest[length + 1..];
        }
        Ok(rest)
    }
}
