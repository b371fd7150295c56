//! The one way in: every edge, whoever makes it, goes through `set_line`, and each effect to all who read it.

use super::Simulator;
use crate::bus::{BusEvent, Wires};
use crate::chip::Effect;
use crate::diagnostic::Origin;
use crate::part::Line;
use crate::time::Time;

impl Wires for Simulator {
    fn level(&self, line: Line) -> bool {
        let levels = self.port.levels();
        let is_asking =
            line == Line::Reply && !levels[Line::Enable as usize] && self.chip.state().key_scan.report().is_some();
        levels[line as usize] && !is_asking
    }

    fn drive(&mut self, delay: Time, line: Line, high: bool) {
        self.run_to(self.now + delay);
        self.set_line(line, high);
    }
}

impl Simulator {
    /// Inlined where the line and its level are known, this sheds most of its branches.
    #[inline(always)]
    pub(super) fn set_line(&mut self, line: Line, high: bool) {
        if let Some(event) = self.port.set_line(self.now, line, high) {
            self.on_event(event);
        }
        self.history.set_lines(self.now, self.port.levels());
    }

    #[inline(never)]
    fn on_event(&mut self, event: BusEvent) {
        if matches!(event, BusEvent::Start | BusEvent::Stop) {
            self.end_transfer(Effect::Nothing);
        }
        let bytes = self.port.open_transfer().map_or(&[][..], |transfer| &transfer.bytes);
        let effect = self.chip.take(event, bytes, self.now);
        // SDO stays high during the reset. Assumed: any other read that was not asked for gives zeros.
        let reply = match effect {
            Effect::Replying(_) if self.chip.state().is_in_reset => Some(u64::MAX),
            Effect::Replying(report) => self.part().key_scan().map(|facts| report.unwrap_or_default().to_bits(facts)),
            _ => None,
        };
        self.port.answer(effect.acknowledges(), reply);
        if event != BusEvent::Stop {
            self.log.note(effect);
        }
        match effect {
            Effect::Stored { address, .. } => self.history.set_cell(self.now, address, self.chip.ram()),
            Effect::Latched { .. } => self.history.set_ram(self.now, self.chip.ram()),
            _ => {}
        }
        let origin = self.transfer_origin();
        if let Some(transfer) = self.port.open_transfer() {
            self.watch.note_effect(event, effect, transfer, self.history.last_chip(), &self.chip, origin);
        }
        if effect.changes_state() {
            self.record_state();
        }
        match event {
            BusEvent::Start => self.port.begin_transfer(self.now),
            BusEvent::Deselect { .. } => self.end_transfer(effect),
            _ => {}
        }
    }

    #[inline(never)]
    fn end_transfer(&mut self, last_effect: Effect) {
        let Some(transfer) = self.port.end_transfer(self.now) else { return };
        let origin = Origin { time: transfer.start, ..self.transfer_origin() };
        let record = self.log.close(transfer, self.sender.line, self.sender.controller, last_effect);
        if record.transfer.bits > 0 {
            self.watch.note_transfer(
                &record,
                last_effect,
                self.sender.traffic,
                &self.chip,
                &mut self.port.stopwatch,
                origin,
            );
            self.excerpt.offer(self.chip.part(), self.log.indexes().end, &record, self.watch.finding_count());
            self.log.push(record);
        }
    }
}
