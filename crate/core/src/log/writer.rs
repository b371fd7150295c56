//! Which byte last wrote a bit of RAM.

use super::{Deed, Log, Record};
use crate::part::{Bit, Layout, Part, Pixel};
use crate::time::Time;
use serde::Serialize;

/// The byte that last wrote a RAM bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[deny(missing_docs)]
pub struct Source {
    /// The index of its transfer in the log.
    pub transfer: u32,
    /// Its index in that transfer. The address byte or device code is 0.
    pub byte: u32,
    /// The line of the script or text file that sent it.
    pub line: Option<u32>,
}

/// The last byte of a 2-wire transfer that had reached the address by `time`.
fn data_byte_for(part: &Part, record: &Record, address: u8, time: Time) -> Option<u32> {
    let (data, count) = (record.deed.data()?, u32::from(part.addresses()));
    let bytes_begun = record.transfer.byte_times.partition_point(|&start| start <= time) as u32;
    let nibbles = data.nibbles.min(2 * bytes_begun.checked_sub(data.first_byte)?);
    let first_visit = (u32::from(address) + count - u32::from(data.address)) % count;
    let last_visit = first_visit + nibbles.checked_sub(first_visit + 1)? / count * count;
    Some(data.first_byte + last_visit / 2)
}

impl Log {
    /// `duty` is the code of DT at `time`.
    pub fn writer(&self, part: &Part, layout: Option<&Layout>, duty: u8, pixel: Pixel, time: Time) -> Option<Source> {
        let place = layout.and_then(|layout| layout.place(duty, Bit::Data(pixel)));
        let byte_of = |record: &Record| match record.deed {
            Deed::Frame { frame, .. } => {
                let (_, position) = place.filter(|place| place.0 == frame.into() && record.transfer.end <= time)?;
                let unsent = part.three_wire()?.payload_bits + 8 - record.transfer.bits;
                Some(1 + (position as u32).checked_sub(unsent)? / 8)
            }
            _ => data_byte_for(part, record, pixel.seg, time),
        };
        let mut earlier = self.range(0..self.ended_by(time) + 1).rev();
        earlier.find_map(|(transfer, record)| Some(Source { transfer, byte: byte_of(record)?, line: record.line }))
    }
}
