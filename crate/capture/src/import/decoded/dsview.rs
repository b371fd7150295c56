//! DSView's decoder export: `Id,Time[ns]`, and a column for each row of annotations.

use super::annotation::{Annotation, Annotations, I2C_MARKS, bus_of, may_hold_traffic};
use super::order::Order;
use super::track::NO_HEADER;
use crate::import::notes::{pass_over, unreadable};
use crate::import::numbers::{hex_byte, is_digits, whole_number};
use crate::import::packets::Bus;
use crate::import::reader::{Content, Context, Reader};
use crate::import::stamps::{parse_time, time_unit};
use crate::import::summary::CaptureSummary;
use crate::import::table::{MAX_COLUMNS, Row, header_cells, numbered_rows, separator_of};
use crate::import::words::{has_mark, key};
use segscope::time::NANOSECOND;
use segscope::units::quoted;
use segscope::{Result, bail};

const LONGEST_TITLE: usize = 200;
const REASON: &str = "not a row of DSView's export";

/// Where the time is: after the ID, and before the annotations.
fn time_column(cells: &[String]) -> Option<(usize, u64)> {
    let time = 1 + cells.iter().position(|cell| key(cell) == "id")?;
    Some((time, time_unit(cells.get(time)?)?)).filter(|_| cells[time + 1..].iter().any(|cell| cell.contains(':')))
}

pub fn is_header(cells: &[String]) -> bool {
    time_column(cells).is_some()
}

/// The cells after the ID and the time.
fn row_texts(cells: &[String]) -> Option<&[String]> {
    let [id, time, texts @ ..] = cells else { return None };
    (whole_number(id).is_some() && parse_time(time, NANOSECOND).is_some() && !texts.is_empty()).then_some(texts)
}

pub fn is_i2c_row(cells: &[String]) -> bool {
    let is_byte = |text: &String| has_mark(text, I2C_MARKS) && hex_byte(Annotation::new("", text).value).is_some();
    matches!(cells, [id, _, texts @ ..] if whole_number(id).is_some() && texts.iter().any(is_byte))
}

fn is_bytes(text: &str) -> bool {
    !text.is_empty() && text.split_whitespace().all(|word| hex_byte(word).is_some())
}

/// IDs that count up, times with decimals, and bare hex.
pub fn has_spi_rows(head: &str) -> bool {
    let rows: Vec<_> = numbered_rows(head).filter(|cells| row_texts(cells).is_some()).collect();
    let id = |cells: &[String]| whole_number(&cells[0]).unwrap_or(0);
    let is_long = |time: &str| !is_digits(time) && time.len() > 4 || time.len() > 3 && !time.contains('.');
    let follows = |last: &[String], next: &[String]| {
        id(next).checked_sub(id(last)) == Some(1) && is_long(&next[1]) && next[2..].iter().any(|text| is_bytes(text))
    };
    let is_hex = |text: &String| is_bytes(text) && (text.starts_with('0') || !is_digits(text));
    rows.iter().flat_map(|cells| &cells[2..]).any(is_hex)
        && 2 * rows.windows(2).filter(|pair| follows(&pair[0], &pair[1])).count() >= rows.len()
}

/// A column of `1:I²C: Address/Data` or `0:SPI: MOSI data`.
struct Column {
    index: usize,
    decoder: String,
    labels: String,
}

#[derive(Default)]
pub struct Export {
    annotations: Annotations,
    time: (usize, u64),
    /// Those of I²C and SPI decoders. With no header there are none, and each row says what it is.
    columns: Vec<Column>,
    width: usize,
    is_headerless_spi: Option<bool>,
}

impl Export {
    fn take_header(&mut self, cells: &[String], time: (usize, u64)) -> Result<()> {
        let titled = cells.iter().enumerate().take(MAX_COLUMNS).skip(time.0 + 1);
        let titled: Vec<_> = titled.filter(|(_, title)| title.contains(':') && title.len() <= LONGEST_TITLE).collect();
        let column = |&(index, title): &(usize, &String)| {
            let (decoder, labels) = title.rsplit_once(':').filter(|(decoder, _)| bus_of(decoder).is_some())?;
            Some(Column { index, decoder: decoder.into(), labels: key(labels) })
        };
        let columns: Vec<_> = titled.iter().filter_map(column).collect();
        if !columns.iter().any(|column| may_hold_traffic(&column.labels)) {
            bail!(
                "this is DSView's export of {}; export the I²C decoder's Address/Data row or the SPI decoder's MOSI data, or load the .dsl file",
                quoted(titled.first().map_or("", |(_, title)| title))
            );
        }
        self.time = time;
        self.width = titled.last().map_or(0, |(index, _)| index + 1);
        self.columns = columns;
        Ok(())
    }

    fn headerless_columns(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<Vec<Column>> {
        let filled = || (2..row.cells.len()).filter(|&index| !matches!(row.cell(index), "" | "0" | "1"));
        let Some(first) = filled().next() else { return Ok(Vec::new()) };
        let is_spi = self.is_headerless_spi.unwrap_or_else(|| is_bytes(row.cell(first)));
        if self.is_headerless_spi.replace(is_spi).is_none() {
            let what = if is_spi { "an SPI decoder's MOSI" } else { "an I²C decoder's rows" };
            summary.assume(format!("{NO_HEADER} Id, Time[ns] and {what}."), None);
        }
        if is_spi && filled().any(|index| index > 2 && is_bytes(row.cell(index))) {
            bail!(
                "this is DSView's SPI export with no header, so nothing says which column is MOSI; put the header back"
            );
        }
        let (decoder, labels) = if is_spi { ("SPI", "mosi") } else { ("I²C", "") };
        Ok(filled().map(|index| Column { index, decoder: decoder.into(), labels: labels.into() }).collect())
    }
}

impl Reader for Export {
    fn starts_table(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<Option<u8>> {
        let cells = header_cells(row.text);
        self.time = (1, NANOSECOND);
        if is_header(&cells) || row_texts(&cells).is_some() {
            return Ok(Some(separator_of(row.text)));
        }
        pass_over(row, has_mark(row.text, I2C_MARKS), "above the header", summary).map(|()| None)
    }

    fn row(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<()> {
        let Some(time) = parse_time(row.cell(self.time.0), self.time.1) else {
            return match time_column(&row.titles()) {
                Some(time) => self.take_header(&row.titles(), time),
                None => pass_over(row, has_mark(row.text, I2C_MARKS), REASON, summary),
            };
        };
        let is_empty = (self.time.0 + 1..row.cells.len()).all(|index| row.cell(index).is_empty());
        let holds_transfers = self.columns.iter().any(|column| column.labels.contains("transfer"));
        let is_short =
            self.columns.iter().any(|it| it.index >= row.cells.len() && bus_of(&it.decoder) == Some(Bus::Spi));
        if is_empty && !holds_transfers || is_short || whole_number(row.cell(self.time.0 - 1)).is_none() {
            return Err(unreadable(row.line, row.text, REASON));
        }
        let position = self.annotations.tracks.clock.position(time)?;
        let guessed = if self.columns.is_empty() { self.headerless_columns(row, summary)? } else { Vec::new() };
        for column in self.columns.iter().chain(&guessed).filter(|it| !row.cell(it.index).is_empty()) {
            let mut found = Annotation::new(&column.decoder, row.cell(column.index));
            found.labels.insert_str(0, &column.labels);
            match self.annotations.add(&found, row.line, Some((position, position)))? {
                true => {}
                false if row.is_open_ended => return Err(unreadable(row.line, row.text, REASON)),
                false => self.annotations.tracks.set_aside(&column.decoder, row, summary)?,
            }
        }
        // Two rows that have run together leave annotations beyond the last column.
        if !self.columns.is_empty() && row.cells.iter().skip(self.width).any(|cell| has_mark(cell, I2C_MARKS)) {
            bail!("this row has more annotations than the header has columns; correct the line");
        }
        Ok(())
    }

    fn finish(mut self: Box<Self>, context: &mut Context) -> Result<Content> {
        self.annotations.tracks.is_timed = true;
        self.annotations.finish(context, Order::RisingOrFalling)
    }
}
