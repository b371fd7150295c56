//! The bits are right, but SCE does not rise after the device code and fall after the payload.

use crate::cause::{Case, Fix};
use crate::diagnostic::codes::*;
use crate::part::{KEY_READ_BYTES, ThreeWire};
use crate::time::Time;
use crate::units::{counted, hex};

/// A rise of SCL, with the levels of SDI and SCE.
#[derive(Clone, Copy)]
struct Bit {
    time: Time,
    data: bool,
    enable: bool,
}

fn byte_of(bits: &[Bit]) -> u8 {
    bits.iter().rev().fold(0, |byte, bit| byte << 1 | u8::from(bit.data))
}

/// Cuts the bits into transfers by their codes alone. A controller may give a stray clock or two between them.
fn cut<'a>(case: &Case, facts: &ThreeWire, mut bits: &'a [Bit]) -> Option<Vec<&'a [Bit]>> {
    const MAX_STRAY: usize = 2;
    let mut transfers = Vec::new();
    while bits.len() >= 8 + MAX_STRAY {
        let start = (0..=MAX_STRAY).find(|&start| case.part.answers_to(byte_of(&bits[start..start + 8])))?;
        let is_write = byte_of(&bits[start..start + 8]) == facts.device_code;
        let length = 8 * if is_write { facts.frame_bytes() } else { KEY_READ_BYTES };
        let Some(transfer) = bits.get(start..start + length) else { break };
        // With SCE right, it is another code that only looks like ours one clock later.
        if start > 0 && fault(&bits[..length]).is_none() {
            return None;
        }
        transfers.push(transfer);
        bits = &bits[start + length..];
    }
    Some(transfers)
}

/// What SCE did in one transfer, if that was wrong.
fn fault(bits: &[Bit]) -> Option<(&'static Code, String)> {
    let (code, payload) = bits.split_at(8);
    let high = |bits: &[Bit]| bits.iter().filter(|bit| bit.enable).count();
    let missing = payload.len() - high(payload);
    let words = match (high(code), high(payload)) {
        (0, _) if missing == 0 => return None,
        (8, 0) => "SCE is inverted: it is high for the device code and low for the payload".into(),
        (_, 0) => "The whole frame came with SCE low, as under an active-low chip select".into(),
        (8, _) => "SCE rises too early: the device code came with SCE already high".into(),
        (0, _) if payload[0].enable => {
            let words = format!("SCE falls too early, {} before the end of the frame", counted(missing, "bit"));
            return Some((FRAME_LENGTH, words));
        }
        (0, _) => format!("SCE rises too late, {} after the device code", counted(missing, "bit")),
        (early, _) => format!("SCE rises too early, {} before the end of the device code", counted(early, "bit")),
    };
    Some((WRONG_DEVICE_CODE, words))
}

pub fn suspect(case: &Case) -> Option<Fix> {
    let facts = case.part.three_wire()?;
    if case.was_addressed && !case.has(&[WRONG_DEVICE_CODE, FRAME_LENGTH, SHORT_FRAME]) {
        return None;
    }
    let (mut bits, mut was_high) = (Vec::new(), true);
    for (time, [clock, data, enable]) in case.samples() {
        bits.extend((clock && !was_high).then_some(Bit { time, data, enable }));
        was_high = clock;
    }
    let transfers = cut(case, facts, &bits)?;
    // Where SCE rises twice in one of them, short frames were taken for a whole one.
    let rises = |bits: &[Bit]| bits.windows(2).filter(|pair| pair[1].enable && !pair[0].enable).count();
    if transfers.iter().any(|bits| rises(bits) > 1) {
        return None;
    }
    let (code, words) = transfers.iter().find_map(|bits| fault(bits))?;
    let as_sent = |bits: &&[Bit]| {
        let burst = bits.chunks(8).map(byte_of).collect::<Vec<_>>().into();
        let mut sent = case.found_at(bits[0].time, bits[bits.len() - 1].time, burst);
        sent.blamed_byte = fault(bits).and(sent.blamed_byte);
        sent
    };
    let advice = format!(
        "Send {} while SCE is low. When its last bit has gone out, raise SCE and send the payload. Lower SCE after the payload's last bit.",
        hex(facts.device_code)
    );
    let fix = Fix::new(
        code,
        format!("{words}, so the chip does not take the frame."),
        advice,
        transfers.iter().map(as_sent).collect(),
    );
    Some(Fix { clears: &[WRONG_DEVICE_CODE, FRAME_LENGTH], signs: 8, is_of_edges: true, ..fix })
}
