//! The headers and comments of tables of levels.

use crate::import::options::Format;
use crate::import::stamps::time_unit;
use crate::import::wiring::names::is_pin_name;
use crate::import::words::key;

/// What follows the `;` of a sigrok comment, whatever a spreadsheet has put around it.
pub fn comment(line: &str) -> Option<String> {
    let text = line.trim_start_matches(|c: char| c == '"' || c.is_whitespace());
    let text = text
        .strip_prefix(';')
        .or(text.get(..4).filter(|start| start.eq_ignore_ascii_case("meta")).and(text.get(4..)))?;
    Some(text.replace('"', "").trim_matches(|c: char| matches!(c, ',' | ';') || c.is_whitespace()).to_owned())
}

pub fn time_column(cells: &[String]) -> Option<(usize, u64)> {
    cells.iter().enumerate().find_map(|(index, cell)| Some((index, time_unit(cell)?)))
}

pub fn counts_samples(cell: &str) -> bool {
    matches!(&*key(cell), "sample" | "samples" | "samplenumber" | "samplenum" | "sampleno" | "sampleindex")
}

/// The base of a column that holds every channel as one number.
pub fn packed_radix(cell: &str) -> Option<u32> {
    match &*key(cell) {
        "datahex" => Some(16),
        "datadec" => Some(10),
        "databin" => Some(2),
        _ => None,
    }
}

pub fn header_format(line: &str, cells: &[String]) -> Option<Format> {
    let is_sigrok_comment = comment(line).is_some_and(|text| {
        ["csvgeneratedby", "samplerate", "channels"].iter().any(|start| key(&text).starts_with(start))
    });
    let count = |test: fn(&str) -> bool| cells.iter().filter(|cell| test(cell)).count();
    let is_sigrok_header = count(|cell| key(cell) == "logic" || key(cell) == "samples") > 0 || count(is_pin_name) >= 2;
    let is_channel = |cell: &String| packed_radix(cell).is_some() || key(cell).starts_with("channel");
    match () {
        () if is_sigrok_comment => Some(Format::SigrokCsv),
        // A remark in a script or in code can name the pins too.
        () if cells.len() < 2
            || line.starts_with('#')
            || [" #", "//", "/*", "=", "("]
                .iter()
                .any(|mark| line.contains(mark) && time_unit(&cells[0]).is_none()) =>
        {
            None
        }
        () if time_column(cells).is_some() => Some(Format::SaleaeCsv),
        () if is_sigrok_header => Some(Format::SigrokCsv),
        () => (counts_samples(&cells[0]) && cells[1..].iter().any(is_channel)).then_some(Format::SaleaeCsv),
    }
}
