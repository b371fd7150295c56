//! Times and dates, as tables, logs and traces write them.

use super::numbers::{is_digits, is_surely_bytes};
use super::words::{is_one_of, key, plain_words};
use segscope::script::is_blank;
use segscope::time::SECOND;
use segscope::units::Decimal;

/// Picoseconds in one unit of a time column, from its header.
pub fn time_unit(header: &str) -> Option<u64> {
    match key(header).strip_prefix("time").unwrap_or(&key(header)) {
        "" | "s" | "sec" | "seconds" | "stamp" => Some(SECOND),
        "ms" | "milliseconds" => Some(SECOND / 1_000),
        "us" | "µs" | "μs" | "microseconds" => Some(SECOND / 1_000_000),
        "ns" | "nanoseconds" => Some(1_000),
        "ps" | "picoseconds" => Some(1),
        _ => None,
    }
    .filter(|_| key(header).starts_with("time") || key(header).ends_with("seconds"))
}

/// A number of units, a number with a unit of its own, or an ISO 8601 moment, in picoseconds.
pub fn parse_time(cell: &str, unit: u64) -> Option<i128> {
    let cell = if cell.is_ascii() { cell.into() } else { std::borrow::Cow::Owned(cell.replace(['−', '–'], "-")) };
    let (number, suffix) = Decimal::prefix(&cell)?;
    let unit = if suffix.is_empty() {
        Some(unit)
    } else {
        Some(suffix.trim())
            .filter(|it| it.chars().all(char::is_alphabetic))
            .and_then(|it| time_unit(&format!("time {it}")))
    };
    let time = unit.map_or_else(|| parse_iso_time(&cell), |unit| number.times(unit))?;
    (time.unsigned_abs() < 1 << 100).then_some(time)
}

fn parse_iso_time(cell: &str) -> Option<i128> {
    let (date, clock) = cell.split_once(['T', 't', ' '])?;
    let numbers = |text: &str, separator| {
        text.split(separator).map(|part| part.parse::<u16>().ok().map(i128::from)).collect::<Option<Vec<_>>>()
    };
    let [year, month @ 1..=12, day] = numbers(date, '-')?[..] else { return None };
    let [hour, minute] = numbers(clock.get(..5)?, ':')?[..] else { return None };
    let (seconds, zone) = Decimal::prefix(clock.get(6..)?)?;
    let offset = match zone.trim().split_at_checked(1) {
        None | Some(("Z" | "z", "")) => 0,
        Some((sign @ ("+" | "-"), digits)) => {
            let digits = i128::from(format!("{:0<4}", digits.replace(':', "")).parse::<u16>().ok()?);
            (digits / 100 * 60 + digits % 100) * if sign == "-" { -1 } else { 1 }
        }
        _ => return None,
    };
    // With years that start in March, the leap day comes last.
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
    seconds.times(SECOND)?.checked_add(((days * 24 + hour) * 60 + minute - offset) * 60 * i128::from(SECOND))
}

/// `2026-12-19` or `19.12.2026`.
pub fn is_date(word: &str) -> bool {
    let pieces: Vec<_> = word.split(['-', '.', '/']).map(str::len).collect();
    matches!(pieces[..], [4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 2 | 4])
}

/// `09:41:07.218`, `12.5`, `2026-12-19` or `2026-12-19T09:41:07Z`, in brackets or not.
pub fn is_stamp(word: &str) -> bool {
    let text = word.trim_matches(|c| "[]()<>+:,Z".contains(c)).trim_end_matches(['m', 'u', 'µ', 's']);
    let pieces: Vec<_> = text.split([':', '.', ',', '-', '/', 'T', '+']).collect();
    let has_date = pieces.len() >= 3 && text.contains(['-', '/']) && pieces.iter().any(|piece| piece.len() == 4);
    let is_time = text.contains('.') || text.contains(':') && pieces.len() <= 4;
    pieces.len() >= 2 && pieces.iter().all(|piece| is_digits(piece)) && (has_date || is_time)
}

pub fn has_stamp(text: &str) -> bool {
    text.split(is_blank).any(is_stamp)
}

pub fn words_beside_stamps(text: &str) -> Vec<&str> {
    text.split(is_blank).filter(|chunk| !is_stamp(chunk)).flat_map(plain_words).collect()
}

/// Whether the start of a line is nothing, or only a time, a line number or a tag.
pub fn is_log_prefix(start: &str) -> bool {
    let names = plain_words(start).filter(|word| word.starts_with(char::is_alphabetic) && !is_one_of(word, "am pm"));
    let is_tag = start.trim_end_matches(is_blank).ends_with([':', ']', '>']);
    let is_code = start.contains(['#', '*', '\'', '`', '=']) || start.contains("//");
    !is_code && names.count() <= usize::from(is_tag) && !plain_words(start).any(is_surely_bytes)
}

/// The kernel's `91.204117:` or `[91.204117]`, in picoseconds.
pub fn kernel_time(word: &str) -> Option<i128> {
    let number = word.trim_start_matches('[').strip_suffix([':', ']'])?;
    let (whole, fraction) = number.split_once('.')?;
    parse_time(number, SECOND).filter(|_| is_digits(whole) && is_digits(fraction))
}

/// What follows the seconds that `text` starts with, if they have an analyser's three decimals or more.
pub fn after_seconds(text: &str) -> Option<&str> {
    let (_, rest) = Decimal::prefix(text)?;
    let (_, decimals) = text[..text.len() - rest.len()].split_once(['.', ','])?;
    (decimals.len() >= 3).then_some(rest)
}
