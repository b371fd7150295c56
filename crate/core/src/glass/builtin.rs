//! The built-in glasses. Scripts depend on their wiring, so it must never change.

use super::outlines::{HEIGHT, pitch};
use super::{Figure, Glass, Legend, Shape, Style};
use crate::part::{COMMONS, Part, Pixel};
use std::borrow::Cow;

pub const BUILT_IN: [&str; 4] = ["digits", "datasheet", "matrix", "radio"];
const MARGIN: f64 = 22.0;

pub fn build(part: &Part, index: usize) -> Glass {
    let mut glass = Glass { name: BUILT_IN[index].into(), is_built_in: true, ..Glass::default() };
    [digits, datasheet, matrix, radio][index](&mut glass, part);
    if part.commons < COMMONS && !glass.is_matrix {
        fold_onto_three_commons(&mut glass, part);
    }
    glass
}

/// The glasses are drawn for four COMs. On three, the segments keep their order among the display bits.
fn fold_onto_three_commons(glass: &mut Glass, part: &Part) {
    let wired = glass.characters.iter_mut().flat_map(|character| character.pixels.iter_mut().flatten());
    let first = glass.shapes.iter().map(|shape| shape.pixel.seg).min().unwrap_or(0);
    for pixel in wired.chain(glass.shapes.iter_mut().map(|shape| &mut shape.pixel)) {
        let index =
            u32::from(first * part.commons) + u32::from(pixel.seg - first) * u32::from(COMMONS) + u32::from(pixel.com);
        *pixel = part.pixel_of_bit(index, part.commons);
    }
}

/// Adds a character to the row at `top`. Each wire is a segment's pin, counted from `first`, and its COM.
fn append(glass: &mut Glass, style: Style, first: u8, wires: &[(u8, u8)], top: f64) {
    let pixels = wires.iter().map(|&(pin, com)| Some(Pixel { seg: first + pin, com })).collect();
    let x = MARGIN + pitch(style) * glass.character_count() as f64;
    glass.add_character(style, pixels, (x, top), HEIGHT);
    (glass.width, glass.height) = (x + pitch(style) + MARGIN - 6.0, top + HEIGHT + MARGIN);
}

/// Eight digits, or as many as fit, of one byte each, whose bits are a f e d b g c and the point.
fn digits(glass: &mut Glass, part: &Part) {
    const WIRES: &[(u8, u8)] = &[(0, 0), (1, 0), (1, 2), (0, 3), (0, 2), (0, 1), (1, 1), (1, 3)];
    (0..(part.segments / 2).min(8))
        .for_each(|digit| append(glass, Style::Seven, part.outputs() + 2 * digit, WIRES, MARGIN));
}

/// Sibling: the wiring of the BU9795A's example, on which the datasheets' example RAM reads 9.799.
fn datasheet(glass: &mut Glass, _: &Part) {
    const ODD: &[(u8, u8)] = &[(2, 0), (3, 1), (3, 2), (2, 3), (1, 2), (1, 0), (2, 1), (3, 3)];
    const EVEN: &[(u8, u8)] = &[(4, 0), (5, 0), (5, 2), (4, 3), (4, 2), (4, 1), (5, 1), (5, 3)];
    for (first, wires) in [(0, ODD), (0, EVEN), (5, ODD), (5, EVEN)] {
        append(glass, Style::Seven, first, wires, MARGIN);
    }
}

fn legend(text: String, x: f64, y: f64, size: f64) -> Legend {
    Legend { text, x, y, size }
}

fn path(data: &'static str, x: f64, y: f64) -> Figure {
    Figure::Path { data: Cow::Borrowed(data), transform: [1.0, 0.0, 0.0, 1.0, x, y], even_odd: false }
}

/// Every pixel as a square, in two banks.
fn matrix(glass: &mut Glass, part: &Part) {
    const CELL: f64 = 20.0;
    const LEFT: f64 = 52.0;
    const BANK: f64 = 108.0;
    glass.is_matrix = true;
    let columns = part.segments.div_ceil(2);
    let (prefix, first_number) = part.numbering();
    for pixel in part.pixels() {
        let (bank, column) = (pixel.seg / columns, pixel.seg % columns);
        let (x, y) = (LEFT + CELL * f64::from(column), 28.0 + BANK * f64::from(bank) + CELL * f64::from(pixel.com));
        let figure = path("M3 1H17Q19 1 19 3V17Q19 19 17 19H3Q1 19 1 17V3Q1 1 3 1Z", x, y);
        glass.shapes.push(Shape { pixel, label: String::new(), figure });
        if pixel.com == 0 {
            glass.legends.push(legend((pixel.seg + first_number).to_string(), x + CELL / 2.0, y - 8.0, 11.0));
            glass.legends.extend((column == 0).then(|| legend(prefix.into(), LEFT / 2.0 + 3.0, y - 8.0, 11.0)));
        }
        glass
            .legends
            .extend((column == 0).then(|| legend(part.common_name(pixel.com), LEFT / 2.0 + 3.0, y + CELL / 2.0, 11.0)));
    }
    (glass.width, glass.height) = (LEFT + CELL * f64::from(columns) + 12.0, 2.0 * BANK + 12.0);
}

/// Eight fourteen-segment characters of four pins each, or as many as fit, and three pins of icons.
fn radio(glass: &mut Glass, part: &Part) {
    const CHARACTERS: u8 = 8;
    const WORDS: [&str; 7] = ["FM", "AM", "ST", "RDS", "TA", "MHz", "kHz"];
    const DRAWN: [(&str, &str); 5] = [
        ("note", "M-34 0L-20-3V14a4.5 3.6 0 1 1-2.5-3.2V3L-31.5 5V17a4.5 3.6 0 1 1-2.5-3.2Z"),
        ("signal 1", "M0 15h7v6h-7Z"),
        ("signal 2", "M10 10h7v11h-7Z"),
        ("signal 3", "M20 4h7v17h-7Z"),
        ("signal 4", "M30-2h7v23h-7Z"),
    ];
    let first = part.outputs();
    let wires: Vec<_> =
        (0..Style::Fourteen.segment_names().len() as u8).map(|bit| (bit / COMMONS, bit % COMMONS)).collect();
    let bits = u32::from(part.segments - first) * u32::from(part.commons);
    let count = (((bits - 12) / 16) as u8).min(CHARACTERS);
    (0..count).for_each(|index| append(glass, Style::Fourteen, first + 4 * index, &wires, 56.0));
    // The row of icons is as wide as ever.
    glass.width += pitch(Style::Fourteen) * f64::from(CHARACTERS - count);
    let words = WORDS.into_iter().zip([50.0, 106.0, 176.0, 238.0, 300.0, 440.0, 504.0]);
    let words = words.map(|(word, x)| (word, Figure::Text(legend(word.into(), x, 29.0, 22.0))));
    let drawn = DRAWN.into_iter().map(|(label, data)| (label, path(data, 650.0, 18.0)));
    for (index, (label, figure)) in (0u8..).zip(words.chain(drawn)) {
        let pixel = Pixel { seg: first + 4 * count + index / COMMONS, com: index % COMMONS };
        glass.shapes.push(Shape { pixel, label: label.into(), figure });
    }
}
