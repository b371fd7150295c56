//! Each analyser's rows as events, and the choice of the one to read.

use super::address::Width;
use super::event::{Event, Kind, may_be_ours};
use super::order::Order;
use super::{i2c, spi, value};
use crate::import::notes::unreadable;
use crate::import::packets::{Bus, Packets, is_code};
use crate::import::reader::{Content, Context};
use crate::import::sources::{self, Source};
use crate::import::summary::CaptureSummary;
use crate::import::table::Row;
use segscope::time::{DAY, END_OF_TIME};
use segscope::units::quoted;
use segscope::{Error, Result, bail};

const MAX_ANALYZERS: usize = 64;
pub const NO_HEADER: &str = "The export has no header, so its columns were taken as";
pub const UNREADABLE_ROW: &str = "not an I²C or SPI row with a readable value";

/// Counts picoseconds from the first row.
#[derive(Default)]
pub struct Clock(Option<i128>);

impl Clock {
    pub fn position(&mut self, time: i128) -> Result<i64> {
        match i64::try_from(time - *self.0.get_or_insert(time)) {
            Ok(position) if position.unsigned_abs() <= END_OF_TIME / 4 => Ok(position),
            _ => bail!("this row is more than {} days from the first", END_OF_TIME / 4 / DAY),
        }
    }
}

/// One analyser's rows.
pub struct Track {
    name: String,
    bus: Bus,
    pub events: Vec<Event>,
    /// From SPI rows that each hold a whole transfer. The rows of single bytes may repeat them.
    pub transfers: Vec<Event>,
}

impl Track {
    fn as_source(&self, context: &Context) -> Source<'_> {
        let is_ours = |event: &&Event| match self.bus {
            Bus::I2c => event.kind == Kind::WriteAddress && may_be_ours(context.part, event.value),
            _ => event.kind == Kind::Data && is_code(context.part, event.value),
        };
        let fits = self.bus == Bus::of(context.part);
        Source { name: &self.name, fits, hits: self.events.iter().filter(is_ours).count() }
    }

    fn only_line(&self) -> Option<u32> {
        self.events.first().map(|first| first.line).filter(|&line| self.events.iter().all(|event| event.line == line))
    }
}

/// The rows under one name that could not be read. They do no harm if they are another analyser's.
struct Unread {
    name: String,
    first: Error,
    rows: usize,
}

/// Whether one slip of the keys turns one name into the other.
fn is_one_slip_apart(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(|name| name.to_lowercase().chars().collect::<Vec<_>>());
    let start = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
    let end = one[start..].iter().rev().zip(other[start..].iter().rev()).take_while(|(a, b)| a == b).count();
    one.len().max(other.len()) - start - end <= 1
}

fn find_or_add<T>(list: &mut Vec<T>, is_it: impl Fn(&T) -> bool, new: impl Fn() -> T) -> Result<&mut T> {
    match list.iter().position(is_it) {
        Some(index) => Ok(&mut list[index]),
        None if list.len() < MAX_ANALYZERS => Ok(list.push_mut(new())),
        None => bail!("the file has more than {MAX_ANALYZERS} analysers"),
    }
}

#[derive(Default)]
pub struct Tracks {
    /// Whether positions are picoseconds.
    pub is_timed: bool,
    pub clock: Clock,
    pub list: Vec<Track>,
    unread: Vec<Unread>,
}

impl Tracks {
    pub fn has(&self, name: &str) -> bool {
        self.list.iter().any(|track| track.name.eq_ignore_ascii_case(name))
    }

    pub fn named(&mut self, name: &str, bus: Bus) -> Result<&mut Track> {
        let new = || Track { name: name.into(), bus, events: Vec::new(), transfers: Vec::new() };
        find_or_add(&mut self.list, |track| track.bus == bus && track.name.eq_ignore_ascii_case(name), new)
    }

    /// For a row that cannot be read. The file is refused if its analyser turns out to be the chosen one.
    pub fn set_aside(&mut self, name: &str, &Row { line, text, .. }: &Row, summary: &mut CaptureSummary) -> Result<()> {
        summary.skip(line, text, UNREADABLE_ROW);
        let new = || Unread { name: name.into(), first: unreadable(line, text, UNREADABLE_ROW), rows: 0 };
        find_or_add(&mut self.unread, |unread| unread.name.eq_ignore_ascii_case(name), new)?.rows += 1;
        Ok(())
    }

    /// A lone row under a name much like the chosen analyser's is one of its own, with the name damaged.
    fn refuse_lost_rows(&self, chosen: &Track) -> Result<()> {
        let is_like = |name: &str| name.is_empty() || is_one_slip_apart(name, &chosen.name);
        for unread in &self.unread {
            let is_stray = unread.rows == 1 && is_like(&unread.name) && !self.has(&unread.name);
            if is_stray || unread.name.eq_ignore_ascii_case(&chosen.name) {
                return Err(unread.first.clone());
            }
        }
        let mut others = self.list.iter().filter(|other| other.bus == chosen.bus && chosen.only_line().is_none());
        let Some((line, stray)) = others.find_map(|it| Some((it.only_line()?, quoted(&it.name)))) else {
            return Ok(());
        };
        let name = quoted(&chosen.name);
        bail_on!(line, "this is the only row of {stray}, and may belong to {name}; correct it, or delete it")
    }

    /// For a format that has one I²C bus, and no times.
    pub fn finish_i2c(events: Vec<Event>, context: &mut Context, width: Width) -> Result<Content> {
        let mut tracks = Self::default();
        tracks.named("I2C", Bus::I2c)?.events = events;
        tracks.finish(context, width, Order::AsWritten)
    }

    pub fn finish(mut self, context: &mut Context, width: Width, order: Order) -> Result<Content> {
        self.list.retain(|track| track.events.iter().any(|event| event.kind.is_byte()));
        if self.list.is_empty() {
            return Err(context.summary.nothing_found("I²C or SPI bytes"));
        }
        let sources: Vec<_> = self.list.iter().map(|track| track.as_source(context)).collect();
        let chosen = sources::choose(&sources, ["analyser", "analysers"], context)?;
        let mut track = self.list.swap_remove(chosen);
        self.refuse_lost_rows(&track)?;
        value::settle_spelling(&mut track.events)?;
        order.sort(&mut track.events)?;
        let mut list = match track.bus {
            Bus::I2c => i2c::packets(track.events, width, context)?,
            _ => spi::packets(&track.events, context.options.gap().filter(|_| self.is_timed), context)?,
        };
        list.iter_mut().filter(|_| !self.is_timed).for_each(|packet| packet.time = None);
        Ok(Content::Decoded(Packets { bus: track.bus, list }))
    }
}
