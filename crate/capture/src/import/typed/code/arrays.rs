//! Arrays with no code around them. Each innermost one is a transfer.

use super::assignments::Assignment;
use super::statements::logical_lines;
use super::tokens::{Reading, Token, Tokens, after, check_closed, has, inside, last_group, outer, split, text_at};
use super::values::{Names, Value};
use crate::import::packets::Packet;
use crate::import::words::has_mark;
use std::collections::HashSet;
use std::ops::Range;

const MAX_DEPTH: usize = 4;
/// Fewer 0s and 1s than this may well be bytes.
const FEWEST_BITS: usize = 16;
const FEWEST_GLYPHS: usize = 10;
const FONT_WORDS: [&str; 9] = ["font", "glyph", "char", "number", "numeral", "ascii", "alpha", "lookup", "digit"];

#[derive(Default)]
pub struct Arrays<'a> {
    /// Each with where its label lies in the text.
    pub packets: Vec<(Packet, Range<usize>)>,
    /// The lines that are no code.
    pub sentences: HashSet<u32>,
    pub named: usize,
    /// The arrays that are named like a font, each with the index of its first packet.
    pub fonts: Vec<(Token<'a>, usize)>,
    names: Names<'a>,
}

fn opens_bytes(tokens: &[Token], at: usize) -> bool {
    let is_string = |at: usize| tokens.get(at).is_some_and(|token| token.string().is_some());
    match tokens[at].text {
        "[" | "{" | "bytes" | "bytearray" | "Uint8Array" => true,
        "b" => is_string(at + 1),
        text => is_string(at) && text.contains("\\x"),
    }
}

fn holds_bytes(tokens: &[Token]) -> bool {
    let is_tuple = || inside(tokens, 0).is_some_and(|inner| split(inner, ",").len() > 1);
    (0..tokens.len()).any(|at| opens_bytes(tokens, at)) || is_tuple()
}

/// A list of lists, or a dictionary of them: each list.
fn rows<'a>(tokens: Tokens<'a>) -> Option<Vec<Tokens<'a>>> {
    let inner = inside(tokens, last_group(tokens).filter(|&group| group == 0)?)?;
    let without_key = |item: Tokens<'a>| split(item, ":").last().copied().unwrap_or(item);
    let items: Vec<_> = split(inner, ",").into_iter().map(without_key).collect();
    let is_row =
        |item: &&[Token]| !item.is_empty() && (opens_bytes(item, 0) || item[0].text == "(" && holds_bytes(item));
    items.iter().any(is_row).then_some(items)
}

impl<'a> Arrays<'a> {
    fn add(&mut self, tokens: Tokens<'a>, bytes: &[u8], label: Range<usize>) -> Reading<'a, ()> {
        let bits = tokens.iter().filter(|token| matches!(token.text, "0" | "1")).count();
        if bits >= FEWEST_BITS && bytes.contains(&1) && bytes.iter().all(|&byte| byte <= 1) {
            return Err(tokens[0].fault(
                "holds only 0s and 1s, which may be bits; pack them into bytes, or write them as 0x00 and 0x01",
            ));
        }
        self.packets.push((Packet::on_line(tokens[0].line, bytes.to_vec()), label));
        Ok(())
    }

    fn list(&mut self, tokens: Tokens<'a>, near: Token<'a>, label: Range<usize>, depth: usize) -> Reading<'a, ()> {
        match rows(tokens).filter(|_| depth < MAX_DEPTH) {
            Some(rows) if !rows.iter().all(|row| holds_bytes(row)) => {
                Err(tokens[0].needs_running("mixes lists with other values, and what is sent of them is not known"))
            }
            Some(rows) => rows.into_iter().try_for_each(|row| self.list(row, near, label.clone(), depth + 1)),
            None => {
                let bytes = self.names.bytes(tokens, near)?;
                self.add(tokens, &bytes, label)
            }
        }
    }

    fn assignment(&mut self, assignment: &Assignment<'a>) -> Reading<'a, ()> {
        let Assignment { types, name, ref sizes, value: Some(value) } = *assignment else { return Ok(()) };
        if types.is_empty() && !sizes.is_empty() && !holds_bytes(value) {
            return Err(name.needs_running("is changed here"));
        }
        if !holds_bytes(value) {
            let value = if name.condition.is_some() { Value::Unknown(None) } else { assignment.evaluate(&self.names) };
            self.names.declare(name.text, value);
            return Ok(());
        }
        let is_one_object = sizes.is_empty() && !types.is_empty() && !has(types, &["[", "<", "local"]);
        let is_record = is_one_object && value[0].text == "{" && rows(value).is_none();
        if is_record || has(types, &["struct", "enum", "float", "double", "bool"]) {
            return Err(name.needs_running("is not an array of bytes, and what is sent of it is not known"));
        }
        if name.condition.is_some() {
            return Err(name.needs_running("depends on an #if"));
        }
        self.named += 1;
        let first = self.packets.len();
        if rows(value).is_some() {
            self.list(value, name, 0..0, 0)?;
        } else {
            let bytes = assignment.bytes(&self.names)?;
            self.add(value, &bytes, 0..0)?;
        }
        let size: usize = self.packets[first..].iter().map(|(packet, _)| packet.bytes.len()).sum();
        if size >= FEWEST_GLYPHS && has_mark(name.text, &FONT_WORDS) {
            self.fonts.push((name, first));
        }
        self.names.forget(name, "is built into another array, and which of them is sent is not known");
        Ok(())
    }

    fn statement(&mut self, tokens: Tokens<'a>) -> Reading<'a, ()> {
        check_closed(tokens, &["[", "{"])?;
        if let Some(change) = tokens.iter().find(|token| matches!(token.text, "+=" | "|=" | "&=" | "^=" | "-=" | "++"))
        {
            return Err(change.needs_running("changes a value"));
        }
        let is_declared = |it: &Assignment| !it.types.is_empty() && it.sizes.first().is_some_and(|size| size.len() < 2);
        let assignments = Assignment::list(tokens).unwrap_or_default();
        if assignments.iter().any(|it| it.value.is_some() || is_declared(it)) {
            return assignments.iter().try_for_each(|assignment| self.assignment(assignment));
        }
        // A log puts its time in square brackets too.
        let is_logged = |at: usize| {
            let is_list = matches!(text_at(tokens, after(tokens, at)), "" | "," | "+" | "*" | "[" | "{");
            !is_list && inside(tokens, at).is_some_and(|inner| split(inner, ",").len() < 2 || has(inner, &[":"]))
        };
        let Some(start) = outer(tokens).take(64).find(|&at| opens_bytes(tokens, at) && !is_logged(at)) else {
            self.sentences.insert(tokens[0].line);
            return Ok(());
        };
        let label = tokens[0].at as usize..tokens[start].at as usize;
        split(&tokens[start..], ",").into_iter().try_for_each(|item| self.list(item, tokens[start], label.clone(), 0))
    }

    pub fn read(tokens: Tokens<'a>) -> Reading<'a, Self> {
        let mut arrays = Self::default();
        let statements = logical_lines(tokens).into_iter().flat_map(|line| split(line, ";"));
        statements.filter(|tokens| !tokens.is_empty()).try_for_each(|tokens| arrays.statement(tokens))?;
        Ok(arrays)
    }
}
