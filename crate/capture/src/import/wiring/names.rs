//! How well a channel's name says that it is a pin.

use crate::import::signals::channel::Channel;
use segscope::part::{Line, Part, Pin};

/// Roles index every list of pins here.
pub const CLOCK: usize = 0;
pub const DATA: usize = 1;
pub const ENABLE: usize = 2;
pub const REPLY: usize = 3;
pub const INHIBIT: usize = 4;

/// By role.
pub const PINS: [Pin; 5] =
    [Pin::Bus(Line::Clock), Pin::Bus(Line::Data), Pin::Bus(Line::Enable), Pin::Bus(Line::Reply), Pin::Inhibit];

pub fn pin_name(part: &Part, role: usize) -> Option<&'static str> {
    part.name_of(PINS[role])
}

/// By role, each with the datasheet's own name first.
const TWO_WIRE_NAMES: [&[&str]; 5] =
    [&["SCL", "CLK", "CL", "SCK", "SCLK", "CLOCK"], &["SDA"], &[], &[], &["INHB", "INH"]];
const THREE_WIRE_NAMES: [&[&str]; 5] = [
    TWO_WIRE_NAMES[CLOCK],
    &["SDI", "DI", "MOSI", "DIN"],
    &["SCE", "CE"],
    &["SDO", "DO", "MISO", "DOUT"],
    TWO_WIRE_NAMES[INHIBIT],
];
/// Any SPI device has one of these, so they say little of this chip.
const SELECT_NAMES: [&str; 7] = ["CS", "NCS", "CSN", "CSB", "SS", "NSS", "SSEL"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    #[default]
    None,
    /// `CS`.
    Hint,
    /// `LCD-CLK`.
    LooseSynonym,
    /// `i2c_scl1`.
    Loose,
    /// `SCK`.
    Synonym,
    Exact,
    ByHand,
}

fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(|c: char| !c.is_ascii_alphanumeric()).map(|word| word.trim_end_matches(|c: char| c.is_ascii_digit()))
}

fn fits_of_name(name: &str, is_two_wire: bool) -> [Fit; 5] {
    let mut fits = [Fit::None; 5];
    for word in words(name).filter(|word| (2..=5).contains(&word.len())) {
        let is_word = |known: &&str| word.eq_ignore_ascii_case(known);
        for (fit, names) in fits.iter_mut().zip(if is_two_wire { TWO_WIRE_NAMES } else { THREE_WIRE_NAMES }) {
            *fit = (*fit).max(match (names.iter().position(is_word), word == name.trim()) {
                (None, _) => Fit::None,
                (Some(0), true) => Fit::Exact,
                (Some(_), true) => Fit::Synonym,
                (Some(0), false) => Fit::Loose,
                (Some(_), false) => Fit::LooseSynonym,
            });
        }
        if !is_two_wire && SELECT_NAMES.iter().any(is_word) {
            fits[ENABLE] = fits[ENABLE].max(Fit::Hint);
        }
    }
    fits
}

/// By role, of the best of its names.
pub fn fits(channel: &Channel, is_two_wire: bool) -> [Fit; 5] {
    channel.labels.iter().fold([Fit::None; 5], |best, label| {
        let fits = fits_of_name(&label.name, is_two_wire);
        // A bit of `dout[7:0]` is more likely a register's than a pin.
        let most = |role| match role {
            _ if !label.is_in_vector => Fit::Exact,
            REPLY | INHIBIT => Fit::None,
            _ => Fit::Hint,
        };
        std::array::from_fn(|role| best[role].max(fits[role].min(most(role))))
    })
}

/// The line that tells a graphic display's commands from its data.
pub fn is_data_command_name(name: &str) -> bool {
    let plain = name.to_ascii_uppercase().replace('/', "");
    plain.split(|c: char| !c.is_ascii_alphanumeric()).any(|word| matches!(word, "DC" | "DCX" | "CD" | "RS"))
}

pub fn is_pin_name(cell: &str) -> bool {
    let is_named = |is_two_wire| fits_of_name(cell, is_two_wire).iter().any(|&fit| fit > Fit::Hint);
    !cell.contains(' ') && (is_named(true) || is_named(false))
}
