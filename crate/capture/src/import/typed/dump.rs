//! Hex dumps, as `xxd` and `hexdump -C` print them: each line goes on where the last one ended.

use crate::import::packets::Packet;
use segscope::script::{is_blank, parse_byte};
use segscope::{Result, error};

/// The offset and the bytes, without the column of characters.
fn row(line: &str) -> Option<(usize, Vec<u8>)> {
    let (label, rest) = line.trim_start_matches(is_blank).split_once(is_blank).unwrap_or((line, ""));
    let (digits, has_colon) = (label.trim_end_matches(':'), label.ends_with(':'));
    let offset = usize::from_str_radix(digits, 16).ok().filter(|_| digits.len() >= if has_colon { 4 } else { 6 })?;
    let cells = if has_colon { rest.trim_start().split("  ").next()? } else { rest.split(['|', '>']).next()? };
    let words = cells.split(is_blank).filter(|word| !word.is_empty());
    let longest = if has_colon { 4 } else { 2 };
    let pairs = |word: &str| {
        let bytes = (0..word.len()).step_by(2).map(|start| parse_byte(word.get(start..start + 2)?));
        bytes.collect::<Option<Vec<_>>>().filter(|_| word.len() <= longest)
    };
    Some((offset, words.map(pairs).collect::<Option<Vec<_>>>()?.concat()))
}

/// `None` unless the text is a dump. A new one starts at each offset of 0.
pub fn read(text: &str) -> Option<Result<Vec<Packet>>> {
    let lines = || (1..).zip(text.lines()).filter(|(_, line)| line.contains(|c: char| c.is_ascii_digit() || c == '*'));
    let (first_line, first) = lines().find(|(_, line)| line.trim_start().starts_with("0000"))?;
    if first.split_whitespace().next() == Some("0000000") && row(first).is_none() {
        let cause = error!("this dump has 16-bit words, whose bytes may be swapped; make it with hexdump -C or xxd");
        return Some(Err(cause.on_line(first_line)));
    }
    let (mut packets, mut width) = (Vec::<Packet>::new(), 0);
    for (number, line) in lines().filter(|(_, line)| !line.trim_start().starts_with(['$', '#'])) {
        if line.trim() == "*" && !packets.is_empty() {
            return Some(Err(error!("the dump leaves out repeated lines; make it with hexdump -Cv").on_line(number)));
        }
        match (row(line)?, packets.last_mut()) {
            ((0, bytes), _) => {
                width = bytes.len();
                packets.push(Packet::on_line(number, bytes));
            }
            ((offset, bytes), Some(packet)) if offset == packet.bytes.len() && (bytes.is_empty() || width % 8 == 0) => {
                packet.bytes.extend(bytes);
            }
            _ => return None,
        }
    }
    packets.iter().all(|packet| !packet.bytes.is_empty()).then_some(Ok(packets))
}
