//! The tokens of C, C++ and Python, and constant expressions over them.

use super::c_number;
use segscope::script::is_blank;
use segscope::units::quoted;
use segscope::{Error, Result, error};
use std::collections::HashMap;

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    /// A name, a number, a string with its quotes, or punctuation.
    pub text: &'a str,
    pub line: u32,
}

impl Token<'_> {
    pub fn is_name(&self) -> bool {
        self.text.starts_with(|c: char| c.is_alphabetic() || c == '_')
    }

    pub fn string(&self) -> Option<&str> {
        self.text.strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])
    }

    pub fn error(&self, cause: &str) -> Error {
        error!("{} {cause}", quoted(self.text)).on_line(self.line)
    }
}

fn string_length(rest: &str, quote: char) -> Option<usize> {
    let mut escaped = false;
    let is_end = |c: char| {
        let was_escaped = escaped;
        escaped = c == '\\' && !was_escaped;
        c == '\n' || (c == quote && !was_escaped)
    };
    rest[1..].find(is_end).map(|at| at + 2).filter(|&end| rest[..end].ends_with(quote))
}

/// Comments are dropped. So is a line from `#` on, unless it is a `#define`. An `#if` line is one token.
pub fn tokenize(text: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut rest, mut line) = (Vec::new(), text, 1);
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    while let Some(first) = rest.chars().next() {
        let (length, is_token) = match first {
            _ if rest.starts_with("#define") => ("#define".len(), true),
            '#' if ["#if", "#el", "#endif"].iter().any(|start| rest.starts_with(start)) => {
                (rest.find('\n').unwrap_or(rest.len()), true)
            }
            _ if first == '#' || rest.starts_with("//") => (rest.find('\n').unwrap_or(rest.len()), false),
            _ if rest.starts_with("/*") => (rest[2..].find("*/").map_or(rest.len(), |at| at + 4), false),
            _ if rest.starts_with("<<") || rest.starts_with(">>") => (2, true),
            _ if is_word(first) => (rest.find(|c| !is_word(c)).unwrap_or(rest.len()), true),
            '"' | '\'' => (string_length(rest, first).unwrap_or(1), true),
            _ => (first.len_utf8(), !is_blank(first) && first != '\\'),
        };
        tokens.extend(is_token.then(|| Token { text: &rest[..length], line }));
        line += rest[..length].matches('\n').count() as u32;
        rest = &rest[length..];
    }
    tokens
}

/// For each opening bracket, the index of the one that closes it.
pub fn pair_brackets(tokens: &[Token]) -> Vec<Option<usize>> {
    let (mut pairs, mut open) = (vec![None; tokens.len()], Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        match token.text {
            "(" | "[" | "{" => open.push(index),
            ")" | "]" | "}" => open.pop().into_iter().for_each(|start| pairs[start] = Some(index)),
            _ => {}
        }
    }
    pairs
}

/// The bytes of a string literal's text.
pub fn unescape(text: &str) -> Option<Vec<u8>> {
    let (mut bytes, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let (byte, length) = match rest.as_bytes() {
            [b'\\', b'x', ..] => (u8::from_str_radix(rest.get(2..4)?, 16).ok()?, 4),
            [b'\\', escape, ..] => (*b"\0\n\r\t\\'\"".get("0nrt\\'\"".find(char::from(*escape))?)?, 2),
            _ => (u8::try_from(first).ok().filter(u8::is_ascii)?, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    Some(bytes)
}

/// Names with a constant value: `#define A 0x3E`, `const int A = 0x3E;` and Python's `A = 0x3E`.
#[derive(Default)]
pub struct Constants<'a>(HashMap<&'a str, Option<u32>>);

impl<'a> Constants<'a> {
    const MAX_TOKENS: usize = 64;

    pub fn collect(tokens: &[Token<'a>]) -> Self {
        let mut constants = Self::default();
        for (index, pair) in tokens.windows(2).enumerate() {
            let name = match (pair[0].text, pair[1].text) {
                ("#define", name) => name,
                (name, "=") if pair[0].is_name() => name,
                // A name that is changed anywhere is a variable.
                ("+" | "-", name) if index > 0 && tokens[index - 1].text == pair[0].text => {
                    constants.0.insert(name, None);
                    continue;
                }
                (name, "+" | "-" | "*" | "/" | "%" | "^" | "|" | "&" | "<<" | ">>")
                    if tokens.get(index + 2).is_some_and(|next| next.text == "=" || next.text == pair[1].text) =>
                {
                    constants.0.insert(name, None);
                    continue;
                }
                _ => continue,
            };
            let rest = &tokens[index + 2..];
            let length = rest
                .iter()
                .take(Self::MAX_TOKENS)
                .take_while(|token| token.line == pair[1].line && token.text != ";")
                .count();
            let value = constants.evaluate(&rest[..length]);
            constants.0.entry(name).and_modify(|known| *known = known.filter(|_| *known == value)).or_insert(value);
        }
        constants
    }

    /// Numbers, known names and casts under `|`, `&`, `<<`, `>>`, `+`, `-` and `*`.
    pub fn evaluate(&self, tokens: &[Token]) -> Option<u32> {
        const CASTS: [&str; 6] = ["byte", "uint8_t", "u8", "char", "int", "const"];
        if tokens.len() > Self::MAX_TOKENS {
            return None;
        }
        for operators in [&["|"][..], &["&"], &["<<", ">>"], &["+", "-"], &["*"]] {
            let mut depth = 0;
            let is_split = |token: &Token| {
                depth += i32::from(token.text == ")") - i32::from(token.text == "(");
                depth == 0 && operators.contains(&token.text)
            };
            if let Some(at) = tokens.iter().rposition(is_split) {
                let (left, right) = (self.evaluate(&tokens[..at])?, self.evaluate(&tokens[at + 1..])?);
                return match tokens[at].text {
                    "|" => Some(left | right),
                    "&" => Some(left & right),
                    "<<" => left.checked_shl(right),
                    ">>" => left.checked_shr(right),
                    "+" => left.checked_add(right),
                    "*" => left.checked_mul(right),
                    _ => left.checked_sub(right),
                };
            }
        }
        match tokens {
            [only] => self.atom(only),
            [open, cast, close, rest @ ..] if (open.text, close.text) == ("(", ")") && CASTS.contains(&cast.text) => {
                self.evaluate(rest)
            }
            [cast, rest @ ..] if CASTS.contains(&cast.text) => self.evaluate(rest),
            [open, inner @ .., close] if (open.text, close.text) == ("(", ")") => self.evaluate(inner),
            _ => None,
        }
    }

    fn atom(&self, token: &Token) -> Option<u32> {
        let character =
            || token.string().and_then(unescape).filter(|bytes| bytes.len() == 1).map(|bytes| bytes[0].into());
        let arduino_binary = || u32::from_str_radix(token.text.strip_prefix('B')?, 2).ok();
        self.0
            .get(token.text)
            .copied()
            .unwrap_or_else(|| c_number(token.text).or_else(character).or_else(arduino_binary))
    }

    /// `near` places the error if `tokens` is empty.
    pub fn byte(&self, tokens: &[Token], near: &Token) -> Result<u8> {
        let culprit = || {
            tokens.iter().find(|token| token.is_name() && self.atom(token).is_none()).or(tokens.first()).unwrap_or(near)
        };
        let value = self
            .evaluate(tokens)
            .ok_or_else(|| culprit().error("has no literal value; replace it with the byte that it stands for"))?;
        u8::try_from(value).map_err(|_| culprit().error("does not fit in a byte"))
    }

    /// Comma-separated bytes.
    pub fn list(&self, tokens: &[Token], near: &Token) -> Result<Vec<u8>> {
        tokens
            .split(|token| token.text == ",")
            .filter(|item| !item.is_empty())
            .map(|item| self.byte(item, near))
            .collect()
    }
}
