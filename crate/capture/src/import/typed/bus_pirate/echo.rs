//! What the Bus Pirate prints as it works, and whether that repeats a command or stands alone.

use super::syntax::number;
use crate::import::notes::is_trailing_note;
use crate::import::words::first_word;
use segscope::{Result, bail};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Open,
    Close,
    Write(u8),
    Read,
}

/// A step, and whether nothing acknowledged it.
pub type Echoed = (Step, bool);

fn byte_steps(text: &str, mut is_read: bool) -> Option<Vec<Echoed>> {
    let mut steps = Vec::<Echoed>::new();
    let mut rest = text;
    let starts_with_write = !is_read;
    loop {
        let (word, after) = first_word(rest);
        let is_whole = !word.starts_with("0x") || word.len() == 4;
        match (word, number(word).filter(|_| is_whole).and_then(|value| u8::try_from(value).ok())) {
            ("ack", _) => {}
            ("nack", _) => steps.last_mut().into_iter().for_each(|step| step.1 = true),
            ("read:" | "rx:", _) => is_read = true,
            // On SPI, what came in while the byte went out.
            (_, Some(_)) if is_read && starts_with_write => {}
            (_, Some(byte)) => steps.push((if is_read { Step::Read } else { Step::Write(byte) }, false)),
            _ => return (is_trailing_note(rest) && (is_read || !steps.is_empty())).then_some(steps),
        }
        rest = after;
    }
}

/// The steps of a line of echo, in lower case; `None` for any other line.
pub fn parse(line: &str) -> Result<Option<Vec<Echoed>>> {
    let starts = |starts: &[&str]| starts.iter().any(|start| line.trim_start_matches('/').starts_with(start));
    let steps = match line.split_once(':') {
        _ if starts(&["i2c start", "i2c repeated start", "cs enabled"]) => Some(vec![(Step::Open, false)]),
        _ if starts(&["i2c stop", "cs disabled"]) => Some(vec![(Step::Close, false)]),
        Some((label @ ("write" | "tx" | "read" | "rx"), rest)) if !is_trailing_note(rest) || rest.trim().is_empty() => {
            byte_steps(rest, label.starts_with('r'))
        }
        // A long read wraps.
        _ if starts(&["ack 0x"]) || matches!(line, "ack" | "nack") => byte_steps(line, true),
        _ => return Ok(None),
    };
    if steps.is_none() {
        bail!("this line of the Bus Pirate's output has a byte that cannot be read; correct the line, or delete it");
    }
    Ok(steps)
}

/// The steps of the commands that have not been echoed yet.
#[derive(Default)]
pub struct Awaited {
    /// Each with the index of its packet.
    steps: Vec<(Step, u32)>,
    /// The next step, if the echo is of all the commands, and if it is of the last alone.
    cursors: [Option<usize>; 2],
    has_echo: bool,
}

impl Awaited {
    pub fn begin_command(&mut self) {
        if std::mem::take(&mut self.has_echo) {
            self.steps.clear();
        }
        self.cursors = [Some(0), Some(self.steps.len())];
    }

    pub fn push(&mut self, step: Step, packet: usize) {
        self.steps.push((step, packet as u32));
    }

    /// The packet whose command this step repeats, or `None` if it stands alone.
    pub fn repeated(&mut self, step: Step) -> Result<Option<usize>> {
        self.has_echo = true;
        let mut packet = None;
        let mut is_past_end = self.cursors == [None; 2];
        for cursor in &mut self.cursors {
            let Some(from) = cursor.take() else { continue };
            // People leave out the lines for START and STOP.
            let is_left_out = |typed: Step| typed != step && matches!(typed, Step::Open | Step::Close);
            match self.steps.iter().enumerate().skip(from).find(|(_, (typed, _))| !is_left_out(*typed)) {
                Some((at, &(typed, index))) if typed == step => {
                    *cursor = Some(at + 1);
                    packet = packet.or(Some(index as usize));
                }
                Some(_) => {}
                None => is_past_end = true,
            }
        }
        if packet.is_none() && !is_past_end {
            bail!(
                "the Bus Pirate's output here is not that of the command before it; keep only the commands, or only the output"
            );
        }
        Ok(packet)
    }
}
