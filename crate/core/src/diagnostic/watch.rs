//! What the diagnostics remember about a run. The chip's behaviour never depends on it.

use super::{Findings, Origin};
use crate::part::{FRAMES, Part, Reg, Registers};

#[derive(Clone)]
pub(crate) struct Watch {
    pub findings: Findings,
    /// What last set each register.
    pub registers: [Origin; Reg::COUNT],
    pub supply: Origin,
    pub inhibit: Origin,
    pub clock: Origin,
    pub key: Origin,
    /// The last write of display data since power-on.
    pub data: Option<Origin>,
    /// The last write of display data, if that was one byte: its address and its value.
    pub lone_byte: Option<(u8, u8)>,
    pub frames: [Origin; FRAMES],
    /// The registers that a software reset undid and nothing has set since, with the values that they had.
    pub lost_settings: (u32, Registers),
    /// Why the power-on reset cannot be trusted, until a software reset.
    pub doubtful_reset: Option<(Origin, &'static str)>,
    /// Whether an external clock has run since it was chosen.
    pub has_had_clock: bool,
    pub was_addressed: bool,
    /// The last foreign address byte, if no data followed it.
    pub last_probe: Option<u8>,
    /// The first transfer that was for no one we know, and the first few different first bytes.
    pub strangers: Option<(Origin, Vec<u8>)>,
    /// The values of DD that the frames so far would have with each byte reversed, as a set.
    pub reversed_frames: u8,
    /// The outputs that last went from general purpose to PWM, as a set.
    pub new_pwm: u8,
}

impl Watch {
    pub fn new(part: &'static Part) -> Self {
        let start = Origin::default();
        Self {
            findings: Findings::new(part),
            registers: [start; Reg::COUNT],
            supply: start,
            inhibit: start,
            clock: start,
            key: start,
            data: None,
            lone_byte: None,
            frames: [start; FRAMES],
            lost_settings: (0, Registers::default()),
            doubtful_reset: None,
            has_had_clock: false,
            was_addressed: false,
            last_probe: None,
            strangers: None,
            reversed_frames: 0,
            new_pwm: 0,
        }
    }

    pub fn forget_chip_state(&mut self, origin: Origin) {
        (self.registers, self.data, self.lost_settings.0) = ([origin; Reg::COUNT], None, 0);
        (self.doubtful_reset, self.reversed_frames, self.new_pwm) = (None, 0, 0);
        self.lone_byte = None;
    }

    /// `set` is a set of registers.
    pub fn note_written(&mut self, set: u32, origin: Origin) {
        (0..Reg::COUNT).filter(|index| set >> index & 1 == 1).for_each(|index| self.registers[index] = origin);
        self.lost_settings.0 &= !set;
    }

    pub fn cause(&self, reg: Reg) -> Origin {
        self.registers[reg.index()]
    }
}

pub(super) fn later(a: Origin, b: Origin) -> Origin {
    if (b.time, b.line) >= (a.time, a.line) { b } else { a }
}
