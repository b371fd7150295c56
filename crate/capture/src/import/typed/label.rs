//! What a log or a person puts before the bytes: times, counters and tags, and at times the device's address.

use super::spelling::Spelling;
use crate::import::notes::refuse_line;
use crate::import::numbers::{is_digits, is_surely_bytes};
use crate::import::packets::{Bus, Packet, may_start};
use crate::import::stamps::{is_stamp, words_beside_stamps};
use crate::import::summary::CaptureSummary;
use crate::import::words::{first_word, is_one_of, plain_words};
use segscope::Result;
use segscope::part::Part;
use segscope::script::{is_blank, parse_byte};
use segscope::units::{hex, quoted};

/// A label of more pieces than this is a sentence.
const MAX_CHUNKS: usize = 24;

fn is_address_word(word: &str) -> bool {
    is_one_of(word, "addr address adr slave dev device to sa")
}

fn is_count_word(word: &str) -> bool {
    is_one_of(word, "len length size n l count cnt t ms time ts seq id ret err rc status bus")
}

pub fn starts_with_ours(part: &Part, text: &str) -> bool {
    let first = plain_words(text).next().map(|word| word.trim_start_matches("0x"));
    let byte =
        first.and_then(|word| parse_byte(word).or_else(|| parse_byte(word.get(..2).filter(|_| word.len() > 3)?)));
    byte.is_some_and(|byte| may_start(part, byte))
}

pub struct Splitter<'a> {
    pub part: &'a Part,
    /// Whether each line starts with a bare number that counts up.
    pub has_counters: bool,
    pub spelling: Spelling,
}

impl Splitter<'_> {
    /// The length of the next piece of a label, which `text` starts with. `before` is the word before it.
    fn piece(&self, text: &str, before: &str, is_first: bool) -> Option<usize> {
        let is_bytes = |text| self.spelling.is_bytes(text);
        let (chunk, rest) = first_word(text);
        let rest = rest.trim_start_matches(is_blank);
        let closer = text.chars().next().and_then(|open| Some(b"])>"["[(<".find(open)?] as char));
        if let Some(end) = closer.and_then(|closer| text.find(closer)) {
            let inner = &text[1..end];
            let has_more = text[end + 1..].contains(char::is_alphanumeric);
            let is_list = inner.trim().contains([' ', ',']) && is_bytes(inner) && !is_stamp(inner.trim());
            return (has_more && !is_list || !is_bytes(inner)).then_some(end + 1);
        }
        let next_word = plain_words(rest).next().unwrap_or("");
        let bare = chunk.trim_end_matches([':', ')', '.', ',']);
        let is_closed = bare.len() < chunk.len() && !chunk.ends_with(',');
        // In `data=7C` and `TX:7C` the label ends inside the chunk.
        if let Some((key, value)) = chunk.rsplit_once(['=', ':', '>', '[']).filter(|(_, value)| is_bytes(value)) {
            let word = plain_words(key).last().unwrap_or("");
            let names_value = is_address_word(word) || is_count_word(word) || is_one_of(word, "a reg");
            let is_field = names_value && !rest.is_empty() || value.ends_with([']', ':']);
            if !(is_bytes(key) || is_stamp(chunk) || is_field) {
                return Some(key.len() + 1);
            }
        }
        if let Some((time, after)) = chunk.split_once(',').filter(|(time, _)| is_stamp(time) && is_first) {
            let bytes = if after.is_empty() { rest } else { after };
            if starts_with_ours(self.part, bytes) {
                return Some(time.len() + 1);
            }
        }
        let is_counted = self.has_counters && is_first;
        let is_counter =
            || is_counted || starts_with_ours(self.part, rest) || !is_bytes(next_word) && !is_digits(next_word);
        let is_label = match () {
            () if !is_bytes(bare) => !is_digits(bare) || is_closed || is_counter(),
            () if rest.is_empty() => is_stamp(chunk) && chunk.contains('-'),
            () if is_stamp(chunk) => true,
            // An address byte can have a colon after it too.
            () if is_closed => is_digits(bare) || bare.len() != 2 || !is_first,
            () if is_address_word(before) => plain_words(rest).any(is_bytes),
            () if is_count_word(before) => is_digits(bare),
            () if bare.len() == 1 && !is_digits(bare) => {
                rest.starts_with(['(', '[']) || rest.starts_with(char::is_lowercase) && !is_bytes(next_word)
            }
            () if is_one_of(next_word, "ms us µs bytes byte") => is_digits(bare) && rest.len() > next_word.len() + 1,
            () => is_digits(bare) && (is_counted || bare.len() > 2 && bare.len() != 8 && is_counter()),
        };
        (is_label && !chunk.is_empty()).then_some(chunk.len())
    }

    /// The label and the rest.
    pub fn split<'t>(&self, line: &'t str) -> (&'t str, &'t str) {
        let line = line.trim_start_matches(is_blank);
        let mut rest = line;
        let mut before = "";
        for index in 0..MAX_CHUNKS {
            let Some(length) = self.piece(rest, before, index == 0) else { break };
            before =
                plain_words(&rest[..length]).last().filter(|_| !rest[..length].ends_with([':', ']'])).unwrap_or("");
            rest = rest[length..].trim_start_matches(is_blank);
        }
        (line[..line.len() - rest.len()].trim_end_matches(is_blank), rest)
    }
}

/// Reads the addresses in labels, and refuses a label that changes what its bytes mean in any other way.
#[derive(Default)]
pub struct Labels {
    first_address: Option<(String, u8)>,
    /// The first line whose transfer has no address, the first that was received, and whether any was sent.
    unaddressed: Option<u32>,
    received: Option<u32>,
    has_sent: bool,
    /// The first line whose label has the address, and whose bytes start with it too.
    doubled: Option<u32>,
}

impl Labels {
    /// The bytes in a label, each with whether it is called an address.
    fn values(label: &str) -> Vec<(&str, u8, bool)> {
        let words = words_beside_stamps(label);
        let value = |at: usize| {
            let word = words[at];
            let before = at.checked_sub(1).map_or("", |at| words[at]);
            let is_named =
                is_address_word(before) || is_one_of(before, "a") || is_one_of(before, "w wr write") && word.len() == 2;
            let is_value =
                is_surely_bytes(word) && !is_count_word(before) || is_named && word.len() > 1 || before == "reg";
            let byte = parse_byte(word).or_else(|| u8::from_str_radix(word.trim_start_matches("0x"), 16).ok())?;
            is_value.then_some((word, byte, is_named))
        };
        (0..words.len()).filter_map(value).collect()
    }

    pub fn apply(&mut self, part: &Part, label: &str, packet: &mut Packet) -> Result<()> {
        let ours = part.first_byte();
        let is_ours = |value: u8| [value, value << 1].contains(&ours);
        if plain_words(label).any(|word| is_one_of(word, "rx read recv received reply response miso rd r")) {
            self.received = self.received.or(packet.line);
        } else {
            self.has_sent = true;
        }
        let has_own = packet.bytes.first().is_some_and(|&byte| part.answers_to(byte));
        let speaks_of_i2c = plain_words(label).any(|word| word.to_ascii_lowercase().starts_with("i2c"));
        let is_device = |value, is_named| {
            Bus::of(part) == Bus::I2c && value >= 8 && (is_named || speaks_of_i2c || matches!(value, 0x3c..=0x3f))
        };
        match Self::values(label)[..] {
            [] => self.unaddressed = self.unaddressed.or(packet.line.filter(|_| !has_own)),
            [(_, value, _)] if has_own && is_ours(value) => self.doubled = self.doubled.or(packet.line),
            [(_, _, false)] if has_own => {}
            [(word, value, is_named)] if value == ours || is_device(value, is_named) => {
                let address = match value {
                    _ if value == ours || word.parse() == Ok(ours >> 1) => ours,
                    ..0x78 => value << 1,
                    _ => value,
                };
                packet.bytes.insert(0, address);
                self.first_address.get_or_insert((word.into(), address));
            }
            [(word, ..), ..] => {
                let place = format!("{} in the label {}", quoted(word), quoted(label.trim()));
                refuse_line(packet.line, &format!("{place} may be sent too; put it among the bytes, or delete it"))?
            }
        }
        Ok(())
    }

    pub fn finish(self, part: &Part, summary: &mut CaptureSummary) -> Result<Bus> {
        let received = self.received.filter(|_| self.has_sent);
        refuse_line(received, "these bytes were received, and the others sent; keep only what the chip was sent")?;
        let Some((word, address)) = self.first_address else { return Ok(Bus::Unstated) };
        let advice = "write the address on every line, or on none";
        refuse_line(self.doubled, &format!("the first byte here may be the address or data; {advice}"))?;
        refuse_line(self.unaddressed, "other lines have an address in their label, and this one has none")?;
        let message =
            format!("{} before the bytes was taken as whom they are for: {} on the wire.", quoted(&word), hex(address));
        summary.assume(message, None);
        Ok(if Bus::of(part) == Bus::I2c { Bus::I2c } else { Bus::Unstated })
    }
}
