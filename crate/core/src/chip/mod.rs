//! The chip: its registers, RAM, latches, command state and key scan. It takes bus events and changes of its board,
//! and says what it did. It knows nothing of logs, findings or who sent the bytes.

mod effect;
pub mod key_scan;
pub mod multiplexer;
pub mod pwm;
pub mod ram;
mod state;
pub mod three_wire;
pub mod two_wire;

pub use effect::{Effect, Executed, PowerChange};
pub use state::{Board, ChipState, Role};

use crate::bus::BusEvent;
use crate::part::{Family, Layout, Part};
use crate::time::{NEVER, Time};
use key_scan::KeyScan;
use ram::{Cell, Noise, Ram};
use std::sync::Arc;

/// What takes the bytes, and how far it has got.
#[derive(Clone)]
enum Protocol {
    TwoWire(two_wire::Commands),
    ThreeWire(three_wire::Frames),
}

#[derive(Clone)]
pub struct Chip {
    state: ChipState,
    ram: Ram,
    protocol: Protocol,
    next_event: Time,
    noise: Noise,
    randomizes_ram: bool,
    /// The RAM as the last power-on left it.
    initial_ram: Ram,
    /// `None` for the power-on that came before the run.
    on_since: Option<Time>,
    /// When the supply failed, and the lowest that it has been since.
    outage: Option<(Time, f64)>,
}

impl Chip {
    /// A 3-wire part needs its `layout`.
    pub fn new(part: &'static Part, board: Board, layout: Option<Layout>, noise: Noise, randomizes_ram: bool) -> Self {
        let protocol = match (part.family, layout) {
            (_, Some(layout)) => Protocol::ThreeWire(three_wire::Frames::new(Arc::new(layout))),
            (Family::TwoWire(facts), None) => Protocol::TwoWire(two_wire::Commands::new(facts)),
            (Family::ThreeWire(_), None) => unreachable!("a 3-wire part always has a layout"),
        };
        let (ram, initial_ram) = (ram::BLANK, ram::BLANK);
        let state = ChipState::new(part, board);
        let mut chip = Self {
            state,
            ram,
            protocol,
            next_event: NEVER,
            noise,
            randomizes_ram,
            initial_ram,
            on_since: None,
            outage: None,
        };
        chip.lose_ram();
        chip
    }

    pub fn part(&self) -> &'static Part {
        self.state.part
    }

    pub fn state(&self) -> &ChipState {
        &self.state
    }

    pub fn ram(&self) -> &Ram {
        &self.ram
    }

    pub fn frames(&self) -> Option<&three_wire::Frames> {
        if let Protocol::ThreeWire(frames) = &self.protocol { Some(frames) } else { None }
    }

    pub fn layout(&self) -> Option<&Layout> {
        self.frames().map(three_wire::Frames::layout)
    }

    pub fn on_since(&self) -> Option<Time> {
        self.on_since
    }

    /// When the chip next changes by itself. Call `update` then.
    #[inline]
    pub fn next_event(&self) -> Time {
        self.next_event
    }

    pub fn update(&mut self, now: Time) {
        self.state.update(now);
        self.next_event = self.state.next_event();
    }

    /// `transfer` is what has come of the transfer that the event belongs to.
    #[inline]
    pub fn take(&mut self, event: BusEvent, transfer: &[u8], now: Time) -> Effect {
        let is_older_than_power = matches!(event, BusEvent::Select { begun, .. } if Some(begun) < self.on_since);
        if !self.state.is_powered() || is_older_than_power {
            return Effect::Unpowered;
        }
        let effect = match &mut self.protocol {
            Protocol::TwoWire(commands) => commands.take(event, &mut self.state, &mut self.ram),
            Protocol::ThreeWire(frames) => {
                frames.take(event, transfer, &mut self.state, &mut self.ram, &self.initial_ram)
            }
        };
        if effect.changes_state() {
            self.update(now);
        }
        effect
    }

    pub fn set_board(&mut self, board: Board, now: Time) -> PowerChange {
        let was_powered = self.state.is_powered();
        self.state.board = board;
        let change = match (was_powered, self.state.is_powered()) {
            (true, false) => self.lose_power(now),
            (false, true) => self.gain_power(now),
            _ => PowerChange::Nothing,
        };
        if let Some((_, lowest)) = &mut self.outage {
            *lowest = lowest.min(board.vdd);
        }
        self.update(now);
        change
    }

    /// The chip ignores the rest of the transfer that is on the bus.
    pub fn forget_transfer(&mut self) {
        match &mut self.protocol {
            Protocol::TwoWire(commands) => commands.forget_transfer(),
            Protocol::ThreeWire(frames) => frames.forget_transfer(),
        }
    }

    fn lose_ram(&mut self) {
        if self.randomizes_ram {
            self.initial_ram = ram::BLANK.map(|cell| Cell { bits: self.noise.byte() & 0xf, ..cell });
        }
        self.ram = self.initial_ram;
    }

    fn lose_power(&mut self, now: Time) -> PowerChange {
        self.outage = Some((now, self.state.board.vdd));
        (self.state.registers, self.state.key_scan) = (self.part().reset_registers(), KeyScan::Idle);
        self.state.presses = Default::default();
        self.state.is_in_reset = ChipState::starts_in_reset(self.part());
        self.forget_transfer();
        if let Protocol::ThreeWire(frames) = &mut self.protocol {
            frames.forget_frames();
        }
        self.lose_ram();
        PowerChange::Lost
    }

    /// Assumed: with the power-on reset enabled, the registers start at their reset values.
    fn gain_power(&mut self, now: Time) -> PowerChange {
        self.on_since = Some(now);
        let is_unreset = self.state.board.test_pin;
        for field in self.part().fields().filter(|_| is_unreset) {
            self.state.registers[field.reg] = (u16::from(self.noise.byte()) % (u16::from(field.last_code()) + 1)) as u8;
        }
        PowerChange::Gained { outage: self.outage.take().map(|(since, lowest)| (now - since, lowest)), is_unreset }
    }
}
