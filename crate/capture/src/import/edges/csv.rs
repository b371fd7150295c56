//! Levels in columns: Saleae's raw export and sigrok's CSV.

use super::{Edges, SampleRate, parse_rate};
use crate::import::table::{Row, RowReader, header_cells, key, parse_time, time_unit};
use crate::import::{CaptureOptions, CaptureSummary, Content, Format};
use segscope::part::Part;
use segscope::{Result, bail};

fn level(cell: &str) -> Option<bool> {
    match cell {
        "0" => Some(false),
        "1" => Some(true),
        _ => match cell.to_ascii_lowercase().as_str() {
            "false" | "0.0" | "0,0" | "0.00" | "0,00" => Some(false),
            "true" | "1.0" | "1,0" | "1.00" | "1,00" => Some(true),
            _ => None,
        },
    }
}

/// What follows the `;` of a sigrok comment, whatever a spreadsheet has put around it.
fn comment(line: &str) -> Option<String> {
    let text = line.trim_start_matches(|c: char| c == '"' || c.is_whitespace());
    let text = text
        .strip_prefix(';')
        .or(text.get(..4).filter(|start| start.eq_ignore_ascii_case("meta")).and(text.get(4..)))?;
    Some(text.replace('"', "").trim_matches(|c: char| matches!(c, ',' | ';') || c.is_whitespace()).to_owned())
}

fn is_header(cells: &[String]) -> bool {
    cells.len() >= 2
        && (time_unit(&cells[0]).is_some()
            || key(&cells[0]) == "samples"
            || cells.iter().all(|cell| key(cell) == "logic"))
}

pub fn header_format(line: &str, cells: &[String]) -> Option<Format> {
    let is_sigrok_comment = comment(line).is_some_and(|text| {
        ["csvgeneratedby", "samplerate", "channels"].iter().any(|start| key(&text).starts_with(start))
    });
    let names_bus_pins =
        cells.len() >= 2 && cells.iter().filter(|cell| super::wiring::is_pin_name(cell)).count() == cells.len();
    match is_header(cells) {
        true if time_unit(&cells[0]).is_some() => Some(Format::SaleaeCsv),
        header => (header || is_sigrok_comment || names_bus_pins).then_some(Format::SigrokCsv),
    }
}

enum Clock {
    /// The first column is a time in this unit.
    Column(u64),
    /// The first column counts samples.
    SampleColumn(SampleRate),
    /// Each row is a sample.
    Rows(SampleRate),
}

#[derive(Default)]
pub struct Reader {
    given_rate: Option<f64>,
    stated_rate: Option<u64>,
    stated_names: Vec<String>,
    header_line: u32,
    /// 1 if a time or a sample number comes before the channels.
    leading_columns: usize,
    table: Option<(Clock, Edges)>,
    rows: u64,
    unread: u64,
}

impl Reader {
    pub fn new(options: &CaptureOptions) -> Self {
        Self { given_rate: options.sample_rate, ..Self::default() }
    }

    fn read_comment(&mut self, text: &str) {
        let Some((name, value)) = text.split_once(':') else { return };
        if key(name) == "samplerate" {
            self.stated_rate = parse_rate(value);
        } else if key(name).starts_with("channels") {
            self.stated_names = value.split([',', ';', '\t']).map(|name| name.trim().to_owned()).collect();
        }
    }

    fn start(&mut self, cells: &[String], has_names: bool, summary: &mut CaptureSummary) -> Result<()> {
        let mut rate = || SampleRate::choose(self.given_rate, self.stated_rate, summary);
        let counts_samples = key(&cells[0]) == "samples" || (!has_names && cells.len() == self.stated_names.len() + 1);
        let clock = match time_unit(&cells[0]) {
            // sigrok-cli heads the column "Time" whatever its unit, and writes a row for every sample.
            Some(_) if key(&cells[0]) == "time" && self.stated_rate.is_some() => Clock::Rows(rate()),
            Some(unit) => Clock::Column(unit),
            None if counts_samples => Clock::SampleColumn(rate()),
            None => Clock::Rows(rate()),
        };
        let columns = &cells[usize::from(time_unit(&cells[0]).is_some() || counts_samples)..];
        let name = |(index, cell): (usize, &String)| match self.stated_names.get(index) {
            _ if has_names && key(cell) != "logic" => cell.clone(),
            Some(name) => name.clone(),
            None => format!("Channel {index}"),
        };
        self.table = Some((clock, Edges::new(columns.iter().enumerate().map(name).collect())?));
        self.leading_columns = cells.len() - columns.len();
        Ok(())
    }
}

impl RowReader for Reader {
    fn starts_table(&mut self, line: u32, text: &str, summary: &mut CaptureSummary) -> Result<bool> {
        if let Some(comment) = comment(text) {
            self.read_comment(&comment);
            return Ok(false);
        }
        let cells = header_cells(text);
        let is_data = cells.len() >= 2 && cells[1..].iter().all(|cell| level(cell).is_some());
        let matches_comment =
            cells.len() >= 2 && cells.iter().map(|cell| key(cell)).eq(self.stated_names.iter().map(|name| key(name)));
        let has_names = header_format(text, &cells).is_some() || matches_comment;
        if has_names || is_data {
            self.header_line = if has_names { line } else { 0 };
            self.start(&cells, has_names, summary).map_err(|cause| cause.on_line(line))?;
        } else {
            summary.skip(line, text, "above the header");
        }
        Ok(self.table.is_some())
    }

    fn row(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<()> {
        let Some((clock, edges)) = self.table.as_mut().filter(|_| row.line != self.header_line) else { return Ok(()) };
        let (first, count) = (self.leading_columns, edges.names.len());
        let sample = (0..count)
            .try_fold(0, |sample, channel| Some(sample | u64::from(level(row.cell(first + channel))?) << channel));
        let time = match clock {
            Clock::Column(unit) => parse_time(row.cell(0), *unit),
            Clock::SampleColumn(rate) => row.cell(0).parse().ok().map(|number| rate.time_of(number)),
            Clock::Rows(rate) => Some(rate.time_of(self.rows)),
        };
        // A level past the last column means that the cells have slid, as when a decimal comma splits a time.
        match time.zip(sample).filter(|_| level(row.cell(first + count)).is_none()) {
            Some((time, sample)) => {
                self.rows += 1;
                edges.push(time, sample)
            }
            None => {
                self.unread += 1;
                summary.skip(row.line, row.text, "not a time and a 0 or 1 for each channel");
                Ok(())
            }
        }
    }

    fn finish(self, _: &Part, _: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Content> {
        let Some((clock, mut edges)) = self.table.filter(|_| self.rows > 0) else {
            return Err(summary.nothing_found("samples"));
        };
        if self.unread > self.rows {
            bail!(
                "{} of {} rows cannot be read: {}",
                self.unread,
                self.unread + self.rows,
                summary.nothing_found("sample")
            );
        }
        if let Clock::SampleColumn(rate) | Clock::Rows(rate) = clock {
            edges.resolution = rate.period();
        }
        Ok(Content::Edges(edges))
    }
}
