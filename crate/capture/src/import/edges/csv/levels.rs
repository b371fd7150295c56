//! Turns the cells of rows into samples.

use crate::import::signals::{Edges, MAX_CHANNELS, Sample};
use crate::import::summary::CaptureSummary;
use crate::import::table::Row;
use segscope::Result;
use segscope::units::{Decimal, quoted};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Low,
    High,
    /// Saleae's X: the channel was not being recorded.
    Unknown,
}

pub fn level(cell: &str) -> Option<Level> {
    match cell {
        "0" => Some(Level::Low),
        "1" => Some(Level::High),
        _ => match cell.to_ascii_lowercase().as_str() {
            "false" | "0.0" | "0,0" | "0.00" | "0,00" => Some(Level::Low),
            "true" | "1.0" | "1,0" | "1.00" | "1,00" => Some(Level::High),
            "x" => Some(Level::Unknown),
            _ => None,
        },
    }
}

pub fn parse_packed(cell: &str, radix: u32) -> Option<Sample> {
    let digits = cell.to_ascii_lowercase().replace(' ', "");
    Sample::from_str_radix(digits.strip_prefix(if radix == 2 { "0b" } else { "0x" }).unwrap_or(&digits), radix).ok()
}

enum Source {
    Columns(Vec<usize>),
    /// One column holds every channel, in this base.
    Packed(usize, u32),
}

pub struct Levels {
    source: Source,
    /// Named columns that held neither a level nor a number in the first row.
    pub spoiled: Vec<usize>,
    edges: Edges,
    sample: Sample,
    /// The channels that have had a level, those that are X now, and those that were X between two levels.
    known: Sample,
    lost: Sample,
    interrupted: Sample,
    ever_high: Sample,
}

impl Levels {
    fn new(source: Source, names: Vec<String>, spoiled: Vec<usize>) -> Result<Self> {
        Ok(Self {
            source,
            spoiled,
            edges: Edges::new(names)?,
            sample: 0,
            known: 0,
            lost: 0,
            interrupted: 0,
            ever_high: 0,
        })
    }

    pub fn packed(column: usize, radix: u32) -> Result<Self> {
        Self::new(
            Source::Packed(column, radix),
            (0..MAX_CHANNELS).map(|bit| format!("Channel {bit}")).collect(),
            Vec::new(),
        )
    }

    /// The first row shows which of the columns hold levels. `None` if none does.
    pub fn of_columns(columns: &[(usize, String)], first: &Row, summary: &mut CaptureSummary) -> Result<Option<Self>> {
        let (channels, mut others): (Vec<_>, Vec<_>) =
            columns.iter().cloned().partition(|(at, _)| level(first.cell(*at)).is_some());
        if channels.is_empty() {
            return Ok(None);
        }
        others.retain(|(_, name)| !name.is_empty());
        if !others.is_empty() {
            let names = others.iter().map(|(_, name)| quoted(name)).collect::<Vec<_>>().join(", ");
            summary.notes.push(format!("Columns with no 0 or 1 in the first row were left out: {names}."));
        }
        let spoiled = others.iter().map(|(at, _)| *at).filter(|&at| Decimal::parse(first.cell(at)).is_none()).collect();
        let (places, names) = channels.into_iter().unzip();
        Self::new(Source::Columns(places), names, spoiled).map(Some)
    }

    /// The channels that are high, and those that are X.
    pub fn read(&self, row: &Row) -> Option<(Sample, Sample)> {
        match &self.source {
            Source::Columns(places) => places.iter().rev().try_fold((0, 0), |(high, unknown), &at| {
                let level = level(row.cell(at))?;
                Some((
                    high << 1 | Sample::from(level == Level::High),
                    unknown << 1 | Sample::from(level == Level::Unknown),
                ))
            }),
            Source::Packed(at, radix) => Some((parse_packed(row.cell(*at), *radix)?, 0)),
        }
    }

    /// An X makes no edge: a channel has its first known level from the start, and keeps its last.
    pub fn push(&mut self, time: i128, (high, unknown): (Sample, Sample)) -> Result<()> {
        let first_highs = high & !self.known;
        if first_highs != 0 && !self.edges.is_empty() {
            self.edges.invert_so_far(first_highs);
        }
        self.interrupted |= self.lost & !unknown;
        (self.known, self.ever_high) = (self.known | !unknown, self.ever_high | high);
        (self.lost, self.sample) = (self.known & unknown, self.sample & unknown | high);
        self.edges.push(time, self.sample)
    }

    pub fn into_edges(mut self, summary: &mut CaptureSummary) -> Edges {
        if self.interrupted != 0 {
            let message = "The capture has a gap, marked X. Each channel was taken to hold its level through it.";
            summary.assume(message, None);
        }
        if matches!(self.source, Source::Packed(..)) {
            self.edges.channels.truncate((MAX_CHANNELS - self.ever_high.leading_zeros() as usize).max(1));
        }
        self.edges
    }
}
