//! The record of every change, with the oldest dropped past a cap.

use crate::chip::Chip;
use crate::chip::ram::{Cell, Ram};
use crate::part::{Line, Reg};
use crate::time::{NEVER, Time};
use std::collections::VecDeque;

const MAX_CHIP_STATES: usize = 1 << 14;
const MAX_CELL_CHANGES: usize = 1 << 13;
const MAX_LINE_EDGES: usize = 1 << 20;
const LARGE_TRACK: usize = 1 << 16;

/// A value over time. It is never empty.
#[derive(Clone)]
pub struct Track<T> {
    // Two queues, since a queue of pairs would pad each bus edge from 9 bytes to 16.
    times: VecDeque<Time>,
    values: VecDeque<T>,
    cap: usize,
}

impl<T: PartialEq> Track<T> {
    pub fn new(time: Time, value: T, cap: usize) -> Self {
        Self { times: VecDeque::from([time]), values: VecDeque::from([value]), cap }
    }

    pub fn set(&mut self, time: Time, value: T) {
        if self.values.back() != Some(&value) {
            self.change(time, value);
        }
    }

    /// `value` must differ from the last one.
    #[inline]
    fn change(&mut self, time: Time, value: T) {
        let is_unusual =
            self.times.back() == Some(&time) || self.times.len() == self.cap || self.times.len() == LARGE_TRACK;
        if !is_unusual || self.make_room(time, &value) {
            self.times.push_back(time);
            self.values.push_back(value);
        }
    }

    /// Returns false if the change only undoes one made at the same moment.
    #[cold]
    fn make_room(&mut self, time: Time, value: &T) -> bool {
        if self.times.back() == Some(&time) {
            self.times.pop_back();
            self.values.pop_back();
        } else if self.times.len() == self.cap {
            self.times.pop_front();
            self.values.pop_front();
        } else {
            // Wasm memory never shrinks, so doubling on the way to the cap would leave as much again behind.
            self.times.reserve_exact(self.cap.min(MAX_LINE_EDGES) - LARGE_TRACK);
        }
        self.values.back() != Some(value)
    }

    /// The value at `time`, and when it next changes. Before the record starts, the oldest value stands in.
    pub fn at(&self, time: Time) -> (&T, Time) {
        let next = if time >= self.last_change() {
            self.times.len()
        } else {
            self.times.partition_point(|&t| t <= time).max(1)
        };
        (&self.values[next - 1], self.times.get(next).copied().unwrap_or(NEVER))
    }

    pub fn start(&self) -> Time {
        self.times[0]
    }

    pub fn last_change(&self) -> Time {
        self.times[self.times.len() - 1]
    }

    pub fn changes(&self) -> impl Iterator<Item = (Time, &T)> {
        self.times.iter().copied().zip(&self.values)
    }
}

#[derive(Clone)]
pub struct History {
    pub chip: Track<Chip>,
    pub cells: Vec<Track<Cell>>,
    /// By `Line`. `Reply` holds only what is shifted out while SCE is high.
    lines: [Track<bool>; 4],
    /// The last of each line's levels, at hand because every edge asks for them all.
    levels: [bool; 4],
}

/// The address counter moves with every nibble and shows on no pin, so it is left out of the record.
fn without_address(chip: &Chip) -> Chip {
    let mut copy = *chip;
    copy.registers[Reg::Address] = 0;
    copy
}

impl History {
    pub fn new(chip: &Chip, ram: &Ram, lines: [bool; 4]) -> Self {
        Self {
            chip: Track::new(0, without_address(chip), MAX_CHIP_STATES),
            cells: ram[..usize::from(chip.part.segments)]
                .iter()
                .map(|&cell| Track::new(0, cell, MAX_CELL_CHANGES))
                .collect(),
            lines: lines.map(|level| Track::new(0, level, MAX_LINE_EDGES)),
            levels: lines,
        }
    }

    pub fn set_chip(&mut self, time: Time, chip: &Chip) {
        self.chip.set(time, without_address(chip));
    }

    pub fn line(&self, line: Line) -> &Track<bool> {
        &self.lines[line as usize]
    }

    #[inline]
    pub fn set_line(&mut self, time: Time, line: Line, high: bool) {
        if std::mem::replace(&mut self.levels[line as usize], high) != high {
            self.lines[line as usize].change(time, high);
        }
    }

    /// From when the record is whole.
    pub fn start(&self) -> Time {
        self.cells
            .iter()
            .map(Track::start)
            .chain(self.lines.iter().map(Track::start))
            .fold(self.chip.start(), Time::max)
    }

    /// When anything that reaches the glass last changed.
    pub fn last_drive_change(&self) -> Time {
        self.cells.iter().map(Track::last_change).fold(self.chip.last_change(), Time::max)
    }
}
