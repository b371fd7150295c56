//! The one way in: every edge, whoever makes it, goes through `set_line`.

use super::{Simulator, three_wire, two_wire};
use crate::bus::{Burst, Transfer, Wires};
use crate::log::{LogEntry, Outcome, Record};
use crate::part::{BitOrder, Family, Line, Part};
use crate::time::Time;
use crate::{Result, error};

#[derive(Clone)]
pub enum Port {
    TwoWire(two_wire::Port),
    ThreeWire(three_wire::Port),
}

impl Port {
    pub fn idle(part: &Part) -> Self {
        let is_two_wire = part.two_wire().is_some();
        Self::at_levels(part, [is_two_wire, is_two_wire, false])
    }

    /// A port that finds SCL, the data line and SCE at these levels, with no transfer under way.
    pub fn at_levels(part: &Part, [clock, data, enable]: [bool; 3]) -> Self {
        match part.family {
            Family::TwoWire(facts) => Self::TwoWire(two_wire::Port::new(facts, clock, data)),
            Family::ThreeWire(facts) => Self::ThreeWire(three_wire::Port::new(facts, clock, data, enable)),
        }
    }

    /// By `Line`.
    pub fn levels(&self) -> [bool; 4] {
        match self {
            Self::TwoWire(port) => [port.decoder.clock(), port.decoder.wire(), false, true],
            Self::ThreeWire(port) => {
                let [clock, data, enable] = port.decoder.levels();
                [clock, data, enable, port.decoder.reply_level()]
            }
        }
    }

    pub fn open_transfer(&self) -> Option<&Transfer> {
        match self {
            Self::TwoWire(port) => port.decoder.transfer(),
            Self::ThreeWire(port) => port.decoder.transfer(),
        }
    }
}

impl Wires for Simulator {
    fn level(&self, line: Line) -> bool {
        self.port.levels()[line as usize]
    }

    fn drive(&mut self, delay: Time, line: Line, high: bool) {
        self.run_to(self.now + delay);
        self.set_line(line, high);
    }
}

impl Simulator {
    /// One transfer as on the wire, from the address byte or device code on. It takes its time on the bus.
    pub fn write(&mut self, bytes: &[u8], bit_order: Option<BitOrder>) -> Result<LogEntry> {
        let burst = Burst { order: bit_order, ..bytes.to_vec().into() };
        burst.check()?;
        self.check_time_left(self.bus_time(bytes.len()))?;
        self.send(&burst);
        let last = self.log.all().next_back().map(|(index, record)| record.entry(self.chip.part, index));
        last.ok_or_else(|| error!("the transfer did not reach the log"))
    }

    /// An upper bound on how long it takes to send this many bytes.
    #[doc(hidden)]
    pub fn bus_time(&self, bytes: usize) -> u128 {
        self.controller.time_for(bytes)
    }

    pub(crate) fn send(&mut self, burst: &Burst) {
        let origin = self.transfer_origin();
        self.watch.check_buffer(self.chip.part, self.controller.buffer, burst.bytes.len(), origin);
        burst.send(self.chip.part, self.controller.period, self);
    }

    #[inline]
    pub(super) fn set_line(&mut self, line: Line, high: bool) {
        let (now, stopwatch) = (self.now, &mut self.stopwatch);
        match &mut self.port {
            Port::TwoWire(port) => {
                let decoder = &mut port.decoder;
                let event = if line == Line::Clock {
                    decoder.set_clock(now, high, stopwatch)
                } else {
                    decoder.set_data(now, high, stopwatch)
                };
                if let Some(event) = event {
                    self.on_two_wire(event);
                }
            }
            Port::ThreeWire(port) => match line {
                Line::Clock => port.decoder.set_clock(now, high, stopwatch),
                Line::Data => port.decoder.set_data(now, high, stopwatch),
                Line::Reply => port.decoder.recorded_reply = Some(high),
                Line::Enable => {
                    if let Some(event) = port.decoder.set_enable(now, high, stopwatch) {
                        self.on_three_wire(event);
                    }
                }
            },
        }
        self.record_lines();
    }

    #[inline]
    pub(super) fn record_lines(&mut self) {
        let [clock, data, enable, reply] = self.port.levels();
        self.history.set_line(self.now, Line::Clock, clock);
        self.history.set_line(self.now, Line::Data, data);
        if matches!(self.port, Port::ThreeWire(_)) {
            self.history.set_line(self.now, Line::Enable, enable);
            self.history.set_line(self.now, Line::Reply, reply);
        }
    }

    /// The chip lets go of the bus and ignores the rest of the transfer.
    pub(super) fn abandon_transfer(&mut self) {
        match &mut self.port {
            Port::TwoWire(port) => port.abandon(),
            Port::ThreeWire(port) => port.abandon(),
        }
        self.record_lines();
    }

    /// What every finished transfer goes through, on either bus.
    pub(super) fn file(&mut self, record: Record) {
        let (part, transfer) = (self.chip.part, &record.transfer);
        if transfer.bits == 0 {
            return;
        }
        let origin = crate::diagnostic::Origin { time: transfer.start, ..self.transfer_origin() };
        let is_ours = transfer.first_byte().is_some_and(|byte| part.answers_to(byte));
        self.watch.was_addressed |= is_ours;
        if !self.chip.is_powered() || (is_ours && record.context.outcome() == Outcome::Ignored) {
            self.watch.note_unpowered(origin);
        } else if is_ours {
            self.watch.check_timing(part, &mut self.stopwatch, transfer, origin);
        } else {
            self.watch.check_stranger(part, transfer, origin);
        }
        self.log.push(record);
    }
}
