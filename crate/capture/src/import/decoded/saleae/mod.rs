//! Saleae's decoded exports, and Kingst's, which follow them: result lists, packet CSV and data tables.

mod columns;
mod data_table;
mod headerless;
mod packet_rows;
mod results;

pub use columns::header_format;
pub use headerless::{has_spi_packet_rows, row_format};

use super::Context;
use super::address::Width;
use super::note::{has_mark, is_comment};
use super::order::Order;
use super::track::{Event, Kind, Tracks};
use super::value::{self, Spelling};
use crate::import::packets::Bus;
use crate::import::remark::words;
use crate::import::summary::unreadable;
use crate::import::table::{Row, RowReader, header_cells, key};
use crate::import::{CaptureOptions, CaptureSummary, Content, Format};
use columns::Columns;
use packet_rows::PacketRows;
use segscope::part::Part;
use segscope::units::{Decimal, counted};
use segscope::{Result, bail};

/// What one row says.
struct Reading {
    bus: Bus,
    events: Vec<(Kind, u8, Spelling)>,
}

impl Reading {
    fn on(bus: Bus) -> Self {
        Self { bus, events: Vec::new() }
    }

    fn mark(mut self, kind: Option<Kind>) -> Self {
        self.events.extend(kind.map(|kind| (kind, 0, Spelling::Hex)));
        self
    }

    fn value(mut self, kind: Kind, cell: &str) -> Option<Self> {
        let (bytes, spelling) = value::parse(cell).filter(|(bytes, _)| bytes.len() == 1 || self.bus == Bus::Spi)?;
        self.events.extend(bytes.into_iter().map(|byte| (kind, byte, spelling)));
        Some(self)
    }
}

/// What follows the time that `text` starts with: a number with at least three decimals.
fn after_time(text: &str) -> Option<&str> {
    let (_, rest) = Decimal::prefix(text)?;
    let (_, decimals) = text[..text.len() - rest.len()].split_once(['.', ','])?;
    (decimals.len() >= 3).then_some(rest)
}

/// Whether a line that cannot be read has what only the rows have.
fn is_damaged_row(text: &str) -> bool {
    const ROW_WORDS: &[&str] = &["write", "read", "ack", "nak", "address", "data", "result", "enable", "disable"];
    let starts_with_time = after_time(text).is_some_and(|rest| !rest.starts_with(' '));
    let is_quoted_row = text.contains('"') && words(text).any(|word| after_time(word).is_some())
        || has_mark(text.get(..4).unwrap_or(text), &["\"i2", "\"spi"]) && !text.contains(' ');
    let pieces = || text.split([',', ';', '\t', ' ']);
    let cells = || text.split([',', ';', '\t']);
    let has_values = pieces().any(|piece| piece.starts_with(|c: char| c.is_ascii_digit()));
    let has_row_word = cells().any(|cell| ROW_WORDS.contains(&key(cell).as_str())) && cells().count() >= 3;
    let ends_as_packet_row = has_mark(text, &[" write ack", " write nak", " read ack", " read nak"]);
    starts_with_time
        || is_quoted_row
        || has_values && (has_row_word || ends_as_packet_row)
        || has_mark(text, &[" + ack", " + nak", "setup write to", "setup read to", "mosi: 0", "\"data\"", "\"result\""])
}

pub struct Reader {
    format: Format,
    /// The header's, or until there is one, those that the rows suggest.
    columns: Option<Columns>,
    tracks: Tracks,
    packet_rows: PacketRows,
    dots: usize,
}

impl Reader {
    pub fn new(format: Format, head: &str) -> Self {
        let columns = headerless::columns(format, head);
        Self { format, columns, tracks: Tracks::default(), packet_rows: PacketRows::default(), dots: 0 }
    }

    fn is_header(&self, cells: &[String]) -> bool {
        let family = |format| if format == Format::KingstRows { Format::LogicPackets } else { format };
        header_format(cells).map(family) == Some(family(self.format))
    }

    fn add(&mut self, name: &str, line: u32, time: i128, reading: Reading) -> Result<()> {
        let position = self.tracks.position(time)?;
        let is_dot = |&(_, value, spelling): &_| spelling == Spelling::Ascii && value == b'.';
        self.dots += usize::from(self.format == Format::Logic2Table && reading.events.iter().any(is_dot));
        let events = reading.events.into_iter();
        let track = self.tracks.named(name, reading.bus)?;
        track.extend(events.map(|(kind, value, spelling)| Event { position, line, kind, value, spelling }));
        Ok(())
    }

    fn row_with_no_time(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<()> {
        const REASON: &str = "not a row with a time";
        let cells: Vec<_> = (0..row.cells.len()).map(|index| row.cell(index).to_owned()).collect();
        match header_format(&cells) {
            Some(_) if self.is_header(&cells) => self.columns = Some(Columns::of_header(&cells)),
            Some(_) => bail!("another kind of export starts here; load one at a time"),
            None if is_comment(row.text) => summary.skip(row.line, row.text, "a comment"),
            None if is_damaged_row(row.text) => return Err(unreadable(row.line, row.text, REASON)),
            None => row.pass_over(REASON, summary)?,
        }
        Ok(())
    }
}

impl RowReader for Reader {
    fn starts_table(&mut self, line: u32, text: &str, summary: &mut CaptureSummary) -> Result<bool> {
        const REASON: &str = "above the header, or not in its columns";
        let cells = header_cells(text);
        if self.is_header(&cells) {
            self.columns = Some(Columns::of_header(&cells));
            return Ok(true);
        }
        if let Some(columns) = self.columns.as_ref().filter(|columns| columns.could_hold(&cells)) {
            summary.assume(format!("The export has no header, so its columns were taken as {columns}."), None);
            return Ok(true);
        }
        match () {
            () if is_comment(text) => summary.skip(line, text, "above the header"),
            () if is_damaged_row(text) => return Err(unreadable(line, text, REASON)),
            () => summary.pass_over(line, text, "above the header")?,
        }
        Ok(false)
    }

    fn row(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<()> {
        const REASON: &str = "not an I²C or SPI row with a readable value";
        let Some((columns, time)) = self.columns.as_ref().and_then(|columns| Some((columns, columns.time(row)?)))
        else {
            return self.row_with_no_time(row, summary);
        };
        let is_packets = matches!(self.format, Format::LogicPackets | Format::KingstRows);
        if let Some(title) = is_packets.then(|| columns.missing_for_packets()).flatten() {
            bail!("the header has no column \"{title}\"; export again with every column");
        }
        let (name, reading) = match self.format {
            Format::Logic2Table if data_table::is_run_together(row, columns) => {
                return Err(unreadable(row.line, row.text, REASON));
            }
            Format::Logic1Results if results::is_run_together(row.text) => {
                return Err(unreadable(row.line, row.text, REASON));
            }
            Format::Logic1Results => {
                (columns.cell(row, "analyzername").trim(), results::read(columns.cell(row, "decodedprotocolresult")))
            }
            Format::Logic2Table => (columns.cell(row, "name").trim(), data_table::read(row, columns, &self.tracks)),
            Format::KingstRows => ("I2C", self.packet_rows.transfer(row, columns)),
            _ => (if columns.has("mosi") { "SPI" } else { "I2C" }, self.packet_rows.byte(row, columns)?),
        };
        let could_be_another_analyzer = match self.format {
            Format::Logic1Results => results::could_be_another_analyzer(columns.cell(row, "decodedprotocolresult")),
            Format::Logic2Table => !columns.cell(row, "type").trim().is_empty(),
            _ => false,
        };
        match reading {
            Some(reading) => self.add(name, row.line, time, reading),
            None if !columns.is_timed() => self.row_with_no_time(row, summary),
            None if could_be_another_analyzer || self.tracks.has(name) => {
                self.tracks.set_aside(name, row.line, row.text, summary)
            }
            None => Err(unreadable(row.line, row.text, REASON)),
        }
    }

    fn finish(mut self, part: &Part, options: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Content> {
        self.packet_rows.finish(&mut self.tracks, summary);
        if self.dots > 0 {
            let message = format!(
                "{} with \".\" read as 2E, but Logic also writes that for what it cannot print. Export in hexadecimal to be sure.",
                counted(self.dots, "value")
            );
            summary.assume(message, None);
        }
        let is_timed = self.columns.as_ref().is_some_and(Columns::is_timed);
        let (width, order) = match self.format {
            _ if !is_timed => (Width::LikelyEight, Order::AsWritten),
            Format::Logic1Results => (Width::LikelyEight, Order::RisingOrFalling),
            Format::Logic2Table => (Width::Seven, Order::RisingOrFalling),
            Format::KingstRows => (Width::LikelyEight, Order::Rising),
            // Kingst's byte-per-row export differs from Saleae's only in this column's name.
            _ if self.columns.is_some_and(|columns| columns.has("ack")) => (Width::LikelyEight, Order::Rising),
            _ => (Width::LikelySeven, Order::Rising),
        };
        let time_of = |time| is_timed.then_some(time);
        self.tracks.finish(&mut Context { part, options, summary, time_of: &time_of }, width, order)
    }
}
