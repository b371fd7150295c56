//! `i2ctransfer`, `i2cset` and `i2cget` lines, with or without the shell's prompt and the tools' output.

mod commands;
mod output;
mod script;
mod shell;

use crate::import::packets::Packets;
use crate::import::reader::Context;
use crate::import::words::first_word;
use script::Script;
use segscope::Result;
use segscope::script::{is_blank, parse_byte, starts_with_keyword};
use shell::tool_at;

fn is_after_hash(line: &str) -> bool {
    line.trim_start_matches(is_blank).starts_with('#')
}

/// A `#` in front is root's prompt if nothing else in the text sends bytes. Otherwise it comments a line out.
fn hash_is_prompt(text: &str) -> bool {
    let starts_with_byte = |line: &str| first_word(line).0.split(',').next().and_then(parse_byte).is_some();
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

pub fn read(text: &str, context: &mut Context) -> Result<Packets> {
    let hash_is_prompt = hash_is_prompt(text);
    let mut lines = (1..).zip(text.lines());
    let mut script = Script::default();
    while let Some((number, first)) = lines.next() {
        let mut line = first.trim_matches(is_blank).to_owned();
        while let Some((_, next)) = line.ends_with('\\').then(|| lines.next()).flatten() {
            line.pop();
            line.extend([" ", next.trim_end()]);
        }
        let is_comment = line.starts_with("//") || line.starts_with('#') && !hash_is_prompt;
        if is_comment && tool_at(&line).is_some() {
            context.summary.skip(number, &line, "commented out");
        } else if !is_comment {
            script.line(number, &line, context.summary).map_err(|cause| cause.on_line(number))?;
        }
    }
    script.traffic.finish(context)
}

#[cfg(test)]
mod tests;
