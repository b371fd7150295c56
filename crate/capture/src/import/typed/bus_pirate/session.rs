//! Follows a session line by line: its commands, their echo, and the menus between them.

use super::echo::{self, Awaited, Step};
use super::syntax::{CLOSING, OPENING, ends_commands, is_bus_prompt, number, sniffed, split_prompt};
use crate::import::notes::{pass_over, refuse_line};
use crate::import::packets::Packet;
use crate::import::summary::CaptureSummary;
use crate::import::table::Row;
use crate::import::typed::budget::Budget;
use segscope::script::is_blank;
use segscope::time::{MICROSECOND, MILLISECOND, Time};
use segscope::units::quoted;
use segscope::{Result, bail};

const REASON: &str = "not a Bus Pirate command in [ ]";

/// The next bracket or word, and what follows it.
fn next_word(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches(|c| is_blank(c) || c == ',');
    if let (byte, rest) = sniffed(text)
        && !rest.is_empty()
    {
        return (byte, rest);
    }
    let end = text.find(|c| is_blank(c) || c == ',' || OPENING.contains(&c) || CLOSING.contains(&c));
    text.split_at(end.map_or(text.len(), |end| end.max(1)))
}

/// `%:10` waits 10 ms, and `&` 1 µs. Later versions write `D` and `d`.
fn delay(word: &str) -> Option<Time> {
    let (name, count) = word.split_once(':').unwrap_or((word, "1"));
    let unit = match name {
        "&" | "d" => MICROSECOND,
        "%" | "D" => MILLISECOND,
        _ => return None,
    };
    Some(unit * Time::from(count.parse().ok().or(number(count).map(u32::from))?.min(1 << 30)))
}

#[derive(Default)]
pub struct Transcript {
    pub packets: Vec<Packet>,
    /// Whether the text starts with the echo of a byte.
    pub lacks_start: bool,
    is_open: bool,
    pause: Time,
    budget: Budget,
    awaited: Awaited,
}

impl Transcript {
    fn apply(&mut self, step: Step, line: u32) -> Result<()> {
        match (step, self.packets.last_mut().filter(|_| self.is_open)) {
            (Step::Open, _) => self
                .packets
                .push(Packet { pause: std::mem::take(&mut self.pause), ..Packet::on_line(line, Vec::new()) }),
            (Step::Close, _) => {}
            (Step::Write(byte), Some(packet)) => packet.bytes.push(byte),
            // A read clocks a byte with the data line released.
            (Step::Read, Some(packet)) => packet.bytes.push(0xff),
            (_, None) => bail!(
                "a byte is outside [ and ], so it is in no transfer; put each whole transfer, its first byte too, between them"
            ),
        }
        self.is_open = step != Step::Close;
        Ok(())
    }

    pub fn check_closed(&self) -> Result<()> {
        let open = self.packets.last().and_then(|last| last.line).filter(|_| self.is_open);
        refuse_line(open, "this transfer is never closed, so bytes may be missing; end it with ]")
    }

    fn typed(&mut self, step: Step, count: u16, line: u32) -> Result<()> {
        self.budget.spend(count.into())?;
        for _ in 0..count {
            self.apply(step, line)?;
            self.awaited.push(step, self.packets.len().saturating_sub(1));
        }
        Ok(())
    }

    fn command(&mut self, line: u32, mut text: &str, is_prompted: bool) -> Result<()> {
        // A bracket alone, or before an odd address, is a repeated START for a read.
        let first = number(next_word(next_word(text).1).0);
        if text.starts_with(OPENING) && first.is_some_and(|first| first & 1 == 0) {
            self.check_closed()?;
        }
        self.awaited.begin_command();
        loop {
            let (word, mut rest) = next_word(text);
            let (value, count) = word.split_once(':').unwrap_or((word, "1"));
            let byte = number(value).and_then(|value| u8::try_from(value).ok()).map(Step::Write);
            let step = match value {
                "[" | "{" => Some(Step::Open),
                "]" | "}" => Some(Step::Close),
                "r" | "R" => Some(Step::Read),
                _ => byte,
            };
            // Power, pull-ups, the spare pin and the like.
            let is_setting = is_prompted && word.chars().all(|c| "WwPpAa@vVi".contains(c));
            match (step.zip(number(count)), delay(word)) {
                _ if word.is_empty() => return Ok(()),
                (Some((step, count)), _) => self.typed(step, count, line)?,
                (_, Some(time)) => self.pause = self.pause.saturating_add(time),
                _ if !self.is_open && is_setting => {}
                _ if !self.is_open && ends_commands(text) => return Ok(()),
                _ => bail!("{} is not a byte between [ and ]; correct it, or put # before a note", quoted(word)),
            }
            // The sniffer writes each byte's answer after it.
            if let (Some(after), Some(_), Some(packet)) = (rest.strip_prefix(['+', '-']), byte, self.packets.last_mut())
            {
                packet.was_refused |= rest.starts_with('-') && packet.bytes.len() == 1;
                rest = after;
            }
            text = rest;
        }
    }

    fn echoed(&mut self, (step, is_refused): echo::Echoed, line: u32) -> Result<()> {
        let repeated = self.awaited.repeated(step)?;
        if self.packets.is_empty() && matches!(step, Step::Write(_)) {
            self.lacks_start = true;
            self.apply(Step::Open, line)?;
        }
        if repeated.is_none() {
            self.apply(step, line)?;
        }
        let index = repeated.unwrap_or(self.packets.len().saturating_sub(1));
        if let Some(packet) = self.packets.get_mut(index) {
            packet.was_refused |= is_refused && packet.bytes.first().is_some_and(|&first| step == Step::Write(first));
        }
        Ok(())
    }

    pub fn line(&mut self, line: u32, whole: &str, summary: &mut CaptureSummary) -> Result<()> {
        let (prompt, text) = split_prompt(whole);
        let lower = text.to_ascii_lowercase().replace('\u{a0}', " ");
        let first = next_word(text).0;
        if let Some(steps) = echo::parse(&lower)? {
            return steps.into_iter().try_for_each(|step| self.echoed(step, line));
        }
        let is_prompted = is_bus_prompt(prompt);
        let starts_with_byte =
            first.starts_with(|c: char| c.is_ascii_digit()) || first == "r" || first.starts_with("r:");
        let is_heading = text
            .strip_prefix('[')
            .is_some_and(|rest| rest.starts_with(char::is_alphabetic) && ends_commands(&rest.replace(']', " ")));
        let is_command = text.starts_with(OPENING) && !is_heading
            || text.starts_with(CLOSING)
            || delay(first).is_some()
            || starts_with_byte && (self.is_open || is_prompted)
            || is_prompted && text.contains(OPENING);
        // An address scan's answer, a menu, or the choice made from one.
        let is_dialogue = first.contains(".(")
            || lower.starts_with("devid:")
            || lower.contains(" w)")
            || lower.contains(" r)")
            || prompt.is_some() && !text.contains("0x");
        let has_bytes = lower.replace(' ', "").contains("[0x") || lower.starts_with("0x") && lower.ends_with("ack");
        let is_echo = lower.contains(": 0x") && lower.ends_with("ack");
        match () {
            () if text.is_empty() => {}
            () if is_command => self.command(line, text, is_prompted)?,
            () if is_dialogue && !has_bytes => summary.skip(line, whole, REASON),
            () => pass_over(&Row::plain(line, whole), has_bytes || is_echo, REASON, summary)?,
        }
        Ok(())
    }
}
