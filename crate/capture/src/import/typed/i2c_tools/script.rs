//! Follows a straight run of shell commands, and refuses whatever would have to be run to be known.

use super::shell::{self, Command, Joint, TOOLS, tool_at};
use super::{commands, output};
use crate::import::notes::{pass_over, unreadable};
use crate::import::packets::Packet;
use crate::import::summary::CaptureSummary;
use crate::import::table::Row;
use crate::import::typed::budget::Budget;
use crate::import::typed::traffic::Traffic;
use crate::import::words::is_one_of;
use segscope::time::{MICROSECOND, SECOND, Time};
use segscope::units::{Decimal, quoted};
use segscope::{Result, bail};

const REASON: &str = "not an i2ctransfer, i2cset or i2cget command";

/// They run the rest of the line once, or introduce it.
const WRAPPERS: &str = "sudo doas busybox time command env adb shell run ran i first next now try type";
/// They send nothing, and normally succeed.
const HARMLESS: &str = "echo printf cd ls pwd set export modprobe lsmod cat clear true : su apt apt-get dmesg uname \
                        chmod tee read i2cdetect date tail head which man history sleep usleep }";
/// They send nothing, and what follows them may depend on their answer.
const TESTS: &[&str] = &["[", "[[", "test", "grep", "false"];
const RUNNERS: &[&str] =
    &["sh", "bash", "zsh", "dash", "source", ".", "python", "python3", "perl", "node", "eval", "xargs"];
const OPENERS: &[&str] = &["if", "elif", "for", "while", "until"];

#[derive(Default)]
pub struct Script {
    pub traffic: Traffic,
    budget: Budget,
    /// The bus and first packet of the last tool, while its output may follow.
    last_call: Option<(usize, usize)>,
    follows_read: bool,
    follows_opener: bool,
    /// What a last line that ends with `&&` or `||` joins the next by.
    joint: Option<Joint>,
    /// Whether what `&&` joins next depends on a test or a failure.
    is_tested: bool,
    conditional_braces: usize,
    has_exited: bool,
}

fn is_assignment(word: &str) -> bool {
    word.split_once('=')
        .is_some_and(|(name, _)| !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_'))
}

/// Without its folder, in lower case.
fn program(word: &str) -> String {
    word.rsplit('/').next().unwrap_or(word).to_ascii_lowercase()
}

/// The words from the program's name on.
fn unwrapped<'a, 'b>(mut words: &'a [&'b str]) -> &'a [&'b str] {
    loop {
        words = match words {
            ["ssh" | "-u" | "-s" | "➜", _, rest @ ..] if !rest.is_empty() => rest,
            [branch, rest @ ..] if branch.starts_with("git:(") || *branch == "✗" => rest,
            [first, rest @ ..] => {
                let is_label = first.ends_with(':') && first.len() > 1
                    || first.chars().all(|c| "0123456789.)-*•{".contains(c)) && *first != ".";
                let is_flag = first.starts_with('-') && !rest.is_empty();
                let is_assigned = is_assignment(first) && tool_at(first).is_none() && !first.contains(['(', '`']);
                if !(is_label || is_flag || is_assigned || is_one_of(&program(first), WRAPPERS)) {
                    return words;
                }
                rest
            }
            [] => return words,
        };
    }
}

fn sleep_time(name: &str, word: &str) -> Option<Time> {
    let (number, suffix) = Decimal::prefix(word)?;
    let unit = match (name, suffix) {
        ("usleep", "") => MICROSECOND,
        ("sleep", "" | "s") => SECOND,
        ("sleep", "m") => 60 * SECOND,
        _ => return None,
    };
    Time::try_from(number.times(unit)?).ok()
}

impl Script {
    fn call(&mut self, line: u32, tool: &str, words: &[&str]) -> Result<()> {
        let words: Vec<_> =
            words.iter().map(|word| word.split('#').next().unwrap_or("").trim_matches(['"', '\''])).collect();
        let (bus, transfers) = commands::run(tool, &words, &self.budget)?;
        let bus = bus.replace(['{', '}'], "");
        let index = self.traffic.buses.index_of(&bus)?;
        self.last_call = Some((index, self.traffic.buses.0[index].1.packets.len()));
        self.follows_read = transfers.iter().any(|bytes| bytes[0] & 1 == 1);
        for bytes in transfers {
            self.traffic.push(&bus, Packet::on_line(line, bytes))?;
        }
        Ok(())
    }

    fn refuse_control_flow(&mut self, command: &Command, is_first: bool) -> Result<()> {
        let words = &command.words[..];
        let follows_opener = std::mem::replace(&mut self.follows_opener, OPENERS.contains(&words[0]));
        let has_tool = || tool_at(&words.join(" ")).is_some();
        let is_body =
            matches!(words[0], "do" | "then") && (!is_first || follows_opener || words.len() == 1 || has_tool());
        if is_body || matches!(words, ["case", _, "in", ..]) || self.follows_opener && has_tool() {
            bail!("loops and conditions are not run; write the commands out");
        }
        if matches!(words, ["function", _] | ["function", _, "{", ..] | [_, "()" | "(){"] | [_, "()", "{", ..])
            || words[0].ends_with("(){")
            || words[0].ends_with("()") && words.get(1).is_none_or(|next| next.starts_with(['{', '(']))
        {
            bail!("shell functions are not run; write the commands out");
        }
        if command.has_here_document {
            bail!("here-documents are not run; write the commands out");
        }
        let reassigns_bus = |word: &&&str| {
            let variable = word.split_once('=').map(|(name, _)| name);
            variable.is_some() && self.traffic.buses.0.iter().any(|(bus, _)| bus.strip_prefix('$') == variable)
        };
        if let Some(word) = words.iter().take(2).find(reassigns_bus) {
            bail!("{} changes the bus, and variables are not followed; write the bus numbers out", quoted(word));
        }
        Ok(())
    }

    /// Returns false for what is no command that we know: a note, perhaps.
    fn command(
        &mut self,
        line: u32,
        command: &Command,
        is_prompted: bool,
        summary: &mut CaptureSummary,
    ) -> Result<bool> {
        let is_conditional =
            self.conditional_braces > 0 || command.joint == Joint::Or || command.joint != Joint::Next && self.is_tested;
        match command.words[0] {
            "{" if is_conditional => self.conditional_braces += 1,
            "}" => self.conditional_braces = self.conditional_braces.saturating_sub(1),
            _ => {}
        }
        let text = command.words.join(" ");
        let Some((first, arguments)) = unwrapped(&command.words).split_first() else {
            return Ok(command.words.iter().all(|word| !word.starts_with(|c: char| c.is_ascii_digit())));
        };
        let name = program(first);
        self.is_tested = is_conditional || TESTS.contains(&name.as_str());
        let is_sentence =
            arguments.first().is_some_and(|word| word.chars().all(char::is_alphabetic)) && !text.contains("0x");
        let is_path = first.starts_with(['/', '$']) || ["./", "../", "~/"].iter().any(|start| first.starts_with(start));
        match name.as_str() {
            tool if TOOLS.contains(&tool) && !is_sentence => {
                if is_conditional || self.has_exited {
                    bail!(
                        "whether this {tool} runs depends on another command, and loops and conditions are not run; write the commands out"
                    );
                }
                self.call(line, tool, arguments)?;
            }
            _ if tool_at(&text).is_some() => {
                bail!(
                    "{} stands before the tool, so it may run never or many times; write the commands out",
                    quoted(first)
                )
            }
            "exit" | "logout" => self.has_exited |= !is_conditional && !is_prompted,
            "sleep" | "usleep" if !is_conditional => match arguments.first().and_then(|word| sleep_time(&name, word)) {
                Some(time) => self.traffic.wait(time),
                None => summary.skip(line, &text, "a sleep of unknown length"),
            },
            known if is_one_of(known, HARMLESS) || TESTS.contains(&known) => summary.skip(line, &text, REASON),
            _ if is_path && !first.ends_with(':')
                || is_prompted && command.joint != Joint::Pipe
                || RUNNERS.contains(first) && (arguments.len() == 1 || !arguments.is_empty() && !is_sentence)
                || name.ends_with(".sh") && arguments.len() < 2
                || first.contains('_')
                    && arguments.iter().all(|word| word.starts_with(|c: char| c.is_ascii_digit())) =>
            {
                bail!(
                    "{} runs something that may use the bus; write its commands out, or delete the line",
                    quoted(&text)
                )
            }
            _ if text.contains(" -y ") || text.contains("@0x") => return Err(unreadable(line, &text, REASON)),
            _ => {
                self.is_tested = true;
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Returns false if the line is not a tool's output.
    fn output(&mut self, line: u32, text: &str, summary: &mut CaptureSummary) -> Result<bool> {
        let lower = text.to_ascii_lowercase();
        let sent = self.last_call.map(|(bus, first)| &mut self.traffic.buses.0[bus].1.packets[first]);
        if output::is_refusal_to_send(&lower) && sent.is_some() {
            bail!(
                "the command before this message sent nothing; delete both, or only the message to see what it would send"
            );
        }
        if !output::is_output(&lower, self.follows_read) {
            return Ok(false);
        }
        if let Some(packet) = sent {
            packet.was_refused |= output::is_failed_write(&lower);
        }
        summary.skip(line, text, "a tool's output");
        Ok(true)
    }

    pub fn line(&mut self, line: u32, text: &str, summary: &mut CaptureSummary) -> Result<()> {
        let text = text.strip_prefix('`').and_then(|text| text.strip_suffix('`')).unwrap_or(text);
        let prompted = shell::after_prompt(text);
        if prompted.is_none() && tool_at(text).is_none() && self.output(line, text, summary)? {
            return Ok(());
        }
        // A bare # may start a comment even where it is the prompt, and a bare > may quote a note.
        let is_prompted = prompted.is_some() && !text.starts_with(['#', '>']);
        let mut commands = shell::commands(prompted.unwrap_or(text));
        if commands.iter().all(|command| command.words.is_empty()) || text.starts_with("#!") {
            return Ok(());
        }
        commands[0].joint = self.joint.take().unwrap_or(Joint::Next);
        self.joint = commands.last().filter(|last| last.words.is_empty()).map(|last| last.joint);
        self.last_call = None;
        self.follows_read = false;
        for (index, command) in commands.iter().enumerate().filter(|(_, command)| !command.words.is_empty()) {
            self.refuse_control_flow(command, index == 0)?;
            if !self.command(line, command, is_prompted, summary)? && command.joint != Joint::Pipe {
                pass_over(&Row::plain(line, &command.words.join(" ")), false, REASON, summary)?;
            }
        }
        Ok(())
    }
}
