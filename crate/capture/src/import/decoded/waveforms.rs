//! The text of WaveForms' I²C spy: `Start, h7C [ h3E | WR ], hEA, Stop`.

use super::address::Width;
use super::event::{Event, Kind};
use super::order::Order;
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
use segscope::{Result, bail, error};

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

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Idle,
    Started,
    /// After an address or data.
    Open,
}

#[derive(Default)]
pub struct Spy {
    events: Vec<Event>,
    state: State,
}

impl Spy {
    /// The spy never leaves a transfer open, so one that is has lost its end. A NAK may be the last that was seen.
    fn check_ended(&self) -> Result<()> {
        match self.events.last().filter(|last| self.state != State::Idle && last.kind != Kind::Nak) {
            Some(last) => {
                Err(error!("this transfer has no Stop, so bytes may be missing; copy it whole, or add the Stop")
                    .on_line(last.line))
            }
            None => Ok(()),
        }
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
            let mut push = |kind, value| self.events.push(Event::untimed(line, kind, value));
            match (byte(first), self.state) {
                (Some(value), State::Started) => {
                    rest = self.take_address(line, value, rest)?;
                    self.state = State::Open;
                }
                (Some(value), _) => push(Kind::Data, value),
                (None, State::Open) if is_one_of(first, "nak nack") => push(Kind::Nak, 0),
                (None, State::Open) if is_one_of(first, "ack") => {}
                _ if is_one_of(first, "stop") => {
                    push(Kind::Boundary, 0);
                    self.state = State::Idle;
                }
                _ if is_start(first) && !is_prose(rest) => {
                    if is_one_of(first, "start") {
                        self.check_ended()?;
                    }
                    self.events.push(Event::untimed(line, Kind::Boundary, 0));
                    self.state = State::Started;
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
            let is_cut = self.state != State::Idle && first.len() <= 3 && first.starts_with('h');
            return pass_over(row, is_cut || has_mark(text, &["| wr", "| rd", ", stop", "start, h"]), REASON, summary);
        }
        let note = rest.trim_start_matches(|c| is_blank(c) || matches!(c, ',' | ';' | ']'));
        // Within a transfer, a bare word is more likely a damaged byte.
        let is_set_off = self.state == State::Idle || !note.starts_with(char::is_alphanumeric);
        if is_trailing_note(note) && is_set_off && !note.contains('|') {
            Ok(())
        } else {
            Err(unreadable(line, text, REASON))
        }
    }

    fn finish(self: Box<Self>, context: &mut Context) -> Result<Content> {
        self.check_ended()?;
        Tracks::of_i2c(self.events).finish(context, Width::Eight, Order::AsWritten)
    }
}

#[cfg(test)]
mod tests {
    use crate::import::Format;
    use crate::import::testing::*;

    #[test]
    fn transfers_are_read_over_lines_and_under_stamps() {
        for text in [
            "Start, h7C [ h3E | WR ], hEA, h00, Restart, h27 [ h13 | RD ], h11 NAK, Stop\n",
            "Start, h7C [ h3E | WR ], hEA, \nh00, \nRestart, h27 [ h13 | RD ], h11, NAK, \nStop\n",
            "Start of the test\n10:15:02.120 Start, h7C [ h3E | WR ], hEA, h00, Stop <- hEA resets\n\
             2026/12/19 10:15:03\nStart, h27 [ h13 | RD ], h11 NAK, Stop\n",
        ] {
            assert_reads(TWO_WIRE, text, Format::WaveformsSpy, "7C EA 00 ; 27 11");
        }
    }

    #[test]
    fn a_nak_is_known_in_each_of_its_places() {
        for address in ["h7C [ h3E | WR ] NAK", "h7C NAK [ h3E | WR ]", "h7C [ h3E | WR ], NAK", "h7C [ h3E | WR NAK ]"]
        {
            let loaded = read(TWO_WIRE, format!("Start, {address}, Stop\n"));
            assert_eq!(loaded.transfers(), "7C");
            assert!(loaded.findings().contains(&"not-acknowledged"), "{address}");
        }
    }

    #[test]
    fn damage_is_refused() {
        for line in [
            "Start, h7C [ h3E | WR ], hE, Stop",
            "Start, h7C [ h3E | WR ], hZZ, h00, Stop",
            "Start, h7C [ h3C | WR ], hEA, Stop",
            "Start, h7C [ h3E | WR ], hEA,",
            "Strt, h7C [ h3E | WR ], hEA, Stop",
            "hEA, h00, Stop",
            "Start, Error, Stop",
        ] {
            assert_refused(TWO_WIRE, format!("Start, h7C [ h3E | WR ], hC8, Stop\n{line}\n"), "line 2: ");
        }
    }
}
