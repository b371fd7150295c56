//! Bus Pirate command lines, `[ 0x7c 0xea 0x0:10 ]`, and what it prints in answer.

mod echo;
mod session;
mod syntax;

use crate::import::notes::without_comment;
use crate::import::numbers::{hex_byte, is_digits};
use crate::import::packets::{Bus, Packets};
use crate::import::reader::Context;
use crate::import::words::plain_words;
use segscope::Result;
use segscope::script::is_blank;
use session::Transcript;
use syntax::{CLOSING, OPENING, ends_commands, is_bus_prompt, number, sniffed, split_prompt};

pub fn has_command(text: &str) -> bool {
    text.lines().map(without_comment).any(is_command)
}

/// With commas, and no prompt, the same line is a Python list or a C array.
fn is_command(line: &str) -> bool {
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
    let is_time = prompt.is_none() && first_group.trim().parse::<u64>().is_ok();
    if is_time && !after_first.contains(OPENING) && !ends_commands(after_first) {
        return false;
    }
    let (bracketed, after) = if ends_commands(after_first) {
        (first_group, after_first)
    } else {
        inside.rsplit_once(CLOSING).unwrap_or((inside, ""))
    };
    let values = || first_group.split(|c| is_blank(c) || c == ',').filter(|word| !word.is_empty());
    let value = |word: &str| number(sniffed(word).0.split(':').next().unwrap_or(""));
    let is_marked = values().next().is_some_and(|first| first.starts_with("0x") || first.starts_with("0b"));
    let is_list = values().count() > 1;
    let is_bare_hex = plain_words(bracketed).any(|word| hex_byte(word).is_some() && !is_digits(word));
    // Bytes after the last bracket make it a time stamp.
    let is_logged = after.contains(|c: char| c.is_ascii_digit())
        && !after.contains(OPENING)
        && !(is_marked && is_list || (is_marked || is_list) && ends_commands(after));
    let is_code =
        text.starts_with('{') && !is_bus_prompt(prompt) && !(is_list && values().all(|word| value(word).is_some()));
    values().next().and_then(value).is_some()
        && (!bracketed.contains(',') || text.contains("][") || prompt.is_some())
        && !is_logged
        && !is_bare_hex
        && !is_code
}

pub fn read(text: &str, Context { part, summary, .. }: &mut Context) -> Result<Packets> {
    let mut session = Transcript::default();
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
    Ok(Packets { bus: Bus::of(part), list: session.packets })
}

#[cfg(test)]
mod tests;
