//! Plays recorded traffic into the run. The caller checks first that there is time left for it.

use super::Simulator;
use crate::bus::{Burst, Controller, Port, Stopwatch};
use crate::diagnostic::{Code, Origin, Traffic};
use crate::log::Outcome;
use crate::part::{Line, Pin};
use crate::time::{NEVER, Time};

/// One sample of a recording. What was not recorded is `None`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Levels {
    pub clock: bool,
    pub data: bool,
    pub enable: bool,
    pub reply: Option<bool>,
    pub inhibit_pin: Option<bool>,
}

#[doc(hidden)]
impl Simulator {
    /// Takes the first sample as it is, not as edges. Later edges are up to `resolution` late.
    pub fn begin_recording(&mut self, first: Levels, resolution: Time) {
        self.port = Port::at_levels(self.part(), [first.clock, first.data, first.enable], resolution);
        (self.sender.traffic, self.sender.i2c) = (Traffic::Recording, None);
        self.excerpt.is_sampled = true;
        self.chip.forget_transfer();
        self.log.forget_open();
        self.history.set_lines(self.now, self.port.levels());
        self.play_sample(self.now, |pin| match pin {
            Pin::Bus(Line::Reply) => first.reply,
            Pin::Inhibit => first.inhibit_pin,
            _ => None,
        });
    }

    /// `change_of` gives the new level of a pin that changed. Edges in one sample are put in the order that a working
    /// bus has them in.
    #[inline]
    pub fn play_sample(&mut self, time: Time, change_of: impl Fn(Pin) -> Option<bool>) {
        self.run_to(time);
        let clock = change_of(Pin::Bus(Line::Clock));
        if clock == Some(false) {
            self.set_line(Line::Clock, false);
        }
        if let Some(high) = change_of(Pin::Bus(Line::Data)) {
            self.set_line(Line::Data, high);
        }
        if clock == Some(true) {
            self.set_line(Line::Clock, true);
        }
        for pin in [Pin::Bus(Line::Enable), Pin::Bus(Line::Reply), Pin::Inhibit] {
            if let Some(high) = change_of(pin) {
                self.drive_pin(pin, high);
            }
        }
    }

    pub fn end_recording(&mut self, time: Time) {
        self.run_to(time.max(self.now));
        self.port.end_recording();
        (self.sender.traffic, self.port.stopwatch) = (Traffic::User, Stopwatch::new(self.chip.part(), 0));
    }

    /// Sends decoded bytes from `start`, faster than usual if that is what it takes to end by `deadline`.
    /// Their edges are made up, so their timing is not checked.
    pub fn play_burst(&mut self, burst: &Burst, start: Time, deadline: Time, line: Option<u32>) {
        const SHORTEST_PERIOD: Time = 1_000;
        self.run_to(start.max(self.now));
        let fitting = deadline.saturating_sub(self.now) / Burst::periods(burst.bytes.len() + 1);
        (self.sender.line, self.port.stopwatch) = (line, Stopwatch::new(self.chip.part(), NEVER));
        burst.send(self.chip.part(), self.sender.controller.period.min(fitting.max(SHORTEST_PERIOD)), self);
        (self.sender.line, self.port.stopwatch) = (None, Stopwatch::new(self.chip.part(), 0));
    }

    /// Sends pasted bytes as the controller would, with its timing checked.
    pub fn play_typed(&mut self, burst: &Burst, pause: Time, controller: Controller, line: Option<u32>) {
        self.run_to(self.now + pause);
        let own = std::mem::replace(&mut self.sender.controller, controller);
        self.sender.line = line;
        self.send(burst);
        (self.sender.line, self.sender.controller) = (None, own);
    }

    /// The export says that nothing acknowledged the last transfer's address.
    pub fn report_refusal(&mut self) {
        if let Some((index, record)) =
            self.log.all().next_back().filter(|(_, record)| record.deed.outcome() == Outcome::Write)
        {
            self.watch.note_missing_acknowledge(Origin {
                time: record.transfer.start,
                transfer: Some(index),
                byte: None,
                line: record.line,
            });
        }
    }

    /// The controller's buffer had no room for the rest of the open transfer.
    pub fn report_dropped_bytes(&mut self, room: u32, dropped: u32) {
        let origin = self.transfer_origin();
        self.watch.note_dropped_bytes(room, dropped, origin);
    }

    /// Lists a finding that only a reader of captures or the firmware runner can see.
    pub fn report(&mut self, code: &Code, message: &str, fix: &str) {
        let origin = self.origin();
        self.watch.note_report(code, message, fix, origin);
    }

    /// Takes back a finding that `report` listed.
    pub fn withdraw(&mut self, code: &Code, message: &str) {
        self.watch.withdraw(code, message);
    }

    /// Another device has this 7-bit address, so traffic for it is no mistake.
    pub fn add_neighbour(&mut self, address: u8) {
        self.watch.add_neighbour(address);
    }
}
