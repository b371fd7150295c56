//! The transfers of a run, kept as bytes and explained on demand.

mod decode;
mod deed;
mod entry;
mod writer;

pub use decode::{DecodedByte, DecodedField, decode};
pub use deed::{DataRun, Deed, Outcome};
pub use entry::{KeyRead, LogEntry};
pub use writer::Source;

use crate::bus::{Controller, Transfer};
use crate::chip::Effect;
use crate::chip::key_scan::Report;
use crate::part::FRAMES;
use crate::time::Time;
use std::collections::VecDeque;
use std::ops::Range;

pub const MAX_TRANSFERS: usize = 50_000;
const MAX_BYTES: usize = 1_000_000;

#[derive(Clone, Copy, Debug)]
pub struct Reply {
    pub report: Report,
    pub valid: bool,
    /// Taken from a capture's SDO channel, not from the emulated chip.
    pub recorded: bool,
}

#[derive(Clone, Debug)]
pub struct Record {
    pub transfer: Transfer,
    pub deed: Deed,
    /// Whether the chip had no power for some of it.
    pub was_unpowered: bool,
    pub line: Option<u32>,
    pub controller: Controller,
    pub reply: Option<Reply>,
}

#[derive(Clone, Default)]
pub struct Log {
    records: VecDeque<Record>,
    dropped: u32,
    bytes: usize,
    /// Of the transfer that is on the bus.
    open: (Deed, bool),
    /// By DD, the index of the transfer whose frame the chip holds.
    latched: [Option<u32>; FRAMES],
    /// It outlives its record.
    pub last_reply: Option<Reply>,
}

impl Log {
    #[inline]
    pub fn note(&mut self, effect: Effect) {
        self.open.0.add(effect);
        match effect {
            Effect::Unpowered => self.open.1 = true,
            Effect::Latched { frame, duty } => self.note_latched(frame, duty),
            _ => {}
        }
    }

    /// The chip reads the frames that it holds again under the new DT, so their pixels are other ones now.
    fn note_latched(&mut self, frame: u8, duty: u8) {
        self.latched[usize::from(frame)] = Some(self.indexes().end);
        for index in self.latched.into_iter().flatten() {
            let record = index.checked_sub(self.dropped).and_then(|at| self.records.get_mut(at as usize));
            if let Some(Record { deed: Deed::Frame { duty: read_under, .. }, .. }) = record {
                *read_under = duty;
            }
        }
    }

    pub fn note_power_lost(&mut self, is_in_transfer: bool) {
        self.latched = [None; FRAMES];
        self.open.1 = is_in_transfer;
    }

    /// The record of the transfer that has just ended. It is not in the log until it is pushed.
    pub fn close(&mut self, transfer: Transfer, line: Option<u32>, controller: Controller, effect: Effect) -> Record {
        let (deed, was_unpowered) = std::mem::take(&mut self.open);
        let reply = if let Effect::Read(report) = effect {
            let valid = transfer.recorded_request.unwrap_or(report.is_some());
            Some(Reply {
                report: Report::from_bits(transfer.reply),
                valid,
                recorded: transfer.recorded_request.is_some(),
            })
        } else {
            None
        };
        Record { transfer, deed, was_unpowered, line, controller, reply }
    }

    /// For a transfer that is left open for good.
    pub fn forget_open(&mut self) {
        self.open = Default::default();
    }

    pub fn push(&mut self, mut record: Record) {
        record.transfer.byte_times.shrink_to_fit();
        self.last_reply = record.reply.or(self.last_reply);
        self.bytes += record.transfer.bytes.len();
        while self.records.len() >= MAX_TRANSFERS || self.bytes > MAX_BYTES {
            let Some(oldest) = self.records.pop_front() else { break };
            self.bytes -= oldest.transfer.bytes.len();
            self.dropped += 1;
        }
        self.records.push_back(record);
    }

    /// The indexes of the transfers that are kept. They count from the start of the run.
    pub fn indexes(&self) -> Range<u32> {
        self.dropped..self.dropped + self.records.len() as u32
    }

    pub fn get(&self, index: u32) -> Option<&Record> {
        self.records.get(index.checked_sub(self.dropped)? as usize)
    }

    /// How many transfers had ended by `time`.
    pub fn ended_by(&self, time: Time) -> u32 {
        self.dropped + self.records.partition_point(|record| record.transfer.end <= time) as u32
    }

    /// The kept transfers among `indexes`, oldest first.
    pub fn range(&self, indexes: Range<u32>) -> impl DoubleEndedIterator<Item = (u32, &Record)> {
        let kept = self.indexes();
        (indexes.start.max(kept.start)..indexes.end.min(kept.end)).filter_map(|index| Some((index, self.get(index)?)))
    }

    pub fn all(&self) -> impl DoubleEndedIterator<Item = (u32, &Record)> {
        self.range(self.indexes())
    }
}
