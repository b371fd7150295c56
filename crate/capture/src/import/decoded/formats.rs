//! Which formats hold decoded bytes, and the reader of each.

use super::{logic, sigrok};
use crate::import::Format;
use crate::import::table::Table;
use crate::import::text::LineReader;

/// The format whose header or own kind of line this is.
pub fn format_of_line(line: &str, cells: &[String]) -> Option<Format> {
    logic::header_format(cells).or_else(|| sigrok::is_annotation(line).then_some(Format::SigrokAnnotations))
}

/// The format of a file with no header that we know. `head` is the start of the file.
pub fn format_of_rows(_head: &str) -> Option<Format> {
    None
}

pub fn reader(format: Format, _head: &str) -> Option<Box<dyn LineReader>> {
    match format {
        Format::Logic1Results | Format::LogicPackets | Format::Logic2Table => {
            Some(Box::new(Table::new(logic::Reader::new(format))))
        }
        Format::SigrokAnnotations => Some(Box::new(sigrok::Reader::default())),
        _ => None,
    }
}
