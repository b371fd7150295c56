//! The Linux kernel's I²C and SMBus trace events, from tracefs, trace-cmd, perf or dmesg.

mod adapter;
mod event;

use super::note::{has_mark, is_comment, pass_over};
use super::text_lines::{TextReader, first_word, is_digits};
use super::track::Tracks;
use crate::import::packets::{Bus, Packets};
use crate::import::sources::{self, Source};
use crate::import::summary::unreadable;
use crate::import::{CaptureOptions, CaptureSummary, Content};
use adapter::Adapter;
use event::Fields;
use segscope::part::Part;
use segscope::script::is_blank;
use segscope::time::SECOND;
use segscope::units::{Decimal, counted};
use segscope::{Result, bail, error};

const REASON: &str = "not an I²C or SMBus event";
const MAX_BUSES: usize = 256;
/// What only these events have.
const MARKS: &[&str] = &[" a=0", " f=0", " l=1 [", " #0 a=", " ret=-"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Name {
    Message { is_read: bool },
    Reply,
    Result,
    SmbusCall { is_read: bool },
    SmbusReply,
    SmbusResult,
    Spi,
}

const NAMES: [(&str, Name); 10] = [
    ("i2c_write:", Name::Message { is_read: false }),
    ("i2c_read:", Name::Message { is_read: true }),
    ("i2c_reply:", Name::Reply),
    ("i2c_result:", Name::Result),
    ("smbus_write:", Name::SmbusCall { is_read: false }),
    ("smbus_read:", Name::SmbusCall { is_read: true }),
    ("smbus_reply:", Name::SmbusReply),
    ("smbus_result:", Name::SmbusResult),
    ("spi_transfer_start:", Name::Spi),
    ("spi_transfer_stop:", Name::Spi),
];

/// What is before the event's name, the name, and what is after it.
fn split(line: &str) -> Option<(&str, Name, &str)> {
    let lower = line.to_ascii_lowercase();
    let found = NAMES.iter().filter_map(|&(text, name)| Some((lower.find(text)?, text.len(), name)));
    let (at, length, name) = found.min_by_key(|&(at, ..)| at).filter(|_| !is_comment(line))?;
    Some((&line[..at], name, &line[at + length..]))
}

pub fn is_event(line: &str) -> bool {
    split(line).is_some_and(|(before, name, rest)| {
        let bus = first_word(rest).0.to_ascii_lowercase();
        let number = bus.strip_prefix(if name == Name::Spi { "spi" } else { "i2c-" });
        number.is_some_and(|number| number.starts_with(|c: char| c.is_ascii_digit())) && !before.contains(['\'', '*'])
    })
}

/// The time of `91.204117:` or `91.204117]`, in picoseconds.
fn stamp(word: &str) -> Option<i128> {
    let number = word.trim_start_matches('[').strip_suffix([':', ']'])?;
    let (whole, fraction) = number.split_once('.')?;
    Decimal::parse(number)
        .filter(|_| is_digits(whole) && is_digits(fraction))?
        .times(SECOND)
        .filter(|&time| time < 1 << 100)
}

/// For a line with a trace's time stamp, whether a whole event or function follows it.
fn is_other_event(line: &str) -> Option<bool> {
    let mut words = line.split(is_blank).filter(|word| !word.is_empty());
    let is_dmesg = words.find(|word| stamp(word).is_some())?.ends_with(']');
    let name = words.next().unwrap_or("");
    Some(is_dmesg || name.ends_with(':') || words.next().is_some_and(|caller| caller.starts_with("<-")))
}

/// Whether the line has a task's processor, as in `lcd-812 [001]`, and so was an event.
fn is_cut_prefix(line: &str) -> bool {
    let is_processor = |word: &str| {
        word.len() == 5 && word.strip_prefix('[').and_then(|it| it.strip_suffix(']')).is_some_and(is_digits)
    };
    !is_comment(line) && line.split(is_blank).any(is_processor)
}

#[derive(Default)]
pub struct Reader {
    adapters: Vec<Adapter>,
    /// Only its clock is used, which keeps the times in range.
    clock: Tracks,
    last_time: i64,
    first_spi_line: Option<u32>,
}

impl Reader {
    fn time(&mut self, before: &str) -> Result<Option<u64>> {
        let Some(time) = before.split(is_blank).rev().find_map(stamp) else { return Ok(None) };
        let time = self.clock.position(time)?;
        // Processors' clocks differ a little.
        if time < self.last_time - (SECOND / 10_000) as i64 {
            bail!("time runs backwards here, as when two traces are joined; load one at a time");
        }
        self.last_time = self.last_time.max(time);
        Ok(Some(self.last_time.unsigned_abs()))
    }

    fn adapter(&mut self, name: &str) -> Result<&mut Adapter> {
        let found = self.adapters.iter().position(|adapter| adapter.name.eq_ignore_ascii_case(name));
        let index = found.unwrap_or(self.adapters.len());
        if index == MAX_BUSES {
            bail!("the trace has more than {MAX_BUSES} buses");
        }
        self.adapters.extend(found.is_none().then(|| Adapter::named(name)));
        Ok(&mut self.adapters[index])
    }

    fn other_line(line: u32, text: &str, summary: &mut CaptureSummary) -> Result<()> {
        if has_mark(text, &["[lost ", "events dropped]"]) && has_mark(text, &["events"]) {
            bail!("the kernel lost events here; raise buffer_size_kb, or trace fewer events, and record again");
        }
        match is_other_event(text) {
            _ if text.starts_with('#') && !has_mark(text, MARKS) => {}
            Some(true) if !has_mark(text, &[" a=0", " #0 a=", " i2c-0 n=", " i2c-1 n="]) => {
                summary.skip(line, text, REASON)
            }
            Some(_) if !is_comment(text) => return Err(unreadable(line, text, REASON)),
            None if is_cut_prefix(text) => return Err(unreadable(line, text, REASON)),
            // Another event's fields, wrapped by a mail program.
            None if text.split_whitespace().all(|word| word.contains('='))
                && !has_mark(text, MARKS)
                && !text.starts_with("l=") =>
            {
                summary.skip(line, text, REASON)
            }
            _ => pass_over(line, text, MARKS, REASON, summary)?,
        }
        Ok(())
    }
}

impl TextReader for Reader {
    fn line(&mut self, line: u32, text: &str, summary: &mut CaptureSummary) -> Result<()> {
        let Some((before, name, rest)) = split(text) else { return Self::other_line(line, text, summary) };
        if name == Name::Spi {
            self.first_spi_line.get_or_insert(line);
            summary.skip(line, text, "an SPI event");
            return Ok(());
        }
        let (time, fields) = (self.time(before)?, Fields::of(rest)?);
        let adapter = self.adapter(fields.bus)?;
        match name {
            Name::Message { is_read } => adapter.message(&fields, is_read, line, time),
            Name::Reply => adapter.reply(&fields),
            Name::Result => adapter.result(&fields, line),
            Name::SmbusCall { is_read } => adapter.smbus_call(&fields, is_read, line, time),
            Name::SmbusReply => adapter.smbus_reply(&fields),
            Name::SmbusResult | Name::Spi => adapter.smbus_result(&fields, line),
        }
    }

    fn finish(mut self, part: &Part, options: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Content> {
        self.adapters.retain(|adapter| !adapter.packets.is_empty());
        if let Some(line) = self.first_spi_line.filter(|_| self.adapters.is_empty() || Bus::of(part) == Bus::Spi) {
            let cause = error!(
                "this is a Linux trace of SPI, which does not show where SCE rises; paste the tx bytes, a frame to a line, or capture the wires"
            );
            return Err(cause.on_line(line));
        }
        if self.adapters.is_empty() {
            return Err(summary.nothing_found("i2c_write or smbus_write events"));
        }
        let sources: Vec<_> = self.adapters.iter().map(|it| Source::i2c_bus(&it.name, &it.packets, part)).collect();
        let adapter = self.adapters.swap_remove(sources::choose(&sources, sources::Kind::Bus, options, summary)?);
        let failures: Vec<_> = adapter.failures.iter().filter(|&&(_, address)| address == part.first_byte()).collect();
        if let Some((line, _)) = failures.first() {
            let count = counted(failures.len(), "call");
            summary.assume(format!("{count} to the chip failed (first on line {line}), which was taken as no acknowledge of its address, and no data sent."), None);
        }
        Ok(Content::Packets(Packets { bus: Bus::I2c, list: adapter.packets }))
    }
}

#[cfg(test)]
mod tests;
