//! Rows of cells, as analysers write them and spreadsheets save them again.

use super::summary::unreadable;
use super::text::{LineReader, decode_line, lines};
use super::{CaptureOptions, CaptureSummary, Content, remark};
use segscope::part::Part;
use segscope::script::is_blank;
use segscope::{Result, error};

pub const MAX_COLUMNS: usize = 256;
/// Titles, notes and comments, before the header.
const MAX_LINES_ABOVE: usize = 10_000;

pub struct Row<'a> {
    pub line: u32,
    pub text: &'a str,
    /// Untrimmed, since a space can be a value.
    pub cells: &'a [&'a str],
}

impl Row<'_> {
    /// For a line that cannot be read. One with a cell that is a value, among others, is a damaged row and no note.
    pub fn pass_over(&self, reason: &'static str, summary: &mut CaptureSummary) -> Result<()> {
        let filled = || self.cells.iter().filter(|cell| !cell.trim_matches(is_blank).is_empty());
        let values = filled().filter(|cell| remark::looks_like_data(cell)).count();
        let starts_with_value = filled().next().is_some_and(|cell| remark::looks_like_data(cell));
        if values >= 2 || starts_with_value && filled().count() >= 2 {
            return Err(unreadable(self.line, self.text, reason));
        }
        summary.pass_over(self.line, self.text, reason)
    }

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

fn split_quoted<'a>(parser: &mut csv_core::Reader, line: &str, buffer: &'a mut Vec<u8>) -> Vec<&'a str> {
    buffer.resize(line.len() + 1, 0);
    let mut ends = vec![0; line.len() + 2];
    parser.reset();
    let (_, _, written, count) = parser.read_record(line.as_bytes(), buffer, &mut ends);
    let (_, _, _, last) = parser.read_record(b"", &mut buffer[written..], &mut ends[count..]);
    let starts = std::iter::once(0).chain(ends.iter().copied());
    starts.zip(&ends[..count + last]).map(|(start, &end)| str::from_utf8(&buffer[start..end]).unwrap_or("")).collect()
}

/// Cuts lines into cells, at the separator that its first line has.
struct Splitter {
    delimiter: u8,
    /// Costly to build, and only a line with quotes needs it.
    parser: Option<csv_core::Reader>,
    buffer: Vec<u8>,
}

impl Splitter {
    fn new(first_line: &str) -> Self {
        Self { delimiter: delimiter(first_line), parser: None, buffer: Vec::new() }
    }

    fn cells<'a>(&'a mut self, line: &'a str) -> Vec<&'a str> {
        if !line.contains('"') {
            return line.split(char::from(self.delimiter)).collect();
        }
        split_quoted(self.parser.get_or_insert_with(|| parser(self.delimiter)), line, &mut self.buffer)
    }
}

fn parser(delimiter: u8) -> csv_core::Reader {
    csv_core::ReaderBuilder::new().delimiter(delimiter).terminator(csv_core::Terminator::Any(0xff)).build()
}

/// A line's cells, trimmed, for telling whether it is a header.
pub fn header_cells(line: &str) -> Vec<String> {
    let mut cells: Vec<_> =
        Splitter::new(line).cells(line).iter().map(|cell| cell.trim_matches(is_blank).to_owned()).collect();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// The cells of each line that starts with a number. Other lines are not split, since that is slow where they have quotes.
pub fn numbered_rows(text: &str) -> impl Iterator<Item = Vec<String>> {
    let starts_with_digit = |line: &&str| {
        line.trim_start_matches(|c| is_blank(c) || matches!(c, '"' | '-' | '−'))
            .starts_with(|c: char| c.is_ascii_digit())
    };
    text.lines().filter(starts_with_digit).map(header_cells)
}

/// A header cell without its case, spaces and punctuation: "Time [s]" is "times".
pub fn key(cell: &str) -> String {
    cell.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub fn is_empty_row(line: &str) -> bool {
    line.chars().all(|c| is_blank(c) || matches!(c, ',' | ';' | '"' | '|'))
}

pub struct Table<R> {
    reader: R,
    line: u32,
    lines_above: usize,
    /// Known once the table has started.
    splitter: Option<Splitter>,
    /// A row that ends inside quotes, as when a value is the line-feed character.
    unfinished: Option<(u32, String)>,
}

impl<R: RowReader> Table<R> {
    pub fn new(reader: R) -> Self {
        Self { reader, line: 0, lines_above: 0, splitter: None, unfinished: None }
    }

    fn look_for_header(&mut self, line: u32, text: &str, summary: &mut CaptureSummary) -> Result<()> {
        self.lines_above += 1;
        if self.lines_above > MAX_LINES_ABOVE {
            return Err(summary.nothing_found(&format!("header within {MAX_LINES_ABOVE} lines")));
        }
        if self.reader.starts_table(line, text, summary)? {
            if header_cells(text).len() > MAX_COLUMNS {
                return Err(error!("the table has more than the limit of {MAX_COLUMNS} columns").on_line(line));
            }
            self.splitter = Some(Splitter::new(text));
        }
        Ok(())
    }

    fn take(&mut self, line: u32, text: &str, summary: &mut CaptureSummary) -> Result<()> {
        if is_empty_row(text) {
            return Ok(());
        }
        if self.splitter.is_none() {
            self.look_for_header(line, text, summary)?;
        }
        let Some(splitter) = &mut self.splitter else { return Ok(()) };
        let cells = splitter.cells(text);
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
        if self.splitter.is_none() {
            return Err(summary.nothing_found("header or rows of this format"));
        }
        self.reader.finish(part, options, summary)
    }
}
