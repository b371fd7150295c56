//! The parts as data. A new sibling is a new table in `two_wire`, `three_wire` or `sanyo`, and an entry in `PARTS`.

mod ccb;
mod describe;
mod family;
mod field;
mod layout;
pub mod needs;
mod pin;
mod power;
mod ratings;
mod sanyo;
mod sheet;
mod terms;
mod three_wire;
mod timing;
mod two_wire;

pub use ccb::{FRAMES, KEY_COLUMNS, KEY_COUNT, KEY_READ_BYTES, KEY_ROWS, KeyScanFacts, OUTPUTS, Reset, ThreeWire};
pub use describe::{ChoiceInfo, CommandInfo, FieldInfo, FrameLayout, LayoutBit, LimitInfo, PartInfo, PartReference};
pub use family::{BitOrder, Bus, Family, Traits};
pub use field::{Field, Reg, Registers, Setting};
pub use layout::{Bit, Layout};
pub use pin::{Line, Pin, Pixel};
pub use power::{Power, Rails};
pub use ratings::{Currents, HighLevel, InputLimit, Oscillator, Quote, Ratings};
pub use sheet::{Pinout, Sheet, Slip};
pub use timing::{Limit, Rule};
pub use two_wire::{CONTINUATION, Command, Slice, TwoWire};

use crate::time::Time;
use crate::units::quoted;
use crate::{Result, error};

/// The most that a part has.
pub const COMMONS: u8 = 4;
pub const MAX_SEGMENTS: usize = 69;

pub static PARTS: &[&Part] = &[
    &two_wire::BU9799KV,
    &two_wire::BU91799KV,
    &three_wire::BU97510CKV,
    &three_wire::BU91510KV,
    &three_wire::BU91520KV,
    &two_wire::BU9796AFS,
    &two_wire::BU9796AMUV,
    &two_wire::BU9792FUV,
    &sanyo::LC75853N,
    &sanyo::LC75854,
    &sanyo::LC75823,
];

pub struct Part {
    pub name: &'static str,
    pub maker: &'static str,
    pub family: Family,
    pub segments: u8,
    pub commons: u8,
    pub drive: Drive,
    /// The pins that are neither SEG nor COM.
    pins: &'static [(&'static str, Pin)],
    /// Test pins that must be tied to VSS.
    grounded_pins: &'static [&'static str],
    pub power: Power,
    pub half_bias_prohibited: bool,
    pub ratings: Ratings,
    pub external_clock_hz: (u32, u32),
    pub sources: Sources,
    /// The words of ROHM's datasheets for which this part's own has other ones.
    terms: &'static [(&'static str, &'static str)],
    pub limits: &'static [Limit],
    fields: field::Table,
}

/// How the COM and SEG waveforms differ between makers.
#[derive(Clone, Copy)]
pub struct Drive {
    /// Whether the selected COM is high in the first phase.
    pub starts_high: bool,
    /// Whether, at 1/2 bias, the datasheet puts an unlit segment's pin at a rail. If not, `halfBias` chooses.
    pub half_bias_at_rails: bool,
}

const ROHM_DRIVE: Drive = Drive { starts_high: false, half_bias_at_rails: false };

/// Where a part's facts come from.
#[derive(Clone, Copy)]
pub enum Sources {
    /// Its own datasheet, which has another name, or none, for these of the sections that findings cite.
    Datasheet(&'static [(&'static str, Option<&'static str>)]),
    /// We had no datasheet. This marks the figures that we took from elsewhere.
    Borrowed(&'static str),
}

impl PartialEq for Part {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Part {
    pub(crate) fn has_datasheet(&self) -> bool {
        matches!(self.sources, Sources::Datasheet(_))
    }

    /// What follows a figure in a message: nothing, or where the figure was taken from.
    pub fn mark(&self) -> String {
        if let Sources::Borrowed(source) = self.sources { format!(" ({source})") } else { String::new() }
    }

    /// Names ignore case and the `-M`.
    pub fn find(name: &str) -> Result<&'static Part> {
        let wanted = name.trim().to_ascii_uppercase();
        let stem = wanted.strip_suffix("-M").unwrap_or(&wanted);
        PARTS
            .iter()
            .copied()
            .find(|part| part.name.trim_end_matches("-M") == stem)
            .ok_or_else(|| error!("unknown part {}; the parts are {}", quoted(name), Self::names().join(", ")))
    }

    pub fn names() -> Vec<&'static str> {
        PARTS.iter().map(|part| part.name).collect()
    }

    pub fn traits(&self) -> &'static Traits {
        self.family.traits()
    }

    pub fn bus(&self) -> Bus {
        self.traits().bus
    }

    /// How many cells the address counter runs through. Any past the last segment pin are dummies.
    pub fn addresses(&self) -> u8 {
        self.field(Reg::Address).map_or(self.segments, |field| field.last_code() + 1)
    }

    /// The command that a byte is, on a part that has commands.
    pub fn command(&self, byte: u8) -> Option<&'static Command> {
        self.two_wire().map(|facts| facts.command(byte))
    }

    /// The segment pin that doubles as the clock input.
    pub fn clock_segment(&self) -> Option<u8> {
        self.three_wire()?.clock_segment
    }

    /// How many of the first segment pins can be outputs.
    pub fn outputs(&self) -> u8 {
        self.field(Reg::Outputs)
            .map_or(0, |field| (0..=field.last_code()).map(|code| field.figure(code)).fold(0, u32::max) as u8)
    }

    /// How long the oscillator is unstable after it starts, or 0 where no datasheet says.
    pub fn settling_time(&self) -> Time {
        self.three_wire().map_or(0, |facts| facts.settling_time)
    }

    pub fn frame_clocks(&self, registers: &Registers) -> u32 {
        let fixed = self.three_wire().and_then(|facts| facts.fixed_frame_clocks);
        fixed.unwrap_or_else(|| self.figure(registers, Reg::FrameRate))
    }

    pub fn two_wire(&self) -> Option<&'static TwoWire> {
        if let Family::TwoWire(facts) = self.family { Some(facts) } else { None }
    }

    pub fn three_wire(&self) -> Option<&'static ThreeWire> {
        if let Family::ThreeWire(facts) = self.family { Some(facts) } else { None }
    }

    pub fn key_scan(&self) -> Option<&'static KeyScanFacts> {
        self.three_wire()?.key_scan.as_ref()
    }

    pub fn require_key_scan(&self) -> Result<&'static KeyScanFacts> {
        self.key_scan().ok_or_else(|| {
            let keyed: Vec<_> = PARTS.iter().filter(|part| part.key_scan().is_some()).map(|part| part.name).collect();
            error!("the {} has no key scan; for keys, choose the {}", self.name, keyed.join(" or the "))
        })
    }

    /// The byte that starts a write: the address byte or the device code.
    pub fn first_byte(&self) -> u8 {
        match self.family {
            Family::TwoWire(facts) => facts.address_byte,
            Family::ThreeWire(facts) => facts.device_code,
        }
    }

    /// Whether a transfer that starts with `byte` is for this chip.
    pub fn answers_to(&self, byte: u8) -> bool {
        byte == self.first_byte() || self.key_scan().is_some_and(|keys| keys.read_code == byte)
    }

    pub fn fields(&self) -> impl Iterator<Item = &'static Field> {
        self.fields.into_iter().flatten()
    }

    pub fn field(&self, reg: Reg) -> Option<&'static Field> {
        self.fields[reg.index()]
    }

    pub fn reset_registers(&self) -> Registers {
        let mut registers = Registers::default();
        self.fields().for_each(|field| registers[field.reg] = field.reset);
        registers
    }

    /// What the register's code means to the model: a divider, a count, or 0 and 1. Zero if the part lacks it.
    pub fn figure(&self, registers: &Registers, reg: Reg) -> u32 {
        self.field(reg).map_or(0, |field| field.figure(registers[reg]))
    }

    /// The number of COM slots in a frame.
    pub fn slots(&self, registers: &Registers) -> u8 {
        self.slots_at(registers[Reg::Duty])
    }

    /// The same, by the code of the duty.
    pub fn slots_at(&self, duty: u8) -> u8 {
        self.field(Reg::Duty).map_or(self.commons, |field| field.figure(duty) as u8)
    }
}
