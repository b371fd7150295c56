//! Every pin at any time: the record up to now, and after it what happens if nothing is touched.

use super::track::Track;
use super::{HalfBias, History, Wave};
use crate::chip::ChipState;
use crate::chip::ram::Cell;
use crate::part::{Line, Part, Pin};
use crate::time::{NEVER, Time};

pub struct Timeline<'a> {
    pub part: &'static Part,
    pub history: &'a History,
    forecast: Option<Track<ChipState>>,
    half_bias: HalfBias,
}

impl<'a> Timeline<'a> {
    pub fn new(history: &'a History, present: &ChipState, half_bias: HalfBias) -> Self {
        let (mut chip, mut forecast) = (*present, None::<Track<ChipState>>);
        // Left alone, every sequence comes to rest within a few dozen events.
        while let Some(time) = Some(chip.next_event()).filter(|&time| time != NEVER) {
            chip.update(time);
            forecast.get_or_insert_with(|| Track::new(time, chip, usize::MAX)).set(time, chip);
        }
        Self { part: present.part, history, forecast, half_bias }
    }

    /// The chip's state at `time`, and when that ends.
    pub fn chip(&self, time: Time) -> (&ChipState, Time) {
        match &self.forecast {
            Some(forecast) if time >= forecast.start() => forecast.at(time),
            forecast => {
                let (chip, until) = self.history.chip.at(time);
                (chip, until.min(forecast.as_ref().map_or(NEVER, Track::start)))
            }
        }
    }

    pub fn cell(&self, seg: u8, time: Time) -> (&Cell, Time) {
        self.history.cells[usize::from(seg)].at(time)
    }

    /// A bus line's logic level at `time`, and a time until which it holds.
    pub fn level(&self, line: Line, time: Time) -> (bool, Time) {
        let (level, until) = self.history.line(line).at(time);
        if line != Line::Reply {
            return (level, until);
        }
        let (selected, until_select) = self.level(Line::Enable, time);
        let (chip, until_chip) = self.chip(time);
        (if selected { level } else { chip.key_scan.report().is_none() }, until.min(until_select).min(until_chip))
    }

    /// The wave on a pin at `time`, and a time until which it holds.
    pub fn wave(&self, pin: Pin, time: Time) -> (Wave, Time) {
        let (chip, until_chip) = self.chip(time);
        let board = &chip.board;
        let (wave, until) = match pin {
            Pin::Segment(seg) => {
                let (cell, until_cell) = self.cell(seg, time);
                let (wave, until) = chip.segment_wave(seg, cell.bits, self.half_bias, time);
                (wave, until.min(until_cell))
            }
            Pin::Bus(line) => {
                let (high, until) = self.level(line, time);
                (Wave::logic(high, board.high_volts(pin)), until)
            }
            Pin::Common(com) => (chip.common_wave(com), NEVER),
            Pin::Key(index) => (chip.key_pin_wave(index), NEVER),
            Pin::Inhibit => (Wave::logic(!board.inhibited, board.vdd), NEVER),
            Pin::Test => (Wave::logic(board.test_pin, board.vdd), NEVER),
            Pin::ClockIn => (chip.external_clock_wave(), NEVER),
            Pin::Vdd => (Wave::Steady(board.vdd), NEVER),
            Pin::Vlcd => (Wave::Steady(board.vlcd), NEVER),
            Pin::Ground => (Wave::Steady(0.0), NEVER),
        };
        (wave, until.min(until_chip))
    }

    /// From when the pin's record is whole.
    pub fn start(&self, pin: Pin) -> Time {
        self.history.chip.start().max(match pin {
            Pin::Segment(seg) => self.history.cells[usize::from(seg)].start(),
            Pin::Bus(line) => self.history.line(line).start(),
            _ => 0,
        })
    }
}
