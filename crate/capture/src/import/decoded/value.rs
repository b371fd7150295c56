//! A value as Saleae's software writes it, in any of its display radixes.

use super::event::{Event, Kind, Spelling};
use crate::import::notes::is_trailing_note;
use crate::import::numbers::is_digits;
use crate::import::words::first_word;
use segscope::Result;

/// Logic always writes whole bytes, so an odd count of digits has lost or gained one.
fn hex_digits(digits: &str) -> Option<Vec<u8>> {
    let value =
        u64::from_str_radix(digits, 16).ok().filter(|_| digits.len().is_multiple_of(2) && !digits.starts_with('+'))?;
    let bytes = value.to_be_bytes();
    // Logic pads an 8-bit value to 16 digits in some versions; only words of up to 32 bits keep their leading zeros.
    let count = if digits.len() <= 8 { digits.len() / 2 } else { (8 - value.leading_zeros() as usize / 8).max(1) };
    Some(bytes[8 - count..].to_vec())
}

fn characters(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut rest = text.chars();
    while let Some(letter) = rest.next() {
        bytes.push(match (letter, rest.as_str().chars().next()) {
            ('\\', Some('x')) => {
                let value = u8::from_str_radix(rest.as_str().get(1..3)?, 16).ok()?;
                rest.nth(2);
                value
            }
            ('\\', Some(escape @ ('0' | 'n' | 'r' | 't'))) => {
                rest.next();
                [0, b'\n', b'\r', b'\t']["0nrt".find(escape)?]
            }
            _ => u8::try_from(letter).ok()?,
        });
    }
    // Longer text is a note, not a word of SPI data.
    (bytes.len() <= 2 || text.contains('\\')).then_some(bytes)
}

/// The bytes of `0x7C`, `124`, `0b0111 1100`, `'244' (0xF4)`, `'244'`, `COMMA`, `H` or `\0`.
pub fn parse(cell: &str) -> Option<(Vec<u8>, Spelling)> {
    let text = if cell.trim().is_empty() { cell } else { cell.trim() };
    let lower = text.to_ascii_lowercase();
    if lower.starts_with("0x") {
        let (word, rest) = first_word(text);
        return Some((hex_digits(&word[2..]).filter(|_| is_trailing_note(rest))?, Spelling::Hex));
    }
    if let Some((_, digits)) = lower.strip_suffix(')').and_then(|rest| rest.rsplit_once("(0x")) {
        return Some((hex_digits(digits)?, Spelling::Number));
    }
    if let Some(digits) = lower.strip_prefix("0b").map(|digits| digits.split_whitespace().collect::<String>()) {
        return Some((vec![u8::from_str_radix(&digits, 2).ok().filter(|_| digits.len() >= 7)?], Spelling::Binary));
    }
    if is_digits(text) {
        return Some((vec![text.parse().ok()?], if text.len() == 1 { Spelling::Digit } else { Spelling::Number }));
    }
    let bytes = match text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        Some(inner) => inner.parse().ok().map(|value| vec![value]).or_else(|| characters(inner))?,
        None if text == "COMMA" => vec![b','],
        None => characters(text)?,
    };
    (!bytes.is_empty()).then_some((bytes, Spelling::Ascii))
}

/// The byte in hex, decimal or binary that `text` starts with, and what follows it.
pub fn leading_number(text: &str) -> Option<(u8, Spelling, &str)> {
    let (word, mut rest) = first_word(text);
    let mut whole = word.to_ascii_lowercase();
    // Binary comes in groups of four digits.
    while whole.starts_with("0b") && whole.len() < "0b".len() + 7 {
        let (group, after) = first_word(rest);
        whole.push_str(Some(group).filter(|group| is_digits(group))?);
        rest = after;
    }
    match parse(&whole).filter(|_| whole.starts_with(|c: char| c.is_ascii_digit()))? {
        (bytes, _) if bytes.len() != 1 => None,
        (_, Spelling::Ascii) => None,
        (bytes, Spelling::Digit) => Some((bytes[0], Spelling::Number, rest)),
        (bytes, spelling) => Some((bytes[0], spelling, rest)),
    }
}

/// The bytes in one radix that `text` starts with, and what follows them.
pub fn leading_numbers(mut text: &str, radix: Spelling) -> (Vec<u8>, &str) {
    let mut bytes = Vec::new();
    while let Some((byte, _, rest)) = leading_number(text).filter(|&(_, spelling, _)| spelling == radix) {
        bytes.push(byte);
        text = rest;
    }
    (bytes, text)
}

/// One analyser has one radix: a stray spelling among hex is damage, and a digit among characters is a character.
pub fn settle_spelling(events: &mut [Event]) -> Result<()> {
    let data = || events.iter().filter(|event| event.kind == Kind::Data);
    let strays = || data().filter(|event| event.spelling != Spelling::Hex);
    if let Some(stray) = strays().next().filter(|_| 2 * strays().count() < data().count()) {
        bail_on!(stray.line, "this value is not in hex, as the others are; correct the line, or delete it");
    }
    if events.iter().any(|event| event.spelling == Spelling::Ascii) {
        events.iter_mut().filter(|event| event.spelling == Spelling::Digit).for_each(|event| event.value += b'0');
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn every_radix_gives_the_byte() {
        for cell in ["0x7C", "0X7c", "124", "0b0111 1100", "'124' (0x7C)", "'124'", "|", "\\x7C", "0x7C <- the address"]
        {
            assert_eq!(parse(cell).map(|(bytes, _)| bytes), Some(vec![0x7c]), "{cell}");
        }
    }

    #[test]
    fn damaged_values_give_none() {
        for cell in ["", "0x", "0x7", "0x7CC", "0x+7", "0x7G", "0x7C 0xEA", "256", "0b011", "display"] {
            assert_eq!(parse(cell), None, "{cell}");
        }
    }
}
