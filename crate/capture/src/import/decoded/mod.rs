//! What an analyser's own decoder wrote: rows of addresses and bytes, from one analyser or several.

mod address;
mod annotation;
mod dsview;
mod formats;
mod gaps;
mod i2c;
mod note;
mod order;
mod saleae;
mod sigrok;
mod spi;
mod terminal;
mod text_lines;
mod trace;
mod track;
mod value;
mod waveforms;

pub use formats::{format_of_line, format_of_rows, names_an_address, reader};
pub use note::is_trailing_note;

use super::{CaptureOptions, CaptureSummary};
use segscope::part::Part;
use segscope::time::{SECOND, Time};

struct Context<'a> {
    part: &'a Part,
    options: &'a CaptureOptions,
    summary: &'a mut CaptureSummary,
    /// Turns a distance between positions into time, if the file has a clock.
    time_of: &'a dyn Fn(u64) -> Option<Time>,
}

impl Context<'_> {
    fn transfer_gap(&self) -> Option<Time> {
        self.options.transfer_gap.map(|seconds| (seconds * SECOND as f64).round() as Time)
    }

    /// Whether `address` is the chip's, written with 7 bits or 8.
    fn may_be_ours(&self, address: u8) -> bool {
        address & !1 == self.part.first_byte() || address == self.part.first_byte() >> 1
    }
}
