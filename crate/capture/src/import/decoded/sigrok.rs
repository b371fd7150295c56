//! Annotations as sigrok-cli prints them and PulseView exports them.

use super::{Context, Event, Kind, Tracks};
use crate::import::edges::SampleRate;
use crate::import::packets::Bus;
use crate::import::table::key;
use crate::import::text::{LineReader, decode_line, lines};
use crate::import::{CaptureOptions, CaptureSummary, Content};
use segscope::Result;
use segscope::part::Part;
use segscope::script::is_blank;
use segscope::time::Time;

/// `1007-1042 i2c-1: Address write: 23`, or `1007-1042 I²C: Address/Data: Address write: 23`.
struct Annotation<'a> {
    sample: Option<u64>,
    decoder: &'a str,
    bus: Bus,
    /// The row's name and the label before the value, as one key.
    labels: String,
    value: &'a str,
}

fn parse(line: &str) -> Option<Annotation<'_>> {
    let line = line.trim_matches(|c| is_blank(c) || c == '"');
    let (range, after) = line.split_once(is_blank)?;
    let sample = range.split(['-', '–']).next()?.parse().ok();
    let (decoder, rest) = if sample.is_some() { after.trim_start_matches(is_blank) } else { line }.split_once(':')?;
    let bus = match key(decoder).trim_end_matches(|c: char| c.is_ascii_digit()) {
        "i2c" | "i²c" | "ic" => Bus::I2c,
        "spi" => Bus::Spi,
        _ => return None,
    };
    let (labels, value) = rest.rsplit_once(':').unwrap_or(("", rest));
    Some(Annotation { sample, decoder, bus, labels: key(labels), value: value.trim_matches(is_blank) })
}

pub fn is_annotation(line: &str) -> bool {
    // A label such as "SPI: 41 00 …" in pasted text is not one.
    parse(line).is_some_and(|found| {
        found.sample.is_some() || found.decoder.contains('-') || !found.labels.is_empty() || key(found.value) == "start"
    })
}

fn byte(word: &str) -> Option<u8> {
    u8::from_str_radix(word, 16).ok().filter(|_| word.len() == 2)
}

#[derive(Default)]
pub struct Reader {
    line: u32,
    tracks: Tracks,
    /// SPI rows that each hold a whole transfer. Where there are any, the single bytes only repeat them.
    spi_transfers: Tracks,
    position: i64,
    has_samples: bool,
    has_unlabelled_spi: bool,
}

impl Reader {
    /// Returns false if the annotation cannot be read.
    fn add(&mut self, found: &Annotation) -> Result<bool> {
        if let Some(sample) = found.sample {
            (self.position, self.has_samples) = (self.tracks.position(sample.into())?, true);
        }
        let (position, line, labels) = (self.position, self.line, &found.labels);
        let event = |kind, value| Event { position, line, kind, value, is_digit: false };
        let is_bit = matches!(found.value, "0" | "1");
        if found.bus == Bus::Spi {
            let Some(bytes) = found
                .value
                .split_whitespace()
                .map(byte)
                .collect::<Option<Vec<_>>>()
                .filter(|_| !labels.contains("miso"))
            else {
                return Ok(is_bit || labels.contains("miso"));
            };
            self.has_unlabelled_spi |= labels.is_empty();
            let is_transfer = bytes.len() > 1 || labels.contains("transfer");
            let events =
                if is_transfer { &mut self.spi_transfers } else { &mut self.tracks }.named(found.decoder, Bus::Spi)?;
            // sigrok-cli prints MISO and then MOSI for the same samples, with nothing else to tell them apart.
            while events.pop_if(|last| found.sample.is_some() && last.position == position).is_some() {}
            events.extend(is_transfer.then(|| event(Kind::Boundary, 0)));
            events.extend(bytes.into_iter().map(|value| event(Kind::Data, value)));
            return Ok(true);
        }
        // An address starts a transfer by itself, so Start, Stop and the rest are not needed, in whatever order they come.
        let kind = match () {
            () if key(found.value) == "nack" => {
                self.tracks.named(found.decoder, Bus::I2c)?.push(event(Kind::Refusal, 0));
                return Ok(true);
            }
            () if labels.ends_with("addresswrite") => Kind::WriteAddress,
            () if labels.ends_with("addressread") => Kind::ReadAddress,
            () if labels.ends_with("datawrite") || labels.ends_with("dataread") => Kind::Data,
            () => {
                return Ok(is_bit
                    || ["start", "startrepeat", "stop", "ack", "write", "read"].contains(&key(found.value).as_str()));
            }
        };
        // A typed note may follow the value.
        let value = found.value.split(is_blank).next().and_then(byte);
        self.tracks.named(found.decoder, Bus::I2c)?.extend(value.map(|value| event(kind, value)));
        Ok(value.is_some())
    }
}

impl LineReader for Reader {
    fn read(&mut self, block: &[u8], summary: &mut CaptureSummary) -> Result<()> {
        for line in lines(block).map(decode_line) {
            self.line += 1;
            let is_read =
                parse(&line).map(|found| self.add(&found)).transpose().map_err(|cause| cause.on_line(self.line))?;
            if is_read != Some(true) && !line.trim_matches(is_blank).is_empty() {
                summary.skip(self.line, &line, "not an I²C or SPI annotation");
            }
        }
        Ok(())
    }

    fn finish(
        mut self: Box<Self>,
        part: &Part,
        options: &CaptureOptions,
        summary: &mut CaptureSummary,
    ) -> Result<Content> {
        if self.has_unlabelled_spi && !self.has_samples {
            summary.assume("The SPI rows do not say MOSI or MISO, so all were taken as MOSI. Give sigrok-cli -A spi=mosi-data to be sure.", None);
        }
        for track in self.spi_transfers.list {
            *self.tracks.named(&track.name, track.bus)? = track.events;
        }
        let rate = SampleRate::given(options).filter(|_| self.has_samples);
        let time_of = |samples| rate.map(|rate| Time::try_from(rate.time_of(samples)).unwrap_or(Time::MAX));
        self.tracks.finish(&mut Context { part, options, summary }, Some(7), &time_of)
    }
}
