//! The headers and comments of tables of levels.

use crate::import::options::Format;
use crate::import::stamps::time_unit;
use crate::import::table::time_column;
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

pub fn counts_samples(cell: &str) -> bool {
    matches!(&*key(cell), "sample" | "samples" | "samplenumber" | "samplenum" | "sampleno" | "sampleindex")
}

/// The column that holds every channel as one number, and its base.
pub fn packed_column(cells: &[String]) -> Option<(usize, u32)> {
    const RADIXES: [(&str, u32); 3] = [("datahex", 16), ("datadec", 10), ("databin", 2)];
    RADIXES.into_iter().find_map(|(title, radix)| Some((cells.iter().position(|cell| key(cell) == title)?, radix)))
}

pub fn header_format(line: &str, cells: &[String]) -> Option<Format> {
    let is_sigrok_comment = comment(line).is_some_and(|text| {
        ["csvgeneratedby", "samplerate", "channels"].iter().any(|start| key(&text).starts_with(start))
    });
    let count = |test: fn(&str) -> bool| cells.iter().filter(|cell| test(cell)).count();
    let is_sigrok_header = count(|cell| key(cell) == "logic" || key(cell) == "samples") > 0 || count(is_pin_name) >= 2;
    let has_channels = || packed_column(cells).is_some() || count(|cell| key(cell).starts_with("channel")) > 0;
    // A remark in a script or in code can name the pins too.
    let is_code = || [" #", "//", "/*", "=", "("].iter().any(|mark| line.contains(mark));
    match () {
        () if is_sigrok_comment => Some(Format::SigrokCsv),
        () if cells.len() < 2 || line.starts_with('#') || is_code() && time_unit(&cells[0]).is_none() => None,
        () if time_column(cells).is_some() => Some(Format::SaleaeCsv),
        () if is_sigrok_header => Some(Format::SigrokCsv),
        () => (counts_samples(&cells[0]) && has_channels()).then_some(Format::SaleaeCsv),
    }
}
