//! The cells of an oscilloscope's rows. A row with decimal commas has more commas than separators, so counting cannot tell.

use segscope::script::is_blank;
use segscope::units::Decimal;

pub fn separator(line: &str) -> char {
    let is_outside_quotes = |&separator: &char| line.split('"').step_by(2).any(|text| text.contains(separator));
    ['\t', ';', '|', ','].into_iter().find(is_outside_quotes).unwrap_or(' ')
}

pub fn split(line: &str, separator: char) -> Vec<&str> {
    let mut is_quoted = false;
    let cells = line.split(|c: char| {
        is_quoted ^= c == '"';
        !is_quoted && (c == separator || separator == ' ' && is_blank(c))
    });
    let cells = cells.map(|cell| cell.trim_matches(|c| is_blank(c) || c == '"'));
    cells.filter(|cell| separator != ' ' || !cell.is_empty()).collect()
}

/// At the line's own separator, and without empty cells at the end.
pub fn of_line(line: &str) -> Vec<&str> {
    let mut cells = split(line, separator(line));
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// A reading past the input's range is infinite.
pub fn reading(cell: &str) -> Option<f64> {
    match Decimal::parse(cell) {
        Some(number) => Some(number.to_f64()).filter(|value| !value.is_nan()),
        None if cell.contains('−') => reading(&cell.replace('−', "-")),
        None => match cell.to_ascii_lowercase().as_str() {
            "∞" | "infinity" | "inf" => Some(f64::INFINITY),
            "-∞" | "-infinity" | "-inf" => Some(f64::NEG_INFINITY),
            _ => None,
        },
    }
}
