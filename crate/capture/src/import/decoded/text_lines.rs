//! Hands a reader the lines of a text that is no table, numbered and trimmed.

use crate::import::table::is_empty_row;
use crate::import::text::{LineReader, decode_line, lines};
use crate::import::{CaptureOptions, CaptureSummary, Content};
use segscope::Result;
use segscope::part::Part;
use segscope::script::is_blank;

pub trait TextReader {
    /// `text` is never blank.
    fn line(&mut self, line: u32, text: &str, summary: &mut CaptureSummary) -> Result<()>;
    fn finish(self, part: &Part, options: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Content>;
}

#[derive(Default)]
pub struct TextLines<R> {
    reader: R,
    line: u32,
}

impl<R: TextReader> LineReader for TextLines<R> {
    fn read(&mut self, block: &[u8], summary: &mut CaptureSummary) -> Result<()> {
        for text in lines(block).map(decode_line) {
            self.line += 1;
            if !is_empty_row(&text) {
                let taken = self.reader.line(self.line, text.trim_matches(is_blank), summary);
                taken.map_err(|cause| cause.on_line(self.line))?;
            }
        }
        Ok(())
    }

    fn finish(self: Box<Self>, part: &Part, options: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Content> {
        self.reader.finish(part, options, summary)
    }
}

/// The first word, and what follows it.
pub fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches(is_blank);
    text.split_at(text.find(is_blank).unwrap_or(text.len()))
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Also as `3.0`, which data frames make of a column with empty cells.
pub fn whole_number(cell: &str) -> Option<u64> {
    let cell = cell.trim();
    cell.strip_suffix(".0").unwrap_or(cell).parse().ok()
}

/// Exactly two hex digits.
pub fn hex_byte(digits: &str) -> Option<u8> {
    u8::from_str_radix(digits, 16).ok().filter(|_| digits.len() == 2 && !digits.starts_with('+'))
}
