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
    let before = line[..at].trim_end_matches(is_blank);
    let mut after = line[at..].chars();
    after.next();
    let is_spaced = after.as_str().starts_with(is_blank) || after.as_str().is_empty();
    let is_one_word = !line[..at].contains(is_blank);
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
fn word_length(text: &str) -> usize {
    let mut length = 0;
    while let Some(c) = text[length..].chars().next().filter(|&c| !is_blank(c) && !";&|<>".contains(c)) {
        length += c.len_utf8();
        if matches!(c, '"' | '\'') {
            length += text[length..].find(c).map_or(0, |close| close + 1);
        }
    }
    length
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
    let new = |joint| Command { joint, words: Vec::new(), has_here_document: false };
    let mut commands = Vec::new();
    let mut command = new(Joint::Next);
    let mut rest = line;
    let mut is_target = false;
    loop {
        rest = rest.trim_start_matches(is_blank);
        if rest.is_empty() || ["#", "// ", "<- ", "<-- ", "←"].iter().any(|mark| rest.starts_with(mark)) {
            commands.push(command);
            return commands;
        }
        let redirection = rest.strip_prefix(['1', '2', '&']).unwrap_or(rest);
        if redirection.starts_with(['<', '>']) {
            command.has_here_document |= redirection.starts_with("<<");
            rest = redirection.trim_start_matches(['<', '>', '&']);
            is_target = true;
        } else if let Some(&(mark, joint)) = JOINTS.iter().find(|(mark, _)| rest.starts_with(mark)) {
            commands.push(std::mem::replace(&mut command, new(joint)));
            rest = &rest[mark.len()..];
            is_target = false;
        } else {
            let word;
            (word, rest) = rest.split_at(word_length(rest));
            command.words.extend((!std::mem::take(&mut is_target)).then_some(word));
        }
    }
}
