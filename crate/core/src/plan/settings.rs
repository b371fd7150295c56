//! The registers that a driver sets: the user's choices, and a safe value wherever the user made none.

use super::wired_shapes;
use crate::chip::{ChipState, Role};
use crate::driver::Request;
use crate::glass::Shape;
use crate::part::{Oscillator, Part, Reg, Registers};
use crate::units::{hertz, quoted};
use crate::{Result, Simulator, Value, bail};
use std::cmp::Reverse;

/// These say what the display is doing at the moment, and not how it is set up.
const PASSING: [Reg; 6] = [Reg::Display, Reg::PowerSaving, Reg::AllOn, Reg::AllOff, Reg::Address, Reg::AddressHigh];
/// Our own rules of thumb, since no datasheet gives a figure: the rate to aim for, and the rate to warn below.
const STEADY_HZ: u32 = 60;
const FLICKER_HZ: u32 = 50;

pub struct Chosen {
    /// The chip as the driver starts it.
    pub chip: ChipState,
    pub notes: Vec<String>,
    pub needed_settings: Vec<String>,
}

/// The slowest that the chosen clock can be. An external one is taken as the simulator has it, if it has one.
pub fn slowest_clock_hz(chip: &ChipState) -> u32 {
    match (chip.is_set(Reg::Clock), chip.board.external_millihertz() / 1000) {
        (false, _) => chip.part.ratings.oscillator_hz[Oscillator::Slowest as usize],
        (true, 0) => chip.part.external_clock_hz.0,
        (true, hz) => hz as u32,
    }
}

fn after_begin(part: &Part) -> Result<Registers> {
    let mut registers = part.reset_registers();
    for (reg, code) in Request::begin(part, &Value::Absent.named("settings"))?.codes {
        if part.field(reg).is_some() {
            registers[reg] = code;
        }
    }
    Ok(registers)
}

fn with_code(chip: &ChipState, reg: Reg, code: u8) -> ChipState {
    let mut changed = *chip;
    changed.registers[reg] = code;
    changed
}

fn check_pins(chip: &ChipState, shapes: &[Shape]) -> Result<()> {
    let slots = chip.part.slots(&chip.registers);
    for shape in shapes {
        let name = || if shape.label.is_empty() { "a shape".into() } else { quoted(&shape.label) };
        let role = chip.role(shape.pixel.seg);
        if role != Role::Segment {
            let (name, pin, role) = (name(), chip.part.segment_name(shape.pixel.seg), role.name());
            bail!("the glass has {name} on {pin}, which the present settings make a {role}");
        }
        if shape.pixel.com >= slots {
            let (name, pin) = (name(), chip.part.common_name(shape.pixel.com));
            bail!(
                "the glass has {name} on {pin}, which the present settings do not drive: 1/{slots} duty is for a glass \
                 with {slots} COMs"
            );
        }
    }
    Ok(())
}

impl Chosen {
    /// The most scan lines that leave the glass its pins.
    fn choose_key_lines(&mut self, shapes: &[Shape]) {
        let Some(field) = self.chip.part.field(Reg::KeyLines) else { return };
        let leaves_pins = |&code: &u8| {
            let chip = with_code(&self.chip, field.reg, code);
            shapes.iter().all(|shape| !matches!(chip.role(shape.pixel.seg), Role::KeyScan(_) | Role::KeyInput(_)))
        };
        let codes = std::iter::once(field.reset).chain(0..=field.last_code()).filter(leaves_pins);
        let Some(code) = codes.min_by_key(|&code| Reverse(field.figure(code))) else { return };
        if field.figure(code) < self.chip.figure(field.reg) {
            self.chip.registers[field.reg] = code;
            self.notes.push(format!("The glass uses pins of the key matrix. What is left: {}.", field.meaning(code)));
            self.needed_settings.push(format!("{}={}", field.name, field.setting(code).spelling()));
        }
    }

    /// The lowest rate that is steady on the slowest chip, or else the highest that there is.
    fn choose_frame_rate(&mut self) {
        let Some(field) = self.chip.part.field(Reg::FrameRate) else { return };
        let rate = |code: u8| slowest_clock_hz(&self.chip) / field.figure(code);
        let steady = (0..=field.last_code()).filter(|&code| rate(code) >= STEADY_HZ).min_by_key(|&code| rate(code));
        let code = steady.or((0..=field.last_code()).max_by_key(|&code| rate(code))).unwrap_or(field.reset);
        if code != self.chip.registers[field.reg] {
            self.chip.registers[field.reg] = code;
            self.notes.push(format!("No frame rate was given, so it is {}.", field.meaning(code)));
        }
    }

    fn note_frame_rate(&mut self) {
        let clock_hz = slowest_clock_hz(&self.chip);
        let rate = (f64::from(clock_hz) / f64::from(self.chip.part.frame_clocks(&self.chip.registers))).round();
        let clock = if self.chip.is_set(Reg::Clock) {
            format!("With an external clock of {}", hertz(clock_hz.into()))
        } else {
            "On the slowest chip".into()
        };
        let warning = if rate < f64::from(FLICKER_HZ) { " That can flicker." } else { "" };
        self.notes.push(format!("{clock}, the frame rate is {}.{warning}", hertz(rate)));
    }
}

pub fn choose(sim: &Simulator) -> Result<Chosen> {
    let (part, shapes) = (sim.part(), wired_shapes(sim.glass()));
    let (present, defaults) = (*sim.timeline().chip(sim.now()).0, after_begin(part)?);
    // A chip that was never started has its reset values, which are no choice of the user's.
    let is_unstarted = present.registers == part.reset_registers();
    let is_open = |reg: Reg| {
        sim.defaulted_registers() & reg.bit() != 0 && (is_unstarted || present.registers[reg] == defaults[reg])
    };
    let chip = ChipState { is_in_reset: false, ..present };
    let mut chosen = Chosen { chip, notes: Vec::new(), needed_settings: Vec::new() };
    for field in part.fields().filter(|field| is_open(field.reg) || PASSING.contains(&field.reg)) {
        chosen.chip.registers[field.reg] = defaults[field.reg];
    }
    if is_open(Reg::KeyLines) {
        chosen.choose_key_lines(shapes);
    }
    // Without the external clock's rate, nothing says which divider is right.
    let knows_clock = !chosen.chip.is_set(Reg::Clock) || present.board.external_millihertz() > 0;
    if is_open(Reg::FrameRate) && knows_clock {
        chosen.choose_frame_rate();
    }
    chosen.note_frame_rate();
    check_pins(&chosen.chip, shapes)?;
    if part.half_bias_prohibited && chosen.chip.figure(Reg::Bias) == 2 {
        bail!("the {} prohibits 1/2 bias; use bias=1/3", part.name);
    }
    Ok(chosen)
}
