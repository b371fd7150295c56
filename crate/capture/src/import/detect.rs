//! Tells the format from the start of a file.

use super::text::{Encoding, decode_text, encoding};
use super::{Format, HEAD_BYTES, decoded, edges, foreign, packets, table, typed};
use segscope::part::Part;
use segscope::units::hex;
use segscope::{Result, bail, error};

/// A header can stand under a title and notes, but not under this many lines.
const HEADER_LINES: usize = 200;

fn is_binary(head: &[u8]) -> bool {
    let has_controls =
        head.iter().any(|&byte| byte < b' ' && !byte.is_ascii_whitespace() && !matches!(byte, 0x1a | 0x1b));
    let is_one_odd_word =
        str::from_utf8(head).is_err() && !head.iter().any(|&byte| byte.is_ascii_whitespace() || byte == 0xa0);
    encoding(head) == (Encoding::Bytes, 0) && (has_controls || is_one_odd_word)
}

pub fn format(part: &Part, head: &[u8]) -> Result<Format> {
    if head.starts_with(b"PK\x03\x04") {
        return Ok(Format::SigrokSession);
    }
    foreign::refuse(head)?;
    if is_binary(head) {
        if packets::may_start(part, head[0]) {
            return Ok(Format::Binary);
        }
        bail!(
            "this has control bytes, so it is not text, and it is no known capture. It starts with {}, not {}; if it is raw bytes, give the format \"binary\"",
            hex(head[0]),
            hex(part.first_byte())
        );
    }
    let text = whole_lines(head);
    let by_header = text.lines().filter(|line| !line.trim().is_empty()).take(HEADER_LINES).find_map(|line| {
        let cells = table::header_cells(line);
        decoded::format_of_line(line, &cells).or_else(|| edges::format_of_line(line, &cells, &text))
    });
    let streamed = by_header.or_else(|| decoded::format_of_rows(&text)).or_else(|| edges::format_of_rows(&text));
    let format = streamed.unwrap_or_else(|| typed::detect(part, &text));
    // Read as bare bytes, such rows would lose what says which value is an address.
    if let Some(index) = text.lines().position(decoded::names_an_address).filter(|_| format == Format::Hex) {
        let cause =
            error!("this is a decoder's output with something added to its lines; paste it as the tool wrote it");
        return Err(cause.on_line(index as u32 + 1));
    }
    Ok(format)
}

/// The start of a file as text, without a last line that the cut may have spoiled.
pub fn whole_lines(head: &[u8]) -> String {
    let mut text = decode_text(head);
    if let Some(end) = text.trim_end_matches('\n').rfind('\n').filter(|_| head.len() >= HEAD_BYTES) {
        text.truncate(end + 1);
    }
    text
}
