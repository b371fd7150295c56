//! Which channel is which pin: as the user says, or else by name, or else by behaviour, which must bear out the others.

mod choice;
mod conduct;
mod names;
mod search;
mod spi;
mod survey;
#[cfg(test)]
mod tests;
mod three_wire;
mod two_wire;
mod verdict;

pub use choice::Choice;
pub use names::is_pin_name;

use super::{Channel, Edges, Sample, Signals};
use crate::import::{CaptureOptions, CaptureSummary, ChannelSummary};
use names::{CLOCK, DATA, ENABLE, INHIBIT, REPLY};
use segscope::part::{Line, Part, Pin};
use segscope::simulator::Levels;
use segscope::units::{counted, quoted};
use segscope::{Result, Simulator};

/// By role.
const PINS: [Pin; 5] =
    [Pin::Bus(Line::Clock), Pin::Bus(Line::Data), Pin::Bus(Line::Enable), Pin::Bus(Line::Reply), Pin::Inhibit];

fn pin_name(part: &Part, role: usize) -> Option<&'static str> {
    part.other_pins().iter().find(|(_, pin)| *pin == PINS[role]).map(|(name, _)| *name)
}

/// By role, its channel's bit of a sample, or 0 if it has no channel.
pub struct Wiring([Sample; 5]);

impl Wiring {
    /// The new level of a pin, if it is not the same in both samples.
    #[inline]
    pub fn change_of(&self, pin: Pin, before: Sample, after: Sample) -> Option<bool> {
        let bit = self.0[PINS.iter().position(|&known| known == pin)?];
        ((before ^ after) & bit != 0).then_some(after & bit != 0)
    }

    pub fn levels(&self, sample: Sample) -> Levels {
        let is_high = |role: usize| sample & self.0[role] != 0;
        let if_wired = |role: usize| (self.0[role] != 0).then(|| is_high(role));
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
        let Choice { channels, assumptions, complaint } =
            edges.choice.take().map_or_else(|| Choice::make(part, edges, &counts, options), |made| Ok(*made))?;
        let describe = |(at, channel): (usize, &Channel)| ChannelSummary {
            name: channel.name.clone(),
            edges: counts[at],
            pin: channels.iter().position(|&taken| taken == Some(at)).and_then(|role| pin_name(part, role)),
        };
        summary.channels = edges.channels.iter().enumerate().map(describe).collect();
        summary.assumptions.extend(assumptions);
        if let Some((message, fix)) = complaint {
            summary.report_wrong_bus(sim, message, fix);
        }
        if channels[CLOCK].is_none() {
            return Ok(None);
        }
        let taken = channels.iter().flatten().map(|&at| &edges.channels[at]);
        tell_of_unknown_levels(&taken.filter(|channel| channel.unknown_levels > 0).collect::<Vec<_>>(), summary);
        if pin_name(part, REPLY).is_some() && channels[REPLY].is_none() {
            summary.notes.push("The capture has no SDO channel, so key reads show no data and are not checked.".into());
        }
        Ok(Some(Self(channels.map(|channel| channel.map_or(0, |at| 1 << at)))))
    }
}

fn tell_of_unknown_levels(channels: &[&Channel], summary: &mut CaptureSummary) {
    if !channels.is_empty() {
        let values = counted(channels.iter().map(|channel| channel.unknown_levels).sum(), "value");
        let names = channels.iter().map(|channel| quoted(&channel.name)).collect::<Vec<_>>().join(", ");
        summary.assume(format!("{values} of x or z read as high, like a pulled-up line, on {names}."), None);
    }
}
