//! A controller's own steps, a byte at a time, as edges.

use crate::part::{BitOrder, Line};
use crate::time::Time;

pub trait Wires {
    /// As a controller reads it.
    fn level(&self, line: Line) -> bool;
    /// Lets `delay` pass, then drives the line.
    fn drive(&mut self, delay: Time, line: Line, high: bool);
}

/// An I²C controller with this period. SCL is low for 60 % of it, which keeps 400 kHz within the limit on its low time.
#[derive(Clone, Copy)]
pub struct I2c(pub Time);

impl I2c {
    fn half_low(self) -> Time {
        self.0 * 3 / 10
    }

    fn high(self) -> Time {
        self.0 - 2 * self.half_low()
    }

    #[inline]
    fn raise_clock(self, bit: bool, wires: &mut impl Wires) {
        wires.drive(self.half_low(), Line::Data, bit);
        wires.drive(self.half_low(), Line::Clock, true);
    }

    /// A bus left in mid-transfer is freed first; the chip holds SDA for one clock at most.
    pub fn start(self, wires: &mut impl Wires) {
        while !(wires.level(Line::Clock) && wires.level(Line::Data)) {
            wires.drive(self.high(), Line::Clock, false);
            self.raise_clock(true, wires);
        }
        wires.drive(2 * self.half_low(), Line::Data, false);
        wires.drive(self.high(), Line::Clock, false);
    }

    #[inline]
    pub fn clock(self, bit: bool, wires: &mut impl Wires) {
        self.raise_clock(bit, wires);
        wires.drive(self.high(), Line::Clock, false);
    }

    /// Returns whether the byte was acknowledged.
    pub fn write(self, byte: u8, wires: &mut impl Wires) -> bool {
        (0..8).rev().for_each(|bit| self.clock(byte >> bit & 1 == 1, wires));
        self.raise_clock(true, wires);
        let is_acknowledged = !wires.level(Line::Data);
        wires.drive(self.high(), Line::Clock, false);
        is_acknowledged
    }

    pub fn stop(self, wires: &mut impl Wires) {
        self.raise_clock(false, wires);
        wires.drive(self.high(), Line::Data, true);
        wires.drive(self.0 / 2, Line::Data, true);
    }
}

#[derive(Clone, Copy)]
pub struct Spi {
    pub period: Time,
    /// Bit 1 is the clock's idle level, and bit 0 says that its second edge samples.
    pub mode: u8,
    pub order: BitOrder,
}

impl Spi {
    /// Half a period passes before the first edge and after the last, so SCE may change at once on either side.
    pub fn transfer(self, byte: u8, wires: &mut impl Wires) -> u8 {
        let (idle, is_late, half) = (self.mode & 2 != 0, self.mode & 1 != 0, self.period.div_ceil(2));
        if wires.level(Line::Clock) != idle {
            wires.drive(half, Line::Clock, idle);
        }
        let (bits, mut read) = (self.order.first_bit_lowest(byte), 0);
        for place in 0..8 {
            if is_late {
                wires.drive(half, Line::Clock, !idle);
            }
            wires.drive(0, Line::Data, bits >> place & 1 == 1);
            // SDO is read just before the edge that samples.
            wires.drive(half, Line::Data, bits >> place & 1 == 1);
            read |= u8::from(wires.level(Line::Reply)) << place;
            wires.drive(0, Line::Clock, idle == is_late);
            if !is_late {
                wires.drive(half, Line::Clock, idle);
            }
        }
        wires.drive(half, Line::Clock, idle);
        self.order.first_bit_lowest(read)
    }
}
