//! C and Python arrays. Each innermost one is a transfer.

use super::Budget;
use super::code::{Constants, Token, pair_brackets, tokenize, unescape};
use crate::import::CaptureSummary;
use crate::import::packets::Packet;
use segscope::Result;
use segscope::script::parse_byte;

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

/// Whether the bracket at `index` opens a list of values, and not a subscript, a call or a block.
fn opens_list(tokens: &[Token], index: usize, inner: &[Token]) -> bool {
    let before = index.checked_sub(1).map(|at| tokens[at]);
    let follows_value = before.is_some_and(|token| {
        (token.is_name() && token.line == tokens[index].line && !matches!(token.text, "in" | "return"))
            || token.text == "]" && token.line == tokens[index].line
    });
    let is_subscript = |at: usize| inner[at].text == "[" && at > 0 && inner[at - 1].is_name();
    let is_innermost = || !(0..inner.len()).any(|at| matches!(inner[at].text, "[" | "{" | ";") && !is_subscript(at));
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

pub fn find<'a>(tokens: &[Token<'a>], constants: &Constants, budget: &mut Budget) -> Vec<Array<'a>> {
    let (pairs, mut arrays, mut index) = (pair_brackets(tokens), Vec::new(), 0);
    while index < tokens.len() {
        // Only a bracket with no other list inside can be innermost, which keeps this scan linear.
        let next_opening = || {
            tokens[index + 1..]
                .iter()
                .position(|token| matches!(token.text, "[" | "{" | ";") || token.text == tokens[index].text)
        };
        let close = pairs[index]
            .filter(|&close| tokens[index].text != "(" || next_opening().is_none_or(|at| index + 1 + at > close));
        if let Some(close) = close.filter(|&close| opens_list(tokens, index, &tokens[index + 1..close])) {
            let declared = declaration(&tokens[..index], constants);
            let bytes = constants.list(&tokens[index + 1..close], &tokens[index]).and_then(|mut bytes| {
                // C fills a short initializer with zeros, and Python's `[0] * 10` repeats.
                let size =
                    declared.and_then(|(_, size)| size).filter(|_| tokens[index].text == "{").unwrap_or(0) as usize;
                let repeats = tokens
                    .get(close + 1..close + 3)
                    .filter(|after| after[0].text == "*")
                    .and_then(|after| constants.evaluate(&after[1..]));
                budget
                    .spend(size.max(bytes.len()).saturating_mul(repeats.unwrap_or(1) as usize))
                    .map_err(|cause| cause.on_line(tokens[index].line))?;
                bytes.resize(size.max(bytes.len()), 0);
                Ok(bytes.repeat(repeats.unwrap_or(1) as usize))
            });
            let end = close + if tokens.get(close + 1).is_some_and(|token| token.text == "*") { 3 } else { 1 };
            arrays.push(Array { name: declared.map(|(name, _)| name), span: (index, end.min(tokens.len())), bytes });
            index = close;
        } else if let Some(bytes) = string_bytes(tokens, index) {
            arrays.push(Array { name: None, span: (index - 1, index + 1), bytes });
        }
        index += 1;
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

pub fn read(text: &str, summary: &mut CaptureSummary) -> Result<Vec<Packet>> {
    let tokens = tokenize(text);
    let (mut packets, mut previous_end) = (Vec::<Packet>::new(), None);
    let mut in_array = vec![false; tokens.len()];
    for array in find(&tokens, &Constants::collect(&tokens), &mut Budget::default()) {
        let (start, end) = array.span;
        in_array[start..end].fill(true);
        match packets.last_mut() {
            // Python joins lists with +.
            Some(packet) if previous_end == start.checked_sub(1) && tokens[start - 1].text == "+" => {
                packet.bytes.extend(array.bytes?)
            }
            _ => packets.push(Packet::on_line(tokens[start].line, array.bytes?)),
        }
        previous_end = Some(end);
    }
    report_unread_lines(text, &tokens, &in_array, "code outside an array", summary);
    Ok(packets)
}

/// Counts the lines that have names or numbers, none of which was `used` or defines something.
pub fn report_unread_lines(
    text: &str,
    tokens: &[Token],
    used: &[bool],
    reason: &'static str,
    summary: &mut CaptureSummary,
) {
    let (lines, mut start): (Vec<_>, _) = (text.lines().collect(), 0);
    for line in tokens.chunk_by(|a, b| a.line == b.line) {
        let is_read = used[start..start + line.len()].contains(&true)
            || line.iter().any(|token| matches!(token.text, "=" | "#define"));
        if !is_read && line.iter().any(|token| token.text.starts_with(char::is_alphanumeric)) {
            summary.skip(line[0].line, lines.get(line[0].line as usize - 1).unwrap_or(&""), reason);
        }
        start += line.len();
    }
}
