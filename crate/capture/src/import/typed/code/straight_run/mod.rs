//! Follows one straight run of calls. Loops and conditions are not run: they may hold only what sends nothing.

mod plain;

use super::calls::{self, Sender};
use super::functions::{Function, Functions};
use super::statements::Statement;
use super::tokens::{Obstacle, Reading, Token, inside, last_group, text_at};
use super::values::{Names, Value};
use std::collections::{HashMap, HashSet};

const MAX_CALL_DEPTH: usize = 24;
const MAX_STEPS: usize = 40_000_000;
const HOLDS_CALLS: &str = "holds Wire calls or other traffic";
const MAY_END: &str = "may keep the calls after it from running";

/// What the code at hand may run under any number of times, as the obstacle that traffic there would be.
type Guard<'a> = Option<Obstacle<'a>>;

/// One call of a function, or the top level.
#[derive(Default)]
struct Frame<'a> {
    depth: usize,
    is_first_call: bool,
    /// What may have ended it before here.
    may_have_returned: Option<Token<'a>>,
}

#[derive(Default)]
pub struct Run<'a> {
    pub sender: Sender<'a>,
    pub functions: Functions<'a>,
    /// The first call that drives a pin, and the first wait that was left out.
    pub pin: Option<Token<'a>>,
    pub lost_wait: Option<Token<'a>>,
    /// The lines that are no code.
    pub sentences: HashSet<u32>,
    names: Names<'a>,
    is_python: bool,
    address_byte: u8,
    frame: Frame<'a>,
    /// What may have ended the whole run before here.
    may_have_stopped: Option<Token<'a>>,
    steps: usize,
}

fn spelled(tokens: &[Token]) -> String {
    tokens.iter().take(16).map(|token| token.text).collect()
}

impl<'a> Run<'a> {
    /// Follows the top level, and then the entry functions.
    pub fn of(program: &'a [Statement<'a>], is_python: bool, address_byte: u8) -> Reading<'a, Self> {
        let mut run = Self { functions: Functions::find(program), is_python, address_byte, ..Self::default() };
        run.statements(program, None)?;
        for entry in run.functions.entries(is_python, run.sender.last_address.is_some())? {
            let repeats = entry.name.text == "loop" && !is_python;
            run.enter(entry, entry.name, repeats.then(|| entry.name.needs_running("sends again and again")))?;
        }
        run.sender.finish()?;
        Ok(run)
    }

    /// Returns whether the function has returned.
    fn statements(&mut self, statements: &'a [Statement<'a>], guard: Guard<'a>) -> Reading<'a, bool> {
        for statement in statements.iter().filter(|statement| !statement.whole.is_empty()) {
            self.steps += 1 + statement.head.len();
            if self.steps > MAX_STEPS {
                return Err(statement.whole[0].needs_running("is reached more often than can be followed"));
            }
            let condition = statement.head.iter().chain(&statement.whole[..1]).find_map(|token| token.condition);
            let guard = guard.or(condition.map(|directive| directive.needs_running(HOLDS_CALLS)));
            let has_returned = match &statement.body {
                Some(body) => self.block(statement, body, guard)?,
                None => self.plain(statement.head, guard)?,
            };
            if has_returned {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn body(&mut self, body: &'a [Statement<'a>], guard: Guard<'a>) -> Reading<'a, bool> {
        if self.is_python {
            return self.statements(body, guard);
        }
        self.names.blocks.push(HashMap::new());
        let has_returned = self.statements(body, guard);
        self.names.blocks.pop();
        has_returned
    }

    fn block(&mut self, block: &'a Statement<'a>, body: &'a [Statement<'a>], guard: Guard<'a>) -> Reading<'a, bool> {
        let Some(&keyword) = block.head.first() else { return self.body(body, guard) };
        let head = &block.head[1..];
        let inner = guard.or(Some(keyword.needs_running(HOLDS_CALLS)));
        match keyword.text {
            "with" | "try" | "finally" if self.is_python => {
                self.plain(head, guard).and_then(|_| self.body(body, guard))
            }
            "if" if spelled(head).replace('\'', "\"") == "__name__==\"__main__\"" => self.body(body, guard),
            "if" | "switch" => {
                self.expression(head, None, guard)?;
                if self.is_failure_test(head) { Ok(false) } else { self.body(body, inner) }
            }
            "for" | "while" | "do" | "else" | "elif" | "except" | "try" | "catch" => {
                // A Python loop's variable is set with no `=`.
                let variables =
                    head.iter().take_while(|it| it.text != "in").filter(|_| keyword.text == "for" && self.is_python);
                variables.for_each(|name| self.names.assign(name.text, Value::Unknown(None)));
                self.expression(head, None, inner)?;
                self.body(body, inner)?;
                if ["(1)", "(true)", "(;;)", "True", "1"].contains(&spelled(head).as_str()) {
                    self.may_have_stopped = self.may_have_stopped.or(Some(keyword));
                }
                Ok(false)
            }
            _ if self.frame.depth == 0 && Function::of(block).is_some() => {
                // A parameter's default value is a second name for it.
                self.names.used.extend(head.windows(2).filter(|pair| pair[0].text == "=").map(|pair| pair[1].text));
                Ok(false)
            }
            _ if calls::speaks_of_bus(block.whole) => Err(keyword.needs_running(HOLDS_CALLS)),
            _ => Ok(false),
        }
    }

    /// Whether the last transfer was for the chip, which acknowledges all of it.
    fn has_succeeded(&self, tokens: &[Token]) -> bool {
        let is_transmission = |group: usize| {
            let name = text_at(tokens, group.wrapping_sub(1));
            group <= 3 && (name == "endTransmission" || name.starts_with("HAL_I2C"))
        };
        let is_ours = self.sender.last_address == Some(self.address_byte);
        match tokens {
            [name] => matches!(self.names.get(name.text), Some(Value::Success)),
            _ => is_ours && last_group(tokens).is_some_and(is_transmission),
        }
    }

    /// `(Wire.endTransmission() != 0)` or `(error)`.
    fn is_failure_test(&self, head: &[Token]) -> bool {
        inside(head, 0).is_some_and(|test| match test {
            [status @ .., is, zero] if matches!(is.text, "!=" | ">") && matches!(zero.text, "0" | "HAL_OK") => {
                self.has_succeeded(status)
            }
            status => self.has_succeeded(status),
        })
    }

    fn enter(&mut self, function: Function<'a>, caller: Token<'a>, guard: Guard<'a>) -> Reading<'a, ()> {
        if self.frame.depth == MAX_CALL_DEPTH {
            return Err(caller.needs_running("calls itself, or is nested too deeply"));
        }
        let guard = guard.or(self.frame.may_have_returned.map(|token| token.needs_running(MAY_END)));
        let is_first_call = self.functions.entered.insert(function.name.text);
        let frame = Frame { depth: self.frame.depth + 1, is_first_call, may_have_returned: None };
        let callers_frame = std::mem::replace(&mut self.frame, frame);
        let first_local = std::mem::replace(&mut self.names.first_local, self.names.blocks.len());
        let parameters = function.parameters.iter().filter(|it| it.is_name());
        self.names.blocks.push(parameters.map(|it| (it.text, Value::Unknown(None))).collect());
        self.statements(function.body, guard)?;
        self.names.blocks.pop();
        self.names.first_local = first_local;
        self.frame = callers_frame;
        Ok(())
    }
}
