//! ADSET has C = 1, so the display data after it runs as commands.
//!
//! Working firmware also sends ADSET with C = 1, in the middle of its set-up. So the bytes after it must look more
//! like a picture than like commands that someone chose.

use super::commands::{digits, split};
use crate::cause::{Case, Fix, Sent};
use crate::diagnostic::codes::*;
use crate::part::{CONTINUATION, Reg, TwoWire};
use crate::units::{hex, hex_bytes};

/// The points at which a transfer's bytes count as a picture.
const ENOUGH: usize = 2;
const TRANSFERS_READ: usize = 24;

/// The place of the first ADSET that has C = 1 and a byte after it.
fn open_address(facts: &TwoWire, sent: &Sent) -> Option<usize> {
    let commands = split(sent.bytes()).0;
    let earlier = commands.split_last().filter(|_| sent.was_taken)?.1;
    Some(1 + earlier.iter().position(|&byte| facts.sets_address(byte))?)
}

/// The signs that the bytes after the ADSET at `place` were not meant as commands.
fn points(case: &Case, facts: &TwoWire, sent: &Sent, place: usize) -> usize {
    let (commands, data) = split(sent.bytes());
    let (address, after) = (sent.bytes()[place] & !CONTINUATION, &commands[place..]);
    let sets = |reg: Reg| after.iter().filter(|&&byte| facts.command(byte).writes(reg)).count();
    // FC 60 before a cleared RAM is a real header, and also "01" in one font.
    let clears = data.len() > 2 && data.iter().all(|&byte| byte == 0) && place > 1;
    let mut points = if clears { 0 } else { digits(case, address, &sent.bytes()[place + 1..]).min(ENOUGH) };
    points += usize::from(place == 1 && data.is_empty());
    for (index, &byte) in after.iter().enumerate() {
        let command = facts.command(byte);
        let is_repeat = after[..index].iter().any(|&earlier| facts.is_same_command(earlier, byte));
        let is_half_of_evr = command.writes(Reg::Evr) && command.slices[0].read(byte) != 0 && sets(Reg::Evr) == 1;
        points += match facts.sets_address(byte) {
            true if byte == address => 0,
            // A header with a dummy ADSET can end in the real one.
            true if index > 0 && byte & CONTINUATION == 0 && !data.is_empty() => 1,
            true => ENOUGH,
            false if is_repeat && !command.writes(Reg::Clock) => ENOUGH,
            false if byte & command.reset_bit != 0 && byte | CONTINUATION != facts.reset_byte() => ENOUGH,
            false => usize::from(!command.documented || command.has_spare_bit_set(byte) || is_half_of_evr),
        };
    }
    // From one transfer to the next, a set-up may change its values, but it keeps its kinds of command.
    let kinds = |bytes: &[u8]| split(bytes).0.iter().map(|&byte| facts.command(byte).pattern).collect::<Vec<_>>();
    let mut variants = Vec::new();
    for other in case.writes().take(TRANSFERS_READ).map(Sent::bytes) {
        let is_like = other.len() == sent.bytes().len() && other[..=place] == sent.bytes()[..=place];
        if is_like && other.len() > place + 2 && !variants.contains(&kinds(other)) {
            variants.push(kinds(other));
        }
    }
    points + variants.len().saturating_sub(1).min(ENOUGH)
}

fn suspect(case: &Case, changes_like_transfers: bool) -> Option<Fix> {
    let facts = case.part.two_wire()?;
    // Code that was written for a character LCD puts 80 before every command, and works.
    let is_prefixed = |sent: &Sent| open_address(facts, sent) == Some(1);
    if case.writes().all(is_prefixed) && case.writes().any(|sent| sent.bytes()[2..] == [facts.reset_byte()]) {
        return None;
    }
    let shows = |sent: &Sent, place: usize| points(case, facts, sent, place) >= ENOUGH;
    let open = case.writes().filter_map(|sent| Some((sent, open_address(facts, sent)?)));
    let (first, place) = open.take(TRANSFERS_READ).find(|&(sent, place)| shows(sent, place))?;
    let sent = case.changed(&mut |sent| {
        let is_like = |own: usize| own == place && sent.bytes()[..own] == first.bytes()[..own];
        let own =
            open_address(facts, sent).filter(|&own| changes_like_transfers && is_like(own) || shows(sent, own))?;
        sent.burst.bytes[own] &= !CONTINUATION;
        Some(own)
    })?;
    let blamed = sent.iter().zip(case.sent).find(|(fixed, _)| fixed.blamed_byte.is_some())?;
    let (bytes, place) = (blamed.1.bytes(), blamed.0.blamed_byte? as usize);
    let (wrong, right, run) = (hex(bytes[place]), hex(bytes[place] & !CONTINUATION), &split(bytes).0[place..]);
    let message = format!(
        "ADSET was sent as {wrong}, not {right}. Its top bit, C = 1, says that another command follows, so the chip ran the display data {}{} as commands.",
        hex_bytes(&run[..run.len().min(6)]),
        if run.len() > 6 { " …" } else { "" }
    );
    let advice = format!("Send {right}: the last command before display data must have C = 0.");
    Some(Fix { signs: 4, ..Fix::new(DATA_AS_COMMANDS, message, advice, sent) })
}

/// One line of a program usually sends many transfers, and not each of them looks wrong.
pub fn in_every_like_transfer(case: &Case) -> Option<Fix> {
    suspect(case, true).map(|fix| Fix { signs: fix.signs + 1, ..fix })
}

pub fn only_where_it_shows(case: &Case) -> Option<Fix> {
    suspect(case, false)
}
