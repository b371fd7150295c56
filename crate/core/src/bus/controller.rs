//! The controller's side of the bus: bytes to edges.

use super::MAX_TRANSFER_BYTES;
use crate::options::{MAX_HZ, check_range};
use crate::part::{BitOrder, Line, Part};
use crate::time::{SECOND, Time};
use crate::{Result, bail};

pub trait Wires {
    fn level(&self, line: Line) -> bool;
    /// Lets `delay` pass, then drives the line.
    fn drive(&mut self, delay: Time, line: Line, high: bool);
}

/// How whole transfers are sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Controller {
    /// Of SCL.
    pub period: Time,
    /// How many bytes after the address the sender's library can hold, or 0 for any number.
    pub buffer: u32,
}

impl Controller {
    pub fn period_at(name: &str, hz: f64) -> Result<Time> {
        Ok((SECOND as f64 / check_range(name, hz, 1.0, MAX_HZ)?).round() as Time)
    }

    /// An upper bound on how long it takes to send this many bytes.
    pub fn time_for(self, bytes: usize) -> u128 {
        u128::from(Burst::periods(bytes)) * u128::from(self.period)
    }
}

/// One transfer to send.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Burst {
    pub bytes: Vec<u8>,
    /// Bits after the last whole byte, in wire order.
    pub tail: Vec<bool>,
    /// The part's own if `None`.
    pub order: Option<BitOrder>,
    /// 3-wire: raise SCE before the first byte, not after it.
    pub enable_first: bool,
}

impl From<Vec<u8>> for Burst {
    fn from(bytes: Vec<u8>) -> Self {
        Self { bytes, ..Self::default() }
    }
}

impl Burst {
    pub fn check(&self) -> Result<()> {
        if self.bytes.is_empty() && self.tail.is_empty() {
            bail!("a transfer needs at least one byte: the address byte or device code");
        }
        if self.bytes.len() > MAX_TRANSFER_BYTES {
            bail!("a transfer can have at most {MAX_TRANSFER_BYTES} bytes");
        }
        Ok(())
    }

    /// An upper bound on the clock periods that sending `bytes` bytes takes.
    pub fn periods(bytes: usize) -> u64 {
        9 * bytes as u64 + 16
    }

    pub fn send(&self, part: &Part, period: Time, wires: &mut impl Wires) {
        if part.two_wire().is_some() { self.send_two_wire(period, wires) } else { self.send_three_wire(period, wires) }
    }

    fn bits(&self, byte: u8, default: BitOrder) -> impl Iterator<Item = bool> + use<> {
        let byte = if self.order.unwrap_or(default) == BitOrder::Msb { byte.reverse_bits() } else { byte };
        (0..8).map(move |bit| byte >> bit & 1 == 1)
    }

    fn send_two_wire(&self, period: Time, wires: &mut impl Wires) {
        // SCL is low for 60 % of a period, which keeps 400 kHz within the limit on its low time.
        let (half_low, high, half) = (period * 3 / 10, period - period * 3 / 10 * 2, period / 2);
        let raise_clock = |wires: &mut dyn Wires, bit| {
            wires.drive(half_low, Line::Data, bit);
            wires.drive(half_low, Line::Clock, true);
        };
        // A bus left in mid-transfer is freed first; the chip holds SDA for one clock at most.
        while !(wires.level(Line::Clock) && wires.level(Line::Data)) {
            wires.drive(high, Line::Clock, false);
            raise_clock(wires, true);
        }
        wires.drive(half_low * 2, Line::Data, false);
        wires.drive(high, Line::Clock, false);
        let bytes = self.bytes.iter().flat_map(|&byte| self.bits(byte, BitOrder::Msb).chain([true]));
        for bit in bytes.chain(self.tail.iter().copied()) {
            wires.drive(half_low, Line::Data, bit);
            wires.drive(half_low, Line::Clock, true);
            wires.drive(high, Line::Clock, false);
        }
        raise_clock(wires, false);
        wires.drive(high, Line::Data, true);
        wires.drive(half, Line::Data, true);
    }

    fn send_three_wire(&self, period: Time, wires: &mut impl Wires) {
        let (low, high) = (period - period / 2, period / 2);
        for line in [Line::Enable, Line::Clock] {
            if wires.level(line) {
                wires.drive(low, line, false);
            }
        }
        let enable_at = if self.enable_first || self.bytes.is_empty() { 0 } else { 8 };
        let bytes = self.bytes.iter().flat_map(|&byte| self.bits(byte, BitOrder::Lsb));
        for (index, bit) in bytes.chain(self.tail.iter().copied()).enumerate() {
            if index == enable_at {
                wires.drive(low, Line::Enable, true);
            }
            wires.drive(if index == 0 { low } else { 0 }, Line::Data, bit);
            wires.drive(low, Line::Clock, true);
            wires.drive(high, Line::Clock, false);
        }
        if !wires.level(Line::Enable) {
            wires.drive(low, Line::Enable, true);
        }
        wires.drive(low, Line::Enable, false);
        wires.drive(low, Line::Data, false);
    }
}
