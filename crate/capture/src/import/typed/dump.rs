//! Memory dumps, as debuggers, `xxd` and logging macros print them: an address, its bytes, and their characters.
//! An address is never sent, and a row that goes on where the last one ended joins its transfer.

use super::label::starts_with_ours;
use super::spelling::is_bits;
use crate::import::notes::{holds_transfer, is_comment, is_trailing_note};
use crate::import::numbers::{hex_pairs, is_digits, is_hex, is_surely_bytes, may_be_byte};
use crate::import::stamps::is_stamp;
use crate::import::words::{first_word, is_one_of, plain_words};
use segscope::part::Part;
use segscope::script::{is_blank, parse_byte};
use segscope::units::quoted;
use segscope::{Result, bail, error};
use std::collections::BTreeMap;

/// The pieces of a log's prefix that an address is looked for behind.
const LONGEST_PREFIX: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// It may as well be a counter or bytes, and is read as those unless the next row bears it out.
    None,
    /// It looks like an address, and could be bytes too.
    Doubtful,
    Sure,
}

pub struct DumpRow<'t> {
    pub label: &'t str,
    /// The address as it is written.
    pub column: &'t str,
    pub bytes: Vec<u8>,
    pub continues_last: bool,
    /// In hex and, where `od` may have written it, in octal.
    address: [u64; 2],
    /// Whether it has `0x`, as a place in memory has, and an offset or a counter has not.
    is_marked: bool,
    evidence: Evidence,
    /// What follows the bytes.
    rest: &'t str,
}

/// The digits of `0x20000010:`, `0000:0010`, `D:0x0020`, `20000010h` or ``00007ff6`1234abcd``, and whether they have `0x`.
fn address_digits(chunk: &str) -> Option<(String, bool)> {
    let chunk = chunk.trim_end_matches(':');
    let number = chunk
        .split_once(':')
        .filter(|(space, _)| space.len() == 1 || is_hex(space) && space.len() == 4)
        .map_or(chunk, |(_, it)| it);
    let marked = number.strip_prefix("0x").or(number.strip_prefix("0X"));
    let digits = marked.unwrap_or(number.trim_end_matches(['h', 'H'])).replace(['`', '\'', '_'], "");
    let is_address =
        (4..=16).contains(&digits.len()) && is_hex(&digits) && digits.contains(|c: char| c.is_ascii_digit());
    is_address.then_some((digits, marked.is_some()))
}

/// Whether `text` is the column that shows these bytes as characters.
fn shows(text: &str, bytes: &[u8]) -> bool {
    let inner = text.trim_matches(is_blank);
    let framed = inner.strip_prefix(['|', '>']).and_then(|inner| inner.strip_suffix(['|', '<']));
    let is_column = |column: &str| {
        let mut characters = column.chars().filter(|&c| !is_blank(c));
        let fits = |byte: u8, c: char| {
            if byte.is_ascii_graphic() { c == char::from(byte) } else { !c.is_ascii_alphanumeric() }
        };
        bytes.iter().filter(|&&byte| byte != b' ').all(|&byte| characters.next().is_some_and(|c| fits(byte, c)))
            && characters.next().is_none()
    };
    framed.is_some_and(is_column)
        || (is_set_off(text) || bytes.len() == 16 && !inner.split(is_blank).all(may_be_byte))
            && !inner.is_empty()
            && is_column(inner)
}

fn is_set_off(text: &str) -> bool {
    text.starts_with('\t') || text.chars().take_while(|&c| is_blank(c)).count() >= 2
}

/// The bytes that `text` starts with, in groups of at most `widest`; what follows them; and whether that is their characters.
fn leading_bytes(text: &str, widest: usize) -> (Vec<u8>, &str, bool) {
    const LONGEST_ROW_WITH_CHARACTERS: usize = 64;
    let mut bytes = Vec::new();
    let mut rest = text;
    loop {
        let start = rest.trim_start_matches(|c| is_blank(c) || !bytes.is_empty() && matches!(c, '-' | '|' | ','));
        let (word, after) = start.split_at(start.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(start.len()));
        let group = hex_pairs(word)
            .or_else(|| Some(vec![parse_byte(word).filter(|_| word.starts_with("0x") && word.len() <= 4)?]));
        let Some(group) = group.filter(|group| (1..=widest).contains(&group.len())) else {
            return (bytes, rest, false);
        };
        bytes.extend(group);
        rest = after;
        if bytes.len() <= LONGEST_ROW_WITH_CHARACTERS && shows(rest, &bytes) {
            return (bytes, rest, true);
        }
    }
}

/// Whether what follows a row's bytes is a note, or their characters in some encoding that we do not know.
fn ends_row(part: &Part, rest: &str, length: usize) -> bool {
    let is_column =
        (is_set_off(rest) || rest.trim_start().starts_with('|')) && rest.trim().chars().count() <= length + 2;
    is_column && !plain_words(rest).any(may_be_byte) || is_trailing_note(rest) && !holds_transfer(part, rest)
}

fn is_log_tag(label: &str) -> bool {
    label.is_empty() || label.ends_with([':', ']', '>', ')']) || label.rsplit(is_blank).next().is_some_and(is_stamp)
}

/// The row whose address is `column`, if it is one. `after` is the rest of its line.
fn row_at<'t>(part: &Part, label: &'t str, column: &'t str, after: &'t str) -> Result<Option<DumpRow<'t>>> {
    let Some((digits, is_marked)) = address_digits(column) else { return Ok(None) };
    let start = after.trim_start_matches(is_blank);
    let after_symbol = start.strip_prefix('<').and_then(|it| Some(it.split_once(">:").or(it.split_once('>'))?.1));
    let after_sign = after_symbol.or(start.strip_prefix([':', '=', '|']));
    let has_sign = column.ends_with(':') || after_sign.is_some();
    let values = after_sign.unwrap_or(after);
    let (bytes, rest, has_characters) = leading_bytes(values, if has_sign && !is_marked { 2 } else { 1 });

    let first = first_word(values).0;
    let address = u64::from_str_radix(&digits, 16).unwrap_or(0);
    let is_device = is_marked && [part.first_byte(), part.first_byte() >> 1, 0x3c].map(u64::from).contains(&address);
    let is_data =
        !has_sign && !has_characters && starts_with_ours(part, column) || is_bits(column, 8) && is_bits(first, 8);
    // Only a place in memory can follow any words. A debugger's command has one too, and a count after it.
    let may_stand_here = is_log_tag(label) || is_marked && digits.len() > 4 && (has_sign || bytes.len() > 1);
    if is_device || is_data || !may_stand_here {
        return Ok(None);
    }
    let is_long = digits.len() >= 7 && column.starts_with(|c: char| c.is_ascii_digit());
    let may_count = is_digits(column.trim_end_matches(':')) && !column.starts_with('0');
    let is_apart = has_sign || is_set_off(after);
    let is_dump = is_marked && (is_apart || is_long) || is_long && !may_count && (is_apart || digits.len() == 7);
    if bytes.is_empty() {
        let is_wide =
            is_hex(first.trim_start_matches("0x")) && (first.len() > 2 || is_dump) && !starts_with_ours(part, values);
        if is_wide && (is_dump || is_long && is_apart) {
            bail!(
                "this dump has words of several bytes, whose bytes may be swapped, or is not in hex; show it as single hex bytes, as with gdb's x/16xb or hexdump -C"
            );
        }
        return Ok(None);
    }
    // gdb writes 0x before hex, and a tab before each value.
    let is_gdb = after_symbol.is_some()
        || is_marked && has_sign && values.starts_with('\t') && plain_words(values).all(is_digits);
    if is_gdb && !first.starts_with("0x") {
        bail!("this dump is not in hex; show it as single hex bytes, as with gdb's x/16xb");
    }
    if !has_characters && !ends_row(part, rest, bytes.len()) {
        let word = quoted(first_word(rest).0);
        return if is_dump { Err(error!("{word} in this dump is not a byte")) } else { Ok(None) };
    }
    let is_offset = digits.starts_with('0');
    let cannot_be_bytes = digits.len() % 2 == 1 || digits.len() >= 6 && digits.starts_with("0000");
    let is_in_own_style = is_apart || is_marked && !first.starts_with("0x");
    let evidence = match () {
        () if has_characters => Evidence::Sure,
        () if may_count && !is_long => Evidence::None,
        () if has_sign || cannot_be_bytes => Evidence::Sure,
        () if is_in_own_style && (is_long || is_offset && address.is_multiple_of(4)) => Evidence::Sure,
        () if (is_offset || is_long) && starts_with_ours(part, values) => Evidence::Sure,
        () if is_offset || digits.len() >= 8 && (is_long || is_apart) => Evidence::Doubtful,
        () => Evidence::None,
    };
    let octal = u64::from_str_radix(&digits, 8).ok().filter(|_| digits.len() == 7);
    let address = [address, octal.unwrap_or(address)];
    Ok(Some(DumpRow { label, column, bytes, continues_last: false, address, is_marked, evidence, rest }))
}

fn row<'t>(part: &Part, line: &'t str) -> Result<Option<DumpRow<'t>>> {
    let mut rest = line;
    for _ in 0..LONGEST_PREFIX {
        let label = line[..line.len() - rest.len()].trim_matches(is_blank);
        let (chunk, after) = first_word(rest);
        let found = row_at(part, label, chunk, after)?;
        if found.is_some() || chunk.is_empty() || may_be_byte(chunk.trim_end_matches([',', ':'])) || is_comment(chunk) {
            return Ok(found);
        }
        rest = after;
    }
    Ok(None)
}

impl DumpRow<'_> {
    fn is_followed_by(&self, part: &Part, next: &Self) -> bool {
        let length = self.bytes.len();
        let is_next = (0..2).any(|radix| next.address[radix].checked_sub(self.address[radix]) == Some(length as u64));
        // Numbered transfers can fit by chance.
        is_next && (self.is_marked || length.is_multiple_of(8) || length >= 4 && !part.answers_to(next.bytes[0]))
    }
}

/// The text's rows of dumps, by line. `has_counters` says that its lines start with a number that counts up.
pub fn rows<'t>(part: &Part, text: &'t str, has_counters: bool) -> Result<BTreeMap<u32, DumpRow<'t>>> {
    let mut rows = BTreeMap::<u32, DumpRow>::new();
    for (number, line) in (1..).zip(text.lines()) {
        let last = rows.values_mut().next_back();
        if line.trim() == "*" && last.is_some() {
            return Err(error!("the dump leaves out repeated lines; make it with hexdump -Cv").on_line(number));
        }
        let Some(mut row) = row(part, line).map_err(|cause| cause.on_line(number))? else { continue };
        if let Some(last) = last.filter(|last| last.is_followed_by(part, &row)) {
            row.continues_last = true;
            row.evidence = Evidence::Sure;
            last.evidence = Evidence::Sure;
        }
        rows.insert(number, row);
    }
    if let Some((&number, row)) = rows.iter().find(|(_, row)| row.evidence == Evidence::Doubtful && !has_counters) {
        let cause = error!(
            "{} may be an address or bytes; put a colon after an address, or spaces between bytes",
            quoted(row.column)
        );
        return Err(cause.on_line(number));
    }
    rows.retain(|_, row| row.evidence == Evidence::Sure);
    Ok(rows)
}

/// Whether a line is the address at which the row before it ended, as `hexdump` prints last.
pub fn is_end_of(row: &DumpRow, line: &str) -> bool {
    let end = |(address, radix): (&u64, u32)| {
        u64::from_str_radix(line.trim(), radix).ok() == address.checked_add(row.bytes.len() as u64)
    };
    line.trim().len() == row.column.len() && row.address.iter().zip([16, 8]).any(end)
}

/// The heading of the columns that i2cdetect and i2cdump print.
pub fn is_scan_heading(line: &str) -> bool {
    let columns = line.trim_end_matches("0123456789abcdef").split_whitespace();
    columns.take(17).eq("0 1 2 3 4 5 6 7 8 9 a b c d e f".split(' '))
}

/// Whether a line beside a dump is the command that made it, or the heading of its columns.
pub fn is_frame(part: &Part, line: &str) -> bool {
    let (first, rest) = first_word(line);
    let has_prompt = is_one_of(first, "$ > (gdb) (lldb)")
        || first.ends_with('$')
        || first.split_once('>').is_some_and(|(name, _)| name.starts_with(char::is_alphabetic));
    let is_command = has_prompt && !is_surely_bytes(first_word(rest).0) && !holds_transfer(part, line);
    let mut numbers = plain_words(line).filter(|word| word.len() <= 2).filter_map(parse_byte);
    let is_heading = numbers.by_ref().take(8).eq(0..8) && numbers.zip(8..).all(|(number, place)| number == place);
    is_command || is_heading && first.contains(char::is_alphabetic) || is_heading && line.starts_with(is_blank)
}

pub fn without_characters(part: &Part, text: &str) -> String {
    let cut = |line| {
        row(part, line).ok().flatten().filter(|row| row.evidence == Evidence::Sure).map_or(0, |row| row.rest.len())
    };
    text.lines().flat_map(|line| [&line[..line.len() - cut(line)], "\n"]).collect()
}

#[cfg(test)]
mod tests {
    use crate::import::Format;
    use crate::import::testing::*;

    #[test]
    fn an_address_is_never_sent_and_rows_that_follow_on_are_one_transfer() {
        for dump in [
            "(gdb) x/10xb lcd\n0x200001a0 <lcd>:\t0xea\t0xc8\t0x00\t0x7b\t0x5b\t0x23\t0x3b\t0x00\n0x200001a8 <lcd+8>:\t0x41\t0x42\n",
            "I (312) lcd: 0x3ffb0e24   ea c8 00 7b 5b 23 3b 00  41 42       |...{[#;.AB|\n",
            "Address    00 01 02 03 04 05 06 07\n0x200001A0  EA C8 00 7B 5B 23 3B 00\n0x200001A8  41 42\n",
            "0x00AFF7C4  ea c8 00 7b 5b  êÈ.{[\n0x00AFF7C9  23 3b 00 41 42  #;.AB\n",
            "0019ff74  ea c8 00 7b 5b 23 3b 00-41 42   ...{[#;.AB\n",
            "J-Link>mem8 0x200001a0, 10\n200001A0 = EA C8 00 7B 5B 23 3B 00  41 42    ...{[#;.AB\n",
            "> mdb 0x200001a0 10\n0x200001a0: ea c8 00 7b 5b 23 3b 00 41 42\n",
            "[  12.000001] lcd: 00000000: ea c8 00 7b 5b 23 3b 00 41 42   ...{[#;.AB\n",
            "$ xxd -c8 a.bin\n00000000: eac8 007b 5b23 3b00  ...{[#;.\n00000008: 4142                 AB\n",
            "00000000  ea c8 00 7b 5b 23 3b 00  41 42    |...{[#;.AB|\n0000000a\n",
            "0000000 ea c8 00 7b 5b 23 3b 00\n0000010 41 42\n0000012\n",
            "0000  ea c8 00 7b 5b 23 3b 00 41 42\n",
            "1000 ea c8 00 7b 5b 23 3b 00\n1008 41 42\n",
            "D:0x0020: EA C8 00 7B 5B 23 3B 00 41 42\n",
        ] {
            assert_reads(TWO_WIRE, dump, Format::Hex, "7C EA C8 00 7B 5B 23 3B 00 41 42");
        }
    }

    #[test]
    fn packed_bytes_and_counters_are_not_addresses() {
        assert_reads(TWO_WIRE, "EAC8  00 0A\n", Format::Hex, "7C EA C8 00 0A");
        assert_reads(TWO_WIRE, "999998 EA C8\n1000020 00 0A\n", Format::Hex, "7C EA C8 ; 7C 00 0A");
    }

    #[test]
    fn two_dumps_are_two_transfers() {
        assert_reads(TWO_WIRE, "0x20000010: ea c8\n0x20000040: 00 0a\n", Format::Hex, "7C EA C8 ; 7C 00 0A");
    }

    #[test]
    fn a_dump_whose_bytes_are_in_doubt_is_refused() {
        for (dump, words) in [
            ("0000 ea c8 00", "may be an address or bytes"),
            ("000A  BC 9E", "may be an address or bytes"),
            ("20000010 ea c8 00", "may be an address or bytes"),
            ("0x20000010 <lcd>:\t0x0a00c8ea\t0x00009ebc", "may be swapped"),
            ("0x20000010  EAC8000A BC9E0000", "may be swapped"),
            ("0000000 007c 0201\n0000004\n", "may be swapped"),
            ("0x20000010 <lcd>:\t10\t12", "not in hex"),
            ("0x20000010:\t10\t12", "not in hex"),
            ("0x20000010: 0   10   12", "not in hex"),
            ("0x20000010: ea c8 ?? 0a", "\"??\" in this dump"),
            ("00000000  00 00 00 00 00 00 00 00\n*\n00000020  0a\n", "hexdump -Cv"),
        ] {
            assert_refused(TWO_WIRE, dump, words);
        }
    }
}
