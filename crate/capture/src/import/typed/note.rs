//! Among pasted bytes, even a sentence can carry traffic: "then send 7C C8".

use super::label::{is_sending_word, is_stamp};
use crate::import::summary::unreadable;
use crate::import::{CaptureSummary, remark};
use segscope::Result;
use segscope::part::Part;
use segscope::script::{is_blank, parse_byte};

/// Whether the chip's address byte or device code stands in the text with another byte after it.
pub fn holds_transfer(part: &Part, text: &str) -> bool {
    let words: Vec<_> = remark::words(text).filter(|word| word.len() > 1).collect();
    let is_ours = |word: &str| parse_byte(word).is_some_and(|byte| part.answers_to(byte));
    words.windows(2).any(|pair| is_ours(pair[0]) && remark::may_be_byte(pair[1]))
}

fn speaks_of_bytes(part: &Part, words: &[&str]) -> bool {
    let is_address = |word: &str| parse_byte(word).is_some_and(|byte| [byte, byte << 1].contains(&part.first_byte()));
    let names_a_thing = |word: &str| ["rev", "board", "version", "pin", "test"].contains(&word.to_lowercase().as_str());
    (0..words.len()).filter(|&at| remark::is_surely_bytes(words[at])).any(|at| {
        let (before, after) = (at.checked_sub(1).map_or("", |at| words[at]), words.get(at + 1).copied().unwrap_or(""));
        let is_lone = !remark::may_be_byte(before) && !remark::may_be_byte(after);
        let is_sent = is_sending_word(before) || before.eq_ignore_ascii_case("then") || words.len() <= 2;
        let is_marked = words[at].starts_with("0x") && words[at].len() <= 4;
        !is_lone || !is_address(words[at]) && !names_a_thing(before) && (is_sent || is_marked)
    })
}

/// Skips a title or a note, and refuses a line that may carry traffic.
pub fn pass_over(part: &Part, line: u32, text: &str, reason: &'static str, summary: &mut CaptureSummary) -> Result<()> {
    let unstamped: Vec<_> = text.split(is_blank).filter(|chunk| !is_stamp(chunk)).collect();
    let words: Vec<_> = unstamped.iter().flat_map(|chunk| remark::words(chunk)).collect();
    let has_stamp = unstamped.len() < text.split(is_blank).count();
    let is_reading = has_stamp && words.len() <= 1;
    if speaks_of_bytes(part, &words)
        || holds_transfer(part, text)
        || !is_reading && remark::looks_like_data(&words.join(" "))
    {
        return Err(unreadable(line, text, reason));
    }
    summary.skip(line, text, reason);
    Ok(())
}
