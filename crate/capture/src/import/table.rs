//! Rows of cells, as analysers write them and spreadsheets save them again.

use super::text::{LineReader, decode_line, lines};
use super::{CaptureOptions, CaptureSummary, Content};
use segscope::Result;
use segscope::part::Part;
use segscope::script::is_blank;
use segscope::time::SECOND;
use segscope::units::Decimal;

pub struct Row<'a> {
    pub line: u32,
    pub text: &'a str,
    /// Untrimmed, since a space can be a value.
    pub cells: &'a [&'a str],
}

impl Row<'_> {
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| cell.trim_matches(is_blank))
    }
}

pub trait RowReader {
    /// Sees each line before the table starts. Returns true at the header, or at the first row of a table with none.
    fn starts_table(&mut self, line: u32, text: &str, summary: &mut CaptureSummary) -> Result<bool>;
    fn row(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<()>;
    fn finish(self, part: &Part, options: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Content>;
}

/// The commonest separator outside quotes.
fn delimiter(line: &str) -> u8 {
    let unquoted = || line.split('"').step_by(2).flat_map(str::bytes);
    let count = |wanted: &u8| unquoted().filter(|byte| byte == wanted).count();
    [b'|', b'\t', b';', b','].into_iter().max_by_key(count).unwrap_or(b',')
}

fn split_with<'a>(parser: &mut csv_core::Reader, line: &str, buffer: &'a mut Vec<u8>) -> Vec<&'a str> {
    buffer.resize(line.len() + 1, 0);
    let mut ends = vec![0; line.len() + 2];
    parser.reset();
    let (_, _, written, count) = parser.read_record(line.as_bytes(), buffer, &mut ends);
    let (_, _, _, last) = parser.read_record(b"", &mut buffer[written..], &mut ends[count..]);
    let starts = std::iter::once(0).chain(ends.iter().copied());
    starts.zip(&ends[..count + last]).map(|(start, &end)| str::from_utf8(&buffer[start..end]).unwrap_or("")).collect()
}

fn parser(delimiter: u8) -> csv_core::Reader {
    csv_core::ReaderBuilder::new().delimiter(delimiter).terminator(csv_core::Terminator::Any(0xff)).build()
}

/// A line's cells, trimmed, for telling whether it is a header.
pub fn header_cells(line: &str) -> Vec<String> {
    let mut cells: Vec<_> = split_with(&mut parser(delimiter(line)), line, &mut Vec::new())
        .iter()
        .map(|cell| cell.trim_matches(is_blank).to_owned())
        .collect();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// A header cell without its case, spaces and punctuation: "Time [s]" is "times".
pub fn key(cell: &str) -> String {
    cell.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub fn is_empty_row(line: &str) -> bool {
    line.chars().all(|c| is_blank(c) || matches!(c, ',' | ';' | '"' | '|'))
}

/// Picoseconds in one unit of a time column, from its header.
pub fn time_unit(header: &str) -> Option<u64> {
    match key(header).strip_prefix("time").unwrap_or(&key(header)) {
        "" | "s" | "sec" | "seconds" | "stamp" => Some(SECOND),
        "ms" | "milliseconds" => Some(SECOND / 1_000),
        "us" | "µs" | "μs" | "microseconds" => Some(SECOND / 1_000_000),
        "ns" | "nanoseconds" => Some(1_000),
        "ps" | "picoseconds" => Some(1),
        _ => None,
    }
    .filter(|_| key(header).starts_with("time") || key(header).ends_with("seconds"))
}

/// A number of units, a number with a unit of its own, or an ISO 8601 moment, in picoseconds.
pub fn parse_time(cell: &str, unit: u64) -> Option<i128> {
    let cell = if cell.is_ascii() { cell.into() } else { std::borrow::Cow::Owned(cell.replace(['−', '–'], "-")) };
    let (number, suffix) = Decimal::prefix(&cell)?;
    let unit = if suffix.is_empty() {
        Some(unit)
    } else {
        Some(suffix.trim())
            .filter(|it| it.chars().all(char::is_alphabetic))
            .and_then(|it| time_unit(&format!("time {it}")))
    };
    let time = unit.map_or_else(|| parse_iso_time(&cell), |unit| number.times(unit))?;
    (time.unsigned_abs() < 1 << 100).then_some(time)
}

fn parse_iso_time(cell: &str) -> Option<i128> {
    let (date, clock) = cell.split_once(['T', 't', ' '])?;
    let numbers = |text: &str, separator| {
        text.split(separator).map(|part| part.parse::<u16>().ok().map(i128::from)).collect::<Option<Vec<_>>>()
    };
    let [year, month @ 1..=12, day] = numbers(date, '-')?[..] else { return None };
    let [hour, minute] = numbers(clock.get(..5)?, ':')?[..] else { return None };
    let (seconds, zone) = Decimal::prefix(clock.get(6..)?)?;
    let offset = match zone.trim().split_at_checked(1) {
        None | Some(("Z" | "z", "")) => 0,
        Some((sign @ ("+" | "-"), digits)) => {
            let digits = i128::from(format!("{:0<4}", digits.replace(':', "")).parse::<u16>().ok()?);
            (digits / 100 * 60 + digits % 100) * if sign == "-" { -1 } else { 1 }
        }
        _ => return None,
    };
    // With years that start in March, the leap day comes last.
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
    seconds.times(SECOND)?.checked_add(((days * 24 + hour) * 60 + minute - offset) * 60 * i128::from(SECOND))
}

pub struct Table<R> {
    reader: R,
    line: u32,
    /// Known once the table has started.
    parser: Option<(u8, csv_core::Reader)>,
    /// A row that ends inside quotes, as when a value is the line-feed character.
    unfinished: Option<(u32, String)>,
    buffer: Vec<u8>,
}

impl<R: RowReader> Table<R> {
    pub fn new(reader: R) -> Self {
        Self { reader, line: 0, parser: None, unfinished: None, buffer: Vec::new() }
    }

    fn take(&mut self, line: u32, text: &str, summary: &mut CaptureSummary) -> Result<()> {
        if is_empty_row(text) {
            return Ok(());
        }
        if self.parser.is_none() && self.reader.starts_table(line, text, summary)? {
            self.parser = Some((delimiter(text), parser(delimiter(text))));
        }
        let Some((delimiter, parser)) = &mut self.parser else { return Ok(()) };
        let cells = if text.contains('"') {
            split_with(parser, text, &mut self.buffer)
        } else {
            text.split(char::from(*delimiter)).collect()
        };
        self.reader.row(&Row { line, text, cells: &cells }, summary).map_err(|cause| cause.on_line(line))
    }
}

impl<R: RowReader> LineReader for Table<R> {
    fn read(&mut self, block: &[u8], summary: &mut CaptureSummary) -> Result<()> {
        for line in lines(block) {
            self.line += 1;
            let text = decode_line(line);
            match self.unfinished.take() {
                Some((first, start)) if text.starts_with('"') => {
                    self.take(first, &format!("{start}\n{text}"), summary)?
                }
                held => {
                    if let Some((first, start)) = held {
                        self.take(first, &start, summary)?;
                    }
                    if text.matches('"').count() % 2 == 1 {
                        self.unfinished = Some((self.line, text.into_owned()));
                    } else {
                        self.take(self.line, &text, summary)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn finish(
        mut self: Box<Self>,
        part: &Part,
        options: &CaptureOptions,
        summary: &mut CaptureSummary,
    ) -> Result<Content> {
        if let Some((line, text)) = self.unfinished.take() {
            self.take(line, &text, summary)?;
        }
        if self.parser.is_none() {
            return Err(summary.nothing_found("header or rows of this format"));
        }
        self.reader.finish(part, options, summary)
    }
}
