//! Tries channels together as a bus, and ranks what it finds.

use super::conduct::{Conduct, Form};
use super::names::{CLOCK, DATA, ENABLE, Fit};
use super::survey::Survey;
use super::three_wire::Framing;
use super::two_wire::Frames;
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// Edges for a first look, shared between all pairs.
const FIRST_LOOK: usize = 8 << 20;
/// How many pairs get a second.
const MAX_PAIRS: usize = 64;

pub struct Candidate {
    /// By role.
    pub channels: Vec<usize>,
    pub conduct: Conduct,
}

impl Candidate {
    fn fits(&self, survey: &Survey) -> impl Iterator<Item = Fit> {
        self.channels.iter().enumerate().map(|(role, &channel)| survey.fits[channel][role])
    }

    pub fn worst_fit(&self, survey: &Survey) -> Fit {
        self.fits(survey).min().unwrap_or_default()
    }

    pub fn is_playable(&self, survey: &Survey) -> bool {
        match self.conduct.form {
            Form::Spi => false,
            Form::Unlike => self.worst_fit(survey) == Fit::ByHand,
            Form::Plausible if self.conduct.addresses_chip => self.worst_fit(survey) > Fit::Hint,
            Form::Plausible => self.fits(survey).zip(survey.least_fits).all(|(fit, least)| fit >= least),
            Form::Sound | Form::Ideal => {
                self.worst_fit(survey) > Fit::Hint || self.conduct.is_beyond_chance || !survey.is_crowded()
            }
        }
    }

    /// The pins' own names beat a better form: a bus that is broken on the wire may be whole inside its controller.
    fn rank(&self, survey: &Survey) -> impl Ord + use<> {
        let Conduct { form, addresses_chip, score, .. } = self.conduct;
        let is_borne_out = self.worst_fit(survey) >= Fit::Synonym && (addresses_chip || form >= Form::Sound);
        let clock = &survey.channels[self.channels[CLOCK]];
        let near = self.channels.iter().filter(|&&it| survey.channels[it].shares_scope_with(clock)).count();
        let names = self.fits(survey).map(|fit| fit as u8).sum::<u8>();
        (self.is_playable(survey), addresses_chip, is_borne_out, form, names, near, score)
    }
}

type Pair = (usize, usize);

fn pairs(firsts: &[usize], seconds: &[usize]) -> Vec<Pair> {
    firsts.iter().flat_map(|&a| seconds.iter().map(move |&b| (a, b))).filter(|(a, b)| a != b).collect()
}

/// The pairs of a clock and a `role` that have the most promise, and those with the pins' names.
fn worth_trying<K: Ord>(survey: &Survey, role: usize, promise: impl Fn(Pair, usize) -> Option<K>) -> BTreeSet<Pair> {
    let mut able = pairs(&survey.able(CLOCK), &survey.able(role));
    able.retain(|&(clock, other)| survey.counts[other] / 2 <= survey.counts[clock]);
    let patience = (FIRST_LOOK / able.len().max(1)).max(64);
    let names = |(clock, other): Pair| survey.fits[clock][CLOCK].min(survey.fits[other][role]);
    let rank = |pair| Some((Reverse((promise(pair, patience)?, names(pair))), pair));
    let best = able.into_iter().filter_map(rank).collect::<BTreeSet<_>>().into_iter().take(MAX_PAIRS);
    best.map(|(_, pair)| pair).chain(pairs(&survey.named(CLOCK), &survey.named(role))).collect()
}

pub fn two_wire(survey: &Survey, (clock, data): Pair) -> Candidate {
    let frames = Frames::read(survey.part, survey.track(clock), survey.track(data), usize::MAX);
    // Naming both channels says that a third, which happens to bracket the chip's traffic, is no select.
    let is_insisted = frames.has_hits() && survey.fits[clock][CLOCK].min(survey.fits[data][DATA]) == Fit::ByHand;
    let has_select = || !is_insisted && survey.has_select(clock, data);
    Candidate {
        channels: vec![clock, data],
        conduct: frames.judge(survey.track(clock), survey.track(data), has_select),
    }
}

fn three_wire(survey: &Survey, framings: &[Framing; 2], bus @ [clock, data, enable]: [usize; 3]) -> Candidate {
    let [high, low] = framings.each_ref().map(|it| it.judge(survey.part, survey.track(clock), survey.track(data)));
    let conduct = if (low.addresses_chip, low.form) > (high.addresses_chip, high.form) { low } else { high };
    // A graphic display's D/C line is low for a command byte and high for its data, just as SCE is.
    let is_in_doubt =
        conduct.form >= Form::Sound && !conduct.has_chips_frames && survey.fits[enable][ENABLE] <= Fit::Hint;
    let conduct = if is_in_doubt && survey.has_display_lines(bus) { Conduct::default() } else { conduct };
    Candidate { channels: bus.into(), conduct }
}

fn framings(survey: &Survey, (clock, enable): Pair, patience: usize) -> [Framing; 2] {
    [true, false].map(|high| Framing::read(survey.part, survey.track(clock), survey.track(enable), high, patience))
}

fn two_wire_candidates(survey: &Survey) -> Vec<Candidate> {
    let promise = |(clock, data), patience| {
        let frames = Frames::read(survey.part, survey.track(clock), survey.track(data), patience);
        (frames.score() > 0).then(|| (frames.has_hits(), frames.score()))
    };
    worth_trying(survey, DATA, promise).into_iter().map(|pair| two_wire(survey, pair)).collect()
}

fn three_wire_candidates(survey: &Survey) -> Vec<Candidate> {
    let promise = |pair, patience| framings(survey, pair, patience).iter().filter_map(Framing::promise).max();
    let data_lines: BTreeSet<_> = survey.able(DATA).into_iter().chain(survey.named(DATA)).collect();
    let best_with = |(clock, enable)| {
        let framings = framings(survey, (clock, enable), usize::MAX);
        let free = data_lines.iter().filter(|&&data| data != clock && data != enable);
        let tried = free.map(|&data| three_wire(survey, &framings, [clock, data, enable]));
        let kept = tried.filter(|it| it.is_playable(survey) || it.conduct.form == Form::Spi);
        ranked(survey, kept.collect()).into_iter().take(4)
    };
    worth_trying(survey, ENABLE, promise).into_iter().flat_map(best_with).collect()
}

fn ranked(survey: &Survey, mut candidates: Vec<Candidate>) -> Vec<Candidate> {
    candidates.sort_by_cached_key(|candidate| Reverse(candidate.rank(survey)));
    candidates
}

/// The best first.
pub fn candidates(survey: &Survey) -> Vec<Candidate> {
    ranked(survey, if survey.is_two_wire { two_wire_candidates(survey) } else { three_wire_candidates(survey) })
}

/// The best other bus, with traffic of its own.
pub fn rival<'a>(survey: &Survey, chosen: &Candidate, others: &'a [Candidate]) -> Option<&'a Candidate> {
    others.iter().filter(|other| other.is_playable(survey)).find(|Candidate { channels, conduct }| {
        let is_apart = !channels.iter().any(|channel| chosen.channels.contains(channel));
        let is_a_bus = match conduct.is_unmistakable {
            true => is_apart || conduct.addresses_chip && channels.last() != chosen.channels.last(),
            false => is_apart && !chosen.conduct.addresses_chip,
        };
        conduct.form >= Form::Sound && is_a_bus && !conduct.mirrors(&chosen.conduct)
    })
}
