//! The preprocessor, as far as it needs no other file: plain macros are put in as text, and `#if` marks what it holds.

use super::language::directive;
use super::tokens::{MAX_TOKENS, Reading, Token, Tokens, pair_brackets};
use std::collections::HashMap;

const MAX_NESTING: usize = 16;
const TOO_MANY: &str = "is past the limit of 12 million tokens";

#[derive(Default)]
struct Expander<'a> {
    output: Vec<Token<'a>>,
    /// Each one's body and its condition. A macro with arguments has no body, and is left to look like a call.
    macros: HashMap<&'a str, (Option<Tokens<'a>>, Option<&'a Token<'a>>)>,
    /// For each open `#if`, the condition of what it holds.
    open: Vec<Option<&'a Token<'a>>>,
    steps: usize,
}

impl<'a> Expander<'a> {
    fn line(&mut self, line: Tokens<'a>) -> Reading<'a, ()> {
        let (name, rest) = directive(line[0].text).unwrap_or_default();
        if matches!(name, "elif" | "else" | "endif") {
            self.open.pop();
        }
        let condition = self.open.last().copied().flatten();
        match (name, &line[1..]) {
            ("", _) => return line.iter().try_for_each(|&token| self.emit(Token { condition, ..token }, 0)),
            ("define", [name, body @ ..]) => {
                let has_arguments = body.first().is_some_and(|it| it.text == "(" && name.touches(it));
                self.macros.insert(name.text, ((!has_arguments).then_some(body), condition));
            }
            ("undef", [name, ..]) => drop(self.macros.remove(name.text)),
            // An include guard, or a default: nothing that we were given defines the name.
            ("ifndef", _) if !rest.split_whitespace().next().is_some_and(|name| self.macros.contains_key(name)) => {
                self.open.push(condition)
            }
            ("if" | "ifdef" | "ifndef" | "elif" | "else", _) => self.open.push(condition.or(line.first())),
            _ => {}
        }
        Ok(())
    }

    fn emit(&mut self, token: Token<'a>, depth: usize) -> Reading<'a, ()> {
        self.steps += 1;
        if self.steps > MAX_TOKENS {
            return Err(token.fault(TOO_MANY));
        }
        let Some(&(Some(body), condition)) = self.macros.get(token.text).filter(|_| depth < MAX_NESTING) else {
            self.output.push(token);
            return Ok(());
        };
        let condition = token.condition.or(condition);
        for (index, part) in body.iter().enumerate() {
            let placed = Token { text: part.text, indent: token.indent.filter(|_| index == 0), condition, ..token };
            self.emit(placed, if part.text == token.text { MAX_NESTING } else { depth + 1 })?;
        }
        Ok(())
    }
}

pub fn expand<'a>(tokens: Tokens<'a>) -> Reading<'a, Vec<Token<'a>>> {
    if let Some(last) = tokens.get(MAX_TOKENS) {
        return Err(last.fault(TOO_MANY));
    }
    let mut expander = Expander::default();
    tokens.chunk_by(|_, next| next.indent.is_none()).try_for_each(|line| expander.line(line))?;
    pair_brackets(&mut expander.output);
    Ok(expander.output)
}
