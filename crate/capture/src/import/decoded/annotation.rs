//! What sigrok's I²C and SPI decoders say, in sigrok-cli, PulseView or DSView.

use super::address::Width;
use super::event::{Event, Kind};
use super::order::Order;
use super::track::Tracks;
use crate::import::notes::is_trailing_note;
use crate::import::numbers::hex_byte;
use crate::import::packets::Bus;
use crate::import::reader::{Content, Context};
use crate::import::words::{first_word, is_one_of, key};
use segscope::script::is_blank;
use segscope::{Result, error};

/// What only an I²C decoder's rows have.
pub const I2C_MARKS: &[&str] = &["address write:", "address read:", "data write:", "data read:"];

/// The bus of `i2c-1`, `I²C` or `1:SPI`.
pub fn bus_of(decoder: &str) -> Option<Bus> {
    match key(decoder).trim_matches(|c: char| c.is_ascii_digit()) {
        "i2c" | "i²c" | "ic" | "iâ²c" => Some(Bus::I2c),
        "spi" => Some(Bus::Spi),
        _ => None,
    }
}

/// The labels of `Address/Data: Address write: 23` as one key, and the value after them.
pub fn split_labels(mut text: &str) -> (String, &str) {
    let mut labels = String::new();
    let is_label = |label: &str| {
        let first = first_word(label).0;
        label.chars().all(|c| c.is_alphabetic() || is_blank(c) || matches!(c, '/' | '"' | '#'))
            && hex_byte(first).is_none()
            && !is_one_of(&key(first), "start stop ack nack")
    };
    while let Some((label, rest)) = text.split_once(':').filter(|(label, _)| is_label(label)) {
        labels += &key(label);
        text = rest;
    }
    (labels, text.trim_matches(|c| is_blank(c) || c == '"'))
}

pub struct Annotation<'a> {
    pub decoder: &'a str,
    pub bus: Bus,
    pub labels: String,
    pub value: &'a str,
    pub line: u32,
    /// Where it starts and ends.
    pub span: Option<(i64, i64)>,
}

impl Annotation<'_> {
    fn event(&self, kind: Kind, value: u8) -> Event {
        Event { position: self.span.map_or(0, |(start, _)| start), ..Event::untimed(self.line, kind, value) }
    }

    /// The outer `None` is for what cannot be read; the inner, for a row that adds nothing.
    fn i2c_event(&self) -> Option<Option<Event>> {
        let (word, rest) = first_word(self.value);
        let byte = |kind| Some(Some(self.event(kind, hex_byte(word.trim_end_matches([',', '"']))?)));
        let rest = if key(first_word(rest).0) == "repeat" { first_word(rest).1 } else { rest };
        if !is_trailing_note(rest) {
            return None;
        }
        match key(word).as_str() {
            _ if self.labels.ends_with("addresswrite") => byte(Kind::WriteAddress),
            _ if self.labels.ends_with("addressread") => byte(Kind::ReadAddress),
            _ if self.labels.ends_with("datawrite") || self.labels.ends_with("dataread") => byte(Kind::Data),
            "start" => Some(Some(self.event(Kind::LooseStart, 0))),
            "stop" => Some(Some(self.event(Kind::Boundary, 0))),
            "0" | "1" | "write" | "read" => Some(None),
            word => Some(Some(self.event(Kind::answer(word)?, 0))),
        }
    }

    fn spi_bytes(&self) -> Option<Vec<u8>> {
        let (mut bytes, mut text) = (Vec::new(), self.value.trim_end_matches([',', '"']));
        while let (Some(byte), rest) = (hex_byte(first_word(text).0), first_word(text).1) {
            bytes.push(byte);
            text = rest;
        }
        (text.is_empty() || !bytes.is_empty() && is_trailing_note(text)).then_some(bytes)
    }
}

#[derive(Default)]
pub struct Annotations {
    pub tracks: Tracks,
    /// SPI rows that each hold a whole transfer. Single bytes may repeat them.
    spi_transfers: Tracks,
    has_spans: bool,
    has_unlabelled_spi: bool,
    /// SPI rows that say nothing but 0 or 1: how many, and the first one's line.
    unlabelled_bits: (usize, u32),
}

impl Annotations {
    /// Returns false if the annotation cannot be read.
    pub fn add(&mut self, found: &Annotation) -> Result<bool> {
        self.has_spans |= found.span.is_some();
        if found.bus == Bus::Spi {
            return self.add_spi(found);
        }
        let Some(event) = found.i2c_event() else { return Ok(false) };
        self.tracks.named(found.decoder, Bus::I2c)?.extend(event);
        Ok(true)
    }

    fn add_spi(&mut self, found: &Annotation) -> Result<bool> {
        let labels = &found.labels;
        if matches!(found.value, "0" | "1") && labels.is_empty() {
            let (count, first) = self.unlabelled_bits;
            self.unlabelled_bits = (count + 1, if count == 0 { found.line } else { first });
            return Ok(true);
        }
        if labels.contains("miso") || labels.contains("bit") {
            return Ok(true);
        }
        let Some(bytes) = found.spi_bytes() else { return Ok(false) };
        self.has_unlabelled_spi |= labels.is_empty();
        let last_byte = self.tracks.named(found.decoder, Bus::Spi)?.last().map(|last| last.position);
        let covers_last = found.span.zip(last_byte).is_some_and(|((start, end), last)| start < last && last < end);
        let is_transfer = bytes.len() > 1 || labels.contains("transfer") || covers_last;
        if bytes.is_empty() {
            // Chip select with no clock under it. Only sample numbers or a label tell that from a lost byte.
            return Ok(is_transfer || found.span.is_some());
        }
        let events =
            if is_transfer { &mut self.spi_transfers } else { &mut self.tracks }.named(found.decoder, Bus::Spi)?;
        // sigrok-cli prints MISO and then MOSI for the same samples, with nothing else to tell them apart.
        let is_replaced =
            |last: &mut Event| labels.is_empty() && found.span.is_some_and(|(start, _)| last.position == start);
        while events.pop_if(is_replaced).is_some() {}
        events.extend(is_transfer.then(|| found.event(Kind::Boundary, 0)));
        events.extend(bytes.into_iter().map(|value| found.event(Kind::Data, value)));
        Ok(true)
    }

    /// One list of events from the rows of whole transfers and the rows of single bytes.
    fn merge(&self, mut transfers: Vec<Event>, singles: &[Event]) -> Result<Vec<Event>> {
        let bytes = || transfers.iter().filter(|event| event.kind == Kind::Data);
        let count = bytes().count();
        if 2 * singles.len() < count {
            // Too few to repeat the transfers, so each is one.
            transfers.extend(singles.iter().flat_map(|&byte| [Event { kind: Kind::Boundary, ..byte }, byte]));
            transfers.sort_by_key(|event| event.line);
        } else if self.has_spans || !self.has_unlabelled_spi {
            if let Some((odd, single)) = bytes().zip(singles).find(|(byte, single)| byte.value != single.value) {
                let cause = error!(
                    "this transfer disagrees with the byte on line {}; export only MOSI's transfers",
                    single.line
                );
                return Err(cause.on_line(odd.line));
            }
            // The capture ended before the chip select did.
            let unfinished = singles.get(count..).unwrap_or(&[]);
            transfers.extend(unfinished.first().map(|&first| Event { kind: Kind::Boundary, ..first }));
            transfers.extend(unfinished);
        }
        Ok(transfers)
    }

    pub fn finish(mut self, context: &mut Context, order: Order) -> Result<Content> {
        if let (1..8, line) = self.unlabelled_bits {
            return Err(
                error!("this is a lone bit, or a byte that lost a digit; correct the line, or delete it").on_line(line)
            );
        }
        if self.has_unlabelled_spi && !self.has_spans {
            let message = "The SPI rows do not say MOSI or MISO, so all were taken as MOSI. Give sigrok-cli -A spi=mosi-data to be sure.";
            context.summary.assume(message, None);
        }
        for track in std::mem::take(&mut self.spi_transfers.list) {
            let singles = std::mem::take(self.tracks.named(&track.name, track.bus)?);
            *self.tracks.named(&track.name, track.bus)? = self.merge(track.events, &singles)?;
        }
        self.tracks.finish(context, Width::Seven, if self.has_spans { order } else { Order::AsWritten })
    }
}
