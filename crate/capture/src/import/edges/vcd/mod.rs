//! Value change dumps. The `vcd` crate pulls from a reader, and here chunks are pushed in, so this is our own.

mod clock;
mod damage;
mod declarations;
mod digits;
mod narrow;

#[cfg(test)]
mod tests;
mod values;
mod wide;

use crate::import::notes::{looks_like_data, pass_over, unreadable};
use crate::import::options::CaptureOptions;
use crate::import::reader::{Content, Context, Reader};
use crate::import::summary::CaptureSummary;
use crate::import::table::Row;
use crate::import::text::decode_line;
use damage::words;
use declarations::{Declarations, MAX_VECTOR_BITS};
use segscope::script::is_blank;
use segscope::time::NANOSECOND;
use segscope::units::{Decimal, counted, quoted};
use segscope::{Result, bail, error};
use values::{Values, is_level};

const NOT_VCD: &str = "not VCD, or the value of an undeclared variable";

pub fn is_declaration(line: &str) -> bool {
    let first = line.split_whitespace().next().unwrap_or("").to_ascii_lowercase();
    matches!(first.as_str(), "$date" | "$version" | "$timescale" | "$scope" | "$var" | "$comment")
}

fn parse_ticks(digits: &[u8]) -> Option<u64> {
    // Some writers print whole times as floats.
    let digits = digits.strip_suffix(b".0").unwrap_or(digits);
    let add = |time: u64, digit: &u8| time.checked_mul(10)?.checked_add(char::from(*digit).to_digit(10)?.into());
    digits.iter().try_fold(0, add).filter(|_| !digits.is_empty())
}

fn is_real(text: &[u8]) -> bool {
    let text = decode_line(text).to_ascii_lowercase();
    Decimal::parse(&text).is_some() || matches!(text.trim_start_matches(['-', '+']), "nan" | "inf")
}

#[derive(Default)]
pub struct Dump {
    options: CaptureOptions,
    line: u32,
    /// The words of a `$keyword` whose `$end` has not come.
    section: Option<Vec<Vec<u8>>>,
    declarations: Declarations,
    /// Made at `$enddefinitions`.
    values: Option<Values>,
    /// The levels of a vector whose identifier is on the next line.
    awaiting_identifier: Option<Vec<u8>>,
    pauses: usize,
}

impl Dump {
    pub fn new(options: &CaptureOptions) -> Self {
        Self { options: options.clone(), ..Self::default() }
    }

    fn end_section(&mut self, words: &[Vec<u8>], summary: &mut CaptureSummary) -> Result<()> {
        match (words[0].to_ascii_lowercase().as_slice(), &self.values) {
            (b"$enddefinitions", None) => {
                let tick = self.declarations.tick.unwrap_or_else(|| {
                    summary.assume("The VCD has no $timescale, so 1 ns was assumed.", None);
                    (NANOSECOND, 1)
                });
                let variables = std::mem::take(&mut self.declarations.variables);
                self.values = Some(Values::new(self.declarations.take_channels(), variables, tick, &self.options)?);
            }
            (keyword, None) => self.declarations.declare(keyword, &words[1..])?,
            (b"$var" | b"$timescale", Some(_)) => bail!("a $var or a $timescale must come before $enddefinitions"),
            (_, Some(_)) => {}
        }
        Ok(())
    }

    #[cold]
    fn keyword(&mut self, word: &[u8], summary: &mut CaptureSummary) -> Result<()> {
        const MAX_WORDS: usize = 16;
        let is = |keyword: &str| word.eq_ignore_ascii_case(keyword.as_bytes());
        match self.section.take() {
            Some(words) if is("$end") => return self.end_section(&words, summary),
            Some(mut words) => {
                words.extend((words.len() < MAX_WORDS).then(|| word.to_vec()));
                self.section = Some(words);
            }
            // `$dumpvars` and its kin only bracket ordinary values.
            None if ["$end", "$dumpvars", "$dumpall", "$dumpon", "$dumpoff"].into_iter().any(is) => {
                self.pauses += usize::from(is("$dumpoff"));
                self.values.iter_mut().for_each(|values| values.is_off = is("$dumpoff"));
            }
            None if self.values.is_none()
                || is_declaration(&decode_line(word))
                || is("$timezero")
                || is("$vcdclose") =>
            {
                self.section = Some(vec![word.to_vec()]);
            }
            // An unknown keyword would swallow the values up to the next `$end`.
            None => return Err(unreadable(self.line, &decode_line(word), "not a keyword of VCD")),
        }
        Ok(())
    }

    /// Returns false if the word is not VCD. `rest` is the rest of its line.
    fn word<'a>(
        &mut self,
        word: &[u8],
        rest: &mut impl Iterator<Item = &'a [u8]>,
        summary: &mut CaptureSummary,
    ) -> Result<bool> {
        if self.section.is_some() || word[0] == b'$' && self.awaiting_identifier.is_none() {
            return self.keyword(word, summary).map(|()| true);
        }
        let Some(values) = &mut self.values else { return Ok(false) };
        if let Some(levels) = self.awaiting_identifier.take() {
            return Ok(values.set(word, &levels));
        }
        Ok(match word {
            [b'#', digits @ ..] => parse_ticks(digits).map(|ticks| values.advance_to(ticks)).transpose()?.is_some(),
            // PyMTL keeps Python's prefix.
            [b'b', b'0', b'b', levels @ ..] | [b'b' | b'B', levels @ ..]
                if levels.iter().all(|&level| is_level(level)) =>
            {
                match rest.next() {
                    Some(identifier) => values.set(identifier, levels),
                    None if levels.first().is_some_and(u8::is_ascii_digit) => {
                        self.awaiting_identifier = Some(levels.to_vec());
                        true
                    }
                    None => false,
                }
            }
            [b'r' | b'R', number @ ..] if is_real(number) => rest.next().is_some_and(|it| values.set(it, &[])),
            [b's' | b'S', ..] => rest.next().is_some_and(|identifier| values.set(identifier, &[])),
            [level @ (b'0' | b'1' | b'x' | b'z')] => rest.next().is_some_and(|it| values.set(it, &[*level])),
            [level, identifier @ ..] => is_level(*level) && values.set(identifier, &[*level]),
            [] => false,
        })
    }
}

impl Reader for Dump {
    fn skim<'a>(&mut self, block: &'a [u8], line: &mut u32) -> Result<&'a [u8]> {
        match self.values.as_mut().filter(|_| self.section.is_none() && self.awaiting_identifier.is_none()) {
            Some(values) => values.read_plain_words(block, line),
            None => Ok(block),
        }
    }

    /// Any sign can be an identifier.
    fn is_empty(&self, text: &str) -> bool {
        text.is_empty()
    }

    fn row(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<()> {
        self.line = row.line;
        let spaced = (!row.text.is_ascii()).then(|| row.text.replace(is_blank, " "));
        let line = spaced.as_deref().unwrap_or(row.text).as_bytes();
        let is_between_values = self.section.is_none() && self.awaiting_identifier.is_none();
        if is_between_values && self.values.as_ref().is_some_and(|values| damage::only_starts_like_value(line, values))
        {
            return pass_over(row, false, NOT_VCD, summary);
        }
        let mut rest = words(line);
        while let Some(word) = rest.next() {
            let was_awaited = self.awaiting_identifier.is_some();
            if !self.word(word, &mut rest, summary)? {
                // Here a # starts a time, so it does not make a comment of what follows.
                let is_damaged = self.values.as_ref().is_some_and(|values| damage::is_damage(word, line, values));
                if was_awaited || is_damaged || looks_like_data(row.text) {
                    return Err(unreadable(row.line, row.text, NOT_VCD));
                }
                return pass_over(row, false, NOT_VCD, summary);
            }
        }
        Ok(())
    }

    fn finish(self: Box<Self>, Context { part, options, summary }: &mut Context) -> Result<Content> {
        if let Some(words) = &self.section {
            return Err(
                error!("the VCD ends inside {}, which has no $end", quoted(&decode_line(&words[0]))).on_line(self.line)
            );
        }
        let Some(values) = self.values else { bail!("the VCD ends before $enddefinitions") };
        if self.awaiting_identifier.is_some() {
            return Err(error!("the VCD ends in a value with no identifier").on_line(self.line));
        }
        if !values.has_time {
            return Err(summary.nothing_found("times"));
        }
        if self.declarations.vectors_left_out > 0 {
            let vectors = counted(self.declarations.vectors_left_out, "vector");
            summary.notes.push(format!(
                "{vectors} left out: wider than {MAX_VECTOR_BITS} bits, or past the first million bits."
            ));
        }
        if self.pauses > 0 {
            summary.assume("The dump was stopped with $dumpoff. The bus was taken to hold still while it was.", None);
        }
        values.into_content(part, options, summary)
    }
}
