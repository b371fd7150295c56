//! Findings: what a real chip would get wrong in silence, and how to fix it.

mod advice;
mod characters;
mod clock;
pub mod codes;
mod commands;
mod excursions;
mod family;
mod findings;
mod frames;
mod logic;
mod picture;
mod relatives;
mod scene;
mod supply;
mod three_wire;
mod traffic;
mod two_wire;
mod watch;

pub use codes::Code;
pub(crate) use commands::looks_like_a_command;
pub(crate) use findings::{Findings, Origin};
pub(crate) use scene::Scene;
pub(crate) use watch::{Traffic, Watch};

use serde::Serialize;

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[deny(missing_docs)]
pub enum Severity {
    /// Prohibited, or the chip cannot do what was plainly meant.
    Error,
    /// It works, or may be meant, but deserves a look.
    Warning,
    /// It explains what is seen.
    Note,
}

/// A finding: something that a real chip would get wrong in silence.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
#[deny(missing_docs)]
pub struct Diagnostic {
    /// A stable name, such as `wrong-address`.
    pub code: &'static str,
    /// How much it matters.
    pub severity: Severity,
    /// What happened.
    pub message: String,
    /// What to do about it.
    pub fix: String,
    /// The datasheet section that speaks of it.
    pub section: Option<&'static str>,
    /// When it first happened, in seconds.
    pub time: f64,
    /// The index of the transfer that caused it.
    pub transfer: Option<u32>,
    /// The index of the byte in that transfer.
    pub byte: Option<u32>,
    /// The line of the script or text file that caused it.
    pub line: Option<u32>,
    /// How often it happened.
    pub count: u32,
    /// A standing condition is listed only while it holds.
    pub standing: bool,
    /// On a symptom, the code of the finding that is its cause.
    pub cause: Option<&'static str>,
    /// On a cause, the change that was tried and made the symptoms go.
    #[cfg_attr(feature = "typescript", ts(inline))]
    pub repair: Option<Repair>,
}

/// What puts a mistake right. [`Simulator::try_fix`](crate::Simulator::try_fix) runs all of the repaired traffic.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
#[deny(missing_docs)]
pub struct Repair {
    /// The part that the traffic is right for, if the mistake is the choice of part.
    pub part: Option<&'static str>,
    /// The first eight transfers that change. There is none if only the edges do.
    #[cfg_attr(feature = "typescript", ts(inline))]
    pub transfers: Vec<RepairedTransfer>,
}

/// One transfer before and after a repair.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
#[deny(missing_docs)]
pub struct RepairedTransfer {
    /// Its index in the log; none if the repair adds it.
    pub transfer: Option<u32>,
    /// The line of the script or text file that it belongs to.
    pub line: Option<u32>,
    /// The bytes that the chip saw; empty if the repair adds it.
    pub before: Vec<u8>,
    /// The bytes that it should see.
    pub after: Vec<u8>,
}
