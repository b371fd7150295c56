//! Captures of raw levels, held as about two bytes for each change.

pub mod channel;
pub mod merge;
pub mod track;

use channel::Channel;
use segscope::time::{DAY, END_OF_TIME, SECOND, Time};
use segscope::{Error, Result, bail, error};
use track::{Signals, Track};

pub const MAX_CHANNELS: usize = 64;
pub const MAX_SAMPLES: usize = 100_000_000;
/// Bounds the memory of a capture whose changes are all different.
const MAX_KINDS: usize = 50_000_000;
const SAMPLES_PER_BLOCK: usize = 1 << 16;
const HASH_BITS: u32 = 12;

/// Bit n is the level of channel n.
pub type Sample = u64;

/// A change: the time since the last one, and the channels that toggled.
type Change = (Time, Sample);

/// A bus makes the same few changes over and over, so each is stored as an index into the block's own list of them.
#[derive(Default)]
struct Block {
    time: Time,
    before: Sample,
    kinds: Vec<Change>,
    changes: Vec<u16>,
}

/// Its fixed length spares each lookup a check of its bounds.
struct Recent(Box<[u16; 1 << HASH_BITS]>);

impl Default for Recent {
    fn default() -> Self {
        Self(Box::new([0; _]))
    }
}

#[derive(Default)]
pub struct Edges {
    pub channels: Vec<Channel>,
    pub first: Sample,
    pub duration: Time,
    /// The time between samples, if the file says.
    pub period: Option<Time>,
    /// The step that a spreadsheet has rounded the times to, if the reader saw one.
    pub rounding: Option<Time>,
    full_blocks: Vec<Block>,
    /// The block that is being filled.
    open: Block,
    /// By a change's hash, where in the open block's `kinds` it may be.
    recent: Recent,
    /// How often each of the open block's kinds has come.
    uses: Vec<u32>,
    /// By channel, the edges of the full blocks.
    earlier_edges: Vec<u32>,
    kind_count: usize,
    /// The file's own time of the first sample.
    pub origin: Option<i128>,
    last: (Time, Sample),
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

pub fn too_many_changes() -> Error {
    error!(
        "the capture has more than the limit of {MAX_SAMPLES} changes, or half as many irregular ones; export a shorter stretch or fewer channels"
    )
}

/// Checks the picoseconds since a capture's start, of a sample that follows one at `last`.
pub fn time_since(start: i128, last: Time) -> Result<Time> {
    if start < last.into() {
        bail!("time runs backwards here; the rows must be in order");
    }
    let time = Time::try_from(start).ok().filter(|&time| time <= END_OF_TIME);
    time.ok_or_else(|| error!("the capture is longer than the limit of {} days", END_OF_TIME / DAY))
}

impl Edges {
    pub fn new(names: Vec<String>) -> Result<Self> {
        Self::of_channels(names.into_iter().map(Channel::called).collect())
    }

    pub fn of_channels(channels: Vec<Channel>) -> Result<Self> {
        if channels.is_empty() || channels.len() > MAX_CHANNELS {
            bail!("the capture has {} logic channels; it needs from 1 to {MAX_CHANNELS}", channels.len());
        }
        Ok(Self { earlier_edges: vec![0; channels.len()], channels, ..Self::default() })
    }

    /// Turns these channels over from the start until now.
    pub fn invert_so_far(&mut self, channels: Sample) {
        self.full_blocks.iter_mut().chain([&mut self.open]).for_each(|block| block.before ^= channels);
        self.first ^= channels;
        self.last.1 ^= channels;
    }

    pub fn is_empty(&self) -> bool {
        self.origin.is_none()
    }

    /// `time` is in picoseconds, from any origin.
    #[inline(always)]
    pub fn push(&mut self, time: i128, sample: Sample) -> Result<()> {
        let since_origin = self.origin.and_then(|origin| Time::try_from(time - origin).ok());
        let Some(now) = since_origin.filter(|now| (self.duration..=END_OF_TIME).contains(now)) else {
            return self.start_or_refuse(time, sample);
        };
        self.extend_in_order(&[(now, sample)])
    }

    /// For a caller that knows the times, which count from the first sample, to be in order and in range.
    #[inline(always)]
    pub fn extend_in_order(&mut self, samples: &[(Time, Sample)]) -> Result<()> {
        let mut last = self.last;
        for &(now, sample) in samples {
            let change = (now - last.0, sample ^ last.1);
            if change.1 == 0 {
                continue;
            }
            if self.open.changes.len() == SAMPLES_PER_BLOCK {
                self.start_block(last)?;
            }
            let hash = (change.0 ^ change.1.rotate_left(40)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - HASH_BITS);
            let kind = &mut self.recent.0[hash as usize];
            if self.open.kinds.get(usize::from(*kind)) != Some(&change) {
                *kind = self.open.kinds.len() as u16;
                self.open.kinds.push(change);
                self.uses.push(0);
            }
            self.uses[usize::from(*kind)] += 1;
            self.open.changes.push(*kind);
            last = (now, sample);
        }
        self.last = last;
        self.duration = samples.last().map_or(self.duration, |(now, _)| *now);
        Ok(())
    }

    #[cold]
    fn start_or_refuse(&mut self, time: i128, sample: Sample) -> Result<()> {
        match self.origin {
            None => {
                self.origin = Some(time);
                self.first = sample;
                self.open.before = sample;
                self.last = (0, sample);
            }
            Some(origin) => drop(time_since(time - origin, self.duration)?),
        }
        Ok(())
    }

    #[cold]
    fn start_block(&mut self, (time, before): (Time, Sample)) -> Result<()> {
        self.open.kinds.shrink_to_fit();
        self.kind_count += self.open.kinds.len();
        if self.block_count() * SAMPLES_PER_BLOCK >= MAX_SAMPLES || self.kind_count >= MAX_KINDS {
            return Err(too_many_changes());
        }
        self.earlier_edges = self.edge_counts();
        self.uses.clear();
        let changes = Vec::with_capacity(SAMPLES_PER_BLOCK);
        let next = Block { time, before, kinds: Vec::new(), changes };
        self.full_blocks.push(std::mem::replace(&mut self.open, next));
        Ok(())
    }

    fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.full_blocks.iter().chain([&self.open])
    }

    /// Every edge lies on a multiple of this, so the true edge may be that much earlier.
    pub fn resolution(&self) -> Time {
        let delays = self.blocks().flat_map(|block| &block.kinds).map(|(delay, _)| *delay);
        self.period.unwrap_or_else(|| delays.fold(0, |common, delay| gcd(delay, common)))
    }

    /// The step of the times, if that is too coarse to tell some edges apart or was forced on them.
    pub fn rounded_to(&self) -> Option<Time> {
        let has_ties = || self.blocks().flat_map(|block| &block.kinds).any(|(delay, _)| *delay == 0);
        let step = self.resolution().max(self.rounding.unwrap_or(0));
        // Where every row has the same time, nothing at all is known of their spacing.
        (self.rounding.is_some() || has_ties()).then_some(if step == 0 { SECOND } else { step })
    }

    pub fn block_count(&self) -> usize {
        self.full_blocks.len() + 1
    }

    /// The levels before a block, and its samples.
    pub fn block(&self, index: usize) -> (Sample, impl Iterator<Item = (Time, Sample)>) {
        let block = self.full_blocks.get(index).unwrap_or(&self.open);
        let apply = |(time, sample): &mut (Time, Sample), &kind: &u16| {
            let (delay, toggled) = block.kinds[usize::from(kind)];
            (*time, *sample) = (*time + delay, *sample ^ toggled);
            Some((*time, *sample))
        };
        (block.before, block.changes.iter().scan((block.time, block.before), apply))
    }
}

/// The channels whose bits are set.
fn each_channel(mut channels: Sample) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (channels != 0).then(|| channels.trailing_zeros() as usize);
        channels &= channels.wrapping_sub(1);
        lowest
    })
}

impl Signals for Edges {
    fn channels(&self) -> &[Channel] {
        &self.channels
    }

    fn edge_counts(&self) -> Vec<u32> {
        // A reader may have dropped channels that it found unused.
        let mut counts = self.earlier_edges[..self.channels.len()].to_vec();
        for ((_, toggled), uses) in self.open.kinds.iter().zip(&self.uses) {
            each_channel(*toggled).for_each(|channel| counts[channel] += uses);
        }
        counts
    }

    fn tracks(&self, wanted: &[usize], window: usize) -> Vec<Track> {
        let mut tracks: Vec<_> = (0..self.channels.len()).map(|at| Track::new(self.first >> at & 1 == 1)).collect();
        let mut unfinished = wanted.iter().fold(0, |mask: Sample, channel| mask | 1 << channel);
        let mut moment = 0;
        for (index, block) in self.blocks().enumerate() {
            if unfinished == 0 {
                break;
            }
            if !block.kinds.iter().any(|(_, toggled)| toggled & unfinished != 0) {
                continue;
            }
            let (mut before, samples) = self.block(index);
            for (time, sample) in samples {
                // Rows with the same time still have an order.
                moment = time.max(moment + 1);
                for channel in each_channel((std::mem::replace(&mut before, sample) ^ sample) & unfinished) {
                    unfinished ^= Sample::from(!tracks[channel].add(moment, window)) << channel;
                }
            }
        }
        wanted.iter().map(|&channel| std::mem::take(&mut tracks[channel])).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edges_are_counted_through_all_blocks() {
        let (mut edges, last) = (Edges::new(vec!["a".into(), "b".into()]).unwrap(), 2 * SAMPLES_PER_BLOCK as u32 + 10);
        (0..=last).try_for_each(|step| edges.push((step * 7 + step % 5).into(), (step % 4).into())).unwrap();
        assert_eq!((edges.block_count(), edges.edge_counts()), (3, vec![last, last / 2]));
    }
}
