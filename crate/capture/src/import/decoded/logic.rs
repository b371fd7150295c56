//! Saleae's decoded exports: Logic 1 result lists, packet CSV, and Logic 2 data tables.

use super::value::{self, Spelling};
use super::{Context, Event, Kind, Tracks};
use crate::import::cell_time::{parse_time, time_unit};
use crate::import::packets::Bus;
use crate::import::table::{Row, RowReader, header_cells, key};
use crate::import::{CaptureOptions, CaptureSummary, Content, Format};
use segscope::Result;
use segscope::part::Part;
use segscope::time::SECOND;
use segscope::units::counted;

pub fn header_format(cells: &[String]) -> Option<Format> {
    let has = |wanted: &str| cells.iter().any(|cell| key(cell) == wanted);
    match () {
        () if has("decodedprotocolresult") => Some(Format::Logic1Results),
        () if has("packetid") => Some(Format::LogicPackets),
        () => (has("type") && has("starttime")).then_some(Format::Logic2Table),
    }
}

/// What one row says: its analyser, its bus, and events with their values still as text.
struct Reading<'a> {
    analyzer: &'a str,
    bus: Bus,
    events: Vec<(Kind, &'a str)>,
}

fn answered(event: (Kind, &str), is_refused: bool) -> Vec<(Kind, &str)> {
    [event].into_iter().chain(is_refused.then_some((Kind::Refusal, ""))).collect()
}

#[derive(Default)]
pub struct Reader {
    format: Format,
    columns: Vec<String>,
    header_line: u32,
    time_column: (usize, u64),
    tracks: Tracks,
    is_ascii: bool,
    dots: usize,
    /// Packet CSV: the last row's packet ID, and its address and direction.
    last_packet: Option<(String, String)>,
    ids_differ: bool,
}

impl Reader {
    pub fn new(format: Format) -> Self {
        Self { format, ..Self::default() }
    }

    fn column(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column == name)
    }

    fn cell<'a>(&self, row: &Row<'a>, name: &str) -> &'a str {
        self.column(name).and_then(|index| row.cells.get(index)).copied().unwrap_or("")
    }

    /// `Setup Write to [0x7C] + ACK`, `0xEA + ACK`, `MOSI: 0x41;  MISO: 0xFF`.
    fn result_row<'a>(&self, row: &Row<'a>) -> Option<Reading<'a>> {
        let (analyzer, result) =
            (self.cell(row, "analyzername").trim(), self.cell(row, "decodedprotocolresult").trim());
        // A no-break space is two bytes long, so two spaces keep the offsets the same.
        let lower = result.to_ascii_lowercase().replace('\u{a0}', "  ");
        if let Some(start) = lower.find("mosi:").map(|at| at + "mosi:".len()) {
            let end = lower[start..].find("miso").map_or(result.len(), |at| start + at);
            let value = result[start..end].trim();
            let value = value.strip_suffix(';').filter(|rest| !rest.is_empty()).unwrap_or(value);
            return Some(Reading { analyzer, bus: Bus::Spi, events: vec![(Kind::Data, value)] });
        }
        let is_answer =
            |rest: &str| ["ack", "nak", "nack", "missing"].iter().any(|known| rest.trim_start().starts_with(known));
        let (before, answer) = lower
            .match_indices('+')
            .map(|(at, _)| (&lower[..at], &lower[at + 1..]))
            .find(|(_, rest)| is_answer(rest))?;
        let value = &result[..before.len()];
        let event = match lower.strip_prefix("setup ") {
            Some(rest) => {
                let address = value.split_once('[')?.1.rsplit_once(']')?.0;
                (if rest.trim_start().starts_with("read") { Kind::ReadAddress } else { Kind::WriteAddress }, address)
            }
            None => (Kind::Data, value),
        };
        Some(Reading { analyzer, bus: Bus::I2c, events: answered(event, answer.trim_start().starts_with('n')) })
    }

    fn packet_row<'a>(&mut self, row: &Row<'a>) -> Option<Reading<'a>> {
        let (id, address, direction) =
            (self.cell(row, "packetid").trim(), self.cell(row, "address"), key(self.cell(row, "readwrite")));
        let last = self.last_packet.replace((id.into(), format!("{address} {direction}")));
        let has_new_id = last.as_ref().is_some_and(|(last_id, _)| last_id != id);
        self.ids_differ |= has_new_id;
        if self.column("mosi").is_some() {
            let boundary = has_new_id.then_some((Kind::Boundary, ""));
            return Some(Reading {
                analyzer: "SPI",
                bus: Bus::Spi,
                events: boundary.into_iter().chain([(Kind::Data, self.cell(row, "mosi"))]).collect(),
            });
        }
        let kind = match direction.as_str() {
            _ if last == self.last_packet => Kind::RepeatedAddress,
            "write" => Kind::WriteAddress,
            "read" => Kind::ReadAddress,
            _ => return None,
        };
        let data = Some((Kind::Data, self.cell(row, "data"))).filter(|(_, data)| !data.is_empty());
        // A row with no data is an address that nothing acknowledged, and a whole transfer.
        if data.is_none() {
            self.last_packet = Some((id.into(), String::new()));
            if key(self.cell(row, "acknak")) == "ack" {
                return None;
            }
        }
        Some(Reading {
            analyzer: "I2C",
            bus: Bus::I2c,
            events: data.map_or_else(
                || answered((kind, address), key(self.cell(row, "acknak")) == "nak"),
                |data| vec![(kind, address), data],
            ),
        })
    }

    fn table_row<'a>(&self, row: &Row<'a>) -> Option<Reading<'a>> {
        let is_read = matches!(key(self.cell(row, "read")).as_str(), "true" | "1" | "yes" | "wahr" | "vrai");
        let (bus, event) = match key(self.cell(row, "type")).as_str() {
            "start" | "stop" => (Bus::I2c, (Kind::Boundary, "")),
            "address" => {
                (Bus::I2c, (if is_read { Kind::ReadAddress } else { Kind::WriteAddress }, self.cell(row, "address")))
            }
            "data" if self.column("address").is_some() => (Bus::I2c, (Kind::Data, self.cell(row, "data"))),
            "enable" | "disable" => (Bus::Spi, (Kind::Boundary, "")),
            "result" => (Bus::Spi, (Kind::Data, self.cell(row, "mosi"))),
            _ => return None,
        };
        Some(Reading {
            analyzer: self.cell(row, "name").trim(),
            bus,
            events: answered(event, matches!(key(self.cell(row, "ack")).as_str(), "false" | "0")),
        })
    }

    fn add(&mut self, line: u32, time: i128, reading: &Reading) -> Result<bool> {
        let (position, mut events) = (self.tracks.position(time)?, Vec::new());
        for &(kind, text) in &reading.events {
            let parsed = if matches!(kind, Kind::Boundary | Kind::Refusal) {
                Some((vec![0], Spelling::Number))
            } else {
                value::parse(text)
            };
            let Some((bytes, spelling)) = parsed.filter(|(bytes, _)| bytes.len() == 1 || reading.bus == Bus::Spi)
            else {
                return Ok(false);
            };
            self.is_ascii |= spelling == Spelling::Ascii;
            self.dots +=
                usize::from(spelling == Spelling::Ascii && bytes.contains(&b'.') && self.format == Format::Logic2Table);
            events.extend(bytes.into_iter().map(|value| Event {
                position,
                line,
                kind,
                value,
                is_digit: spelling == Spelling::Digit,
            }));
        }
        self.tracks.named(reading.analyzer, reading.bus)?.extend(events);
        Ok(true)
    }
}

impl RowReader for Reader {
    fn starts_table(&mut self, line: u32, text: &str, summary: &mut CaptureSummary) -> Result<bool> {
        let cells = header_cells(text);
        if header_format(&cells) != Some(self.format) {
            summary.skip(line, text, "above the header");
            return Ok(false);
        }
        (self.columns, self.header_line) = (cells.iter().map(|cell| key(cell)).collect(), line);
        let by_unit = cells.iter().enumerate().find_map(|(index, cell)| Some((index, time_unit(cell)?)));
        self.time_column = by_unit.unwrap_or((self.column("starttime").unwrap_or(0), SECOND));
        Ok(true)
    }

    fn row(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<()> {
        if row.line == self.header_line {
            return Ok(());
        }
        let Some(time) = parse_time(row.cell(self.time_column.0), self.time_column.1) else {
            summary.skip(row.line, row.text, "not a row with a time");
            return Ok(());
        };
        let reading = match self.format {
            Format::Logic1Results => self.result_row(row),
            Format::LogicPackets => self.packet_row(row),
            _ => self.table_row(row),
        };
        if reading.map(|reading| self.add(row.line, time, &reading)).transpose()? != Some(true) {
            summary.skip(row.line, row.text, "not an I²C or SPI row with a readable value");
        }
        Ok(())
    }

    fn finish(mut self, part: &Part, options: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Content> {
        for events in self.tracks.list.iter_mut().map(|track| &mut track.events) {
            events.retain(|event| !(self.ids_differ && event.kind == Kind::RepeatedAddress));
            events.iter_mut().filter(|event| event.is_digit && self.is_ascii).for_each(|event| event.value += b'0');
        }
        if self.dots > 0 {
            let message = format!(
                "{} with \".\" read as 2E, but Logic also writes that for what it cannot print. Export in hexadecimal to be sure.",
                counted(self.dots, "value")
            );
            summary.assume(message, None);
        }
        self.tracks.finish(
            &mut Context { part, options, summary },
            (self.format == Format::Logic2Table).then_some(7),
            &Some,
        )
    }
}
