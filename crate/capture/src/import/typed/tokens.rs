//! The tokens of C, C++ and Python.

use crate::import::CaptureSummary;
use segscope::script::is_blank;
use segscope::units::quoted;
use segscope::{Error, error};

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    /// A name, a number, a string with its quotes, or punctuation.
    pub text: &'a str,
    pub line: u32,
}

impl Token<'_> {
    pub fn is_name(&self) -> bool {
        self.text.starts_with(|c: char| c.is_alphabetic() || c == '_')
    }

    pub fn string(&self) -> Option<&str> {
        self.text.strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])
    }

    pub fn error(&self, cause: &str) -> Error {
        error!("{} {cause}", quoted(self.text)).on_line(self.line)
    }
}

fn string_length(rest: &str, quote: char) -> Option<usize> {
    let mut escaped = false;
    let is_end = |c: char| {
        let was_escaped = escaped;
        escaped = c == '\\' && !was_escaped;
        c == '\n' || (c == quote && !was_escaped)
    };
    rest[1..].find(is_end).map(|at| at + 2).filter(|&end| rest[..end].ends_with(quote))
}

/// Comments are dropped. So is a line from `#` on, unless it is a `#define`. An `#if` line is one token.
pub fn tokenize(text: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut rest, mut line) = (Vec::new(), text, 1);
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    // Once a quote is left open, so is every later one of its kind on the line, and looking again would be quadratic.
    let mut left_open_on = [0; 2];
    while let Some(first) = rest.chars().next() {
        let (length, is_token) = match first {
            _ if rest.starts_with("#define") => ("#define".len(), true),
            '#' if ["#if", "#el", "#endif"].iter().any(|start| rest.starts_with(start)) => {
                (rest.find('\n').unwrap_or(rest.len()), true)
            }
            _ if first == '#' || rest.starts_with("//") => (rest.find('\n').unwrap_or(rest.len()), false),
            _ if rest.starts_with("/*") => (rest[2..].find("*/").map_or(rest.len(), |at| at + 4), false),
            _ if rest.starts_with("<<") || rest.starts_with(">>") => (2, true),
            _ if is_word(first) => (rest.find(|c| !is_word(c)).unwrap_or(rest.len()), true),
            '"' | '\'' => {
                let open_line = &mut left_open_on[usize::from(first == '"')];
                let length = if *open_line == line { None } else { string_length(rest, first) };
                if length.is_none() {
                    *open_line = line;
                }
                (length.unwrap_or(1), true)
            }
            _ => (first.len_utf8(), !is_blank(first) && first != '\\'),
        };
        tokens.extend(is_token.then(|| Token { text: &rest[..length], line }));
        line += rest[..length].matches('\n').count() as u32;
        rest = &rest[length..];
    }
    tokens
}

/// For each opening bracket, the index of the one that closes it.
pub fn pair_brackets(tokens: &[Token]) -> Vec<Option<usize>> {
    let (mut pairs, mut open) = (vec![None; tokens.len()], Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        match token.text {
            "(" | "[" | "{" => open.push(index),
            ")" | "]" | "}" => open.pop().into_iter().for_each(|start| pairs[start] = Some(index)),
            _ => {}
        }
    }
    pairs
}

/// The bytes of a string literal's text.
pub fn unescape(text: &str) -> Option<Vec<u8>> {
    let (mut bytes, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let (byte, length) = match rest.as_bytes() {
            [b'\\', b'x', ..] => (u8::from_str_radix(rest.get(2..4)?, 16).ok()?, 4),
            [b'\\', escape, ..] => (*b"\0\n\r\t\\'\"".get("0nrt\\'\"".find(char::from(*escape))?)?, 2),
            _ => (u8::try_from(first).ok().filter(u8::is_ascii)?, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    Some(bytes)
}

/// A constant, or the head of an array whose values start on the next line.
fn is_definition(line: &[Token]) -> bool {
    line[0].text == "#define"
        || (line.iter().any(|token| token.text == "=") && !line.iter().any(|token| token.text == "("))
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
        let is_read = used[start..start + line.len()].contains(&true) || is_definition(line);
        if !is_read && line.iter().any(|token| token.text.starts_with(|c: char| c.is_alphanumeric() || c == '#')) {
            summary.skip(line[0].line, lines.get(line[0].line as usize - 1).unwrap_or(&""), reason);
        }
        start += line.len();
    }
}
