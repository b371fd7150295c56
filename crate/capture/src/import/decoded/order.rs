//! Puts rows in order of time, unless their times show that they are not one capture.

use super::event::{Event, Kind};
use segscope::Result;

/// The order that a format's rows may come in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// They have no times.
    AsWritten,
    Rising,
    /// A spreadsheet may have turned them round.
    RisingOrFalling,
    /// Any, as long as they do not run through their transfers in order and then start again.
    BySample,
}

/// The lines at which these events step back in time.
fn steps_back<'a>(events: impl Iterator<Item = &'a Event> + Clone) -> impl Iterator<Item = u32> {
    events.clone().zip(events.skip(1)).filter(|(last, next)| next.position < last.position).map(|(_, next)| next.line)
}

/// A byte listed twice at one moment. Where times are rounded, ties are many and their values differ.
fn repeated_row(events: &[Event], is_exact: bool) -> Option<u32> {
    let bytes = || events.iter().filter(|event| event.kind.is_byte());
    let ties = || bytes().zip(bytes().skip(1)).filter(|(a, b)| a.position == b.position && a.line != b.line);
    let are_copies = || ties().all(|(a, b)| a.value == b.value) && 4 * ties().count() <= bytes().count();
    ties().next().filter(|_| is_exact || are_copies()).map(|(a, b)| a.line.max(b.line))
}

impl Order {
    fn restart(self, events: &[Event]) -> Option<u32> {
        let of = |kind| steps_back(events.iter().filter(move |event| event.kind == kind));
        match self {
            Self::AsWritten => None,
            Self::RisingOrFalling if events.is_sorted_by(|last, next| last.position >= next.position) => None,
            Self::Rising | Self::RisingOrFalling => steps_back(events.iter()).next(),
            Self::BySample if events.iter().any(|event| event.kind.is_address()) => {
                let addresses = || of(Kind::WriteAddress).chain(of(Kind::ReadAddress));
                addresses().next().filter(|_| of(Kind::Data).count() <= addresses().count())
            }
            Self::BySample => {
                let bytes = events.iter().filter(|event| event.kind == Kind::Data).count();
                of(Kind::Data).next().filter(|_| 3 * of(Kind::Data).count() < bytes)
            }
        }
    }

    pub fn sort(self, events: &mut [Event]) -> Result<()> {
        if let Some(line) = self.restart(events) {
            bail_on!(line, "time runs backwards here, as when two exports are joined; load one at a time");
        }
        events.sort_by_key(|event| event.position);
        match repeated_row(events, self == Self::BySample).filter(|_| self != Self::AsWritten) {
            Some(line) => bail_on!(line, "this byte has the same time as another; delete the row that is a copy"),
            None => Ok(()),
        }
    }
}
