//! The transfers that the search reads: the start of the run, and what follows each new sign of trouble. They are
//! few, so a search is quick, and they outlive the log.

use super::Sent;
use crate::log::{Deed, Record};
use crate::part::Part;

const FIRST_TRANSFERS: usize = 96;
const MAX_TRANSFERS: usize = 160;
const AFTER_A_SIGN: usize = 8;
const MAX_BYTES: usize = 4_096;

#[derive(Clone, Default)]
pub struct Excerpt {
    pub sent: Vec<Sent>,
    bytes: usize,
    /// How many findings there were after the last transfer.
    findings: usize,
    /// The length that it may reach before the next sign.
    allowed: usize,
    /// Whether the run has edges from a capture.
    pub is_sampled: bool,
}

/// A reset, an address that no data follows, or data that no address starts. None of these is a finding.
fn is_unusual(record: &Record) -> bool {
    let Deed::Commands(commands, data) = &record.deed else { return false };
    let Some((last, earlier)) = commands.split_last() else { return false };
    last.is_reset
        || data.is_some() && last.address.is_none()
        || earlier.iter().any(|it| it.is_reset || it.address.is_some())
}

impl Excerpt {
    /// For each transfer. `findings` is how many the run has by now.
    #[inline]
    pub fn offer(&mut self, part: &Part, index: u32, record: &Record, findings: usize) {
        let (count, length) = (self.sent.len(), record.transfer.bytes.len());
        if count == MAX_TRANSFERS || self.bytes + length > MAX_BYTES {
            return;
        }
        if std::mem::replace(&mut self.findings, findings) != findings || is_unusual(record) {
            self.allowed = count + AFTER_A_SIGN;
        }
        if count < self.allowed.max(FIRST_TRANSFERS) {
            self.bytes += length;
            self.sent.push(Sent::of(part, index, record));
        }
    }
}
