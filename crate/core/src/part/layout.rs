//! The 3-wire payload layout. ROHM's is reconstructed, so it is text that a user can replace.

use super::{Part, Pixel, Reg, ThreeWire};
use crate::units::quoted;
use crate::value::Input;
use crate::{Result, Value, bail, error};

/// The keys of `frameLayout`, with the number of COMs that each is for.
pub(super) const DUTY_KEYS: [(&str, u8); 2] = [("quarter", 4), ("third", 3)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bit {
    Zero,
    /// A bit that the chip ignores.
    Any,
    Data(Pixel),
    /// The register's bit of weight `1 << n`.
    Control(Reg, u8),
}

pub struct Layout {
    pub facts: &'static ThreeWire,
    pub is_custom: bool,
    /// By the code of DT and then by DD.
    pub text: Vec<Vec<String>>,
    rows: Vec<Vec<Vec<Bit>>>,
}

/// Every bit that a layout must place, in the order that ranges such as `P0-P2` run through.
fn bits_to_place(part: &Part, slots: u8) -> Vec<Bit> {
    let count = u32::from(part.segments) * u32::from(slots);
    let mut bits: Vec<_> = (0..count).map(|index| Bit::Data(part.pixel_of_bit(index, slots))).collect();
    for field in part.fields() {
        let weight = |number| if field.bit_zero_is_lsb { number } else { field.width() - 1 - number };
        bits.extend((0..field.width()).map(|number| Bit::Control(field.reg, weight(number))));
    }
    bits
}

impl Bit {
    /// The datasheet's name, with `slots` COMs in a frame.
    pub fn name(self, part: &Part, slots: u8) -> String {
        match self {
            Self::Zero => "0".into(),
            Self::Any => "x".into(),
            Self::Data(pixel) => format!("D{}", part.bit_of_pixel(pixel, slots) + 1),
            Self::Control(reg, weight) => match part.field(reg) {
                Some(field) if field.width() > 1 => {
                    let number = if field.bit_zero_is_lsb { weight } else { field.width() - 1 - weight };
                    format!("{}{number}", field.symbol)
                }
                field => field.map_or("", |field| field.symbol).into(),
            },
        }
    }
}

/// Reads the rows of one duty, and keeps track of the bits already placed.
struct RowReader {
    bits: Vec<Bit>,
    names: Vec<String>,
    placed: Vec<bool>,
    row_length: usize,
}

impl RowReader {
    fn position(&self, name: &str) -> Result<usize> {
        let found = self.names.iter().position(|known| known.eq_ignore_ascii_case(name));
        found.ok_or_else(|| error!("{} is not a bit of this part at this duty", quoted(name)))
    }

    fn read(&mut self, text: &str) -> Result<Vec<Bit>> {
        let mut row = Vec::new();
        for token in text.split(|c: char| c.is_whitespace() || c == ',').filter(|token| !token.is_empty()) {
            if let Some(count) = token.strip_prefix('0') {
                let count = if count.is_empty() { Ok(1) } else { count.trim_start_matches(['*', '×']).parse::<u8>() };
                let count = count.map_err(|_| error!("{} is not padding such as 0*3", quoted(token)))?;
                row.resize(row.len() + usize::from(count), Bit::Zero);
            } else if token == "x" {
                row.push(Bit::Any);
            } else {
                let (from, to) = token.split_once(['-', '–']).unwrap_or((token, token));
                let (from, to) = (self.position(from)?, self.position(to)?);
                for step in 0..=from.abs_diff(to) {
                    let index = if from <= to { from + step } else { from - step };
                    if std::mem::replace(&mut self.placed[index], true) {
                        bail!("{} is placed twice", self.names[index]);
                    }
                    row.push(self.bits[index]);
                }
            }
            if row.len() > 10 * self.row_length {
                break;
            }
        }
        if row.len() != self.row_length {
            bail!("the row has {} bits, and must have {} before DD", row.len(), self.row_length);
        }
        Ok(row)
    }
}

/// The key of `frameLayout` for each code of the duty.
fn duty_keys(part: &Part, facts: &ThreeWire) -> impl Iterator<Item = (&'static str, u8)> {
    (0..facts.layout.len() as u8).map(|duty| DUTY_KEYS[usize::from(part.slots_at(duty) == 3)])
}

fn custom_text(part: &Part, facts: &ThreeWire, input: &Input) -> Result<Vec<Vec<String>>> {
    input.only(&["version", "quarter", "third"])?;
    input.maybe("version", |version| version.whole(1, 1))?;
    for (key, _) in DUTY_KEYS.into_iter().filter(|key| duty_keys(part, facts).all(|own| own != *key)) {
        if input.maybe(key, Input::list)?.is_some_and(|rows| !rows.is_empty()) {
            bail!("frameLayout.{key} is for a duty that the {} does not have", part.name);
        }
    }
    let rows = |(key, _)| {
        let given = input.key(key).list()?;
        if given.len() != facts.frames() {
            let wanted = ["1 row", "", "3 rows, for DD = 00, 01 and 10", "4 rows, for DD = 00, 01, 10 and 11"];
            return Err(input.key(key).mismatch(wanted[facts.frames() - 1]));
        }
        given.iter().map(|row| Ok(row.text()?.into())).collect()
    };
    duty_keys(part, facts).map(rows).collect()
}

impl Layout {
    /// The part's layout, or `custom` if that is given. The 2-wire parts have none.
    pub fn new(part: &Part, custom: &Value) -> Result<Option<Self>> {
        let is_custom = *custom != Value::Absent;
        let Some(facts) = part.three_wire() else {
            return if is_custom {
                Err(error!("frameLayout is for the 3-wire parts, not the {}", part.name))
            } else {
                Ok(None)
            };
        };
        let text = if is_custom {
            custom_text(part, facts, &custom.named("frameLayout"))?
        } else {
            facts.layout.iter().map(|rows| rows.iter().map(|&row| row.into()).collect()).collect()
        };
        let mut rows = Vec::new();
        for ((key, slots), texts) in duty_keys(part, facts).zip(&text) {
            let bits = bits_to_place(part, slots);
            let names = bits.iter().map(|bit| bit.name(part, slots)).collect();
            let mut reader = RowReader { placed: vec![false; bits.len()], bits, names, row_length: facts.row_bits() };
            let mut frames = Vec::new();
            for (frame, text) in texts.iter().enumerate() {
                frames.push(reader.read(text).map_err(|cause| error!("frameLayout.{key}[{frame}]: {cause}"))?);
            }
            rows.push(frames);
            if let Some(index) = reader.placed.iter().position(|placed| !placed) {
                bail!("frameLayout.{key} has no place for {}", reader.names[index]);
            }
        }
        let layout = Self { facts, is_custom, text, rows };
        let place_of_dt = |duty: usize| layout.place(duty as u8, Bit::Control(Reg::Duty, 0));
        if place_of_dt(0) != place_of_dt(facts.layout.len() - 1) {
            bail!("frameLayout must have DT in the same place at both duties, since DT says which rows apply");
        }
        Ok(Some(layout))
    }

    /// The bits before DD, in wire order, under the given code of DT.
    pub fn row(&self, duty: u8, frame: usize) -> &[Bit] {
        &self.rows[usize::from(duty)][frame]
    }

    /// The frame that holds a bit, and the bit's position in it.
    pub fn place(&self, duty: u8, bit: Bit) -> Option<(usize, usize)> {
        (0..self.facts.frames())
            .find_map(|frame| Some((frame, self.row(duty, frame).iter().position(|&other| other == bit)?)))
    }
}
