//! Levels in columns: Saleae's raw export and sigrok's CSV.

pub mod clock;
pub mod header;
mod headerless;
pub mod levels;
#[cfg(test)]
mod tests;

use crate::import::head::Head;
use crate::import::notes::{pass_over, unreadable};
use crate::import::options::{CaptureOptions, Format};
use crate::import::reader::{Content, Context, Reader};
use crate::import::sample_rate::parse_rate;
use crate::import::summary::CaptureSummary;
use crate::import::table::{Row, header_cells, separator_of, time_column};
use crate::import::words::key;
use clock::{Clock, Rounding, Timing};
use header::header_format;
use headerless::Shape;
use levels::{Levels, level};
use segscope::{Result, bail};

const NOT_A_ROW: &str = "not a time and a 0 or 1 for each channel";

pub fn has_header(head: &Head, format: Format) -> bool {
    head.find_row(header_format) == Some(format)
}

pub fn has_rows(head: &Head, format: Format) -> bool {
    headerless::shape(&head.text).is_some_and(|shape| (shape.timing == Timing::Rows) == (format == Format::SigrokCsv))
}

pub fn reader(head: &Head, _: Format, options: &CaptureOptions) -> Box<dyn Reader> {
    let shape = headerless::shape(&head.text);
    Box::new(LevelTable { clock: Clock::new(options.sample_rate), shape, ..LevelTable::default() })
}

#[derive(Default)]
struct LevelTable {
    clock: Clock,
    stated_names: Vec<String>,
    /// What the rows look like, for when no header says.
    shape: Option<Shape>,
    header_line: u32,
    width: usize,
    levels: Levels,
    first_row: (u32, String),
    rows: i64,
    rounding: Rounding,
}

impl LevelTable {
    fn read_comment(&mut self, text: &str) {
        let Some((name, value)) = text.split_once(':') else { return };
        if key(name) == "samplerate" {
            self.clock.stated_rate = parse_rate(value);
        } else if key(name).starts_with("channels") {
            self.stated_names = value.split([',', ';', '\t']).map(|name| name.trim().to_owned()).collect();
        }
    }

    fn timing(&self, cells: &[String], has_names: bool) -> Timing {
        let has_rate = self.clock.stated_rate.is_some();
        let is_sigrok = has_rate || !self.stated_names.is_empty();
        let has_spare_column = !has_names && cells.len() == self.stated_names.len() + 1;
        match time_column(cells).filter(|_| has_names) {
            Some((at, _)) if is_sigrok && key(&cells[at]) == "time" => Timing::Sigrok(at),
            Some((at, _)) if has_rate && !key(&cells[at]).starts_with("time") => Timing::Sigrok(at),
            Some((at, unit)) => Timing::Times(at, Some(unit)),
            None if has_spare_column || key(&cells[0]) == "samples" && !has_rate && is_sigrok => Timing::Sigrok(0),
            None if header::counts_samples(&cells[0]) => Timing::SampleNumbers,
            None => self.shape.filter(|shape| shape.width == cells.len()).map_or(Timing::Rows, |shape| shape.timing),
        }
    }

    fn take_columns(&mut self, cells: &[String], has_names: bool, summary: &mut CaptureSummary) {
        self.clock.start(self.timing(cells, has_names), summary);
        if matches!(self.clock.timing, Timing::Times(_, None)) {
            summary.assume_seconds();
        }
        let mut stated = self.stated_names.iter().cloned();
        let others = cells.iter().enumerate().filter(|(at, _)| Some(*at) != self.clock.timing.column());
        let name = |(at, cell): (usize, &String)| match () {
            () if has_names && key(cell) != "logic" => (at, cell.clone()),
            () => (at, stated.next().unwrap_or_else(|| format!("Column {}", at + 1))),
        };
        self.levels = Levels::new(others.map(name).collect(), header::packed_column(cells));
        self.width = cells.len();
    }
}

impl Reader for LevelTable {
    fn starts_table(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<Option<u8>> {
        let &Row { line, text, .. } = row;
        if let Some(comment) = header::comment(text).filter(|_| !text.contains("logic")) {
            self.read_comment(&comment);
            return Ok(None);
        }
        let cells = header_cells(text);
        let is_data = cells.len() >= 2 && cells[1..].iter().all(|cell| level(cell).is_some());
        let matches_comment =
            cells.len() >= 2 && cells.iter().map(|it| key(it)).eq(self.stated_names.iter().map(|it| key(it)));
        let is_above_rows = self.shape.is_some_and(|shape| shape.names_line == Some(line))
            && !cells.iter().any(|cell| level(cell).is_some());
        let has_names =
            !cells.is_empty() && (header_format(text, &cells).is_some() || matches_comment || is_above_rows);
        if !has_names && !is_data {
            return pass_over(row, false, "above the header", summary).map(|()| None);
        }
        self.header_line = if has_names { line } else { 0 };
        self.take_columns(&cells, has_names, summary);
        Ok(Some(separator_of(text)))
    }

    fn row(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<()> {
        if row.line == self.header_line {
            return Ok(());
        }
        let levels = &mut self.levels;
        let Some(time) = self.clock.time(row, self.rows) else {
            return pass_over(row, levels.are_in(row), NOT_A_ROW, summary);
        };
        // A level past the last column means that the cells have slid.
        let has_slid = level(row.cell(self.width)).is_some();
        if !levels.has_channels() {
            if has_slid {
                bail!(
                    "no samples found: the rows have more cells than the header, as when a decimal comma splits a time"
                );
            }
            self.first_row = (row.line, row.text.to_owned());
            levels.find_channels(row, summary)?;
        }
        let Some(sample) = levels.read(row).filter(|_| levels.has_channels() && !has_slid) else {
            return pass_over(row, false, NOT_A_ROW, summary);
        };
        if self.rows == 1 && levels.spoiled.iter().any(|&at| matches!(row.cell(at), "0" | "1")) {
            return Err(unreadable(self.first_row.0, &self.first_row.1, NOT_A_ROW));
        }
        self.rows += 1;
        if let Timing::Times(at, _) = self.clock.timing {
            self.rounding.see(row.cell(at));
        }
        levels.push(time, sample)
    }

    fn finish(self: Box<Self>, Context { summary, .. }: &mut Context) -> Result<Content> {
        if self.rows == 0 {
            return Err(summary.nothing_found("samples"));
        }
        let mut edges = self.levels.into_edges(summary);
        edges.period = self.clock.period();
        edges.rounding = self.rounding.step(self.clock.timing).filter(|&step| step >= edges.resolution());
        Ok(Content::Edges(edges.into(), None))
    }
}
