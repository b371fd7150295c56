//! What only the whole of a pasted text shows: its radix, its columns, and whether it is some other kind of table.

use super::dump;
use super::label::starts_with_ours;
use super::spelling::{Spelling, is_bits, words};
use crate::import::notes::{looks_like_data, refuse_line, without_comment};
use crate::import::numbers::{is_surely_bytes, may_be_byte};
use crate::import::words::plain_words;
use segscope::Result;
use segscope::part::Part;
use segscope::script::is_blank;
use segscope::units::Decimal;

/// The lines that have more than words.
fn lines_with_values(text: &str) -> impl Iterator<Item = &str> {
    let has_values =
        |line: &str| plain_words(line).take(2).any(|word| may_be_byte(word) || word.parse::<u64>().is_ok());
    text.lines().map(without_comment).filter(move |line| has_values(line))
}

/// Only if some value can be nothing else, and none can be hex alone.
pub fn is_decimal(text: &str) -> bool {
    let all = || lines_with_values(text).flat_map(|line| line.split(';')).flat_map(words);
    all().all(|word| word.parse::<u8>().is_ok() && (word.len() == 1 || !word.starts_with('0')))
        && all().any(|word| word.len() == 3)
}

/// A datasheet's table, whose row numbers and `D7 D6` headings would pass for hex.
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

/// The bare number that a line starts with, unless it is more likely a value, and what follows it.
fn counter(line: &str) -> Option<(u64, &str, &str)> {
    let (digits, rest) = line.split_once(is_blank)?;
    let is_alike = |next: &str| next.len() == digits.len() && next.len() > 3 && !next.starts_with("0x");
    let is_value = is_bits(digits, 8) || digits.len() == 2 && digits.starts_with('0');
    (!is_value && !plain_words(rest).next().is_some_and(is_alike)).then_some((digits.parse().ok()?, digits, rest))
}

/// Whether each line starts with a bare number that counts up, such as `millis()`.
pub fn has_counters(part: &Part, text: &str) -> bool {
    let is_row = |line: &&str| !line.starts_with(char::is_alphabetic) || Spelling::default().is_bytes(line);
    let rows: Vec<_> = lines_with_values(text).filter(is_row).map(counter).collect::<Option<_>>().unwrap_or_default();
    let rises = rows.is_sorted_by_key(|row| row.0) && rows.windows(2).any(|pair| pair[0].0 < pair[1].0);
    let is_long = rows.iter().any(|(_, digits, _)| digits.len() > 2);
    let has_hex = || rows.iter().flat_map(|(_, _, rest)| plain_words(rest)).any(is_surely_bytes);
    rises && (rows.iter().all(|(_, _, rest)| starts_with_ours(part, rest)) || is_long && has_hex())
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

/// Refuses a table whose cells would pass for bytes. `may_count` says that numbered rows are accounted for.
pub fn refuse_other_tables(text: &str, may_count: bool) -> Result<()> {
    let scan = (1..).zip(text.lines()).find(|(_, line)| dump::is_scan_heading(line)).map(|(number, _)| number);
    refuse_line(scan, "this is a table from i2cdetect or i2cdump, which does not show what was sent")?;
    refuse_line(readings(text), "these are analog readings with no times; export a time column and one for each wire")?;
    refuse_line(
        unknown_table(text).filter(|_| !may_count),
        "this is a table whose columns are not known; export VCD, or paste only the bytes of each transfer",
    )
}
