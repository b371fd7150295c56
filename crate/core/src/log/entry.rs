//! A transfer as users see it.

use super::{DataRun, Deed, Outcome, Record, Reply};
use crate::chip::Executed;
use crate::chip::key_scan::{names, numbers};
use crate::chip::three_wire::frame_name;
use crate::part::Part;
use crate::time::to_seconds;
use crate::units::counted;
use serde::Serialize;

/// The result of a 43 read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[deny(missing_docs)]
pub struct KeyRead {
    /// The numbers n of the bits KDn that are set.
    pub keys: Vec<u8>,
    /// PA: whether the chip was in power saving when the key was pressed.
    pub power_saving: bool,
    /// False if SDO was not asking for a read.
    pub valid: bool,
}

impl From<Reply> for KeyRead {
    fn from(reply: Reply) -> Self {
        Self { keys: numbers(reply.report.keys), power_saving: reply.report.power_saving, valid: reply.valid }
    }
}

/// One transfer, and what the chip made of it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Transfer"))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[deny(missing_docs)]
pub struct LogEntry {
    /// Counts from 0 at the start of the run.
    pub index: u32,
    /// When it began, in seconds.
    pub time: f64,
    /// When it ended, in seconds.
    pub end_time: f64,
    /// As `write` takes them.
    #[serde(serialize_with = "in_one_piece")]
    #[cfg_attr(feature = "typescript", ts(type = "Array<number>"))]
    pub bytes: Vec<u8>,
    /// How many bits were clocked, acknowledge slots aside.
    pub bits: u32,
    /// Whether the chip took it.
    pub outcome: Outcome,
    /// Its commands or its frame, in a few words.
    pub summary: String,
    /// The line of the script or text file that sent it.
    pub line: Option<u32>,
    /// The key data, if it was a read.
    pub read: Option<KeyRead>,
}

/// Crossing into JavaScript once for each byte would be most of the cost of a log.
fn in_one_piece<S: serde::Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(bytes)
}

impl Record {
    pub fn entry(&self, part: &Part, index: u32) -> LogEntry {
        LogEntry {
            index,
            time: to_seconds(self.transfer.start),
            end_time: to_seconds(self.transfer.end),
            bytes: self.transfer.bytes.clone(),
            bits: self.transfer.bits,
            outcome: self.deed.outcome(),
            summary: self.summary(part),
            line: self.line,
            read: self.reply.map(KeyRead::from),
        }
    }

    pub fn summary(&self, part: &Part) -> String {
        match (&self.deed, self.transfer.first_byte()) {
            (Deed::Commands(commands, data), _) => self.two_wire_summary(part, commands, *data),
            (Deed::Frame { frame, .. }, _) => match part.three_wire() {
                Some(facts) if self.transfer.bits - 8 < facts.payload_bits => {
                    format!("short frame of {} bits", self.transfer.bits - 8)
                }
                Some(facts) if !facts.has_dd() => "frame".into(),
                _ => format!("frame DD = {}", frame_name((*frame).into())),
            },
            (Deed::Read, _) => match self.reply.filter(|reply| reply.valid) {
                Some(reply) => {
                    let (mode, source) = (
                        if reply.report.power_saving { ", PA" } else { "" },
                        if reply.recorded { " (recorded)" } else { "" },
                    );
                    part.in_own_terms(format!("key read: {}{mode}{source}", names(&numbers(reply.report.keys))))
                }
                None => "key read: no valid data".into(),
            },
            (Deed::Dropped, _)
                if part.three_wire().is_some_and(|facts| self.transfer.bits - 8 == facts.payload_bits) =>
            {
                "dropped: the part has no frame with this DD".into()
            }
            (Deed::Dropped, _) => format!("dropped: {} payload bits", self.transfer.bits - 8),
            (_, None) => "ignored: no whole address or device code".into(),
            (_, Some(byte)) if part.answers_to(byte) => "ignored: the chip has no power".into(),
            (_, Some(byte)) => format!("ignored: {}", (part.traits().describe_first_byte)(byte)),
        }
    }

    fn two_wire_summary(&self, part: &Part, commands: &[Executed], data: Option<DataRun>) -> String {
        const MAX_NAMED: usize = 12;
        let name = |(executed, &byte): (&Executed, &u8)| {
            if executed.is_reset { "reset" } else { part.command(byte).map_or("", |command| command.name) }.to_string()
        };
        let mut parts: Vec<_> = commands.iter().zip(&self.transfer.bytes[1..]).take(MAX_NAMED).map(name).collect();
        parts.extend((commands.len() > MAX_NAMED).then(|| "…".into()));
        parts.extend(data.map(|data| {
            format!("{} from {}", counted(data.nibbles.div_ceil(2) as usize, "data byte"), part.cell_name(data.address))
        }));
        parts.extend(self.was_unpowered.then(|| "then the chip lost power".into()));
        if parts.is_empty() { "address only".into() } else { parts.join(", ") }
    }
}
