//! A line of bytes: one transfer, or several with `;` between them.

use super::keywords::keyword;
use super::words::{Word, words};
use crate::bus::{Burst, MAX_TRANSFER_BYTES};
use crate::part::{BitOrder, Line, Part, Pin};
use crate::units::quoted;
use crate::{Result, bail, error};
use serde::Serialize;

/// `7C`, `0x7C`, `7Ch`, `0b01111100` or `01111100`.
pub fn parse_byte(word: &str) -> Option<u8> {
    let lower = word.to_ascii_lowercase();
    let marked_binary = lower.strip_prefix("0b").filter(|digits| !digits.is_empty() && !digits.ends_with('h'));
    let (digits, radix) = match (lower.strip_prefix("0x").or(lower.strip_suffix('h')), marked_binary) {
        (_, Some(digits)) => (digits, 2),
        (Some(digits), _) => (digits, 16),
        _ if lower.len() == 8 => (lower.as_str(), 2),
        _ if lower.len() <= 2 => (lower.as_str(), 16),
        _ => return None,
    };
    u8::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))
}

/// A byte, or one repeated as in `00*10` or `00×10`. The count is decimal.
fn parse_run(word: &str) -> Result<(u8, usize)> {
    let (byte, count) = word.split_once(['*', '×']).unwrap_or((word, "1"));
    let byte =
        parse_byte(byte).ok_or_else(|| error!("{} is neither a statement nor a byte such as 7C", quoted(word)))?;
    let count = count.parse().ok().filter(|count| (1..=MAX_TRANSFER_BYTES).contains(count));
    Ok((
        byte,
        count.ok_or_else(|| error!("the repeat count in {} must be from 1 to {MAX_TRANSFER_BYTES}", quoted(word)))?,
    ))
}

pub fn parse_transfer(part: &Part, words: &[Word]) -> Result<Burst> {
    let mut burst = Burst::default();
    for word in words {
        let is_at_start = burst.bytes.is_empty();
        match word.text.to_ascii_lowercase().as_str() {
            _ if word.quoted => bail!("quoted text is not a byte; to show it, write print {}", quoted(word.text)),
            _ if !burst.tail.is_empty() => bail!("nothing can follow the odd bits at the end of a transfer"),
            "write" if is_at_start => {}
            "msb" if is_at_start => burst.order = Some(BitOrder::Msb),
            "lsb" if is_at_start => burst.order = Some(BitOrder::Lsb),
            "|" if part.name_of(Pin::Bus(Line::Enable)).is_some() && burst.bytes.len() < 2 => {
                burst.enable_first = is_at_start
            }
            "|" => bail!("| marks the rise of SCE on a 3-wire part, before or after the device code"),
            text if text.starts_with('+') => {
                if !(2..=8).contains(&text.len()) || text[1..].contains(|c| c != '0' && c != '1') {
                    bail!("{} must be + and one to seven binary digits", quoted(word.text));
                }
                burst.tail = text[1..].bytes().map(|digit| digit == b'1').collect();
            }
            _ => {
                let (byte, count) = parse_run(word.text)?;
                burst.bytes.resize(burst.bytes.len() + count, byte);
                burst.check()?;
            }
        }
    }
    burst.check()?;
    Ok(burst)
}

/// Where a line spells some bytes of one of its transfers. Columns count UTF-16 units, as editors do.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ByteSpan {
    from: usize,
    to: usize,
    transfer: usize,
    byte: usize,
    count: usize,
}

pub fn byte_spans(line: &str) -> Vec<ByteSpan> {
    let (mut spans, mut transfer, mut byte) = (Vec::new(), 0, 0);
    let (mut offset, mut column) = (0, 0);
    for word in words(line, false).unwrap_or_default().iter().take_while(|_| keyword(line).is_none()) {
        column += line[offset..word.at].encode_utf16().count();
        offset = word.at;
        if word.text == ";" && byte > 0 {
            (transfer, byte) = (transfer + 1, 0);
        } else if let Ok((_, count)) = parse_run(word.text) {
            spans.push(ByteSpan { from: column, to: column + word.text.encode_utf16().count(), transfer, byte, count });
            byte += count;
        }
    }
    spans
}
