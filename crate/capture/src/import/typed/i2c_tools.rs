//! `i2ctransfer` and `i2cset` lines, with or without the shell's prompt.

use super::{Budget, c_number};
use crate::import::CaptureSummary;
use crate::import::packets::Packet;
use segscope::script::{is_blank, parse_byte, starts_with_keyword};
use segscope::time::{SECOND, Time};
use segscope::units::{Decimal, quoted};
use segscope::{Result, bail, error};

/// Where the first tool's name starts, if arguments follow it.
fn tool_at(line: &str) -> Option<usize> {
    let lower = line.to_ascii_lowercase();
    let has_arguments = |end: usize| {
        lower[end..]
            .trim_start_matches(is_blank)
            .starts_with(|c: char| c.is_ascii_digit() || matches!(c, '-' | '–' | '$'))
    };
    ["i2ctransfer", "i2cset"]
        .into_iter()
        .filter_map(|tool| lower.find(tool).filter(|at| has_arguments(at + tool.len())))
        .min()
}

fn is_after_hash(line: &str) -> bool {
    line.trim_start_matches(is_blank).starts_with('#')
}

/// A `#` in front is root's prompt if nothing else in the text sends bytes. Otherwise it comments a line out.
fn hash_is_prompt(text: &str) -> bool {
    let starts_with_byte = |line: &str| {
        line.split(|c| is_blank(c) || c == ',')
            .find(|word| !word.is_empty())
            .is_some_and(|word| parse_byte(word).is_some())
    };
    let sends = |line: &str| {
        tool_at(line).is_some() || starts_with_keyword(line) || starts_with_byte(line) || line.contains(['{', '['])
    };
    !text.lines().any(|line| !is_after_hash(line) && sends(line))
}

pub fn is_used(text: &str) -> bool {
    let hash_is_prompt = hash_is_prompt(text);
    let is_prompt = |before: &str| before.contains('@') || before.starts_with(['/', '~']) && !before.starts_with("//");
    let is_remark = |before: &str| !is_prompt(before) && (before.contains("//") || before.contains(['"', '#']));
    text.lines().any(|line| {
        tool_at(line).is_some_and(|at| if is_after_hash(line) { hash_is_prompt } else { !is_remark(&line[..at]) })
    })
}

fn number(word: &str, most: u32, what: &str) -> Result<u32> {
    c_number(word)
        .filter(|&value| value <= most)
        .ok_or_else(|| error!("{} is not {what}: it must be a literal number up to 0x{most:X}", quoted(word)))
}

fn address_byte(word: &str) -> Result<u8> {
    Ok((number(word, 0x7f, "a 7-bit address")? as u8) << 1)
}

fn i2cset(arguments: &[&str]) -> Result<Vec<Vec<u8>>> {
    let mode = arguments
        .last()
        .and_then(|word| word.chars().next())
        .filter(char::is_ascii_alphabetic)
        .map(|mode| mode.to_ascii_lowercase());
    let [address, command, values @ ..] = &arguments[..arguments.len() - usize::from(mode.is_some())] else {
        bail!("i2cset needs a bus, an address and a byte")
    };
    let mut bytes = vec![address_byte(address)?, number(command, 0xff, "a byte")? as u8];
    if mode == Some('s') {
        bytes.push(values.len() as u8);
    }
    for value in values {
        match mode {
            Some('w') => bytes.extend((number(value, 0xffff, "a word")? as u16).to_le_bytes()),
            _ => bytes.push(number(value, 0xff, "a byte")? as u8),
        }
    }
    Ok(vec![bytes])
}

fn i2ctransfer(arguments: &[&str], budget: &mut Budget) -> Result<Vec<Vec<u8>>> {
    let (mut transfers, mut words, mut address) = (Vec::new(), arguments.iter(), None);
    while let Some(word) = words.next() {
        let lower = word.to_ascii_lowercase();
        let Some(description) = lower.strip_prefix(['w', 'r']) else {
            bail!("{} is not a message such as w2@0x3e: are there more bytes than it states?", quoted(word))
        };
        let (length, at) = description.split_once('@').map_or((description, None), |(length, at)| (length, Some(at)));
        address = at.map(address_byte).transpose()?.or(address);
        let (length, is_read) = (number(length, 0xffff, "a length")? as usize, lower.starts_with('r'));
        budget.spend(length)?;
        let mut bytes =
            vec![address.ok_or_else(|| error!("{} has no address, as in w2@0x3e", quoted(word)))? | u8::from(is_read)];
        while bytes.len() <= length && !is_read {
            let Some(value) = words.next() else {
                bail!("{} states {length} bytes, and {} follow", quoted(word), bytes.len() - 1)
            };
            // A suffix fills the rest of the message: = repeats, + counts up and - counts down.
            let step = [('=', 0), ('+', 1), ('-', 0xff)]
                .into_iter()
                .find(|(suffix, _)| value.ends_with(*suffix))
                .map(|(_, step)| step);
            let first = number(&value[..value.len() - usize::from(step.is_some())], 0xff, "a byte")? as u8;
            bytes.extend(
                std::iter::successors(Some(first), |byte| Some(byte.wrapping_add(step?)))
                    .take(length + 1 - bytes.len()),
            );
        }
        transfers.push(bytes);
    }
    Ok(transfers)
}

fn command(text: &str, budget: &mut Budget) -> Result<Vec<Vec<u8>>> {
    let mut words = text.split(is_blank).filter(|word| !word.is_empty()).peekable();
    let tool = words.next().unwrap_or("");
    while let Some(flag) = words.next_if(|word| word.starts_with(['-', '–'])) {
        if flag.ends_with('m') {
            bail!("i2cset -m reads the chip first, and this chip cannot be read");
        }
    }
    let arguments: Vec<_> = words.skip(1).collect();
    if tool.eq_ignore_ascii_case("i2cset") { i2cset(&arguments) } else { i2ctransfer(&arguments, budget) }
}

fn sleep(text: &str) -> Option<Time> {
    Time::try_from(Decimal::parse(text.rsplit_once("sleep ")?.1.trim())?.times(SECOND)?).ok()
}

pub fn read(text: &str, summary: &mut CaptureSummary) -> Result<Vec<Packet>> {
    let (mut packets, mut budget, mut pause) = (Vec::new(), Budget::default(), 0 as Time);
    let (hash_is_prompt, mut lines) = (hash_is_prompt(text), (1..).zip(text.lines()));
    while let Some((number, first)) = lines.next() {
        let mut line = first.trim_end().to_owned();
        while let Some((_, next)) = line.ends_with('\\').then(|| lines.next()).flatten() {
            line.pop();
            line.extend([" ", next.trim_end()]);
        }
        if is_after_hash(&line) && !hash_is_prompt {
            if tool_at(&line).is_some() {
                summary.skip(number, &line, "commented out");
            }
            continue;
        }
        if line.split(';').any(|command| matches!(command.split_whitespace().next(), Some("do" | "then"))) {
            return Err(error!("loops and conditions are not run; write the commands out").on_line(number));
        }
        let start = tool_at(&line).filter(|&at| !line[..at].contains("sleep ")).unwrap_or(0);
        let commands = line[start..].trim_start_matches('#').split(" #").next().unwrap_or("");
        for text in commands.split([';', '&']).filter(|text| !text.trim_matches(is_blank).is_empty()) {
            if let Some(at) = tool_at(text) {
                let transfers = command(text[at..].split('#').next().unwrap_or(""), &mut budget)
                    .map_err(|cause| cause.on_line(number))?;
                packets.extend(
                    transfers
                        .into_iter()
                        .map(|bytes| Packet { pause: std::mem::take(&mut pause), ..Packet::on_line(number, bytes) }),
                );
            } else if let Some(time) = sleep(text) {
                pause = pause.saturating_add(time);
            } else {
                summary.skip(number, text, "not an i2ctransfer or i2cset command");
            }
        }
    }
    Ok(packets)
}
