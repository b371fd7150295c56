//! The controller's side of the bus: whole transfers to edges.

use super::{I2c, MAX_TRANSFER_BYTES, Wires};
use crate::options::{MAX_HZ, check_range};
use crate::part::{BitOrder, Bus, Line, Part};
use crate::time::{SECOND, Time};
use crate::{Result, bail};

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
        match part.bus() {
            Bus::I2c => self.send_two_wire(I2c(period), wires),
            Bus::Ccb => self.send_three_wire(period, wires),
        }
    }

    fn bits(&self, byte: u8, default: BitOrder) -> impl Iterator<Item = bool> + use<> {
        let byte = self.order.unwrap_or(default).first_bit_lowest(byte);
        (0..8).map(move |bit| byte >> bit & 1 == 1)
    }

    fn send_two_wire(&self, i2c: I2c, wires: &mut impl Wires) {
        i2c.start(wires);
        for &byte in &self.bytes {
            i2c.write(if self.order == Some(BitOrder::Lsb) { byte.reverse_bits() } else { byte }, wires);
        }
        for &bit in &self.tail {
            i2c.clock(bit, wires);
        }
        i2c.stop(wires);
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
