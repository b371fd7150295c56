use super::options::{CaptureOptions, Format};
use segscope::diagnostic::Code;
use segscope::{Error, Simulator, error};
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
    /// Only for a line that is known to carry no traffic.
    pub(super) fn skip(&mut self, line: u32, text: &str, reason: &'static str) {
        self.skipped_lines += 1;
        if self.skipped.len() < MAX_SKIPPED_SHOWN {
            let text = text.trim().chars().take(80).map(|c| if c.is_control() { ' ' } else { c }).collect();
            self.skipped.push(SkippedLine { line, text, reason });
        }
    }

    pub(super) fn assume_seconds(&mut self) {
        self.assume("No header gives the unit of the first column, so it was read as seconds.", None);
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
