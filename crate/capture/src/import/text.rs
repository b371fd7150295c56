//! The one place where bytes become text: byte-order marks, UTF-16, code pages and line ends.

use segscope::{Result, bail};
use std::borrow::Cow;

/// The largest file, and the most that a session file may unpack to.
pub const MAX_FILE_BYTES: u64 = 512 << 20;
const MAX_LINE_BYTES: usize = 32 << 20;
/// Times a byte, this gives a word of eight of it.
pub const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Bytes,
    Utf16 {
        big_endian: bool,
    },
}

/// The encoding, and the length of its byte-order mark.
pub fn encoding(head: &[u8]) -> (Encoding, usize) {
    let looks_like_utf16 = |letter: usize| {
        let units = head[..head.len().min(4096)].as_chunks::<2>().0;
        let letters = units.iter().filter(|unit| {
            unit[1 - letter] == 0 && (unit[letter].is_ascii_graphic() || unit[letter].is_ascii_whitespace())
        });
        units.len() >= 2 && letters.count() * 10 >= units.len() * 9
    };
    match head {
        [0xef, 0xbb, 0xbf, ..] => (Encoding::Bytes, 3),
        [0xff, 0xfe, ..] => (Encoding::Utf16 { big_endian: false }, 2),
        [0xfe, 0xff, ..] => (Encoding::Utf16 { big_endian: true }, 2),
        _ if looks_like_utf16(0) => (Encoding::Utf16 { big_endian: false }, 0),
        _ if looks_like_utf16(1) => (Encoding::Utf16 { big_endian: true }, 0),
        _ => (Encoding::Bytes, 0),
    }
}

/// Drops a terminal's colour codes, and turns full-width letters and digits into ASCII.
fn tidy(line: &str) -> String {
    let mut pieces = line.split("\u{1b}[");
    let plain =
        pieces.next().into_iter().chain(pieces.map(|piece| piece.split_once('m').map_or(piece, |(_, rest)| rest)));
    let narrow = |c: char| if ('！'..='～').contains(&c) { char::from((c as u32 - 0xfee0) as u8) } else { c };
    plain.flat_map(str::chars).map(narrow).collect()
}

/// UTF-8 if the line is that, or else Windows-1252. Only its punctuation matters here: all syntax is ASCII.
pub fn decode_line(line: &[u8]) -> Cow<'_, str> {
    let from_code_page = |&byte: &u8| match byte {
        0x84 => '„',
        0x91 => '‘',
        0x92 => '’',
        0x93 => '“',
        0x94 => '”',
        0x96 => '–',
        0x97 => '—',
        _ => char::from(byte),
    };
    let text = str::from_utf8(line).map_or_else(|_| line.iter().map(from_code_page).collect(), Cow::Borrowed);
    if memchr::memchr2(0x1b, 0xef, line).is_some() { tidy(&text).into() } else { text }
}

/// The lines of a block, without their ends.
pub fn lines(block: &[u8]) -> impl Iterator<Item = &[u8]> {
    block.split_inclusive(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\n").unwrap_or(line))
}

/// A whole file as text with LF line ends.
pub fn decode_text(file: &[u8]) -> String {
    let mut text = String::new();
    let mut add = |block: &[u8]| {
        // Most blocks need no change, and going by lines would slow the start of every import.
        match decode_line(block) {
            Cow::Borrowed(plain) => text.push_str(plain),
            Cow::Owned(_) => lines(block).for_each(|line| text.extend([&*decode_line(line), "\n"])),
        }
        Ok(())
    };
    let mut blocks = Blocks { allows_long_lines: true, ..Blocks::new(file) };
    // With no limit on a line, neither call can fail.
    let _ = blocks.push(file, &mut add).and_then(|()| blocks.finish(&mut add));
    text
}

/// Every byte of a file passes here. This takes eight at a time, where `memchr` takes four in wasm.
#[inline(never)]
fn has_return(bytes: &[u8]) -> bool {
    let (words, rest) = bytes.as_chunks::<8>();
    let zeros = |word: u64| word.wrapping_sub(EACH_BYTE) & !word & (0x80 * EACH_BYTE);
    let returns = |word: &[u8; 8]| zeros(u64::from_le_bytes(*word) ^ (u64::from(b'\r') * EACH_BYTE));
    words.iter().fold(0, |found, word| found | returns(word)) != 0 || rest.contains(&b'\r')
}

/// Cuts a stream of chunks into blocks of whole lines.
#[derive(Default)]
pub struct Blocks {
    encoding: Encoding,
    mark_left: usize,
    /// UTF-16 that does not yet make a whole character.
    undecoded: Vec<u8>,
    after_return: bool,
    pending: Vec<u8>,
    allows_long_lines: bool,
}

impl Blocks {
    pub fn new(head: &[u8]) -> Self {
        let (encoding, mark_left) = encoding(head);
        Self { encoding, mark_left, ..Self::default() }
    }

    fn transcode(&mut self, chunk: &[u8], big_endian: bool) -> String {
        self.undecoded.extend_from_slice(chunk);
        let unit = |pair: &[u8; 2]| if big_endian { u16::from_be_bytes(*pair) } else { u16::from_le_bytes(*pair) };
        let pairs = self.undecoded.as_chunks::<2>().0;
        let whole = pairs.len() - usize::from(pairs.last().is_some_and(|last| (0xd800..0xdc00).contains(&unit(last))));
        let text = char::decode_utf16(pairs[..whole].iter().map(unit))
            .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect();
        self.undecoded.drain(..2 * whole);
        text
    }

    fn append_with_plain_line_ends(&mut self, bytes: &[u8]) {
        if !self.after_return && !has_return(bytes) {
            return self.pending.extend_from_slice(bytes);
        }
        for &byte in bytes {
            if byte != b'\n' || !self.after_return {
                self.pending.push(if byte == b'\r' { b'\n' } else { byte });
            }
            self.after_return = byte == b'\r';
        }
    }

    pub fn push(&mut self, chunk: &[u8], read: &mut dyn FnMut(&[u8]) -> Result<()>) -> Result<()> {
        let (mark, chunk) = chunk.split_at(self.mark_left.min(chunk.len()));
        self.mark_left -= mark.len();
        let mut chunk = chunk;
        let mut known = self.pending.len();
        // Most of a plain chunk is whole lines, which need no copy.
        if self.encoding == Encoding::Bytes
            && !self.after_return
            && !has_return(chunk)
            && let Some((first, last)) = memchr::memchr(b'\n', chunk).zip(memchr::memrchr(b'\n', chunk))
        {
            self.pending.extend_from_slice(&chunk[..=first]);
            read(&std::mem::take(&mut self.pending))?;
            if last > first {
                read(&chunk[first + 1..=last])?;
            }
            chunk = &chunk[last + 1..];
            known = 0;
        }
        match self.encoding {
            Encoding::Bytes => self.append_with_plain_line_ends(chunk),
            Encoding::Utf16 { big_endian } => {
                let text = self.transcode(chunk, big_endian);
                self.append_with_plain_line_ends(text.as_bytes());
            }
        }
        if let Some(last_end) = memchr::memrchr(b'\n', &self.pending[known..]) {
            read(&self.pending[..=known + last_end])?;
            self.pending.drain(..=known + last_end);
        }
        if self.pending.len() > MAX_LINE_BYTES && !self.allows_long_lines {
            bail!("a line is longer than the limit of {} MB", MAX_LINE_BYTES >> 20);
        }
        Ok(())
    }

    pub fn finish(mut self, read: &mut dyn FnMut(&[u8]) -> Result<()>) -> Result<()> {
        self.pending.push(b'\n');
        if self.pending.len() > 1 { read(&self.pending) } else { Ok(()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_return_is_found_anywhere_and_nothing_else_is_taken_for_one() {
        for place in 0..19 {
            for byte in 0..=u8::MAX {
                let mut bytes = [b'\n'; 19];
                bytes[place] = byte;
                assert_eq!(has_return(&bytes), byte == b'\r');
            }
        }
    }

    #[test]
    fn blocks_are_the_same_whole_lines_however_the_file_is_cut() {
        let file = b"one\r\n\ntwo and more\rthree\nfour";
        for size in 1..=file.len() {
            let mut blocks = Blocks::new(file);
            let mut text = Vec::new();
            let mut add = |block: &[u8]| {
                assert!(block.ends_with(b"\n"));
                text.extend_from_slice(block);
                Ok(())
            };
            file.chunks(size).try_for_each(|chunk| blocks.push(chunk, &mut add)).unwrap();
            blocks.finish(&mut add).unwrap();
            assert_eq!(text, b"one\n\ntwo and more\nthree\nfour\n");
        }
    }
}
