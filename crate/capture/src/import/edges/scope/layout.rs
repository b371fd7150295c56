//! Finds the columns of an oscilloscope's CSV. Each maker has its own preamble, so the rows are found first.

use super::cells;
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

#[derive(Clone, Copy)]
pub enum Timing {
    /// A column holds the time, in this unit if the file says.
    Times(usize, Option<u64>),
    /// The first column counts samples, which are this many seconds apart if the file says.
    Counts(Option<Decimal>),
    /// The same, with no column.
    Rows(Option<Decimal>),
}

pub struct Column {
    pub at: usize,
    pub name: String,
    /// Volts in its unit.
    pub scale: f64,
}

pub struct Layout {
    /// The lines at which the instrument's own text starts, and its rows.
    pub preamble_line: u32,
    pub first_line: u32,
    pub separator: char,
    pub timing: Timing,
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
    let (interval, headers) = (stated_interval(preamble), || preamble.iter().rev().take(2).filter_map(|it| it.first()));
    let times: Vec<_> = rows.iter().map(|row| parse_time(row[0], SECOND)).collect();
    let rises = times.first() < times.last() && 10 * times.windows(2).filter(|it| it[0] > it[1]).count() < times.len();
    match headers().find_map(|cell| unit_of_time(cell)) {
        _ if headers().next().is_some_and(|cell| key(cell) == "sequence") => Timing::Counts(interval),
        Some(unit) => Timing::Times(0, Some(unit)),
        None if preamble.last().is_some_and(|cells| cells.iter().any(|it| key(it).starts_with("tinc"))) || !rises => {
            Timing::Rows(interval)
        }
        None if rows.iter().all(|row| row[0].parse::<i64>().is_ok()) => Timing::Counts(interval),
        None => Timing::Times(0, headers().any(|cell| key(cell) == "x").then_some(SECOND)),
    }
}

/// The names and the units are each in one of the two lines above the rows.
fn columns(headers: &[&Vec<&str>], places: &[usize]) -> (Vec<Column>, bool) {
    let described = |cells: &[&str]| -> Option<Vec<(String, Option<f64>)>> {
        places
            .iter()
            .map(|&at| cells.get(at).map(|it| name_and_scale(it)).map(|(name, unit)| (name.into(), unit)))
            .collect()
    };
    let lines: Vec<_> = headers.iter().filter_map(|cells| described(cells)).collect();
    let are_names = |line: &&Vec<(String, _)>| {
        line.iter().enumerate().all(|(at, (name, _))| !name.is_empty() && line[..at].iter().all(|it| it.0 != *name))
    };
    let names = lines.iter().find(are_names);
    let scale = |index: usize| lines.iter().find_map(|line| line[index].1);
    let column = |(index, &at): (usize, &usize)| Column {
        at,
        name: names.map_or_else(|| format!("CH{}", index + 1), |names| names[index].0.clone()),
        scale: scale(index).unwrap_or(1.0),
    };
    (places.iter().enumerate().map(column).collect(), (0..places.len()).any(|index| scale(index).is_some()))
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
        let places = (4..cells.len()).filter(|&at| key(cells[at - 4]) == "recordlength").take(64);
        let column = |(index, at)| Column { at, name: format!("CH{}", index + 1), scale: 1.0 };
        Self {
            preamble_line: line,
            first_line: line,
            separator: cells::separator(text),
            timing: Timing::Times(3, Some(SECOND)),
            columns: places.enumerate().map(column).collect(),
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
        let first = whole
            - lines[..whole]
                .iter()
                .rev()
                .take_while(|it| it.first().is_some_and(|it| analog_reading(it).is_some()))
                .count();
        let (preamble, rows): (_, Vec<_>) = (&lines[..first], lines[first..].iter().filter(|it| is_row(it)).collect());
        let mut widths: Vec<_> = rows.iter().map(|row| row.len()).collect();
        let width = *widths.select_nth_unstable(rows.len() / 2).1;
        if 2 * rows.len() < lines.len() - whole || width > 65 {
            return None;
        }
        let timing = timing(preamble, &rows);
        let places: Vec<_> = (usize::from(!matches!(timing, Timing::Rows(_)))..width).collect();
        let headers: Vec<_> = preamble.iter().rev().take(2).collect();
        let (columns, has_units) = columns(&headers, &places);

        let is_own = |at: usize| opens_preamble(texts[at]) || texts[at].trim_start_matches('"').starts_with('#');
        let is_header = |at: usize| {
            let is_named = |column: &Column| {
                lines[at].get(column.at).is_some_and(|it| {
                    let (name, unit) = name_and_scale(it);
                    name == column.name || unit.is_some()
                })
            };
            at + 2 >= first && columns.iter().all(is_named)
        };
        let start = (0..first).find(|&at| is_own(at) || is_header(at)).unwrap_or(first);
        let is_fraction = |cell: &&str| cell.parse::<i64>().is_err() && !cell.is_empty();
        let has_fractions = rows.iter().any(|row| row[1..].iter().any(is_fraction));
        let says_volts =
            has_units && (has_fractions || headers.iter().flat_map(|it| it.iter()).all(|it| key(it) != "value"));
        let is_long = rows.len() >= ROWS_WITHOUT_HEADER;
        let names_pins = columns.iter().filter(|column| is_pin_name(&column.name)).count() >= 2;
        let is_sigrok = texts[..first].iter().any(|text| text.starts_with(';'));
        let is_surely_analog = (says_volts || has_fractions && (is_long || start < first) || names_pins && is_long)
            && !has_logic_channels(&rows, &places, is_sigrok);
        let (preamble_line, first_line, separator) = (numbers[start], numbers[first], cells::separator(texts[whole]));
        Some(Self { preamble_line, first_line, separator, timing, columns, is_surely_analog })
    }
}
