//! Plays edges into the simulator, a block at a time.

use super::Edges;
use super::wiring::Wiring;
use crate::import::{CaptureOptions, CaptureSummary};
use segscope::diagnostic::codes::WRONG_BUS;
use segscope::time::{NANOSECOND, Time};
use segscope::units::duration;
use segscope::{Result, Simulator};

/// About the shortest time that a datasheet asks for. Finer rounding hides no fault.
const SHORTEST_LIMIT: Time = 100 * NANOSECOND;

pub struct Recording {
    edges: Edges,
    wiring: Wiring,
    start: Time,
    transfers_before: u32,
}

impl Recording {
    /// `None`, with a finding that says why, if the channels are not this chip's bus.
    pub fn begin(
        mut edges: Edges,
        sim: &mut Simulator,
        options: &CaptureOptions,
        summary: &mut CaptureSummary,
    ) -> Result<Option<Self>> {
        sim.check_time_left(edges.duration.into())?;
        summary.timed = true;
        let Some(wiring) = Wiring::find(&mut edges, sim, options, summary)? else { return Ok(None) };
        let first = wiring.levels(edges.first);
        let is_idle = sim.part().bus().is_idle([first.clock, first.data, first.enable]);
        if !is_idle {
            let note = "The bus is not idle at the first sample. A transfer that was already under way is not decoded.";
            summary.notes.push(note.into());
        }
        let (start, transfers_before) = (sim.now(), sim.records().indexes().end);
        let rounded = edges.rounded_to();
        if let Some(step) = rounded.filter(|&step| step >= SHORTEST_LIMIT) {
            let message = format!(
                "The times are rounded to {}, which is too coarse to check the bus's timing. The rows were played in their order. Export the capture again, with all the digits of its times.",
                duration(step)
            );
            summary.assume(message, None);
        }
        sim.begin_recording(first, rounded.unwrap_or_else(|| edges.resolution()));
        Ok(Some(Self { edges, wiring, start, transfers_before }))
    }

    pub fn block_count(&self) -> usize {
        self.edges.block_count()
    }

    /// Apart from its caller, so that the engine has only this small loop to optimize.
    #[inline(never)]
    pub fn play_block(&self, index: usize, sim: &mut Simulator) {
        let (mut before, samples) = self.edges.block(index);
        for (time, after) in samples {
            sim.play_sample(self.start + time, |pin| self.wiring.change_of(pin, before, after));
            before = after;
        }
    }

    pub fn end(&self, sim: &mut Simulator, summary: &mut CaptureSummary) {
        sim.end_recording(self.start + self.edges.duration);
        if sim.records().indexes().end == self.transfers_before && !self.wiring.is_swapped {
            let message = "The bus channels hold no whole transfer: none both starts and ends in the capture.";
            let fix = "Check that the channels are not swapped, and record from before the transfer starts.";
            summary.report(sim, WRONG_BUS, message.into(), fix);
        }
    }
}
