//! Bare bytes in hex or binary: a transfer on each line, or a byte on each line as the datasheets print them.

use super::budget::Budget;
use super::code;
use super::dump::{self, DumpRow};
use super::label::{Splitter, starts_with_ours};
use super::shape::{self, is_bit_table, is_condition};
use super::spelling::{Spelling, is_bits, words};
use super::transfers::{self, Transfer};
use crate::import::head::Head;
use crate::import::notes::{holds_transfer, pass_over, pass_over_among_bytes, unreadable, without_comment};
use crate::import::numbers::is_surely_bytes;
use crate::import::options::Format;
use crate::import::packets::{Bus, Packets};
use crate::import::reader::Context;
use crate::import::stamps::{has_stamp, is_stamp};
use crate::import::summary::CaptureSummary;
use crate::import::table::Row;
use crate::import::words::{is_one_of, is_sending_word, plain_words};
use segscope::part::Part;
use segscope::script::is_blank;
use segscope::units::{counted, quoted};
use segscope::{Result, bail};

const NOT_BYTES: &str = "not bytes in a form that is known";

struct ByteLines<'a> {
    part: &'a Part,
    is_bit_table: bool,
    /// Whether such a table has rows for START and STOP. A blank line in it is then only the page's layout.
    has_conditions: bool,
    has_counters: bool,
    spelling: Spelling,
    budget: Budget,
    transfers: Vec<Transfer<'a>>,
}

fn is_prose(word: &str) -> bool {
    word.chars().filter(|c| c.is_alphabetic()).count() > 2 && !word.starts_with("0x") || word.eq_ignore_ascii_case("ok")
}

/// Takes off what follows the bytes in brackets or quotes, whatever it looks like.
fn split_aside(text: &str) -> (&str, &str) {
    const OPENERS: [char; 4] = ['(', '"', '“', '<'];
    let start = text.len() - text.trim_start_matches(|c| is_blank(c) || OPENERS.contains(&c)).len();
    let opener = text[start..].find(OPENERS).map(|at| start + at);
    text.split_at(opener.filter(|&at| text[at..].contains(char::is_alphanumeric)).unwrap_or(text.len()))
}

impl<'a> ByteLines<'a> {
    /// The bytes that the words start with, and how many words they take. `None` for a sentence.
    fn leading_bytes(&mut self, words: &[&str]) -> Result<Option<(Vec<u8>, usize)>> {
        let mut parsed = Vec::new();
        while let Some(bytes) = words.get(parsed.len()).and_then(|word| self.spelling.word(word)) {
            self.budget.spend(bytes.len())?;
            parsed.push(bytes);
        }
        let mut end = parsed.len();
        if let Some(&word) = words.get(end) {
            let has_unit = is_one_of(word, "Hz kHz V ms us µs s % bytes times");
            // In "F2 1 Hz" and "EA a reset", what looks like the last byte begins the note.
            end -= usize::from(end > 0 && (has_unit || words[end - 1].len() == 1 && is_prose(word)));
            if end == 0 || end == 1 && is_prose(word) && matches!(words[0], "be" | "Be") {
                return Ok(None);
            }
            let has_later_bytes = words[parsed.len()..].iter().any(|word| is_surely_bytes(word));
            if has_later_bytes || !(has_unit || is_prose(word) || !word.contains(char::is_alphanumeric)) {
                bail!("{} is not a byte; write bytes as 7C, 0x7C or 7Ch, and start a note with #", quoted(word));
            }
        }
        if end >= 4 && words[..end].iter().skip(1).step_by(2).all(|word| *word == "A") {
            bail!("every other word is A, which may be an acknowledge or the byte 0A; delete them, or write 0A");
        }
        Ok(Some((parsed[..end].concat(), end)).filter(|(bytes, _)| !bytes.is_empty()))
    }

    /// A label that ends in a sign stands before bytes. After a bare word they must speak for themselves.
    fn is_introduced(&self, label: &str, text: &str, bytes: &[u8], is_all_bytes: bool) -> bool {
        let last_chunk = label.rsplit(is_blank).next().unwrap_or("");
        let last_word = plain_words(label).last().unwrap_or("");
        let is_sure = bytes.len() > 1 && starts_with_ours(self.part, text);
        let is_bare = last_chunk.ends_with(char::is_alphabetic) && !is_stamp(last_chunk);
        let is_tagged = is_sending_word(last_word)
            && (bytes.len() > 1
                || text.starts_with('0')
                || plain_words(text).next().is_some_and(is_surely_bytes)
                || last_word.ends_with(['T', 'L']));
        let is_sentence = plain_words(label).filter(|word| word.chars().all(char::is_lowercase)).count() > 3;
        !is_bare || !is_sentence && (is_sure || is_tagged) && (is_all_bytes || plain_words(label).count() == 1)
    }

    fn transfer(&mut self, line: u32, text: &'a str) -> Result<Option<Transfer<'a>>> {
        if let Some(bytes) = self.spelling.spaced_binary(&words(text)) {
            let has_meaning = words(text).iter().any(|word| word.contains(char::is_alphabetic));
            if Bus::of(self.part) != Bus::I2c && bytes.len() == 1 && has_meaning {
                bail!("these bits are one field of a frame, and cannot be sent alone; set it with configure");
            }
            return Ok(Some(Transfer { line, text, bytes, ..Transfer::default() }));
        }
        if self.is_bit_table {
            return Ok(None);
        }
        let splitter = Splitter { part: self.part, has_counters: self.has_counters, spelling: self.spelling };
        let (label, rest) = splitter.split(text);
        let (rest, aside) = split_aside(rest);
        let words = words(rest);
        let starts_with_word = label.starts_with(char::is_alphabetic);
        let found = self.leading_bytes(&words).or_else(|cause| if starts_with_word { Ok(None) } else { Err(cause) })?;
        let Some((bytes, end)) = found else { return Ok(None) };
        let is_row = text.contains(['\t', '|']) || starts_with_word && !has_stamp(label);
        if is_row && words[..end].iter().all(|word| is_bits(word, 1)) && end > 1 {
            bail!("these look like the bits of one field; paste a command's whole row of eight, or write bytes as 01");
        }
        // After a time, a bare number before marked bytes is a column of some table.
        let is_bare = !is_surely_bytes(words[0]) && !words[0].starts_with('0');
        let has_column = has_stamp(label) && is_bare && end > 1 && words[1].starts_with("0x");
        if !self.is_introduced(label, rest, &bytes, end == words.len()) || has_column {
            return Ok(None);
        }
        if holds_transfer(self.part, aside) {
            return Err(unreadable(line, aside, "a note with a transfer in it"));
        }
        let note = format!("{} {aside}", words[end..].join(" ")).trim().to_owned();
        let is_worded =
            note.contains(char::is_alphabetic) || label.contains(|c: char| c.is_alphabetic() || ".>".contains(c));
        let is_tagged = plain_words(label).last().is_some_and(is_sending_word);
        let may_be_a_figure = is_worded
            && !is_tagged
            && words[..end].iter().all(|word| !is_surely_bytes(word) && !word.starts_with('0') || *word == "0")
            && !starts_with_ours(self.part, rest);
        Ok(Some(Transfer { line, text, label, note, bytes, may_be_a_figure, ends: false }))
    }

    /// In a datasheet's table: the headings, and rows such as "Wait 100 µs".
    fn pass_over_row(&self, line: u32, text: &str, summary: &mut CaptureSummary) -> Result<()> {
        let words = words(text);
        let has_bits =
            words.split(|word| !is_bits(word, 1)).any(|run| run.len() >= 5 && run.iter().any(|bit| *bit != "*"));
        if has_bits
            || holds_transfer(self.part, text)
            || self.spelling.is_bytes(text) && !text.contains("D7") && words.len() > 1
        {
            return Err(unreadable(line, text, "not a row of eight bits"));
        }
        summary.skip(line, text, "not a row of eight bits");
        Ok(())
    }

    fn end_transfer(&mut self) {
        self.transfers.last_mut().into_iter().for_each(|last| last.ends = true);
    }

    fn line(&mut self, number: u32, line: &'a str, summary: &mut CaptureSummary) -> Result<()> {
        if line.trim_matches(is_blank).is_empty() && !self.has_conditions {
            self.end_transfer();
        }
        for (index, piece) in without_comment(line).split(';').enumerate().filter(|(_, it)| !words(it).is_empty()) {
            let words = words(piece);
            let row = Row::plain(number, piece);
            match self.transfer(number, piece)? {
                Some(transfer) => self.transfers.push(transfer),
                None if is_condition(&words) && (self.is_bit_table || words.len() == 1) => self.end_transfer(),
                None if self.is_bit_table => self.pass_over_row(number, piece, summary)?,
                // What follows a semicolon is often a remark, as in assembler.
                None if index > 0 && !holds_transfer(self.part, piece) => pass_over(&row, false, NOT_BYTES, summary)?,
                None => pass_over_among_bytes(self.part, &row, NOT_BYTES, summary)?,
            }
        }
        Ok(())
    }
}

pub fn is_datasheet_table(head: &Head, _: Format) -> bool {
    let has_strings = head.text.lines().any(|line| without_comment(line).contains('"'));
    !has_strings && is_bit_table(&head.text) && !code::is_code(&head.text)
}

pub fn read(text: &str, Context { part, summary, .. }: &mut Context) -> Result<Packets> {
    let has_counters = shape::has_counters(part, text);
    let is_bit_table = is_bit_table(text);
    let dumps = dump::rows(part, text, has_counters)?;
    // A dump's heading and its columns of numbers would pass for another table.
    if dumps.is_empty() {
        shape::refuse_other_tables(text, is_bit_table || has_counters)?;
    }
    let has_conditions = is_bit_table && text.lines().any(|line| is_condition(&words(without_comment(line))));
    let spelling = Spelling { is_decimal: !has_counters && dumps.is_empty() && shape::is_decimal(text), dont_cares: 0 };
    let mut reader = ByteLines {
        part,
        is_bit_table,
        has_conditions,
        has_counters,
        spelling,
        budget: Budget::default(),
        transfers: Vec::new(),
    };
    let mut has_semicolons = false;
    for (number, line) in (1..).zip(text.lines()) {
        match (dumps.get(&number), reader.transfers.last_mut()) {
            (Some(row), Some(last)) if row.continues_last && !last.ends => last.bytes.extend(&row.bytes),
            (Some(DumpRow { label, column, bytes, .. }), _) => {
                summary.skip(number, column, "an address, which is not sent");
                let bytes = bytes.clone();
                reader.transfers.push(Transfer { line: number, text: line, label, bytes, ..Transfer::default() });
            }
            _ if dumps.get(&(number - 1)).is_some_and(|row| dump::is_end_of(row, line)) => {}
            _ if dumps.range(number..).next().is_some_and(|(_, row)| row.continues_last) && line.trim().is_empty() => {}
            _ if !dumps.is_empty() && dump::is_frame(part, line) => summary.skip(number, line, "not a row of the dump"),
            _ => {
                has_semicolons |= without_comment(line).contains(';');
                reader.line(number, line, summary).map_err(|cause| cause.on_line(number))?;
            }
        }
    }
    let packets = transfers::assemble(part, reader.transfers, has_semicolons, summary)?;
    if reader.spelling.is_decimal {
        summary.assume("The values include three-digit numbers and no letters, so they were read as decimal.", None);
    }
    let is_ellipsis =
        |line: &str| words(line).iter().all(|word| ["⋮", "…", "..."].contains(word)) && !words(line).is_empty();
    if is_bit_table && text.lines().any(is_ellipsis) {
        summary.assume("The rows that the table's dots stand for were not sent.", None);
    }
    if reader.spelling.dont_cares > 0 {
        summary.assume(format!("{} sent as 0.", counted(reader.spelling.dont_cares, "don't-care bit")), None);
    }
    Ok(packets)
}
