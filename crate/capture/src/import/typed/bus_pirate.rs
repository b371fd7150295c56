//! Bus Pirate command lines: `[ 0x7c 0xea 0x0:10 ]`.

use super::{Budget, without_comment};
use crate::import::CaptureSummary;
use crate::import::packets::Packet;
use segscope::script::is_blank;
use segscope::units::quoted;
use segscope::{Result, error};

/// What follows a prompt such as `I2C>`.
fn command(line: &str) -> &str {
    line.split_once('>')
        .filter(|(prompt, _)| !prompt.contains('['))
        .map_or(line, |(_, rest)| rest)
        .trim_matches(is_blank)
}

/// Decimal, `0x`, `0h` or `0b`. A leading zero is not octal here.
fn number(word: &str) -> Option<u16> {
    let lower = word.to_ascii_lowercase();
    let prefixed = [("0x", 16), ("0h", 16), ("0b", 2)]
        .into_iter()
        .find_map(|(prefix, radix)| Some((lower.strip_prefix(prefix)?, radix)));
    let (digits, radix) = prefixed.unwrap_or((&lower, 10));
    u16::from_str_radix(digits, radix).ok()
}

/// With commas, and no prompt, the same line is a Python list.
pub fn is_command(line: &str) -> bool {
    let text = command(line);
    let first = text
        .strip_prefix('[')
        .and_then(|rest| rest.split(|c| is_blank(c) || matches!(c, ']' | ':' | ',')).find(|word| !word.is_empty()));
    let is_bare_hex = || {
        text.split(|c: char| !c.is_alphanumeric())
            .any(|word| word.len() == 2 && number(word).is_none() && u8::from_str_radix(word, 16).is_ok())
    };
    // Bytes after the last bracket make it a time stamp.
    let is_stamp = text
        .rsplit_once(']')
        .is_some_and(|(_, after)| after.contains(|c: char| c.is_ascii_digit()) && !after.contains('['));
    first.and_then(number).is_some()
        && !is_stamp
        && (!text.contains(',') || text.contains("][") || text.len() < line.len())
        && !is_bare_hex()
}

pub fn read(text: &str, summary: &mut CaptureSummary) -> Result<Vec<Packet>> {
    let (mut packets, mut is_open, mut budget) = (Vec::<Packet>::new(), false, Budget::default());
    for (line_number, line) in (1..).zip(text.lines().map(without_comment)) {
        let text = command(line);
        let continues = is_open && text.starts_with(|c: char| c.is_ascii_digit() || c == ']');
        if !text.starts_with('[') && !continues {
            if !text.is_empty() {
                summary.skip(line_number, line, "not a Bus Pirate command in [ ]");
            }
            continue;
        }
        let spaced = text.replace('[', " [ ").replace(']', " ] ");
        for word in spaced.split(|c| is_blank(c) || c == ',').filter(|word| !word.is_empty()) {
            let (value, count) = word.split_once(':').unwrap_or((word, "1"));
            // A read clocks a byte with the data line released.
            let byte = if value.eq_ignore_ascii_case("r") {
                Some(0xff)
            } else {
                number(value).and_then(|value| u8::try_from(value).ok())
            };
            match (word, byte.zip(number(count)), packets.last_mut()) {
                ("[", ..) => packets.push(Packet::on_line(line_number, Vec::new())),
                ("]", ..) => {}
                _ if matches!(value, "&" | "%" | "d" | "D") => {
                    summary.skip(line_number, word, "a delay, which was left out")
                }
                (_, Some((byte, count)), Some(packet)) if is_open => {
                    budget.spend(count.into()).map_err(|cause| cause.on_line(line_number))?;
                    packet.bytes.resize(packet.bytes.len() + usize::from(count), byte);
                }
                _ => return Err(error!("{} is not a byte between [ and ]", quoted(word)).on_line(line_number)),
            }
            is_open = word == "[" || (is_open && word != "]");
        }
    }
    Ok(packets)
}
