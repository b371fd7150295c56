//! Finds where I²C transfers end from the pauses between bytes, when every row has the same packet ID.

use super::event::{Event, Kind, may_be_ours};
use crate::import::reader::Context;
use segscope::time::{MICROSECOND, MILLISECOND, Time};
use segscope::units::{duration, hex};
use segscope::{Error, Result, error};
use std::collections::BTreeMap;

/// In hundredths of a byte's time. A shorter gap has no room for STOP, START and an address.
const SHORTEST_BREAK: Time = 205;
/// A controller that is busy elsewhere can stall this long within a transfer.
const LONGEST_STALL: Time = 450;
/// Bytes further apart than this may each be a transfer, on a faster bus.
const LONGEST_BYTE: Time = 150 * MICROSECOND;

struct Gap {
    length: Time,
    line: u32,
}

fn scaled(byte_time: Time, hundredths: Time) -> Time {
    byte_time.saturating_mul(hundredths) / 100
}

fn unclear(gap: &Gap, address: u8, doubt: &str) -> Error {
    error!(
        "the packet IDs do not tell the transfers apart, and this byte for 0x{} comes {} after the last, {doubt}. \
         Export the data table or the raw data, or give transferGap: the seconds from one byte to the next above which a transfer ends",
        hex(address),
        duration(gap.length)
    )
    .on_line(gap.line)
}

fn shortest(gaps: &[Gap]) -> Option<&Gap> {
    gaps.iter().filter(|gap| gap.length > 0).min_by_key(|gap| gap.length)
}

/// The longest gap within a transfer to one address. `bus_byte` is the slowest byte time measured at any address.
fn longest_within(address: u8, gaps: &[Gap], bus_byte: Option<Time>, is_ours: bool) -> Result<Time> {
    let Some(byte) = shortest(gaps) else { return Err(unclear(&gaps[0], address, "so the times do not either")) };
    if byte.length > LONGEST_BYTE {
        let surely_apart = if is_ours { MILLISECOND } else { 400 * MICROSECOND };
        return match bus_byte.filter(|&time| byte.length > scaled(time, LONGEST_STALL).max(surely_apart)) {
            Some(time) => Ok(time),
            None => Err(unclear(byte, address, "which may be a slow bus or a transfer for each byte")),
        };
    }
    let within = scaled(byte.length, SHORTEST_BREAK);
    let stall = scaled(byte.length, LONGEST_STALL);
    let doubtful: Vec<_> = gaps.iter().filter(|gap| gap.length > within && gap.length <= stall).collect();
    let plain_breaks = gaps.iter().filter(|gap| gap.length > stall).count();
    match doubtful.len() {
        0 => Ok(within),
        2 if plain_breaks <= 1 => Ok(within),
        count @ 3.. if 4 * count >= plain_breaks => Ok(within),
        _ => Err(unclear(doubtful[0], address, "which may be a stall or a new transfer")),
    }
}

/// Turns each repeated address into the start of a transfer, or drops it.
pub fn settle_repeated_addresses(events: &mut Vec<Event>, context: &mut Context) -> Result<()> {
    let mut gaps = BTreeMap::<u8, Vec<Gap>>::new();
    for pair in events.windows(2).filter(|pair| pair[1].kind == Kind::RepeatedAddress) {
        let gap = Gap { length: pair[1].position.abs_diff(pair[0].position), line: pair[1].line };
        gaps.entry(pair[1].value).or_default().push(gap);
    }
    let mut limits = [context.options.gap().unwrap_or(0); 256];
    if context.options.gap().is_none() && !gaps.is_empty() {
        let byte_times = gaps.values().filter_map(|gaps| Some(shortest(gaps)?.length));
        let bus_byte = byte_times.filter(|&time| time <= LONGEST_BYTE).max();
        for (&address, gaps) in &gaps {
            limits[usize::from(address)] = longest_within(address, gaps, bus_byte, may_be_ours(context.part, address))?;
        }
        let message = "The packet IDs do not tell the transfers apart, so they were split where the bytes pause. \
                       The option transferGap sets how long a pause that takes.";
        context.summary.assume(message, None);
    }
    let mut direction = Kind::WriteAddress;
    let mut last = 0;
    events.retain_mut(|event| {
        let gap = event.position.abs_diff(std::mem::replace(&mut last, event.position));
        if event.kind == Kind::RepeatedAddress && gap > limits[usize::from(event.value)] {
            event.kind = direction;
        }
        if event.kind.is_address() {
            direction = event.kind;
        }
        event.kind != Kind::RepeatedAddress
    });
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::import::CaptureOptions;
    use crate::import::testing::*;

    /// Each row is its time in microseconds and its address. The data counts up from 1.
    fn export(rows: &[(u32, u8)]) -> String {
        let rows = (1..).zip(rows).map(|(data, (at, to))| format!("0.{at:06},0,0x{to:02X},0x{data:02X},Write,ACK\n"));
        format!("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n{}", rows.collect::<String>())
    }

    fn to_chip(times: &[u32]) -> String {
        export(&times.iter().map(|&at| (at, 0x3e)).collect::<Vec<_>>())
    }

    #[test]
    fn each_address_has_its_own_byte_time() {
        let loaded = read(TWO_WIRE, export(&[(0, 0x48), (23, 0x48), (900, 0x3e), (1500, 0x3e), (1590, 0x3e)]));
        assert_eq!(loaded.transfers(), "90 01 02 ; 7C 03 ; 7C 04 05");
        assert!(loaded.assumed().contains("split where the bytes pause"));
    }

    #[test]
    fn a_gap_with_no_room_for_an_address_is_a_stall() {
        assert_eq!(read(TWO_WIRE, to_chip(&[0, 90, 270, 360])).transfers(), "7C 01 02 03 04");
    }

    #[test]
    fn transfers_back_to_back_are_read_if_they_recur() {
        let file = to_chip(&[0, 90, 290, 490, 580, 780]);
        assert_eq!(read(TWO_WIRE, file).transfers(), "7C 01 02 ; 7C 03 ; 7C 04 05 ; 7C 06");
    }

    #[test]
    fn unclear_gaps_are_refused_until_the_option_settles_them() {
        let stalled = to_chip(&[0, 90, 340, 430, 5000]);
        let slow = to_chip(&[0, 400, 800]);
        assert_refused(TWO_WIRE, &stalled, "line 4: ");
        assert_refused(TWO_WIRE, &slow, "transferGap");
        for (file, transfers) in [(stalled, "7C 01 02 03 04 ; 7C 05"), (slow, "7C 01 ; 7C 02 ; 7C 03")] {
            let options = CaptureOptions { transfer_gap: Some(300e-6), ..CaptureOptions::default() };
            assert_eq!(try_read(TWO_WIRE, file, options).unwrap().transfers(), transfers);
        }
    }
}
