//! Splits script text into lines and words, forgiving what word processors and web pages do to it.

use crate::{Result, bail};

/// White space, and the invisible characters that come along when text is copied.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}')
}

/// Lines ended by LF, CRLF or CR, numbered from `first`.
pub fn lines(text: &str, first: u32) -> impl Iterator<Item = (u32, &str)> {
    let lines = text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'));
    (first..u32::MAX).zip(lines)
}

pub struct Word<'a> {
    pub text: &'a str,
    /// Its byte offset in the line.
    pub at: usize,
    pub quoted: bool,
}

fn closing_quotes(c: char) -> Option<&'static [char]> {
    match c {
        '"' | '“' | '”' | '„' | '«' => Some(&['"', '“', '”', '»']),
        '\'' | '‘' | '’' => Some(&['\'', '‘', '’']),
        _ => None,
    }
}

/// Commas separate like spaces, except inside a statement's decimal number. `;`, `|` and `=` are words of their own.
pub fn words(line: &str, decimal_commas: bool) -> Result<Vec<Word<'_>>> {
    let (mut words, mut rest) = (Vec::new(), line);
    loop {
        rest = rest.trim_start_matches(|c| is_blank(c) || c == ',');
        let at = line.len() - rest.len();
        let Some(first) = rest.chars().next().filter(|&c| c != '#' && !rest.starts_with("//")) else {
            return Ok(words);
        };
        if let Some(closers) = closing_quotes(first) {
            let Some((text, after)) = rest[first.len_utf8()..].split_once(closers) else {
                bail!("the quotation mark is never closed")
            };
            words.push(Word { text, at, quoted: true });
            rest = after;
            continue;
        }
        let is_digit = |index: usize| rest.as_bytes().get(index).is_some_and(u8::is_ascii_digit);
        let ends_word = |&(index, c): &(usize, char)| match c {
            ',' => !(decimal_commas && is_digit(index - 1) && is_digit(index + 1)),
            '/' => rest[index..].starts_with("//"),
            _ => is_blank(c) || matches!(c, ';' | '|' | '=' | '#') || closing_quotes(c).is_some(),
        };
        let end = rest.char_indices().find(ends_word).map_or(rest.len(), |(index, _)| index.max(first.len_utf8()));
        words.push(Word { text: &rest[..end], at, quoted: false });
        rest = &rest[end..];
    }
}
