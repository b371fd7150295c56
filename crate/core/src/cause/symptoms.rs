//! What is wrong with a run that other traffic could put right, and how much that weighs.

use crate::diagnostic::codes::*;
use crate::diagnostic::{Code, Findings};

/// The first ones say that the chip did not hear the traffic.
const UNHEARD: usize = 6;

/// Hearing the traffic weighs more than all that it may then bring to light.
#[rustfmt::skip]
const WEIGHTS: &[(&Code, i32)] = &[
    (WRONG_ADDRESS, 30), (WRONG_DEVICE_CODE, 30), (FRAME_LENGTH, 15), (UNKNOWN_FRAME, 15), (READ_NOT_SUPPORTED, 15),
    (UNFINISHED_TRANSFER, 1),
    (MISSING_FRAME, 6),
    (ADDRESS_OUT_OF_RANGE, 3), (PROHIBITED_BIAS, 3), (EVR_OUT_OF_RANGE, 3), (NO_EXTERNAL_CLOCK, 3),
    (UNDOCUMENTED_COMMAND, 3), (COMMAND_IN_DATA, 3), (SETTINGS_LOST, 3), (RESET_WITH_OTHER_BITS, 3),
    (GLASS_ON_COM4, 2), (PADDING_SET, 2), (SHORT_FRAME, 2),
    (DISPLAY_OFF, 1), (UNDEFINED_RAM, 1), (ALL_PIXELS_ON, 1), (UNUSED_PWM_DUTY, 1), (INCOMPLETE_BYTE, 1),
    (OTHER_DEVICE, 0), (SCRAMBLED_CHARACTERS, 0), (FONT_ORDER, 0), (OVERLAPPING_DIGITS, 0), (NEIGHBOUR_CLEARED, 0),
    (LOW_CONTRAST, 0), (GHOSTING, 0), (OSCILLATOR_SETTLING, 0), (PWM_GLITCH, 0), (KEY_NOT_SCANNED, 0),
];

const DARK: i32 = 4;
const UNREADABLE: i32 = 1;

#[derive(Clone, Copy)]
pub struct Symptoms {
    /// A bit for each entry of `WEIGHTS`.
    listed: u64,
    /// Whether the registers keep the display off.
    pub is_dark: bool,
    /// Whether the glass is blank, has a character that is no glyph, or has no segment for a lit pixel.
    pub is_unreadable: bool,
    pub was_addressed: bool,
}

fn bit_of(name: &str) -> u64 {
    WEIGHTS.iter().position(|(code, _)| code.name == name).map_or(0, |index| 1 << index)
}

impl Symptoms {
    pub fn new(findings: &Findings, is_dark: bool, is_unreadable: bool, was_addressed: bool) -> Self {
        let listed = WEIGHTS.iter().rev().fold(0, |set, (code, _)| set << 1 | u64::from(findings.lists(code)));
        Self { listed, is_dark, is_unreadable, was_addressed }
    }

    /// A replay of bytes cannot show all the ways in which edges go unheard, so those are taken from the real run.
    pub fn with_unheard_of(self, real: Self) -> Self {
        Self { listed: self.listed | real.listed & ((1 << UNHEARD) - 1), ..self }
    }

    pub fn says_unheard(name: &str) -> bool {
        bit_of(name) & ((1 << UNHEARD) - 1) != 0
    }

    pub fn has(&self, code: &Code) -> bool {
        self.listed & bit_of(code.name) != 0
    }

    pub fn went_in(&self, after: &Self, name: &str) -> bool {
        self.listed & !after.listed & bit_of(name) != 0
    }

    pub fn weight(&self) -> i32 {
        let listed = WEIGHTS.iter().enumerate().filter(|(index, _)| self.listed >> index & 1 == 1);
        let seen = DARK * i32::from(self.is_dark) + UNREADABLE * i32::from(self.is_unreadable);
        listed.map(|(_, (_, weight))| weight).sum::<i32>() + seen
    }
}
