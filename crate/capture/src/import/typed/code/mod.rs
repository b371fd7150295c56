//! Source code, read literally where that is provably what it sends: one straight run of calls, or bare arrays.
//! This is no interpreter, and anything else is refused.

mod arrays;
mod assignments;
mod calls;
mod functions;
mod language;
mod macros;
mod statements;
mod straight_run;
#[cfg(test)]
mod tests;
mod tokens;
mod values;

pub use language::is_code;

use super::label::Labels;
use crate::import::notes::pass_over_among_bytes;
use crate::import::packets::Packets;
use crate::import::reader::Context;
use crate::import::table::Row;
use arrays::Arrays;
use language::Language;
use segscope::units::quoted;
use segscope::{Error, Result, bail, error};
use std::collections::HashSet;
use straight_run::Run;
use tokens::{Obstacle, Token, Tokens, after, has, is_call, text_at};

fn refusal(Obstacle { token, cause, needs_running }: Obstacle, language: Language) -> Error {
    let advice = format!(": this is {} that needs running. {}", language.program(), language.advice());
    error!("{} {cause}{}", quoted(token.text.trim()), if needs_running { &advice } else { "" }).on_line(token.line)
}

/// Whether the text is code and shows its language, as a shell's or a terminal's does not.
pub fn is_program(text: &str) -> bool {
    let has_language = || matches!(Language::of(text), Language::Cpp | Language::Rust);
    is_code(text) && (text.contains("#include") || text.lines().any(language::is_python) || has_language())
}

/// The first call or block. Without one, the text is only arrays.
fn first_code<'a>(tokens: Tokens<'a>) -> Option<Token<'a>> {
    let is_code = |&at: &usize| {
        let name = tokens[at];
        let next = after(tokens, at + 1);
        // "Test (2)" and "TX(3): […]" are a title and a label.
        let is_label = text_at(tokens, next) == ":"
            && text_at(tokens, at.wrapping_sub(1)) != "def"
            && tokens.get(next + 1).is_some_and(|it| it.indent.is_none());
        name.touches(&tokens[at + 1]) && !is_label
            || matches!(text_at(tokens, next), ";" | "{")
            || matches!(name.text, "if" | "for" | "while")
    };
    let is_block = |line: &Tokens| matches!(line[0].text, "if" | "for" | "while" | "class") && has(line, &[":"]);
    let block = || statements::logical_lines(tokens).into_iter().find(is_block).map(|line| line[0]);
    let mut calls = (0..tokens.len()).filter(|&at| is_call(tokens, at) && !calls::is_pure(tokens[at].text));
    calls.find(is_code).map(|at| tokens[at]).or_else(block)
}

fn skip_sentences(text: &str, sentences: &HashSet<u32>, Context { part, summary, .. }: &mut Context) -> Result<()> {
    let rows = (1..).zip(text.lines()).map(|(number, line)| Row::plain(number, line));
    let mut rows = rows.filter(|row| sentences.contains(&row.line));
    rows.try_for_each(|row| pass_over_among_bytes(part, &row, "not code that is read", summary))
}

fn read_arrays(text: &str, arrays: Arrays, context: &mut Context) -> Result<Packets> {
    skip_sentences(text, &arrays.sentences, context)?;
    let Context { part, options, summary } = context;
    let is_addressed = |first: usize| arrays.packets[first].0.bytes.first().is_some_and(|&byte| part.answers_to(byte));
    if let Some((name, _)) = arrays.fonts.iter().find(|(_, first)| !is_addressed(*first) && options.address.is_none()) {
        let cause = "is named like a font, which is looked up and not sent; delete it, or give the option address";
        return Err(refusal(name.fault(cause), Language::Unknown));
    }
    let mut labels = Labels::default();
    let mut list = Vec::new();
    for (mut packet, label) in arrays.packets {
        labels.apply(part, text.get(label).unwrap_or(""), &mut packet)?;
        list.push(packet);
    }
    let bus = labels.finish(part, summary)?;
    if arrays.named > 1 {
        summary.assume("Nothing here sends the arrays, so each was taken as one transfer, in the order written.", None);
    }
    Ok(Packets { bus, list })
}

fn read_run(text: &str, run: Run, uncalled: Option<Token>, context: &mut Context) -> Result<Packets> {
    skip_sentences(text, &run.sentences, context)?;
    let place = |token: Token| format!("{} on line {}", quoted(token.text), token.line);
    let notes = [
        uncalled.map(|name| format!("Functions that are never called were left out, such as {}.", place(name))),
        run.lost_wait.map(|call| format!("A wait whose length is not known was left out: {}.", place(call))),
    ];
    context.summary.notes.extend(notes.into_iter().flatten());
    if let Some(pin) = run.pin.map(place) {
        let message = format!("The pins that the code sets, as with {pin}, were taken not to be the chip's.");
        context.summary.assume(message, None);
    }
    run.sender.traffic.finish(context)
}

pub fn read(text: &str, context: &mut Context) -> Result<Packets> {
    let language = Language::of(text);
    let refuse = |obstacle| refusal(obstacle, language);
    let written = tokens::tokenize(text, language);
    let code = macros::expand(&written).map_err(refuse)?;
    let Some(first) = first_code(&code) else {
        let arrays = Arrays::read(&code).map_err(refuse)?;
        if arrays.packets.is_empty() && language != Language::Unknown {
            bail!("this is part of {} with no calls and no arrays, so it sends nothing", language.program());
        }
        return read_arrays(text, arrays, context);
    };
    if language == Language::Rust {
        return Err(refuse(first.needs_running("is where its calls begin")));
    }
    let is_python = !language.is_like_c();
    let program = statements::group(&code, is_python).map_err(refuse)?;
    let run = Run::of(&program, is_python, context.part.first_byte()).map_err(refuse)?;
    let uncalled = run.functions.uncalled().map_err(refuse)?;
    if run.sender.last_address.is_none() {
        let by_pins = run.pin.map(|pin| pin.needs_running("drives pins, which are not followed"));
        let unreached = uncalled.map(|name| name.needs_running("is never called, and nothing else sends"));
        let unknown = first.needs_running("and the other calls send nothing that is known");
        return Err(refuse(by_pins.or(unreached).unwrap_or(unknown)));
    }
    read_run(text, run, uncalled, context)
}
