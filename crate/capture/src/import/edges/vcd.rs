//! Value change dumps. The `vcd` crate pulls from a reader, and here chunks are pushed in, so this is our own.

use super::digits::leading_number;
use super::{Edges, MAX_CHANNELS, Sample};
use crate::import::text::{LineReader, decode_line, lines};
use crate::import::{CaptureOptions, CaptureSummary, Content};
use segscope::part::Part;
use segscope::script::is_blank;
use segscope::time::NANOSECOND;
use segscope::units::{Decimal, counted, quoted};
use segscope::{Result, bail, error};
use std::collections::HashMap;

pub fn is_declaration(line: &str) -> bool {
    let first = line.split_whitespace().next().unwrap_or("").to_ascii_lowercase();
    matches!(first.as_str(), "$date" | "$version" | "$timescale" | "$scope" | "$var" | "$comment")
}

/// The channels that each identifier feeds; none for a variable that is not a wire.
#[derive(Default)]
struct Identifiers {
    /// Nearly every identifier is one character, which is looked up by index.
    short: Vec<Option<Sample>>,
    long: HashMap<Vec<u8>, Sample>,
}

impl Identifiers {
    fn add(&mut self, identifier: &[u8], channel: Sample) {
        self.short.resize(256, None);
        match identifier {
            [letter] => *self.short[usize::from(*letter)].get_or_insert(0) |= channel,
            _ => *self.long.entry(identifier.to_vec()).or_default() |= channel,
        }
    }

    #[inline]
    fn get(&self, identifier: &[u8]) -> Option<Sample> {
        match identifier {
            [letter] => *self.short.get(usize::from(*letter))?,
            _ => self.long.get(identifier).copied(),
        }
    }
}

#[derive(Default)]
pub struct Reader {
    line: u32,
    /// The words of a `$keyword` whose `$end` has not come.
    section: Option<Vec<Vec<u8>>>,
    names: Vec<String>,
    identifiers: Identifiers,
    left_out: usize,
    /// Picoseconds in a tick, as a fraction.
    tick: Option<(u64, u64)>,
    /// Made at `$enddefinitions`.
    edges: Option<Edges>,
    time: Option<u64>,
    sample: Sample,
    /// The level of a vector or real value whose identifier is the next word.
    awaiting_identifier: Option<u8>,
    unknown_levels: usize,
}

impl Reader {
    fn end_section(&mut self, words: &[Vec<u8>], summary: &mut CaptureSummary) -> Result<()> {
        let text = |words: &[Vec<u8>]| decode_line(&words.concat()).into_owned();
        match (words[0].to_ascii_lowercase().as_slice(), &words[1..]) {
            (b"$timescale", scale) => {
                let scale = text(scale).to_ascii_lowercase().replace(['µ', 'μ'], "u");
                let femtoseconds = Decimal::prefix(&scale).and_then(|(number, unit)| {
                    number.times(
                        1_000u64
                            .pow(["fs", "ps", "ns", "us", "ms", "s"].iter().position(|known| *known == unit)? as u32),
                    )
                });
                let femtoseconds = femtoseconds
                    .and_then(|value| u64::try_from(value).ok())
                    .filter(|value| (1..1 << 60).contains(value));
                let femtoseconds =
                    femtoseconds.ok_or_else(|| error!("{} is not a timescale such as 1 ns", quoted(&scale)))?;
                self.tick = Some(if femtoseconds.is_multiple_of(1_000) {
                    (femtoseconds / 1_000, 1)
                } else {
                    (femtoseconds, 1_000)
                });
            }
            (b"$var", [kind, width, identifier, name @ ..]) if self.edges.is_none() && !name.is_empty() => {
                let is_wire = width == b"1" && !kind.eq_ignore_ascii_case(b"real") && self.names.len() < MAX_CHANNELS;
                self.identifiers.add(identifier, if is_wire { 1 << self.names.len() } else { 0 });
                self.left_out += usize::from(!is_wire);
                self.names.extend(is_wire.then(|| decode_line(&name.join(&b' ')).into_owned()));
            }
            (b"$var", _) => bail!("a $var needs a type, a width, an identifier and a name, before $enddefinitions"),
            (b"$enddefinitions", _) if self.edges.is_none() => {
                if self.tick.is_none() {
                    summary.assume("The VCD has no $timescale, so 1 ns was assumed.", None);
                }
                // A wire with no value yet floats, like one that is x or z.
                self.sample = u64::MAX >> (MAX_CHANNELS - self.names.len().max(1));
                self.edges = Some(Edges::new(std::mem::take(&mut self.names))?);
            }
            _ => {}
        }
        Ok(())
    }

    #[inline(always)]
    fn flush(&mut self) -> Result<()> {
        let (Some(edges), Some(time)) = (&mut self.edges, self.time) else { return Ok(()) };
        let (numerator, denominator) = self.tick.unwrap_or((NANOSECOND, 1));
        // Wasm has no wide multiplication, and `checked_mul` would call a routine for it.
        let fits = time.leading_zeros() + numerator.leading_zeros() >= 64;
        let scaled =
            if fits { i128::from(time.wrapping_mul(numerator)) } else { i128::from(time) * i128::from(numerator) };
        edges.push(if denominator == 1 { scaled } else { scaled / i128::from(denominator) }, self.sample)
    }

    #[inline]
    fn set(&mut self, identifier: &[u8], level: u8) -> bool {
        let Some(channels) = self.identifiers.get(identifier) else { return false };
        self.unknown_levels += usize::from(level > b'1' && channels != 0);
        self.sample = if level == b'0' { self.sample & !channels } else { self.sample | channels };
        true
    }

    #[inline(always)]
    fn set_time(&mut self, time: u64) -> Result<()> {
        if self.time.is_some_and(|last| time < last) {
            bail!("time runs backwards here");
        }
        if self.time != Some(time) {
            self.flush()?;
        }
        self.time = Some(time);
        Ok(())
    }

    /// Takes the words that make up nearly all of a dump, times and levels of one-letter wires, in a single pass.
    /// Returns what is left from the first word of any other kind.
    #[inline(never)]
    fn read_plain_words<'a>(&mut self, mut rest: &'a [u8]) -> Result<&'a [u8]> {
        loop {
            let end = match *rest {
                [level @ (b'0' | b'1'), letter, b'\n' | b' ', ..] if self.set(&[letter], level) => 2,
                [b'#', b'0'..=b'9', ..] => {
                    let Some((time, digits)) = leading_number(&rest[1..]) else { return Ok(rest) };
                    if !matches!(rest.get(1 + digits), Some(b'\n' | b' ')) {
                        return Ok(rest);
                    }
                    self.set_time(time)?;
                    1 + digits
                }
                _ => return Ok(rest),
            };
            self.line += u32::from(rest[end] == b'\n');
            rest = &rest[end + 1..];
        }
    }

    /// Returns false if the word is not VCD.
    #[inline]
    fn word(&mut self, word: &[u8], summary: &mut CaptureSummary) -> Result<bool> {
        if self.section.is_some() || word[0] == b'$' && self.awaiting_identifier.is_none() {
            return self.keyword(word, summary).map(|()| true);
        }
        if let Some(level) = self.awaiting_identifier.take() {
            return Ok(self.set(word, level));
        }
        Ok(match word {
            _ if self.edges.is_none() => false,
            [b'#', digits @ ..] if (1..20).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit) => {
                self.set_time(digits.iter().fold(0, |time, digit| time * 10 + u64::from(digit - b'0')))?;
                true
            }
            [level @ (b'0' | b'1' | b'x' | b'X' | b'z' | b'Z'), identifier @ ..] => self.set(identifier, *level),
            [b'b' | b'B' | b'r' | b'R', first, ..] if first.is_ascii_digit() || b"xXzZ-+.".contains(first) => {
                self.awaiting_identifier = word.last().copied();
                true
            }
            _ => false,
        })
    }

    #[cold]
    fn keyword(&mut self, word: &[u8], summary: &mut CaptureSummary) -> Result<()> {
        const MAX_WORDS: usize = 16;
        let is_end = word.eq_ignore_ascii_case(b"$end");
        match self.section.take() {
            Some(words) if is_end => return self.end_section(&words, summary),
            Some(mut words) => {
                words.extend((words.len() < MAX_WORDS).then(|| word.to_vec()));
                self.section = Some(words);
            }
            // `$dumpvars` and its kin only bracket ordinary values.
            None if is_end || word.to_ascii_lowercase().starts_with(b"$dump") => {}
            None => self.section = Some(vec![word.to_vec()]),
        }
        Ok(())
    }

    fn read_line(&mut self, line: &[u8], summary: &mut CaptureSummary) -> Result<()> {
        let spaced;
        let line = if line.is_ascii() {
            line
        } else {
            spaced = decode_line(line).replace(is_blank, " ");
            spaced.as_bytes()
        };
        for word in line.split(|&byte| byte <= b' ').filter(|word| !word.is_empty()) {
            if !self.word(word, summary)? {
                summary.skip(self.line, &decode_line(line), "not VCD, or the value of an undeclared variable");
                break;
            }
        }
        Ok(())
    }
}

impl LineReader for Reader {
    fn read(&mut self, mut block: &[u8], summary: &mut CaptureSummary) -> Result<()> {
        while !block.is_empty() {
            if self.edges.is_some() && self.section.is_none() && self.awaiting_identifier.is_none() {
                block = self.read_plain_words(block).map_err(|cause| cause.on_line(self.line + 1))?;
            }
            let Some(line) = lines(block).next() else { break };
            self.line += 1;
            self.read_line(line, summary).map_err(|cause| cause.on_line(self.line))?;
            block = block.get(line.len() + 1..).unwrap_or_default();
        }
        Ok(())
    }

    fn finish(mut self: Box<Self>, _: &Part, _: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Content> {
        if let Some(words) = &self.section {
            return Err(
                error!("the VCD ends inside {}, which has no $end", quoted(&decode_line(&words[0]))).on_line(self.line)
            );
        }
        self.flush().map_err(|cause| cause.on_line(self.line))?;
        if self.left_out > 0 {
            summary.notes.push(format!(
                "{} left out: only the first {MAX_CHANNELS} one-bit wires are read.",
                counted(self.left_out, "variable")
            ));
        }
        if self.unknown_levels > 0 {
            summary.assume(
                format!("{} of x or z read as high, like a pulled-up line.", counted(self.unknown_levels, "value")),
                None,
            );
        }
        match self.edges {
            None => bail!("the VCD ends before $enddefinitions"),
            Some(edges) if edges.is_empty() => Err(summary.nothing_found("times")),
            Some(edges) => Ok(Content::Edges(edges)),
        }
    }
}
