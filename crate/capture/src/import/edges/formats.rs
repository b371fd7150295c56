//! Which text formats hold levels, and the reader of each.

use super::{csv, scope, vcd};
use crate::import::table::Table;
use crate::import::text::LineReader;
use crate::import::{CaptureOptions, Format};

/// The format whose header this line is. `head` is the start of the file.
pub fn format_of_line(line: &str, cells: &[String], head: &str) -> Option<Format> {
    if vcd::is_declaration(line) {
        return Some(Format::Vcd);
    }
    // Volts and levels can stand under the same header, so the rows decide.
    let of_levels = csv::header_format(line, cells);
    let is_packed = cells.iter().any(|cell| csv::packed_radix(cell).is_some());
    let is_analog = !is_packed && (of_levels.is_some() || scope::opens_preamble(line)) && scope::is_analog(head);
    if is_analog { Some(Format::ScopeCsv) } else { of_levels }
}

/// The format of a file with no header that we know.
pub fn format_of_rows(head: &str) -> Option<Format> {
    csv::format_of_rows(head).or_else(|| scope::is_analog(head).then_some(Format::ScopeCsv))
}

pub fn reader(format: Format, head: &str, options: &CaptureOptions) -> Option<Box<dyn LineReader>> {
    match format {
        Format::Vcd => Some(Box::new(vcd::Reader::new(options))),
        Format::SigrokCsv | Format::SaleaeCsv => Some(Box::new(Table::new(csv::Reader::new(head, options)))),
        Format::ScopeCsv => Some(Box::new(scope::Reader::new(head, options))),
        _ => None,
    }
}
