//! Puts an SPI analyser's bytes back together as transfers: by chip select, or else by pauses and frame lengths.

use super::event::{Event, Kind};
use crate::import::packets::{Packet, frame_lengths, is_code};
use crate::import::reader::Context;
use segscope::Result;
use segscope::chip::three_wire::frame_of;
use segscope::part::{KEY_READ_BYTES, ThreeWire};
use segscope::time::Time;

/// A pause of this many times the usual gap ends a transfer.
const PAUSE: u64 = 4;
const UNMARKED: &str = "The file does not mark its transfers";

type Runs<'a> = Vec<&'a [Event]>;

fn values(run: &[Event]) -> Vec<u8> {
    run.iter().map(|event| event.value).collect()
}

/// `given` is the longest gap within a transfer, if the user says.
fn split_at_pauses(bytes: &[Event], given: Option<Time>) -> Runs<'_> {
    let gap = |last: &Event, next: &Event| next.position.abs_diff(last.position);
    let mut gaps: Vec<_> = bytes.windows(2).map(|pair| gap(&pair[0], &pair[1])).filter(|&gap| gap > 0).collect();
    gaps.sort_unstable();
    let limit = given.or(gaps.get(gaps.len() / 2).map(|median| median.saturating_mul(PAUSE))).unwrap_or(Time::MAX);
    bytes.chunk_by(|last, next| gap(last, next) <= limit).collect()
}

/// Whether the payloads' DD bits go through the frames in turn, in either bit order.
fn counts_through_frames(run: &[Event], facts: &ThreeWire) -> bool {
    let payload = facts.frame_bytes() - 1;
    [|byte| byte, u8::reverse_bits].into_iter().any(|read: fn(u8) -> u8| {
        let frames: Vec<_> = run.chunks(payload).map(|bytes| frame_of(read(bytes[payload - 1].value))).collect();
        let cycle = (1..frames.len()).find(|&at| frames[..at].contains(&frames[at])).unwrap_or(frames.len());
        cycle == facts.frames()
            || cycle >= 2 && frames.iter().zip(&frames[cycle..]).all(|(first, again)| first == again)
    })
}

fn cut_at_codes<'a>(mut run: &'a [Event], facts: &ThreeWire, context: &Context) -> Option<Runs<'a>> {
    let lengths = frame_lengths(context.part, facts, &values(run))?;
    lengths.into_iter().map(|length| run.split_off(..length)).collect()
}

/// The run as whole transfers, if it is a number of them.
fn cut<'a>(run: &'a [Event], facts: &ThreeWire, context: &Context) -> Option<Runs<'a>> {
    let payload = facts.frame_bytes() - 1;
    let are_payloads = || match context.options.address {
        Some(address) => address == "omitted",
        None if !facts.has_dd() => !is_code(context.part, run[0].value),
        None => run.len() == payload && !is_code(context.part, run[0].value) || counts_through_frames(run, facts),
    };
    let with_codes = cut_at_codes(run, facts, context).filter(|_| context.options.address != Some("omitted"));
    with_codes.or_else(|| (run.len().is_multiple_of(payload) && are_payloads()).then(|| run.chunks(payload).collect()))
}

fn unframed<'a>(bytes: &'a [Event], gap: Option<Time>, facts: &ThreeWire, context: &mut Context) -> Result<Runs<'a>> {
    let runs = split_at_pauses(bytes, gap);
    let payload = facts.frame_bytes() - 1;
    let mut transfers = Vec::new();
    let mut doubt = None;
    let mut were_joined = false;
    for (index, &run) in runs.iter().enumerate() {
        let is_lone_code = |run: &[Event]| run.len() == 1 && is_code(context.part, run[0].value);
        let is_key_data = run.len() == KEY_READ_BYTES - 1 && index > 0 && is_lone_code(runs[index - 1]);
        let pieces = cut(run, facts, context);
        doubt = doubt.or((pieces.is_none() && !is_lone_code(run) && !is_key_data && gap.is_none()).then_some(run));
        were_joined |= pieces.as_ref().is_some_and(|pieces| pieces.len() > 1 && pieces[0].len() == payload);
        transfers.extend(pieces.unwrap_or(vec![run]));
    }
    if were_joined {
        context
            .summary
            .assume(format!("{UNMARKED}, so they were cut every {payload} bytes, a payload's length."), None);
    }
    let Some(odd) = doubt else { return Ok(transfers) };
    if runs.len() == 1 && odd.len() >= 2 * payload && context.options.address != Some("included") {
        bail_on!(
            odd[0].line,
            "the file does not mark its transfers, and its {} bytes are not whole frames of the {}, with codes or without. \
             Check the part, and export with the chip select (in sigrok-cli, -A spi=mosi-transfer) or as raw data",
            odd.len(),
            context.part.name
        );
    }
    let whole_frames = cut_at_codes(bytes, facts, context);
    let how = match whole_frames {
        Some(_) => "they were cut at each device code, though the bytes pause within a frame",
        None if runs.len() == 1 => "its bytes were taken as one",
        None => "they were split where the bytes pause, and not all are whole frames",
    };
    let message = format!("{UNMARKED}, so {how} (line {}). The option transferGap splits them by time.", odd[0].line);
    context.summary.assume(message, None);
    Ok(whole_frames.unwrap_or(transfers))
}

pub fn packets(events: &[Event], gap: Option<Time>, context: &mut Context) -> Result<Vec<Packet>> {
    let runs = match context.part.three_wire() {
        _ if events.iter().any(|event| event.kind != Kind::Data) => {
            events.split(|event| event.kind != Kind::Data).filter(|run| !run.is_empty()).collect()
        }
        Some(facts) => unframed(events, gap, facts, context)?,
        None => split_at_pauses(events, gap),
    };
    Ok(runs.into_iter().map(|run| run[0].packet(values(run), &events[0])).collect())
}

#[cfg(test)]
mod tests {
    use crate::import::testing::*;

    /// Four frames, with DD in the last byte's top bits.
    fn frames(code: u8, payload: usize) -> Vec<Vec<u8>> {
        [0x00, 0x80, 0x40, 0xc0].map(|last| [vec![code, 0x0a], vec![0; payload - 2], vec![last]].concat()).into()
    }

    fn timed(bytes: &[u8], pause_before: &[usize]) -> String {
        let at = |index| 10 * index + 900 * pause_before.iter().filter(|&&before| before <= index).count();
        let rows = bytes.iter().enumerate().map(|(index, byte)| format!("0.{:06},0,0x{byte:02X},0xFF\n", at(index)));
        format!("Time [s],Packet ID,MOSI,MISO\n{}", rows.collect::<String>())
    }

    #[test]
    fn payloads_back_to_back_are_cut_apart_in_either_bit_order() {
        for (part, frames) in [(THREE_WIRE, frames(0x41, 9)), ("BU91520KV-M", frames(0x42, 12))] {
            for spell in [|byte| byte, u8::reverse_bits] {
                let bytes = frames.iter().flat_map(|frame| &frame[1..]);
                let loaded = read(part, bytes.map(|&byte| format!("spi-1: {:02X}\n", spell(byte))).collect::<String>());
                assert_eq!(loaded.transfers(), shown(&frames));
                assert!(loaded.assumed().contains("were cut every"));
            }
        }
    }

    #[test]
    fn a_run_that_is_no_whole_frames_is_refused() {
        for count in [35, 36] {
            assert_refused(THREE_WIRE, "spi-1: 00\n".repeat(count), "are not whole frames");
        }
    }

    #[test]
    fn a_split_by_time_is_told_only_where_it_matters() {
        let frames = frames(0x41, 9);
        let bytes = frames.concat();
        let clean = read(THREE_WIRE, timed(&bytes, &[10, 20, 30]));
        assert_eq!((clean.transfers(), clean.assumed()), (shown(&frames), String::new()));
        let stalled = read(THREE_WIRE, timed(&bytes, &[4, 10, 20, 30]));
        assert_eq!(stalled.transfers(), shown(&frames));
        assert!(stalled.assumed().contains("pause within a frame"));
        assert!(read(THREE_WIRE, timed(&bytes[..39], &[10, 20, 30])).assumed().contains("not all are whole frames"));
    }
}
