//! `expect`: a script's own checks. One that fails is an error finding, and the script goes on.

use super::arguments::{key_number, level, plain_spaces};
use crate::diagnostic::Code;
use crate::part::{Part, Pin, Pixel};
use crate::{Result, bail};

pub enum Expectation {
    Text(String),
    Segment(Pixel, bool),
    Pin(Pin, bool),
    /// Of the last read.
    Keys(u32),
    Finding(&'static str, bool),
    Clean,
}

pub(super) fn parse(part: &Part, words: &[&str]) -> Result<Expectation> {
    let code = |name: &str| Code::find(name).map(|code| code.name);
    Ok(match (words[0].to_ascii_lowercase().as_str(), &words[1..]) {
        ("text", [text]) => Expectation::Text(plain_spaces(text)),
        ("segment", [seg, com, state]) => Expectation::Segment(part.pixel(seg, com)?, level(state)?),
        ("pin", [name, state]) => Expectation::Pin(part.pin(name)?, level(state)?),
        ("keys", [none]) if none.eq_ignore_ascii_case("none") => Expectation::Keys(0),
        ("keys", keys @ [_, ..]) => Expectation::Keys(
            keys.iter().try_fold(0, |set, key| key_number(part, key).map(|key| set | 1 << (key - 1)))?,
        ),
        ("finding", [name]) => Expectation::Finding(code(name)?, true),
        ("no", [name]) => Expectation::Finding(code(name)?, false),
        ("clean", []) => Expectation::Clean,
        _ => bail!(
            "expect takes one of: text \"…\", segment SEG COM on, pin NAME high, keys KD7, finding CODE, no CODE, clean"
        ),
    })
}
