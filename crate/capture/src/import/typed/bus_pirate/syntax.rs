//! The words of the Bus Pirate's language.

use crate::import::notes::is_trailing_note;
use crate::import::numbers::{is_surely_bytes, prefixed_number};
use crate::import::words::{has_mark, is_one_of, plain_words};
use segscope::script::is_blank;

pub const OPENING: [char; 2] = ['[', '{'];
pub const CLOSING: [char; 2] = [']', '}'];

/// A prompt such as `I2C`, and what follows its `>`.
pub fn split_prompt(line: &str) -> (Option<&str>, &str) {
    let found = line.split_once('>').filter(|(it, _)| !it.contains(OPENING) && !plain_words(it).any(is_surely_bytes));
    let (prompt, rest) = found.map_or((None, line), |(prompt, rest)| (Some(prompt), rest));
    (prompt, rest.trim_matches(is_blank))
}

pub fn is_bus_prompt(prompt: Option<&str>) -> bool {
    prompt.is_some_and(|prompt| is_one_of(prompt.trim(), "I2C SPI 2WIRE 3WIRE RAW2WIRE RAW3WIRE"))
}

/// A leading zero is not octal here.
pub fn number(word: &str) -> Option<u16> {
    prefixed_number(word, &[("0x", 16), ("0h", 16), ("0b", 2)])?.try_into().ok()
}

/// The first byte of the sniffer's `0xA0+0x00-`, and its answer and what follows.
pub fn sniffed(word: &str) -> (&str, &str) {
    let has_answer = word.starts_with("0x") && matches!(word.as_bytes().get(4), Some(b'+' | b'-'));
    word.split_at(if has_answer { 4 } else { word.len() })
}

pub fn ends_commands(text: &str) -> bool {
    is_trailing_note(text) && !has_mark(&text.replace(' ', ""), &["[0x"])
}
