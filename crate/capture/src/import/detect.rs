//! Tells the format from the start of a file.

use super::text::{Encoding, decode_text, encoding};
use super::{Format, HEAD_BYTES, decoded, edges, foreign, packets, table, typed};
use segscope::part::Part;
use segscope::units::hex;
use segscope::{Result, bail, error};

/// A header can stand under a title and notes, but not under this many lines.
const HEADER_LINES: usize = 200;

/// The start of a file, and the same as text.
pub struct Head<'a> {
    bytes: &'a [u8],
    text: String,
}

impl<'a> Head<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, text: decode_text(bytes) }
    }

    /// Without a last line that the cut may have spoiled.
    pub fn whole_lines(&self) -> &str {
        let end = self.text.trim_end_matches('\n').rfind('\n').filter(|_| self.bytes.len() >= HEAD_BYTES);
        end.map_or(&self.text, |end| &self.text[..=end])
    }
}

fn is_binary(head: &[u8]) -> bool {
    let has_controls =
        head.iter().any(|&byte| byte < b' ' && !byte.is_ascii_whitespace() && !matches!(byte, 0x1a | 0x1b));
    let is_one_odd_word =
        str::from_utf8(head).is_err() && !head.iter().any(|&byte| byte.is_ascii_whitespace() || byte == 0xa0);
    encoding(head) == (Encoding::Bytes, 0) && (has_controls || is_one_odd_word)
}

pub fn format(part: &Part, head: &[u8]) -> Result<Format> {
    format_of_head(part, &Head::new(head))
}

pub fn format_of_head(part: &Part, head: &Head) -> Result<Format> {
    if head.bytes.starts_with(b"PK\x03\x04") {
        return Ok(Format::SigrokSession);
    }
    foreign::refuse(head.bytes, &head.text)?;
    if is_binary(head.bytes) {
        if packets::may_start(part, head.bytes[0]) {
            return Ok(Format::Binary);
        }
        bail!(
            "this has control bytes, so it is not text, and it is no known capture. It starts with {}, not {}; if it is raw bytes, give the format \"binary\"",
            hex(head.bytes[0]),
            hex(part.first_byte())
        );
    }
    let text = head.whole_lines();
    let by_header = text.lines().filter(|line| !line.trim().is_empty()).take(HEADER_LINES).find_map(|line| {
        let cells = table::header_cells(line);
        decoded::format_of_line(line, &cells).or_else(|| edges::format_of_line(line, &cells, text))
    });
    let streamed = by_header.or_else(|| decoded::format_of_rows(text)).or_else(|| edges::format_of_rows(text));
    let format = streamed.unwrap_or_else(|| typed::detect(part, text));
    // Read as bare bytes, such rows would lose what says which value is an address.
    if format == Format::Hex
        && let Some(index) = text.lines().position(decoded::names_an_address)
    {
        let cause =
            error!("this is a decoder's output with something added to its lines; paste it as the tool wrote it");
        return Err(cause.on_line(index as u32 + 1));
    }
    Ok(format)
}
