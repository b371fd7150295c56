//! The Linux kernel's I²C and SMBus trace events, from tracefs, trace-cmd, perf or dmesg.

mod adapter;
mod event;

use super::track::Tracks;
use crate::import::notes::{is_comment, pass_over};
use crate::import::numbers::is_digits;
use crate::import::packets::{Bus, Packets};
use crate::import::reader::{Content, Context, Reader};
use crate::import::sources::Buses;
use crate::import::stamps::kernel_time;
use crate::import::summary::CaptureSummary;
use crate::import::table::Row;
use crate::import::words::{first_word, has_mark};
use adapter::Adapter;
use event::Fields;
use segscope::script::is_blank;
use segscope::time::SECOND;
use segscope::units::counted;
use segscope::{Result, bail, error};

const REASON: &str = "not an I²C or SMBus event";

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

/// For a line with a trace's time stamp, whether a whole event or function follows it.
fn is_other_event(line: &str) -> Option<bool> {
    let mut words = line.split(is_blank).filter(|word| !word.is_empty());
    let is_dmesg = words.find(|word| kernel_time(word).is_some())?.ends_with(']');
    let name = words.next().unwrap_or("");
    Some(is_dmesg || name.ends_with(':') || words.next().is_some_and(|caller| caller.starts_with("<-")))
}

/// Whether the line has a task's processor, as in `lcd-812 [001]`, and so was an event.
fn is_cut_prefix(line: &str) -> bool {
    let is_processor = |word: &str| {
        word.len() == 5 && word.strip_prefix('[').and_then(|it| it.strip_suffix(']')).is_some_and(is_digits)
    };
    line.split(is_blank).any(is_processor)
}

#[derive(Default)]
pub struct Trace {
    adapters: Buses<Adapter>,
    /// Only its clock is used, which keeps the times in range.
    clock: Tracks,
    last_time: i64,
    first_spi_line: Option<u32>,
}

impl Trace {
    fn time(&mut self, before: &str) -> Result<Option<u64>> {
        let Some(time) = before.split(is_blank).rev().find_map(kernel_time) else { return Ok(None) };
        let time = self.clock.position(time)?;
        // Processors' clocks differ a little.
        if time < self.last_time - (SECOND / 10_000) as i64 {
            bail!("time runs backwards here, as when two traces are joined; load one at a time");
        }
        self.last_time = self.last_time.max(time);
        Ok(Some(self.last_time.unsigned_abs()))
    }

    fn other_line(row @ &Row { line, text, .. }: &Row, summary: &mut CaptureSummary) -> Result<()> {
        if has_mark(text, &["[lost ", "events dropped]"]) && has_mark(text, &["events"]) {
            bail!("the kernel lost events here; raise buffer_size_kb, or trace fewer events, and record again");
        }
        let event = is_other_event(text);
        let is_whole = event == Some(true) && !has_mark(text, &[" a=0", " #0 a=", " i2c-0 n=", " i2c-1 n="]);
        // Another event's fields, wrapped by a mail program.
        let is_wrapped = text.split_whitespace().all(|word| word.contains('=')) && !text.starts_with("l=");
        match () {
            () if text.starts_with('#') && !has_mark(text, MARKS) => {}
            () if is_whole || event.is_none() && is_wrapped && !has_mark(text, MARKS) => {
                summary.skip(line, text, REASON)
            }
            () => pass_over(row, event.is_some() || is_cut_prefix(text) || has_mark(text, MARKS), REASON, summary)?,
        }
        Ok(())
    }
}

impl Reader for Trace {
    fn row(&mut self, row @ &Row { line, text, .. }: &Row, summary: &mut CaptureSummary) -> Result<()> {
        let Some((before, name, rest)) = split(text) else { return Self::other_line(row, summary) };
        if name == Name::Spi {
            self.first_spi_line.get_or_insert(line);
            summary.skip(line, text, "an SPI event");
            return Ok(());
        }
        let (time, fields) = (self.time(before)?, Fields::of(rest)?);
        let index = self.adapters.index_of(fields.bus)?;
        let (_, adapter) = &mut self.adapters.0[index];
        match name {
            Name::Message { is_read } => adapter.message(&fields, is_read, line, time),
            Name::Reply => adapter.reply(&fields),
            Name::Result => adapter.result(&fields, line),
            Name::SmbusCall { is_read } => adapter.smbus_call(&fields, is_read, line, time),
            Name::SmbusReply => adapter.smbus_reply(&fields),
            Name::SmbusResult | Name::Spi => adapter.smbus_result(&fields, line),
        }
    }

    fn finish(mut self: Box<Self>, context: &mut Context) -> Result<Content> {
        let part = context.part;
        self.adapters.0.retain(|(_, adapter)| !adapter.packets.is_empty());
        if let Some(line) = self.first_spi_line.filter(|_| self.adapters.0.is_empty() || Bus::of(part) == Bus::Spi) {
            let cause = error!(
                "this is a Linux trace of SPI, which does not show where SCE rises; paste the tx bytes, a frame to a line, or capture the wires"
            );
            return Err(cause.on_line(line));
        }
        if self.adapters.0.is_empty() {
            return Err(context.summary.nothing_found("i2c_write or smbus_write events"));
        }
        let adapter = self.adapters.take_chips(|adapter| &adapter.packets, context)?;
        let failures: Vec<_> = adapter.failures.iter().filter(|&&(_, address)| address == part.first_byte()).collect();
        if let Some((line, _)) = failures.first() {
            let count = counted(failures.len(), "call");
            context.summary.assume(format!("{count} to the chip failed (first on line {line}), which was taken as no acknowledge of its address, and no data sent."), None);
        }
        Ok(Content::Decoded(Packets { bus: Bus::I2c, list: adapter.packets }))
    }
}

#[cfg(test)]
mod tests;
