//! Tells what people type around an export's rows from rows that are damaged.

use super::text_lines::hex_byte;
use crate::import::CaptureSummary;
use crate::import::remark::{is_surely_bytes, looks_like_data, words};
use crate::import::summary::unreadable;
use segscope::Result;
use segscope::script::is_blank;

const NOTE_MARKS: &[&str] = &["#", "//", "/*", "<", "(", ";", "--", "->", "=>", "- ", "= ", "←", "→", "–", "—"];
const SHORT_WORDS: &[&str] = &[
    "a", "i", "an", "as", "at", "by", "if", "in", "is", "it", "my", "no", "of", "ok", "on", "or", "so", "to", "up",
    "we",
];
/// What only traffic has, in one format or another. A line with it is never a note.
const TRAFFIC_MARKS: &[&str] =
    &["address write:", "data write:", "| wr ]", "wire.write(", "begintransmission(", "writeto(", "i2cset -"];
/// What a tool might print after a value.
const TOOL_WORDS: &[&str] = &["nak", "nack", "err", "error"];

/// Whether what follows the last value on a line is nothing or a note, and not more values, whole or damaged.
pub fn is_trailing_note(rest: &str) -> bool {
    let rest = rest.trim_matches(|c| is_blank(c) || matches!(c, ',' | '"'));
    if rest.is_empty() {
        return true;
    }
    if NOTE_MARKS.iter().any(|mark| rest.starts_with(mark)) {
        return words(rest).filter(|word| is_surely_bytes(word)).count() < words(rest).count().max(1)
            || rest.starts_with(['#', '/', '<', '(']);
    }
    let first = rest.split(is_blank).next().unwrap_or("").trim_end_matches([':', ',', '.', '!', '?']);
    let lower = first.to_lowercase();
    let is_word = first.starts_with(char::is_alphabetic)
        && first.chars().all(|c| c.is_alphabetic() || matches!(c, '\'' | '’' | '-'))
        && (first.len() > 2 || SHORT_WORDS.contains(&lower.as_str()))
        && lower.split_once('x').is_none_or(|(before, digits)| before.len() > 1 || hex_byte(digits).is_none())
        && !is_surely_bytes(first)
        && !TOOL_WORDS.contains(&lower.as_str());
    // A word in capitals that stands among bytes is more likely one of them.
    let is_among_bytes = first.chars().skip(1).any(char::is_uppercase) && words(rest).any(is_surely_bytes);
    is_word && !is_among_bytes && !looks_like_data(rest)
}

/// A row whose first cell a spreadsheet has made `#VALUE!` or `####` is none.
pub fn is_comment(line: &str) -> bool {
    let is_error = |(cell, _): (&str, &str)| !cell.contains(|c: char| c.is_lowercase() || is_blank(c));
    line.starts_with('#') && !line.split_once([',', ';']).is_some_and(is_error) || line.starts_with("//")
}

/// Whether the start of a line is nothing, or only a time, a line number or a tag.
pub fn is_stamp(prefix: &str) -> bool {
    let names = words(prefix).filter(|word| word.starts_with(char::is_alphabetic)).count();
    let is_tag = prefix.trim_end_matches(is_blank).ends_with([':', ']', '>']);
    let is_code = prefix.contains(['#', '*', '\'', '`', '=']) || prefix.contains("//");
    !is_code && names <= usize::from(is_tag) && !words(prefix).any(is_surely_bytes)
}

/// Skips a title or a note, but refuses a line with one of `marks`, which are in lower case and only rows have.
pub fn pass_over(
    line: u32,
    text: &str,
    marks: &[&str],
    reason: &'static str,
    summary: &mut CaptureSummary,
) -> Result<()> {
    if is_comment(text) {
        summary.skip(line, text, "a comment");
        return Ok(());
    }
    if has_mark(text, marks) || has_mark(text, TRAFFIC_MARKS) {
        return Err(unreadable(line, text, reason));
    }
    summary.pass_over(line, text, reason)
}

pub fn has_mark(text: &str, marks: &[&str]) -> bool {
    let plain = text.to_ascii_lowercase().replace('\u{a0}', " ");
    marks.iter().any(|mark| plain.contains(mark))
}

/// Whether one slip of the keys turns one name into the other.
pub fn is_one_slip_apart(one: &str, other: &str) -> bool {
    let (one, other): (Vec<_>, Vec<_>) = (one.to_lowercase().chars().collect(), other.to_lowercase().chars().collect());
    let start = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
    let end = one[start..].iter().rev().zip(other[start..].iter().rev()).take_while(|(a, b)| a == b).count();
    one.len().max(other.len()) - start - end <= 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_note_may_follow_a_value() {
        for note in
            ["", ",,", " <- 0xEA resets it", " # 12", " shows 12", " on", " (blink)", " ICSET", " Anzeige für 12"]
        {
            assert!(is_trailing_note(note), "{note}");
        }
    }

    #[test]
    fn more_values_are_no_note() {
        for rest in
            [" 0xZZ", " ZZ 0xBC", " OxBC", " BC", " ...", " ?? 0x00", " 12", " ; 0x7C 0xC8", " xbc", " ZxBC", " NAK"]
        {
            assert!(!is_trailing_note(rest), "{rest}");
        }
    }

    #[test]
    fn names_one_slip_apart() {
        assert!(is_one_slip_apart("sp-1", "spi-1") && is_one_slip_apart("I2X", "i2c"));
        assert!(!is_one_slip_apart("uart-1", "spi-1"));
    }
}
