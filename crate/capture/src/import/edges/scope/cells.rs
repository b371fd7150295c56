//! The cells of an oscilloscope's rows. A row with decimal commas has more commas than separators, so counting cannot tell.

use segscope::script::is_blank;

pub fn separator(line: &str) -> char {
    let is_outside_quotes = |&separator: &char| line.split('"').step_by(2).any(|text| text.contains(separator));
    ['\t', ';', '|', ','].into_iter().find(is_outside_quotes).unwrap_or(' ')
}

/// At the line's own separator, and without empty cells at the end.
pub fn of_line(line: &str) -> Vec<&str> {
    let separator = separator(line);
    let mut is_quoted = false;
    let cells = line.split(|c: char| {
        is_quoted ^= c == '"';
        !is_quoted && (c == separator || separator == ' ' && is_blank(c))
    });
    let cells = cells.map(|cell| cell.trim_matches(|c| is_blank(c) || c == '"'));
    let mut cells: Vec<_> = cells.filter(|cell| separator != ' ' || !cell.is_empty()).collect();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}
