//! Which export a header belongs to, and which cell of a row is which.

use super::results;
use crate::import::options::Format;
use crate::import::stamps::{parse_time, time_unit};
use crate::import::table::{MAX_COLUMNS, Row};
use crate::import::words::{is_one_of, key};
use segscope::time::SECOND;
use std::fmt;

pub fn header_format(cells: &[String]) -> Option<Format> {
    let find = |wanted: &str| cells.iter().position(|cell| key(cell) == wanted);
    let has = |wanted: &str| find(wanted).is_some();
    let is_kingst = || {
        find("readwrite").zip(find("data")).is_some_and(|(direction, data)| direction < data)
            && !cells.iter().any(|cell| key(cell).starts_with("ack"))
    };
    match () {
        () if has("decodedprotocolresult") => Some(Format::Logic1Results),
        () if has("packetid") || has("readwrite") && has("address") && time_unit(&cells[0]).is_some() => {
            Some(if is_kingst() { Format::KingstRows } else { Format::LogicPackets })
        }
        () => (has("type") && (has("starttime") || has("name") && (has("mosi") || has("address") && has("data"))))
            .then_some(Format::Logic2Table),
    }
}

pub struct Columns {
    titles: Vec<String>,
    keys: Vec<String>,
    /// Its index, and the picoseconds in its unit.
    time: Option<(usize, u64)>,
}

impl Columns {
    pub fn of_header(cells: &[impl AsRef<str>]) -> Self {
        let mut titles: Vec<_> = cells.iter().take(MAX_COLUMNS).map(|cell| cell.as_ref().to_owned()).collect();
        while titles.pop_if(|title| title.is_empty()).is_some() {}
        let keys: Vec<_> = titles.iter().map(|title| key(title)).collect();
        let by_unit = titles.iter().enumerate().find_map(|(index, title)| Some((index, time_unit(title)?)));
        // A spreadsheet in another language may have renamed the time, which comes first.
        let is_first_unknown = keys
            .first()
            .is_some_and(|first| !is_one_of(first, "analyzername decodedprotocolresult name type packetid"));
        let by_place = keys.iter().position(|key| key == "starttime").or(is_first_unknown.then_some(0));
        Self { time: by_unit.or(by_place.map(|index| (index, SECOND))), titles, keys }
    }

    /// The first column that a packet export needs and this lacks.
    pub fn missing_for_packets(&self) -> Option<&'static str> {
        let needed: &[_] = if self.has("mosi") { &[] } else { &["Packet ID", "Address", "Data", "Read/Write"] };
        needed.iter().copied().find(|title| !self.has(&key(title)))
    }

    pub fn index(&self, name: &str) -> Option<usize> {
        self.keys.iter().position(|key| key == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.index(name).is_some()
    }

    pub fn is_last(&self, name: &str) -> bool {
        self.keys.last().is_some_and(|key| key == name)
    }

    /// Untrimmed, since a space can be a value.
    pub fn cell<'a>(&self, row: &Row<'a>, name: &str) -> &'a str {
        self.index(name).and_then(|index| row.cells.get(index)).copied().unwrap_or("")
    }

    pub fn is_timed(&self) -> bool {
        self.time.is_some()
    }

    pub fn time(&self, row: &Row) -> Option<i128> {
        self.time.map_or(Some(0), |(index, unit)| parse_time(row.cell(index), unit))
    }

    /// Whether these cells are a row, and not a title.
    pub fn could_hold(&self, cells: &[String]) -> bool {
        match self.time {
            Some((index, unit)) => {
                cells.len() >= self.keys.len().min(3)
                    && cells.get(index).and_then(|cell| parse_time(cell, unit)).is_some()
            }
            None => cells.get(self.keys.len().saturating_sub(1)).and_then(|cell| results::read(cell)).is_some(),
        }
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.titles.join(", "))
    }
}
