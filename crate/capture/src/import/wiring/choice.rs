//! Settles which channel is which pin, and what the user must be told of it.

use super::labels::{self, Assignment};
use super::names::{CLOCK, DATA, ENABLE, Fit, INHIBIT, PINS, REPLY, pin_name};
use super::search::{self, Candidate};
use super::survey::{ByHand, Survey};
use super::verdict::{self, Complaint};
use crate::import::options::{CaptureOptions, Channels};
use crate::import::signals::channel;
use crate::import::signals::track::Signals;
use crate::import::summary::Assumption;
use segscope::part::Part;
use segscope::units::quoted;
use segscope::{Result, bail};

/// Edges of each channel, when two buses have both yet to address the chip.
const LONG_LOOK: usize = 1 << 21;

#[derive(Default)]
pub struct Choice {
    /// By role. All are `None` if the channels are not this chip's bus.
    pub channels: Assignment,
    pub assumptions: Vec<Assumption>,
    pub complaint: Option<Complaint>,
    pub crosses_clock_and_data: bool,
}

fn read_by_hand(part: &Part, signals: &dyn Signals, options: &CaptureOptions) -> Result<ByHand> {
    let mut by_hand = ByHand::default();
    for (pin, name) in options.channels.iter().flat_map(|channels| &channels.0) {
        let Some(role) = PINS.iter().position(|&known| part.pin(pin) == Ok(known)) else {
            bail!("options.channels has {}, which is not INHb or a bus pin of the {}", quoted(pin), part.name);
        };
        let meant = channel::matching(signals.channels(), name);
        if meant.is_empty() {
            bail!("the capture has no channel {}; it has {}", quoted(name), verdict::channel_list(signals.channels()));
        }
        if by_hand.contains(&meant) {
            bail!("options.channels gives {} to two pins", quoted(name));
        }
        by_hand[role] = meant;
    }
    Ok(by_hand)
}

/// As `SCL is "D0", SDA is "D1"`.
fn describe(survey: &Survey, bus: &Candidate) -> String {
    let pair = |(role, &channel)| format!("{} is {}", survey.pin(role), survey.quoted(channel));
    bus.channels.iter().enumerate().map(pair).collect::<Vec<_>>().join(", ")
}

fn options_for(survey: &Survey, bus: &Candidate) -> CaptureOptions {
    let pair = |(role, &channel): (_, &usize)| (survey.pin(role).into(), survey.channels[channel].name.clone());
    let channels = Channels(bus.channels.iter().enumerate().map(pair).collect());
    CaptureOptions { channels: Some(channels), ..CaptureOptions::default() }
}

impl Choice {
    pub fn make(part: &Part, signals: &dyn Signals, options: &CaptureOptions) -> Result<Self> {
        let by_hand = read_by_hand(part, signals, options)?;
        let mut survey = Survey::new(part, part.bus() == segscope::part::Bus::I2c, signals, by_hand);
        let mut found = search::candidates(&survey);
        if let [best, others @ ..] = &found[..]
            && let Some(rival) = search::rival(&survey, best, others)
            && !best.conduct.addresses_chip
            && (best.conduct.is_cut || rival.conduct.is_cut)
        {
            survey.look_at(best.channels.iter().chain(&rival.channels).copied().collect(), LONG_LOOK);
            found = search::candidates(&survey);
        }
        let refusal =
            |it: Complaint| Ok(Self { crosses_clock_and_data: it.is_swap, complaint: Some(it), ..Self::default() });
        let Some((bus, others)) = found.split_first().filter(|(best, _)| best.is_playable(&survey)) else {
            return refusal(verdict::why_not(&survey, &found));
        };
        if let Some(complaint) = verdict::objection(&survey, bus) {
            return refusal(complaint);
        }
        let mut choice = Self::default();
        choice.channels.iter_mut().zip(&bus.channels).for_each(|(slot, &channel)| *slot = Some(channel));
        for role in [REPLY, INHIBIT].into_iter().filter(|&role| pin_name(part, role).is_some()) {
            choice.channels[role] = choice.side_pin(&survey, bus, role);
        }
        match labels::as_named(&survey, &choice.channels) {
            Some((wired, faults)) => choice.obey_names(&survey, bus, wired, &faults),
            None => choice.explain(&survey, bus, search::rival(&survey, bus, others)),
        }
        Ok(choice)
    }

    /// Little in the conduct of SDO or INHb gives it away, so its name must, in the bus's scope unless it is exact.
    fn side_pin(&self, survey: &Survey, bus: &Candidate, role: usize) -> Option<usize> {
        let is_near =
            |it: usize| survey.channels[it].shares_scope_with(&survey.channels[*bus.channels.last().unwrap_or(&it)]);
        let free = survey.all_named(role).into_iter().filter(|&channel| !self.channels.contains(&Some(channel)));
        let credible = free.filter(|&it| survey.fits[it][role] >= Fit::Loose || role == INHIBIT || is_near(it));
        credible.rev().max_by_key(|&it| (survey.fits[it][role] >= Fit::Synonym, is_near(it), survey.fits[it][role]))
    }

    fn obey_names(&mut self, survey: &Survey, bus: &Candidate, wired: Assignment, faults: &str) {
        self.crosses_clock_and_data = wired[CLOCK] == self.channels[DATA] && wired[DATA] == self.channels[CLOCK];
        self.channels = wired;
        let message =
            format!("The lines are swapped: the channel {faults}. The chip cannot read what is sent this way.");
        let fix = "Swap the wires on the board. If the board is right and only the channels' names are wrong, set the option channels.";
        self.complaint = Some(Complaint { message, fix, is_swap: true });
        let message = format!(
            "The channels were connected to the chip as they are named. If the names are wrong, set channels so that {}.",
            describe(survey, bus)
        );
        self.assumptions.push(Assumption { message, alternative: Some(options_for(survey, bus)) });
    }

    fn explain(&mut self, survey: &Survey, bus: &Candidate, rival: Option<&Candidate>) {
        let chosen = describe(survey, bus);
        let is_passed_over = |role: usize| {
            let is_exact = |&channel: &usize| survey.fits[channel][role] == Fit::Exact;
            survey.fits[bus.channels[role]][role] < Fit::Exact && survey.named(role).iter().any(is_exact)
        };

        if bus.worst_fit(survey) == Fit::None || (0..survey.bus_pins()).any(is_passed_over) {
            let still = survey.named(ENABLE).into_iter().find(|&it| survey.counts[it] == 0);
            let still = still.map(|it| format!(" {} never moves.", survey.quoted(it))).unwrap_or_default();
            let message = format!("From how the channels behave, {chosen}.{still} Set channels to correct it.");
            self.assumptions.push(Assumption { message, alternative: None });
        }
        if let Some(rival) = rival {
            let reason = match (bus.conduct.addresses_chip, rival.conduct.addresses_chip) {
                (true, true) => "Both address the chip",
                (true, false) => "Only the first addresses the chip",
                _ => "Neither addresses the chip",
            };
            let other = describe(survey, rival);
            let message = format!(
                "The capture has more than one bus. In the one that was read, {chosen}; in another, {other}. {reason}."
            );
            self.assumptions.push(Assumption { message, alternative: Some(options_for(survey, rival)) });
        }
    }
}
