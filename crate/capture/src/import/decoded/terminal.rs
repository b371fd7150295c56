//! The text of Logic 2's terminal view: `write to 0x3E ack data: 0xEA 0xC8`.

use super::address::Width;
use super::event::{Event, Kind, Spelling};
use super::track::Tracks;
use super::value::{leading_number, leading_numbers};
use crate::import::notes::{is_trailing_note, pass_over, unreadable};
use crate::import::reader::{Content, Context, Reader};
use crate::import::stamps::is_log_prefix;
use crate::import::summary::CaptureSummary;
use crate::import::table::Row;
use crate::import::words::{first_word, has_mark};
use segscope::{Result, bail};

const REASON: &str = "not a transfer as Logic's terminal writes it";
const MARKS: &[&str] = &["ack data", "nak data", " ack ", "data: 0"];

/// The line in lower case, without the quotes and empty cells that a spreadsheet adds.
fn plain(text: &str) -> String {
    text.trim_matches([',', ';', '"', '\t']).to_ascii_lowercase().replace('\u{a0}', " ")
}

/// The direction of `write to …`, and what follows.
fn opening(text: &str) -> Option<(Kind, &str)> {
    let (verb, rest) = first_word(text);
    let ("to" | "from", rest) = first_word(rest) else { return None };
    matches!(verb, "write" | "read").then_some((Kind::address(verb == "read"), rest))
}

/// From the first transfer on, if only a stamp is before it.
fn after_stamp(text: &str) -> Option<&str> {
    let at = ["write ", "read "].into_iter().filter_map(|verb| text.find(verb)).min()?;
    Some(&text[at..]).filter(|rest| opening(rest).is_some() && is_log_prefix(&text[..at]))
}

pub fn is_transfer(line: &str) -> bool {
    let has_answer = |rest: &str| {
        let after_address = leading_number(rest).map_or(first_word(rest).1, |(_, _, after)| after);
        Kind::answer(first_word(after_address).0).is_some()
    };
    after_stamp(&plain(line)).and_then(opening).is_some_and(|(_, rest)| has_answer(rest))
}

#[derive(Default)]
pub struct Terminal {
    events: Vec<Event>,
    /// The radix of a transfer that the next line may go on with, and whether its "data:" has come.
    open: Option<(Spelling, bool)>,
    /// The line of a "data:" that no byte has followed yet.
    awaits_data: Option<u32>,
}

impl Terminal {
    fn check_data_came(&self) -> Result<()> {
        let Some(line) = self.awaits_data else { return Ok(()) };
        bail_on!(line, "no byte follows \"data:\"; copy the whole line again")
    }

    /// Reads transfers and data from the start of `text`, and returns the rest; `None` if an address is damaged.
    fn take<'a>(&mut self, line: u32, mut text: &'a str) -> Result<Option<&'a str>> {
        loop {
            let (word, after) = first_word(text);
            text = match (opening(text), self.open) {
                (Some((kind, rest)), _) => {
                    self.check_data_came()?;
                    let Some((address, radix, rest)) = leading_number(rest) else {
                        bail!(
                            "the address is not a number; set the analyser's radix to hexadecimal, and copy the text again"
                        )
                    };
                    let (word, rest) = first_word(rest);
                    let Some(answer) = Kind::answer(word) else { return Ok(None) };
                    self.events.extend([Event::untimed(line, kind, address), Event::untimed(line, answer, 0)]);
                    self.open = Some((radix, false));
                    rest
                }
                (None, Some((radix, false))) if word == "data:" => {
                    self.open = Some((radix, true));
                    self.awaits_data = Some(line);
                    after
                }
                (None, Some((radix, true))) => {
                    let (kind, value, rest) = match (leading_number(text), Kind::answer(word)) {
                        (Some((byte, spelling, rest)), _) if spelling == radix => (Kind::Data, byte, rest),
                        (_, Some(answer)) => (answer, 0, after),
                        _ => return Ok(Some(text)),
                    };
                    self.awaits_data.take_if(|_| kind == Kind::Data);
                    self.events.push(Event::untimed(line, kind, value));
                    rest
                }
                _ => return Ok(Some(text)),
            };
        }
    }

    /// Whether what is left of a line is a note, and not a damaged "data:" or another transfer.
    fn is_note(&self, rest: &str) -> bool {
        let (first, after) = first_word(rest);
        let is_cut_label = !first.is_empty() && "data".starts_with(first.trim_end_matches(':'));
        let is_other_label = matches!(self.open, Some((_, false))) && leading_number(after).is_some();
        is_trailing_note(rest) && !is_cut_label && !is_other_label && !rest.contains("ack data")
    }

    /// Whether the line is the rest of the last one, wrapped.
    fn continues(&self, text: &str) -> bool {
        match self.open {
            Some((radix, true)) => {
                let (bytes, rest) = leading_numbers(text, radix);
                !bytes.is_empty() && (rest.trim().is_empty() || bytes.len() > 1 || opening(rest).is_some())
            }
            Some((_, false)) => text.starts_with("data:"),
            None => false,
        }
    }
}

impl Reader for Terminal {
    fn row(&mut self, row @ &Row { line, text, .. }: &Row, summary: &mut CaptureSummary) -> Result<()> {
        let plain = plain(text);
        let has_address = |(_, rest)| first_word(rest).0.starts_with(|c: char| c.is_ascii_digit());
        let transfer = after_stamp(&plain).filter(|rest| is_transfer(rest) || opening(rest).is_some_and(has_address));
        let Some(start) = Some(plain.as_str()).filter(|text| self.continues(text)).or(transfer) else {
            // Bytes after a note are no wrapped line, and a lone byte with words after it may be one.
            let may_continue = self.open.take().is_some() && plain.starts_with("0x");
            let has_answer = (plain.ends_with(" nak") || plain.ends_with(" ack")) && plain.contains("0x");
            let is_cut = "write to".starts_with(plain.trim()) && plain.len() > 2 || text == "..." || text == "…";
            let is_marked = has_mark(text, if plain.contains("0x") { MARKS } else { &MARKS[..2] });
            return pass_over(row, may_continue || has_answer || is_cut || is_marked, REASON, summary);
        };
        match self.take(line, start)? {
            Some(rest) if self.is_note(rest) => Ok(()),
            _ => Err(unreadable(line, text, REASON)),
        }
    }

    fn finish(self: Box<Self>, context: &mut Context) -> Result<Content> {
        self.check_data_came()?;
        Tracks::finish_i2c(self.events, context, Width::Seven)
    }
}
