//! Follows one straight run of calls. Loops and conditions are not run: they may hold only what sends nothing.

mod plain;

use super::calls::{self, Sender};
use super::functions::{Function, Functions};
use super::statements::Statement;
use super::tokens::{Obstacle, Reading, Token, inside, last_group, text_at};
use super::values::{Names, Value};

const MAX_CALL_DEPTH: usize = 24;
const MAX_STEPS: usize = 40_000_000;
const HOLDS_CALLS: &str = "holds Wire calls or other traffic";

/// What the code at hand may run under any number of times, as the obstacle that traffic there would be.
type Guard<'a> = Option<Obstacle<'a>>;

pub struct Run<'s, 't, 'a> {
    pub sender: Sender<'a>,
    pub functions: Functions<'s, 't, 'a>,
    /// The first call that drives a pin, and the first wait that was left out.
    pub pin: Option<Token<'a>>,
    pub lost_wait: Option<Token<'a>>,
    pub sentences: Vec<Token<'a>>,
    names: Names<'a>,
    conditions: &'t [Token<'a>],
    is_python: bool,
    address_byte: u8,
    /// What may have ended this function, and the whole run, before here.
    may_have_returned: Option<Token<'a>>,
    may_have_stopped: Option<Token<'a>>,
    depth: usize,
    steps: usize,
}

fn spelled(tokens: &[Token]) -> String {
    tokens.iter().take(16).map(|token| token.text).collect()
}

impl<'s, 't, 'a> Run<'s, 't, 'a> {
    pub fn new(
        program: &'s [Statement<'t, 'a>],
        conditions: &'t [Token<'a>],
        is_python: bool,
        address_byte: u8,
    ) -> Self {
        let mut names = Names::default();
        names.enter();
        Self {
            sender: Sender::default(),
            functions: Functions::find(program),
            pin: None,
            lost_wait: None,
            sentences: Vec::new(),
            names,
            conditions,
            is_python,
            address_byte,
            may_have_returned: None,
            may_have_stopped: None,
            depth: 0,
            steps: 0,
        }
    }

    /// The top level, and then the entry function.
    pub fn all(&mut self, program: &'s [Statement<'t, 'a>]) -> Reading<'a, ()> {
        self.statements(program, None)?;
        let has_begun = self.sender.last_address.is_some();
        for (entry, repeats) in self.functions.entries(self.is_python, has_begun)? {
            self.enter(entry, entry.name, repeats.then(|| entry.name.needs_running("sends again and again")))?;
        }
        self.sender.finish()
    }

    /// Returns whether the function has returned.
    fn statements(&mut self, statements: &'s [Statement<'t, 'a>], guard: Guard<'a>) -> Reading<'a, bool> {
        for statement in statements.iter().filter(|statement| !statement.whole.is_empty()) {
            self.steps += 1 + statement.head.len();
            if self.steps > MAX_STEPS {
                return Err(statement.whole[0].needs_running("is reached more often than can be followed"));
            }
            let first = statement.head.iter().chain(&statement.whole[..1]).find(|token| token.condition > 0);
            let condition = first.map(|token| self.conditions[token.condition as usize - 1].needs_running(HOLDS_CALLS));
            let has_returned = match &statement.body {
                Some(body) => self.block(statement, body, guard.or(condition))?,
                None => self.plain(statement.head, guard.or(condition))?,
            };
            if has_returned {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn body(&mut self, body: &'s [Statement<'t, 'a>], guard: Guard<'a>) -> Reading<'a, bool> {
        if self.is_python {
            return self.statements(body, guard);
        }
        self.names.enter();
        let has_returned = self.statements(body, guard);
        self.names.leave();
        has_returned
    }

    fn block(
        &mut self,
        block: &Statement<'t, 'a>,
        body: &'s [Statement<'t, 'a>],
        guard: Guard<'a>,
    ) -> Reading<'a, bool> {
        let Some(&keyword) = block.head.first() else { return self.body(body, guard) };
        let (head, inner) = (&block.head[1..], guard.or(Some(keyword.needs_running(HOLDS_CALLS))));
        match keyword.text {
            "with" | "try" | "finally" if self.is_python => {
                self.plain(head, guard).and_then(|_| self.body(body, guard))
            }
            "if" if spelled(head).replace('\'', "\"") == "__name__==\"__main__\"" => self.body(body, guard),
            "if" | "switch" => {
                self.expression(head, guard)?;
                if self.is_failure_test(head) { Ok(false) } else { self.body(body, inner) }
            }
            "for" | "while" | "do" | "else" | "elif" | "except" | "try" | "catch" => {
                // A Python loop's variable is set with no `=`.
                let variables =
                    head.iter().take_while(|it| it.text != "in").filter(|_| keyword.text == "for" && self.is_python);
                variables.for_each(|name| self.names.assign(name.text, Value::Unknown(None)));
                self.expression(head, inner)?;
                self.body(body, inner)?;
                if ["(1)", "(true)", "(;;)", "True", "1"].contains(&spelled(head).as_str()) {
                    self.may_have_stopped = self.may_have_stopped.or(Some(keyword));
                }
                Ok(false)
            }
            _ if self.depth == 0 && Function::name_of(block).is_some() => {
                // A parameter's default value is a second name for it.
                self.names.used.extend(head.windows(2).filter(|pair| pair[0].text == "=").map(|pair| pair[1].text));
                Ok(false)
            }
            _ if block.whole.iter().any(|token| calls::speaks_of_bus(token.text)) => {
                Err(keyword.needs_running(HOLDS_CALLS))
            }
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

    fn enter(&mut self, function: Function<'s, 't, 'a>, caller: Token<'a>, guard: Guard<'a>) -> Reading<'a, ()> {
        if self.depth == MAX_CALL_DEPTH {
            return Err(caller.needs_running("calls itself, or is nested too deeply"));
        }
        let guard = guard
            .or(self.may_have_returned.map(|token| token.needs_running("may keep the calls after it from running")));
        let (block, returned) = (self.names.enter(), self.may_have_returned.take());
        let first_local = std::mem::replace(&mut self.names.first_local, block);
        function
            .parameters
            .iter()
            .filter(|it| it.is_name())
            .for_each(|it| self.names.declare(it.text, Value::Unknown(None)));
        self.depth += 1;
        self.functions.enter(function.name.text);
        self.statements(function.body, guard)?;
        self.functions.leave();
        self.depth -= 1;
        self.names.leave();
        (self.names.first_local, self.may_have_returned) = (first_local, returned);
        Ok(())
    }
}
