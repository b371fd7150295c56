//! What a damaged value looks like, since a dump's values and an English word can start alike.

use super::values::{Values, is_level};
use crate::import::stamps::is_date;

pub fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(|&byte| byte <= b' ').filter(|word| !word.is_empty())
}

fn is_value(word: &[u8], values: &Values) -> bool {
    is_level(word[0]) && values.is_declared(&word[1..])
}

/// "has no picture" would otherwise send the variable `as` high.
pub fn only_starts_like_value(line: &[u8], values: &Values) -> bool {
    let is_prose = |word: &[u8]| word.iter().all(u8::is_ascii_alphabetic) && !is_value(word, values);
    let mut words = words(line);
    words.next().is_some_and(|first| is_level(first[0]) && first.iter().all(u8::is_ascii_alphabetic) && first.len() > 1)
        && words.any(is_prose)
}

/// `word` is the first of `line` that is not VCD.
pub fn is_damage(word: &[u8], line: &[u8], values: &Values) -> bool {
    let unread = || words(line).skip_while(|other| other.as_ptr() != word.as_ptr());
    let is_letters = |word: &[u8]| word.iter().all(u8::is_ascii_alphabetic);
    let is_sentence = unread().skip(1).any(|word| word.len() > 2 && is_letters(word));
    let hides_value =
        unread().skip(1).any(|word| is_value(word, values) && !word[1..].iter().all(u8::is_ascii_alphanumeric));
    let is_alone = unread().nth(1).is_none();
    hides_value && !is_sentence
        || match word {
            [b'#', rest @ ..] => rest.iter().any(u8::is_ascii_digit) || is_alone && rest.is_empty(),
            [b'b' | b'B' | b'r' | b'R', b'0'..=b'9', ..] | [b'0'..=b'9', ..] => {
                !is_sentence && !str::from_utf8(word).is_ok_and(is_date)
            }
            [b'b' | b'B', ..] if !is_alone => !is_sentence && unread().last().is_some_and(|it| values.is_declared(it)),
            _ if !is_alone || word.len() > 1 && is_letters(word) && !matches!(word, [b'x' | b'z', _]) => false,
            // A level that was lost or spoiled, or an identifier that was.
            [first, rest @ ..] => {
                values.is_declared(word)
                    || values.is_declared(rest)
                    || is_level(*first) && *first != b'-' && rest.len() <= 1
            }
            [] => false,
        }
}
