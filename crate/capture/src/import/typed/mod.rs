//! What people type or paste: bytes, code and command lines.

mod bus_pirate;
mod code;
mod dump;
mod hex;
mod i2c_tools;
mod label;
mod note;
mod shape;
mod spelling;
#[cfg(test)]
mod tests;
mod transfers;

use super::packets::{Bus, Packet, Packets};
use super::{CaptureOptions, CaptureSummary, Content, Format, decode_text};
use segscope::part::Part;
use segscope::script::{declared_part, is_blank, starts_with_keyword};
use segscope::time::Time;
use segscope::{Options, Result, Simulator};

/// Transfers with no timing of their own, which a controller sends.
pub struct Typed {
    pub packets: Packets,
    /// For each packet, the period of SCL, if the code chose one.
    pub periods: Vec<Option<Time>>,
    /// As in `Controller`.
    pub buffer: u32,
}

impl From<Packets> for Typed {
    fn from(packets: Packets) -> Self {
        Self { packets, periods: Vec::new(), buffer: 0 }
    }
}

/// A whole number as C writes it: decimal, `0x`, `0b`, or octal after a 0.
fn c_number(word: &str) -> Option<u32> {
    let lower = word.to_ascii_lowercase().replace(['_', '\''], "");
    let digits = lower.trim_end_matches(['u', 'l']);
    let prefixed = [("0x", 16), ("0b", 2), ("0o", 8), ("0", 8)]
        .into_iter()
        .find_map(|(prefix, radix)| Some((digits.strip_prefix(prefix)?, radix)));
    let (digits, radix) = prefixed.filter(|_| digits != "0").unwrap_or((digits, 10));
    u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))
}

fn without_comment(line: &str) -> &str {
    line.split('#').next().and_then(|line| line.split("//").next()).unwrap_or("").trim_matches(is_blank)
}

/// Syntax that scripts have and plain hex has not.
fn is_script_line(line: &str) -> bool {
    let lower = line.to_ascii_lowercase();
    let has_odd_bits =
        lower.rsplit(is_blank).next().is_some_and(|last| last.starts_with("+0") || last.starts_with("+1"));
    ["msb ", "lsb "].iter().any(|start| lower.starts_with(start)) || has_odd_bits || line.matches('|').count() == 1
}

/// A sentence such as "Clear the RAM" starts with a keyword too, but has a capital and is not a statement.
fn is_statement(part: &Part, line: &str) -> bool {
    let is_sentence = || line.starts_with(char::is_uppercase) && line.chars().nth(1).is_some_and(char::is_lowercase);
    let runs = || Simulator::new(part.name, Options::default()).is_ok_and(|sim| sim.read_script(line, 1).is_ok());
    // Logs and notes speak of controllers too.
    let is_label = line.split(is_blank).next().is_some_and(|word| word.ends_with(':'));
    let is_doubtful =
        is_sentence() || is_label || line.get(..10).is_some_and(|word| word.eq_ignore_ascii_case("controller"));
    starts_with_keyword(line) && (!is_doubtful || runs() || declared_part(line).is_ok_and(|part| part.is_some()))
}

pub fn detect(part: &Part, text: &str) -> Format {
    let lines = || text.lines().map(without_comment);
    let is_code = code::is_code(text);
    if is_code && text.to_ascii_lowercase().contains("begintransmission") {
        Format::Arduino
    } else if i2c_tools::is_used(text) && !(is_code && code::is_program(text)) {
        Format::I2cTools
    } else if shape::is_bit_table(text) && !is_code && !lines().any(|line| line.contains('"')) {
        Format::Hex
    } else if lines().any(|line| is_statement(part, line)) && !is_code {
        Format::Script
    } else if lines().any(bus_pirate::is_command) && !(is_code && code::is_program(text)) {
        Format::BusPirate
    } else if is_code {
        Format::Array
    } else if lines().any(|line| {
        is_script_line(line)
            && !line.starts_with("0000")
            && line.split(is_blank).next().is_some_and(|first| !label::is_stamp(first))
    }) {
        Format::Script
    } else {
        Format::Hex
    }
}

pub fn read(part: &Part, file: &[u8], options: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Content> {
    let text = if summary.format == Format::Binary { String::new() } else { decode_text(file) };
    let on = |bus, list| Typed::from(Packets { bus, list });
    let typed = match summary.format {
        Format::Script => return Ok(Content::Script(text)),
        Format::Binary => on(Bus::Unstated, vec![Packet { bytes: file.to_vec(), ..Packet::default() }]),
        Format::Array | Format::Arduino => code::read(part, &text, options, summary)?,
        Format::I2cTools => on(Bus::I2c, i2c_tools::read(part, &text, options, summary)?),
        Format::BusPirate => on(Bus::of(part), bus_pirate::read(&text, summary)?),
        _ => hex::read(part, &text, summary)?.into(),
    };
    if typed.packets.list.iter().all(|packet| packet.bytes.is_empty()) {
        return Err(summary.nothing_found("bytes"));
    }
    Ok(Content::Typed(typed))
}

/// Repeats can make a short text expand without end, so the bytes that it yields are counted.
#[derive(Default)]
struct Budget(usize);

impl Budget {
    const MAX_BYTES: usize = 16_000_000;

    fn spend(&mut self, bytes: usize) -> Result<()> {
        self.0 = self.0.saturating_add(bytes);
        if self.0 > Self::MAX_BYTES {
            segscope::bail!("the text expands to more than the limit of {} bytes", Self::MAX_BYTES);
        }
        Ok(())
    }
}
