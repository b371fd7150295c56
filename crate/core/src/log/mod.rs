//! The transfers of a run, kept as bytes and explained on demand.

mod decode;
mod entry;

pub use decode::{DecodedByte, DecodedField, decode};
pub use entry::{KeyRead, LogEntry};

use crate::bus::{Controller, Transfer};
use crate::chip::key_scan::Report;
use crate::part::{Reg, Registers};
use crate::time::Time;
use serde::Serialize;
use std::collections::VecDeque;
use std::ops::Range;

pub const MAX_TRANSFERS: usize = 50_000;
const MAX_BYTES: usize = 1_000_000;

/// What the chip made of a transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    Write,
    Read,
    /// For this chip, but of the wrong length.
    Dropped,
    /// Not for this chip, or sent while it had no power.
    Ignored,
}

/// The little state that a transfer's meaning depends on, packed so that it can travel with the bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Context(pub u32);

impl Context {
    const REGS: [Reg; 3] = [Reg::Address, Reg::AddressHigh, Reg::Duty];

    /// Takes the registers before a 2-wire transfer, or after a 3-wire one.
    pub fn new(registers: &Registers, outcome: Outcome) -> Self {
        let [address, high, duty] = Self::REGS.map(|reg| registers[reg]);
        Self(u32::from_le_bytes([address, high, duty, outcome as u8]))
    }

    pub fn registers(self) -> Registers {
        let mut registers = Registers::default();
        Self::REGS.into_iter().zip(self.0.to_le_bytes()).for_each(|(reg, code)| registers[reg] = code);
        registers
    }

    pub fn outcome(self) -> Outcome {
        [Outcome::Write, Outcome::Read, Outcome::Dropped, Outcome::Ignored][(self.0 >> 24) as usize % 4]
    }
}

/// Where a 2-wire transfer's display data went.
#[derive(Clone, Copy, Debug, Default)]
pub struct DataRun {
    pub first_byte: u32,
    pub address: u8,
    pub nibbles: u32,
}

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
    pub context: Context,
    pub line: Option<u32>,
    pub controller: Controller,
    pub data: Option<DataRun>,
    pub reply: Option<Reply>,
}

#[derive(Clone, Default)]
pub struct Log {
    records: VecDeque<Record>,
    dropped: u32,
    bytes: usize,
    /// It outlives its record.
    pub last_reply: Option<Reply>,
}

impl Log {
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
