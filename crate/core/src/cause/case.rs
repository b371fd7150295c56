//! What a mistake is suspected from.

use super::Symptoms;
use crate::bus::Burst;
use crate::diagnostic::{Code, Findings};
use crate::glass::Glass;
use crate::log::{Outcome, Record};
use crate::part::Part;
use crate::time::Time;
use crate::waveform::History;
use std::cell::OnceCell;

/// A transfer, in the form in which it can be sent again.
#[derive(Clone)]
pub struct Sent {
    /// In the run's log. A transfer that a fix adds has none.
    pub index: Option<u32>,
    pub time: Time,
    pub end: Time,
    pub line: Option<u32>,
    pub burst: Burst,
    /// Whether the chip took it as a write.
    pub was_taken: bool,
    /// Set by a fix, at the byte where the mistake is.
    pub blamed_byte: Option<u32>,
}

impl Sent {
    pub fn of(part: &Part, index: u32, record: &Record) -> Self {
        Self {
            index: Some(index),
            time: record.transfer.start,
            end: record.transfer.end,
            line: record.line,
            burst: record.transfer.to_burst(part),
            was_taken: record.deed.outcome() == Outcome::Write,
            blamed_byte: None,
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.burst.bytes
    }

    /// The address byte or device code.
    pub fn first(&self) -> Option<u8> {
        self.bytes().first().copied().filter(|_| !self.burst.enable_first)
    }

    /// A further transfer at this one's place.
    pub fn beside(&self, bytes: Vec<u8>) -> Self {
        Self { index: None, burst: bytes.into(), blamed_byte: None, ..*self }
    }
}

pub struct Case<'a> {
    pub part: &'static Part,
    pub sent: &'a [Sent],
    pub findings: &'a Findings,
    pub glass: &'a Glass,
    pub history: &'a History,
    /// How many of the edges in the history may be read.
    pub max_edges: usize,
    /// Whether the edges were sampled, so that two in one sample have no known order.
    pub is_sampled: bool,
    pub was_addressed: bool,
    /// The 7-bit addresses of other devices, as a set.
    pub neighbours: u128,
    /// The symptoms that this traffic gives on a new chip.
    pub replay: &'a dyn Fn(&'static Part, &[Sent]) -> Symptoms,
    /// The symptoms of `sent` as it is. Most runs never need them.
    pub symptoms: (OnceCell<Symptoms>, &'a dyn Fn() -> Symptoms),
}

impl Case<'_> {
    pub fn symptoms(&self) -> &Symptoms {
        self.symptoms.0.get_or_init(self.symptoms.1)
    }

    pub fn has(&self, codes: &[&Code]) -> bool {
        codes.iter().any(|code| self.findings.lists(code))
    }

    /// A copy of the traffic, unless `change` leaves it alone. It returns the place of the byte that was wrong.
    pub fn changed(&self, change: &mut dyn FnMut(&mut Sent) -> Option<usize>) -> Option<Vec<Sent>> {
        let mut copy = self.sent.to_vec();
        copy.iter_mut().for_each(|sent| sent.blamed_byte = change(sent).map(|byte| byte as u32));
        copy.iter().any(|sent| sent.blamed_byte.is_some()).then_some(copy)
    }

    /// The transfers that the chip took as writes.
    pub fn writes(&self) -> impl Iterator<Item = &Sent> {
        self.sent.iter().filter(|sent| sent.was_taken)
    }
}
