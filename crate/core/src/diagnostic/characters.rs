//! Why characters are unreadable: the ways in which a font and a glass commonly disagree.

use super::codes::*;
use super::{Findings, Origin};
use crate::chip::ram::{self, Ram};
use crate::glass::{Glass, Style};
use crate::part::{Part, Pixel};
use crate::units::quoted;

/// The text with some order reversed, and which.
fn unscrambled(part: &Part, glass: &Glass, ram: &Ram) -> Option<(String, &'static str)> {
    let trials = [
        (true, false, "COM order"),
        (true, true, "bit order in each byte"),
        (false, true, "order of each byte's halves"),
    ];
    trials.into_iter().find_map(|(flips_com, swaps_pins, what)| {
        let text = glass.text(&|Pixel { seg, com }| {
            let seg = (seg ^ u8::from(swaps_pins)).min(part.segments - 1);
            ram::is_set(ram, Pixel { seg, com: if flips_com { part.commons - 1 - com } else { com } })
        });
        text.bytes().all(|letter| letter.is_ascii_alphanumeric() || b" .-".contains(&letter)).then_some((text, what))
    })
}

/// The bytes under the glass's digits, read as a font with a in bit 0, g in bit 6 and the point in bit 7.
fn as_gfedcba(part: &Part, glass: &Glass, ram: &Ram) -> Option<String> {
    let pins = glass.pins_of(Style::Seven)?;
    let commons = u32::from(part.commons);
    let is_set = |index: u32| {
        index < u32::from(part.segments) * commons && ram::is_set(ram, part.pixel_of_bit(index, part.commons))
    };
    let (start, end) = (u32::from(*pins.start()) * commons, u32::from(*pins.end() + 1) * commons);
    [start & !7, start].into_iter().find_map(|first| {
        let (mut text, mut segments) = (String::new(), 0);
        for index in (first..end).step_by(8) {
            let in_wire_order = (0..8).fold(0, |byte, bit| byte | u8::from(is_set(index + bit)) << bit);
            let byte = part.traits().bit_order.first_bit_lowest(in_wire_order);
            text.push(Style::Seven.read((byte & 0x7f).into()));
            text.extend((byte >= 0x80).then_some('.'));
            segments += byte.count_ones();
        }
        // A few pixels that were set one by one fit some glyph by chance.
        (!text.contains('?') && numerals(&text) > 0 && segments >= 4).then_some(text)
    })
}

fn numerals(text: &str) -> usize {
    text.bytes().filter(u8::is_ascii_digit).count()
}

pub(super) fn stand_characters(part: &Part, glass: &Glass, ram: &Ram, origin: Origin, found: &mut Findings) {
    let reversed = unscrambled(part, glass, ram);
    let is_likelier = |text: &String| reversed.as_ref().is_none_or(|(other, _)| numerals(text) > numerals(other));
    let (code, reading, fix) = if let Some(text) = as_gfedcba(part, glass, ram).filter(is_likelier) {
        let reading = format!("as a font in the common gfedcba order their bytes are {}", quoted(text.trim()));
        (FONT_ORDER, reading, "Make the font from the pin table of this glass, which is wired in another order.")
    } else if let Some((text, what)) = reversed {
        let reading = format!("with the {what} reversed they would read {}", quoted(text.trim()));
        (SCRAMBLED_CHARACTERS, reading, "Match the font to the glass: check which bit goes to which COM.")
    } else {
        return;
    };
    let (place, fix) = if glass.is_built_in {
        (
            " on our stand-in glass",
            "Do not change your font for this glass: your own panel is probably wired in another way. To check the font, make a glass from your panel's pin table.",
        )
    } else {
        ("", fix)
    };
    found.stand(code, origin, format!("Some characters are unreadable{place}, but {reading}."), fix);
}
