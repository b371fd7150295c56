//! A statement with no body: its assignments and its calls.

use super::{Guard, HOLDS_CALLS, MAY_END, Run};
use crate::import::typed::code::assignments::{Assignment, CHANGERS, forget_changed};
use crate::import::typed::code::calls::{self, Call, Effect};
use crate::import::typed::code::statements::is_sentence;
use crate::import::typed::code::tokens::{
    Reading, Token, Tokens, has, inside, is_call, last_group, outer, split, text_at,
};
use crate::import::typed::code::values::Value;
use std::rc::Rc;

fn is_stray(token: &Token) -> bool {
    token.text.starts_with(|c: char| !(c.is_ascii() || c.is_alphanumeric()) || c == '`' || c == '$')
}

impl<'a> Run<'a> {
    /// Returns whether it ends the function.
    pub(super) fn plain(&mut self, tokens: Tokens<'a>, guard: Guard<'a>) -> Reading<'a, bool> {
        let Some(&first) = tokens.first() else { return Ok(false) };
        match first.text {
            "import" | "from" | "pass" | "using" | "typedef" | "break" | "continue" => return Ok(false),
            "goto" | "global" | "nonlocal" | "del" | "asm" | "__asm__" | "await" | "raise" | "throw" | "@" => {
                return Err(first.needs_running("is not followed"));
            }
            "return" => {
                self.expression(&tokens[1..], None, guard)?;
                self.frame.may_have_returned = self.frame.may_have_returned.or(guard.map(|_| first));
                return Ok(guard.is_none());
            }
            _ if self.frame.depth == 0 && is_sentence(tokens) && first.indent.is_some() => {
                self.sentences.insert(first.line);
                return Ok(false);
            }
            _ if tokens.iter().any(is_stray) => return Err(first.fault("has a sign that is no part of the language")),
            _ if !self.is_python && is_prototype(tokens) => return Ok(false),
            _ if tokens.len() == 1 && first.is_name() => return Err(first.needs_running("is defined elsewhere")),
            _ => {}
        }
        let assignments = Assignment::list(tokens).unwrap_or_default();
        let is_element = |it: &Assignment| it.types.is_empty() && !it.sizes.is_empty();
        self.check_registers(tokens)?;
        let target = (text_at(tokens, 1) == "=").then_some(first.text);
        if assignments.is_empty() || assignments.iter().any(is_element) {
            self.expression(tokens, target, guard)?;
        } else {
            assignments.into_iter().try_for_each(|assignment| self.assign(assignment, target, guard))?;
        }
        Ok(false)
    }

    fn assign(&mut self, assignment: Assignment<'a>, target: Option<&'a str>, guard: Guard<'a>) -> Reading<'a, ()> {
        let Assignment { types, name, .. } = assignment;
        let initializer = assignment.value.unwrap_or_default();
        let value = assignment.evaluate(&self.names);
        self.expression(initializer, target, guard)?;
        // In `b = a`, with a list or a reference, changing either would change both.
        let is_same_list = matches!(&value, Value::Bytes(list) if Rc::strong_count(list) > 1);
        let is_copy = initializer.first().is_some_and(Token::is_name) && initializer.len() > 1;
        let is_alias = is_same_list && !is_copy || has(types, &["*", "&"]);
        let aliased: Vec<_> = initializer.iter().filter(|it| is_alias && self.names.get(it.text).is_some()).collect();
        aliased.iter().for_each(|&&name| self.names.forget(name, "is given a second name here"));
        let lasts = self.frame.depth > 0 && has(types, &["static"]) && !has(types, &["const"]);
        let may_not_run = guard.is_some() || self.frame.may_have_returned.is_some();
        let value = match value {
            _ if may_not_run || !aliased.is_empty() || lasts && !self.frame.is_first_call => Value::Unknown(None),
            _ if self.has_succeeded(initializer) => Value::Success,
            // The name's type is not kept, so only what every type holds is followed.
            Value::Number(0x100..) if types.is_empty() && !self.is_python => Value::Unknown(None),
            value => value,
        };
        if self.is_python || !types.is_empty() {
            self.names.declare(name.text, value);
        } else {
            self.names.assign(name.text, value);
        }
        Ok(())
    }

    fn check_registers(&mut self, tokens: Tokens<'a>) -> Reading<'a, ()> {
        let first = tokens[0];
        let is_register = first.text == first.text.to_uppercase() && self.names.get(first.text).is_none();
        let is_written = tokens.iter().any(|token| token.text.ends_with('=') && token.string().is_none());
        let is_declaration = first.is_name() && tokens.get(1).is_some_and(Token::is_name);
        if self.is_python || !is_written || !is_register || is_declaration {
            return Ok(());
        }
        if ["TWDR", "TWCR", "SPDR", "I2C", "SPI", "USI", "*"].iter().any(|start| first.text.starts_with(start)) {
            return Err(first.needs_running("writes a register or through a pointer"));
        }
        self.pin = self.pin.or(Some(first));
        Ok(())
    }

    /// Makes the calls in `tokens`, innermost first. `target` is the name that their statement assigns to.
    pub fn expression(&mut self, tokens: Tokens<'a>, target: Option<&'a str>, guard: Guard<'a>) -> Reading<'a, ()> {
        forget_changed(tokens, self.is_python, &mut self.names);
        let mut found: Vec<_> =
            (0..tokens.len()).filter(|&at| is_call(tokens, at) && !is_operator(tokens[at].text)).collect();
        found.sort_by_key(|&at| at + tokens[at + 1].reach as usize);
        let choice =
            tokens.iter().position(|token| is_operator(token.text) && token.text != "not" && token.text != "in");
        for at in found {
            let is_chosen = |&choice: &usize| choice < at || matches!(tokens[choice].text, "if" | "for");
            let guard = guard.or(choice.filter(is_chosen).map(|choice| tokens[choice].needs_running(HOLDS_CALLS)));
            let arguments = inside(tokens, at + 1).ok_or(tokens[at + 1].fault("is never closed"))?;
            let mut after = outer(&tokens[at + 1..]).map(|next| tokens[at + 1 + next].text).skip(1);
            if after.find(|&text| text != "[").is_some_and(|text| CHANGERS.contains(&text)) {
                return Err(tokens[at].needs_running("returns something that is changed here"));
            }
            self.call(&Call::new(tokens, at, arguments, target), guard)?;
        }
        Ok(())
    }

    fn call(&mut self, call: &Call<'a>, guard: Guard<'a>) -> Reading<'a, ()> {
        if let Some(function) = self.functions.named(call.name)?.filter(|_| call.object.text.is_empty()) {
            let arguments = (!call.arguments.is_empty()).then(|| call.name.needs_running("takes arguments and sends"));
            if function.returns_reference() {
                return Err(call.name.needs_running("returns a reference"));
            }
            let is_reference = |parameter| has(parameter, &["&"]) && !has(parameter, &["const"]);
            let passed = split(function.parameters, ",").into_iter().zip(&call.arguments);
            for name in passed.filter(|(it, _)| is_reference(it)).flat_map(|(_, it)| *it).filter(|it| it.is_name()) {
                self.names.forget(*name, "is passed by reference here");
            }
            return self.enter(function, call.name, guard.or(arguments));
        }
        let effect =
            calls::effect(call, &self.sender).ok_or(call.name.needs_running("is a call whose effect is not known"))?;
        let doubt = self.may_have_stopped.or(self.frame.may_have_returned);
        let guard = guard.or(doubt.map(|token| token.needs_running(MAY_END)));
        match (effect, guard) {
            (Effect::None, _) => {}
            (Effect::Pin, _) => self.pin = self.pin.or(Some(call.name)),
            (Effect::Wait(unit), None) if self.sender.wait(call, unit, &self.names) => {}
            (Effect::Wait(_), _) => {
                self.lost_wait = self.lost_wait.or(Some(call.name).filter(|_| self.sender.last_address.is_some()))
            }
            (_, Some(obstacle)) => return Err(obstacle),
            (Effect::Rate(bus, hz), None) => {
                let hz = hz.map(|hz| self.names.number(hz, call.name)).transpose()?;
                self.sender.set_rate(bus, hz, call.name)?
            }
            (Effect::Send, None) => self.sender.send(call, &self.names)?,
        }
        Ok(())
    }
}

/// Words and signs after which a call may or may not be made, or that only look like one before a bracket.
fn is_operator(text: &str) -> bool {
    matches!(text, "?" | "&&" | "||" | "and" | "or" | "if" | "for" | "else" | "lambda" | "not" | "in" | "case")
}

/// `void show(int digit)`, or an object made as `Display lcd(0x3E)`.
fn is_prototype(tokens: &[Token]) -> bool {
    let is_declarator =
        |token: &Token| token.line == tokens[0].line && (token.is_name() || matches!(token.text, "*" | "&"));
    last_group(tokens).is_some_and(|group| {
        group >= 2
            && tokens[group].text == "("
            && tokens[..group].iter().all(is_declarator)
            && !has(&tokens[group + 1..], &["("])
    })
}
