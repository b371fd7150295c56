//! What the findings say differently for each family.

use super::{Code, Origin, Watch};
use crate::bus::Transfer;
use crate::part::Part;

pub struct Advice {
    /// Returns whether a transfer that the chip did not take was plainly meant for it, and lists it if so.
    pub check_slip: fn(&mut Watch, &Part, &Transfer, Origin) -> bool,
    /// The device that a first byte is for, and what that number is called.
    pub device: (fn(u8) -> u8, &'static str),
    /// The code, the message and the fix for traffic with these first bytes, none of which is the chip's.
    pub unaddressed: fn(&Part, &[u8]) -> (&'static Code, String, String),
    pub end_transfer: &'static str,
    /// The state in which the `display` register is off, and its fix.
    pub display_off: [&'static str; 2],
    /// What chooses the external clock.
    pub external_clock: &'static str,
    pub feed_clock: &'static str,
    pub keep_clock: &'static str,
    pub unused_clock: &'static str,
}
