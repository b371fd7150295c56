//! The frames are sent one after another, but their DD bits do not number them.

use crate::cause::{Case, Fix, Sent};
use crate::chip::three_wire::{frame_name, frame_of};
use crate::diagnostic::codes::*;
use crate::time::{MILLISECOND, Time};
use crate::units::hex_bytes;

/// Frames of one update follow each other within this time. Two pictures are further apart.
const CLOSE: Time = 8 * MILLISECOND;

/// From a frame's place in the traffic and its last byte to the DD that it should have.
type Numbering = Box<dyn Fn(usize, u8) -> usize>;

pub fn sent_upwards(case: &Case) -> Option<Fix> {
    suspect(case, false)
}

/// As ROHM's datasheets advise. Where every DD is the same, only the replay can tell the order.
pub fn sent_downwards(case: &Case) -> Option<Fix> {
    suspect(case, true)
}

fn suspect(case: &Case, descends: bool) -> Option<Fix> {
    let facts = case.part.three_wire().filter(|facts| facts.has_dd())?;
    let count = facts.frames();
    let is_frame = |sent: &Sent| sent.first() == Some(facts.device_code) && sent.bytes().len() == facts.frame_bytes();
    let last_byte = |sent: &Sent| sent.bytes()[facts.frame_bytes() - 1];
    let first: Vec<_> = case.sent.iter().filter(|sent| is_frame(sent)).take(count + 1).collect();
    let update = first.get(..count)?;
    let numbers: Vec<_> = update.iter().map(|sent| frame_of(last_byte(sent))).collect();
    let in_order = move |at: usize| if descends { count - 1 - at % count } else { at % count };
    let counts_with = |number: &dyn Fn(usize) -> usize| (0..count).all(|at| number(at) == in_order(at));
    let swapped = |number: usize| number >> 1 | (number & 1) << 1;
    let is_short_of_frames = case.has(&[MISSING_FRAME, UNKNOWN_FRAME]);

    let (how, mask, signs, number_of): (_, u8, _, Numbering) =
        if counts_with(&|at| swapped(numbers[at])) && !counts_with(&|at| numbers[at]) {
            // Any order of frames is allowed, so this needs a symptom.
            ("DD's two bits are swapped", 0xc0, 0, Box::new(move |_, byte| swapped(frame_of(byte))))
        } else if is_short_of_frames && counts_with(&|at| usize::from(last_byte(update[at]) & 3)) {
            ("DD is in the two lowest bits of the last byte", 0xc3, 3, Box::new(|_, byte| usize::from(byte & 3)))
        } else {
            let agreeing = (0..count).filter(|&at| numbers[at] == in_order(at)).count();
            let is_one_update = update.windows(2).all(|pair| pair[1].time.saturating_sub(pair[0].end) <= CLOSE);
            // After a frame that is really missing, the next update starts too soon.
            let repeats = first.get(count).is_none_or(|next| frame_of(last_byte(next)) == numbers[0]);
            let is_blank = update[0].bytes()[1..].iter().all(|&byte| byte == 0);
            let is_resent = !is_blank && update.iter().all(|sent| sent.burst == update[0].burst);
            let is_constant = numbers.iter().all(|&number| number == numbers[0]) && !is_resent;
            if !(is_short_of_frames && is_one_update && repeats && (is_constant || agreeing == count - 1)) {
                return None;
            }
            let how = match (is_constant, descends) {
                (false, _) => "one frame has the wrong DD",
                (true, false) => "every frame has the same DD, and we take the first to be DD = 00",
                (true, true) => "every frame has the same DD, and we take the last to be DD = 00",
            };
            (how, 0xc0, 3, Box::new(move |at, _| in_order(at)))
        };

    let mut at = 0;
    let sent = case.changed(&mut |sent| {
        let was = is_frame(sent).then(|| last_byte(sent))?;
        let fixed = was & !mask | (number_of(at, was) as u8).reverse_bits();
        at += 1;
        sent.burst.bytes[facts.frame_bytes() - 1] = fixed;
        (fixed != was).then_some(facts.frame_bytes() - 1)
    })?;
    let names: Vec<_> = numbers.iter().map(|&number| frame_name(number)).collect();
    let message = format!("The DD bits do not number the frames: {how}. The chip reads them as {}.", names.join(", "));
    let advice = format!(
        "DD is a frame's last two bits, and its left digit goes first. So from DD = 00 up, add {} to the last byte.",
        hex_bytes(&[0x00, 0x80, 0x40, 0xc0][..count]).replace(' ', ", ")
    );
    Some(Fix { clears: &[MISSING_FRAME, UNKNOWN_FRAME], signs, ..Fix::new(WRONG_DD, message, advice, sent) })
}
