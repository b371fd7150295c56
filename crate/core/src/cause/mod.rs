//! Finds the mistake behind a run's symptoms. A suspected mistake is undone on a copy of the traffic, a new chip
//! takes that copy, and the mistake is reported only if the symptoms go.

mod case;
mod edges;
mod excerpt;
mod mistakes;
mod symptoms;

pub(crate) use case::{Case, Sent};
pub(crate) use excerpt::Excerpt;
pub(crate) use symptoms::Symptoms;

use crate::diagnostic::codes::{MAYBE_WRONG_PART, NO_TRAFFIC, SWAPPED_PINS, TIMING, WRONG_PART};
use crate::diagnostic::{Code, Findings, Origin, Repair, RepairedTransfer};
use crate::part::Part;
use mistakes::MISTAKES;

/// How many of the changed transfers a finding shows.
const MAX_SHOWN: usize = 8;

/// A suspected mistake, undone.
pub(crate) struct Fix {
    code: &'static Code,
    message: String,
    advice: String,
    /// The traffic as it was meant.
    pub sent: Vec<Sent>,
    /// The part that it was meant for, if that is another.
    pub part: Option<&'static Part>,
    /// The symptoms that must go.
    clears: &'static [&'static Code],
    /// The weight of the signs that the traffic itself gives, which no finding lists.
    signs: i32,
    /// Whether the edges were decoded in another way. Their timing then means nothing.
    is_of_edges: bool,
}

impl Fix {
    fn new(code: &'static Code, message: String, advice: impl Into<String>, sent: Vec<Sent>) -> Self {
        Self { code, message, advice: advice.into(), sent, part: None, clears: &[], signs: 0, is_of_edges: false }
    }
}

/// When to suspect one mistake, how to undo it, and what to say.
type Mistake = fn(&Case) -> Option<Fix>;

struct Tried {
    mistake: Mistake,
    fix: Fix,
    after: Symptoms,
    gain: i32,
}

/// The mistakes whose fixes work, with the best first.
fn search(case: &Case) -> Vec<Tried> {
    let mut tried: Vec<Tried> = Vec::new();
    for &mistake in MISTAKES {
        let Some(fix) = mistake(case) else { continue };
        let after = (case.replay)(fix.part.unwrap_or(case.part), &fix.sent);
        let gain = case.symptoms().weight() + fix.signs - after.weight();
        let spoils_picture = after.is_unreadable && !case.symptoms().is_unreadable;
        if gain > 0 && after.was_addressed && !spoils_picture && !fix.clears.iter().any(|code| after.has(code)) {
            let place = tried.partition_point(|better| better.gain >= gain);
            tried.insert(place, Tried { mistake, fix, after, gain });
        }
    }
    tried
}

/// The best fix for the excerpt, made to all the traffic that is kept.
pub(crate) fn fix_whole(excerpt: &Case, whole: &Case, code: &str) -> Option<Fix> {
    let Tried { mistake, fix, .. } = search(excerpt).into_iter().find(|tried| tried.fix.code.name == code)?;
    Some(if fix.part.is_some() { Fix { sent: whole.sent.to_vec(), ..fix } } else { mistake(whole).unwrap_or(fix) })
}

impl Tried {
    /// The first transfers that differ, each with the one that it replaces.
    fn changes<'a>(&'a self, case: &'a Case) -> impl Iterator<Item = (Option<&'a Sent>, &'a Sent)> {
        let original = |sent: &Sent| case.sent.iter().find(|it| it.index == sent.index);
        let pairs = self.fix.sent.iter().map(move |sent| (original(sent), sent));
        pairs.filter(|(before, after)| before.is_none_or(|before| before.burst != after.burst)).take(MAX_SHOWN)
    }

    fn origin(&self, case: &Case) -> Origin {
        let marked = self.fix.sent.iter().find(|sent| sent.blamed_byte.is_some());
        marked.or(self.fix.sent.first()).map_or(Origin::default(), |sent| Origin {
            time: sent.time,
            transfer: sent.index,
            byte: sent.blamed_byte.filter(|_| sent.index.is_some()),
            line: sent.line.or_else(|| case.findings.first_line()),
        })
    }

    fn repair(&self, case: &Case) -> Repair {
        let change = |(before, after): (Option<&Sent>, &Sent)| RepairedTransfer {
            transfer: after.index,
            line: after.line,
            before: before.map_or(Vec::new(), |sent| sent.burst.bytes.clone()),
            after: after.burst.bytes.clone(),
        };
        Repair { part: self.fix.part.map(|part| part.name), transfers: self.changes(case).map(change).collect() }
    }
}

/// The findings with the cause first, if one is found, and its symptoms after it.
pub(crate) fn explain(case: &Case) -> Findings {
    let mut findings = case.findings.clone();
    // The firmware runner knows why nothing came, and what is left on the pins would only mislead.
    if findings.lists(NO_TRAFFIC) {
        findings.promote(NO_TRAFFIC, None, &Symptoms::says_unheard);
        return findings;
    }
    let mut tried = search(case);
    // A reader has seen the swap itself, so no other mistake explains what the chip got.
    if findings.lists(SWAPPED_PINS) {
        tried.retain(|it| it.fix.code == SWAPPED_PINS);
    }
    let Some(best) = tried.first() else {
        // A reader of captures can see a swap that the chip's own pins do not show.
        findings.promote(SWAPPED_PINS, None, &Symptoms::says_unheard);
        return findings;
    };
    // Some traffic has two readings that fit equally.
    if let Some(other) =
        tried[1..].iter().find(|it| it.fix.code == WRONG_PART && it.after.weight() <= best.after.weight())
    {
        let advice = "Check the marking on your chip, and choose that part.".into();
        findings.replace(MAYBE_WRONG_PART, other.origin(case), other.fix.message.clone(), advice);
        findings.promote(MAYBE_WRONG_PART, Some(other.repair(case)), &|_| false);
    }
    let Fix { code, message, advice, is_of_edges, .. } = &best.fix;
    // A reader's words for a swap have the names of the channels.
    if !(*code == SWAPPED_PINS && findings.lists(code)) {
        findings.replace(code, best.origin(case), message.clone(), advice.clone());
    }
    let has_gone = |name: &str| case.symptoms().went_in(&best.after, name) || *is_of_edges && name == TIMING.name;
    findings.promote(code, Some(best.repair(case)), &has_gone);
    findings
}
