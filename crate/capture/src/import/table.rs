//! Rows of cells, as analysers write them and spreadsheets save them again.

use super::stamps::time_unit;
use segscope::script::is_blank;

pub const MAX_COLUMNS: usize = 256;

/// A line of the input.
pub struct Row<'a> {
    pub line: u32,
    pub text: &'a str,
    /// Untrimmed, since a space can be a value. A line that is not in a table has none.
    pub cells: &'a [&'a str],
    /// Whether the file stops in this row, with no line end. If the row is refused, it is taken for cut and left out.
    pub is_open_ended: bool,
}

impl<'a> Row<'a> {
    pub fn plain(line: u32, text: &'a str) -> Self {
        Self { line, text, cells: &[], is_open_ended: false }
    }

    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| cell.trim_matches(is_blank))
    }

    /// Trimmed, as `header_cells` gives them.
    pub fn titles(&self) -> Vec<String> {
        let mut cells: Vec<_> = (0..self.cells.len()).map(|index| self.cell(index).to_owned()).collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        cells
    }
}

/// The commonest separator outside quotes.
pub fn separator_of(line: &str) -> u8 {
    let unquoted = || line.split('"').step_by(2).flat_map(str::bytes);
    let count = |wanted: &u8| unquoted().filter(|byte| byte == wanted).count();
    [b'|', b'\t', b';', b','].into_iter().max_by_key(count).unwrap_or(b',')
}

/// Cuts lines into cells. A space as the separator stands for any run of blanks.
pub struct CellSplitter {
    separator: u8,
    /// Costly to build, and only a line with quotes needs it.
    parser: Option<csv_core::Reader>,
    buffer: Vec<u8>,
}

impl CellSplitter {
    pub fn new(separator: u8) -> Self {
        Self { separator, parser: None, buffer: Vec::new() }
    }

    pub fn cells<'a>(&'a mut self, line: &'a str) -> Vec<&'a str> {
        if self.separator == b' ' {
            return line.split(|c| is_blank(c) || c == '"').filter(|cell| !cell.is_empty()).collect();
        }
        if !line.contains('"') {
            return line.split(char::from(self.separator)).collect();
        }
        let never = csv_core::Terminator::Any(0xff);
        let build = || csv_core::ReaderBuilder::new().delimiter(self.separator).terminator(never).build();
        let parser = self.parser.get_or_insert_with(build);
        let mut ends = vec![0; line.len() + 2];
        self.buffer.resize(line.len() + 1, 0);
        parser.reset();
        let (_, _, written, count) = parser.read_record(line.as_bytes(), &mut self.buffer, &mut ends);
        let (_, _, _, last) = parser.read_record(b"", &mut self.buffer[written..], &mut ends[count..]);
        let bounds = std::iter::once(0).chain(ends.iter().copied()).zip(&ends[..count + last]);
        bounds.map(|(start, &end)| str::from_utf8(&self.buffer[start..end]).unwrap_or("")).collect()
    }
}

/// A line's cells at its own separator, trimmed and without empty ones at the end.
pub fn header_cells(line: &str) -> Vec<String> {
    Row { cells: &CellSplitter::new(separator_of(line)).cells(line), ..Row::plain(0, line) }.titles()
}

/// The first column whose title is that of a time, and the picoseconds in its unit.
pub fn time_column(titles: &[impl AsRef<str>]) -> Option<(usize, u64)> {
    titles.iter().enumerate().find_map(|(index, title)| Some((index, time_unit(title.as_ref())?)))
}

/// The cells of each line that starts with a number. Other lines are not split, since that is slow where they have quotes.
pub fn numbered_rows(text: &str) -> impl Iterator<Item = Vec<String>> {
    let is_sign = |c| is_blank(c) || matches!(c, '"' | '-' | '−');
    let is_numbered = move |line: &&str| line.trim_start_matches(is_sign).starts_with(|c: char| c.is_ascii_digit());
    text.lines().filter(is_numbered).map(header_cells)
}

pub fn is_empty_row(line: &str) -> bool {
    line.chars().all(|c| is_blank(c) || matches!(c, ',' | ';' | '"' | '|'))
}
