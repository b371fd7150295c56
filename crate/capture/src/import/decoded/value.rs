//! A value as Saleae's software writes it, in any of its display radixes.

#[derive(Debug, PartialEq, Eq)]
pub enum Spelling {
    Number,
    Ascii,
    /// Could be either.
    Digit,
}

fn hex_digits(digits: &str) -> Option<Vec<u8>> {
    let value = u64::from_str_radix(digits, 16).ok()?;
    let bytes = value.to_be_bytes();
    // Logic pads an 8-bit value to 16 digits in some versions; only words of up to 32 bits keep their leading zeros.
    let count =
        if digits.len() <= 8 { digits.len().div_ceil(2) } else { (8 - value.leading_zeros() as usize / 8).max(1) };
    Some(bytes[8 - count..].to_vec())
}

fn characters(text: &str) -> Option<Vec<u8>> {
    let (mut bytes, mut rest) = (Vec::new(), text.chars());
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
    let bracketed = lower.strip_suffix(')').and_then(|rest| rest.rsplit_once("(0x")).map(|(_, digits)| digits);
    if let Some(digits) = bracketed.or(lower.strip_prefix("0x")) {
        return Some((hex_digits(digits)?, Spelling::Number));
    }
    if let Some(digits) = lower.strip_prefix("0b") {
        return Some((vec![u8::from_str_radix(&digits.replace(' ', ""), 2).ok()?], Spelling::Number));
    }
    if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Some((vec![text.parse().ok()?], if text.len() == 1 { Spelling::Digit } else { Spelling::Number }));
    }
    let bytes = match text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        Some(inner) => inner.parse().ok().map(|value| vec![value]).or_else(|| characters(inner))?,
        None if text == "COMMA" => vec![b','],
        None => characters(text)?,
    };
    (!bytes.is_empty()).then_some((bytes, Spelling::Ascii))
}
