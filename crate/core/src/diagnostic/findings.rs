//! The list of findings, in which repeats fold into one.

use super::codes::Code;
use super::{Diagnostic, Repair, Severity};
use crate::part::Part;
use crate::time::{Time, to_seconds};

/// Past this many different findings, new ones fold into the last of their code.
const MAX_FINDINGS: usize = 500;
/// The subject of a cause, until it is promoted.
const CAUSE: u32 = u32::MAX - 1;

/// Where something came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Origin {
    pub time: Time,
    pub transfer: Option<u32>,
    pub byte: Option<u32>,
    pub line: Option<u32>,
}

impl Origin {
    pub fn at_byte(self, byte: usize) -> Self {
        Self { byte: Some(byte as u32), ..self }
    }
}

#[derive(Clone)]
pub struct Findings {
    part: &'static Part,
    list: Vec<(u32, Diagnostic)>,
}

impl Findings {
    pub fn new(part: &'static Part) -> Self {
        Self { part, list: Vec::new() }
    }

    /// Repeats with the same code and `subject` fold into one. `words` gives the message and the fix.
    pub fn raise(&mut self, code: &Code, subject: u32, origin: Origin, words: &dyn Fn() -> (String, String)) {
        let is_full = self.list.len() >= MAX_FINDINGS;
        match self
            .list
            .iter_mut()
            .rfind(|(known, found)| (*known == subject || is_full) && found.code == code.name && !found.standing)
        {
            Some((_, found)) => found.count = found.count.saturating_add(1),
            None => {
                let (message, fix) = words();
                self.add(code, origin, message, fix, Some(subject));
            }
        }
    }

    pub fn stand(&mut self, code: &Code, origin: Origin, message: String, fix: &str) {
        self.add(code, origin, message, fix.into(), None);
    }

    fn add(&mut self, code: &Code, origin: Origin, message: String, fix: String, subject: Option<u32>) {
        let Origin { time, transfer, byte, line } = origin;
        let (time, section) = (to_seconds(time), code.section(self.part));
        let standing = subject.is_none();
        // Our own names can stand in a user's text, which is always in quotes.
        let own = |text: String| if text.contains(['"', '“']) { text } else { self.part.in_own_terms(text) };
        let found = Diagnostic {
            code: code.name,
            severity: code.severity,
            message: own(message),
            fix: own(fix),
            section,
            time,
            transfer,
            byte,
            line,
            count: 1,
            standing,
            cause: None,
            repair: None,
        };
        // Kept in order of severity, then time.
        let place =
            self.list.partition_point(|(_, other)| (other.severity as u8, other.time) <= (code.severity as u8, time));
        self.list.insert(place, (subject.unwrap_or(0), found));
    }

    pub fn drop(&mut self, code: &Code) {
        self.retain(&|found| found.code != code.name);
    }

    pub fn retain(&mut self, keeps: &dyn Fn(&Diagnostic) -> bool) {
        self.list.retain(|(_, found)| keeps(found));
    }

    pub fn has(&self, code: &Code, subject: u32) -> bool {
        self.list.iter().any(|(known, found)| found.code == code.name && *known == subject)
    }

    pub fn first(&self, code: &Code) -> Option<&Diagnostic> {
        self.list.iter().map(|(_, found)| found).find(|found| found.code == code.name)
    }

    pub fn lists(&self, code: &Code) -> bool {
        self.first(code).is_some()
    }

    pub fn any(&self, is_wanted: &dyn Fn(&str) -> bool) -> bool {
        self.list.iter().any(|(_, found)| is_wanted(found.code))
    }

    pub fn count(&self) -> usize {
        self.list.len()
    }

    pub fn first_line(&self) -> Option<u32> {
        self.list.iter().find_map(|(_, found)| found.line)
    }

    /// Lists a cause in place of the first finding with its code, which said only what happened.
    pub fn replace(&mut self, code: &Code, origin: Origin, message: String, fix: String) {
        let place = self.list.iter().position(|(_, found)| found.code == code.name);
        let replaced = place.map(|place| self.list.remove(place).1);
        self.add(code, origin, message, fix, Some(CAUSE));
        if let Some(((_, cause), old)) = self.list.iter_mut().find(|(subject, _)| *subject == CAUSE).zip(replaced) {
            (cause.count, cause.standing) = (old.count, old.standing);
        }
    }

    /// Puts the finding with this code first, and after it the symptoms, whose own fixes would mislead.
    pub fn promote(&mut self, code: &Code, repair: Option<Repair>, is_symptom: &dyn Fn(&str) -> bool) {
        let with_code = |wanted: Option<u32>| {
            self.list
                .iter()
                .position(|(subject, found)| found.code == code.name && wanted.is_none_or(|it| it == *subject))
        };
        let Some(place) = with_code(Some(CAUSE)).or(with_code(None)) else { return };
        let (_, mut cause) = self.list.remove(place);
        let mut folded = 0;
        for place in 0..self.list.len() {
            let found = &mut self.list[place].1;
            if is_symptom(found.code) {
                found.cause = Some(code.name);
                found.fix = format!("Correct the cause first: {}.", code.name);
                if (found.severity as u8) < cause.severity as u8 {
                    cause.severity = found.severity;
                }
                self.list[folded..=place].rotate_right(1);
                folded += 1;
            }
        }
        cause.repair = repair;
        // A note is never more than another reading of the traffic, so it keeps its place.
        self.list.insert(if cause.severity == Severity::Note { place } else { 0 }, (0, cause));
    }

    pub fn into_list(self) -> Vec<Diagnostic> {
        self.list.into_iter().map(|(_, found)| found).collect()
    }
}
