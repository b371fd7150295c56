//! Saleae's decoded exports, and Kingst's, which follow them: result lists, packet CSV and data tables.

mod columns;
mod headerless;
mod packet_rows;
mod rows;

use super::address::Width;
use super::event::{Event, Spelling};
use super::order::Order;
use super::track::{NO_HEADER, Tracks, UNREADABLE_ROW};
use crate::import::head::Head;
use crate::import::notes::{pass_over, unreadable};
use crate::import::options::{CaptureOptions, Format};
use crate::import::reader::{Content, Context, Reader};
use crate::import::stamps::after_seconds;
use crate::import::summary::CaptureSummary;
use crate::import::table::{Row, header_cells, separator_of};
use crate::import::words::{has_mark, is_one_of, key, plain_words};
use columns::{Columns, RESULT, header_format};
use packet_rows::PacketRows;
use segscope::units::counted;
use segscope::{Result, bail};

pub fn has_header(head: &Head, format: Format) -> bool {
    head.find_row(|_, cells| header_format(cells)) == Some(format)
}

pub fn has_own_row(head: &Head, format: Format) -> bool {
    head.find_row(headerless::row_format) == Some(format)
}

/// These hold nothing but numbers, so it takes several to tell them.
pub fn has_spi_rows(head: &Head, format: Format) -> bool {
    format == Format::LogicPackets && headerless::has_spi_packet_rows(&head.text)
}

pub fn reader(head: &Head, format: Format, _: &CaptureOptions) -> Box<dyn Reader> {
    Box::new(Export { format, guessed_titles: headerless::titles(format, &head.text), ..Export::default() })
}

/// Whether a line that cannot be read has what only the rows have.
fn is_damaged_row(text: &str) -> bool {
    const ROW_WORDS: &str = "write read ack nak address data result enable disable";
    let starts_with_time = after_seconds(text).is_some_and(|rest| !rest.starts_with(' '));
    let is_quoted_row = text.contains('"') && plain_words(text).any(|word| after_seconds(word).is_some())
        || has_mark(text.get(..4).unwrap_or(text), &["\"i2", "\"spi"]) && !text.contains(' ');
    let pieces = || text.split([',', ';', '\t', ' ']);
    let cells = || text.split([',', ';', '\t']);
    let has_values = pieces().any(|piece| piece.starts_with(|c: char| c.is_ascii_digit()));
    let has_row_word = cells().any(|cell| is_one_of(&key(cell), ROW_WORDS)) && cells().count() >= 3;
    let ends_as_packet_row = has_mark(text, &[" write ack", " write nak", " read ack", " read nak"]);
    starts_with_time
        || is_quoted_row
        || has_values && (has_row_word || ends_as_packet_row)
        || has_mark(text, &[" + ack", " + nak", "setup write to", "setup read to", "mosi: 0", "\"data\"", "\"result\""])
}

#[derive(Default)]
struct Export {
    format: Format,
    /// For rows that come before any header.
    guessed_titles: Option<Vec<&'static str>>,
    columns: Columns,
    tracks: Tracks,
    packet_rows: PacketRows,
    dots: usize,
}

impl Export {
    fn is_header(&self, cells: &[String]) -> bool {
        let family = |format| if format == Format::KingstRows { Format::LogicPackets } else { format };
        header_format(cells).map(family) == Some(family(self.format))
    }

    /// For a line that holds no row: another header, a note or damage.
    fn other_line(&mut self, row: &Row, reason: &'static str, summary: &mut CaptureSummary) -> Result<()> {
        let cells = row.titles();
        match header_format(&cells) {
            Some(_) if self.is_header(&cells) => self.columns = Columns::of_header(&cells),
            Some(_) => bail!("another kind of export starts here; load one at a time"),
            None => pass_over(row, is_damaged_row(row.text), reason, summary)?,
        }
        Ok(())
    }
}

impl Reader for Export {
    fn starts_table(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<Option<u8>> {
        let cells = header_cells(row.text);
        let guessed = self.guessed_titles.as_ref().filter(|_| !self.is_header(&cells));
        self.columns = guessed.map_or_else(|| Columns::of_header(&cells), |titles| Columns::of_header(titles));
        if let Some(titles) = guessed.filter(|_| headerless::is_row(&cells, &self.columns)) {
            summary.assume(format!("{NO_HEADER} {}.", titles.join(", ")), None);
        } else if !self.is_header(&cells) {
            pass_over(row, is_damaged_row(row.text), "above the header, or not in its columns", summary)?;
            return Ok(None);
        }
        Ok(Some(separator_of(row.text)))
    }

    fn row(&mut self, row @ &Row { line, text, .. }: &Row, summary: &mut CaptureSummary) -> Result<()> {
        let columns = &self.columns;
        let Some(time) = columns.time_of(row) else { return self.other_line(row, "not a row with a time", summary) };
        let cell = |name| columns.cell(row, name).trim();
        let (name, reading, may_be_another_analyzer) = match self.format {
            Format::LogicPackets | Format::KingstRows => {
                let name = if columns.has("mosi") { "SPI" } else { "I2C" };
                (name, self.packet_rows.read(self.format, row, columns)?, false)
            }
            _ if rows::is_run_together(row, columns) => return Err(unreadable(line, text, UNREADABLE_ROW)),
            Format::Logic2Table => {
                (cell("name"), rows::table_row(row, columns, &self.tracks), !cell("type").is_empty())
            }
            _ => {
                let is_marked =
                    has_mark(columns.cell(row, RESULT), &[" + ack", " + nak", "setup write", "setup read", "mosi:"]);
                (cell("analyzername"), rows::result(cell(RESULT)), !cell(RESULT).is_empty() && !is_marked)
            }
        };
        let Some(reading) = reading else {
            let is_known = self.tracks.has(name);
            // With no time to mark a row, its analyser's name does.
            if columns.time.is_none() && (name.is_empty() || !is_known) {
                return self.other_line(row, UNREADABLE_ROW, summary);
            }
            let may_wait = if is_known { !row.is_open_ended } else { may_be_another_analyzer };
            return if may_wait {
                self.tracks.set_aside(name, row, summary)
            } else {
                Err(unreadable(line, text, UNREADABLE_ROW))
            };
        };
        let position = self.tracks.clock.position(time)?;
        let is_dot = |&(_, value, spelling): &_| spelling == Spelling::Ascii && value == b'.';
        self.dots += usize::from(self.format == Format::Logic2Table && reading.events.iter().any(is_dot));
        let events =
            reading.events.into_iter().map(|(kind, value, spelling)| Event { position, line, kind, value, spelling });
        self.tracks.named(name, reading.bus)?.events.extend(events);
        Ok(())
    }

    fn finish(mut self: Box<Self>, context: &mut Context) -> Result<Content> {
        let summary = &mut *context.summary;
        self.packet_rows.finish(&mut self.tracks, summary);
        if self.dots > 0 {
            let message = format!(
                "{} with \".\" read as 2E, but Logic also writes that for what it cannot print. Export in hexadecimal to be sure.",
                counted(self.dots, "value")
            );
            summary.assume(message, None);
        }
        self.tracks.is_timed = self.columns.time.is_some();
        let (width, order) = match self.format {
            Format::Logic1Results => (Width::LikelyEight, Order::RisingOrFalling),
            Format::Logic2Table => (Width::Seven, Order::RisingOrFalling),
            Format::KingstRows => (Width::LikelyEight, Order::Rising),
            // Kingst's byte-per-row export differs from Saleae's only in this column's name.
            _ if self.columns.has("ack") => (Width::LikelyEight, Order::Rising),
            _ => (Width::LikelySeven, Order::Rising),
        };
        let order = if self.tracks.is_timed { order } else { Order::AsWritten };
        self.tracks.finish(context, width, order)
    }
}
