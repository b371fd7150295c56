//! The start of a file, from which its format is told.

use super::table::header_cells;
use super::text::{Encoding, decode_text, encoding};
use segscope::part::Part;
use std::cell::OnceCell;

pub const HEAD_BYTES: usize = 1 << 16;
/// A header can stand under a title and notes, but not under this many lines.
const HEADER_LINES: usize = 200;

pub struct Head<'a> {
    pub part: &'a Part,
    pub bytes: &'a [u8],
    /// Without a last line that the cut may have spoiled.
    pub text: String,
    /// Those of each of the first lines.
    cells: OnceCell<Vec<Vec<String>>>,
}

impl<'a> Head<'a> {
    pub fn new(part: &'a Part, file: &'a [u8]) -> Self {
        let bytes = &file[..file.len().min(HEAD_BYTES)];
        let mut text = decode_text(bytes);
        if let Some(end) = text.trim_end_matches('\n').rfind('\n').filter(|_| bytes.len() == HEAD_BYTES) {
            text.truncate(end + 1);
        }
        Self { part, bytes, text, cells: OnceCell::new() }
    }

    pub fn with_text(&self, text: String) -> Self {
        Self { text, cells: OnceCell::new(), ..*self }
    }

    pub fn is_binary(&self) -> bool {
        let is_control = |&byte: &u8| byte < b' ' && !byte.is_ascii_whitespace() && !matches!(byte, 0x1a | 0x1b);
        let is_one_odd_word = || {
            !self.bytes.iter().any(|&it| it.is_ascii_whitespace() || it == 0xa0) && str::from_utf8(self.bytes).is_err()
        };
        encoding(self.bytes) == (Encoding::Bytes, 0) && (self.bytes.iter().any(is_control) || is_one_odd_word())
    }

    fn first_lines(&self) -> impl Iterator<Item = &str> {
        self.text.lines().filter(|line| !line.trim().is_empty()).take(HEADER_LINES)
    }

    pub fn has_line(&self, test: impl Fn(&str) -> bool) -> bool {
        self.first_lines().any(test)
    }

    /// The first answer that `ask` gives to a line and its cells.
    pub fn find_row<T>(&self, ask: impl Fn(&str, &[String]) -> Option<T>) -> Option<T> {
        let cells = self.cells.get_or_init(|| self.first_lines().map(header_cells).collect());
        self.first_lines().zip(cells).find_map(|(line, cells)| ask(line, cells))
    }

    pub fn has_row(&self, test: impl Fn(&[String]) -> bool) -> bool {
        self.find_row(|_, cells| test(cells).then_some(())).is_some()
    }
}
