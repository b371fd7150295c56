//! Cuts a line of shell into its prompt, commands and words. Nothing is expanded.

use crate::import::words::first_word;
use segscope::script::is_blank;

pub const TOOLS: [&str; 4] = ["i2ctransfer", "i2cset", "i2cget", "i2cdump"];

/// Where the first tool's name starts, if arguments follow it.
pub fn tool_at(line: &str) -> Option<usize> {
    let lower = line.to_ascii_lowercase();
    let is_argument = |word: &str| word.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '-' | '–' | '$'));
    TOOLS
        .into_iter()
        .filter_map(|tool| lower.find(tool).filter(|at| is_argument(first_word(&lower[at + tool.len()..]).0)))
        .min()
}

/// What stands before a command.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Joint {
    /// The start of the line, `;` or `&`.
    Next,
    And,
    Or,
    Pipe,
}

pub struct Command<'a> {
    pub joint: Joint,
    /// Without redirections.
    pub words: Vec<&'a str>,
    pub has_here_document: bool,
}

/// What follows a prompt such as `pi@host:~ $`, `/ #` or `bash-5.2$`.
pub fn after_prompt(line: &str) -> Option<&str> {
    let at = line.find(['$', '#', '%', '>', '❯'])?;
    let (before, mut after) = (line[..at].trim_end_matches(is_blank), line[at..].chars());
    after.next();
    let (is_spaced, is_one_word) =
        (after.as_str().starts_with(is_blank) || after.as_str().is_empty(), !line[..at].contains(is_blank));
    let is_place = before.starts_with(['/', '~', '[', '(']) || before.contains(":/") || before.contains(":~");
    let is_script = before.ends_with(".sh") || before.ends_with(".py");
    let is_prompt = match () {
        () if before.is_empty() => is_spaced || line.starts_with('#'),
        () if tool_at(before).is_some() || is_script || before.contains(['"', '=', '<']) => false,
        () if before.contains('@') && !before.starts_with("ssh ") => true,
        () => is_spaced && (is_one_word || is_place && !line[at..].starts_with('>')),
    };
    is_prompt.then(|| after.as_str().trim_start_matches(is_blank))
}

/// The length of the word that `text` starts with. A quote that is never closed is an apostrophe.
fn word_length(text: &str, last_quotes: [Option<usize>; 2]) -> usize {
    let mut open = None;
    let is_end = |&(at, c): &(usize, char)| {
        let is_closed = |quote: usize| last_quotes[quote].is_some_and(|from_end| from_end < text.len() - at);
        open = match (open, c) {
            (None, '"') if is_closed(0) => Some(c),
            (None, '\'') if is_closed(1) => Some(c),
            (Some(quote), _) if quote == c => None,
            _ => open,
        };
        open.is_none() && (is_blank(c) || matches!(c, ';' | '&' | '|' | '<' | '>'))
    };
    text.char_indices().find(is_end).map_or(text.len(), |(at, _)| at)
}

pub fn commands(line: &str) -> Vec<Command<'_>> {
    const JOINTS: [(&str, Joint); 6] = [
        ("&&", Joint::And),
        ("||", Joint::Or),
        ("|&", Joint::Pipe),
        ("|", Joint::Pipe),
        (";", Joint::Next),
        ("&", Joint::Next),
    ];
    let last_quotes = ['"', '\''].map(|quote| line.rfind(quote).map(|at| line.len() - at));
    let new = |joint| Command { joint, words: Vec::new(), has_here_document: false };
    let (mut commands, mut command, mut rest, mut is_target) = (Vec::new(), new(Joint::Next), line, false);
    loop {
        rest = rest.trim_start_matches(is_blank);
        if rest.is_empty() || ["#", "// ", "<- ", "<-- ", "←"].iter().any(|mark| rest.starts_with(mark)) {
            commands.push(command);
            return commands;
        }
        let redirection = rest.strip_prefix(['1', '2', '&']).unwrap_or(rest);
        if redirection.starts_with(['<', '>']) {
            command.has_here_document |= redirection.starts_with("<<");
            (rest, is_target) = (redirection.trim_start_matches(['<', '>', '&']), true);
        } else if let Some(&(mark, joint)) = JOINTS.iter().find(|(mark, _)| rest.starts_with(mark)) {
            commands.push(std::mem::replace(&mut command, new(joint)));
            (rest, is_target) = (&rest[mark.len()..], false);
        } else {
            let word;
            (word, rest) = rest.split_at(word_length(rest, last_quotes));
            command.words.extend((!std::mem::take(&mut is_target)).then_some(word));
        }
    }
}
