//! The four latched frames of a 3-wire part, and how registers and RAM are read out of them.

use super::ram::{self, Ram};
use crate::part::{Bit, FRAMES, Layout, Part, Reg, Registers};

/// The bits after the device code; bit 0 went first.
pub fn payload(bytes: &[u8]) -> u128 {
    bytes.iter().skip(1).take(16).rev().fold(0, |bits, &byte| bits << 8 | u128::from(byte))
}

/// DD, from a transfer's last byte. It goes left digit first, so 01 arrives as 0x80.
pub fn frame_of(last_byte: u8) -> usize {
    usize::from(last_byte.reverse_bits() & 3)
}

/// "00" to "11".
pub fn frame_name(frame: usize) -> &'static str {
    ["00", "01", "10", "11"][frame]
}

/// The whole transfer that carries one frame.
pub fn encode(layout: &Layout, frame: usize, registers: &Registers, ram: &Ram) -> Vec<u8> {
    let mut bytes = vec![0; layout.facts.frame_bytes()];
    bytes[0] = layout.facts.device_code;
    bytes[layout.facts.frame_bytes() - 1] = (frame as u8).reverse_bits();
    for (position, &bit) in layout.row(registers[Reg::Duty], frame).iter().enumerate() {
        let high = match bit {
            Bit::Zero => false,
            Bit::Data(pixel) => ram::is_set(ram, pixel),
            Bit::Control(reg, weight) => registers[reg] >> weight & 1 == 1,
        };
        bytes[1 + position / 8] |= u8::from(high) << (position % 8);
    }
    bytes
}

/// Copies one frame's bits into registers and RAM, and returns the set of registers that it holds.
pub fn decode(row: &[Bit], payload: u128, registers: &mut Registers, ram: &mut Ram) -> u32 {
    let mut held = 0;
    for (position, &bit) in row.iter().enumerate() {
        let high = payload >> position & 1 == 1;
        match bit {
            Bit::Zero => {}
            Bit::Data(pixel) => ram::set(ram, pixel, high),
            Bit::Control(reg, weight) => {
                registers[reg] = registers[reg] & !(1 << weight) | u8::from(high) << weight;
                held |= reg.bit();
            }
        }
    }
    held
}

/// Assumed: frames are kept as they came and read under the present DT, so they can come in any order.
#[derive(Clone, Copy, Default)]
pub struct Latches(pub [Option<u128>; FRAMES]);

impl Latches {
    pub fn is_complete(&self) -> bool {
        self.0.iter().all(Option::is_some)
    }

    pub fn read(&self, part: &Part, layout: &Layout, power_on_ram: &Ram) -> (Registers, Ram) {
        let duty_bit = |(frame, position): (usize, usize)| Some((self.0[frame]? >> position & 1) as u8);
        let duty = layout.place(0, Bit::Control(Reg::Duty, 0)).and_then(duty_bit).unwrap_or(0);
        let (mut registers, mut ram) = (part.reset_registers(), *power_on_ram);
        for (frame, payload) in self.0.iter().enumerate() {
            if let Some(payload) = payload {
                decode(layout.row(duty, frame), *payload, &mut registers, &mut ram);
            }
        }
        (registers, ram)
    }

    /// The first frame with a 1 where the layout has padding.
    pub fn frame_with_padding_set(&self, layout: &Layout, duty: u8) -> Option<usize> {
        (0..FRAMES).find(|&frame| {
            let payload = self.0[frame].unwrap_or(0);
            layout
                .row(duty, frame)
                .iter()
                .enumerate()
                .any(|(position, &bit)| bit == Bit::Zero && payload >> position & 1 == 1)
        })
    }
}
