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

fn parse_packed(cell: &str, radix: u32) -> Option<Sample> {
    let digits = cell.to_ascii_lowercase().replace(' ', "");
    Sample::from_str_radix(digits.strip_prefix(if radix == 2 { "0b" } else { "0x" }).unwrap_or(&digits), radix).ok()
}

#[derive(Default)]
pub struct Levels {
    /// Those that may be channels, with their names.
    columns: Vec<(usize, String)>,
    /// One that holds every channel as a number, and its base.
    packed: Option<(usize, u32)>,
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
    pub fn new(columns: Vec<(usize, String)>, packed: Option<(usize, u32)>) -> Self {
        Self { columns, packed, ..Self::default() }
    }

    pub fn has_channels(&self) -> bool {
        !self.edges.channels.is_empty()
    }

    /// The first row with any levels shows which of the columns hold them.
    pub fn find_channels(&mut self, first: &Row, summary: &mut CaptureSummary) -> Result<()> {
        let is_level = |(at, _): &(usize, String)| level(first.cell(*at)).is_some();
        if self.packed.is_some() {
            self.edges = Edges::new((0..MAX_CHANNELS).map(|bit| format!("Channel {bit}")).collect())?;
        } else if self.columns.iter().any(is_level) {
            let others: Vec<_> = self.columns.iter().filter(|it| !is_level(it) && !it.1.is_empty()).collect();
            if !others.is_empty() {
                let names = others.iter().map(|(_, name)| quoted(name)).collect::<Vec<_>>().join(", ");
                summary.notes.push(format!("Columns with no 0 or 1 in the first row were left out: {names}."));
            }
            self.spoiled =
                others.iter().map(|it| it.0).filter(|&at| Decimal::parse(first.cell(at)).is_none()).collect();
            self.columns.retain(is_level);
            self.edges = Edges::new(self.columns.iter().map(|(_, name)| name.clone()).collect())?;
        }
        Ok(())
    }

    /// The channels that are high, and those that are X.
    pub fn read(&self, row: &Row) -> Option<(Sample, Sample)> {
        if let Some((at, radix)) = self.packed {
            return Some((parse_packed(row.cell(at), radix)?, 0));
        }
        self.columns.iter().rev().try_fold((0, 0), |(high, unknown), (at, _)| {
            let level = level(row.cell(*at))?;
            Some((high << 1 | Sample::from(level == Level::High), unknown << 1 | Sample::from(level == Level::Unknown)))
        })
    }

    /// Whether a row has too much of a sample to be a note.
    pub fn are_in(&self, row: &Row) -> bool {
        (self.packed.is_some() || self.columns.len() > 1) && self.read(row).is_some()
    }

    /// An X makes no edge: a channel has its first known level from the start, and keeps its last.
    pub fn push(&mut self, time: i128, (high, unknown): (Sample, Sample)) -> Result<()> {
        let first_highs = high & !self.known;
        if first_highs != 0 && !self.edges.is_empty() {
            self.edges.invert_so_far(first_highs);
        }
        self.interrupted |= self.lost & !unknown;
        self.known |= !unknown;
        self.ever_high |= high;
        self.lost = self.known & unknown;
        self.sample = self.sample & unknown | high;
        self.edges.push(time, self.sample)
    }

    pub fn into_edges(mut self, summary: &mut CaptureSummary) -> Edges {
        if self.interrupted != 0 {
            let message = "The capture has a gap, marked X. Each channel was taken to hold its level through it.";
            summary.assume(message, None);
        }
        if self.packed.is_some() {
            self.edges.channels.truncate((MAX_CHANNELS - self.ever_high.leading_zeros() as usize).max(1));
        }
        self.edges
    }
}
