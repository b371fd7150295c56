//! What an analyser's own decoder wrote: rows of addresses and bytes, from one analyser or several.

mod assemble;
mod formats;
mod logic;
mod sigrok;
mod value;

pub use formats::{format_of_line, format_of_rows, reader};

use super::packets::{Bus, Packets, is_code};
use super::sources::{self, Source};
use super::{CaptureOptions, CaptureSummary, Content};
use assemble::{i2c_packets, spi_packets};
use segscope::part::Part;
use segscope::time::{DAY, END_OF_TIME, Time};
use segscope::{Result, bail};

const MAX_ANALYZERS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    /// A transfer ends or begins.
    Boundary,
    WriteAddress,
    ReadAddress,
    /// An address that each row repeats, so it may or may not start a transfer.
    RepeatedAddress,
    Data,
    /// The byte before was not acknowledged.
    Refusal,
}

#[derive(Clone, Copy)]
struct Event {
    /// In picoseconds from the first row, or in samples.
    position: i64,
    line: u32,
    kind: Kind,
    value: u8,
    /// A lone digit, which is a character if the file turns out to be in ASCII.
    is_digit: bool,
}

/// One analyser's rows.
struct Track {
    name: String,
    bus: Bus,
    events: Vec<Event>,
}

impl Track {
    fn as_source(&self, part: &Part) -> Source<'_> {
        let is_ours = |event: &&Event| match self.bus {
            Bus::I2c => {
                event.kind == Kind::WriteAddress && [part.first_byte(), part.first_byte() >> 1].contains(&event.value)
            }
            _ => event.kind == Kind::Data && is_code(part, event.value),
        };
        let fits = (self.bus == Bus::I2c) == part.two_wire().is_some();
        Source { name: &self.name, fits, hits: self.events.iter().filter(is_ours).count() }
    }
}

#[derive(Default)]
struct Tracks {
    list: Vec<Track>,
    origin: Option<i128>,
}

impl Tracks {
    fn named(&mut self, name: &str, bus: Bus) -> Result<&mut Vec<Event>> {
        let index = self
            .list
            .iter()
            .position(|track| track.bus == bus && track.name.eq_ignore_ascii_case(name))
            .unwrap_or(self.list.len());
        if index == MAX_ANALYZERS {
            bail!("the file has more than {MAX_ANALYZERS} analysers");
        }
        if index == self.list.len() {
            self.list.push(Track { name: name.into(), bus, events: Vec::new() });
        }
        Ok(&mut self.list[index].events)
    }

    fn position(&mut self, time: i128) -> Result<i64> {
        match i64::try_from(time - *self.origin.get_or_insert(time)) {
            Ok(position) if position.unsigned_abs() <= END_OF_TIME / 4 => Ok(position),
            _ => bail!("this row is more than {} days from the first", END_OF_TIME / 4 / DAY),
        }
    }

    /// `address_bits` is the format's own, if it has one. `time_of` turns a distance in positions into time.
    fn finish(
        mut self,
        context: &mut Context,
        address_bits: Option<u32>,
        time_of: &dyn Fn(u64) -> Option<Time>,
    ) -> Result<Content> {
        let Context { part, options, summary } = context;
        self.list
            .retain(|track| track.events.iter().any(|event| !matches!(event.kind, Kind::Boundary | Kind::Refusal)));
        if self.list.is_empty() {
            return Err(summary.nothing_found("I²C or SPI bytes"));
        }
        let sources: Vec<_> = self.list.iter().map(|track| track.as_source(part)).collect();
        let mut track = self.list.swap_remove(sources::choose(&sources, sources::Kind::Analyzer, options, summary)?);
        track.events.sort_by_key(|event| event.position);
        let list = if track.bus == Bus::I2c {
            i2c_packets(&track.events, context, address_bits, time_of)
        } else {
            spi_packets(&track.events, time_of)
        };
        Ok(Content::Packets(Packets { bus: track.bus, list }))
    }
}

struct Context<'a> {
    part: &'a Part,
    options: &'a CaptureOptions,
    summary: &'a mut CaptureSummary,
}
