//! Literal numbers and lists of bytes, and the names that stand for them.

use super::tokens::{Obstacle, Reading, Token, Tokens, has, inside, last_group, outer, split, text_at};
use crate::import::numbers::{c_number, hex_byte, hex_pairs};
use crate::import::typed::budget::Budget;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

const MAX_EXPRESSION_TOKENS: usize = 128;
const MAX_DEPTH: usize = 8;
const NO_VALUE: &str = "has no literal value";
const NOT_FOLLOWED: &str = "works on bytes in a way that is not followed";

pub const BYTE_TYPES: [&str; 9] = ["byte", "uint8_t", "u8", "char", "int8_t", "uchar", "BYTE", "uint8", "U8"];
/// Words that may stand round a list without changing it, as in `bytes([…])`, `new Uint8Array([…])` or `&[…]`.
const WRAPPERS: [&str; 14] =
    ["bytes", "bytearray", "list", "tuple", "new", "Uint8Array", "Buffer", "from", "of", "vec", "!", ".", "&", "const"];

#[derive(Clone)]
pub enum Value<'a> {
    Number(i64),
    Bytes(Rc<[u8]>),
    /// What a transmission to the chip returned.
    Success,
    Unknown(Option<Obstacle<'a>>),
}

#[derive(Default)]
pub struct Names<'a> {
    globals: HashMap<&'a str, Value<'a>>,
    pub blocks: Vec<HashMap<&'a str, Value<'a>>>,
    /// Blocks before this one belong to the callers.
    pub first_local: usize,
    budget: Budget,
    /// The arrays that the code has used. Any pointer, parameter or second name may stand for one of them.
    pub used: HashSet<&'a str>,
}

/// The bytes of a string literal's text.
fn unescape(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let (byte, length) = match rest.as_bytes() {
            [b'\\', b'x', ..] => (hex_byte(rest.get(2..4)?)?, 4),
            [b'\\', b'0', b'0'..=b'7', ..] => return None,
            [b'\\', escape, ..] => (*b"\0\n\r\t\\'\"".get("0nrt\\'\"".find(char::from(*escape))?)?, 2),
            _ => (u8::try_from(first).ok().filter(u8::is_ascii)?, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    Some(bytes)
}

fn is_type(token: &Token) -> bool {
    BYTE_TYPES.contains(&token.text)
        || matches!(token.text, "const" | "unsigned" | "int" | "long" | "uint16_t" | "uint32_t")
}

/// The index of the last pair of brackets, if what stands before it changes no list.
fn wrapped_group(tokens: &[Token]) -> Option<usize> {
    let is_cast = |at: usize| {
        inside(tokens, at).is_some_and(|inner| inner.iter().all(|it| is_type(it) || matches!(it.text, "*" | "[" | "]")))
    };
    let is_wrapper = |at: usize| WRAPPERS.contains(&tokens[at].text) || is_type(&tokens[at]) || is_cast(at);
    last_group(tokens).filter(|&group| outer(&tokens[..group]).all(is_wrapper))
}

impl<'a> Names<'a> {
    pub fn get(&self, name: &str) -> Option<&Value<'a>> {
        self.blocks[self.first_local..].iter().rev().chain([&self.globals]).find_map(|block| block.get(name))
    }

    /// The same, or why it is not known.
    fn known(&self, name: &str) -> Reading<'a, Option<&Value<'a>>> {
        match self.get(name) {
            Some(Value::Unknown(Some(why))) => Err(*why),
            value => Ok(value),
        }
    }

    pub fn declare(&mut self, name: &'a str, value: Value<'a>) {
        self.blocks.last_mut().unwrap_or(&mut self.globals).insert(name, value);
    }

    /// A name that was never declared becomes a global.
    pub fn assign(&mut self, name: &'a str, value: Value<'a>) {
        let block = self.blocks[self.first_local..].iter_mut().rfind(|block| block.contains_key(name));
        block.unwrap_or(&mut self.globals).insert(name, value);
    }

    /// `cause` is told if the name is used again.
    pub fn forget(&mut self, name: Token<'a>, cause: &'static str) {
        self.assign(name.text, Value::Unknown(Some(name.needs_running(cause))));
    }

    /// For a write through a name that is not followed. A caller's arrays are forgotten too.
    pub fn forget_used(&mut self, writer: Token<'a>) {
        for name in self.used.drain() {
            let values = self.blocks.iter_mut().chain([&mut self.globals]).filter_map(|block| block.get_mut(name));
            for value in values.filter(|value| matches!(value, Value::Bytes(_))) {
                *value = Value::Unknown(Some(writer.needs_running("may change an array that is sent")));
            }
        }
    }

    fn atom(&self, token: Token<'a>) -> Reading<'a, i64> {
        let character = || token.string().and_then(unescape).filter(|it| it.len() == 1).map(|it| it[0].into());
        let arduino_binary = || u32::from_str_radix(token.text.strip_prefix('B')?, 2).ok();
        let named = if token.is_name() { self.known(token.text)? } else { None };
        let value = match named {
            Some(Value::Number(value)) => Some(*value),
            Some(_) => None,
            None => c_number(token.text).or_else(character).or_else(arduino_binary).map(i64::from),
        };
        value.ok_or(token.needs_running(NO_VALUE))
    }

    fn length(&self, call: Token<'a>, operand: Tokens<'a>) -> Reading<'a, i64> {
        match (self.known(text_at(operand, 0))?, operand.len()) {
            (Some(Value::Bytes(bytes)), 1) => Ok(bytes.len() as i64),
            (Some(Value::Bytes(_)), 4) if call.text == "sizeof" && operand[1].text == "[" => Ok(1),
            _ => Err(call.needs_running(NO_VALUE)),
        }
    }

    /// Numbers, names and casts under the operators on which C and Python agree. `near` places an error if `tokens` is empty.
    pub fn number(&self, tokens: Tokens<'a>, near: Token<'a>) -> Reading<'a, i64> {
        let first = match tokens {
            [only] => return self.atom(*only),
            [first, ..] if tokens.len() <= MAX_EXPRESSION_TOKENS => *first,
            _ => return Err(tokens.first().unwrap_or(&near).needs_running(NO_VALUE)),
        };
        for operators in [&["|"][..], &["&"], &["<<", ">>"], &["+", "-"], &["*", "/"]] {
            let Some(at) = outer(tokens).filter(|&at| operators.contains(&tokens[at].text)).last() else { continue };
            let left = self.number(&tokens[..at], tokens[at])?;
            let right = self.number(&tokens[at + 1..], tokens[at])?;
            let shift = u32::try_from(right).ok().filter(|&shift| shift < 32);
            let value = match tokens[at].text {
                "|" => Some(left | right),
                "&" => Some(left & right),
                "<<" => shift.map(|shift| left << shift),
                ">>" => shift.map(|shift| left >> shift),
                "+" => Some(left + right),
                "-" => Some(left - right),
                "*" => left.checked_mul(right),
                _ => left.checked_rem(right).filter(|&rest| rest == 0).map(|_| left / right),
            };
            // Negative and very large values depend on the width of the type.
            return value.filter(|value| (0..1 << 32).contains(value)).ok_or(tokens[at].needs_running(NO_VALUE));
        }
        let cast = |types, value| Ok(self.number(value, first)? & if has(types, &BYTE_TYPES) { 0xff } else { !0 });
        match (first.text, inside(tokens, 0), inside(tokens, 1).filter(|it| it.len() + 3 == tokens.len())) {
            ("(", Some(inner), _) if inner.len() + 2 == tokens.len() => self.number(inner, first),
            ("(", Some(types), _) if types.iter().all(is_type) => cast(types, &tokens[types.len() + 2..]),
            ("sizeof" | "len", _, operand) => self.length(first, operand.unwrap_or(&tokens[1..])),
            (_, _, Some(inner)) if is_type(&first) && tokens[1].text == "(" => cast(&tokens[..1], inner),
            _ => Err(first.needs_running(NO_VALUE)),
        }
    }

    pub fn byte(&self, tokens: Tokens<'a>, near: Token<'a>) -> Reading<'a, u8> {
        u8::try_from(self.number(tokens, near)?).map_err(|_| tokens[0].fault("does not fit in a byte"))
    }

    pub fn spend(&self, bytes: usize, near: Token<'a>) -> Reading<'a, ()> {
        self.budget.spend(bytes).map_err(|_| near.fault("takes the text past the limit of 16,000,000 bytes"))
    }

    /// A list, a string, the name of one, or Python's `+` and `*` on them.
    pub fn bytes(&self, tokens: Tokens<'a>, near: Token<'a>) -> Reading<'a, Rc<[u8]>> {
        self.nested_bytes(tokens, near, 0)
    }

    fn nested_bytes(&self, tokens: Tokens<'a>, near: Token<'a>, depth: usize) -> Reading<'a, Rc<[u8]>> {
        let first = *tokens.first().filter(|_| depth < MAX_DEPTH).ok_or(near.needs_running(NOT_FOLLOWED))?;
        let terms = split(tokens, "+");
        if terms.len() > 1 {
            let mut joined = Vec::new();
            for term in terms {
                let bytes = self.nested_bytes(term, first, depth + 1)?;
                self.spend(bytes.len(), first)?;
                joined.extend_from_slice(&bytes);
            }
            return Ok(joined.into());
        }
        if let Some(star) = outer(tokens).skip(1).filter(|&at| tokens[at].text == "*").last() {
            let bytes = self.nested_bytes(&tokens[..star], first, depth + 1)?;
            let count = self.number(&tokens[star + 1..], tokens[star]);
            let count = count.map_err(|_| tokens[star].needs_running("needs a literal count after it"))? as usize;
            self.spend(bytes.len().saturating_mul(count), first)?;
            return Ok(bytes.repeat(count).into());
        }
        let literal = |bytes: Option<Vec<u8>>| bytes.map(Rc::from).ok_or(first.fault("is not a string of bytes"));
        match (tokens, tokens[tokens.len() - 1].string()) {
            ([_], Some(text)) => return literal(unescape(text)),
            ([prefix, _], Some(text)) if prefix.text == "b" => return literal(unescape(text)),
            ([_, _, method, _, text, _], _) if method.text == "fromhex" => {
                return literal(text.string().and_then(|digits| hex_pairs(&digits.replace(' ', ""))));
            }
            ([name], _) => {
                let Some(Value::Bytes(bytes)) = self.known(name.text)? else {
                    return Err(name.needs_running(if name.is_name() { NO_VALUE } else { NOT_FOLLOWED }));
                };
                return Ok(bytes.clone());
            }
            _ => {}
        }
        if let Some((group, inner)) = wrapped_group(tokens).and_then(|group| Some((group, inside(tokens, group)?))) {
            let items = split(inner, ",");
            let is_tuple = items.len() > 1 || inner.last().is_some_and(|last| last.text == ",");
            if tokens[group].text == "(" && !is_tuple {
                return self.nested_bytes(inner, first, depth + 1);
            }
            self.spend(items.len(), first)?;
            let condition = |token: &Token| token.condition.map(|directive| directive.at);
            if let Some(token) = inner.iter().find(|token| condition(token) != condition(&tokens[group])) {
                return Err(token.needs_running("depends on an #if"));
            }
            return items.into_iter().map(|item| self.byte(item, tokens[group])).collect();
        }
        let is_pointer = |types: &Tokens| first.text == "(" && types.last().is_some_and(|it| it.text == "*");
        let cast = inside(tokens, 0).filter(is_pointer).ok_or(first.needs_running(NOT_FOLLOWED))?;
        self.nested_bytes(&tokens[cast.len() + 2..], first, depth + 1)
    }
}
