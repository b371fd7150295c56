//! Transfers as bytes, and the choice of reading where the address byte or the bit order is in doubt.

use super::options::CaptureOptions;
use super::summary::{Assumption, CaptureSummary};
use segscope::BitOrder;
use segscope::chip::three_wire::frame_of;
use segscope::part::{KEY_READ_BYTES, Part, ThreeWire};
use segscope::time::Time;
use segscope::units::hex;

#[derive(Clone, Debug, Default)]
pub struct Packet {
    pub bytes: Vec<u8>,
    /// From the capture's first moment.
    pub time: Option<Time>,
    /// A delay before it, as code asks for.
    pub pause: Time,
    /// Of SCL, if the code chose one.
    pub period: Option<Time>,
    /// As in `Controller`.
    pub buffer: u32,
    pub line: Option<u32>,
    /// The export says that nothing acknowledged the address.
    pub was_refused: bool,
}

impl Packet {
    pub fn on_line(line: u32, bytes: Vec<u8>) -> Self {
        Self { bytes, line: Some(line), ..Self::default() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bus {
    /// Each packet starts with its address byte.
    I2c,
    Spi,
    /// Bare bytes, for whichever bus the chip has.
    Unstated,
}

impl Bus {
    /// The kind that carries the part's traffic.
    pub fn of(part: &Part) -> Self {
        match part.bus() {
            segscope::part::Bus::I2c => Self::I2c,
            segscope::part::Bus::Ccb => Self::Spi,
        }
    }
}

/// Whether a transfer for the chip can start with this byte, as written. SPI is sent from either end.
pub fn may_start(part: &Part, byte: u8) -> bool {
    part.answers_to(byte) || Bus::of(part) == Bus::Spi && part.answers_to(byte.reverse_bits())
}

pub struct Packets {
    pub bus: Bus,
    pub list: Vec<Packet>,
}

impl Packets {
    /// Makes each packet a transfer as on the wire, and returns the order that its bits go out in.
    pub fn settle(&mut self, part: &Part, options: &CaptureOptions, summary: &mut CaptureSummary) -> Option<BitOrder> {
        self.list.retain(|packet| !packet.bytes.is_empty());
        let chosen = options.bit_order.map(|order| if order == "msb" { BitOrder::Msb } else { BitOrder::Lsb });
        let Some(facts) = part.three_wire() else {
            summary.assumptions.extend(self.settle_address(part, chosen == Some(BitOrder::Lsb), options));
            return chosen;
        };
        let omitted = options.address.map_or_else(|| self.lacks_codes(part, facts), |address| address == "omitted");
        if !omitted {
            self.regroup(part, facts);
        }
        let order = chosen.unwrap_or_else(|| self.guess_order(part, facts, omitted, summary));
        if omitted {
            let read_code =
                |bytes: &[u8]| Some(part.key_scan()?.read_code).filter(|_| bytes.len() == KEY_READ_BYTES - 1);
            self.prepend(|bytes| read_code(bytes).unwrap_or(facts.device_code), order == BitOrder::Msb);
            if options.address.is_none() {
                let message = format!(
                    "The transfers are as long as a payload alone, so the device code {} was put before each.",
                    hex(facts.device_code)
                );
                summary.assume(message, address("included"));
            }
        }
        Some(order)
    }

    fn prepend(&mut self, first_byte: impl Fn(&[u8]) -> u8, reversed: bool) {
        for packet in &mut self.list {
            let byte = first_byte(&packet.bytes);
            packet.bytes.insert(0, if reversed { byte.reverse_bits() } else { byte });
        }
    }

    fn all_start_with(&self, test: impl Fn(u8) -> bool) -> bool {
        self.list.iter().all(|packet| test(packet.bytes[0]))
    }

    fn settle_address(&mut self, part: &Part, is_reversed: bool, options: &CaptureOptions) -> Option<Assumption> {
        let right = part.first_byte();
        match (options.address_bits, options.address) {
            _ if self.bus == Bus::I2c => {}
            (Some(7), _) => self.list.iter_mut().for_each(|packet| packet.bytes[0] <<= 1),
            (_, Some("omitted")) => self.prepend(|_| right, is_reversed),
            (_, None) if !is_reversed => return self.guess_address(right),
            _ => {}
        }
        None
    }

    fn guess_address(&mut self, right: u8) -> Option<Assumption> {
        const DISPLAY_AT_3C: u8 = 0x78;
        let others = || self.list.iter().map(|packet| packet.bytes[0]).filter(|first| first & !1 != right);
        let other = others().next()?;
        let is_common = self.all_start_with(|byte| byte == other);
        let every = format!("Every transfer starts with {}", hex(other));
        let (message, alternative) = if others().count() < self.list.len() {
            let rest = format!("The rest ({}, the first with {})", others().count(), hex(other));
            let message = format!(
                "Only some transfers start with {}. {rest} were taken as traffic to other devices.",
                hex(right)
            );
            (message, address("omitted"))
        } else if is_common && other == right >> 1 {
            let message = format!("{every}, the 7-bit address. It was sent as it stands, so the chip does not answer.");
            (message, Some(CaptureOptions { address_bits: Some(7), ..CaptureOptions::default() }))
        } else if is_common && [right << 1, DISPLAY_AT_3C].contains(&other) {
            (format!("{every}, which was taken for a wrong address byte."), address("omitted"))
        } else {
            self.prepend(|_| right, false);
            let message = format!("No transfer starts with the address byte, so {} was put before each.", hex(right));
            (message, address("included"))
        };
        Some(Assumption { message, alternative })
    }

    fn lacks_codes(&self, part: &Part, facts: &ThreeWire) -> bool {
        let payloads = self.list.iter().filter(|packet| packet.bytes.len() == facts.frame_bytes() - 1).count();
        2 * payloads > self.list.len() && !self.all_start_with(|byte| is_code(part, byte))
    }

    /// Joins a code to the payload after it, and cuts a run of whole frames apart.
    fn regroup(&mut self, part: &Part, facts: &ThreeWire) {
        let mut joined: Vec<Packet> = Vec::new();
        for packet in std::mem::take(&mut self.list) {
            let may_be_payload = self.bus == Bus::Spi && packet.bytes.len() != facts.frame_bytes();
            match joined.last_mut().filter(|last| may_be_payload && matches!(last.bytes[..], [it] if is_code(part, it)))
            {
                Some(code) => code.bytes.extend(packet.bytes),
                None => joined.push(packet),
            }
        }
        for packet in joined {
            let Some(lengths) = frame_lengths(part, facts, &packet.bytes) else {
                self.list.push(packet);
                continue;
            };
            let mut bytes = packet.bytes.iter().copied();
            let mut pause = packet.pause;
            self.list.extend(lengths.into_iter().map(|length| Packet {
                bytes: bytes.by_ref().take(length).collect(),
                pause: std::mem::take(&mut pause),
                ..packet
            }));
        }
    }

    fn guess_order(&self, part: &Part, facts: &ThreeWire, omitted: bool, summary: &mut CaptureSummary) -> BitOrder {
        let telling = |code: u8| !omitted && part.answers_to(code) && !part.answers_to(code.reverse_bits());
        let count = |test: &dyn Fn(u8) -> bool| self.list.iter().filter(|packet| test(packet.bytes[0])).count();
        let straight = count(&telling);
        let reversed = count(&|code| telling(code.reverse_bits()));
        let frames = || {
            self.list
                .iter()
                .filter(|packet| omitted || is_code(part, packet.bytes[0]))
                .filter_map(|packet| packet.bytes.last())
        };
        let kinds = |read: fn(u8) -> u8| frames().fold(0u8, |set, &last| set | 1 << frame_of(read(last))).count_ones();
        let (order, why) = match (straight, reversed) {
            (1.., 0) => return BitOrder::Lsb,
            _ if frames().next().is_none() => return BitOrder::Lsb,
            _ if reversed > straight => (BitOrder::Msb, "The device code appears with its bits reversed"),
            (0, 0) if facts.has_dd() && kinds(u8::reverse_bits) > kinds(|byte| byte).max(2) => {
                (BitOrder::Msb, "DD counts through the frames only with each byte reversed")
            }
            _ if facts.has_dd() && kinds(|byte| byte) as usize == facts.frames() => return BitOrder::Lsb,
            _ => (BitOrder::Lsb, "Nothing settles the bit order"),
        };
        let (taken, other) = if order == BitOrder::Msb { ("most", "lsb") } else { ("least", "msb") };
        let alternative = CaptureOptions { bit_order: Some(other), ..CaptureOptions::default() };
        let message = format!("{why}, so the bytes were taken as shifted out {taken} significant bit first.");
        summary.assume(message, Some(alternative));
        order
    }
}

fn address(reading: &'static str) -> Option<CaptureOptions> {
    Some(CaptureOptions { address: Some(reading), ..CaptureOptions::default() })
}

/// In either bit order.
pub fn is_code(part: &Part, byte: u8) -> bool {
    part.answers_to(byte) || part.answers_to(byte.reverse_bits())
}

/// The length of each transfer, if the bytes are whole frames and key reads back to back.
pub fn frame_lengths(part: &Part, facts: &ThreeWire, mut bytes: &[u8]) -> Option<Vec<usize>> {
    let mut lengths = Vec::new();
    while let Some(&code) = bytes.first() {
        let is_write = code == facts.device_code || code.reverse_bits() == facts.device_code;
        let length = if is_write { facts.frame_bytes() } else { KEY_READ_BYTES };
        bytes = bytes.get(length..).filter(|_| is_code(part, code))?;
        lengths.push(length);
    }
    Some(lengths)
}

/// SMBus's PEC: a CRC-8 with the polynomial 07, over the address byte and all after it.
pub fn packet_error_code(bytes: &[u8]) -> u8 {
    let shift = |crc: u8, _| if crc & 0x80 == 0 { crc << 1 } else { crc << 1 ^ 0x07 };
    bytes.iter().fold(0, |crc, byte| (0..8).fold(crc ^ byte, shift))
}

#[cfg(test)]
mod tests {
    use crate::import::testing::*;

    #[test]
    fn the_error_code_has_its_standard_check_value() {
        assert_eq!(super::packet_error_code(b"123456789"), 0xf4);
    }

    #[test]
    fn bytes_of_which_only_some_have_the_address_are_a_choice() {
        let loaded = read(TWO_WIRE, "7C 00 0A\nEA C8\n");
        assert_eq!(loaded.transfers(), "7C 00 0A ; EA C8");
        let alternative = loaded.summary.assumptions[0].alternative.clone().unwrap();
        assert_eq!(try_read(TWO_WIRE, "7C 00 0A\nEA C8\n", alternative).unwrap().transfers(), "7C 7C 00 0A ; 7C EA C8");
        assert_eq!(read(TWO_WIRE, "7C EA\n7C C8\n").assumed(), "");
    }
}
