//! Tells a title or a typed note, which carries no traffic, from a line that might.
//! A reader says only what marks its own rows. Whether a line is skipped or refused is settled here.

use super::numbers::{hex_byte, is_digits, is_surely_bytes, may_be_byte};
use super::stamps::{has_stamp, is_date, words_beside_stamps};
use super::summary::CaptureSummary;
use super::table::Row;
use super::words::{first_word, has_mark, is_one_of, is_sending_word, plain_words};
use segscope::part::Part;
use segscope::script::{is_blank, parse_byte};
use segscope::units::quoted;
use segscope::{Error, Result, error};

const NOTE_MARKS: &[&str] = &["#", "//", "/*", "<", "(", ";", "--", "->", "=>", "- ", "= ", "←", "→", "–", "—"];
/// What only traffic has, in one format or another.
const TRAFFIC_MARKS: &[&str] =
    &["address write:", "data write:", "| wr ]", "wire.write(", "begintransmission(", "writeto(", "i2cset -"];

/// The refusal of a line that may carry traffic. `reason` follows the word "is".
pub fn unreadable(line: u32, text: &str, reason: &str) -> Error {
    error!("{} is {reason}, and may carry traffic; correct the line, or delete it", quoted(text.trim())).on_line(line)
}

/// Refuses the input if a line was found that `cause` is true of.
pub fn refuse_line(found: Option<u32>, cause: &str) -> Result<()> {
    found.map_or(Ok(()), |line| Err(error!("{cause}").on_line(line)))
}

/// Skips a line that a reader cannot read if it is a note, and refuses it otherwise.
/// `is_damaged` says that it has what only that reader's rows have.
pub fn pass_over(row: &Row, is_damaged: bool, reason: &'static str, summary: &mut CaptureSummary) -> Result<()> {
    let filled = || row.cells.iter().filter(|cell| !cell.trim_matches(is_blank).is_empty());
    let has_value_cells = || {
        let starts_with_value = filled().next().is_some_and(|cell| looks_like_data(cell));
        filled().filter(|cell| looks_like_data(cell)).count() >= 2 || starts_with_value && filled().count() >= 2
    };
    if is_comment(row.text) {
        summary.skip(row.line, row.text, "a comment");
    } else if is_damaged || has_mark(row.text, TRAFFIC_MARKS) || has_value_cells() || looks_like_data(row.text) {
        return Err(unreadable(row.line, row.text, reason));
    } else {
        summary.skip(row.line, row.text, reason);
    }
    Ok(())
}

/// The same among pasted bytes, where even a sentence can carry traffic: "then send 7C C8".
pub fn pass_over_among_bytes(part: &Part, row: &Row, reason: &'static str, summary: &mut CaptureSummary) -> Result<()> {
    let words = words_beside_stamps(row.text);
    let is_logged_figure = has_stamp(row.text) && words.len() <= 1;
    let is_data = !is_logged_figure && looks_like_data(&words.join(" "));
    if is_data || speaks_of_bytes(part, &words) || holds_transfer(part, row.text) {
        return Err(unreadable(row.line, row.text, reason));
    }
    summary.skip(row.line, row.text, reason);
    Ok(())
}

/// The first line in which a decoder calls a value an address.
pub fn names_an_address(text: &str) -> Option<u32> {
    let is_named = |line: &str| has_mark(line, &["address write:", "address read:", "| wr ]"]);
    (1..).zip(text.lines()).find(|(_, line)| !is_comment(line.trim_start()) && is_named(line)).map(|(number, _)| number)
}

/// Values with no words around them, or more bytes than words. A sentence that mentions a byte is a note.
pub fn looks_like_data(text: &str) -> bool {
    let is_number =
        |word: &str| word.starts_with(|c: char| c.is_ascii_digit()) && is_digits(&word.replace(['.', 'e', 'E'], ""));
    let values = plain_words(text).filter(|word| is_number(word) || may_be_byte(word)).count();
    let prose = plain_words(text).count() - values;
    let is_dated = is_date(first_word(text).0) && text.split_whitespace().count() <= 2;
    values > 0 && prose == 0 && !is_dated || plain_words(text).any(is_surely_bytes) && values >= prose.max(2)
}

/// Whether the chip's address byte or device code stands in the text with another byte after it.
pub fn holds_transfer(part: &Part, text: &str) -> bool {
    let words: Vec<_> = plain_words(text).filter(|word| word.len() > 1).collect();
    words.windows(2).any(|pair| parse_byte(pair[0]).is_some_and(|byte| part.answers_to(byte)) && may_be_byte(pair[1]))
}

fn speaks_of_bytes(part: &Part, words: &[&str]) -> bool {
    let is_address = |word: &str| parse_byte(word).is_some_and(|byte| [byte, byte << 1].contains(&part.first_byte()));
    (0..words.len()).filter(|&at| is_surely_bytes(words[at])).any(|at| {
        let before = at.checked_sub(1).map_or("", |at| words[at]);
        let is_lone = !may_be_byte(before) && !words.get(at + 1).is_some_and(|after| may_be_byte(after));
        let is_sent = is_sending_word(before) || is_one_of(before, "then") || words.len() <= 2;
        let is_marked = words[at].starts_with("0x") && words[at].len() <= 4;
        !is_lone || !is_address(words[at]) && !is_one_of(before, "rev board version pin test") && (is_sent || is_marked)
    })
}

/// Whether what follows the last value on a line is nothing or a note, and not more values, whole or damaged.
pub fn is_trailing_note(rest: &str) -> bool {
    let rest = rest.trim_matches(|c| is_blank(c) || matches!(c, ',' | '"'));
    if rest.is_empty() || rest.starts_with(['#', '<', '(']) {
        return true;
    }
    if NOTE_MARKS.iter().any(|mark| rest.starts_with(mark)) {
        return rest.starts_with('/') || plain_words(rest).next().is_none() || !plain_words(rest).all(is_surely_bytes);
    }
    let first = first_word(rest).0.trim_end_matches([':', ',', '.', '!', '?']);
    let is_word = first.starts_with(char::is_alphabetic)
        && first.chars().all(|c| c.is_alphabetic() || matches!(c, '\'' | '’' | '-'))
        && (first.len() > 2 || is_one_of(first, "a i an as at by if in is it my no of ok on or so to up we"))
        && first.split_once(['x', 'X']).is_none_or(|(before, digits)| before.len() > 1 || hex_byte(digits).is_none())
        && !is_surely_bytes(first)
        && !is_one_of(first, "nak nack err error");
    // A word in capitals that stands among bytes is more likely one of them.
    let is_among_bytes = first.chars().skip(1).any(char::is_uppercase) && plain_words(rest).any(is_surely_bytes);
    is_word && !is_among_bytes && !looks_like_data(rest)
}

/// A row whose first cell a spreadsheet has made `#VALUE!` or `####` is none.
pub fn is_comment(line: &str) -> bool {
    let is_error = |(cell, _): (&str, &str)| !cell.contains(|c: char| c.is_lowercase() || is_blank(c));
    line.starts_with('#') && !line.split_once([',', ';', '\t']).is_some_and(is_error) || line.starts_with("//")
}

pub fn without_comment(line: &str) -> &str {
    line.split('#').next().and_then(|line| line.split("//").next()).unwrap_or("").trim_matches(is_blank)
}

#[cfg(test)]
mod tests {
    use super::{is_trailing_note, looks_like_data};

    #[test]
    fn titles_and_sentences_are_notes_and_values_are_not() {
        let notes = "Bench test, Tuesday|shows 12|2026-12-19 10:30|Board rev B2 at 3.3 V|this sends 0xEA 0xC8 to wake it up|-----|```";
        notes.split('|').for_each(|note| assert!(!looks_like_data(note), "{note}"));
        for data in ["7C C8", "0.0012,1", "0x0A", "TX 7C 00 0A", "h7C, hEA", "200"] {
            assert!(looks_like_data(data), "{data}");
        }
    }

    #[test]
    fn a_note_may_follow_a_value_but_more_values_are_no_note() {
        let notes = "|,,| <- 0xEA resets it| # 12| shows 12| on| (blink)| ICSET| Anzeige für 12";
        notes.split('|').for_each(|note| assert!(is_trailing_note(note), "{note}"));
        let values = " 0xZZ| ZZ 0xBC| OxBC| BC| ...| ?? 0x00| 12| ; 0x7C 0xC8| xbc| ZxBC| NAK";
        values.split('|').for_each(|rest| assert!(!is_trailing_note(rest), "{rest}"));
    }
}
