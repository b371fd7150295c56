//! The bus's edges, for the mistakes that its bytes do not show.

use super::{Case, Sent};
use crate::bus::{Burst, BusEvent, Port};
use crate::part::Line;
use crate::time::{NEVER, Time};

pub const LINES: [Line; 3] = [Line::Clock, Line::Data, Line::Enable];

/// A moment at which a line changes, and the levels of `LINES` after it.
pub type Sample = (Time, [bool; 3]);

impl Case<'_> {
    /// The first is the levels at the start of the record.
    pub(super) fn samples(&self) -> impl Iterator<Item = Sample> {
        let mut next = LINES.iter().fold(0, |start, &line| self.history.line(line).start().max(start));
        let step = move || {
            let time = Some(next).filter(|&time| time != NEVER)?;
            let lines = LINES.map(|line| self.history.line(line).at(time));
            next = lines.iter().fold(NEVER, |first, (_, until)| first.min(*until));
            Some((time, lines.map(|(level, _)| level)))
        };
        std::iter::from_fn(step).take(self.max_edges)
    }

    /// A transfer that takes the place, and the line, of the logged one that it overlaps.
    pub(super) fn found_at(&self, time: Time, end: Time, burst: Burst) -> Sent {
        let later = &self.sent[self.sent.partition_point(|sent| sent.end < time)..];
        let logged = later.first().filter(|sent| sent.time <= end);
        let (index, line) = logged.map_or((None, None), |sent| (sent.index, sent.line));
        Sent { index, time, end, line, burst, was_taken: false, blamed_byte: Some(0) }
    }

    /// The transfers that the chip would see if `rewire` stood between the bus and its pins.
    pub(super) fn decoded(&self, rewire: &dyn Fn([bool; 3]) -> [bool; 3]) -> Vec<Sent> {
        let mut samples = self.samples().map(|(time, levels)| (time, rewire(levels)));
        let Some((_, first)) = samples.next() else { return Vec::new() };
        let (mut port, mut sent) = (Port::at_levels(self.part, first, 0), Vec::new());
        for (time, [clock, data, enable]) in samples {
            // Edges of one moment go in the order that a working bus has them in.
            let held_clock = clock && port.levels()[0];
            let steps = [(Line::Clock, held_clock), (Line::Data, data), (Line::Clock, clock), (Line::Enable, enable)];
            for &(line, high) in &steps[..usize::from(self.part.traits().wires) + 1] {
                let event = port.set_line(time, line, high);
                if matches!(event, Some(BusEvent::Start | BusEvent::Stop | BusEvent::Deselect { .. })) {
                    let transfer = port.end_transfer(time).filter(|transfer| transfer.bits > 0);
                    sent.extend(transfer.map(|it| self.found_at(it.start, it.end, it.to_burst(self.part))));
                }
                if event == Some(BusEvent::Start) {
                    port.begin_transfer(time);
                }
            }
        }
        sent
    }
}
