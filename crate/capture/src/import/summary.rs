use super::{CaptureOptions, Format, remark};
use segscope::diagnostic::Code;
use segscope::units::quoted;
use segscope::{Error, Result, Simulator, error};
use serde::Serialize;

const MAX_SKIPPED_SHOWN: usize = 20;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct CaptureSummary {
    pub format: Format,
    /// How many transfers it added to the run.
    pub transfers: u32,
    /// The simulated time that it took, in seconds.
    pub duration: f64,
    /// Whether the file has times of its own.
    pub timed: bool,
    pub channels: Vec<ChannelSummary>,
    /// What was in doubt, and how it was read.
    pub assumptions: Vec<Assumption>,
    pub notes: Vec<String>,
    /// How many lines were passed over, blank lines and comments aside.
    pub skipped_lines: u32,
    /// The first of them.
    pub skipped: Vec<SkippedLine>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ChannelSummary {
    pub name: String,
    pub edges: u32,
    /// The chip's pin that it was taken for.
    pub pin: Option<&'static str>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Assumption {
    pub message: String,
    /// The options that give the other reading, if there is just one.
    pub alternative: Option<CaptureOptions>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SkippedLine {
    pub line: u32,
    pub text: String,
    pub reason: &'static str,
}

impl CaptureSummary {
    /// For a line that the reader cannot read: a title or a note is skipped, and what looks like data is refused.
    pub(super) fn pass_over(&mut self, line: u32, text: &str, reason: &'static str) -> Result<()> {
        if remark::looks_like_data(text) {
            return Err(unreadable(line, text, reason));
        }
        self.skip(line, text, reason);
        Ok(())
    }

    /// Only for a line that is known to carry no traffic.
    pub(super) fn skip(&mut self, line: u32, text: &str, reason: &'static str) {
        self.skipped_lines += 1;
        if self.skipped.len() < MAX_SKIPPED_SHOWN {
            let text = text.trim().chars().take(80).map(|c| if c.is_control() { ' ' } else { c }).collect();
            self.skipped.push(SkippedLine { line, text, reason });
        }
    }

    pub(super) fn assume(&mut self, message: impl Into<String>, alternative: Option<CaptureOptions>) {
        self.assumptions.push(Assumption { message: message.into(), alternative });
    }

    /// Raises a finding, and repeats it among the notes.
    pub(super) fn report(&mut self, sim: &mut Simulator, code: &Code, message: String, fix: &str) {
        sim.report(code, &message, fix);
        self.notes.push(message);
    }

    /// The error for a file in which nothing could be read.
    pub(super) fn nothing_found(&self, what: &str) -> Error {
        match self.skipped.first() {
            Some(first) => error!("no {what} found; \"{}\" is {}", first.text, first.reason).on_line(first.line),
            None => error!("no {what} found: the input is empty, or only a header or comments"),
        }
    }
}

/// The refusal of a line that may carry traffic. `reason` follows the word "is".
pub fn unreadable(line: u32, text: &str, reason: &str) -> Error {
    error!("{} is {reason}, and may carry traffic; correct the line, or delete it", quoted(text.trim())).on_line(line)
}
