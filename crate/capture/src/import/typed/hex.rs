//! Bare bytes in hex or binary: a transfer on each line, or a byte on each line as the datasheets print them.

use super::{Budget, without_comment};
use crate::import::CaptureSummary;
use crate::import::packets::Packet;
use segscope::script::{is_blank, parse_byte};
use segscope::units::{counted, quoted};
use segscope::{Result, bail};

enum Line {
    Transfers(Vec<Vec<u8>>),
    /// START, STOP or a blank line.
    Break,
    Other,
}

#[derive(Default)]
struct Reader {
    budget: Budget,
    dont_cares: usize,
    is_decimal: bool,
    /// A datasheet's table, whose row numbers and `D7 D6` headings would pass for hex.
    is_bit_table: bool,
}

fn words(text: &str) -> Vec<&str> {
    text.split(|c| {
        is_blank(c) || matches!(c, ',' | '|' | ':' | '"' | '“' | '”' | '\'' | '‘' | '’' | '(' | ')' | '[' | ']')
    })
    .filter(|word| !word.is_empty())
    .collect()
}

const UNITS: [&str; 10] = ["Hz", "kHz", "V", "ms", "us", "µs", "s", "%", "bytes", "times"];

fn is_prose(word: &str) -> bool {
    word.chars().filter(|c| c.is_alphabetic()).count() > 2 && !word.starts_with("0x")
}

/// Takes off what stands before the bytes: `Sent:`, `12:`, `0010:`, `1)` or `[12:30:01]`.
fn split_label(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches(is_blank);
    let end = text.match_indices([':', ')', ']']).map(|(at, _)| at + 1).find(|&end| text[end..].starts_with(is_blank));
    let is_label = |end: &usize| match &words(&text[..*end])[..] {
        _ if text.starts_with('[') => !text[..*end].contains(is_blank),
        // An address byte can have a colon after it too.
        [only] => only.len() != 2 || only.bytes().all(|byte| byte.is_ascii_digit()),
        [first, ..] => parse_byte(first).is_none(),
        [] => false,
    };
    text.split_at(end.filter(is_label).unwrap_or(0))
}

/// Takes off what follows the bytes in brackets or quotes, whatever it looks like.
fn split_aside(text: &str) -> (&str, &str) {
    const OPENERS: [char; 4] = ['(', '"', '“', '<'];
    let start = text.len() - text.trim_start_matches(|c| is_blank(c) || OPENERS.contains(&c)).len();
    text.split_at(
        text[start..]
            .find(OPENERS)
            .map(|at| start + at)
            .filter(|&at| text[at..].contains(char::is_alphanumeric))
            .unwrap_or(text.len()),
    )
}

fn is_bits(word: &str, count: usize) -> bool {
    word.len() == count
        && word.bytes().all(|byte| b"01*xX".contains(&byte))
        && !word.to_ascii_lowercase().starts_with("0x")
}

impl Reader {
    fn binary(&mut self, digits: &str) -> u8 {
        self.dont_cares += digits.bytes().filter(|digit| !digit.is_ascii_digit()).count();
        digits.bytes().fold(0, |byte, digit| byte << 1 | u8::from(digit == b'1'))
    }

    /// A table row such as `6 | ICSET | 1 | 1 | 1 | 0 | 1 | * | 1 | 0 | Software Reset`, or bytes as `0111 1100`.
    fn spaced_binary(&mut self, words: &[&str]) -> Option<Vec<u8>> {
        let digits = [1, 4].into_iter().find_map(|width| {
            let run = words
                .split(|word| !is_bits(word, width))
                .find(|run| !run.is_empty() && (run.len() * width).is_multiple_of(8))?;
            // Beside other bytes, a run of 0s and 1s is hex as well.
            let has_other_bytes =
                words.iter().skip(1).filter(|word| parse_byte(word).is_some() && !is_bits(word, width)).count() * 2
                    + run.len()
                    >= words.len();
            let starts_with_byte =
                words[0].len() == 2 && parse_byte(words[0]).is_some() && words.len() > 1 && is_bits(words[1], width);
            (run.len() == words.len() || !(has_other_bytes || starts_with_byte)).then(|| run.concat())
        })?;
        Some((0..digits.len()).step_by(8).map(|start| self.binary(&digits[start..start + 8])).collect())
    }

    fn word(&mut self, word: &str) -> Option<Vec<u8>> {
        if self.is_decimal {
            return word.parse().ok().map(|byte| vec![byte]);
        }
        if is_bits(word, 8) {
            return Some(vec![self.binary(word)]);
        }
        if let Some((byte, count)) = word.split_once(['*', '×']) {
            return Some(vec![parse_byte(byte)?; count.parse::<u16>().ok()?.into()]);
        }
        if let Some(byte) = parse_byte(word.trim_start_matches('$')) {
            return Some(vec![byte]);
        }
        // `7CEAC8`, `7c-ea` and `\x7c\xea`. A word of letters alone, such as "added", is not hex.
        let digits = word.trim_start_matches("0x").replace("\\x", "").replace('-', "");
        let pairs = (0..digits.len()).step_by(2).map(|start| digits.get(start..start + 2).and_then(parse_byte));
        pairs.collect::<Option<Vec<_>>>().filter(|bytes| {
            !bytes.is_empty() && (word.contains(|c: char| c.is_ascii_digit()) || word == word.to_uppercase())
        })
    }

    fn transfer(&mut self, number: u32, text: &str, summary: &mut CaptureSummary) -> Result<Option<Vec<u8>>> {
        if let Some(bytes) = self.spaced_binary(&words(text)) {
            return Ok(Some(bytes));
        }
        if self.is_bit_table {
            return Ok(None);
        }
        let (label, text) = split_label(text);
        let (text, aside) = split_aside(text);
        let words: Vec<_> = words(text).into_iter().skip_while(|word| word.eq_ignore_ascii_case("write")).collect();
        let mut parsed = Vec::new();
        for word in &words {
            let bytes = self.word(word);
            self.budget.spend(bytes.as_ref().map_or(0, Vec::len))?;
            parsed.push(bytes);
        }
        let is_surely_byte = |index: &usize| {
            parsed[*index].is_some()
                && words[*index].len() > 1
                && words[*index].contains(|c: char| c.is_ascii_alphabetic())
                && words[*index].contains(|c: char| c.is_ascii_digit() || c.is_ascii_uppercase())
        };
        let mut end = parsed.iter().position(Option::is_none).unwrap_or(words.len());
        if let Some(&word) = words.get(end) {
            let (has_unit, later) = (
                UNITS.iter().any(|unit| unit.eq_ignore_ascii_case(word)),
                (end..words.len()).filter(is_surely_byte).count(),
            );
            // In "F2 1 Hz" and "EA a reset", what looks like the last byte begins the note.
            end -= usize::from(end > 0 && (has_unit || words[end - 1].len() == 1 && is_prose(word)));
            let is_prose_line =
                words.first().is_some_and(|first| is_prose(first) && *first != first.to_uppercase()) || end == 0;
            if is_prose_line && 2 * later <= words.len() {
                return Ok(None);
            }
            if later > 0 || !(has_unit || is_prose(word) || !word.contains(char::is_alphanumeric)) {
                bail!("{} is not a byte; write bytes as 7C, 0x7C or 7Ch, and start a note with #", quoted(word));
            }
        }
        let left_out = [label, &words[end..].join(" "), aside]
            .into_iter()
            .filter(|text| !text.is_empty())
            .collect::<Vec<_>>()
            .join(" ");
        if end > 0 && !left_out.is_empty() {
            summary.skip(number, &left_out, "a label or a note beside the bytes");
        }
        Ok((end > 0).then(|| parsed.drain(..end).flatten().flatten().collect()))
    }

    fn line(&mut self, number: u32, line: &str, summary: &mut CaptureSummary) -> Result<Line> {
        let text = without_comment(line);
        let is_condition = |word: &&str| word.eq_ignore_ascii_case("start") || word.eq_ignore_ascii_case("stop");
        let (mut transfers, mut is_break) = (Vec::new(), line.trim_matches(is_blank).is_empty());
        for piece in text.split(';').filter(|piece| !words(piece).is_empty()) {
            match self.transfer(number, piece, summary)? {
                Some(bytes) => transfers.push(bytes),
                None if words(piece).iter().take(2).any(is_condition)
                    && (self.is_bit_table || words(piece).len() == 1) =>
                {
                    is_break = true
                }
                None => summary.skip(number, piece, "not bytes in hex or binary"),
            }
        }
        Ok(match () {
            () if !transfers.is_empty() => Line::Transfers(transfers),
            () if is_break => Line::Break,
            () => Line::Other,
        })
    }
}

/// Decimal only if some value can be nothing else, and none can be hex alone.
fn is_decimal(text: &str) -> bool {
    let all = || text.lines().flat_map(|line| without_comment(line).split(';')).flat_map(words);
    all().all(|word| word.parse::<u8>().is_ok() && (word.len() == 1 || !word.starts_with('0')))
        && all().any(|word| word.len() == 3)
}

pub fn is_bit_table(text: &str) -> bool {
    let has_label = |words: &[&str]| words.iter().any(|word| word.len() > 2 && word.chars().all(char::is_alphabetic));
    let has_bits = |words: &[&str]| words.split(|word| !is_bits(word, 1)).any(|run| run.len() == 8);
    text.lines()
        .map(|line| words(without_comment(line)))
        .any(|words| has_label(&words) && has_bits(&words) && Reader::default().spaced_binary(&words).is_some())
}

pub fn read(text: &str, summary: &mut CaptureSummary) -> Result<Vec<Packet>> {
    let mut reader = Reader { is_decimal: is_decimal(text), is_bit_table: is_bit_table(text), ..Reader::default() };
    let mut lines = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        lines.push((number, reader.line(number, line, summary).map_err(|cause| cause.on_line(number))?));
    }
    let is_column = !text.lines().any(|line| without_comment(line).contains(';'))
        && lines.iter().all(|(_, line)| !matches!(line, Line::Transfers(transfers) if transfers[0].len() != 1));
    let (mut packets, mut is_open, mut has_joined) = (Vec::<Packet>::new(), false, false);
    for (number, line) in lines {
        match (line, packets.last_mut()) {
            (Line::Transfers(transfers), Some(packet)) if is_open => {
                packet.bytes.extend(transfers.concat());
                has_joined = true;
            }
            (Line::Transfers(transfers), _) => {
                packets.extend(transfers.into_iter().map(|bytes| Packet::on_line(number, bytes)));
                is_open = is_column;
            }
            (Line::Break, _) => is_open = false,
            (Line::Other, _) => {}
        }
    }
    if has_joined {
        summary.assume("Each line has one byte, so the lines were joined into transfers, which end at START, STOP or a blank line.", None);
    }
    if reader.is_decimal {
        summary.assume("The values include three-digit numbers and no letters, so they were read as decimal.", None);
    }
    if reader.dont_cares > 0 {
        summary.assume(format!("{} sent as 0.", counted(reader.dont_cares, "don't-care bit")), None);
    }
    Ok(packets)
}
