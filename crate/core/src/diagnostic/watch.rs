//! What the diagnostics remember about a run. The chip's behaviour never depends on it.

use super::codes::EXPECTATION_FAILED;
use super::{Findings, Origin};
use crate::bus::{BusEvent, Transfer};
use crate::chip::{Chip, ChipState, Effect};
use crate::part::{FRAMES, Part, Reg, Registers};

/// Who is driving the bus, as far as that changes what is worth reporting.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Traffic {
    User,
    /// Our own driver, whose data needs no second-guessing.
    Driver,
    /// Real edges, with the real chip's acknowledges and without its key presses.
    Recording,
    /// Repaired traffic, whose acknowledges and key reads are not the user's.
    Trial,
}

#[derive(Clone)]
pub(crate) struct Watch {
    pub(super) findings: Findings,
    /// What last set each register.
    pub(super) registers: [Origin; Reg::COUNT],
    pub(super) supply: Origin,
    pub(super) inhibit: Origin,
    pub(super) clock: Origin,
    pub(super) key: Origin,
    /// The last write of display data since power-on.
    pub(super) data: Option<Origin>,
    /// The last write of display data, if that was one byte: its address and its value.
    pub(super) lone_byte: Option<(u8, u8)>,
    pub(super) frames: [Origin; FRAMES],
    /// The registers that a software reset undid and nothing has set since, with the values that they had.
    pub(super) lost_settings: (u32, Registers),
    /// A power-on reset that cannot be trusted, until a software reset; and whether the test pin disabled it.
    pub(super) doubtful_reset: Option<(Origin, bool)>,
    /// When VDD fell to where the reset may act, and the lowest that it has been since.
    pub(super) dip: Option<(Origin, f64)>,
    /// Whether an external clock has run since it was chosen.
    pub(super) has_had_clock: bool,
    /// Whether the display has been on since the last reset, so that turning it off was meant.
    pub(super) has_shown: bool,
    pub was_addressed: bool,
    /// The last foreign address byte, if no data followed it.
    pub(super) last_probe: Option<u8>,
    /// The first transfer that was for no one we know, and the first few different first bytes.
    pub(super) strangers: Option<(Origin, Vec<u8>)>,
    /// The 7-bit addresses that other devices are known to have, as a set.
    pub neighbours: u128,
    /// The outputs that last went from general purpose to PWM, as a set.
    pub(super) new_pwm: u8,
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
            dip: None,
            has_had_clock: false,
            has_shown: false,
            was_addressed: false,
            last_probe: None,
            strangers: None,
            neighbours: 0,
            new_pwm: 0,
        }
    }

    /// For each event of a transfer. `before` is the chip's state before it.
    #[inline]
    pub fn note_effect(
        &mut self,
        event: BusEvent,
        effect: Effect,
        transfer: &Transfer,
        before: &ChipState,
        chip: &Chip,
        origin: Origin,
    ) {
        let at_byte = || origin.at_byte(transfer.bits.saturating_sub(1) as usize / 8);
        match (effect, event) {
            (Effect::Stored { .. }, _) if self.data.is_some_and(|data| data.transfer == origin.transfer) => {}
            (Effect::Stored { .. }, _) => self.data = Some(at_byte()),
            (Effect::Command(byte, executed), _) => {
                self.check_command(byte, executed, [before, chip.state()], at_byte())
            }
            (Effect::Latched { frame, duty }, _) => self.check_frame(frame.into(), duty, before, chip, origin),
            (Effect::Nothing, BusEvent::Select { .. }) => {
                self.check_select(chip.part(), transfer, Origin { transfer: None, ..origin });
            }
            _ => {}
        }
    }

    /// For each change of the chip's state.
    pub fn note_state(&mut self, [before, after]: [&ChipState; 2], origin: Origin) {
        self.has_had_clock = after.is_set(Reg::Clock) && (self.has_had_clock || after.millihertz() > 0);
        self.has_shown |= after.is_set(Reg::Display) && !after.is_power_saving() && !after.is_set(Reg::AllOff);
        if let (Some(started), None) = (before.oscillator_since, after.oscillator_since) {
            self.check_oscillator_run(after.part, origin.time - started, origin);
        }
    }

    pub fn note_surprise(&mut self, surprise: &str, origin: Origin) {
        self.findings.raise(EXPECTATION_FAILED, origin.line.unwrap_or(0), origin, &|| {
            (
                format!("An expectation failed: {surprise}."),
                "Correct what comes before it, or the expect line itself.".into(),
            )
        });
    }

    pub fn forget_chip_state(&mut self, origin: Origin) {
        (self.registers, self.data, self.lost_settings.0) = ([origin; Reg::COUNT], None, 0);
        (self.doubtful_reset, self.new_pwm) = (None, 0);
        (self.lone_byte, self.has_shown) = (None, false);
    }

    /// `set` is a set of registers.
    pub fn note_written(&mut self, set: u32, origin: Origin) {
        (0..Reg::COUNT).filter(|index| set >> index & 1 == 1).for_each(|index| self.registers[index] = origin);
        self.lost_settings.0 &= !set;
    }

    pub fn finding_count(&self) -> usize {
        self.findings.count()
    }

    pub fn cause(&self, reg: Reg) -> Origin {
        self.registers[reg.index()]
    }
}

pub(super) fn later(a: Origin, b: Origin) -> Origin {
    if (b.time, b.line) >= (a.time, a.line) { b } else { a }
}
