//! One value over time, with the oldest changes dropped past a cap.

use crate::time::{NEVER, Time};
use std::collections::VecDeque;

/// The index of the first change after `time`, and its time. Before the record starts, the oldest value stands in.
fn next_change(times: &VecDeque<Time>, time: Time) -> (usize, Time) {
    let is_past_the_end = times.back().is_some_and(|&last| time >= last);
    let next = if is_past_the_end { times.len() } else { times.partition_point(|&change| change <= time).max(1) };
    (next, times.get(next).copied().unwrap_or(NEVER))
}

/// A value of any kind. It is never empty.
#[derive(Clone)]
pub struct Track<T> {
    // Two queues, since a queue of pairs would pad a small value to eight bytes.
    times: VecDeque<Time>,
    values: VecDeque<T>,
    cap: usize,
}

impl<T: PartialEq> Track<T> {
    pub fn new(time: Time, value: T, cap: usize) -> Self {
        Self { times: VecDeque::from([time]), values: VecDeque::from([value]), cap }
    }

    pub fn set(&mut self, time: Time, value: T) {
        if self.values.back() == Some(&value) {
            return;
        }
        if self.times.back() == Some(&time) {
            self.times.pop_back();
            self.values.pop_back();
            if self.values.back() == Some(&value) {
                return;
            }
        } else if self.times.len() == self.cap {
            self.times.pop_front();
            self.values.pop_front();
        }
        self.times.push_back(time);
        self.values.push_back(value);
    }

    /// The value at `time`, and when it next changes.
    pub fn at(&self, time: Time) -> (&T, Time) {
        let (next, until) = next_change(&self.times, time);
        (&self.values[next - 1], until)
    }

    pub fn start(&self) -> Time {
        self.times[0]
    }

    pub fn last(&self) -> &T {
        &self.values[self.values.len() - 1]
    }

    pub fn last_change(&self) -> Time {
        self.times[self.times.len() - 1]
    }

    pub fn changes(&self) -> impl Iterator<Item = (Time, &T)> {
        self.times.iter().copied().zip(&self.values)
    }
}

const LARGE_QUEUE: usize = 1 << 16;

/// A logic level. The levels alternate, so only the times are kept.
#[derive(Clone)]
pub struct Toggles {
    times: VecDeque<Time>,
    /// The last of `times`, which every edge is compared with.
    latest: Time,
    level: bool,
    cap: usize,
}

impl Toggles {
    pub fn new(level: bool, cap: usize) -> Self {
        Self { times: VecDeque::from([0]), latest: 0, level, cap }
    }

    #[inline]
    pub fn toggle(&mut self, time: Time) {
        self.level = !self.level;
        if self.latest == time {
            return self.undo();
        }
        self.latest = time;
        if self.times.len() == self.cap {
            self.times.pop_front();
        } else if self.times.len() == LARGE_QUEUE {
            self.reserve_all();
        }
        self.times.push_back(time);
    }

    /// Takes back a change of the same moment, or else corrects the first level.
    #[cold]
    fn undo(&mut self) {
        self.times.truncate((self.times.len() - 1).max(1));
        self.latest = self.times[self.times.len() - 1];
    }

    /// Wasm memory never shrinks, so doubling on the way to the cap would leave as much again behind.
    #[cold]
    fn reserve_all(&mut self) {
        self.times.reserve_exact(self.cap - self.times.len());
    }

    /// The level at `time`, and when it next changes.
    pub fn at(&self, time: Time) -> (bool, Time) {
        let (next, until) = next_change(&self.times, time);
        (self.level ^ ((self.times.len() - next) % 2 == 1), until)
    }

    pub fn start(&self) -> Time {
        self.times[0]
    }

    /// The start, then each edge.
    pub fn times(&self) -> impl Iterator<Item = Time> {
        self.times.iter().copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn toggles_undo_a_glitch_and_drop_their_oldest_edges() {
        let mut line = Toggles::new(false, 4);
        [0, 10, 20, 20, 30].into_iter().for_each(|time| line.toggle(time));
        assert_eq!([0, 10, 20, 30].map(|time| line.at(time)), [(true, 10), (false, 30), (false, 30), (true, NEVER)]);

        (4..=8).for_each(|step| line.toggle(10 * step));
        assert_eq!(line.times().collect::<Vec<_>>(), [50, 60, 70, 80]);
        assert_eq!([0, 55, 65, 99].map(|time| line.at(time)), [(true, 60), (true, 60), (false, 70), (false, NEVER)]);
    }
}
