use super::words::is_blank;

/// Each statement with an example of what follows it.
pub const KEYWORDS: &[(&str, &str)] = &[
    ("part", "BU9799KV"),
    ("version", "1"),
    ("begin", "bias=1/3"),
    ("configure", "bias=1/2"),
    ("print", "\"12.5\""),
    ("segment", "SEG3 COM0 on"),
    ("clear", ""),
    ("wait", "20ms"),
    ("pin", "INHb low"),
    ("supply", "vdd=3.3 vlcd=5"),
    ("clock", "32.768kHz"),
    ("controller", "rate=400kHz"),
    ("press", "KD7"),
    ("release", "KD7"),
    ("read", "keys"),
    ("expect", "text \"12.5\""),
    ("input", "3 low"),
    ("serial", "\"42\\n\""),
    ("device", "0x68 00=30"),
];

/// Logs and source code often start a line with these words, so they are no sign of a script.
const BESIDE_A_PROGRAM: [&str; 3] = ["input", "serial", "device"];

pub(super) fn keyword(line: &str) -> Option<&'static (&'static str, &'static str)> {
    let first = line.trim_start_matches(is_blank).split(|c: char| !c.is_ascii_alphanumeric()).next()?;
    KEYWORDS.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(first))
}

/// Whether the line starts as a statement of a script that runs by itself.
pub fn starts_with_keyword(line: &str) -> bool {
    keyword(line).is_some_and(|(name, _)| !BESIDE_A_PROGRAM.contains(name))
}
