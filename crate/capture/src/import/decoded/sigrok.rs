//! Annotations as sigrok-cli prints them and PulseView exports them.

use super::annotation::{Annotation, Annotations, I2C_MARKS, bus_of};
use super::order::Order;
use crate::import::notes::{is_comment, pass_over, unreadable};
use crate::import::numbers::is_digits;
use crate::import::options::CaptureOptions;
use crate::import::reader::{Content, Context, Reader};
use crate::import::sample_rate::SampleRate;
use crate::import::summary::CaptureSummary;
use crate::import::table::Row;
use crate::import::words::{first_word, has_mark, key};
use segscope::Result;
use segscope::script::is_blank;

const REASON: &str = "not an I²C or SPI annotation";

/// `1007-1042 i2c-1: Address write: 23`, or `1007-1042 I²C: Address/Data: Address write: 23`.
struct Line<'a> {
    samples: Option<(u64, u64)>,
    said: Annotation<'a>,
}

fn sample_range(word: &str) -> Option<(u64, u64)> {
    let (start, end) = word.split_once(['-', '–']).unwrap_or((word, word));
    Some((start.parse().ok()?, end.parse().ok()?))
}

fn parse(line: &str) -> Option<Line<'_>> {
    let line = line.trim_matches(|c| is_blank(c) || c == '"');
    let (range, after) = first_word(line);
    let samples = sample_range(range);
    let (decoder, text) = if samples.is_some() { after.trim_start_matches(is_blank) } else { line }.split_once(':')?;
    // A quote's sign or a line's number would otherwise become part of the decoder's name.
    let has_prefix = decoder.trim().contains(is_blank) && !decoder.starts_with(char::is_alphabetic);
    (!is_comment(line) && !has_prefix).then(|| Line { samples, said: Annotation::new(decoder, text) })
}

impl Line<'_> {
    /// A label such as "SPI: 41 00 …" in pasted text is not a decoder's name.
    fn names_decoder(&self) -> bool {
        let is_numbered = |(name, number): (&str, &str)| is_digits(number) && !name.contains(is_blank);
        self.samples.is_some() || self.said.decoder.rsplit_once('-').is_some_and(is_numbered)
    }

    fn is_annotation(&self) -> bool {
        let is_labelled = !self.said.labels.is_empty() || key(self.said.value) == "start";
        bus_of(self.said.decoder).is_some() && (self.names_decoder() || is_labelled)
    }
}

pub fn is_annotation(line: &str) -> bool {
    parse(line).is_some_and(|found| found.is_annotation())
}

#[derive(Default)]
pub struct Printout {
    rate: Option<SampleRate>,
    annotations: Annotations,
    /// Whether the rows start with sample numbers; known from the first.
    has_samples: Option<bool>,
}

impl Printout {
    pub fn new(options: &CaptureOptions) -> Self {
        Self { rate: SampleRate::given(options), ..Self::default() }
    }

    /// Returns false if the line cannot be read.
    fn add(&mut self, line: u32, &Line { samples, ref said }: &Line) -> Result<bool> {
        let is_like_the_rest = *self.has_samples.get_or_insert(samples.is_some()) == samples.is_some();
        if !is_like_the_rest || samples.is_some_and(|(start, end)| start > end) {
            return Ok(false);
        }
        let clock = &mut self.annotations.tracks.clock;
        let mut position = |sample: u64| clock.position(self.rate.map_or(sample.into(), |rate| rate.time_of(sample)));
        let span = samples.map(|(start, end)| Result::Ok((position(start)?, position(end)?))).transpose()?;
        self.annotations.add(said, line, span)
    }
}

/// Whether a line that cannot be read has what only annotations have.
fn is_damaged(text: &str) -> bool {
    let first = first_word(text).0;
    let starts_as_row = first.contains('-') && sample_range(first).is_some() || has_mark(first, &["i2c-", "spi-"]);
    starts_as_row || has_mark(text, &["spi-1:", "spi: mosi"]) || has_mark(text, I2C_MARKS)
}

impl Reader for Printout {
    fn row(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<()> {
        let is_row =
            |it: &Line| it.is_annotation() || it.names_decoder() || self.annotations.tracks.has(it.said.decoder);
        let Some(found) = parse(row.text).filter(is_row) else {
            return pass_over(row, is_damaged(row.text), REASON, summary);
        };
        match bus_of(found.said.decoder) {
            Some(_) if self.add(row.line, &found)? => Ok(()),
            None if has_mark(row.text, I2C_MARKS) => Err(unreadable(row.line, row.text, REASON)),
            _ => self.annotations.tracks.set_aside(found.said.decoder, row, summary),
        }
    }

    fn finish(mut self: Box<Self>, context: &mut Context) -> Result<Content> {
        self.annotations.tracks.is_timed = self.rate.is_some() && self.has_samples == Some(true);
        self.annotations.finish(context, Order::BySample)
    }
}
