//! What a row of a Logic 1 result list or of a Logic 2 data table says.

use super::columns::{Columns, RESULT};
use crate::import::decoded::event::{Kind, Spelling};
use crate::import::decoded::track::Tracks;
use crate::import::decoded::value;
use crate::import::packets::Bus;
use crate::import::table::Row;
use crate::import::words::{is_one_of, key};

pub struct Reading {
    pub bus: Bus,
    pub events: Vec<(Kind, u8, Spelling)>,
}

impl Reading {
    pub fn on(bus: Bus) -> Self {
        Self { bus, events: Vec::new() }
    }

    pub fn mark(mut self, kind: Option<Kind>) -> Self {
        self.events.extend(kind.map(|kind| (kind, 0, Spelling::Hex)));
        self
    }

    pub fn value(mut self, kind: Kind, cell: &str) -> Option<Self> {
        let (bytes, spelling) = value::parse(cell).filter(|(bytes, _)| bytes.len() == 1 || self.bus == Bus::Spi)?;
        self.events.extend(bytes.into_iter().map(|byte| (kind, byte, spelling)));
        Some(self)
    }
}

/// The outer `None` is for text that is no answer; the inner, for "Missing ACK/NAK".
pub fn answer(text: &str) -> Option<Option<Kind>> {
    let word = text.trim_start().split(|c: char| !c.is_alphanumeric()).next()?;
    Kind::answer(word).map(Some).or(is_one_of(word, "missing").then_some(None))
}

/// `Setup Write to [0x7C] + ACK`, `0xEA + ACK` or `MOSI: 0x41;  MISO: 0xFF`.
pub fn result(result: &str) -> Option<Reading> {
    let result = result.trim();
    // A no-break space is two bytes long, so two spaces keep the offsets the same.
    let lower = result.to_ascii_lowercase().replace('\u{a0}', "  ");
    if let Some(start) = lower.find("mosi:").map(|at| at + "mosi:".len()) {
        let end = lower[start..].find("miso").map_or(result.len(), |at| start + at);
        let value = result[start..end].trim();
        let value = value.strip_suffix(';').filter(|rest| !rest.is_empty()).unwrap_or(value);
        return Reading::on(Bus::Spi).value(Kind::Data, value);
    }
    let (at, answer) = lower.match_indices('+').find_map(|(at, _)| Some((at, answer(&lower[at + 1..])?)))?;
    let (kind, value) = match lower.strip_prefix("setup ").map(str::trim_start) {
        Some(rest) if rest.starts_with("read ") || rest.starts_with("write ") => {
            (Kind::address(rest.starts_with("read")), result[..at].split_once('[')?.1.rsplit_once(']')?.0)
        }
        _ => (Kind::Data, &result[..at]),
    };
    Some(Reading::on(Bus::I2c).value(kind, value)?.mark(answer))
}

/// Also as a spreadsheet translates it.
pub fn truth(cell: &str) -> Option<bool> {
    match key(cell).as_str() {
        "true" | "1" | "yes" | "wahr" | "vrai" | "verdadero" | "vero" | "waar" => Some(true),
        "false" | "0" | "no" | "falsch" | "faux" | "falso" | "onwaar" => Some(false),
        _ => None,
    }
}

pub fn is_type(cell: &str) -> bool {
    is_one_of(cell.trim_matches([' ', '"']), "start address data stop enable result disable")
}

/// Whether a lost quote or line end has made one row of two.
pub fn is_run_together(row: &Row, columns: &Columns) -> bool {
    if columns.has(RESULT) {
        let lower = row.text.to_ascii_lowercase();
        return ["mosi:", "+ ack", "+ nak"].into_iter().flat_map(|mark| lower.matches(mark)).count() > 1;
    }
    ["name", "type"].into_iter().any(|name| columns.cell(row, name).contains(['"', '\n']))
        || row.cells.windows(2).filter(|pair| is_type(pair[0]) && pair[1].contains(char::is_numeric)).count() > 1
}

/// `"I2C","address",0.0001,0.00003,true,0x3E,false,`.
pub fn table_row(row: &Row, columns: &Columns, tracks: &Tracks) -> Option<Reading> {
    let cell = |name| columns.cell(row, name);
    let answer = || match cell("ack").trim() {
        "" => Some(None),
        ack => truth(ack).map(|is_ack| Some(if is_ack { Kind::Ack } else { Kind::Nak })),
    };
    // A serial analyser's rows are of the type "data" too.
    let is_i2c = || !cell("ack").trim().is_empty() || columns.has("address") && tracks.has(cell("name").trim());
    let mark = |bus| Some(Reading::on(bus).mark(Some(Kind::Boundary)));
    match key(cell("type")).as_str() {
        "start" | "stop" => mark(Bus::I2c),
        "enable" | "disable" => mark(Bus::Spi),
        "address" => {
            let is_read = if columns.has("read") { truth(cell("read"))? } else { false };
            Some(Reading::on(Bus::I2c).value(Kind::address(is_read), cell("address"))?.mark(answer()?))
        }
        "data" if is_i2c() => Some(Reading::on(Bus::I2c).value(Kind::Data, cell("data"))?.mark(answer()?)),
        "result" => Reading::on(Bus::Spi).value(Kind::Data, cell("mosi")),
        _ => None,
    }
}
