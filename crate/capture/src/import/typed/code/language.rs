//! Tells source code from other text, and its language.

use crate::import::numbers::{is_surely_bytes, may_be_byte};
use crate::import::words::plain_words;
use segscope::script::is_blank;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    C,
    Cpp,
    Python,
    Rust,
    JavaScript,
    /// Lists that could be in any of them.
    Unknown,
}

/// The name of the preprocessor's directive that the text starts with, and what follows it.
pub fn directive(text: &str) -> Option<(&str, &str)> {
    const NAMES: &str = "define undef include if ifdef ifndef elif else endif pragma error";
    let text = text.strip_prefix('#')?.trim_start_matches([' ', '\t']);
    let (name, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
    NAMES.split(' ').any(|known| known == name).then_some((name, rest))
}

/// Each line, trimmed, with no comment and with its strings emptied.
fn bare_lines(text: &str) -> impl Iterator<Item = String> {
    text.lines().map(|line| {
        let mut bare = line.split('"').step_by(2).collect::<Vec<_>>().join("\"\"");
        let has_directive = directive(bare.trim_start()).is_some() && !bare.trim_start().starts_with("# ");
        let comments = ["//", "/*", "#"].into_iter().take(3 - usize::from(has_directive));
        bare.truncate(comments.filter_map(|mark| bare.find(mark)).min().unwrap_or(bare.len()));
        bare.replace(is_blank, " ").trim().to_owned()
    })
}

fn has_call(line: &str) -> bool {
    line.as_bytes().windows(2).any(|pair| pair[1] == b'(' && pair[0].is_ascii_alphanumeric())
}

fn starts_with_any(line: &str, starts: &[&str]) -> bool {
    starts.iter().any(|start| line.starts_with(start))
}

pub fn is_python(line: &str) -> bool {
    let imports = line.starts_with("from ") && line.contains(" import ")
        || line.strip_prefix("import ").is_some_and(|names| {
            names.split(',').all(|name| matches!(name.split_whitespace().collect::<Vec<_>>()[..], [_] | [_, "as", _]))
        });
    let opens_block = line.ends_with(':')
        && (starts_with_any(line, &["def ", "while True"])
            || line.starts_with("for ") && line.contains(" in ") && line.contains(['(', '[']));
    imports && !line.ends_with(';') || opens_block
}

fn is_rust(line: &str) -> bool {
    starts_with_any(line, &["fn ", "pub fn ", "async fn ", "pub async fn ", "let mut ", "impl ", "impl<"])
        || line.starts_with("use ") && line.contains("::")
        || line.contains("&[") && has_call(line)
}

impl Language {
    pub fn of(text: &str) -> Self {
        const ARDUINO: [&str; 9] =
            ["Wire", "Serial.", "SPI.", "void setup", "Transmission", "Arduino", "digitalWrite", "shiftOut", "::"];
        let mut is_c = false;
        let mut is_cpp = false;
        let mut is_script = false;
        let mut calls = false;
        for line in bare_lines(text) {
            match () {
                () if is_rust(&line) => return Self::Rust,
                () if is_python(&line) => return Self::Python,
                () => {}
            }
            is_c |= line.ends_with(';') || line.starts_with('#') || line.ends_with('{') && has_call(&line);
            is_cpp |= ARDUINO.iter().any(|sign| line.contains(sign)) || line.starts_with("class ");
            is_script |= line.starts_with("function ") && line.ends_with('{')
                || line.contains("= require(")
                || line.contains(") =>");
            calls |= has_call(&line) && line.ends_with(')');
        }
        match () {
            () if is_script && !text.contains("#include") => Self::JavaScript,
            () if is_cpp && (is_c || calls) => Self::Cpp,
            () if is_c => Self::C,
            () if calls => Self::Python,
            () => Self::Unknown,
        }
    }

    pub fn is_like_c(self) -> bool {
        matches!(self, Self::C | Self::Cpp | Self::JavaScript)
    }

    /// How to run it.
    pub fn advice(self) -> &'static str {
        match self {
            Self::Rust => "Give it the embedded-hal bus of the segscope crate, or paste the bytes that it sends.",
            Self::JavaScript => "Let it call the segscope package, or paste the bytes that it sends.",
            _ => "Run it as firmware: in the workbench, or with segscope firmware.",
        }
    }

    /// With its article.
    pub fn program(self) -> &'static str {
        match self {
            Self::C => "a C program",
            Self::Cpp => "a C++ program",
            Self::Python => "a Python program",
            Self::Rust => "a Rust program",
            Self::JavaScript => "a JavaScript program",
            Self::Unknown => "a program",
        }
    }
}

/// `7C EA …`, whatever note follows.
fn starts_with_bytes(line: &str) -> bool {
    let first = line.split([' ', ',', ';']).next().unwrap_or("");
    may_be_byte(first) && !line.contains('=')
}

/// A list whose items are written as code writes them. `[7C, EA]` is hex, and `[12]` before other bytes a time.
fn has_list(line: &str) -> bool {
    let Some((before, after)) = line.split_once(['[', '{']) else { return false };
    let (items, tail) = after.split_once([']', '}']).unwrap_or((after, ""));
    let is_bare_hex = |word: &str| word.len() == 2 && is_surely_bytes(word);
    let is_list = items.contains(',') || items.contains("0x") && !items.trim().contains(' ') || after.trim().is_empty();
    let is_logged =
        items.contains(':') || plain_words(tail).next().is_some_and(may_be_byte) && !tail.contains(['[', '{', '*']);
    let is_bare = plain_words(items).any(is_bare_hex) && !items.contains("0x");
    before.trim_end().ends_with('=') && !is_bare
        || is_list && !is_logged && !is_bare
        || is_logged && has_list_after_stamp(tail)
}

fn has_list_after_stamp(tail: &str) -> bool {
    tail.trim_end().ends_with(']') && tail.rsplit_once('[').is_some_and(|(_, items)| items.contains("0x"))
}

/// Whether some line can only be code.
pub fn is_code(text: &str) -> bool {
    let has_byte_lines = bare_lines(text).any(|line| starts_with_bytes(&line) && !line.starts_with("0x"));
    let has_byte_string =
        |line: &str| ["b\"\\x", "b'\\x", "b'|", "b\"|", "fromhex("].iter().any(|it| line.contains(it));
    bare_lines(text).zip(text.lines()).filter(|(line, _)| !starts_with_bytes(line)).any(|(line, raw)| {
        let is_statement = line.ends_with(");") || line.ends_with('{') || line.contains("] =") || line.contains("]=");
        let is_lone_call = has_call(&line) && line.ends_with(')') && (!has_byte_lines || line.contains("0x"));
        let is_tuple = line.contains("= (") && line.contains(',') && line.ends_with(')');
        let is_directive = starts_with_any(&line, &["#include", "#define"]) && !has_byte_lines;
        is_statement
            || is_lone_call
            || is_tuple
            || is_directive
            || is_python(&line)
            || is_rust(&line)
            || has_list(&line)
            || !line.is_empty() && has_byte_string(raw)
    })
}
