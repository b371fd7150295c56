//! How people write a byte: in hex, binary or decimal, alone, repeated or packed.

use crate::import::numbers::hex_pairs;
use segscope::script::{is_blank, parse_byte};

pub fn words(text: &str) -> Vec<&str> {
    text.split(|c| {
        is_blank(c) || matches!(c, ',' | '|' | ':' | '"' | '“' | '”' | '\'' | '‘' | '’' | '(' | ')' | '[' | ']')
    })
    .filter(|word| !word.is_empty())
    .collect()
}

pub fn is_bits(word: &str, count: usize) -> bool {
    word.len() == count
        && word.bytes().all(|byte| b"01*xX".contains(&byte))
        && !word.to_ascii_lowercase().starts_with("0x")
}

#[derive(Clone, Copy, Default)]
pub struct Spelling {
    pub is_decimal: bool,
    pub dont_cares: usize,
}

impl Spelling {
    fn binary(&mut self, digits: &str) -> u8 {
        self.dont_cares += digits.bytes().filter(|digit| !digit.is_ascii_digit()).count();
        digits.bytes().fold(0, |byte, digit| byte << 1 | u8::from(digit == b'1'))
    }

    /// A table row such as `6 | ICSET | 1 | 1 | 1 | 0 | 1 | * | 1 | 0 | Software Reset`, or bytes as `0111 1100`.
    pub fn spaced_binary(&mut self, words: &[&str]) -> Option<Vec<u8>> {
        let digits = [1, 4].into_iter().find_map(|width| {
            let run = words
                .split(|word| !is_bits(word, width))
                .find(|run| !run.is_empty() && (run.len() * width).is_multiple_of(8))?;
            // Beside other bytes, a run of 0s and 1s is hex as well.
            let has_other_bytes =
                words.iter().skip(1).filter(|word| parse_byte(word).is_some() && !is_bits(word, width)).count() * 2
                    + run.len()
                    >= words.len();
            let starts_with_byte =
                words[0].len() == 2 && parse_byte(words[0]).is_some() && words.len() > 1 && is_bits(words[1], width);
            (run.len() == words.len() || !(has_other_bytes || starts_with_byte)).then(|| run.concat())
        })?;
        Some((0..digits.len()).step_by(8).map(|start| self.binary(&digits[start..start + 8])).collect())
    }

    pub fn word(&mut self, word: &str) -> Option<Vec<u8>> {
        if self.is_decimal {
            return word.parse().ok().map(|byte| vec![byte]);
        }
        if is_bits(word, 8) {
            return Some(vec![self.binary(word)]);
        }
        if let Some((byte, count)) = word.split_once(['*', '×']) {
            return Some(vec![parse_byte(byte)?; count.parse::<u16>().ok()?.into()]);
        }
        if let Some(byte) = parse_byte(word.trim_start_matches('$')) {
            return Some(vec![byte]);
        }
        // `7CEAC8`, `7c-ea` and `\x7c\xea`. A word of letters alone, such as "added", is not hex.
        if word.contains('-') && word.split('-').any(|pair| pair.len() != 2) {
            return None;
        }
        let digits = word.trim_start_matches("0x").replace("\\x", "").replace('-', "");
        hex_pairs(&digits).filter(|bytes| {
            !bytes.is_empty() && (word.contains(|c: char| c.is_ascii_digit()) || word == word.to_uppercase())
        })
    }

    /// Whether the text is bytes and nothing else. A repeat is not written out to see.
    pub fn is_bytes(mut self, text: &str) -> bool {
        let mut words = words(text).into_iter().peekable();
        let is_run = |word: &str| word.split_once(['*', '×']).is_some_and(|(byte, _)| parse_byte(byte).is_some());
        words.peek().is_some() && words.all(|word| is_run(word) || self.word(word).is_some())
    }
}
