//! Levels in columns: Saleae's raw export and sigrok's CSV.

use super::{Edges, SampleRate, parse_rate};
use crate::import::cell_time::{parse_time, time_unit};
use crate::import::table::{Row, RowReader, header_cells, key};
use crate::import::{CaptureOptions, CaptureSummary, Content, Format};
use segscope::part::Part;
use segscope::units::quoted;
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

fn time_column(cells: &[String]) -> Option<(usize, u64)> {
    cells.iter().enumerate().find_map(|(index, cell)| Some((index, time_unit(cell)?)))
}

pub fn header_format(line: &str, cells: &[String]) -> Option<Format> {
    let is_sigrok_comment = comment(line).is_some_and(|text| {
        ["csvgeneratedby", "samplerate", "channels"].iter().any(|start| key(&text).starts_with(start))
    });
    let count = |test: fn(&str) -> bool| cells.iter().filter(|cell| test(cell)).count();
    let is_sigrok_header =
        count(|cell| key(cell) == "logic" || key(cell) == "samples") > 0 || count(super::wiring::is_pin_name) >= 2;
    match () {
        () if is_sigrok_comment => Some(Format::SigrokCsv),
        // A remark in a script or in code can name the pins too.
        () if cells.len() < 2
            || line.starts_with('#')
            || [" #", "//", "/*", "=", "("]
                .iter()
                .any(|mark| line.contains(mark) && time_unit(&cells[0]).is_none()) =>
        {
            None
        }
        () if time_column(cells).is_some() => Some(Format::SaleaeCsv),
        () => is_sigrok_header.then_some(Format::SigrokCsv),
    }
}

enum Clock {
    /// A column holds the time, in this unit.
    Times(usize, u64),
    /// The first column counts samples.
    SampleNumbers(SampleRate),
    /// Each row is a sample.
    Rows(SampleRate),
}

struct Columns {
    clock: Clock,
    count: usize,
    /// Those that may be channels, with their names. The first row shows which of them hold levels.
    channels: Vec<(usize, String)>,
}

#[derive(Default)]
pub struct Reader {
    given_rate: Option<f64>,
    stated_rate: Option<u64>,
    stated_names: Vec<String>,
    header_line: u32,
    columns: Option<Columns>,
    edges: Option<Edges>,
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

    fn columns(&self, cells: &[String], has_names: bool, summary: &mut CaptureSummary) -> Columns {
        let mut rate = || SampleRate::choose(self.given_rate, self.stated_rate, summary);
        let counts_samples = key(&cells[0]) == "samples" || (!has_names && cells.len() == self.stated_names.len() + 1);
        let (clock, clock_column) = match time_column(cells) {
            // sigrok-cli heads the column "Time" whatever its unit, and writes a row for every sample.
            Some((at, _)) if key(&cells[at]) == "time" && self.stated_rate.is_some() => (Clock::Rows(rate()), Some(at)),
            Some((at, unit)) => (Clock::Times(at, unit), Some(at)),
            None if counts_samples => (Clock::SampleNumbers(rate()), Some(0)),
            None => (Clock::Rows(rate()), None),
        };
        let mut stated = self.stated_names.iter().cloned();
        let others = cells.iter().enumerate().filter(|(at, _)| Some(*at) != clock_column);
        let name = |(at, cell): (usize, &String)| match () {
            () if has_names && key(cell) != "logic" => (at, cell.clone()),
            () => (at, stated.next().unwrap_or_else(|| format!("Column {}", at + 1))),
        };
        Columns { clock, count: cells.len(), channels: others.map(name).collect() }
    }
}

impl RowReader for Reader {
    fn starts_table(&mut self, line: u32, text: &str, summary: &mut CaptureSummary) -> Result<bool> {
        if let Some(comment) = comment(text).filter(|_| !text.contains("logic")) {
            self.read_comment(&comment);
            return Ok(false);
        }
        let cells = header_cells(text);
        let is_data = cells.len() >= 2 && cells[1..].iter().all(|cell| level(cell).is_some());
        let matches_comment =
            cells.len() >= 2 && cells.iter().map(|cell| key(cell)).eq(self.stated_names.iter().map(|name| key(name)));
        let has_names = !cells.is_empty() && (header_format(text, &cells).is_some() || matches_comment);
        if has_names || is_data {
            self.header_line = if has_names { line } else { 0 };
            self.columns = Some(self.columns(&cells, has_names, summary));
        } else {
            summary.skip(line, text, "above the header");
        }
        Ok(self.columns.is_some())
    }

    fn row(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<()> {
        let Some(Columns { clock, count, channels }) = self.columns.as_mut().filter(|_| row.line != self.header_line)
        else {
            return Ok(());
        };
        let time = match clock {
            Clock::Times(at, unit) => parse_time(row.cell(*at), *unit),
            Clock::SampleNumbers(rate) => row.cell(0).parse().ok().map(|number| rate.time_of(number)),
            Clock::Rows(rate) => Some(rate.time_of(self.rows)),
        };
        // A level past the last column means that the cells have slid, as when a decimal comma splits a time.
        let time = time.filter(|_| level(row.cell(*count)).is_none());
        let has_level = |(at, _): &(usize, String)| level(row.cell(*at)).is_some();
        if self.edges.is_none() && time.is_some() && channels.iter().any(has_level) {
            let others: Vec<_> = channels
                .extract_if(.., |channel| !has_level(channel))
                .filter(|(_, name)| !name.is_empty())
                .map(|(_, name)| quoted(&name))
                .collect();
            summary.notes.extend(
                (!others.is_empty())
                    .then(|| format!("Columns with no 0 or 1 in the first row were left out: {}.", others.join(", "))),
            );
            self.edges = Some(Edges::new(channels.iter().map(|(_, name)| name.clone()).collect())?);
        }
        let sample = || {
            channels.iter().rev().try_fold(0, |sample, (at, _)| Some(sample << 1 | u64::from(level(row.cell(*at))?)))
        };
        if let Some((edges, (time, sample))) = self.edges.as_mut().and_then(|edges| Some((edges, time.zip(sample())?)))
        {
            self.rows += 1;
            return edges.push(time, sample);
        }
        self.unread += 1;
        summary.skip(row.line, row.text, "not a time and a 0 or 1 for each channel");
        Ok(())
    }

    fn finish(self, _: &Part, _: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Content> {
        let Some((columns, mut edges)) = self.columns.zip(self.edges) else {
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
        if let Clock::SampleNumbers(rate) | Clock::Rows(rate) = columns.clock {
            edges.period = Some(rate.period());
        }
        Ok(Content::Edges(edges))
    }
}
