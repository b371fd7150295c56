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
mod scene;
mod supply;
mod three_wire;
mod traffic;
mod two_wire;
mod watch;

pub use codes::Code;
use findings::Findings;
pub(crate) use findings::Origin;
pub(crate) use scene::Scene;
pub(crate) use watch::{Traffic, Watch};

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
    Note,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Diagnostic {
    pub code: &'static str,
    pub severity: Severity,
    pub message: String,
    pub fix: String,
    /// The datasheet section that speaks of it.
    pub section: Option<&'static str>,
    /// When it first happened, in seconds.
    pub time: f64,
    /// The index of the transfer that caused it.
    pub transfer: Option<u32>,
    /// The index of the byte in that transfer.
    pub byte: Option<u32>,
    pub line: Option<u32>,
    /// How often it happened.
    pub count: u32,
    /// A standing condition is listed only while it holds.
    pub standing: bool,
}
