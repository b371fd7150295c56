//! Arduino `Wire` calls with literal values, taken in the order that they are written.

use super::Budget;
use super::arrays;
use super::constants::Constants;
use super::tokens::{Token, pair_brackets, report_unread_lines, tokenize, unescape};
use crate::import::CaptureSummary;
use crate::import::packets::Packet;
use segscope::Result;
use segscope::time::{MICROSECOND, MILLISECOND, Time};
use std::collections::HashMap;

type Declaration = (u32, Result<Vec<u8>>);

struct Sketch<'a> {
    constants: Constants<'a>,
    /// By name: the line of each declaration, and its bytes.
    arrays: HashMap<Option<&'a str>, Vec<Declaration>>,
    budget: Budget,
    packets: Vec<Packet>,
    /// The object, such as `Wire`, whose transmission is open, and the packet so far.
    open: Option<(Token<'a>, Packet)>,
    pause: Time,
}

impl<'a> Sketch<'a> {
    /// `write(0x48)`, `write("text")`, `write(buffer, 4)` or `write(buffer, sizeof(buffer))`.
    fn written(&self, call: &Token, arguments: &[Token]) -> Result<Vec<u8>> {
        let (value, count) = arguments
            .iter()
            .position(|token| token.text == ",")
            .map_or((arguments, &[][..]), |at| (&arguments[..at], &arguments[at + 1..]));
        // The nearest declaration above the call is the one in scope. A cast may stand before the name.
        let name =
            value.last().filter(|_| value.len() == 1 || value[value.len() - 2].text == ")").map(|name| name.text);
        let array = self
            .arrays
            .get(&name)
            .and_then(|same| same.get(same.partition_point(|(line, _)| *line <= call.line).saturating_sub(1)));
        let text = value.first().and_then(Token::string).and_then(unescape);
        let array = array.map(|(_, bytes)| bytes.as_deref().map_err(Clone::clone)).transpose()?;
        let Some(mut bytes) = array.or(text.as_deref()) else {
            return Ok(vec![self.constants.byte(value, call)?]);
        };
        let spelled: String = count.iter().map(|token| token.text).filter(|text| !matches!(*text, "(" | ")")).collect();
        let whole = format!("sizeof{}", name.unwrap_or(""));
        if !["", &whole, &format!("{whole}/{whole}[0]")].contains(&spelled.as_str()) {
            let count = self.constants.evaluate(count).filter(|&count| count as usize <= bytes.len());
            bytes =
                &bytes[..count.ok_or_else(|| call.error("needs a literal length, no longer than its array"))? as usize];
        }
        Ok(bytes.to_vec())
    }

    /// Returns whether the call is one that is read. `object` is what stands before its dot.
    fn call(&mut self, object: Option<Token<'a>>, call: &Token, arguments: &[Token]) -> Result<bool> {
        let is_open_object = self.open.as_ref().zip(object).is_some_and(|((open, _), object)| open.text == object.text);
        match (call.text.to_ascii_lowercase().as_str(), object) {
            ("begintransmission", Some(object)) => {
                if let Some((open, _)) = &self.open {
                    return Err(open.error("begins a transmission that is never ended, so nothing would be sent"));
                }
                let address = self.constants.byte(arguments, call)? << 1;
                self.open = Some((
                    object,
                    Packet { pause: std::mem::take(&mut self.pause), ..Packet::on_line(call.line, vec![address]) },
                ));
            }
            ("write" | "send", _) if is_open_object => {
                let bytes = self.written(call, arguments)?;
                self.budget.spend(bytes.len()).map_err(|cause| cause.on_line(call.line))?;
                self.open.iter_mut().for_each(|(_, packet)| packet.bytes.extend(&bytes));
            }
            ("endtransmission", _) if is_open_object => self.packets.extend(self.open.take().map(|(_, packet)| packet)),
            (name @ ("delay" | "delaymicroseconds"), None) => {
                let Some(count) = self.constants.evaluate(arguments) else { return Ok(false) };
                self.pause = self.pause.saturating_add(Time::from(count).saturating_mul(if name == "delay" {
                    MILLISECOND
                } else {
                    MICROSECOND
                }));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

/// The index of the last token of the body of the loop or condition whose keyword is at `index`.
fn body_end(tokens: &[Token], pairs: &[Option<usize>], index: usize) -> Option<usize> {
    let start = if matches!(tokens[index].text, "do" | "else") { index + 1 } else { (*pairs.get(index + 1)?)? + 1 };
    if tokens.get(start)?.text == "{" {
        pairs[start]
    } else {
        tokens[start..].iter().take(256).position(|token| token.text == ";").map(|at| start + at)
    }
}

pub fn read(text: &str, summary: &mut CaptureSummary) -> Result<Vec<Packet>> {
    let tokens = tokenize(text);
    let (pairs, constants, mut budget) = (pair_brackets(&tokens), Constants::collect(&tokens), Budget::default());
    let (mut used, mut arrays) = (vec![false; tokens.len()], HashMap::<_, Vec<_>>::new());
    for array in arrays::find(&tokens, &constants, &mut budget).into_iter().filter(|array| array.name.is_some()) {
        used[array.span.0..array.span.1].fill(true);
        arrays.entry(array.name).or_default().push((tokens[array.span.0].line, array.bytes));
    }
    let mut sketch = Sketch { constants, arrays, budget, packets: Vec::new(), open: None, pause: 0 };
    // The tokens under the outermost loop or condition, whose calls would run an unknown number of times.
    let mut guarded: Option<(Token, std::ops::RangeInclusive<usize>)> = None;
    // For each open `#if`, the outermost one around it. An `#ifndef` is taken for an include guard, and does not count.
    let mut conditions: Vec<Option<Token>> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if token.text.starts_with("#e") {
            conditions.pop();
        }
        if token.text.starts_with("#if") || token.text.starts_with("#el") {
            let outer = conditions.last().copied().flatten();
            conditions.push(outer.or((!token.text.starts_with("#ifndef")).then_some(*token)));
        }
        if matches!(token.text, "for" | "while" | "do" | "if" | "else" | "switch")
            && guarded.as_ref().is_none_or(|(_, body)| index > *body.end())
        {
            let condition_end =
                pairs.get(index + 1).copied().flatten().filter(|_| tokens[index + 1].text == "(").unwrap_or(index);
            guarded = body_end(&tokens, &pairs, index).map(|end| (*token, condition_end..=end));
        }
        let Some(close) =
            pairs.get(index + 1).copied().flatten().filter(|_| token.is_name() && tokens[index + 1].text == "(")
        else {
            continue;
        };
        let object = index.checked_sub(2).filter(|&at| tokens[at + 1].text == ".").map(|at| tokens[at]);
        if sketch.call(object, token, &tokens[index + 2..close])? {
            used[index] = true;
            let keyword = guarded.as_ref().filter(|(_, body)| body.contains(&index)).map(|(keyword, _)| keyword);
            if let Some(keyword) = keyword.or(conditions.last().and_then(Option::as_ref)).filter(|_| object.is_some()) {
                return Err(keyword.error(
                    "holds Wire calls, and loops and conditions are not run; write the calls out, or send an array",
                ));
            }
        }
    }
    if let Some((open, _)) = sketch.open {
        return Err(open.error("begins a transmission that is never ended, so nothing would be sent"));
    }
    report_unread_lines(text, &tokens, &used, "not a Wire call that sends", summary);
    Ok(sketch.packets)
}
