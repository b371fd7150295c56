//! The four latched frames of a 3-wire part, and how registers and RAM are read out of them.

use super::effect::Effect;
use super::key_scan::{KeyScan, Report};
use super::ram::{self, Ram};
use super::state::ChipState;
use crate::bus::BusEvent;
use crate::part::{Bit, FRAMES, Layout, Reg, Registers};
use std::sync::Arc;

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

/// Copies one frame's bits into registers and RAM.
pub fn decode(row: &[Bit], payload: u128, registers: &mut Registers, ram: &mut Ram) {
    for (position, &bit) in row.iter().enumerate() {
        let high = payload >> position & 1 == 1;
        match bit {
            Bit::Zero => {}
            Bit::Data(pixel) => ram::set(ram, pixel, high),
            Bit::Control(reg, weight) => {
                registers[reg] = registers[reg] & !(1 << weight) | u8::from(high) << weight;
            }
        }
    }
}

#[derive(Clone, Copy)]
enum Selection {
    None,
    Write,
    Read(Option<Report>),
}

/// Assumed: frames are kept as they came and read under the present DT, so they can come in any order.
#[derive(Clone)]
pub struct Frames {
    layout: Arc<Layout>,
    latches: [Option<u128>; FRAMES],
    selection: Selection,
}

impl Frames {
    pub(super) fn new(layout: Arc<Layout>) -> Self {
        Self { layout, latches: [None; FRAMES], selection: Selection::None }
    }

    pub(super) fn forget_transfer(&mut self) {
        self.selection = Selection::None;
    }

    pub(super) fn forget_frames(&mut self) {
        self.latches = [None; FRAMES];
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// By DD, each frame's payload, if one has come since power-on.
    pub fn latches(&self) -> &[Option<u128>; FRAMES] {
        &self.latches
    }

    #[inline(never)]
    pub(super) fn take(&mut self, event: BusEvent, state: &mut ChipState, ram: &mut Ram, initial_ram: &Ram) -> Effect {
        let facts = self.layout.facts;
        match (event, std::mem::replace(&mut self.selection, Selection::None)) {
            (BusEvent::Select { code: Some(code), .. }, _) if code == facts.device_code => {
                self.selection = Selection::Write;
                Effect::Nothing
            }
            (BusEvent::Select { code: Some(code), .. }, _) if state.part.answers_to(code) => {
                self.selection = Selection::Read(state.key_scan.report());
                Effect::Replying(state.key_scan.report())
            }
            (BusEvent::Deselect { payload, bits }, Selection::Write) if bits == facts.payload_bits => {
                let (payload, duty_bit) = (payload.bits(), Bit::Control(Reg::Duty, 0));
                let frame = frame_of((payload >> (bits - 8)) as u8);
                self.latches[frame] = Some(payload);
                let place = self.layout.place(0, duty_bit);
                let duty =
                    place.and_then(|(frame, position)| Some((self.latches[frame]? >> position & 1) as u8)).unwrap_or(0);
                (state.registers, *ram) = (state.part.reset_registers(), *initial_ram);
                for (frame, payload) in self.latches.iter().enumerate() {
                    if let Some(payload) = payload {
                        decode(self.layout.row(duty, frame), *payload, &mut state.registers, ram);
                    }
                }
                Effect::Latched { frame: frame as u8, duty }
            }
            (BusEvent::Deselect { bits, .. }, Selection::Write) => Effect::Dropped(bits),
            (BusEvent::Deselect { .. }, Selection::Read(report)) => {
                if report.is_some() {
                    state.key_scan = KeyScan::Idle;
                }
                Effect::Read(report)
            }
            _ => Effect::Nothing,
        }
    }
}
