//! The glass: which shape hangs on which pixel, what its characters read, and how dark a voltage makes it.

mod builtin;
mod font;
pub mod optics;
mod outlines;
mod picture;
mod read;

pub use builtin::BUILT_IN;
pub use font::Style;
pub use picture::Picture;

use crate::part::{Part, Pixel};
use crate::units::quoted;
use crate::{Result, Value, bail, error};
use std::borrow::Cow;

/// An affine transform, in the order of SVG's `matrix()`.
pub type Transform = [f64; 6];
pub const IDENTITY: Transform = [1.0, 0.0, 0.0, 1.0, 0.0, 0.0];

/// Text centred on a point.
#[derive(Clone, Debug)]
pub struct Legend {
    pub text: String,
    pub x: f64,
    pub y: f64,
    pub size: f64,
}

#[derive(Clone, Debug)]
pub enum Figure {
    /// SVG path data.
    Path {
        data: Cow<'static, str>,
        transform: Transform,
        even_odd: bool,
    },
    Text(Legend),
}

#[derive(Clone, Debug)]
pub struct Shape {
    pub pixel: Pixel,
    pub label: String,
    pub figure: Figure,
}

#[derive(Clone, Debug)]
struct Character {
    style: Style,
    /// In the order of the style's segment names, whose last is the point.
    pixels: Vec<Option<Pixel>>,
}

#[derive(Clone, Debug, Default)]
pub struct Glass {
    pub name: String,
    pub width: f64,
    pub height: f64,
    pub shapes: Vec<Shape>,
    /// Printed on the glass, so always visible.
    pub legends: Vec<Legend>,
    /// Whether it is one of ours, and so not the panel that the user has.
    pub is_built_in: bool,
    /// Whether it is the built-in view of every pixel.
    pub is_matrix: bool,
    characters: Vec<Character>,
}

impl Character {
    fn pattern(&self, is_lit: &dyn Fn(Pixel) -> bool) -> u16 {
        self.pixels.iter().rev().fold(0, |pattern, pixel| pattern << 1 | u16::from(pixel.is_some_and(is_lit)))
    }

    fn wired(&self) -> u16 {
        self.pattern(&|_| true)
    }
}

impl Glass {
    /// A built-in glass by name, or a user's glass object.
    pub fn new(part: &Part, choice: &Value) -> Result<Self> {
        match choice {
            Value::Absent => Ok(builtin::build(part, 0)),
            Value::Object(_) => read::read(part, &choice.named("glass")),
            _ => Ok(builtin::build(part, choice.named("glass").one_of(&BUILT_IN)?)),
        }
    }

    /// Adds a character whose top left corner is at `(x, y)`.
    fn add_character(&mut self, style: Style, pixels: Vec<Option<Pixel>>, (x, y): (f64, f64), height: f64) {
        let scale = height / outlines::HEIGHT;
        let transform = [scale, 0.0, -outlines::SLANT * scale, scale, x + outlines::SLANT * height, y];
        for ((name, data), pixel) in style.segment_names().iter().zip(outlines::of(style)).zip(&pixels) {
            let label = format!("character {}, {name}", self.characters.len() + 1);
            let figure = Figure::Path { data: Cow::Borrowed(data), transform, even_odd: false };
            self.shapes.extend(pixel.map(|pixel| Shape { pixel, label, figure }));
        }
        self.characters.push(Character { style, pixels });
    }

    pub fn character_count(&self) -> usize {
        self.characters.len()
    }

    /// Each character's style, and the pixel of each of that style's segments.
    pub fn characters(&self) -> impl Iterator<Item = (Style, &[Option<Pixel>])> {
        self.characters.iter().map(|character| (character.style, &character.pixels[..]))
    }

    /// The first and last segment pin of the characters of a style.
    pub fn pins_of(&self, style: Style) -> Option<std::ops::RangeInclusive<u8>> {
        let characters = self.characters.iter().filter(|character| character.style == style);
        let pins = characters.flat_map(|character| character.pixels.iter().flatten()).map(|pixel| pixel.seg);
        Some(pins.clone().min()?..=pins.max()?)
    }

    /// A space for a blank position, `?` for an unknown pattern.
    pub fn text(&self, is_lit: &dyn Fn(Pixel) -> bool) -> String {
        let mut text = String::new();
        for character in &self.characters {
            let (pattern, point) = (character.pattern(is_lit), character.style.point());
            text.push(character.style.read(pattern & !point));
            text.extend((pattern & point != 0).then_some('.'));
        }
        text
    }

    /// The state of every character's pixels that shows `text` from the left.
    pub fn spell(&self, text: &str) -> Result<Vec<(Pixel, bool)>> {
        if self.characters.is_empty() {
            bail!("the glass {} has no characters to print on", quoted(&self.name));
        }
        let mut patterns: Vec<u16> = Vec::new();
        for letter in text.chars() {
            let previous = patterns.len().checked_sub(1).map(|index| (index, self.characters[index].style.point()));
            let joins_previous = previous.filter(|&(index, point)| letter == '.' && patterns[index] & point == 0);
            let index = joins_previous.map_or(patterns.len(), |(index, _)| index);
            let Some(character) = self.characters.get(index) else {
                bail!("{} does not fit the {} characters of the glass", quoted(text), self.characters.len());
            };
            let pattern = if letter == '.' { Some(character.style.point()) } else { character.style.write(letter) };
            let pattern = pattern.filter(|pattern| pattern & !character.wired() == 0);
            let pattern = pattern.ok_or_else(|| {
                error!("character {} of the glass cannot show {}", index + 1, quoted(&letter.to_string()))
            })?;
            patterns.resize(index + 1, 0);
            patterns[index] |= pattern;
        }
        patterns.resize(self.characters.len(), 0);
        let mut states = Vec::new();
        for (character, pattern) in self.characters.iter().zip(patterns) {
            states.extend(
                character
                    .pixels
                    .iter()
                    .enumerate()
                    .filter_map(|(bit, pixel)| Some(((*pixel)?, pattern >> bit & 1 == 1))),
            );
        }
        Ok(states)
    }
}
