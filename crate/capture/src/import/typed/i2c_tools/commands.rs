//! What each tool's arguments put on the bus.

use crate::import::numbers::c_number;
use crate::import::packets::packet_error_code;
use crate::import::typed::budget::Budget;
use segscope::units::quoted;
use segscope::{Result, bail, error};

const MAX_BLOCK_BYTES: usize = 32;

fn number(word: &str, most: u32, what: &str) -> Result<u32> {
    c_number(word)
        .filter(|&value| value <= most)
        .ok_or_else(|| error!("{} is not {what}: it must be a literal number up to 0x{most:X}", quoted(word)))
}

fn byte(word: &str) -> Result<u8> {
    Ok(number(word, 0xff, "a byte")? as u8)
}

fn address_byte(word: &str) -> Result<u8> {
    Ok((number(word, 0x7f, "a 7-bit address")? as u8) << 1)
}

/// The arguments before the mode, its letter, and whether it asks for a PEC byte.
fn split_mode<'a, 'b>(arguments: &'a [&'b str]) -> Result<(&'a [&'b str], Option<u8>, bool)> {
    let Some((word, before)) = arguments.split_last().filter(|(word, _)| word.starts_with(char::is_alphabetic)) else {
        return Ok((arguments, None, false));
    };
    match *word.to_ascii_lowercase().as_bytes() {
        [mode @ (b'b' | b'w' | b'c' | b's' | b'i')] => Ok((before, Some(mode), false)),
        [mode @ (b'b' | b'w' | b'c' | b's'), b'p'] => Ok((before, Some(mode), true)),
        _ => bail!(
            "{} is neither a number nor a mode (b, w, c or s, each with p or without, or i); put # before a note",
            quoted(word)
        ),
    }
}

fn with_pec(mut bytes: Vec<u8>, has_pec: bool) -> Vec<u8> {
    bytes.extend(has_pec.then(|| packet_error_code(&bytes)));
    bytes
}

fn i2cset(arguments: &[&str], reads_back: bool) -> Result<Vec<Vec<u8>>> {
    let ([address, command, values @ ..], mode, has_pec) = split_mode(arguments)? else {
        bail!("i2cset needs a bus, an address and a byte")
    };
    let address = address_byte(address)?;
    let command = byte(command)?;
    match (mode, values.len()) {
        (None, 0 | 1) | (Some(b'c'), 0) | (Some(b'b' | b'w'), 1) | (Some(b's' | b'i'), 1..=MAX_BLOCK_BYTES) => {}
        (None, count) => {
            bail!("i2cset rejects {count} values with no mode, and sends nothing; add the mode i to send them all")
        }
        (Some(mode), count) => {
            bail!(
                "i2cset rejects {count} values in mode {}, and sends nothing; mode i takes 1 to {MAX_BLOCK_BYTES}",
                char::from(mode)
            )
        }
    }
    let mut bytes = vec![address, command];
    bytes.extend((mode == Some(b's')).then_some(values.len() as u8));
    for value in values {
        match mode {
            Some(b'w') => bytes.extend((number(value, 0xffff, "a word")? as u16).to_le_bytes()),
            _ => bytes.push(byte(value)?),
        }
    }
    let mut transfers = vec![with_pec(bytes, has_pec)];
    transfers.extend((reads_back && !values.is_empty()).then(|| vec![address, command]));
    transfers.extend(reads_back.then(|| vec![address | 1]));
    Ok(transfers)
}

fn i2cget(arguments: &[&str]) -> Result<Vec<Vec<u8>>> {
    // A block read's length follows its mode.
    let (arguments, mode, has_pec) = split_mode(if arguments.len() == 4 { &arguments[..3] } else { arguments })?;
    let ([address] | [address, _]) = *arguments else {
        bail!("i2cget needs a bus and an address, and then at most a byte and a mode")
    };
    let address = address_byte(address)?;
    let command = arguments.get(1).map(|word| byte(word)).transpose()?;
    let write = command.map(|command| with_pec(vec![address, command], has_pec && mode == Some(b'c')));
    Ok(write.into_iter().chain([vec![address | 1]]).collect())
}

fn i2ctransfer(arguments: &[&str], budget: &Budget) -> Result<Vec<Vec<u8>>> {
    let mut transfers = Vec::new();
    let mut words = arguments.iter();
    let mut address = None;
    while let Some(word) = words.next() {
        let lower = word.to_ascii_lowercase();
        let Some(description) = lower.strip_prefix(['w', 'r']) else {
            bail!("{} is not a message such as w2@0x3e: are there more bytes than it states?", quoted(word))
        };
        let (length, at) = description.split_once('@').map_or((description, None), |(length, at)| (length, Some(at)));
        address = at.map(address_byte).transpose()?.or(address);
        let length = number(length, 0xffff, "a length")? as usize;
        let is_read = lower.starts_with('r');
        budget.spend(length)?;
        let mut bytes =
            vec![address.ok_or_else(|| error!("{} has no address, as in w2@0x3e", quoted(word)))? | u8::from(is_read)];
        while bytes.len() <= length && !is_read {
            let Some(value) = words.next() else {
                bail!("{} states {length} bytes, and {} follow", quoted(word), bytes.len() - 1)
            };
            // A suffix fills the rest of the message: = repeats, + counts up and - counts down.
            let step = |(suffix, step)| Some((value.strip_suffix(suffix)?, Some(step)));
            let (first, step) = [('=', 0), ('+', 1), ('-', 0xff)].into_iter().find_map(step).unwrap_or((value, None));
            let values = std::iter::successors(Some(byte(first)?), |byte| Some(byte.wrapping_add(step?)));
            bytes.extend(values.take(length + 1 - bytes.len()));
        }
        transfers.push(bytes);
    }
    Ok(transfers)
}

/// The bus that the tool is given, and its transfers.
pub fn run<'a>(tool: &str, words: &[&'a str], budget: &Budget) -> Result<(&'a str, Vec<Vec<u8>>)> {
    let (flags, arguments): (Vec<&str>, Vec<&str>) = words.iter().partition(|word| word.starts_with(['-', '–']));
    let has_flag = |letter| flags.iter().any(|flag| flag.contains(letter));
    if has_flag('m') {
        bail!("i2cset -m reads the chip first, and this chip cannot be read");
    }
    if let Some(flag) = flags.iter().find(|flag| !flag.chars().all(|c| "-–yYfarvb".contains(c))) {
        bail!("{} is not an option with which {tool} sends; correct the line, or delete it", quoted(flag));
    }
    let Some((bus, arguments)) = arguments.split_first().filter(|(_, rest)| !rest.is_empty()) else {
        bail!("{tool} needs a bus, an address and what to send")
    };
    let transfers = match tool {
        "i2cset" => i2cset(arguments, has_flag('r'))?,
        "i2cget" => i2cget(arguments)?,
        "i2ctransfer" => i2ctransfer(arguments, budget)?,
        _ => bail!(
            "{tool} writes every register number in turn, which this chip takes as commands; delete the line, or capture the bus"
        ),
    };
    Ok((bus, transfers))
}
