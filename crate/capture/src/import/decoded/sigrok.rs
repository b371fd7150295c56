//! Annotations as sigrok-cli prints them and PulseView exports them.

use super::annotation::{Annotation, Annotations, I2C_MARKS, bus_of, split_labels};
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
    decoder: &'a str,
    text: &'a str,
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
    (!is_comment(line) && !has_prefix).then_some(Line { samples, decoder, text })
}

impl Line<'_> {
    /// A label such as "SPI: 41 00 …" in pasted text is not a decoder's name.
    fn names_decoder(&self) -> bool {
        let is_numbered = |(name, number): (&str, &str)| is_digits(number) && !name.contains(is_blank);
        self.samples.is_some() || self.decoder.rsplit_once('-').is_some_and(is_numbered)
    }

    fn is_annotation(&self) -> bool {
        let (labels, value) = split_labels(self.text);
        bus_of(self.decoder).is_some() && (self.names_decoder() || !labels.is_empty() || key(value) == "start")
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
    fn add(&mut self, line: u32, found: &Line) -> Result<bool> {
        let Some(bus) = bus_of(found.decoder) else { return Ok(false) };
        let is_like_the_rest = *self.has_samples.get_or_insert(found.samples.is_some()) == found.samples.is_some();
        if !is_like_the_rest || found.samples.is_some_and(|(start, end)| start > end) {
            return Ok(false);
        }
        let tracks = &mut self.annotations.tracks;
        tracks.is_timed = self.rate.is_some() && found.samples.is_some();
        let mut position = |sample: u64| tracks.position(self.rate.map_or(sample.into(), |rate| rate.time_of(sample)));
        let span = found.samples.map(|(start, end)| Result::Ok((position(start)?, position(end)?))).transpose()?;
        let (labels, value) = split_labels(found.text);
        self.annotations.add(&Annotation { decoder: found.decoder, bus, labels, value, line, span })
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
        let is_row = |it: &Line| it.is_annotation() || it.names_decoder() || self.annotations.tracks.has(it.decoder);
        match parse(row.text).filter(is_row) {
            None => pass_over(row, is_damaged(row.text), REASON, summary),
            Some(found) if self.add(row.line, &found)? => Ok(()),
            Some(found) if bus_of(found.decoder).is_none() && has_mark(row.text, I2C_MARKS) => {
                Err(unreadable(row.line, row.text, REASON))
            }
            Some(found) => self.annotations.tracks.set_aside(found.decoder, row, summary),
        }
    }

    fn finish(self: Box<Self>, context: &mut Context) -> Result<Content> {
        self.annotations.finish(context, Order::BySample)
    }
}

#[cfg(test)]
mod tests {
    use crate::import::Format;
    use crate::import::testing::*;

    const TEXTS: [&str; 12] = [
        "Start",
        "Address write: 3E",
        "ACK",
        "Data write: EA",
        "ACK",
        "Data write: 00",
        "ACK",
        "Stop",
        "Start",
        "Address write: 3E",
        "Data write: C8",
        "Stop",
    ];
    const SENT: &str = "7C EA 00 ; 7C C8";

    fn printed() -> String {
        TEXTS.map(|text| format!("i2c-1: {text}\n")).concat()
    }

    fn exported() -> Vec<String> {
        (0..).zip(TEXTS).map(|(at, text)| format!("{at}0-{at}9 I²C: Address/Data: {text}\n")).collect()
    }

    #[test]
    fn annotations_are_read_in_any_order_of_samples() {
        for file in [printed(), exported().concat(), exported().into_iter().rev().collect()] {
            assert_reads(TWO_WIRE, &file, Format::SigrokAnnotations, SENT);
        }
    }

    #[test]
    fn notes_and_other_decoders_pass() {
        let noted = printed().replace("EA\n", "EA <- ICSET: reset\nuart-1: 41\nNote: 0xEA is the reset\n");
        assert_eq!(read(TWO_WIRE, noted).transfers(), SENT);
    }

    #[test]
    fn damage_is_refused() {
        for row in [
            "i2c-1: Data write: E",
            "i2c-1: Data wrte: EA",
            "i2c-1 Data write EA",
            "i2d-1: Data write: EA",
            "Data write: EA",
            "",
        ] {
            let line = if row.is_empty() { "line 5: " } else { "line 4: " };
            assert_refused(TWO_WIRE, printed().replace("i2c-1: Data write: EA", row), line);
        }
        assert_refused(TWO_WIRE, exported().concat().repeat(2), "line 14: time runs backwards");
        for row in ["spi-1: 0", "spi-1: 0G", "sp-1: 00", "spi-1 00", "spi-1:"] {
            assert_refused(THREE_WIRE, format!("spi-1: 41\n{row}\n{}", "spi-1: 00\n".repeat(8)), "line 2: ");
        }
    }

    #[test]
    fn spi_transfers_and_their_bytes_are_read_once() {
        let both = "10-18 spi-1: FF\n10-18 spi-1: 41\n20-28 spi-1: FF\n20-28 spi-1: 0A\n5-30 spi-1: FF FF\n5-30 spi-1: 41 0A\n";
        assert_eq!(read(THREE_WIRE, both).transfers(), "41 0A");
        assert_eq!(read(THREE_WIRE, "spi-1: 41\nspi-1: 0A 00 00\n").transfers(), "41 0A 00 00");
    }
}
