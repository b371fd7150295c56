//! Recognises an export that has lost its header by its rows, and works out its columns.

use super::columns::{Columns, header_format};
use super::packet_rows::{direction, packet_id};
use super::rows::{self, is_type, truth};
use crate::import::decoded::event::Spelling;
use crate::import::decoded::value;
use crate::import::numbers::is_digits;
use crate::import::options::Format;
use crate::import::stamps::parse_time;
use crate::import::table::{header_cells, numbered_rows};
use crate::import::words::key;
use segscope::time::SECOND;

const RESULT: &str = "Decoded Protocol Result";
/// Fewer rows than a frame, in decimal, could be anything.
const FEWEST_DECIMAL_ROWS: usize = 9;

fn is_time(cell: &str) -> bool {
    parse_time(cell, SECOND).is_some()
}

fn is_packet_start(time: &str, id: &str, value: &str) -> bool {
    is_time(time) && packet_id(id).is_some() && value::parse(value).is_some()
}

fn format_of_cells(cells: &[impl AsRef<str>]) -> Option<Format> {
    let cell = |index: usize| cells.get(index).map_or("", AsRef::as_ref);
    match () {
        () if cells.len() <= 2 => {
            let result = cell(cells.len().saturating_sub(1));
            (key(result).starts_with("setup") && rows::result(result).is_some()).then_some(Format::Logic1Results)
        }
        () if is_time(cell(0)) && rows::result(cell(2)).is_some() => Some(Format::Logic1Results),
        () if is_time(cell(2)) && is_time(cell(3)) && is_type(cell(1)) => Some(Format::Logic2Table),
        () if !is_packet_start(cell(0), cell(1), cell(2)) => None,
        () if direction(cell(3)).is_some() && direction(cell(4)).is_none() => Some(Format::KingstRows),
        () => direction(cell(4)).map(|_| Format::LogicPackets),
    }
}

/// The format that this can only be a row of.
pub fn row_format(line: &str, cells: &[String]) -> Option<Format> {
    // A datasheet's row of bits has a number and a word such as "Data" before them, as these rows have.
    if cells.split(|cell| !matches!(cell.as_str(), "0" | "1" | "*")).any(|run| run.len() >= 8) {
        return None;
    }
    // A web page turns the separators into spaces. That loses the empty cells, so such rows are known but refused.
    let spaced = || format_of_cells(&line.split_whitespace().take(6).collect::<Vec<_>>());
    format_of_cells(cells).or_else(|| spaced().filter(|_| cells.len() == 1 && line.contains('.')))
}

/// The packet ID, the first value and its spelling, of `0.001,0,0x41,0xFF`.
fn spi_packet_row(cells: &[String]) -> Option<(Option<u64>, u8, Spelling)> {
    let [time, id, mosi, rest @ ..] = cells else { return None };
    let (bytes, spelling) = value::parse(mosi).filter(|_| is_packet_start(time, id, mosi))?;
    let is_value = |cell: &String| value::parse(cell).is_some();
    let is_plain = spelling != Spelling::Ascii || mosi.starts_with('\'');
    (is_plain && !rest.iter().skip(1).any(is_value)).then_some((packet_id(id)?, bytes[0], spelling))
}

pub fn has_spi_packet_rows(head: &str) -> bool {
    let rows = numbered_rows(head).filter(|cells| cells.first().is_some_and(|cell| is_time(cell)));
    let rows: Vec<_> = rows.collect();
    let found: Vec<_> = rows.iter().filter_map(|cells| spi_packet_row(cells)).collect();
    let fractions = rows.iter().filter(|cells| !is_digits(&cells[0])).count();
    let is_decimal = found.iter().all(|&(_, _, spelling)| matches!(spelling, Spelling::Number | Spelling::Digit));
    // Levels are 0 and 1, and a packet ID never falls.
    let is_telling = found.len() >= FEWEST_DECIMAL_ROWS
        && found.iter().any(|&(_, value, _)| value > 1)
        && found.iter().filter_map(|&(id, ..)| id).is_sorted()
        && rows.iter().all(|cells| cells.len() >= 4);
    2 * found.len() > rows.len() && 2 * fractions > rows.len() && (!is_decimal || is_telling)
}

/// Logic 2 orders a table's later columns by when it first met each, so they are told by what they hold.
fn table_titles(rows: &[Vec<String>]) -> Vec<&'static str> {
    let mut titles = vec!["name", "type", "start_time", "duration"];
    let of_type = |wanted| rows.iter().filter(move |cells| cells.get(1).is_some_and(|cell| key(cell) == wanted));
    let is_flag = |cell: &str| truth(cell).is_some() && !is_digits(cell);
    let mut name = |cells: Option<&Vec<String>>, flags: bool, title| {
        let mut filled = cells.into_iter().flatten().enumerate().filter(|(_, cell)| !cell.is_empty());
        let is_free = |index: usize| titles.get(index).is_none_or(|title| *title == "unused");
        if let Some((index, _)) = filled.find(|&(index, cell)| is_free(index) && is_flag(cell) == flags) {
            titles.resize(titles.len().max(index + 1), "unused");
            titles[index] = title;
        }
    };
    let address = of_type("address").max_by_key(|cells| cells.len());
    let result = of_type("result").next();
    let data = of_type("data").find(|cells| cells.iter().skip(4).any(|cell| is_flag(cell)));
    name(data.or(address), true, "ack");
    name(address, true, "read");
    name(address, false, "address");
    name(data, false, "data");
    name(result, false, "mosi");
    name(result, false, "miso");
    titles
}

/// The titles that the rows above any header in `head` would have.
pub fn titles(format: Format, head: &str) -> Option<Vec<&'static str>> {
    let rows: Vec<_> = head.lines().map(header_cells).take_while(|cells| header_format(cells).is_none()).collect();
    let is_spi = |cells: &[String]| format == Format::LogicPackets && spi_packet_row(cells).is_some();
    let known = rows.iter().find(|cells| format_of_cells(cells) == Some(format));
    let first = known.or_else(|| rows.iter().find(|cells| format_of_cells(cells).is_none() && is_spi(cells)))?;
    Some(match format {
        Format::Logic1Results if first.len() == 1 => vec![RESULT],
        Format::Logic1Results if first.len() == 2 && is_time(&first[0]) => vec!["Time [s]", RESULT],
        Format::Logic1Results if first.len() == 2 => vec!["Analyzer Name", RESULT],
        Format::Logic1Results => vec!["Time [s]", "Analyzer Name", RESULT],
        Format::Logic2Table => table_titles(&rows),
        Format::KingstRows => vec!["Time [s]", "Packet ID", "Address", "Read/Write", "Data"],
        _ if known.is_none() => vec!["Time [s]", "Packet ID", "MOSI", "MISO"],
        _ => ["Time [s]", "Packet ID", "Address", "Data", "Read/Write", "ACK/NAK"][..first.len().min(6)].into(),
    })
}

/// Whether these cells are a row in the columns that were worked out, and not a title.
pub fn is_row(cells: &[String], Columns { keys, time }: &Columns) -> bool {
    match *time {
        Some((index, _)) => cells.len() >= keys.len().min(3) && cells.get(index).is_some_and(|cell| is_time(cell)),
        None => cells.get(keys.len() - 1).is_some_and(|cell| rows::result(cell).is_some()),
    }
}
