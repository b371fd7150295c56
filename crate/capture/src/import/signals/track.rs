//! The first edges of one channel, on their own, so that a busy channel cannot crowd out a quiet one.

use super::channel::Channel;
use segscope::time::{NEVER, Time};

/// Channels among which a bus can be looked for.
pub trait Signals {
    fn channels(&self) -> &[Channel];
    fn edge_counts(&self) -> Vec<u32>;
    /// Up to `window` edges of each wanted channel. None may be wanted twice.
    fn tracks(&self, wanted: &[usize], window: usize) -> Vec<Track>;
}

#[derive(Default)]
pub struct Track {
    first: bool,
    pub times: Vec<Time>,
    /// The time of the first edge that was left off.
    cut: Option<Time>,
}

impl Track {
    pub fn new(first: bool) -> Self {
        Self { first, ..Self::default() }
    }

    /// Returns false once it is full.
    pub fn add(&mut self, time: Time, window: usize) -> bool {
        if self.times.len() < window {
            self.times.push(time);
        } else {
            self.cut.get_or_insert(time);
        }
        self.cut.is_none()
    }

    /// Nothing is known from this time on.
    pub fn horizon(&self) -> Time {
        self.cut.unwrap_or(NEVER)
    }

    pub fn edges_by(&self, time: Time) -> usize {
        self.times.partition_point(|&edge| edge <= time)
    }

    pub fn level_after(&self, edges: usize) -> bool {
        self.first ^ (edges % 2 == 1)
    }

    pub fn level_at(&self, time: Time) -> bool {
        self.level_after(self.edges_by(time))
    }

    pub fn is_high_around(&self, time: Time) -> bool {
        let edges = self.edges_by(time);
        self.level_after(edges) && self.times[..edges].last() != Some(&time)
    }

    pub fn rises_by(&self, time: Time) -> usize {
        (self.edges_by(time) + usize::from(!self.first)) / 2
    }

    /// The time of a rising edge, counted from 0.
    pub fn rise(&self, index: usize) -> Time {
        self.times[2 * index + usize::from(self.first)]
    }

    /// From each rising edge to the next.
    pub fn periods(&self) -> Vec<Time> {
        (1..self.rises_by(NEVER)).map(|index| self.rise(index) - self.rise(index - 1)).collect()
    }

    /// Whether the eight rises from this one on come at one pace, as a byte's do even when it is sent by software.
    pub fn is_steady_from(&self, first_rise: usize) -> bool {
        let periods = || (first_rise..first_rise + 7).map(|rise| self.rise(rise + 1) - self.rise(rise));
        periods().max().unwrap_or(0) / 5 <= periods().min().unwrap_or(0) / 2
    }

    /// Whether its first edges keep clear of `clock`'s rises. The bits of registers all change at once.
    pub fn is_set_up_for(&self, clock: &Self) -> bool {
        let first = &self.times[..self.times.len().min(64)];
        16 * first.iter().filter(|&&time| clock.level_at(time) && !clock.is_high_around(time)).count() <= first.len()
    }

    /// The eight bits that `clock` takes from this channel from one of its rises on, the first as the highest.
    pub fn byte_at(&self, clock: &Self, first_rise: usize) -> u8 {
        let mut edges = self.edges_by(clock.rise(first_rise));
        (first_rise..first_rise + 8).fold(0, |byte, rise| {
            let time = clock.rise(rise);
            // Data seldom has two edges between two rises, and fewer need no search.
            edges = match self.times[edges..] {
                [_, second, ..] if second <= time => self.edges_by(time),
                [first, ..] if first <= time => edges + 1,
                _ => edges,
            };
            byte << 1 | u8::from(self.level_after(edges))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_byte_is_the_levels_at_its_rises_however_many_edges_lie_between() {
        let clock = Track { times: (1..=18).map(|edge| 2 * edge).collect(), ..Track::new(false) };
        for pattern in (0..1u64 << 36).step_by(99_999_989) {
            let data = Track { times: (0..36).filter(|time| pattern >> time & 1 == 1).collect(), ..Track::new(true) };
            let levels = (1..9).fold(0, |byte, rise| byte << 1 | u8::from(data.level_at(clock.rise(rise))));
            assert_eq!(data.byte_at(&clock, 1), levels);
        }
    }
}
