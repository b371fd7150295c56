//! The list of findings, in which repeats fold into one.

use super::Diagnostic;
use super::codes::Code;
use crate::part::Part;
use crate::time::{Time, to_seconds};

/// Past this many different findings, new ones fold into the last of their code.
const MAX_FINDINGS: usize = 500;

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

    pub fn into_list(self) -> Vec<Diagnostic> {
        self.list.into_iter().map(|(_, found)| found).collect()
    }
}
