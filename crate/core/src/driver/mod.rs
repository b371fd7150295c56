//! The controller's side: high-level calls to the bytes that do them.

mod three_wire;
mod two_wire;

use crate::chip::ram::{self, Ram};
use crate::part::{KEY_READ_BYTES, Layout, Part, Pixel, Reg, Registers};
use crate::units::quoted;
use crate::value::Input;
use crate::{Result, Value, bail};

/// What a high-level call asks for. Whatever it does not name stays as it is.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// Starts from the reset state, and names every register.
    pub restarts: bool,
    /// Turns every pixel off before `pixels` are set.
    pub clears: bool,
    pub codes: Vec<(Reg, u8)>,
    /// The set of registers that the user named. The other codes are our defaults.
    pub chosen: u32,
    pub pixels: Vec<(Pixel, bool)>,
}

/// The chip as a request leaves it, and which parts of it must be sent.
struct Goal {
    registers: Registers,
    named_registers: u32,
    /// `defined` marks the named pixels.
    ram: Ram,
}

impl Request {
    /// A key is a field's readable name with its setting, or a 3-wire field's symbol with its raw code.
    pub fn configure(part: &Part, settings: &Input) -> Result<Self> {
        let code = |key: &String| {
            let input = settings.key(key);
            if let Some(field) = part.fields().find(|field| field.name.eq_ignore_ascii_case(key)) {
                return Ok((field.reg, field.code_for(&input)?));
            }
            if let Some(field) = part.fields().find(|field| field.symbol.eq_ignore_ascii_case(key)) {
                return Ok((field.reg, input.whole(0, field.last_code().into())? as u8));
            }
            let names: Vec<_> = part.fields().map(|field| field.name).collect();
            bail!("the {} has no setting {}; its settings are {}", part.name, quoted(key), names.join(", "))
        };
        let given = settings.entries()?.iter().filter(|(_, value)| *value != Value::Absent);
        let codes: Vec<_> = given.map(|(key, _)| code(key)).collect::<Result<_>>()?;
        let chosen = codes.iter().fold(0, |set, (reg, _)| set | reg.bit());
        Ok(Self { codes, chosen, ..Self::default() })
    }

    /// The display on and blank, awake, with every key line scanned; then `settings`.
    pub fn begin(part: &Part, settings: &Input) -> Result<Self> {
        let on = part.field(Reg::Display).map_or(0, |field| 1 - field.reset);
        let mut codes = vec![(Reg::Display, on), (Reg::PowerSaving, 0), (Reg::KeyLines, 0)];
        let given = Self::configure(part, settings)?;
        codes.extend(given.codes);
        Ok(Self { restarts: true, clears: true, codes, ..given })
    }

    pub fn draw(pixels: Vec<(Pixel, bool)>) -> Self {
        Self { pixels, ..Self::default() }
    }

    pub fn clear() -> Self {
        Self { clears: true, ..Self::default() }
    }

    fn goal(&self, part: &Part, registers: &Registers, ram: &Ram) -> Goal {
        let mut goal =
            Goal { registers: *registers, named_registers: 0, ram: ram.map(|cell| ram::Cell { defined: 0, ..cell }) };
        if self.restarts {
            (goal.registers, goal.named_registers) = (part.reset_registers(), !Reg::Address.bit());
        }
        for &(reg, code) in &self.codes {
            goal.registers[reg] = code;
            goal.named_registers |= reg.bit();
        }
        let cleared = part.pixels().filter(|_| self.clears).map(|pixel| (pixel, false));
        cleared.chain(self.pixels.iter().copied()).for_each(|(pixel, on)| ram::set(&mut goal.ram, pixel, on));
        goal
    }

    /// The transfers that take a chip from this state to the requested one.
    pub fn encode(&self, part: &Part, layout: Option<&Layout>, registers: &Registers, ram: &Ram) -> Vec<Vec<u8>> {
        let goal = self.goal(part, registers, ram);
        match (part.two_wire(), layout) {
            (Some(facts), _) => two_wire::encode(part, facts, &goal, self.restarts),
            (None, Some(layout)) => {
                three_wire::encode(layout, &goal, goal.registers[Reg::Duty] != registers[Reg::Duty])
            }
            (None, None) => Vec::new(),
        }
    }
}

/// No high-level call sends more than this.
pub const MAX_CALL_BYTES: usize = 64;

pub fn key_read_bytes(part: &Part) -> Result<Vec<u8>> {
    let mut bytes = vec![0; KEY_READ_BYTES];
    bytes[0] = part.require_key_scan()?.read_code;
    Ok(bytes)
}
