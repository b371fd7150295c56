//! An `i2c_*` or `smbus_*` event, as the kernel prints it.

use crate::import::notes::is_trailing_note;
use crate::import::numbers::hex_pairs;
use crate::import::packets::packet_error_code;
use crate::import::words::first_word;
use segscope::script::is_blank;
use segscope::time::Time;
use segscope::{Error, Result, bail, error};

const READ: u32 = 0x0001;
const PEC: u32 = 0x0004;
const TEN_BIT: u32 = 0x0010;
const REVERSED_DIRECTION: u32 = 0x2000;
pub const NO_START: u32 = 0x4000;
/// The kernel prints no more of a message than this.
const MOST_PRINTED: usize = 64;

/// `i2c_write: i2c-1 #0 a=03e f=0000 l=3 [00-0a-bc]`.
pub struct Event<'a> {
    pub name: &'a str,
    pub line: u32,
    pub time: Option<Time>,
    pub bus: &'a str,
    /// Up to the bytes.
    named: &'a str,
    /// From after the opening bracket.
    bytes: Option<&'a str>,
}

fn damaged(what: &str) -> Error {
    error!("this event has no readable {what}; correct the line, or delete it")
}

impl<'a> Event<'a> {
    pub fn new(name: &'a str, text: &'a str, line: u32, time: Option<Time>) -> Result<Self> {
        let (bus, rest) = first_word(text);
        if bus.to_ascii_lowercase().strip_prefix("i2c-").is_none_or(|number| number.parse::<u16>().is_err()) {
            return Err(damaged("bus, such as i2c-1"));
        }
        if rest.to_ascii_lowercase().contains(": i2c-") {
            bail!("two events have run together; put each on a line of its own");
        }
        let (named, bytes) = rest.split_once('[').map_or((rest, None), |(named, bytes)| (named, Some(bytes)));
        Ok(Self { name, line, time, bus, named, bytes })
    }

    fn words(&self) -> impl Iterator<Item = &'a str> {
        self.named.split(|c| is_blank(c) || matches!(c, ',' | '"'))
    }

    pub fn number(&self, name: &str, radix: u32) -> Result<i32> {
        let value =
            |word: &'a str| word.split_at_checked(name.len()).filter(|(start, _)| start.eq_ignore_ascii_case(name));
        let number = self.words().find_map(value).and_then(|(_, digits)| i32::from_str_radix(digits, radix).ok());
        number.ok_or_else(|| damaged(name))
    }

    pub fn has_flag(&self, flag: u32) -> Result<bool> {
        Ok(self.number("f=", 16)?.unsigned_abs() & flag != 0)
    }

    /// `[00-0a-bc]`, or `[000abc]` as early versions have it.
    pub fn data(&self) -> Result<Vec<u8>> {
        let (list, rest) = self.bytes.and_then(|bytes| bytes.split_once(']')).ok_or_else(|| damaged("bytes in [ ]"))?;
        let runs: Option<Vec<_>> = list.split(|c| is_blank(c) || matches!(c, '-' | ':' | ',')).map(hex_pairs).collect();
        let bytes =
            runs.map(|runs| runs.concat()).filter(|_| is_trailing_note(rest)).ok_or_else(|| damaged("bytes in [ ]"))?;
        let length = usize::try_from(self.number("l=", 10)?).map_err(|_| damaged("l="))?;
        let count = bytes.len();
        if length > count && count == MOST_PRINTED {
            bail!(
                "the kernel printed only {count} of this message's {length} bytes; send less at a time, or delete the line"
            );
        }
        if length != count {
            bail!("l={length} states the count of bytes, and {count} follow; correct the line, or delete it");
        }
        Ok(bytes)
    }

    /// What goes on the wire for one message. A ten-bit read takes two transfers.
    fn addressed(&self, is_read: bool, data: &[u8]) -> Result<Vec<Vec<u8>>> {
        let address = self.number("a=", 16)?;
        let direction = u8::from(is_read != self.has_flag(REVERSED_DIRECTION)?);
        let [low, high, ..] = address.to_le_bytes();
        match (address, self.has_flag(TEN_BIT)?) {
            (0..0x80, false) => Ok(vec![[&[low << 1 | direction], data].concat()]),
            (0..0x400, true) if is_read => Ok(vec![vec![0xf0 | high << 1, low], vec![0xf1 | high << 1]]),
            (0..0x400, true) => Ok(vec![[&[0xf0 | high << 1, low], data].concat()]),
            _ => bail!("a={address:03x} is too large for an address; correct the line, or delete it"),
        }
    }

    pub fn i2c_transfers(&self, is_read: bool) -> Result<Vec<Vec<u8>>> {
        if is_read != self.has_flag(READ)? {
            bail!("this event's name and its flags disagree on the direction; correct the line, or delete it");
        }
        self.addressed(is_read, &if is_read { Vec::new() } else { self.data()? })
    }

    fn protocol(&self) -> String {
        self.words().find(|word| !word.is_empty() && !word.contains('=')).unwrap_or("").to_ascii_uppercase()
    }

    /// The data as on the wire: an I²C block is traced with its count, but sent without.
    pub fn smbus_data(&self) -> Result<Vec<u8>> {
        Ok(self.data()?.into_iter().skip(usize::from(self.protocol() == "I2C_BLOCK_DATA")).collect())
    }

    pub fn smbus_transfers(&self, is_read: bool) -> Result<Vec<Vec<u8>>> {
        let protocol = self.protocol();
        let command = u8::try_from(self.number("c=", 16)?).map_err(|_| damaged("c="))?;
        let data = if is_read { Vec::new() } else { self.smbus_data()? };
        let then_reads = match protocol.as_str() {
            "QUICK" => return self.addressed(is_read, &[]),
            "BYTE" if is_read => return self.addressed(true, &[]),
            "BYTE" | "BYTE_DATA" | "WORD_DATA" | "BLOCK_DATA" | "I2C_BLOCK_DATA" => is_read,
            "PROC_CALL" | "BLOCK_PROC_CALL" => true,
            _ => return Err(damaged("SMBus protocol")),
        };
        let mut transfers = self.addressed(false, &[&[command], &data[..]].concat())?;
        if then_reads {
            transfers.extend(self.addressed(true, &[])?);
        } else if self.has_flag(PEC)? && protocol != "I2C_BLOCK_DATA" {
            let code = packet_error_code(&transfers[0]);
            transfers[0].push(code);
        }
        Ok(transfers)
    }
}
