//! The 3-wire payload layout. The built-in one is reconstructed, so it is text that a user can replace.

use super::{COMMONS, Part, Pixel, Reg, ThreeWire};
use crate::units::quoted;
use crate::value::Input;
use crate::{Result, Value, bail, error};

/// One frame for each value of DD.
pub const FRAMES: usize = 4;
const DUTY_KEYS: [&str; 2] = ["quarter", "third"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bit {
    Zero,
    Data(Pixel),
    /// The register's bit of weight `1 << n`.
    Control(Reg, u8),
}

pub struct Layout {
    pub facts: &'static ThreeWire,
    pub is_custom: bool,
    /// By the code of DT and then by DD.
    pub text: [[String; FRAMES]; 2],
    rows: [[Vec<Bit>; FRAMES]; 2],
}

/// Every bit that a layout must place, in the order that ranges such as `P0-P2` run through.
fn bits_to_place(part: &Part, slots: u8) -> Vec<Bit> {
    let mut bits: Vec<_> = part.pixels().filter(|pixel| pixel.com < slots).map(Bit::Data).collect();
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
            Self::Data(pixel) => format!("D{}", u32::from(pixel.seg) * u32::from(slots) + u32::from(pixel.com) + 1),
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

fn custom_text(input: &Input) -> Result<[[String; FRAMES]; 2]> {
    input.only(&["version", "quarter", "third"])?;
    input.maybe("version", |version| version.whole(1, 1))?;
    let mut text: [[String; FRAMES]; 2] = Default::default();
    for (rows, key) in text.iter_mut().zip(DUTY_KEYS) {
        let given = input.key(key).list()?;
        if given.len() != FRAMES {
            return Err(input.key(key).mismatch("4 rows, for DD = 00, 01, 10 and 11"));
        }
        for (row, given) in rows.iter_mut().zip(given) {
            *row = given.text()?.into();
        }
    }
    Ok(text)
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
            custom_text(&custom.named("frameLayout"))?
        } else {
            facts.layout.map(|rows| rows.map(String::from))
        };
        let mut rows: [[Vec<Bit>; FRAMES]; 2] = Default::default();
        for (duty, key) in DUTY_KEYS.into_iter().enumerate() {
            let slots = COMMONS - duty as u8;
            let bits = bits_to_place(part, slots);
            let names = bits.iter().map(|bit| bit.name(part, slots)).collect();
            let mut reader =
                RowReader { placed: vec![false; bits.len()], bits, names, row_length: facts.payload_bits as usize - 2 };
            for frame in 0..FRAMES {
                let row = reader.read(&text[duty][frame]);
                rows[duty][frame] = row.map_err(|cause| error!("frameLayout.{key}[{frame}]: {cause}"))?;
            }
            if let Some(index) = reader.placed.iter().position(|placed| !placed) {
                bail!("frameLayout.{key} has no place for {}", reader.names[index]);
            }
        }
        let layout = Self { facts, is_custom, text, rows };
        if layout.place(0, Bit::Control(Reg::Duty, 0)) != layout.place(1, Bit::Control(Reg::Duty, 0)) {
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
        (0..FRAMES).find_map(|frame| Some((frame, self.row(duty, frame).iter().position(|&other| other == bit)?)))
    }
}
