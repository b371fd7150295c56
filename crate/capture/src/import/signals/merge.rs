//! Joins channels that are stored apart into one run of samples.

use super::{Edges, Sample};
use segscope::Result;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

/// One channel's edges, in order, in the file's own count of time.
pub trait Toggles {
    fn first_level(&self) -> bool;
    fn next_toggle(&mut self) -> Result<Option<u64>>;
}

pub struct Merge<T> {
    sources: Vec<T>,
    /// Each channel's next edge.
    waiting: BinaryHeap<Reverse<(u64, usize)>>,
    sample: Sample,
    pub now: u64,
}

impl<T: Toggles> Merge<T> {
    /// No edge may come before `start`. There are at most as many sources as a sample has bits.
    pub fn new(mut sources: Vec<T>, start: u64) -> Result<Self> {
        let sample = sources.iter().rev().fold(0, |sample, source| sample << 1 | Sample::from(source.first_level()));
        let mut waiting = BinaryHeap::new();
        for (channel, source) in sources.iter_mut().enumerate() {
            waiting.extend(source.next_toggle()?.map(|at| Reverse((at, channel))));
        }
        Ok(Self { sources, waiting, sample, now: start })
    }

    /// Returns true once every edge is in `edges`.
    pub fn merge_some(&mut self, edges: &mut Edges, time_of: impl Fn(u64) -> i128) -> Result<bool> {
        const EDGES_PER_SLICE: usize = 1 << 17;
        for _ in 0..EDGES_PER_SLICE {
            let Some(mut next) = self.waiting.peek_mut() else {
                return edges.push(time_of(self.now), self.sample).map(|()| true);
            };
            let Reverse((at, channel)) = *next;
            if at != self.now {
                edges.push(time_of(std::mem::replace(&mut self.now, at)), self.sample)?;
            }
            self.sample ^= 1 << channel;
            match self.sources[channel].next_toggle()? {
                Some(later) => next.0.0 = later,
                None => drop(PeekMut::pop(next)),
            }
        }
        Ok(false)
    }

    /// Holds the last levels until `time`.
    pub fn end(&self, edges: &mut Edges, time: i128) -> Result<()> {
        edges.push(time, self.sample)
    }
}
