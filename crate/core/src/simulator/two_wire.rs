//! Carries the events of the 2-wire bus into the chip.

use super::{Sender, Simulator, wires};
use crate::bus::{Transfer, TwoWireDecoder, TwoWireEvent};
use crate::chip::multiplexer::Multiplexer;
use crate::chip::ram::{self, Cell, Ram};
use crate::chip::two_wire::{Expecting, execute, flip_nibble, take_address};
use crate::diagnostic::Origin;
use crate::log::{Context, DataRun, Outcome, Record};
use crate::part::{Registers, TwoWire};

#[derive(Clone)]
pub struct Port {
    pub decoder: TwoWireDecoder,
    facts: &'static TwoWire,
    expecting: Expecting,
    data: Option<DataRun>,
    /// The registers as the chip's address found them; `None` if the transfer is not for it.
    registers_before: Option<Registers>,
    ram_before: Ram,
}

impl Port {
    pub fn new(facts: &'static TwoWire, clock: bool, data: bool) -> Self {
        let decoder = TwoWireDecoder::new(clock, data);
        Self {
            decoder,
            facts,
            expecting: Expecting::Nothing,
            data: None,
            registers_before: None,
            ram_before: ram::BLANK,
        }
    }

    pub fn abandon(&mut self) {
        self.expecting = Expecting::Nothing;
        self.decoder.acknowledge(false);
    }
}

impl Simulator {
    #[inline(never)]
    pub(super) fn on_two_wire(&mut self, event: TwoWireEvent) {
        let origin = self.transfer_origin();
        let wires::Port::TwoWire(port) = &mut self.port else { return };
        let (part, facts) = (self.chip.part, port.facts);
        let origin =
            origin.at_byte(port.decoder.transfer().map_or(0, |transfer| transfer.bits.saturating_sub(1) as usize / 8));
        match (event, port.expecting) {
            (TwoWireEvent::Condition { is_start }, _) => self.on_condition(is_start),
            (TwoWireEvent::Byte(byte), Expecting::Address) => {
                let is_ours = byte == facts.address_byte && self.chip.is_powered();
                port.decoder.acknowledge(is_ours);
                port.expecting = if is_ours { Expecting::Command } else { Expecting::Nothing };
                (port.registers_before, port.ram_before) = (is_ours.then_some(self.chip.registers), self.ram);
            }
            (TwoWireEvent::Byte(byte), Expecting::Command) => {
                port.decoder.acknowledge(true);
                port.expecting = Expecting::after_command(byte);
                let before = self.chip.registers;
                let executed = execute(part, facts, &mut self.chip.registers, byte);
                if executed.is_reset {
                    // Assumed: a reset stops the outputs at once, with no frame of off data.
                    self.chip.multiplexer = Multiplexer::default();
                }
                self.watch.check_command(part, facts, byte, &executed, [&before, &self.chip.registers], origin);
                self.update_chip();
            }
            (event @ (TwoWireEvent::Nibble(bits) | TwoWireEvent::Byte(bits)), Expecting::Data) => {
                port.decoder.acknowledge(matches!(event, TwoWireEvent::Byte(_)));
                let address = take_address(part, &mut self.chip.registers);
                let run =
                    port.data.get_or_insert(DataRun { first_byte: origin.byte.unwrap_or(0), address, nibbles: 0 });
                run.nibbles = run.nibbles.saturating_add(1);
                self.watch.data = Some(origin.at_byte(run.first_byte as usize));
                self.set_cell(address, Cell { bits: flip_nibble(bits & 0xf), defined: 0xf });
            }
            _ => {}
        }
    }

    #[inline(never)]
    fn on_condition(&mut self, is_start: bool) {
        let wires::Port::TwoWire(port) = &mut self.port else { return };
        if let Some(transfer) = port.decoder.end_transfer(self.now) {
            self.finish_two_wire(transfer);
        }
        let wires::Port::TwoWire(port) = &mut self.port else { return };
        port.expecting = if is_start { Expecting::Address } else { Expecting::Nothing };
        if is_start {
            port.decoder.begin_transfer(self.now, &mut self.stopwatch);
        }
    }

    fn finish_two_wire(&mut self, transfer: Transfer) {
        let origin = Origin { time: transfer.start, ..self.transfer_origin() };
        let wires::Port::TwoWire(port) = &mut self.port else { return };
        let before = port.registers_before.take();
        let context =
            Context::new(&before.unwrap_or_default(), if before.is_some() { Outcome::Write } else { Outcome::Ignored });
        let record = Record {
            transfer,
            context,
            line: self.line,
            controller: self.controller,
            data: port.data.take(),
            reply: None,
        };
        if before.is_some() {
            if let Some(on_since) = self.power.on_since {
                self.watch.check_power_on_wait(
                    self.chip.part.power.wait,
                    record.transfer.start.saturating_sub(on_since),
                    origin,
                );
            }
            if self.sender != Sender::Driver {
                self.watch.check_data(self.chip.part, port.facts, &record, [&port.ram_before, &self.ram], origin);
            }
            if self.sender == Sender::Recording && !record.transfer.acknowledged_outside {
                self.watch.note_missing_acknowledge(origin);
            }
            self.watch.check_last_byte(&record, origin);
        }
        self.file(record);
    }
}
