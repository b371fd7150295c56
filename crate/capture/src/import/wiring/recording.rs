//! Connects a capture's channels to the chip's pins, and plays its edges a block at a time.

use super::choice::Choice;
use super::labels::Assignment;
use super::names::{CLOCK, DATA, ENABLE, INHIBIT, PINS, REPLY, pin_name};
use super::verdict::Complaint;
use super::volts;
use crate::import::options::CaptureOptions;
use crate::import::signals::track::Signals;
use crate::import::signals::{Edges, Sample};
use crate::import::summary::{CaptureSummary, ChannelSummary};
use segscope::diagnostic::codes::{SWAPPED_PINS, WRONG_BUS};
use segscope::part::Pin;
use segscope::simulator::Levels;
use segscope::time::{NANOSECOND, Time};
use segscope::units::{counted, duration, quoted};
use segscope::{Result, Simulator};

/// About the shortest time that a datasheet asks for. Finer rounding hides no fault.
const SHORTEST_LIMIT: Time = 100 * NANOSECOND;

pub struct Recording {
    edges: Edges,
    /// By role, its channel's bit of a sample, or 0 if it has no channel.
    bits: [Sample; 5],
    /// Whether the channels are played as they are named, though they behave otherwise.
    is_swapped: bool,
    start: Time,
    transfers_before: u32,
}

/// Lists the channels, and reports what is in doubt or wrong about them.
fn describe(edges: &Edges, choice: Choice, sim: &mut Simulator, summary: &mut CaptureSummary) -> Assignment {
    let Choice { channels, assumptions, complaint, crosses_clock_and_data } = choice;
    let part = sim.part();
    let pin_at = |at| channels.iter().position(|&taken| taken == Some(at)).and_then(|role| pin_name(part, role));
    for (at, (channel, edges)) in edges.channels.iter().zip(edges.edge_counts()).enumerate() {
        summary.channels.push(ChannelSummary { name: channel.name.clone(), edges, pin: pin_at(at) });
    }
    summary.assumptions.extend(assumptions);
    if let Some(Complaint { message, fix, is_swap }) = complaint {
        summary.report(sim, if is_swap { SWAPPED_PINS } else { WRONG_BUS }, message, fix);
    }
    // Programs that look for this code know swapped SCL and SDA by it.
    if crosses_clock_and_data {
        let message = "With its clock and its data swapped, this is not a bus that the chip can read.";
        sim.report(WRONG_BUS, message, "Swap the two wires.");
    }
    let input = |role: usize| Some((pin_name(part, role)?, edges.channels[channels[role]?].measured));
    volts::check(sim, &[CLOCK, DATA, ENABLE, INHIBIT].into_iter().filter_map(input).collect::<Vec<_>>());
    let floating = || channels.iter().flatten().map(|&at| &edges.channels[at]).filter(|it| it.unknown_levels > 0);
    if floating().next().is_some() {
        let values = counted(floating().map(|channel| channel.unknown_levels).sum(), "value");
        let names = floating().map(|channel| quoted(&channel.name)).collect::<Vec<_>>().join(", ");
        summary.assume(format!("{values} of x or z read as high, like a pulled-up line, on {names}."), None);
    }
    channels
}

impl Recording {
    /// `None`, with a finding that says why, if the channels are not this chip's bus.
    pub fn begin(
        edges: Edges,
        choice: Option<Choice>,
        sim: &mut Simulator,
        options: &CaptureOptions,
        summary: &mut CaptureSummary,
    ) -> Result<Option<Self>> {
        sim.check_time_left(edges.duration.into())?;
        summary.timed = true;
        let choice = choice.map_or_else(|| Choice::make(sim.part(), &edges, options), Ok)?;
        let is_swapped = choice.complaint.as_ref().is_some_and(|it| it.is_swap);
        let bits = describe(&edges, choice, sim, summary).map(|channel| channel.map_or(0, |at| 1 << at));
        if bits == [0; 5] {
            return Ok(None);
        }
        if let Some(pin) = pin_name(sim.part(), REPLY).filter(|_| bits[REPLY] == 0) {
            summary
                .notes
                .push(format!("The capture has no {pin} channel, so key reads show no data and are not checked."));
        }
        let [clock, data, enable, reply, inhibit_pin] = bits.map(|bit| (bit != 0).then_some(edges.first & bit != 0));
        let [clock, data, enable] = [clock, data, enable].map(|level| level == Some(true));
        let first = Levels { clock, data, enable, reply, inhibit_pin };
        if !sim.part().bus().is_idle([clock, data, enable]) {
            let note = "The bus is not idle at the first sample. A transfer that was already under way is not decoded.";
            summary.notes.push(note.into());
        }
        let start = sim.now();
        let transfers_before = sim.records().indexes().end;
        let rounded = edges.rounded_to();
        if let Some(step) = rounded.filter(|&step| step >= SHORTEST_LIMIT) {
            let message = format!(
                "The times are rounded to {}, which is too coarse to check the bus's timing. The rows were played in their order. Export the capture again, with all the digits of its times.",
                duration(step)
            );
            summary.assume(message, None);
        }
        sim.begin_recording(first, rounded.unwrap_or_else(|| edges.resolution()));
        Ok(Some(Self { edges, bits, is_swapped, start, transfers_before }))
    }

    pub fn block_count(&self) -> usize {
        self.edges.block_count()
    }

    /// The new level of a pin, if it is not the same in both samples.
    #[inline]
    fn change_of(&self, pin: Pin, before: Sample, after: Sample) -> Option<bool> {
        let bit = self.bits[PINS.iter().position(|&known| known == pin)?];
        ((before ^ after) & bit != 0).then_some(after & bit != 0)
    }

    /// Apart from its caller, so that the engine has only this small loop to optimize.
    #[inline(never)]
    pub fn play_block(&self, index: usize, sim: &mut Simulator) {
        let (mut before, samples) = self.edges.block(index);
        for (time, after) in samples {
            sim.play_sample(self.start + time, |pin| self.change_of(pin, before, after));
            before = after;
        }
    }

    pub fn end(&self, sim: &mut Simulator, summary: &mut CaptureSummary) {
        sim.end_recording(self.start + self.edges.duration);
        if sim.records().indexes().end == self.transfers_before && !self.is_swapped {
            let message = "The bus channels hold no whole transfer: none both starts and ends in the capture.";
            let fix = "Check that the channels are not swapped, and record from before the transfer starts.";
            summary.report(sim, WRONG_BUS, message.into(), fix);
        }
    }
}
