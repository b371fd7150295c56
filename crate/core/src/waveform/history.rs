//! The record of every change, with the oldest dropped past a cap.

use super::track::{Toggles, Track};
use crate::chip::ChipState;
use crate::chip::ram::{Cell, Ram};
use crate::part::{Line, Reg};
use crate::time::Time;

const MAX_CHIP_STATES: usize = 1 << 14;
const MAX_CELL_CHANGES: usize = 1 << 13;
const MAX_LINE_EDGES: usize = 1 << 20;

#[derive(Clone)]
pub struct History {
    pub chip: Track<ChipState>,
    pub cells: Vec<Track<Cell>>,
    /// By `Line`. `Reply` holds only what is shifted out while SCE is high.
    lines: [Toggles; 4],
    /// Their present levels, a byte for each.
    levels: u32,
}

#[inline(always)]
fn as_word([a, b, c, d]: [bool; 4]) -> u32 {
    u32::from_le_bytes([a.into(), b.into(), c.into(), d.into()])
}

/// The address counter moves with every nibble and shows on no pin, so it is left out of the record.
fn without_address(chip: &ChipState) -> ChipState {
    let mut copy = *chip;
    copy.registers[Reg::Address] = 0;
    copy
}

impl History {
    pub fn new(chip: &ChipState, ram: &Ram, lines: [bool; 4]) -> Self {
        Self {
            chip: Track::new(0, without_address(chip), MAX_CHIP_STATES),
            cells: ram[..usize::from(chip.part.segments)]
                .iter()
                .map(|&cell| Track::new(0, cell, MAX_CELL_CHANGES))
                .collect(),
            lines: lines.map(|level| Toggles::new(level, MAX_LINE_EDGES)),
            levels: as_word(lines),
        }
    }

    pub fn set_chip(&mut self, time: Time, chip: &ChipState) {
        self.chip.set(time, without_address(chip));
    }

    /// The state as it was last recorded.
    pub fn last_chip(&self) -> &ChipState {
        self.chip.last()
    }

    /// A dummy address has no pin, and no record.
    #[inline]
    pub fn set_cell(&mut self, time: Time, address: u8, ram: &Ram) {
        if let Some(track) = self.cells.get_mut(usize::from(address)) {
            track.set(time, ram[usize::from(address)]);
        }
    }

    pub fn set_ram(&mut self, time: Time, ram: &Ram) {
        self.cells.iter_mut().zip(ram).for_each(|(track, cell)| track.set(time, *cell));
    }

    pub fn line(&self, line: Line) -> &Toggles {
        &self.lines[line as usize]
    }

    /// Every edge passes here, so the four levels are compared at once.
    #[inline(always)]
    pub fn set_lines(&mut self, time: Time, levels: [bool; 4]) {
        let levels = as_word(levels);
        let mut changed = levels ^ std::mem::replace(&mut self.levels, levels);
        while changed != 0 {
            self.lines[changed.trailing_zeros() as usize / 8].toggle(time);
            changed &= changed - 1;
        }
    }

    /// From when the record is whole.
    pub fn start(&self) -> Time {
        self.cells
            .iter()
            .map(Track::start)
            .chain(self.lines.iter().map(Toggles::start))
            .fold(self.chip.start(), Time::max)
    }

    /// When anything that reaches the glass last changed.
    pub fn last_drive_change(&self) -> Time {
        self.cells.iter().map(Track::last_change).fold(self.chip.last_change(), Time::max)
    }
}
