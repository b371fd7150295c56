//! Times as a table's cells and headers give them.

use super::table::key;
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
