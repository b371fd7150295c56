//! Which export a header belongs to, and which cell of a row is which.

use crate::import::options::Format;
use crate::import::stamps::{parse_time, time_unit};
use crate::import::table::{MAX_COLUMNS, Row, time_column};
use crate::import::words::{is_one_of, key};
use segscope::time::SECOND;

pub const RESULT: &str = "decodedprotocolresult";

pub fn header_format(cells: &[String]) -> Option<Format> {
    let keys: Vec<_> = cells.iter().map(|cell| key(cell)).collect();
    let find = |wanted: &str| keys.iter().position(|key| key == wanted);
    let has = |wanted: &str| find(wanted).is_some();
    if has(RESULT) {
        return Some(Format::Logic1Results);
    }
    if has("packetid") || has("readwrite") && has("address") && time_unit(&cells[0]).is_some() {
        let is_kingst =
            has("readwrite") && find("readwrite") < find("data") && !keys.iter().any(|it| it.starts_with("ack"));
        return Some(if is_kingst { Format::KingstRows } else { Format::LogicPackets });
    }
    let names_values = has("name") && (has("mosi") || has("address") && has("data"));
    (has("type") && (has("starttime") || names_values)).then_some(Format::Logic2Table)
}

#[derive(Default)]
pub struct Columns {
    pub keys: Vec<String>,
    /// Its index, and the picoseconds in its unit.
    pub time: Option<(usize, u64)>,
}

impl Columns {
    pub fn of_header(titles: &[impl AsRef<str>]) -> Self {
        let titles = &titles[..titles.len().min(MAX_COLUMNS)];
        let keys: Vec<_> = titles.iter().map(|title| key(title.as_ref())).collect();
        // A spreadsheet in another language may have renamed the time, which comes first.
        let is_unknown = |first: &String| first != RESULT && !is_one_of(first, "analyzername name type packetid");
        let by_place = keys.iter().position(|key| key == "starttime").or(keys.iter().take(1).position(is_unknown));
        Self { time: time_column(titles).or(by_place.map(|index| (index, SECOND))), keys }
    }

    pub fn index(&self, name: &str) -> Option<usize> {
        self.keys.iter().position(|key| key == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.index(name).is_some()
    }

    /// Untrimmed, since a space can be a value.
    pub fn cell<'a>(&self, row: &Row<'a>, name: &str) -> &'a str {
        self.index(name).and_then(|index| row.cells.get(index)).copied().unwrap_or("")
    }

    pub fn time_of(&self, row: &Row) -> Option<i128> {
        self.time.map_or(Some(0), |(index, unit)| parse_time(row.cell(index), unit))
    }
}
