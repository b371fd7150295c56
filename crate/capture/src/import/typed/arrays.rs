//! C and Python arrays. Each innermost one is a transfer.

use super::Budget;
use super::constants::Constants;
use super::tokens::{Token, pair_brackets, report_unread_lines, tokenize, unescape};
use crate::import::CaptureSummary;
use crate::import::packets::{Bus, Packet};
use segscope::Result;
use segscope::script::parse_byte;
use std::collections::HashMap;

pub struct Array<'a> {
    /// The variable that it initializes.
    pub name: Option<&'a str>,
    /// The index of its first token and of the one after its last.
    pub span: (usize, usize),
    pub bytes: Result<Vec<u8>>,
}

/// `b"\x7c\xea"` or `bytes.fromhex("7c ea")`.
fn string_bytes(tokens: &[Token], index: usize) -> Option<Result<Vec<u8>>> {
    let (text, before) = (tokens[index].string()?, |back: usize| index.checked_sub(back).map(|at| tokens[at].text));
    let bytes = if before(1) == Some("b") {
        unescape(text)
    } else if before(2) == Some("fromhex") {
        let digits = text.replace(' ', "");
        (0..digits.len()).step_by(2).map(|start| digits.get(start..start + 2).and_then(parse_byte)).collect()
    } else {
        return None;
    };
    Some(bytes.ok_or_else(|| tokens[index].error("is not a string of bytes")))
}

/// The tokens that no innermost list can hold: a `;`, or the start of a block or of another list.
fn nestings(tokens: &[Token]) -> Vec<usize> {
    let is_subscript = |at: usize| tokens[at].text == "[" && at > 0 && tokens[at - 1].is_name();
    (0..tokens.len()).filter(|&at| matches!(tokens[at].text, "[" | "{" | ";") && !is_subscript(at)).collect()
}

/// Whether the brackets at `index` and `close` hold a list of values, and not a subscript, a call or a block.
fn opens_list(tokens: &[Token], (index, close): (usize, usize), nestings: &[usize]) -> bool {
    let inner = &tokens[index + 1..close];
    let before = index.checked_sub(1).map(|at| tokens[at]);
    let follows_value = before.is_some_and(|token| {
        (token.is_name() && token.line == tokens[index].line && !matches!(token.text, "in" | "return"))
            || token.text == "]" && token.line == tokens[index].line
    });
    let is_innermost = || nestings.get(nestings.partition_point(|&at| at <= index)).is_none_or(|&at| at > close);
    let is_call_free = || !inner.windows(2).any(|pair| pair[0].is_name() && pair[1].text == "(");
    match tokens[index].text {
        _ if follows_value && tokens[index].text != "{" || inner.is_empty() || !is_innermost() => false,
        "{" => before.is_none_or(|token| token.text != ")"),
        "[" => true,
        _ => {
            !follows_value
                && before.is_some_and(|token| matches!(token.text, "=" | "("))
                && inner.iter().any(|token| token.text == ",")
                && is_call_free()
        }
    }
}

/// The name before `name[4] =`, and the size between the brackets.
fn declaration<'a>(tokens: &[Token<'a>], constants: &Constants) -> Option<(&'a str, Option<u32>)> {
    let [before @ .., equals] = tokens else { return None };
    let recent = &before[before.len().saturating_sub(8)..];
    let (head, size) = recent
        .iter()
        .rposition(|token| token.text == "[")
        .map_or((recent, &[][..]), |at| (&recent[..at], &recent[at + 1..]));
    let size = size.split(|token| token.text == "]").next().and_then(|size| constants.evaluate(size));
    head.last()
        .filter(|_| equals.text == "=")
        .map(|name| (name.text, size.filter(|_| !head.iter().rev().take(1).any(|token| token.text == "]"))))
}

/// How often Python's `[0] * 10` repeats, and how many tokens say so.
fn repeats(after: &[Token], constants: &Constants) -> Result<(usize, usize)> {
    let [star, rest @ ..] = after else { return Ok((1, 0)) };
    if star.text != "*" {
        return Ok((1, 0));
    }
    let length = if rest.first().is_some_and(|token| token.text == "(") {
        rest.iter().take(64).position(|token| token.text == ")").map_or(0, |at| at + 1)
    } else {
        rest.len().min(1)
    };
    let count = constants.evaluate(&rest[..length]).ok_or_else(|| star.error("needs a literal count after it"))?;
    Ok((count as usize, 1 + length))
}

/// The list between the brackets at `open` and `close`.
fn list_at<'a>(
    tokens: &[Token<'a>],
    (open, close): (usize, usize),
    constants: &Constants,
    budget: &mut Budget,
) -> Array<'a> {
    let (declared, repeated) = (declaration(&tokens[..open], constants), repeats(&tokens[close + 1..], constants));
    let end = close + 1 + repeated.as_ref().map_or(0, |(_, length)| *length);
    let bytes = constants.list(&tokens[open + 1..close], &tokens[open]).and_then(|mut bytes| {
        // C fills a short initializer with zeros.
        let size = declared
            .and_then(|(_, size)| size)
            .filter(|_| tokens[open].text == "{")
            .map_or(0, |size| size as usize)
            .max(bytes.len());
        let (count, _) = repeated?;
        budget.spend(size.saturating_mul(count)).map_err(|cause| cause.on_line(tokens[open].line))?;
        bytes.resize(size, 0);
        Ok(bytes.repeat(count))
    });
    Array { name: declared.map(|(name, _)| name), span: (open, end), bytes }
}

/// Takes in a `bytes( )` around the array, and then the name that it is given.
fn widen<'a>(mut array: Array<'a>, tokens: &[Token<'a>], constants: &Constants) -> Array<'a> {
    let (start, end) = array.span;
    let is_wrapped =
        start >= 2 && matches!(tokens[start - 2].text, "bytes" | "bytearray") && tokens[start - 1].text == "(";
    if is_wrapped && tokens.get(end).is_some_and(|token| token.text == ")") {
        array.span = (start - 2, end + 1);
        array.name = declaration(&tokens[..start - 2], constants).map(|(name, _)| name);
    }
    array
}

/// The names in statements such as `buffer[1] = 0x0A`, whose arrays no longer hold what they were given.
fn changed_arrays<'a>(tokens: &[Token<'a>], pairs: &[Option<usize>]) -> HashMap<&'a str, Token<'a>> {
    let is_assigned = |close: usize| {
        let text = |ahead: usize| tokens.get(close + ahead).map_or("", |token| token.text);
        (text(1) == "=" && !matches!(text(2), "=" | "{"))
            || (matches!(text(1), "|" | "&" | "^" | "+" | "-") && text(2) == "=")
    };
    let is_element = |index: &usize| tokens[index + 1].text == "[" && pairs[index + 1].is_some_and(is_assigned);
    (0..tokens.len().saturating_sub(1)).filter(is_element).map(|index| (tokens[index].text, tokens[index])).collect()
}

pub fn find<'a>(tokens: &[Token<'a>], constants: &Constants, budget: &mut Budget) -> Vec<Array<'a>> {
    let (pairs, nestings, mut arrays, mut index) = (pair_brackets(tokens), nestings(tokens), Vec::new(), 0);
    while index < tokens.len() {
        // Only a bracket with no other list inside can be innermost, which keeps this scan linear.
        let next_opening = || {
            tokens[index + 1..]
                .iter()
                .position(|token| matches!(token.text, "[" | "{" | ";") || token.text == tokens[index].text)
        };
        let close = pairs[index]
            .filter(|&close| tokens[index].text != "(" || next_opening().is_none_or(|at| index + 1 + at > close));
        if let Some(close) = close.filter(|&close| opens_list(tokens, (index, close), &nestings)) {
            arrays.push(widen(list_at(tokens, (index, close), constants, budget), tokens, constants));
            index = close;
        } else if let Some(bytes) = string_bytes(tokens, index) {
            let span = if tokens[index - 1].text == "b" {
                (index - 1, index + 1)
            } else {
                (index.saturating_sub(4), tokens.len().min(index + 2))
            };
            arrays.push(Array { name: None, span, bytes });
        }
        index += 1;
    }
    let changed = changed_arrays(tokens, &pairs);
    for array in &mut arrays {
        if let Some(token) = array.name.and_then(|name| changed.get(name)) {
            array.bytes =
                Err(token.error("is changed here, and assignments are not run; put the bytes in its initializer"));
        }
    }
    arrays
}

pub fn is_used(text: &str) -> bool {
    let tokens = tokenize(text);
    let has_code_syntax = tokens.iter().any(|token| matches!(token.text, "{" | "="));
    let arrays = find(&tokens, &Constants::collect(&tokens), &mut Budget::default());
    arrays.iter().any(|array| {
        array.bytes.is_ok()
            || (has_code_syntax || text.contains("0x"))
                && tokens[array.span.0..array.span.1].iter().any(|token| token.text == ",")
    })
}

/// In `bus.write_i2c_block_data(0x3E, 0x00, [ … ])` and its kin, the bytes that go before the array.
fn leading_arguments(before: &[Token], constants: &Constants) -> Result<Vec<u8>> {
    const I2C_CALLS: [&str; 4] = ["write_i2c_block_data", "writeto", "writeto_mem", "write"];
    let recent = &before[before.len().saturating_sub(32)..];
    let opening = recent.iter().rposition(|token| matches!(token.text, "(" | ")" | "[" | "]" | "{" | "}"));
    let Some(open) =
        opening.filter(|&at| at > 0 && recent[at].text == "(" && recent[at - 1].is_name() && at + 1 < recent.len())
    else {
        return Ok(Vec::new());
    };
    let call = &recent[open - 1];
    if !I2C_CALLS.contains(&call.text) {
        return Err(
            call.error("has arguments before its array, and what they send is not known; paste the array alone")
        );
    }
    let mut bytes = constants.list(&recent[open + 1..], call)?;
    bytes.iter_mut().take(1).for_each(|address| *address <<= 1);
    Ok(bytes)
}

/// The bus is I²C if the code itself gave each address.
pub fn read(text: &str, summary: &mut CaptureSummary) -> Result<(Bus, Vec<Packet>)> {
    let tokens = tokenize(text);
    let constants = Constants::collect(&tokens);
    let arrays = find(&tokens, &constants, &mut Budget::default());
    let (mut packets, mut in_array, mut addressed) = (Vec::<Packet>::new(), vec![false; tokens.len()], 0);
    for (index, array) in arrays.iter().enumerate() {
        let ((start, end), bytes) = (array.span, array.bytes.clone()?);
        in_array[start..end].fill(true);
        let operator =
            |at: Option<usize>| at.and_then(|at| tokens.get(at)).filter(|token| matches!(token.text, "+" | "*"));
        // Python joins lists with +. Any other arithmetic would change the bytes in a way that is not followed.
        let joins = |left: Option<&Array>, right: Option<&Array>| {
            left.zip(right)
                .is_some_and(|(left, right)| left.span.1 + 1 == right.span.0 && tokens[left.span.1].text == "+")
        };
        let continues = joins(index.checked_sub(1).map(|at| &arrays[at]), Some(array));
        let stray = operator(start.checked_sub(1))
            .filter(|_| !continues)
            .or(operator(Some(end)).filter(|_| !joins(Some(array), arrays.get(index + 1))));
        match (stray, packets.last_mut()) {
            (Some(token), _) => {
                return Err(token.error("works on an array in a way that is not followed; write the bytes out"));
            }
            (_, Some(packet)) if continues => packet.bytes.extend(bytes),
            _ => {
                let leading = leading_arguments(&tokens[..start], &constants)?;
                addressed += usize::from(!leading.is_empty());
                packets.push(Packet::on_line(tokens[start].line, [leading, bytes].concat()));
            }
        }
    }
    report_unread_lines(text, &tokens, &in_array, "code outside an array", summary);
    Ok((if addressed == packets.len() { Bus::I2c } else { Bus::Unstated }, packets))
}
