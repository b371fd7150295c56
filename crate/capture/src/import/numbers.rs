//! How bytes and numbers are written.

use super::words::is_one_of;
use segscope::units::Decimal;

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn is_hex(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Exactly two hex digits.
pub fn hex_byte(digits: &str) -> Option<u8> {
    u8::from_str_radix(digits, 16).ok().filter(|_| digits.len() == 2 && is_hex(digits))
}

/// The bytes of `7CEAC8`.
pub fn hex_pairs(digits: &str) -> Option<Vec<u8>> {
    (0..digits.len()).step_by(2).map(|start| hex_byte(digits.get(start..start + 2)?)).collect()
}

/// Also as `3.0`, which data frames make of a column with empty cells.
pub fn whole_number(cell: &str) -> Option<u64> {
    let cell = cell.trim();
    cell.strip_suffix(".0").unwrap_or(cell).parse().ok()
}

/// Decimal, or in the base that one of the prefixes gives.
pub fn prefixed_number(word: &str, prefixes: &[(&str, u32)]) -> Option<u32> {
    let lower = word.to_ascii_lowercase();
    let prefixed = prefixes.iter().find_map(|&(prefix, radix)| Some((lower.strip_prefix(prefix)?, radix)));
    let (digits, radix) = prefixed.filter(|_| lower != "0").unwrap_or((&lower, 10));
    u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))
}

/// A whole number as C writes it: decimal, `0x`, `0b`, or octal after a 0.
pub fn c_number(word: &str) -> Option<u32> {
    let digits = word.trim_end_matches(['u', 'U', 'l', 'L']).replace(['_', '\''], "");
    prefixed_number(&digits, &[("0x", 16), ("0b", 2), ("0o", 8), ("0", 8)])
}

/// Two hex digits, which could also be a number or a word such as "be".
pub fn may_be_byte(word: &str) -> bool {
    hex_byte(word).is_some() || is_surely_bytes(word)
}

/// `0xC8`, `C8`, `EA`, `C8h`, `hC8` or `7CEA00`: neither a decimal number nor a word.
pub fn is_surely_bytes(word: &str) -> bool {
    let is_upper = |text: &str| !text.contains(char::is_lowercase);
    let marked = ["0x", "0X", "0b"].into_iter().find_map(|prefix| word.strip_prefix(prefix));
    let with_h = word.strip_prefix(['h', 'x']).or(word.strip_suffix(['h', 'H']));
    let is_no_word = word.contains(|c: char| c.is_ascii_digit()) || word.len() == 2 && is_upper(word);
    marked.is_some_and(is_hex)
        || with_h.is_some_and(|digits| hex_byte(digits).is_some() && is_upper(digits))
        || is_hex(word) && word.len().is_multiple_of(2) && !is_digits(word) && is_no_word
}

/// An instrument's reading. One past the input's range is infinite.
pub fn analog_reading(cell: &str) -> Option<f64> {
    match Decimal::parse(cell) {
        Some(number) => Some(number.to_f64()).filter(|value| !value.is_nan()),
        None if cell.contains('−') => analog_reading(&cell.replace('−', "-")),
        None if is_one_of(cell, "∞ infinity inf") => Some(f64::INFINITY),
        None => is_one_of(cell, "-∞ -infinity -inf").then_some(f64::NEG_INFINITY),
    }
}
