//! Which text formats hold levels, and the reader of each.

use super::{csv, vcd};
use crate::import::table::Table;
use crate::import::text::LineReader;
use crate::import::{CaptureOptions, Format};

/// The format whose header this line is. `head` is the start of the file.
pub fn format_of_line(line: &str, cells: &[String], _head: &str) -> Option<Format> {
    vcd::is_declaration(line).then_some(Format::Vcd).or_else(|| csv::header_format(line, cells))
}

/// The format of a file with no header that we know.
pub fn format_of_rows(head: &str) -> Option<Format> {
    csv::format_of_rows(head)
}

pub fn reader(format: Format, head: &str, options: &CaptureOptions) -> Option<Box<dyn LineReader>> {
    match format {
        Format::Vcd => Some(Box::new(vcd::Reader::new(options))),
        Format::SigrokCsv | Format::SaleaeCsv => Some(Box::new(Table::new(csv::Reader::new(head, options)))),
        _ => None,
    }
}
