//! The text of WaveForms' I²C spy: `Start, h7C [ h3E | WR ], hEA, Stop`.

use super::address::Width;
use super::event::{Event, Kind};
use super::track::Tracks;
use crate::import::notes::{is_comment, is_trailing_note, pass_over, unreadable};
use crate::import::numbers::hex_byte;
use crate::import::reader::{Content, Context, Reader};
use crate::import::stamps::is_log_prefix;
use crate::import::summary::CaptureSummary;
use crate::import::table::Row;
use crate::import::words::{has_mark, is_one_of};
use segscope::script::is_blank;
use segscope::units::hex;
use segscope::{Result, bail};

const REASON: &str = "not a transfer as WaveForms' spy writes it";

/// The next word, and what follows it.
fn word(text: &str) -> (&str, &str) {
    let is_separator = |c: char| is_blank(c) || matches!(c, ',' | ';' | '"' | '[' | '|' | ']');
    let text = text.trim_start_matches(is_separator);
    text.split_at(text.find(is_separator).unwrap_or(text.len()))
}

fn byte(word: &str) -> Option<u8> {
    hex_byte(word.strip_prefix(['h', 'H'])?)
}

fn is_start(word: &str) -> bool {
    is_one_of(word, "start restart")
}

/// The line from its first word that is no part of a time stamp or a tag.
fn after_stamp(text: &str) -> &str {
    let mut rest = text;
    loop {
        let (first, after) = word(rest);
        let is_time =
            first.contains([':', '.', '/', '-', '>']) && !first.starts_with("...") || is_one_of(first, "am pm");
        let is_number = first.starts_with(|c: char| c.is_ascii_digit()) && is_start(word(after).0);
        if !(is_time || is_number) || !is_log_prefix(first) {
            return rest;
        }
        rest = after;
    }
}

pub fn is_transfer(line: &str) -> bool {
    let (first, rest) = word(after_stamp(line));
    is_start(first) && byte(word(rest).0).is_some()
}

#[derive(Default)]
pub struct Spy {
    events: Vec<Event>,
    /// Whether a Start has come and its Stop has not.
    is_open: bool,
}

impl Spy {
    /// The spy never leaves a transfer open, so one that is has lost its end. A NAK may be the last that was seen.
    fn check_ended(&self) -> Result<()> {
        let Some(last) = self.events.last().filter(|last| self.is_open && last.kind != Kind::Nak) else {
            return Ok(());
        };
        bail_on!(last.line, "this transfer has no Stop, so bytes may be missing; copy it whole, or add the Stop")
    }

    /// Takes `h7C`, and the `[ h3E | WR ]` that repeats it. Returns what follows.
    fn take_address<'a>(&mut self, line: u32, value: u8, mut rest: &'a str) -> Result<&'a str> {
        let is_read = value & 1 == 1;
        self.events.push(Event::untimed(line, Kind::address(is_read), value));
        if is_one_of(word(rest).0, "nak nack") {
            self.events.push(Event::untimed(line, Kind::Nak, 0));
            rest = word(rest).1;
        }
        if !rest.trim_start_matches(is_blank).starts_with('[') {
            return Ok(rest);
        }
        let (address, rest) = word(rest);
        let (direction, rest) = word(rest);
        if byte(address) != Some(value >> 1) || !is_one_of(direction, if is_read { "rd" } else { "wr" }) {
            bail!("h{} is not the address and direction in the brackets after it; correct the line", hex(value));
        }
        Ok(rest)
    }

    /// Reads words from the start of `text`, and returns the rest.
    fn take<'a>(&mut self, line: u32, mut text: &'a str) -> Result<&'a str> {
        loop {
            let (first, mut rest) = word(text);
            let is_starting = self.events.last().is_some_and(|last| last.kind == Kind::Boundary);
            let mut push = |kind, value| self.events.push(Event::untimed(line, kind, value));
            match (byte(first), Kind::answer(first)) {
                (Some(value), _) if self.is_open && is_starting => rest = self.take_address(line, value, rest)?,
                (Some(value), _) => push(Kind::Data, value),
                (_, Some(Kind::Nak)) if self.is_open && !is_starting => push(Kind::Nak, 0),
                (_, Some(_)) if self.is_open && !is_starting => {}
                _ if is_one_of(first, "stop") || is_start(first) && !is_prose(rest) => {
                    if is_one_of(first, "start") {
                        self.check_ended()?;
                    }
                    self.events.push(Event::untimed(line, Kind::Boundary, 0));
                    self.is_open = is_start(first);
                }
                _ => return Ok(text),
            }
            text = rest;
        }
    }
}

/// As after the first word of "Start of the test".
fn is_prose(rest: &str) -> bool {
    let next = word(rest).0;
    rest.starts_with(is_blank) && !next.is_empty() && byte(next).is_none() && !is_one_of(next, "stop")
}

impl Reader for Spy {
    fn row(&mut self, row @ &Row { line, text, .. }: &Row, summary: &mut CaptureSummary) -> Result<()> {
        let start = after_stamp(text);
        let (first, after) = word(start);
        if first.is_empty() && !is_comment(text) {
            summary.skip(line, text, "a time stamp");
            return Ok(());
        }
        let is_stop_note = is_one_of(first, "stop") && is_prose(after) && !is_start(word(after).0);
        let rest = if is_comment(text) || is_stop_note { start } else { self.take(line, start)? };
        if rest.len() == start.len() {
            let is_cut = self.is_open && first.len() <= 3 && first.starts_with('h');
            return pass_over(row, is_cut || has_mark(text, &["| wr", "| rd", ", stop", "start, h"]), REASON, summary);
        }
        let note = rest.trim_start_matches(|c| is_blank(c) || matches!(c, ',' | ';' | ']'));
        // Within a transfer, a bare word is more likely a damaged byte.
        let is_set_off = !self.is_open || !note.starts_with(char::is_alphanumeric);
        let is_note = is_trailing_note(note) && is_set_off && !note.contains('|');
        if is_note { Ok(()) } else { Err(unreadable(line, text, REASON)) }
    }

    fn finish(self: Box<Self>, context: &mut Context) -> Result<Content> {
        self.check_ended()?;
        Tracks::finish_i2c(self.events, context, Width::Eight)
    }
}
