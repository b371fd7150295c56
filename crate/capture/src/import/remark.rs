//! Tells a title or a typed note, which carries no traffic, from a line that might.

/// Runs of letters and digits. A number keeps its point, so that "3.3" is one word.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    let pieces = text.split(|c: char| !c.is_alphanumeric() && c != '.');
    pieces.map(|word| word.trim_matches('.')).filter(|word| !word.is_empty())
}

fn is_hex(digits: &str) -> bool {
    !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
}

/// Two hex digits, which could also be a number or a word such as "be".
pub fn may_be_byte(word: &str) -> bool {
    word.len() == 2 && is_hex(word) || is_surely_bytes(word)
}

/// `0xC8`, `C8`, `EA`, `C8h`, `hC8` or `7CEA00`: neither a decimal number nor a word.
pub fn is_surely_bytes(word: &str) -> bool {
    let (has_digit, has_letter) =
        (word.contains(|c: char| c.is_ascii_digit()), word.contains(|c: char| c.is_ascii_alphabetic()));
    let marked = ["0x", "0X", "0b"].into_iter().find_map(|prefix| word.strip_prefix(prefix));
    let with_h = word.strip_prefix(['h', 'x']).or(word.strip_suffix(['h', 'H']));
    marked.is_some_and(is_hex)
        || with_h.is_some_and(|digits| digits.len() == 2 && is_hex(digits) && digits == digits.to_uppercase())
        || is_hex(word)
            && word.len().is_multiple_of(2)
            && has_letter
            && (has_digit || word.len() == 2 && word == word.to_uppercase())
}

fn is_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit()) && word.chars().all(|c| c.is_ascii_digit() || ".eE".contains(c))
}

/// `2026-12-19` or `19.12.2026`, with a time of day or none.
fn is_date(text: &str) -> bool {
    let first = text.split_whitespace().next().unwrap_or("");
    let lengths: Vec<_> = first.split(['-', '.', '/']).map(str::len).collect();
    matches!(lengths[..], [4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 2 | 4]) && text.split_whitespace().count() <= 2
}

/// Values with no words around them, or more bytes than words. A sentence that mentions a byte is a note.
pub fn looks_like_data(text: &str) -> bool {
    let (mut values, mut sure, mut prose) = (0, 0, 0);
    for word in words(text) {
        sure += usize::from(is_surely_bytes(word));
        if is_number(word) || may_be_byte(word) { values += 1 } else { prose += 1 }
    }
    values > 0 && prose == 0 && !is_date(text) || sure > 0 && values >= 2 && values >= prose
}

#[cfg(test)]
mod tests {
    use super::looks_like_data;

    #[test]
    fn titles_and_sentences_are_notes() {
        for note in [
            "Bench test, Tuesday",
            "shows 12",
            "2026-12-19 10:30",
            "Board rev B2 at 3.3 V",
            "this sends 0xEA 0xC8 to wake it up",
            "-----",
            "```",
        ] {
            assert!(!looks_like_data(note), "{note}");
        }
    }

    #[test]
    fn values_and_lists_of_bytes_are_not() {
        for data in ["7C C8", "0.0012,1", "0x0A", "TX 7C 00 0A", "h7C, hEA", "200"] {
            assert!(looks_like_data(data), "{data}");
        }
    }
}
