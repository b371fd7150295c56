//! A byte with C = 0 comes too soon, so the commands after it go into RAM as display data.

use super::commands::{digits, split};
use crate::cause::{Case, Fix, Sent};
use crate::diagnostic::codes::*;
use crate::diagnostic::looks_like_a_command;
use crate::part::{CONTINUATION, Reg, TwoWire};
use crate::units::{hex, hex_bytes};

/// How many of the first data bytes read as the rest of a set-up: different commands, up to an ADSET or the end.
fn swallowed(facts: &TwoWire, sent: &Sent) -> Option<usize> {
    let (commands, data) = split(sent.bytes());
    for (index, &byte) in data.iter().enumerate().filter(|_| sent.was_taken) {
        let command = facts.command(byte);
        let mut earlier = commands.iter().chain(&data[..index]);
        let is_repeat = earlier.any(|&other| facts.is_same_command(other, byte) && other & command.reset_bit == 0);
        if !command.documented || command.has_spare_bit_set(byte) || is_repeat {
            return None;
        }
        if index + 1 == data.len() || facts.sets_address(byte) && byte & CONTINUATION == 0 {
            return Some(index + 1);
        }
    }
    None
}

pub fn after_a_cleared_bit(case: &Case) -> Option<Fix> {
    let facts = case.part.two_wire()?;
    let sets_address = |bytes: &[u8]| bytes.iter().any(|&byte| facts.sets_address(byte));
    let turns_on =
        |byte: &u8| facts.command(*byte).slices.iter().any(|it| it.reg == Reg::Display && it.read(*byte) != 0);
    // What the bytes alone give away. Without it, only a display that the fix turns on is proof.
    let is_plain = |sent: &Sent, count: usize| {
        let (commands, data) = split(sent.bytes());
        let overfills = 2 * (data.len() - count) == usize::from(case.part.addresses());
        let settings = count - usize::from(sets_address(&data[..count]));
        !sets_address(commands) && (settings > 1 && digits(case, 0, data) == 0 || overfills)
    };
    let is_likely = |sent: &Sent, count: usize| {
        is_plain(sent, count) || case.has(&[DISPLAY_OFF]) && split(sent.bytes()).1[..count].iter().any(turns_on)
    };
    let (first, count) =
        case.writes().find_map(|sent| Some((sent, swallowed(facts, sent).filter(|&it| is_likely(sent, it))?)))?;
    let sent = case.changed(&mut |sent| {
        let (place, count) = (split(sent.bytes()).0.len(), swallowed(facts, sent).filter(|&it| is_likely(sent, it))?);
        sent.burst.bytes[place..place + count].iter_mut().for_each(|byte| *byte |= CONTINUATION);
        Some(place)
    })?;
    let (commands, data) = split(first.bytes());
    let last = *commands.last()?;
    let message = format!(
        "{} was sent as {}, not {}. Its top bit, C = 0, says that display data follows, so the commands after it ({}) went into RAM and did not run.",
        facts.command(last).name,
        hex(last),
        hex(last | CONTINUATION),
        hex_bytes(&data[..count])
    );
    let advice = "Set the top bit, C, of every command that another command follows.";
    Some(Fix { signs: 2 * i32::from(is_plain(first, count)), ..Fix::new(COMMAND_IN_DATA, message, advice, sent) })
}

/// The commands are right, but come after ADSET.
pub fn after_the_address(case: &Case) -> Option<Fix> {
    case.part.two_wire()?;
    let found = case.findings.first(COMMAND_IN_DATA)?;
    let sent = case.changed(&mut |sent| {
        let (commands, data) = split(sent.bytes());
        let (place, count) = (commands.len(), data.iter().take_while(|&&byte| looks_like_a_command(byte)).count());
        (sent.was_taken && count > 0 && 2 * data.len() != usize::from(case.part.addresses())).then(|| {
            sent.burst.bytes[place..=place + count].rotate_left(1);
            place + 1
        })
    })?;
    Some(Fix {
        clears: &[COMMAND_IN_DATA],
        ..Fix::new(COMMAND_IN_DATA, found.message.clone(), found.fix.clone(), sent)
    })
}
