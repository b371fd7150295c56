//! Bus Pirate command lines, `[ 0x7c 0xea 0x0:10 ]`, and what it prints in answer.

mod echo;
mod session;

use super::without_comment;
use crate::import::CaptureSummary;
use crate::import::decoded::is_trailing_note;
use crate::import::packets::Packet;
use crate::import::remark::{is_surely_bytes, words};
use segscope::Result;
use segscope::script::is_blank;
use session::Session;

const OPENING: [char; 2] = ['[', '{'];
const CLOSING: [char; 2] = [']', '}'];

/// A prompt such as `I2C`, and what follows its `>`.
fn split_prompt(line: &str) -> (Option<&str>, &str) {
    let found =
        line.split_once('>').filter(|(prompt, _)| !prompt.contains(OPENING) && !words(prompt).any(is_surely_bytes));
    let (prompt, rest) = found.map_or((None, line), |(prompt, rest)| (Some(prompt), rest));
    (prompt, rest.trim_matches(is_blank))
}

fn is_bus_prompt(prompt: Option<&str>) -> bool {
    let modes = ["I2C", "SPI", "2WIRE", "3WIRE", "RAW2WIRE", "RAW3WIRE"];
    prompt.is_some_and(|prompt| modes.iter().any(|mode| prompt.trim().eq_ignore_ascii_case(mode)))
}

/// Decimal, `0x`, `0h` or `0b`. A leading zero is not octal here.
fn number(word: &str) -> Option<u16> {
    let lower = word.to_ascii_lowercase();
    let prefixed = [("0x", 16), ("0h", 16), ("0b", 2)]
        .into_iter()
        .find_map(|(prefix, radix)| Some((lower.strip_prefix(prefix)?, radix)));
    let (digits, radix) = prefixed.unwrap_or((&lower, 10));
    u16::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))
}

/// The first byte of the sniffer's `0xA0+0x00-`, and its answer and what follows.
fn sniffed(word: &str) -> (&str, &str) {
    word.split_at(if word.starts_with("0x") && matches!(word.as_bytes().get(4), Some(b'+' | b'-')) {
        4
    } else {
        word.len()
    })
}

fn is_note(text: &str) -> bool {
    is_trailing_note(text) && !text.replace(' ', "").to_ascii_lowercase().contains("[0x")
}

/// With commas, and no prompt, the same line is a Python list or a C array.
pub fn is_command(line: &str) -> bool {
    let (prompt, text) = split_prompt(line);
    let lower = text.to_ascii_lowercase();
    let is_echo = lower.starts_with("write: 0x") && (lower.ends_with("ack") || lower.contains("read:"))
        || ["i2c start bit", "cs enabled", "/cs enabled"].contains(&lower.as_str())
        || lower.starts_with("tx: 0x") && lower.ends_with("ack");
    if is_echo || is_bus_prompt(prompt) && text.starts_with("0x") && text.contains(OPENING) {
        return true;
    }
    let Some(inside) = text.strip_prefix(OPENING) else { return false };
    let (first_group, after_first) = inside.split_once(CLOSING).unwrap_or((inside, ""));
    // A lone decimal number with more after it is a log's time.
    if prompt.is_none()
        && first_group.trim().parse::<u64>().is_ok()
        && !after_first.contains(OPENING)
        && !is_note(after_first)
        && !after_first.is_empty()
    {
        return false;
    }
    let (bracketed, after) = if is_note(after_first) {
        (first_group, after_first)
    } else {
        inside.rsplit_once(CLOSING).unwrap_or((inside, ""))
    };
    let values = || first_group.split(|c| is_blank(c) || c == ',').filter(|word| !word.is_empty());
    let value = |word: &str| number(sniffed(word).0.split(':').next().unwrap_or(""));
    let is_marked = values().next().is_some_and(|first| first.starts_with("0x") || first.starts_with("0b"));
    let is_list = values().count() > 1;
    let is_bare_hex =
        words(bracketed).any(|word| word.len() == 2 && number(word).is_none() && u8::from_str_radix(word, 16).is_ok());
    // Bytes after the last bracket make it a time stamp.
    let is_stamp = after.contains(|c: char| c.is_ascii_digit())
        && !after.contains(OPENING)
        && !(is_marked && is_list || (is_marked || is_list) && is_note(after));
    let is_code =
        text.starts_with('{') && !is_bus_prompt(prompt) && !(is_list && values().all(|word| value(word).is_some()));
    values().next().and_then(value).is_some()
        && (!bracketed.contains(',') || text.contains("][") || prompt.is_some())
        && !is_stamp
        && !is_bare_hex
        && !is_code
}

pub fn read(text: &str, summary: &mut CaptureSummary) -> Result<Vec<Packet>> {
    let mut session = Session::default();
    for (line, text) in (1..).zip(text.lines().map(without_comment)) {
        session.line(line, text, summary).map_err(|cause| cause.on_line(line))?;
    }
    if session.lacks_start {
        summary.assume("The output has no START before its first byte, so a transfer was taken to start there.", None);
    }
    // Someone who closes no transfer has lost no bracket.
    if session.packets.len() > 1 {
        session.check_closed()?;
    }
    Ok(session.packets)
}

#[cfg(test)]
mod tests;
