//! What sigrok's I²C and SPI decoders say, in sigrok-cli, PulseView or DSView.

use super::address::Width;
use super::event::{Event, Kind};
use super::order::Order;
use super::track::{Track, Tracks};
use crate::import::notes::is_trailing_note;
use crate::import::numbers::hex_byte;
use crate::import::packets::Bus;
use crate::import::reader::{Content, Context};
use crate::import::words::{first_word, is_one_of, key};
use segscope::Result;
use segscope::script::is_blank;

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

fn is_label(label: &str) -> bool {
    let first = first_word(label).0;
    label.chars().all(|c| c.is_alphabetic() || is_blank(c) || matches!(c, '/' | '"' | '#'))
        && hex_byte(first).is_none()
        && !is_one_of(&key(first), "start stop ack nack")
}

/// MISO's rows and the rows of single bits hold nothing that the chip needs.
pub fn may_hold_traffic(labels: &str) -> bool {
    !labels.contains("miso") && !labels.contains("bit")
}

pub struct Annotation<'a> {
    pub decoder: &'a str,
    pub labels: String,
    pub value: &'a str,
}

impl<'a> Annotation<'a> {
    /// The labels of `Address/Data: Address write: 23` become one key, and the value follows them.
    pub fn new(decoder: &'a str, mut text: &'a str) -> Self {
        let mut labels = String::new();
        while let Some((label, rest)) = text.split_once(':').filter(|(label, _)| is_label(label)) {
            labels += &key(label);
            text = rest;
        }
        Self { decoder, labels, value: text.trim_matches(|c| is_blank(c) || c == '"') }
    }

    /// The outer `None` is for what cannot be read; the inner, for a row that adds nothing.
    fn i2c_event(&self) -> Option<Option<(Kind, u8)>> {
        let (word, rest) = first_word(self.value);
        let byte = |kind| Some(Some((kind, hex_byte(word.trim_end_matches([',', '"']))?)));
        let rest = if key(first_word(rest).0) == "repeat" { first_word(rest).1 } else { rest };
        if !is_trailing_note(rest) {
            return None;
        }
        match key(word).as_str() {
            _ if self.labels.ends_with("addresswrite") => byte(Kind::WriteAddress),
            _ if self.labels.ends_with("addressread") => byte(Kind::ReadAddress),
            _ if self.labels.ends_with("datawrite") || self.labels.ends_with("dataread") => byte(Kind::Data),
            "start" => Some(Some((Kind::LooseStart, 0))),
            "stop" => Some(Some((Kind::Boundary, 0))),
            "0" | "1" | "write" | "read" => Some(None),
            word => Some(Some((Kind::answer(word)?, 0))),
        }
    }

    fn spi_bytes(&self) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut text = self.value.trim_end_matches([',', '"']);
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
    has_spans: bool,
    has_unlabelled_spi: bool,
    /// The lines of SPI rows that say nothing but 0 or 1.
    unlabelled_bits: Vec<u32>,
}

impl Annotations {
    /// `span` is where it starts and ends. Returns false if it cannot be read.
    pub fn add(&mut self, found: &Annotation, line: u32, span: Option<(i64, i64)>) -> Result<bool> {
        self.has_spans |= span.is_some();
        let position = span.map_or(0, |(start, _)| start);
        let event = |(kind, value)| Event { position, ..Event::untimed(line, kind, value) };
        let Annotation { decoder, labels, value } = found;
        if bus_of(decoder) == Some(Bus::I2c) {
            let Some(said) = found.i2c_event() else { return Ok(false) };
            self.tracks.named(decoder, Bus::I2c)?.events.extend(said.map(event));
            return Ok(true);
        }
        let is_bit = labels.is_empty() && matches!(*value, "0" | "1");
        if is_bit || !may_hold_traffic(labels) {
            self.unlabelled_bits.extend(is_bit.then_some(line));
            return Ok(true);
        }
        let Some(bytes) = found.spi_bytes() else { return Ok(false) };
        self.has_unlabelled_spi |= labels.is_empty();
        let track = self.tracks.named(decoder, Bus::Spi)?;
        let last_byte = track.events.last().map(|last| last.position);
        let covers_last = span.zip(last_byte).is_some_and(|((start, end), last)| start < last && last < end);
        let is_transfer = bytes.len() > 1 || labels.contains("transfer") || covers_last;
        if bytes.is_empty() {
            // Chip select with no clock under it. Only sample numbers or a label tell that from a lost byte.
            return Ok(is_transfer || span.is_some());
        }
        let events = if is_transfer { &mut track.transfers } else { &mut track.events };
        // sigrok-cli prints MISO and then MOSI for the same samples, with nothing else to tell them apart.
        while events.pop_if(|last| labels.is_empty() && span.is_some() && last.position == position).is_some() {}
        events.extend(is_transfer.then(|| event((Kind::Boundary, 0))));
        events.extend(bytes.into_iter().map(|value| event((Kind::Data, value))));
        Ok(true)
    }

    pub fn finish(mut self, context: &mut Context, order: Order) -> Result<Content> {
        if let (1..8, &[line, ..]) = (self.unlabelled_bits.len(), &self.unlabelled_bits[..]) {
            bail_on!(line, "this is a lone bit, or a byte that lost a digit; correct the line, or delete it");
        }
        if self.has_unlabelled_spi && !self.has_spans {
            let message = "The SPI rows do not say MOSI or MISO, so all were taken as MOSI. Give sigrok-cli -A spi=mosi-data to be sure.";
            context.summary.assume(message, None);
        }
        for track in self.tracks.list.iter_mut().filter(|track| !track.transfers.is_empty()) {
            merge_transfers(track, self.has_spans || !self.has_unlabelled_spi)?;
        }
        self.tracks.finish(context, Width::Seven, if self.has_spans { order } else { Order::AsWritten })
    }
}

/// Makes one list of events from the rows of whole transfers and the rows of single bytes.
fn merge_transfers(Track { events, transfers, .. }: &mut Track, are_all_mosi: bool) -> Result<()> {
    let singles = std::mem::replace(events, std::mem::take(transfers));
    let bytes = || events.iter().filter(|event| event.kind == Kind::Data);
    let count = bytes().count();
    if 2 * singles.len() < count {
        // Too few to repeat the transfers, so each is one.
        events.extend(singles.iter().flat_map(|&byte| [Event { kind: Kind::Boundary, ..byte }, byte]));
        events.sort_by_key(|event| event.line);
    } else if are_all_mosi {
        if let Some((odd, Event { line, .. })) = bytes().zip(&singles).find(|(byte, single)| byte.value != single.value)
        {
            bail_on!(odd.line, "this transfer disagrees with the byte on line {line}; export only MOSI's transfers");
        }
        // The capture ended before the chip select did.
        events.extend(singles.get(count).map(|&first| Event { kind: Kind::Boundary, ..first }));
        events.extend(singles.iter().skip(count));
    }
    Ok(())
}
