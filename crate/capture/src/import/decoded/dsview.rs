//! DSView's decoder export: `Id,Time[ns]`, and a column for each row of annotations.

use super::annotation::{Annotation, Annotations, I2C_MARKS, bus_of, split_labels};
use super::order::Order;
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
use segscope::{Result, bail, error};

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
    let is_byte = |text: &String| has_mark(text, I2C_MARKS) && hex_byte(split_labels(text).1).is_some();
    matches!(cells, [id, _, texts @ ..] if whole_number(id).is_some() && texts.iter().any(is_byte))
}

fn is_bytes(text: &str) -> bool {
    !text.is_empty() && text.split_whitespace().all(|word| hex_byte(word).is_some())
}

/// IDs that count up, times with decimals, and bare hex.
pub fn has_spi_rows(head: &str) -> bool {
    let rows: Vec<_> = numbered_rows(head).filter(|cells| row_texts(cells).is_some()).collect();
    let id = |cells: &[String]| whole_number(&cells[0]).unwrap_or(0);
    let fits = |pair: &&[Vec<String>]| {
        let has_long_time =
            !is_digits(&pair[1][1]) && pair[1][1].len() > 4 || pair[1][1].len() > 3 && !pair[1][1].contains('.');
        id(&pair[1]).checked_sub(id(&pair[0])) == Some(1)
            && has_long_time
            && pair[1][2..].iter().any(|text| is_bytes(text))
    };
    let has_hex = rows
        .iter()
        .flat_map(|cells| &cells[2..])
        .any(|text| is_bytes(text) && (text.starts_with('0') || !is_digits(text)));
    has_hex && 2 * rows.windows(2).filter(fits).count() >= rows.len()
}

/// A column of `1:I²C: Address/Data` or `0:SPI: MOSI data`.
struct Column {
    index: usize,
    decoder: String,
    bus: Bus,
    labels: String,
}

#[derive(Default)]
pub struct Export {
    annotations: Annotations,
    time: (usize, u64),
    /// Those of I²C and SPI decoders. With no header there are none, and each row says what it is.
    columns: Option<Vec<Column>>,
    width: usize,
    headerless_bus: Option<Bus>,
}

impl Export {
    fn take_header(&mut self, cells: &[String], time: (usize, u64)) -> Result<()> {
        let titles = || {
            cells
                .iter()
                .enumerate()
                .take(MAX_COLUMNS)
                .skip(time.0 + 1)
                .filter(|(_, title)| title.contains(':') && title.len() <= LONGEST_TITLE)
        };
        let column = |(index, title): (usize, &String)| {
            let (decoder, labels) = title.rsplit_once(':')?;
            Some(Column { index, decoder: decoder.into(), bus: bus_of(decoder)?, labels: key(labels) })
        };
        let columns: Vec<_> = titles().filter_map(column).collect();
        let holds_traffic = |it: &Column| !it.labels.contains("miso") && !it.labels.contains("bit");
        if !columns.iter().any(holds_traffic) {
            bail!(
                "this is DSView's export of {}; export the I²C decoder's Address/Data row or the SPI decoder's MOSI data, or load the .dsl file",
                quoted(titles().next().map_or("", |(_, title)| title))
            );
        }
        (self.time, self.width) = (time, titles().next_back().map_or(0, |(index, _)| index + 1));
        self.columns = Some(columns);
        Ok(())
    }

    /// Returns false if the cell cannot be read.
    fn add(annotations: &mut Annotations, column: &Column, row: &Row, position: i64) -> Result<bool> {
        let (labels, value) = split_labels(row.cell(column.index));
        let (decoder, labels, span) = (&column.decoder, column.labels.clone() + &labels, Some((position, position)));
        annotations.add(&Annotation { decoder, bus: column.bus, labels, value, line: row.line, span })
    }

    fn headerless_columns(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<Vec<Column>> {
        let filled = || (2..row.cells.len()).filter(|&index| !matches!(row.cell(index), "" | "0" | "1"));
        let Some(first) = filled().next() else { return Ok(Vec::new()) };
        let bus = *self.headerless_bus.get_or_insert_with(|| {
            let is_spi = is_bytes(row.cell(first));
            let what = if is_spi { "an SPI decoder's MOSI" } else { "an I²C decoder's rows" };
            summary.assume(
                format!("The export has no header, so its columns were taken as Id, Time[ns] and {what}."),
                None,
            );
            if is_spi { Bus::Spi } else { Bus::I2c }
        });
        if bus == Bus::Spi && filled().any(|index| index > 2 && is_bytes(row.cell(index))) {
            bail!(
                "this is DSView's SPI export with no header, so nothing says which column is MOSI; put the header back"
            );
        }
        let (decoder, labels) = if bus == Bus::Spi { ("SPI", "mosi") } else { ("I²C", "") };
        Ok(filled().map(|index| Column { index, decoder: decoder.into(), bus, labels: labels.into() }).collect())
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
        let holds_transfers = self.columns.iter().flatten().any(|column| column.labels.contains("transfer"));
        let is_short = row.cells.len() < self.width
            && self.columns.iter().flatten().any(|it| it.index >= row.cells.len() && it.bus == Bus::Spi);
        if is_empty && !holds_transfers || is_short || whole_number(row.cell(self.time.0 - 1)).is_none() {
            return Err(unreadable(row.line, row.text, REASON));
        }
        let position = self.annotations.tracks.position(time)?;
        let guessed = if self.columns.is_none() { self.headerless_columns(row, summary)? } else { Vec::new() };
        for column in self.columns.as_ref().unwrap_or(&guessed).iter().filter(|it| !row.cell(it.index).is_empty()) {
            if !Self::add(&mut self.annotations, column, row, position)? {
                if row.is_open_ended {
                    return Err(unreadable(row.line, row.text, REASON));
                }
                self.annotations.tracks.set_aside(&column.decoder, row, summary)?;
            }
        }
        // Two rows that have run together leave annotations beyond the last column.
        match row.cells.get(self.width..).filter(|_| self.columns.is_some()) {
            Some(beyond) if beyond.iter().any(|cell| has_mark(cell, I2C_MARKS)) => {
                Err(error!("this row has more annotations than the header has columns; correct the line"))
            }
            _ => Ok(()),
        }
    }

    fn finish(mut self: Box<Self>, context: &mut Context) -> Result<Content> {
        self.annotations.tracks.is_timed = true;
        self.annotations.finish(context, Order::RisingOrFalling)
    }
}

#[cfg(test)]
mod tests {
    use crate::import::Format;
    use crate::import::testing::*;

    fn rows(texts: &[&str]) -> String {
        (1..).zip(texts).map(|(id, text)| format!("{id},{id}0000.00,{text}\n")).collect()
    }

    const I2C: [&str; 7] = ["Start", "Address write: 3E", "Write", "ACK", "Data write: C8", "ACK", "Stop"];
    const FRAME: &str = "41 0A 00 00 00 00 00 00 00 00";

    #[test]
    fn i2c_is_read_with_its_header_or_without() {
        for header in ["Id,Time[ns],1:I²C: Address/Data\n", ""] {
            assert_reads(TWO_WIRE, &format!("{header}{}", rows(&I2C)), Format::DsviewDecoder, "7C C8");
        }
        let with_bits = rows(&[",Start", "0,Address write: 7C", "1,", ",ACK", "1,Data write: C8", "1,"]);
        let file = format!("Id,Time[ns],1:I²C: Bits,1:I²C: Address/Data\n{with_bits}");
        assert_reads(TWO_WIRE, &file, Format::DsviewDecoder, "7C C8");
    }

    #[test]
    fn of_spi_only_mosi_is_read() {
        let bytes: Vec<_> = FRAME.split(' ').collect();
        let pairs: Vec<_> = bytes.iter().map(|byte| format!("FF,{byte}")).collect();
        let pairs = rows(&pairs.iter().map(String::as_str).collect::<Vec<_>>());
        for file in [
            format!("Id,Time[ns],0:SPI: MISO data,0:SPI: MOSI data\n{pairs}"),
            format!("Id,Time[ns],1:SPI: MOSI transfer\n{}", rows(&[FRAME])),
            rows(&bytes),
        ] {
            assert_reads(THREE_WIRE, &file, Format::DsviewDecoder, FRAME);
        }
        assert_refused(THREE_WIRE, pairs, "which column is MOSI");
    }

    #[test]
    fn another_decoder_is_named() {
        assert_refused(TWO_WIRE, "Id,Time[ns],0:UART: RX/TX\n1,100.00,[0D]\n", "export of \"0:UART: RX/TX\"");
    }

    #[test]
    fn damage_is_refused() {
        for row in ["5,50000.00,Data write: C", "5,50000.00,", "5,5OOOO.00,Data write: C8", "550000.00,Data write: C8"]
        {
            let file =
                format!("Id,Time[ns],1:I²C: Address/Data\n{}", rows(&I2C).replace("5,50000.00,Data write: C8", row));
            assert_refused(TWO_WIRE, file, "line 6: ");
        }
    }
}
