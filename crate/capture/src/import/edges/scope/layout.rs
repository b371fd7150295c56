//! Finds the columns of an oscilloscope's CSV. Each maker has its own preamble, so the rows are found first.

use super::cells;
use crate::import::edges::csv::clock::Timing;
use crate::import::edges::csv::levels::level;
use crate::import::numbers::analog_reading;
use crate::import::stamps::{parse_time, time_unit};
use crate::import::table::is_empty_row;
use crate::import::wiring::names::is_pin_name;
use crate::import::words::key;
use segscope::time::SECOND;
use segscope::units::Decimal;

/// With no header to go by, fewer rows than this could be anything.
const ROWS_WITHOUT_HEADER: usize = 32;

pub struct Column {
    pub at: usize,
    pub name: String,
    /// Volts in its unit, if the header gives one.
    pub scale: Option<f64>,
}

#[derive(Default)]
pub struct Layout {
    /// The lines at which the instrument's own text starts, and its rows.
    pub preamble_line: u32,
    pub first_line: u32,
    pub separator: char,
    pub timing: Timing,
    /// The seconds between samples, if the file says.
    pub interval: Option<Decimal>,
    pub columns: Vec<Column>,
    /// Whether the rows can only be volts.
    pub is_surely_analog: bool,
}

pub fn opens_preamble(line: &str) -> bool {
    const FIRST_CELLS: [&str; 8] =
        ["x", "xaxis", "second", "sequence", "recordlength", "model", "source", "numberofdatapoints"];
    let first = key(cells::of_line(line).first().unwrap_or(&""));
    FIRST_CELLS.contains(&&*first) || first.starts_with("lecroy") || key(line).starts_with("digilentwaveforms")
}

/// Splits `CH1 (mV)` into its name and the volts in its unit. `Volt` and `(V)` have no name.
fn name_and_scale(cell: &str) -> (&str, Option<f64>) {
    let scale = |unit: &str| match &*key(unit) {
        "v" | "volt" | "volts" | "voltage" | "value" | "ampl" => Some(1.0),
        "mv" => Some(1e-3),
        _ => None,
    };
    match cell.rsplit_once(['(', '[']).and_then(|(name, unit)| Some((name.trim(), scale(unit)?))) {
        Some((name, unit)) => (if scale(name).is_some() { "" } else { name }, Some(unit)),
        None => scale(cell).map_or((cell, None), |unit| ("", Some(unit))),
    }
}

fn unit_of_time(cell: &str) -> Option<u64> {
    match &*key(cell) {
        "" => None,
        "second" | "xaxis" => Some(SECOND),
        _ => time_unit(cell).or_else(|| time_unit(&format!("time {cell}"))),
    }
}

/// The number in `1e-6`, `CH1:0.000002` or `tInc = 2e-9`.
fn stated_number(cell: &str) -> Option<Decimal> {
    Decimal::prefix(cell.rsplit([':', '=']).next()?.trim()).map(|(number, _)| number).filter(|it| it.to_f64() > 0.0)
}

fn stated_interval(preamble: &[Vec<&str>]) -> Option<Decimal> {
    preamble.iter().enumerate().rev().find_map(|(line, cells)| {
        cells.iter().enumerate().find_map(|(at, cell)| match &*key(cell) {
            "increment" => stated_number(preamble.get(line + 1)?.get(at)?),
            "sampleinterval" => stated_number(cells.get(at + 1)?),
            name if name.starts_with("tinc") => stated_number(cell),
            _ => None,
        })
    })
}

/// Older Tektronix instruments write their settings beside the first rows: three columns, then a time and a reading.
fn has_settings_beside(cells: &[&str]) -> bool {
    cells.len() >= 5 && key(cells[0]) == "recordlength" && cells[3..5].iter().all(|cell| analog_reading(cell).is_some())
}

fn starts_with_time(cells: &[&str]) -> bool {
    cells.first().is_some_and(|cell| parse_time(cell, SECOND).is_some())
}

fn is_row(cells: &[&str]) -> bool {
    starts_with_time(cells)
        && cells.len() >= 2
        && cells[1..].iter().all(|cell| cell.is_empty() || analog_reading(cell).is_some())
}

/// Under a header that is surely an oscilloscope's, text after a row's readings is only a remark.
fn drop_remarks(lines: &mut [Vec<&str>]) {
    let is_unit = |cell: &&str| name_and_scale(cell).1.is_some() && key(cell) != "value" || key(cell) == "ch1";
    if lines.iter().take_while(|cells| !starts_with_time(cells)).flatten().any(is_unit) {
        for cells in lines.iter_mut().filter(|cells| starts_with_time(cells)) {
            while cells.len() > 1 && cells.pop_if(|cell| analog_reading(cell).is_none()).is_some() {}
        }
    }
}

fn timing(preamble: &[Vec<&str>], rows: &[&Vec<&str>]) -> Timing {
    let headers = || preamble.iter().rev().take(2).filter_map(|it| it.first());
    let states_step = preamble.last().is_some_and(|cells| cells.iter().any(|it| key(it).starts_with("tinc")));
    let times: Vec<_> = rows.iter().map(|row| parse_time(row[0], SECOND)).collect();
    let rises = times.first() < times.last() && 10 * times.windows(2).filter(|it| it[0] > it[1]).count() < times.len();
    match headers().find_map(|cell| unit_of_time(cell)) {
        _ if headers().next().is_some_and(|cell| key(cell) == "sequence") => Timing::SampleNumbers,
        Some(unit) => Timing::Times(0, Some(unit)),
        None if states_step || !rises => Timing::Rows,
        None if rows.iter().all(|row| row[0].parse::<i64>().is_ok()) => Timing::SampleNumbers,
        None => Timing::Times(0, headers().any(|cell| key(cell) == "x").then_some(SECOND)),
    }
}

/// The names and the units are each in one of the two lines above the rows.
fn columns(headers: &[&Vec<&str>], places: &[usize]) -> Vec<Column> {
    let whole = headers.iter().filter(|cells| places.iter().all(|&at| at < cells.len()));
    let lines: Vec<Vec<_>> = whole.map(|cells| places.iter().map(|&at| name_and_scale(cells[at])).collect()).collect();
    let is_new_name =
        |line: &[(&str, _)], at: usize| !line[at].0.is_empty() && line[..at].iter().all(|it| it.0 != line[at].0);
    let names = lines.iter().find(|line| (0..line.len()).all(|at| is_new_name(line, at)));
    let column = |(index, &at): (usize, &usize)| Column {
        at,
        name: names.map_or_else(|| format!("CH{}", index + 1), |names| names[index].0.into()),
        scale: lines.iter().find_map(|line| line[index].1),
    };
    places.iter().enumerate().map(column).collect()
}

/// Two columns of bare 0 and 1 are a logic analyser's, whatever stands beside them.
fn has_logic_channels(rows: &[&Vec<&str>], places: &[usize], is_sigrok: bool) -> bool {
    let column = |at: usize| rows.iter().filter_map(move |row| row.get(at).copied());
    let is_logic = |&&at: &&usize| {
        let is_level = |cell: &&str| cell.is_empty() || level(cell).is_some();
        let levels = column(at).filter(is_level).count();
        20 * levels >= 19 * column(at).count() && (is_sigrok || column(at).any(|cell| cell.starts_with('1')))
    };
    places.iter().filter(is_logic).count() >= places.len().min(2)
}

impl Layout {
    fn with_settings_beside(line: u32, text: &str) -> Self {
        let cells = cells::of_line(text);
        let places: Vec<_> = (4..cells.len()).filter(|&at| key(cells[at - 4]) == "recordlength").take(64).collect();
        Self {
            preamble_line: line,
            first_line: line,
            separator: cells::separator(text),
            timing: Timing::Times(3, Some(SECOND)),
            interval: None,
            columns: columns(&[], &places),
            is_surely_analog: true,
        }
    }

    pub fn find(head: &str) -> Option<Self> {
        let (numbers, texts): (Vec<u32>, Vec<_>) = (1..).zip(head.lines()).filter(|(_, it)| !is_empty_row(it)).unzip();
        let mut lines: Vec<_> = texts.iter().map(|text| cells::of_line(text)).collect();
        if let Some(at) = lines.iter().position(|cells| has_settings_beside(cells)) {
            return Some(Self::with_settings_beside(numbers[at], texts[at]));
        }
        drop_remarks(&mut lines);
        let whole = lines.iter().position(|cells| is_row(cells))?;
        // Rows with no readings, or spoiled ones, may come before the first whole one.
        let is_text = |cells: &Vec<&str>| cells.first().is_none_or(|cell| analog_reading(cell).is_none());
        let first = lines[..whole].iter().rposition(is_text).map_or(0, |at| at + 1);
        let preamble = &lines[..first];
        let rows: Vec<_> = lines[first..].iter().filter(|it| is_row(it)).collect();
        let mut widths: Vec<_> = rows.iter().map(|row| row.len()).collect();
        let width = *widths.select_nth_unstable(rows.len() / 2).1;
        if 2 * rows.len() < lines.len() - whole || width > 65 {
            return None;
        }
        let timing = timing(preamble, &rows);
        let places: Vec<_> = (usize::from(timing != Timing::Rows)..width).collect();
        let headers: Vec<_> = preamble.iter().rev().take(2).collect();
        let columns = columns(&headers, &places);

        let is_own = |at: usize| opens_preamble(texts[at]) || texts[at].trim_start_matches('"').starts_with('#');
        let describes =
            |cell, column: &Column| name_and_scale(cell).0 == column.name || name_and_scale(cell).1.is_some();
        let is_header = |at: usize| {
            at + 2 >= first && columns.iter().all(|it| lines[at].get(it.at).is_some_and(|cell| describes(cell, it)))
        };
        let start = (0..first).find(|&at| is_own(at) || is_header(at)).unwrap_or(first);
        let is_fraction = |cell: &&str| cell.parse::<i64>().is_err() && !cell.is_empty();
        let has_fractions = rows.iter().any(|row| row[1..].iter().any(is_fraction));
        let says_volts = columns.iter().any(|column| column.scale.is_some())
            && (has_fractions || headers.iter().flat_map(|it| it.iter()).all(|it| key(it) != "value"));
        let is_long = rows.len() >= ROWS_WITHOUT_HEADER;
        let names_pins = columns.iter().filter(|column| is_pin_name(&column.name)).count() >= 2;
        let is_sigrok = texts[..first].iter().any(|text| text.starts_with(';'));
        let is_surely_analog = (says_volts || has_fractions && (is_long || start < first) || names_pins && is_long)
            && !has_logic_channels(&rows, &places, is_sigrok);
        let preamble_line = numbers[start];
        let first_line = numbers[first];
        let separator = cells::separator(texts[whole]);
        Some(Self {
            preamble_line,
            first_line,
            separator,
            timing,
            interval: stated_interval(preamble),
            columns,
            is_surely_analog,
        })
    }
}
