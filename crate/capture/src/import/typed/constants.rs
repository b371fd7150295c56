//! Constant expressions in pasted code.

use super::c_number;
use super::tokens::{Token, unescape};
use segscope::Result;
use std::collections::HashMap;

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
