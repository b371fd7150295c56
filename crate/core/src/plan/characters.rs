//! The tables behind a driver's `print`.

use super::{At, numbered};
use crate::glass::{Glass, Style};
use crate::part::{Part, Pixel};
use serde::Serialize;

/// The wiring of each character, and a font with a column for each kind of character.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct CharacterTables {
    /// In the order of a pattern's bits. The last is the point.
    segment_names: &'static [&'static str],
    /// For each character, the pixel of each of those.
    wiring: Vec<Vec<Option<At>>>,
    /// For each character, its column of the font.
    columns: Vec<usize>,
    /// A letter's Latin-1 code, and its pattern in each column. That is 0 where the letter cannot be shown.
    font: Vec<(u32, Vec<u16>)>,
    /// What an example program prints.
    sample: String,
}

/// Every segment of the pattern must be wired, and must not share its pixel with a segment that stays dark.
fn can_show(strokes: &[Option<Pixel>], pattern: u16) -> bool {
    let with_state = |is_lit: bool| {
        strokes.iter().enumerate().filter(move |(bit, _)| (pattern >> bit & 1 == 1) == is_lit).map(|(_, pixel)| pixel)
    };
    with_state(true).all(|lit| lit.is_some() && with_state(false).all(|dark| dark != lit))
}

/// The letter's first glyph that fits. A letter with no glyph of its own takes those of its other case.
fn pattern(style: Style, pixels: &[Option<Pixel>], letter: char) -> u16 {
    let has_own = style.glyphs().any(|(other, _)| other == letter);
    let glyphs =
        style.glyphs().filter(|(other, _)| *other == letter || !has_own && other.eq_ignore_ascii_case(&letter));
    glyphs.map(|(_, pattern)| pattern).find(|&pattern| can_show(&pixels[..pixels.len() - 1], pattern)).unwrap_or(0)
}

impl CharacterTables {
    /// `None` for a glass with no characters.
    pub(super) fn new(part: &Part, glass: &Glass) -> Option<Self> {
        let segment_names = glass.characters().map(|(style, _)| style.segment_names()).max_by_key(|all| all.len())?;
        let letters: Vec<char> = ('!'..='\u{ff}').collect();
        let mut tables = Self { segment_names, wiring: vec![], columns: vec![], font: vec![], sample: String::new() };
        let mut fonts: Vec<Vec<u16>> = Vec::new();
        // Glasses repeat a few kinds of character, and working a font out is the slow step.
        let mut kinds: Vec<(Vec<Option<usize>>, usize)> = Vec::new();
        for (index, (style, pixels)) in glass.characters().enumerate() {
            let first_alike = |pixel: &Option<Pixel>| pixel.and(pixels.iter().position(|other| other == pixel));
            let kind: Vec<_> = pixels.iter().map(first_alike).collect();
            let column = kinds.iter().find(|(known, _)| *known == kind).map(|(_, column)| *column);
            let column = column.unwrap_or_else(|| {
                let font: Vec<u16> = letters.iter().map(|&letter| pattern(style, pixels, letter)).collect();
                let column = fonts.iter().position(|known| *known == font).unwrap_or(fonts.len());
                fonts.extend((column == fonts.len()).then_some(font));
                kinds.push((kind, column));
                column
            });
            tables.columns.push(column);

            // The point is last in a row of either style.
            let mut row: Vec<_> = pixels.iter().map(|pixel| pixel.map(|pixel| numbered(part, pixel))).collect();
            let point = row.pop().flatten();
            row.resize(segment_names.len() - 1, None);
            row.push(point);
            tables.wiring.push(row);

            let digit = char::from(b'0' + ((index + 1) % 10) as u8);
            tables.sample.push(if pattern(style, pixels, digit) == 0 { ' ' } else { digit });
        }
        for (index, &letter) in letters.iter().enumerate() {
            let patterns: Vec<u16> = fonts.iter().map(|font| font[index]).collect();
            // The 8 is always there, so that the table is never empty.
            if letter == '8' || patterns.iter().any(|&pattern| pattern != 0) {
                tables.font.push((letter.into(), patterns));
            }
        }
        Some(tables)
    }
}
