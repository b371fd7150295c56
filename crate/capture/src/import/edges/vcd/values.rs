//! Takes a dump's times and values, into whichever store its width needs.

use super::clock::Clock;
use super::declarations::Variables;
use super::narrow::Narrow;
use super::wide::Wide;
use crate::import::options::CaptureOptions;
use crate::import::reader::Content;
use crate::import::signals::MAX_CHANNELS;
use crate::import::signals::channel::Channel;
use crate::import::summary::CaptureSummary;
use segscope::Result;
use segscope::part::Part;
use segscope::time::DAY;

/// Verilog's four levels, and the five more of VHDL's `std_logic`.
pub fn is_level(letter: u8) -> bool {
    b"01xzhluw-".contains(&letter.to_ascii_lowercase())
}

enum Store {
    Narrow(Box<Narrow>),
    Wide(Box<Wide>),
}

pub struct Values {
    store: Store,
    variables: Variables,
    pub has_time: bool,
    has_value: bool,
    /// Inside `$dumpoff`, whose x for every variable says only that the dump has stopped.
    pub is_off: bool,
}

impl Values {
    pub fn new(
        channels: Vec<Channel>,
        variables: Variables,
        tick: (u64, u64),
        options: &CaptureOptions,
    ) -> Result<Self> {
        let clock = Clock { tick, ticks: 0 };
        let store = match channels.len() {
            ..=MAX_CHANNELS => Store::Narrow(Narrow::new(channels, &variables, clock)?.into()),
            _ => Store::Wide(Wide::new(channels, clock, options).into()),
        };
        Ok(Self { store, variables, has_time: false, has_value: false, is_off: false })
    }

    pub fn read_plain_words<'a>(&mut self, block: &'a [u8], line: &mut u32) -> Result<&'a [u8]> {
        match &mut self.store {
            Store::Narrow(narrow) if self.has_time && !self.is_off => narrow.read_plain_words(block, line),
            _ => Ok(block),
        }
    }

    pub fn advance_to(&mut self, ticks: u64) -> Result<()> {
        if !std::mem::replace(&mut self.has_time, true) {
            let clock = match &mut self.store {
                Store::Narrow(narrow) => &mut narrow.clock,
                Store::Wide(wide) => &mut wide.clock,
            };
            // Values before any time are those of time 0, unless the times are dates.
            let is_far = Clock { ticks, ..*clock }.picoseconds() > DAY.into();
            clock.ticks = if !self.has_value {
                ticks
            } else if is_far {
                ticks - 1
            } else {
                0
            };
        }
        match &mut self.store {
            Store::Narrow(narrow) => narrow.advance_to(ticks),
            Store::Wide(wide) => wide.advance_to(ticks),
        }
    }

    pub fn is_declared(&self, identifier: &[u8]) -> bool {
        self.variables.contains_key(identifier)
    }

    /// `levels` is empty for a real or a string. Returns false if the variable is undeclared, or cannot hold them.
    pub fn set(&mut self, identifier: &[u8], levels: &[u8]) -> bool {
        let Some(bits) = self.variables.get(identifier).cloned() else { return false };
        if bits.is_empty() || self.is_off {
            return true;
        }
        let excess = &levels[..levels.len().saturating_sub(bits.len())];
        let Some(&leftmost) = levels.first().filter(|_| excess.iter().all(|&level| level == b'0')) else {
            return false;
        };
        self.has_value = true;
        let extension = std::iter::repeat(if leftmost == b'1' { b'0' } else { leftmost });
        for (channel, level) in bits.zip(levels.iter().rev().copied().chain(extension)) {
            let (is_low, is_high) = (matches!(level, b'0' | b'l' | b'L'), matches!(level, b'1' | b'h' | b'H'));
            let channels = match &mut self.store {
                Store::Narrow(narrow) => {
                    narrow.set(channel, !is_low);
                    &mut narrow.edges.channels
                }
                Store::Wide(wide) => {
                    wide.set(channel, !is_low);
                    &mut wide.channels
                }
            };
            if !is_low && !is_high {
                channels[channel].unknown_levels += 1;
            }
        }
        true
    }

    pub fn into_content(self, part: &Part, options: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Content> {
        match self.store {
            Store::Narrow(mut narrow) => narrow.flush().map(|()| Content::Edges(narrow.edges.into(), None)),
            Store::Wide(mut wide) => wide.flush().and_then(|()| wide.into_content(part, options, summary)),
        }
    }
}
