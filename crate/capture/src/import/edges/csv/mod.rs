//! Levels in columns: Saleae's raw export and sigrok's CSV.

mod clock;
pub mod header;
mod headerless;
pub mod levels;
#[cfg(test)]
mod tests;

use crate::import::head::Head;
use crate::import::notes::{pass_over, unreadable};
use crate::import::options::{CaptureOptions, Format};
use crate::import::reader::{Content, Context, Reader};
use crate::import::sample_rate::{SampleRate, parse_rate};
use crate::import::summary::CaptureSummary;
use crate::import::table::{Row, header_cells, separator_of};
use crate::import::words::key;
use clock::{Clock, Rounding, SigrokColumn};
use header::header_format;
use headerless::{FirstColumn, Shape};
use levels::{Levels, level, parse_packed};
use segscope::time::SECOND;
use segscope::{Result, bail};

const NOT_A_ROW: &str = "not a time and a 0 or 1 for each channel";

pub fn has_header(head: &Head, format: Format) -> bool {
    head.find_row(header_format) == Some(format)
}

pub fn has_rows(head: &Head, format: Format) -> bool {
    let is_timed = |shape: Shape| shape.first_column != FirstColumn::Levels;
    headerless::shape(&head.text).map(is_timed) == Some(format == Format::SaleaeCsv)
}

pub fn reader(head: &Head, _: Format, options: &CaptureOptions) -> Box<dyn Reader> {
    Box::new(LevelTable {
        given_rate: options.sample_rate,
        shape: headerless::shape(&head.text),
        ..LevelTable::default()
    })
}

struct Columns {
    clock: Clock,
    count: usize,
    /// Those that may be channels, with their names.
    channels: Vec<(usize, String)>,
    /// One that holds every channel as a number, and its base.
    packed: Option<(usize, u32)>,
}

#[derive(Default)]
struct LevelTable {
    given_rate: Option<f64>,
    stated_rate: Option<u64>,
    stated_names: Vec<String>,
    /// What the rows look like, for when no header says.
    shape: Option<Shape>,
    header_line: u32,
    columns: Option<Columns>,
    levels: Option<Levels>,
    first_row: (u32, String),
    rows: u64,
    rounding: Rounding,
}

impl LevelTable {
    fn read_comment(&mut self, text: &str) {
        let Some((name, value)) = text.split_once(':') else { return };
        if key(name) == "samplerate" {
            self.stated_rate = parse_rate(value);
        } else if key(name).starts_with("channels") {
            self.stated_names = value.split([',', ';', '\t']).map(|name| name.trim().to_owned()).collect();
        }
    }

    /// With its column.
    fn clock(&self, cells: &[String], has_names: bool, summary: &mut CaptureSummary) -> (Clock, Option<usize>) {
        let is_sigrok = self.stated_rate.is_some() || !self.stated_names.is_empty();
        let first_column = self.shape.filter(|shape| shape.width == cells.len()).map(|shape| shape.first_column);
        let has_spare_column = !has_names && cells.len() == self.stated_names.len() + 1;
        let mut rate = || SampleRate::choose(self.given_rate, self.stated_rate, summary);
        let mut sigrok = |at| {
            (Clock::Sigrok(SigrokColumn { at, rate: rate(), stated_hertz: self.stated_rate, scale: None }), Some(at))
        };
        match header::time_column(cells).filter(|_| has_names) {
            Some((at, _)) if is_sigrok && key(&cells[at]) == "time" => sigrok(at),
            Some((at, _)) if self.stated_rate.is_some() && !key(&cells[at]).starts_with("time") => sigrok(at),
            Some((at, unit)) => (Clock::Times(at, unit), Some(at)),
            None if has_spare_column || key(&cells[0]) == "samples" && self.stated_rate.is_none() && is_sigrok => {
                sigrok(0)
            }
            None if header::counts_samples(&cells[0]) || first_column == Some(FirstColumn::SampleNumbers) => {
                (Clock::SampleNumbers(rate()), Some(0))
            }
            None if first_column == Some(FirstColumn::Seconds) => {
                summary.assume_seconds();
                (Clock::Times(0, SECOND), Some(0))
            }
            None => (Clock::Rows(rate()), None),
        }
    }

    fn columns(&self, cells: &[String], has_names: bool, summary: &mut CaptureSummary) -> Columns {
        let (clock, clock_column) = self.clock(cells, has_names, summary);
        let mut stated = self.stated_names.iter().cloned();
        let others = cells.iter().enumerate().filter(|(at, _)| Some(*at) != clock_column);
        let name = |(at, cell): (usize, &String)| match () {
            () if has_names && key(cell) != "logic" => (at, cell.clone()),
            () => (at, stated.next().unwrap_or_else(|| format!("Column {}", at + 1))),
        };
        let packed = cells.iter().enumerate().find_map(|(at, cell)| Some((at, header::packed_radix(cell)?)));
        Columns { clock, count: cells.len(), channels: others.map(name).collect(), packed }
    }
}

impl Reader for LevelTable {
    fn starts_table(
        &mut self,
        row @ &Row { line, text, .. }: &Row,
        summary: &mut CaptureSummary,
    ) -> Result<Option<u8>> {
        if let Some(comment) = header::comment(text).filter(|_| !text.contains("logic")) {
            self.read_comment(&comment);
            return Ok(None);
        }
        let cells = header_cells(text);
        let is_data = cells.len() >= 2 && cells[1..].iter().all(|cell| level(cell).is_some());
        let matches_comment =
            cells.len() >= 2 && cells.iter().map(|cell| key(cell)).eq(self.stated_names.iter().map(|name| key(name)));
        let is_above_rows = self.shape.is_some_and(|shape| shape.names_line == Some(line))
            && !cells.iter().any(|cell| level(cell).is_some());
        let has_names =
            !cells.is_empty() && (header_format(text, &cells).is_some() || matches_comment || is_above_rows);
        if has_names || is_data {
            self.header_line = if has_names { line } else { 0 };
            self.columns = Some(self.columns(&cells, has_names, summary));
        } else {
            pass_over(row, false, "above the header", summary)?;
        }
        Ok(self.columns.is_some().then(|| separator_of(text)))
    }

    fn row(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<()> {
        let Some(Columns { clock, count, channels, packed }) =
            self.columns.as_mut().filter(|_| row.line != self.header_line)
        else {
            return Ok(());
        };
        let Some(time) = clock.time(row, self.rows) else {
            let has_levels = match *packed {
                Some((at, radix)) => parse_packed(row.cell(at), radix).is_some(),
                None => channels.len() > 1 && channels.iter().all(|(at, _)| level(row.cell(*at)).is_some()),
            };
            return pass_over(row, has_levels, NOT_A_ROW, summary);
        };
        if level(row.cell(*count)).is_some() && self.levels.is_none() {
            bail!("no samples found: the rows have more cells than the header, as when a decimal comma splits a time");
        }
        if self.levels.is_none() {
            self.first_row = (row.line, row.text.to_owned());
            self.levels = match *packed {
                Some((at, radix)) => Some(Levels::packed(at, radix)?),
                None => Levels::of_columns(channels, row, summary)?,
            };
        }
        let Some(levels) = &mut self.levels else { return pass_over(row, false, NOT_A_ROW, summary) };
        // A level past the last column means that the cells have slid.
        let Some(sample) = levels.read(row).filter(|_| level(row.cell(*count)).is_none()) else {
            return pass_over(row, false, NOT_A_ROW, summary);
        };
        if self.rows == 1 && levels.spoiled.iter().any(|&at| matches!(row.cell(at), "0" | "1")) {
            return Err(unreadable(self.first_row.0, &self.first_row.1, NOT_A_ROW));
        }
        self.rows += 1;
        if let Clock::Times(at, _) = clock {
            self.rounding.see(row.cell(*at));
        }
        levels.push(time, sample)
    }

    fn finish(self: Box<Self>, Context { summary, .. }: &mut Context) -> Result<Content> {
        let Some((columns, levels)) = self.columns.zip(self.levels).filter(|_| self.rows > 0) else {
            return Err(summary.nothing_found("samples"));
        };
        let mut edges = levels.into_edges(summary);
        edges.period = columns.clock.period();
        edges.rounding = self.rounding.step(&columns.clock).filter(|&step| step >= edges.resolution());
        Ok(Content::Edges(edges.into(), None))
    }
}
