//! Rows with a packet ID: a byte in each as Saleae writes them, or a transfer in each as Kingst does.

use super::columns::Columns;
use super::rows::{Reading, answer};
use crate::import::decoded::event::Kind;
use crate::import::decoded::track::Tracks;
use crate::import::decoded::value::{leading_number, leading_numbers};
use crate::import::notes::is_trailing_note;
use crate::import::numbers::whole_number;
use crate::import::options::{CaptureOptions, Format};
use crate::import::packets::Bus;
use crate::import::summary::CaptureSummary;
use crate::import::table::Row;
use crate::import::words::{first_word, key};
use segscope::{Result, bail};

pub fn direction(cell: &str) -> Option<Kind> {
    match key(cell).as_str() {
        "write" | "w" | "wr" => Some(Kind::WriteAddress),
        "read" | "r" | "rd" => Some(Kind::ReadAddress),
        _ => None,
    }
}

/// The outer `None` is for a cell that is no ID. A byte outside any packet has an empty one.
pub fn packet_id(cell: &str) -> Option<Option<u64>> {
    if cell.trim().is_empty() { Some(None) } else { whole_number(cell).map(Some) }
}

/// What the rows of one transfer have in common.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Heading {
    id: Option<u64>,
    direction: Kind,
    address: u8,
}

#[derive(Default)]
pub struct PacketRows {
    last: Option<Heading>,
    /// Whether the last row was an address that nothing acknowledged.
    was_refused: bool,
    highest_id: u64,
    /// Kingst: whether rows in a run share their heading, and whether any row has several bytes.
    has_runs: bool,
    has_lists: bool,
}

impl PacketRows {
    pub fn read(&mut self, format: Format, row: &Row, columns: &Columns) -> Result<Option<Reading>> {
        let needed: &[_] = if columns.has("mosi") { &[] } else { &["Packet ID", "Address", "Data", "Read/Write"] };
        if let Some(title) = needed.iter().find(|title| !columns.has(&key(title))) {
            bail!("the header has no column \"{title}\"; export again with every column");
        }
        if format == Format::KingstRows {
            return Ok(self.transfer(row, columns));
        }
        let Some(id) = packet_id(columns.cell(row, "packetid")) else { return Ok(None) };
        if id.is_some_and(|id| id < self.highest_id) {
            bail!("the packet ID runs backwards here, as when two exports are joined; load one at a time");
        }
        self.highest_id = id.unwrap_or(self.highest_id);
        if !columns.has("mosi") {
            return Ok(self.i2c_byte(id, row, columns));
        }
        // `0.0011,3,0x41,0xFF`.
        let heading = Heading { id, direction: Kind::Data, address: 0 };
        let is_new = self.last.replace(heading).is_some_and(|last| last != heading);
        Ok(Reading::on(Bus::Spi).mark(is_new.then_some(Kind::Boundary)).value(Kind::Data, columns.cell(row, "mosi")))
    }

    /// `0.0011,3,0x3E,0xEA,Write,ACK`.
    fn i2c_byte(&mut self, id: Option<u64>, row: &Row, columns: &Columns) -> Option<Reading> {
        // A space after each comma is no part of the cell, though a space can be a value too.
        let padding = if columns.cell(row, "readwrite").starts_with(' ') { " " } else { "" };
        let cell = |name| columns.cell(row, name).strip_prefix(padding).unwrap_or(columns.cell(row, name));
        let answer_cell = ["acknak", "acknack", "ack"].into_iter().find(|name| columns.has(name)).map(cell);
        // What stands after the answer may be a note, but not the next row.
        if answer_cell.is_some() && row.cells.iter().filter(|cell| direction(cell).is_some()).count() > 1 {
            return None;
        }
        let answer = answer_cell.map_or(Some(None), answer)?;
        let mut reading = Reading::on(Bus::I2c).value(direction(cell("readwrite"))?, cell("address"))?;
        let heading = Heading { id, direction: reading.events[0].0, address: reading.events[0].1 };
        let last = self.last.replace(heading);
        // Only an address that nothing acknowledged gets a row of its own.
        let was_refused = std::mem::replace(&mut self.was_refused, cell("data").is_empty());
        if self.was_refused {
            return (answer != Some(Kind::Ack)).then(|| reading.mark(answer));
        }
        let is_same_target = last.is_some_and(|last| Heading { id, ..last } == heading);
        if was_refused && is_same_target && answer == Some(Kind::Nak) && heading.direction == Kind::WriteAddress {
            // The controller went on regardless.
            reading.events.clear();
        } else if !was_refused && last == Some(heading) {
            reading.events[0].0 = Kind::RepeatedAddress;
        } else {
            reading = reading.mark(answer.filter(|&answer| answer == Kind::Ack));
        }
        Some(reading.value(Kind::Data, cell("data"))?.mark(answer.filter(|&answer| answer == Kind::Nak)))
    }

    /// `0.0015,1,0x7C,Write,0x00 0x0A 0xBC`.
    fn transfer(&mut self, row: &Row, columns: &Columns) -> Option<Reading> {
        let cell = |name| columns.cell(row, name);
        let (address, radix, "") = leading_number(cell("address").trim())? else { return None };
        let heading = Heading { id: packet_id(cell("packetid"))?, direction: direction(cell("readwrite"))?, address };
        let cells = row.cells.get(columns.index("data")?..).unwrap_or(&[]);
        let data = if columns.keys.last()? == "data" { cells.join(" ") } else { cell("data").into() };
        let (bytes, rest) = leading_numbers(&data, radix);
        let (answer, rest) = answer(rest).map_or((None, rest), |answer| (answer, first_word(rest).1));
        if bytes.is_empty() && answer.is_none() && !cell("data").trim().is_empty() {
            return None;
        }
        self.has_runs |= self.last.replace(heading) == Some(heading);
        self.has_lists |= bytes.len() > 1;
        let data = bytes.into_iter().map(|byte| (Kind::Data, byte, radix));
        let events = [(heading.direction, address, radix)].into_iter().chain(data).collect();
        is_trailing_note(rest).then(|| Reading { bus: Bus::I2c, events }.mark(answer))
    }

    pub fn finish(&self, tracks: &mut Tracks, summary: &mut CaptureSummary) {
        // Some versions write 0 throughout. Any other ID shows that they count the transfers.
        if self.highest_id > 0 {
            tracks.list.iter_mut().for_each(|track| track.events.retain(|event| event.kind != Kind::RepeatedAddress));
        }
        if self.has_runs && !self.has_lists {
            let alternative = CaptureOptions { format: Some(Format::LogicPackets), ..CaptureOptions::default() };
            summary.assume("Each row was taken as a transfer, though some share their packet ID.", Some(alternative));
        }
    }
}
