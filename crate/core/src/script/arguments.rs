//! The arguments that several statements take.

use crate::options::key_bit;
use crate::part::Part;
use crate::units::quoted;
use crate::{Result, error};

pub(super) fn plain_spaces(text: &str) -> String {
    text.chars()
        .map(|c| {
            if c.is_whitespace() {
                ' '
            } else if matches!(c, '−' | '–') {
                '-'
            } else {
                c
            }
        })
        .collect()
}

pub(super) fn flag(word: &str) -> Option<bool> {
    let is_one_of = |words: [&str; 3]| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    (is_one_of(["on", "high", "true"]) || is_one_of(["off", "low", "false"])).then(|| is_one_of(["on", "high", "true"]))
}

pub(super) fn level(word: &str) -> Result<bool> {
    flag(word)
        .or(matches!(word, "0" | "1").then_some(word == "1"))
        .ok_or_else(|| error!("{} must be on, off, high or low", quoted(word)))
}

/// `KD7` or `7`.
pub(super) fn key_number(part: &Part, word: &str) -> Result<u8> {
    let number = word.to_ascii_uppercase().trim_start_matches("KD").parse::<u8>();
    key_bit(part, &number.clone().map_or(word.into(), |number| f64::from(number).into()))?;
    Ok(number.unwrap_or_default())
}
