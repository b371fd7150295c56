//! Display RAM: a cell for each segment pin.

use crate::part::{MAX_SEGMENTS, Pixel};

/// In both sets, bit 0 is the first COM.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    pub bits: u8,
    /// The bits written since power-on.
    pub defined: u8,
}

pub type Ram = [Cell; MAX_SEGMENTS];

pub const BLANK: Ram = [Cell { bits: 0, defined: 0 }; MAX_SEGMENTS];

pub fn is_set(ram: &Ram, pixel: Pixel) -> bool {
    ram[usize::from(pixel.seg)].bits >> pixel.com & 1 == 1
}

pub fn set(ram: &mut Ram, pixel: Pixel, on: bool) {
    let cell = &mut ram[usize::from(pixel.seg)];
    cell.bits = cell.bits & !(1 << pixel.com) | u8::from(on) << pixel.com;
    cell.defined |= 1 << pixel.com;
}

/// SplitMix64. Stored runs replay from their seed, so this sequence must never change.
#[derive(Clone)]
pub struct Noise(pub u64);

impl Noise {
    pub fn byte(&mut self) -> u8 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        ((mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb) >> 56) as u8
    }
}
