//! `i2ctransfer`, `i2cset` and `i2cget` lines, with or without the shell's prompt and the tools' output.

mod commands;
mod output;
mod script;
mod shell;

use crate::import::packets::Packet;
use crate::import::sources::{self, Source};
use crate::import::{CaptureOptions, CaptureSummary};
use script::Script;
use segscope::Result;
use segscope::part::Part;
use segscope::script::{is_blank, parse_byte, starts_with_keyword};

const TOOLS: [&str; 4] = ["i2ctransfer", "i2cset", "i2cget", "i2cdump"];

/// Where the first tool's name starts, if arguments follow it.
fn tool_at(line: &str) -> Option<usize> {
    let lower = line.to_ascii_lowercase();
    let has_arguments = |end: usize| {
        lower[end..]
            .trim_start_matches(is_blank)
            .starts_with(|c: char| c.is_ascii_digit() || matches!(c, '-' | '–' | '$'))
    };
    TOOLS.into_iter().filter_map(|tool| lower.find(tool).filter(|at| has_arguments(at + tool.len()))).min()
}

fn is_after_hash(line: &str) -> bool {
    line.trim_start_matches(is_blank).starts_with('#')
}

/// A `#` in front is root's prompt if nothing else in the text sends bytes. Otherwise it comments a line out.
fn hash_is_prompt(text: &str) -> bool {
    let starts_with_byte = |line: &str| {
        line.split(|c| is_blank(c) || c == ',')
            .find(|word| !word.is_empty())
            .is_some_and(|word| parse_byte(word).is_some())
    };
    let sends = |line: &str| {
        tool_at(line).is_some() || starts_with_keyword(line) || starts_with_byte(line) || line.contains(['{', '['])
    };
    !text.lines().any(|line| !is_after_hash(line) && sends(line))
}

pub fn is_used(text: &str) -> bool {
    let hash_is_prompt = hash_is_prompt(text);
    let is_prompt = |before: &str| before.contains('@') || before.starts_with(['/', '~']) && !before.starts_with("//");
    let is_remark = |before: &str| !is_prompt(before) && (before.contains("//") || before.contains(['"', '#']));
    text.lines().any(|line| {
        tool_at(line).is_some_and(|at| if is_after_hash(line) { hash_is_prompt } else { !is_remark(&line[..at]) })
    })
}

fn run(text: &str, summary: &mut CaptureSummary) -> Result<Script> {
    let (hash_is_prompt, mut lines, mut script) = (hash_is_prompt(text), (1..).zip(text.lines()), Script::default());
    while let Some((number, first)) = lines.next() {
        let mut line = first.trim_matches(is_blank).to_owned();
        while let Some((_, next)) = line.ends_with('\\').then(|| lines.next()).flatten() {
            line.pop();
            line.extend([" ", next.trim_end()]);
        }
        let is_comment = line.starts_with("//") || line.starts_with('#') && !hash_is_prompt;
        if is_comment && tool_at(&line).is_some() {
            summary.skip(number, &line, "commented out");
        } else if !is_comment {
            script.line(number, &line, summary).map_err(|cause| cause.on_line(number))?;
        }
    }
    Ok(script)
}

/// The transfers of the bus that the chip is on.
pub fn read(part: &Part, text: &str, options: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Vec<Packet>> {
    let mut buses = run(text, summary)?.buses;
    if buses.is_empty() {
        return Ok(Vec::new());
    }
    let sources: Vec<_> = buses.iter().map(|bus| Source::i2c_bus(&bus.name, &bus.packets, part)).collect();
    let chosen = sources::choose(&sources, sources::Kind::Bus, options, summary)?;
    Ok(buses.swap_remove(chosen).packets)
}

#[cfg(test)]
mod tests;
