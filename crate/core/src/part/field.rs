//! A register field: the one description that feeds the decoder, the encoder, the log, the page and the docs.

use crate::units::number;
use crate::value::Input;
use crate::{Result, Value};
use serde::Serialize;
use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Reg {
    Display, PowerSaving, Bias, Duty, FrameRate, Inversion, Clock, PowerMode, Evr, Blink, AllOn, AllOff,
    AddressHigh, Address, KeyLines, Outputs,
    Output1, Output2, Output3, Output4, Output5, Output6,
    PwmRate, PwmDuty1, PwmDuty2, PwmDuty3, PwmDuty4, PwmDuty5, PwmDuty6,
}

impl Reg {
    pub const COUNT: usize = Self::PwmDuty6 as usize + 1;
    pub const OUTPUT: [Self; 6] =
        [Self::Output1, Self::Output2, Self::Output3, Self::Output4, Self::Output5, Self::Output6];
    pub const PWM_DUTY: [Self; 6] =
        [Self::PwmDuty1, Self::PwmDuty2, Self::PwmDuty3, Self::PwmDuty4, Self::PwmDuty5, Self::PwmDuty6];

    pub const fn index(self) -> usize {
        self as usize
    }

    /// This register's bit in a set of registers.
    pub const fn bit(self) -> u32 {
        1 << self as u32
    }
}

/// The raw code of every register.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Registers([u8; Reg::COUNT]);

impl Index<Reg> for Registers {
    type Output = u8;
    fn index(&self, reg: Reg) -> &u8 {
        &self.0[reg.index()]
    }
}

impl IndexMut<Reg> for Registers {
    fn index_mut(&mut self, reg: Reg) -> &mut u8 {
        &mut self.0[reg.index()]
    }
}

/// A register's value as `configure` takes it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(untagged)]
#[deny(missing_docs)]
pub enum Setting {
    /// Such as `display`.
    Flag(bool),
    /// Such as `evr`, or a `frameRate` in hertz.
    Number(f64),
    /// Such as the `bias` `"1/3"`.
    Word(&'static str),
}

#[deny(missing_docs)]
impl Setting {
    /// The value as it is written in a script.
    pub fn spelling(self) -> String {
        match self {
            Self::Flag(flag) => flag.to_string(),
            Self::Number(value) => number(value),
            Self::Word(word) => word.into(),
        }
    }

    fn matches(self, value: &Value) -> bool {
        match (self, value) {
            (Self::Flag(flag), Value::Bool(given)) => flag == *given,
            (Self::Number(value), Value::Number(given)) => value == *given,
            (Self::Number(value), Value::Bool(false)) => value == 0.0,
            (Self::Word(word), Value::Text(given)) => word.eq_ignore_ascii_case(given),
            _ => false,
        }
    }
}

/// One row of a datasheet table: the setting, the figure that the model works with, and the meaning in words.
#[derive(Clone, Copy)]
pub(super) struct Choice(pub Setting, pub u32, pub &'static str);

#[derive(Clone, Copy)]
pub(super) enum Values {
    Choices(&'static [Choice]),
    /// Clock dividers, each set by its nominal rate in hertz.
    Rates {
        hz: &'static [u16],
        dividers: &'static [u16],
    },
    /// Code 0 stands for `first`; the meaning is the number between the two texts.
    Count {
        first: u16,
        last: u16,
        words: (&'static str, &'static str),
    },
}

#[derive(Clone, Copy)]
pub struct Field {
    pub reg: Reg,
    /// The key in `configure` and `state().registers`.
    pub name: &'static str,
    /// What the datasheet calls it.
    pub symbol: &'static str,
    pub title: &'static str,
    pub reset: u8,
    /// Whether the bit that the datasheet numbers 0 is the least significant.
    pub bit_zero_is_lsb: bool,
    pub(super) values: Values,
    /// A second spelling, which another part has for the same thing, and its code.
    pub(super) synonym: Option<(Setting, u8)>,
}

pub(super) type Table = [Option<&'static Field>; Reg::COUNT];

pub(super) const fn table(groups: &[&'static [Field]]) -> Table {
    let mut table = [None; Reg::COUNT];
    let mut group = 0;
    while group < groups.len() {
        let mut index = 0;
        while index < groups[group].len() {
            table[groups[group][index].reg.index()] = Some(&groups[group][index]);
            index += 1;
        }
        group += 1;
    }
    table
}

pub(super) const fn field(
    reg: Reg,
    name: &'static str,
    symbol: &'static str,
    title: &'static str,
    reset: u8,
    values: Values,
) -> Field {
    Field { reg, name, symbol, title, reset, bit_zero_is_lsb: false, values, synonym: None }
}

pub(super) const BIAS: Values =
    Values::Choices(&[Choice(Setting::Word("1/3"), 3, "1/3 bias"), Choice(Setting::Word("1/2"), 2, "1/2 bias")]);
pub(super) const INVERSION: Values = Values::Choices(&[
    Choice(Setting::Word("line"), 0, "line inversion"),
    Choice(Setting::Word("frame"), 1, "frame inversion"),
]);
pub(super) const CLOCK: Values = Values::Choices(&[
    Choice(Setting::Word("internal"), 0, "internal clock"),
    Choice(Setting::Word("external"), 1, "external clock"),
]);

impl Field {
    pub fn last_code(&self) -> u8 {
        match self.values {
            Values::Choices(choices) => (choices.len() - 1) as u8,
            Values::Rates { hz, .. } => (hz.len() - 1) as u8,
            Values::Count { first, last, .. } => (last - first) as u8,
        }
    }

    pub fn width(&self) -> u8 {
        8 - self.last_code().leading_zeros() as u8
    }

    pub fn is_count(&self) -> bool {
        matches!(self.values, Values::Count { .. })
    }

    pub fn figure(&self, code: u8) -> u32 {
        match self.values {
            Values::Choices(choices) => choices[usize::from(code)].1,
            Values::Rates { dividers, .. } => dividers[usize::from(code)].into(),
            Values::Count { first, .. } => u32::from(first) + u32::from(code),
        }
    }

    pub fn setting(&self, code: u8) -> Setting {
        match self.values {
            Values::Choices(choices) => choices[usize::from(code)].0,
            Values::Rates { hz, .. } => Setting::Number(hz[usize::from(code)].into()),
            Values::Count { .. } => Setting::Number(self.figure(code).into()),
        }
    }

    pub fn meaning(&self, code: u8) -> String {
        match self.values {
            Values::Choices(choices) => choices[usize::from(code)].2.into(),
            Values::Rates { hz, .. } => format!("{} Hz (clock / {})", hz[usize::from(code)], self.figure(code)),
            Values::Count { words: (before, after), .. } => format!("{before}{}{after}", self.figure(code)),
        }
    }

    /// The code for a setting. Where two codes mean the same, the reset value wins.
    pub fn code_for(&self, input: &Input) -> Result<u8> {
        if let Values::Count { first, last, .. } = self.values {
            return Ok((input.whole(first.into(), last.into())? - u32::from(first)) as u8);
        }
        let mut codes = std::iter::once(self.reset).chain(0..=self.last_code());
        let by_synonym = self.synonym.filter(|(setting, _)| setting.matches(input.value)).map(|(_, code)| code);
        codes.find(|&code| self.setting(code).matches(input.value)).or(by_synonym).ok_or_else(|| {
            input.mismatch(&format!(
                "one of {}",
                self.distinct_settings().map(Setting::spelling).collect::<Vec<_>>().join(", ")
            ))
        })
    }

    pub fn distinct_settings(&self) -> impl Iterator<Item = Setting> {
        let is_first = |&code: &u8| (0..code).all(|earlier| self.setting(earlier) != self.setting(code));
        (0..=self.last_code()).filter(is_first).map(|code| self.setting(code))
    }
}
