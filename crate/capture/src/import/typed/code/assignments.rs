//! What a statement does to names. Only `name = literal` is followed; after any other change the value is unknown.

use super::tokens::{Reading, Token, Tokens, after, has, inside, outer, split, text_at};
use super::values::{BYTE_TYPES, Names, Value};
use std::rc::Rc;

pub const CHANGERS: [&str; 13] = ["=", "+=", "-=", "|=", "&=", "^=", "*=", "/=", "%=", "<<=", ">>=", "++", "--"];

/// `type name[size] = value`, of which only the name must be there.
pub struct Assignment<'a> {
    pub types: Tokens<'a>,
    pub name: Token<'a>,
    /// What is in each pair of square brackets after the name.
    pub sizes: Vec<Tokens<'a>>,
    pub value: Option<Tokens<'a>>,
}

impl<'a> Assignment<'a> {
    fn parse(tokens: Tokens<'a>) -> Option<Self> {
        let equals = outer(tokens).find(|&at| tokens[at].text == "=");
        // C++ may leave the `=` out before braces.
        let braces = || outer(tokens).find(|&at| at > 0 && tokens[at].text == "{" && tokens[at - 1].text == "]");
        let (left, value) = match (equals, braces()) {
            (Some(at), _) => (&tokens[..at], Some(&tokens[at + 1..])),
            (None, Some(at)) => (&tokens[..at], Some(&tokens[at..])),
            (None, None) => (tokens, None),
        };
        let is_annotation = |at: usize| matches!(left[at].text, "PROGMEM" | "__attribute__" | ":");
        let end =
            outer(left).skip(1).find(|&at| is_annotation(at) && (left[at - 1].text == "]" || left[at].text == ":"));
        let left = &left[..end.unwrap_or(left.len())];
        let name = outer(left).filter(|&at| left[at].is_name() && left[at].text != "PROGMEM").last()?;
        let is_type = |at: usize| left[at].is_name() || matches!(left[at].text, "*" | "&" | "::" | "<" | ">" | "[");
        let tail = &left[name + 1..];
        let sizes = outer(tail)
            .filter(|&at| tail[at].text != "PROGMEM")
            .map(|at| inside(tail, at).filter(|_| tail[at].text == "["));
        let is_plain = outer(&left[..name]).all(is_type) && (name == 0 || left[0].is_name());
        Some(Self { types: &left[..name], name: left[name], sizes: sizes.collect::<Option<_>>()?, value })
            .filter(|_| is_plain)
    }

    /// Each of `int a = 1, b = 2`. `None` if the statement is something else.
    pub fn list(tokens: Tokens<'a>) -> Option<Vec<Self>> {
        let whole = || Self::parse(tokens).filter(|it| it.value.is_some()).map(|it| vec![it]);
        let pieces = split(tokens, ",");
        let Some(first) = Self::parse(pieces.first()?).filter(|first| !first.types.is_empty()) else { return whole() };
        let types = first.types;
        let others = pieces[1..].iter().map(|piece| Self::parse(piece).map(|other| Self { types, ..other }));
        std::iter::once(Some(first)).chain(others).collect()
    }

    /// The initializer's bytes. C fills a short one with zeros.
    pub fn bytes(&self, names: &Names<'a>) -> Reading<'a, Rc<[u8]>> {
        let bytes = names.bytes(self.value.unwrap_or_default(), self.name)?;
        let [size @ [_, ..]] = self.sizes[..] else { return Ok(bytes) };
        let size = names.number(size, self.name)? as usize;
        if size < bytes.len() {
            return Err(self.name.fault("has more values than its size"));
        }
        names.spend(size - bytes.len(), self.name)?;
        Ok(bytes.iter().copied().chain(std::iter::repeat(0)).take(size).collect())
    }

    pub fn evaluate(&self, names: &Names<'a>) -> Value<'a> {
        let Some(value) = self.value.filter(|_| !has(self.types, &["volatile", "*", "&", "float", "double", "bool"]))
        else {
            return Value::Unknown(None);
        };
        let is_byte_type = has(self.types, &BYTE_TYPES);
        if let Some(number) = self.sizes.is_empty().then(|| names.number(value, self.name).ok()).flatten() {
            // What does not fit is cut short or turns negative, as the type has it.
            let is_signed = has(self.types, &["char", "int8_t"]) && !has(self.types, &["unsigned"]);
            let fits = !is_byte_type || number < if is_signed { 0x80 } else { 0x100 };
            return if fits { Value::Number(number) } else { Value::Unknown(None) };
        }
        let holds_bytes = match self.sizes.len() {
            0 => !is_byte_type && text_at(value, 0) != "{" && value.first().is_some_and(|it| it.string().is_none()),
            1 => is_byte_type && value.first().is_some_and(|it| it.text == "{"),
            _ => false,
        };
        if !holds_bytes {
            return Value::Unknown(None);
        }
        // A failed list says why; anything else is just unknown.
        let is_list = has(value, &["[", "{"]);
        self.bytes(names).map_or_else(|why| Value::Unknown(is_list.then_some(why)), Value::Bytes)
    }
}

/// Forgets each name that the statement changes or takes the address of, and what it may change through another name.
pub fn forget_changed<'a>(tokens: Tokens<'a>, is_python: bool, names: &mut Names<'a>) {
    let equals = outer(tokens).filter(|&at| tokens[at].text == "=").last();
    let is_array = |token: &&Token| matches!(names.get(token.text), Some(Value::Bytes(_)));
    let arrays: Vec<_> = tokens.iter().filter(is_array).map(|token| token.text).collect();
    names.used.extend(arrays);
    for (at, &token) in tokens.iter().enumerate().filter(|(_, token)| token.is_name()) {
        let before = |back: usize| text_at(tokens, at.wrapping_sub(back));
        // What follows `name`, `name[1][2]` or `(*name)`.
        let mut next = at + 1;
        while matches!(text_at(tokens, next), "[" | ")") {
            next = after(tokens, next);
        }
        let operator = text_at(tokens, next);
        let is_left = equals.is_some_and(|equals| at < equals);
        let is_keyword_argument = is_python && !is_left && operator == "=";
        let is_written = CHANGERS.contains(&operator) && !is_keyword_argument
            || matches!(before(1), "++" | "--")
            || is_python && is_left && operator == ",";
        let is_taken = before(1) == "&" && matches!(before(2), "" | "(" | "," | "=" | "{" | ")" | "?" | ":" | "return");
        // Python's += changes a list where it is.
        let is_indirect = next > at + 1 || matches!(before(1), "*" | "->") || is_python && operator != "=";
        match names.get(token.text) {
            Some(Value::Bytes(_)) if is_written || is_taken => names.forget(token, "is changed here"),
            Some(Value::Number(_) | Value::Success) if is_written || is_taken => {
                names.assign(token.text, Value::Unknown(None))
            }
            _ if is_written && is_indirect => names.forget_used(token),
            _ => {}
        }
    }
}
