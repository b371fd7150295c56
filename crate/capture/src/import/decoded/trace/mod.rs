//! The Linux kernel's I²C and SMBus trace events, from tracefs, trace-cmd, perf or dmesg.

mod adapter;
mod event;

use super::track::Clock;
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
use event::Event;
use segscope::script::is_blank;
use segscope::time::SECOND;
use segscope::units::counted;
use segscope::{Result, bail, error};

const REASON: &str = "not an I²C or SMBus event";
/// What only these events have.
const MARKS: &[&str] = &[" a=0", " f=0", " l=1 [", " #0 a=", " ret=-"];
const NAMES: &str = "i2c_write: i2c_read: i2c_reply: i2c_result: smbus_write: smbus_read: smbus_reply: smbus_result: \
                     spi_transfer_start: spi_transfer_stop:";

/// What is before the event's name, the name, and what is after it.
fn split(line: &str) -> Option<(&str, &str, &str)> {
    let lower = line.to_ascii_lowercase();
    let found = NAMES.split(' ').filter_map(|name| Some((lower.find(name)?, name)));
    let (at, name) = found.min().filter(|_| !is_comment(line))?;
    Some((&line[..at], name, &line[at + name.len()..]))
}

pub fn is_event(line: &str) -> bool {
    split(line).is_some_and(|(before, name, rest)| {
        let bus = first_word(rest).0.to_ascii_lowercase();
        let number = bus.strip_prefix(if name.starts_with("spi") { "spi" } else { "i2c-" });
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
    let is_number = |word: &str| word.len() == 3 && is_digits(word);
    line.split(is_blank).filter_map(|word| word.strip_prefix('[')?.strip_suffix(']')).any(is_number)
}

#[derive(Default)]
pub struct Trace {
    adapters: Buses<Adapter>,
    clock: Clock,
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
        if name.starts_with("spi") {
            self.first_spi_line.get_or_insert(line);
            summary.skip(line, text, "an SPI event");
            return Ok(());
        }
        let event = Event::new(name, rest, line, self.time(before)?)?;
        let index = self.adapters.index_of(event.bus)?;
        self.adapters.0[index].1.take(&event)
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
