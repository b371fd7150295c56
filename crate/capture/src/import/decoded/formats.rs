//! Which formats hold decoded bytes, and the reader of each.

use super::text_lines::TextLines;
use super::{dsview, note, saleae, sigrok, terminal, trace, waveforms};
use crate::import::Format;
use crate::import::table::Table;
use crate::import::text::LineReader;

/// The format whose header or own kind of line this is.
pub fn format_of_line(line: &str, cells: &[String]) -> Option<Format> {
    saleae::header_format(cells).or_else(|| match () {
        () if dsview::is_header(cells) || dsview::is_i2c_row(cells) => Some(Format::DsviewDecoder),
        () if sigrok::is_annotation(line) => Some(Format::SigrokAnnotations),
        () if terminal::is_transfer(line) => Some(Format::Logic2Terminal),
        () if waveforms::is_transfer(line) => Some(Format::WaveformsSpy),
        () if trace::is_event(line) => Some(Format::LinuxTrace),
        // A datasheet's row of bits has a number and a word such as "Data" before them, as these rows have.
        () if cells.split(|cell| !matches!(cell.as_str(), "0" | "1" | "*")).any(|run| run.len() >= 8) => None,
        () => saleae::row_format(line, cells),
    })
}

/// The format of a file with no header that we know. `head` is the start of the file.
/// SPI rows hold nothing but numbers, so it takes several to tell them.
pub fn format_of_rows(head: &str) -> Option<Format> {
    match () {
        () if dsview::has_spi_rows(head) => Some(Format::DsviewDecoder),
        () => saleae::has_spi_packet_rows(head).then_some(Format::LogicPackets),
    }
}

pub fn reader(format: Format, head: &str) -> Option<Box<dyn LineReader>> {
    Some(match format {
        Format::Logic1Results | Format::LogicPackets | Format::Logic2Table | Format::KingstRows => {
            Box::new(Table::new(saleae::Reader::new(format, head)))
        }
        Format::DsviewDecoder => Box::new(Table::new(dsview::Reader::default())),
        Format::SigrokAnnotations => Box::new(TextLines::<sigrok::Reader>::default()),
        Format::Logic2Terminal => Box::new(TextLines::<terminal::Reader>::default()),
        Format::WaveformsSpy => Box::new(TextLines::<waveforms::Reader>::default()),
        Format::LinuxTrace => Box::new(TextLines::<trace::Reader>::default()),
        _ => return None,
    })
}

/// Whether the line is a decoder's row for an address, whatever stands around it.
pub fn names_an_address(line: &str) -> bool {
    !note::is_comment(line.trim_start()) && note::has_mark(line, &["address write:", "address read:", "| wr ]"])
}
