//! Feeds a reader the lines of a file: numbered, and in a table cut into cells.

use super::reader::{Content, Context, Reader};
use super::summary::CaptureSummary;
use super::table::{CellSplitter, MAX_COLUMNS, Row};
use super::text::{decode_line, lines};
use segscope::script::is_blank;
use segscope::{Error, Result, error};

/// Titles, notes and comments, before the header.
const MAX_LINES_ABOVE: usize = 10_000;

pub struct Stream {
    reader: Box<dyn Reader>,
    is_table: bool,
    line: u32,
    lines_above: usize,
    /// Known once the table has started, with the number of cells in its first line.
    columns: Option<(CellSplitter, usize)>,
    /// A row that ends inside quotes, as when a value is the line-feed character.
    unfinished: Option<(u32, String)>,
    /// A row that was refused, and is short. That is forgiven if it is the last.
    cut: Option<(u32, Error)>,
    /// Whether the line at hand is the file's last, and has no line end.
    pub is_at_open_end: bool,
}

impl Stream {
    pub fn new(reader: Box<dyn Reader>, is_table: bool) -> Self {
        Self {
            reader,
            is_table,
            line: 0,
            lines_above: 0,
            columns: None,
            unfinished: None,
            cut: None,
            is_at_open_end: false,
        }
    }

    /// `block` is whole lines, each ended by LF, in UTF-8 or a code page.
    pub fn read(&mut self, mut block: &[u8], summary: &mut CaptureSummary) -> Result<()> {
        loop {
            block = self.reader.skim(block, &mut self.line).map_err(|cause| cause.on_line(self.line + 1))?;
            let Some(bytes) = lines(block).next() else { return Ok(()) };
            block = block.get(bytes.len() + 1..).unwrap_or_default();
            self.line += 1;
            let text = decode_line(bytes);
            if self.is_table {
                self.join_quoted(&text, summary)?;
            } else if !self.reader.is_empty(&text) {
                let row = Row::plain(self.line, text.trim_matches(is_blank));
                self.reader.row(&row, summary).map_err(|cause| cause.on_line(self.line))?;
            }
        }
    }

    fn join_quoted(&mut self, text: &str, summary: &mut CaptureSummary) -> Result<()> {
        match self.unfinished.take() {
            Some((line, start)) if text.starts_with('"') => {
                return self.take(line, &format!("{start}\n{text}"), summary);
            }
            Some((line, start)) => self.take(line, &start, summary)?,
            None => {}
        }
        if text.matches('"').count().is_multiple_of(2) {
            return self.take(self.line, text, summary);
        }
        self.unfinished = Some((self.line, text.into()));
        Ok(())
    }

    fn look_for_header(&mut self, line: u32, text: &str, summary: &mut CaptureSummary) -> Result<()> {
        self.lines_above += 1;
        if self.lines_above > MAX_LINES_ABOVE {
            return Err(summary.nothing_found(&format!("header within {MAX_LINES_ABOVE} lines")));
        }
        let Some(separator) = self.reader.starts_table(&Row::plain(line, text), summary)? else { return Ok(()) };
        let mut splitter = CellSplitter::new(separator);
        let width = Row { cells: &splitter.cells(text), ..Row::plain(line, text) }.titles().len();
        if width > MAX_COLUMNS {
            return Err(error!("the table has more than the limit of {MAX_COLUMNS} columns").on_line(line));
        }
        self.columns = Some((splitter, width));
        Ok(())
    }

    fn take(&mut self, line: u32, text: &str, summary: &mut CaptureSummary) -> Result<()> {
        if self.reader.is_empty(text) {
            return Ok(());
        }
        if let Some((_, cause)) = self.cut.take() {
            return Err(cause);
        }
        let is_first = self.columns.is_none();
        if is_first {
            self.look_for_header(line, text, summary)?;
        }
        let Some((splitter, width)) = &mut self.columns else { return Ok(()) };
        let row =
            Row { line, text, cells: &splitter.cells(text), is_open_ended: self.is_at_open_end && line == self.line };
        let Err(cause) = self.reader.row(&row, summary).map_err(|cause| cause.on_line(line)) else { return Ok(()) };
        if is_first || !row.is_open_ended && row.titles().len() >= *width {
            return Err(cause);
        }
        self.cut = Some((line, cause));
        Ok(())
    }

    pub fn finish(mut self, context: &mut Context) -> Result<Content> {
        if let Some((line, text)) = self.unfinished.take() {
            self.take(line, &text, context.summary)?;
        }
        if self.is_table && self.columns.is_none() {
            return Err(context.summary.nothing_found("header or rows of this format"));
        }
        let Some((line, cause)) = self.cut else { return self.reader.finish(context) };
        let message =
            format!("The last row (line {line}) is incomplete, as when a file is cut short. It was left out.");
        context.summary.assume(message, None);
        // Where nothing else can be read either, the row's own refusal says more.
        self.reader.finish(context).map_err(|other| if other.line().is_some() { other } else { cause })
    }
}
