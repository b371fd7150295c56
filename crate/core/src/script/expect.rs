//! `expect`: a script's own checks. One that fails is an error finding, and the script goes on.

use super::parse::{key_number, level, plain_spaces};
use crate::chip::key_scan::{names, numbers};
use crate::diagnostic::codes::{self, EXPECTATION_FAILED};
use crate::part::{Part, Pixel};
use crate::simulator::Cause;
use crate::units::{quoted, volts};
use crate::waveform::Signal;
use crate::{Result, Severity, Simulator, bail, error};

pub(super) enum Expectation {
    Text(String),
    Segment(Pixel, bool),
    Pin(Signal, bool),
    /// Of the last read.
    Keys(u32),
    Finding(&'static str, bool),
    Clean,
}

pub(super) fn parse(part: &Part, words: &[&str]) -> Result<Expectation> {
    let code = |name: &str| {
        let found = codes::ALL.iter().find(|code| code.name.eq_ignore_ascii_case(name));
        found.map(|code| code.name).ok_or_else(|| error!("{} is not the code of a finding", quoted(name)))
    };
    Ok(match (words[0].to_ascii_lowercase().as_str(), &words[1..]) {
        ("text", [text]) => Expectation::Text(plain_spaces(text)),
        ("segment", [seg, com, state]) => Expectation::Segment(part.pixel(seg, com)?, level(state)?),
        ("pin", [name, state]) => Expectation::Pin(Signal { plus: part.pin(name)?, minus: None }, level(state)?),
        ("keys", [none]) if none.eq_ignore_ascii_case("none") => Expectation::Keys(0),
        ("keys", keys @ [_, ..]) => Expectation::Keys(
            keys.iter().try_fold(0, |set, key| key_number(part, key).map(|key| set | 1 << (key - 1)))?,
        ),
        ("finding", [name]) => Expectation::Finding(code(name)?, true),
        ("no", [name]) => Expectation::Finding(code(name)?, false),
        ("clean", []) => Expectation::Clean,
        _ => bail!(
            "expect takes one of: text \"…\", segment SEG COM on, pin NAME high, keys KD7, finding CODE, no CODE, clean"
        ),
    })
}

impl Simulator {
    /// What was found instead, if the expectation fails.
    fn surprise(&self, expectation: &Expectation) -> Option<String> {
        match expectation {
            Expectation::Text(wanted) => {
                let text = self.text();
                (text.trim() != wanted.trim())
                    .then(|| format!("the glass reads {}, not {}", quoted(text.trim()), quoted(wanted.trim())))
            }
            Expectation::Segment(pixel, wanted) => (Cause::of(&self.timeline(), *pixel, self.now).is_lit() != *wanted)
                .then(|| {
                    let (seg, com) = self.chip.part.pixel_names(*pixel);
                    format!("{seg} {com} is {}", if *wanted { "not lit" } else { "lit" })
                }),
            Expectation::Pin(signal, wanted) => {
                let level = self.timeline().sample(*signal, self.now).0;
                ((level > self.chip.board.vdd / 2.0) != *wanted).then(|| format!("the pin is at {}", volts(level)))
            }
            Expectation::Keys(wanted) => match self.log.last_reply.map(|reply| reply.report.keys) {
                None => Some("the keys have not been read".into()),
                Some(keys) => (keys != *wanted)
                    .then(|| format!("the last read gave {}, not {}", names(&numbers(keys)), names(&numbers(*wanted)))),
            },
            Expectation::Finding(code, wanted) => (self.diagnostics().iter().any(|found| found.code == *code)
                != *wanted)
                .then(|| format!("{code} is {}", if *wanted { "not listed" } else { "listed" })),
            Expectation::Clean => {
                let serious = self
                    .diagnostics()
                    .into_iter()
                    .find(|found| found.severity != Severity::Note && found.code != EXPECTATION_FAILED.name);
                serious.map(|found| format!("{} is listed", found.code))
            }
        }
    }

    pub(super) fn check_expectation(&mut self, expectation: &Expectation) {
        if let Some(surprise) = self.surprise(expectation) {
            let origin = self.origin();
            self.watch.findings.raise(EXPECTATION_FAILED, origin.line.unwrap_or(0), origin, &|| {
                (
                    format!("An expectation failed: {surprise}."),
                    "Correct what comes before it, or the expect line itself.".into(),
                )
            });
        }
    }
}
