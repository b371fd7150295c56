//! The levels of a dump whose channels all fit in one sample.

use super::clock::Clock;
use super::declarations::Variables;
use super::digits::leading_number;
use crate::import::edges::{Channel, Edges, MAX_CHANNELS, Sample};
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
        loop {
            let end = match *rest {
                [level @ (b'0' | b'1'), letter, b'\n' | b' ', ..] if self.wires[usize::from(letter)] != 0 => {
                    let wire = self.wires[usize::from(letter)];
                    self.sample = if level == b'0' { self.sample & !wire } else { self.sample | wire };
                    2
                }
                [b'#', b'0'..=b'9', ..] => {
                    let Some((time, digits)) = leading_number(&rest[1..]) else { return Ok(rest) };
                    if !matches!(rest.get(1 + digits), Some(b'\n' | b' ')) {
                        return Ok(rest);
                    }
                    self.advance_to(time)?;
                    1 + digits
                }
                _ => return Ok(rest),
            };
            *line += u32::from(rest[end] == b'\n');
            rest = &rest[end + 1..];
        }
    }
}
