//! The preprocessor, as far as it needs no other file: plain macros are put in as text, and `#if` marks what it holds.

use super::language::directive;
use super::tokens::{MAX_TOKENS, Reading, Token, pair_brackets};
use std::collections::HashMap;

const MAX_NESTING: usize = 16;

#[derive(Default)]
pub struct Expanded<'a> {
    pub tokens: Vec<Token<'a>>,
    /// By `Token::condition`, less one.
    pub conditions: Vec<Token<'a>>,
}

struct Macro<'t, 'a> {
    /// `None` for one with arguments, which is left to look like a call.
    body: Option<&'t [Token<'a>]>,
    condition: u32,
}

#[derive(Default)]
struct Expander<'t, 'a> {
    output: Expanded<'a>,
    macros: HashMap<&'a str, Macro<'t, 'a>>,
    /// For each open `#if`, the outermost condition around what it holds.
    open: Vec<u32>,
    steps: usize,
}

impl<'t, 'a> Expander<'t, 'a> {
    fn condition(&self) -> u32 {
        self.open.last().copied().unwrap_or(0)
    }

    fn branch(&mut self, token: Token<'a>, is_certain: bool) {
        if self.condition() > 0 || is_certain {
            return self.open.push(self.condition());
        }
        self.output.conditions.push(token);
        self.open.push(self.output.conditions.len() as u32);
    }

    fn directive(&mut self, token: Token<'a>, name: &str, rest: &str, line: &'t [Token<'a>]) {
        match (name, line) {
            ("define", [name, body @ ..]) => {
                let has_arguments =
                    body.first().is_some_and(|it| it.text == "(" && it.at == name.at + name.text.len() as u32);
                let found = Macro { body: (!has_arguments).then_some(body), condition: self.condition() };
                self.macros.insert(name.text, found);
            }
            ("undef", [name, ..]) => drop(self.macros.remove(name.text)),
            // An include guard, or a default: nothing that we were given defines the name.
            ("ifndef", _) => {
                let is_defined = rest.split_whitespace().next().is_some_and(|name| self.macros.contains_key(name));
                self.branch(token, !is_defined);
            }
            ("if" | "ifdef", _) => self.branch(token, false),
            ("elif" | "else", _) => {
                self.open.pop();
                self.branch(token, false);
            }
            ("endif", _) => drop(self.open.pop()),
            _ => {}
        }
    }

    fn emit(&mut self, token: Token<'a>, depth: usize) -> Reading<'a, ()> {
        self.steps += 1;
        if self.steps > MAX_TOKENS {
            return Err(token.fault("is past the limit of 12 million tokens"));
        }
        let found = self.macros.get(token.text).filter(|_| depth < MAX_NESTING);
        let Some((body, condition)) = found.and_then(|found| Some((found.body?, found.condition))) else {
            self.output.tokens.push(token);
            return Ok(());
        };
        for (index, part) in body.iter().enumerate() {
            let (indent, condition) = (token.indent.filter(|_| index == 0), token.condition.max(condition));
            let placed = Token { text: part.text, indent, condition, ..token };
            self.emit(placed, if part.text == token.text { MAX_NESTING } else { depth + 1 })?;
        }
        Ok(())
    }
}

pub fn expand<'a>(tokens: &[Token<'a>]) -> Reading<'a, Expanded<'a>> {
    let mut expander = Expander::default();
    for line in tokens.chunk_by(|_, next| next.indent.is_none()) {
        if let Some((name, rest)) = directive(line[0].text) {
            expander.directive(line[0], name, rest, &line[1..]);
        } else {
            let condition = expander.condition();
            line.iter().try_for_each(|&token| expander.emit(Token { condition, ..token }, 0))?;
        }
    }
    if let Some(last) = tokens.get(MAX_TOKENS) {
        return Err(last.fault("is past the limit of 12 million tokens"));
    }
    pair_brackets(&mut expander.output.tokens);
    Ok(expander.output)
}
