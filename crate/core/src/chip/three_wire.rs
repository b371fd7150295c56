//! The latched frames of a 3-wire part, and how registers and RAM are read out of them.

use super::effect::Effect;
use super::key_scan::{KeyScan, Report};
use super::ram::{self, Ram};
use super::state::ChipState;
use crate::bus::BusEvent;
use crate::part::{Bit, FRAMES, Layout, Reg, Registers, Reset, ThreeWire};
use std::sync::Arc;

/// DD, from a transfer's last byte. It goes left digit first, so 01 arrives as 0x80.
pub fn frame_of(last_byte: u8) -> usize {
    usize::from(last_byte.reverse_bits() & 3)
}

/// "00" to "11".
pub fn frame_name(frame: usize) -> &'static str {
    ["00", "01", "10", "11"][frame]
}

/// The level that a bit of a frame has for these registers and this RAM.
pub fn level_of(bit: Bit, registers: &Registers, ram: &Ram) -> bool {
    match bit {
        Bit::Zero | Bit::Any => false,
        Bit::Data(pixel) => ram::is_set(ram, pixel),
        Bit::Control(reg, weight) => registers[reg] >> weight & 1 == 1,
    }
}

/// The whole transfer that carries one frame.
pub fn encode(layout: &Layout, frame: usize, registers: &Registers, ram: &Ram) -> Vec<u8> {
    let mut bytes = vec![0; layout.facts.frame_bytes()];
    bytes[0] = layout.facts.device_code;
    bytes[layout.facts.frame_bytes() - 1] = (frame as u8).reverse_bits();
    for (position, &bit) in layout.row(registers[Reg::Duty], frame).iter().enumerate() {
        bytes[1 + position / 8] |= u8::from(level_of(bit, registers, ram)) << (position % 8);
    }
    bytes
}

/// The bits of a frame after its device code. A short frame lacks its first ones.
#[derive(Clone)]
pub struct Payload {
    bytes: Vec<u8>,
    /// How many bits did not come.
    pub unsent: usize,
}

impl Payload {
    /// `transfer` starts with its device code, and has `bits` bits after it.
    pub fn new(facts: &ThreeWire, transfer: &[u8], bits: u32) -> Self {
        Self { bytes: transfer.to_vec(), unsent: facts.payload_bits.saturating_sub(bits) as usize }
    }

    /// The bit at this position of a whole frame, if it came.
    pub fn bit(&self, position: usize) -> Option<bool> {
        let sent = position.checked_sub(self.unsent)?;
        Some(self.bytes.get(1 + sent / 8)? >> (sent % 8) & 1 == 1)
    }

    /// Copies the bits into registers and RAM. Those that did not come stay as they are.
    pub fn decode(&self, row: &[Bit], registers: &mut Registers, ram: &mut Ram) {
        for (position, &bit) in row.iter().enumerate() {
            match (bit, self.bit(position)) {
                (Bit::Data(pixel), Some(high)) => ram::set(ram, pixel, high),
                (Bit::Control(reg, weight), Some(high)) => {
                    registers[reg] = registers[reg] & !(1 << weight) | u8::from(high) << weight;
                }
                _ => {}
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
    latches: [Option<Payload>; FRAMES],
    selection: Selection,
}

impl Frames {
    pub(super) fn new(layout: Arc<Layout>) -> Self {
        Self { layout, latches: Default::default(), selection: Selection::None }
    }

    pub(super) fn forget_transfer(&mut self) {
        self.selection = Selection::None;
    }

    pub(super) fn forget_frames(&mut self) {
        self.latches = Default::default();
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// By DD, each frame's payload, if one has come since power-on.
    pub fn latches(&self) -> &[Option<Payload>] {
        &self.latches[..self.layout.facts.frames()]
    }

    #[inline(never)]
    pub(super) fn take(
        &mut self,
        event: BusEvent,
        transfer: &[u8],
        state: &mut ChipState,
        ram: &mut Ram,
        initial_ram: &Ram,
    ) -> Effect {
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
            (BusEvent::Deselect { bits }, Selection::Write) => match self.frame_in(transfer, bits) {
                Some(frame) => {
                    self.latches[frame] = Some(Payload::new(facts, transfer, bits));
                    Effect::Latched { frame: frame as u8, duty: self.read_out(state, ram, initial_ram) }
                }
                None => Effect::Dropped(bits),
            },
            (BusEvent::Deselect { .. }, Selection::Read(report)) => {
                if report.is_some() {
                    state.key_scan = KeyScan::Idle;
                }
                Effect::Read(report)
            }
            _ => Effect::Nothing,
        }
    }

    /// Which frame a write is, unless its length or its DD is one that the part does not have.
    fn frame_in(&self, transfer: &[u8], bits: u32) -> Option<usize> {
        let facts = self.layout.facts;
        let is_display_bit = |bit: &&Bit| matches!(bit, Bit::Data(_));
        let control_bits = || self.layout.row(0, 0).iter().skip_while(is_display_bit).count() as u32;
        let fits = bits == facts.payload_bits
            || facts.takes_short_frames && (control_bits()..facts.payload_bits).contains(&bits);
        let frame = if facts.has_dd() { frame_of(*transfer.last()?) } else { 0 };
        (fits && frame < facts.frames()).then_some(frame)
    }

    /// Sets the registers and the RAM from every latch, and returns the code of DT that they were read under.
    fn read_out(&self, state: &mut ChipState, ram: &mut Ram, initial_ram: &Ram) -> u8 {
        let facts = self.layout.facts;
        let place = self.layout.place(0, Bit::Control(Reg::Duty, 0));
        let duty = place.and_then(|(frame, position)| self.latches[frame].as_ref()?.bit(position)).map_or(0, u8::from);
        state.registers = state.part.reset_registers();
        // Assumed: the bits that a short frame leaves out keep their levels, but count as undefined.
        *ram = if facts.takes_short_frames { ram.map(|cell| ram::Cell { defined: 0, ..cell }) } else { *initial_ram };
        for (frame, payload) in self.latches().iter().enumerate() {
            if let Some(payload) = payload {
                payload.decode(self.layout.row(duty, frame), &mut state.registers, ram);
            }
        }
        state.is_in_reset = facts.reset == Reset::UntilAllFrames && self.latches().iter().any(Option::is_none);
        duty
    }
}
