//! Which channel is which pin: as the user says, or else by name, or else by behaviour, which must bear out the others.

mod choice;
mod conduct;
mod labels;
mod names;
mod search;
mod spi;
mod survey;
#[cfg(test)]
mod tests;
mod three_wire;
mod two_wire;
mod verdict;
mod volts;

pub use choice::Choice;
pub use names::is_pin_name;

use super::{Channel, Edges, Sample, Signals};
use crate::import::{CaptureOptions, CaptureSummary, ChannelSummary};
use names::{CLOCK, DATA, ENABLE, INHIBIT, PINS, REPLY, pin_name};
use segscope::diagnostic::codes::{SWAPPED_PINS, WRONG_BUS};
use segscope::part::Pin;
use segscope::simulator::Levels;
use segscope::units::{counted, quoted};
use segscope::{Result, Simulator};
use verdict::Complaint;

pub struct Wiring {
    /// By role, its channel's bit of a sample, or 0 if it has no channel.
    bits: [Sample; 5],
    /// Whether the channels are played as they are named, though they behave otherwise.
    pub is_swapped: bool,
}

impl Wiring {
    /// The new level of a pin, if it is not the same in both samples.
    #[inline]
    pub fn change_of(&self, pin: Pin, before: Sample, after: Sample) -> Option<bool> {
        let bit = self.bits[PINS.iter().position(|&known| known == pin)?];
        ((before ^ after) & bit != 0).then_some(after & bit != 0)
    }

    pub fn levels(&self, sample: Sample) -> Levels {
        let is_high = |role: usize| sample & self.bits[role] != 0;
        let if_wired = |role: usize| (self.bits[role] != 0).then(|| is_high(role));
        Levels {
            clock: is_high(CLOCK),
            data: is_high(DATA),
            enable: is_high(ENABLE),
            reply: if_wired(REPLY),
            inhibit_pin: if_wired(INHIBIT),
        }
    }

    /// `None`, with a finding that says why, if the channels are not this chip's bus.
    pub fn find(
        edges: &mut Edges,
        sim: &mut Simulator,
        options: &CaptureOptions,
        summary: &mut CaptureSummary,
    ) -> Result<Option<Self>> {
        let (part, counts) = (sim.part(), edges.edge_counts());
        let Choice { channels, assumptions, complaint, crosses_clock_and_data } =
            edges.choice.take().map_or_else(|| Choice::make(part, edges, &counts, options), |made| Ok(*made))?;
        let describe = |(at, channel): (usize, &Channel)| ChannelSummary {
            name: channel.name.clone(),
            edges: counts[at],
            pin: channels.iter().position(|&taken| taken == Some(at)).and_then(|role| pin_name(part, role)),
        };
        summary.channels = edges.channels.iter().enumerate().map(describe).collect();
        summary.assumptions.extend(assumptions);
        let is_swapped = complaint.as_ref().is_some_and(|it| it.is_swap);
        if let Some(Complaint { message, fix, is_swap }) = complaint {
            summary.report(sim, if is_swap { SWAPPED_PINS } else { WRONG_BUS }, message, fix);
        }
        // Programs that look for this code know swapped SCL and SDA by it.
        if is_swapped && crosses_clock_and_data {
            sim.report(
                WRONG_BUS,
                "With its clock and its data swapped, this is not a bus that the chip can read.",
                "Swap the two wires.",
            );
        }
        if channels.iter().all(Option::is_none) {
            return Ok(None);
        }
        for role in [CLOCK, DATA, ENABLE, INHIBIT] {
            if let Some((at, pin)) = channels[role].zip(pin_name(part, role)) {
                volts::check(sim, pin, edges.channels[at].measured);
            }
        }
        let taken = channels.iter().flatten().map(|&at| &edges.channels[at]);
        tell_of_unknown_levels(&taken.filter(|channel| channel.unknown_levels > 0).collect::<Vec<_>>(), summary);
        if let Some(pin) = pin_name(part, REPLY).filter(|_| channels[REPLY].is_none()) {
            summary
                .notes
                .push(format!("The capture has no {pin} channel, so key reads show no data and are not checked."));
        }
        Ok(Some(Self { bits: channels.map(|channel| channel.map_or(0, |at| 1 << at)), is_swapped }))
    }
}

fn tell_of_unknown_levels(channels: &[&Channel], summary: &mut CaptureSummary) {
    if !channels.is_empty() {
        let values = counted(channels.iter().map(|channel| channel.unknown_levels).sum(), "value");
        let names = channels.iter().map(|channel| quoted(&channel.name)).collect::<Vec<_>>().join(", ");
        summary.assume(format!("{values} of x or z read as high, like a pulled-up line, on {names}."), None);
    }
}
