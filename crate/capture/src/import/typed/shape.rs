//! What only the whole of a pasted text shows: its radix, its columns, and whether it is some other kind of table.

use super::label::starts_with_ours;
use super::spelling::{Spelling, is_bits, words};
use crate::import::notes::{looks_like_data, without_comment};
use crate::import::numbers::{is_surely_bytes, may_be_byte};
use crate::import::words::plain_words;
use segscope::part::Part;
use segscope::script::is_blank;
use segscope::units::Decimal;
use segscope::{Result, error};

pub struct Shape {
    pub is_decimal: bool,
    /// A datasheet's table, whose row numbers and `D7 D6` headings would pass for hex.
    pub is_bit_table: bool,
    /// Whether such a table has rows for START and STOP. A blank line in it is then only the page's layout.
    pub has_conditions: bool,
    /// Whether each line starts with a bare number that counts up, such as `millis()`.
    pub has_counters: bool,
}

/// The lines that have more than words.
fn lines_with_values(text: &str) -> impl Iterator<Item = (u32, &str)> {
    let has_values =
        |line: &str| plain_words(line).take(2).any(|word| may_be_byte(word) || word.parse::<u64>().is_ok());
    (1..).zip(text.lines().map(without_comment)).filter(move |(_, line)| has_values(line))
}

/// Only if some value can be nothing else, and none can be hex alone.
fn is_decimal(text: &str) -> bool {
    let all = || lines_with_values(text).flat_map(|(_, line)| line.split(';')).flat_map(words);
    all().all(|word| word.parse::<u8>().is_ok() && (word.len() == 1 || !word.starts_with('0')))
        && all().any(|word| word.len() == 3)
}

pub fn is_bit_table(text: &str) -> bool {
    let has_label = |words: &[&str]| words.iter().any(|word| word.len() > 2 && word.chars().all(char::is_alphabetic));
    let has_bits = |words: &[&str]| words.split(|word| !is_bits(word, 1)).any(|run| run.len() == 8);
    text.lines()
        .map(|line| words(without_comment(line)))
        .any(|words| has_label(&words) && has_bits(&words) && Spelling::default().spaced_binary(&words).is_some())
}

/// START or STOP, after a row's number if it has one. A heading such as "Start Sequence" is neither.
pub fn is_condition(words: &[&str]) -> bool {
    let has = |among: &[&str], wanted: &str| among.iter().any(|word| word.eq_ignore_ascii_case(wanted));
    let first_two = &words[..words.len().min(2)];
    (has(first_two, "start") || has(first_two, "stop")) && !has(words, "sequence")
}

pub fn has_counters(part: &Part, text: &str) -> bool {
    let (mut last, mut count, mut has_risen, mut is_long, mut all_ours, mut has_hex) =
        (0, 0, false, false, true, false);
    for (_, line) in lines_with_values(text)
        .filter(|(_, line)| !line.starts_with(char::is_alphabetic) || Spelling::default().is_bytes(line))
    {
        let Some((digits, rest)) = line.split_once(is_blank) else { return false };
        let Some(number) = digits.parse::<u64>().ok().filter(|&number| number >= last && !is_bits(digits, 8)) else {
            return false;
        };
        if digits.len() == 2 && digits.starts_with('0')
            || plain_words(rest)
                .next()
                .is_some_and(|next| next.len() == digits.len() && next.len() > 3 && !next.starts_with("0x"))
        {
            return false;
        }
        has_risen |= count > 0 && number > last;
        (last, count, is_long) = (number, count + 1, is_long || digits.len() > 2);
        all_ours &= starts_with_ours(part, rest);
        has_hex |= plain_words(rest).any(is_surely_bytes);
    }
    has_risen && (all_ours || is_long && has_hex)
}

/// Rows under named columns, of which the first counts up: an export that we do not know, and no list of bytes.
fn unknown_table(text: &str) -> Option<u32> {
    const ROWS: usize = 4;
    let lines: Vec<_> = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).take(200).collect();
    let is_table = |window: &&[(u32, &str)]| {
        [',', ';', '\t'].into_iter().any(|delimiter| {
            let cells =
                |row: usize| window[row].1.split(delimiter).map(|cell| cell.trim_matches(|c| is_blank(c) || c == '"'));
            let is_named =
                cells(0).filter(|cell| cell.contains(char::is_alphabetic) && !looks_like_data(cell)).count() >= 2;
            let firsts: Option<Vec<u64>> = (1..ROWS)
                .map(|row| cells(row).next().filter(|it| *it == "0" || !it.starts_with('0'))?.parse().ok())
                .collect();
            is_named
                && (1..ROWS).all(|row| cells(row).count() == cells(0).count())
                && firsts.is_some_and(|it| it.is_sorted_by(|a, b| a < b))
        })
    };
    lines.windows(ROWS).find(is_table).map(|window| window[0].0)
}

/// The first of many lines that are only numbers with fractions or exponents.
fn readings(text: &str) -> Option<u32> {
    const FEWEST: usize = 8;
    let is_reading =
        |cell: &str| Decimal::parse(cell).is_some() && (cell.contains('.') || cell.to_lowercase().contains("e-"));
    let is_row = |line: &str| !words(line).is_empty() && words(line).into_iter().all(is_reading);
    let mut rows = (1..).zip(text.lines()).filter(|(_, line)| is_row(line)).map(|(number, _)| number);
    rows.next().filter(|_| rows.take(FEWEST).count() == FEWEST)
}

impl Shape {
    pub fn of(part: &Part, text: &str, has_dump: bool) -> Result<Self> {
        let (is_bit_table, has_counters) = (is_bit_table(text), has_counters(part, text));
        let has_conditions = is_bit_table && text.lines().any(|line| is_condition(&words(without_comment(line))));
        let shape = Self {
            has_conditions,
            is_decimal: !has_counters && !has_dump && is_decimal(text),
            is_bit_table,
            has_counters,
        };
        // A dump's heading and its columns of numbers would pass for any of the tables below.
        if has_dump {
            return Ok(shape);
        }
        let is_scan = |line: &str| line.split_whitespace().take(17).eq("0 1 2 3 4 5 6 7 8 9 a b c d e f".split(' '));
        if let Some((line, _)) =
            (1..).zip(text.lines()).find(|(_, line)| is_scan(line.trim_end_matches("0123456789abcdef")))
        {
            return Err(
                error!("this is a table from i2cdetect or i2cdump, which does not show what was sent").on_line(line)
            );
        }
        if let Some(line) = readings(text) {
            return Err(error!("these are analog readings with no times; export a time column and one for each wire")
                .on_line(line));
        }
        if let Some(line) = unknown_table(text).filter(|_| !is_bit_table && !has_counters) {
            let cause = error!(
                "this is a table whose columns are not known; export VCD, or paste only the bytes of each transfer"
            );
            return Err(cause.on_line(line));
        }
        Ok(shape)
    }
}
