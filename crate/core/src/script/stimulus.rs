//! `input`, `serial` and `device`: what the rest of the board gives a program. The chip sees none of it.

use super::arguments::level;
use super::bytes::parse_byte;
use crate::units::{Decimal, quoted};
use crate::{Result, bail, error};

/// Above any board's supply, so that it reads as full scale.
const HIGH_VOLTS: f64 = 100.0;

/// Something that the firmware runner hands to a program.
#[derive(Clone, Debug, PartialEq)]
pub enum Stimulus {
    /// A pin of the program's board, by name, and its voltage. With none, nothing drives it.
    Input(String, Option<f64>),
    /// Bytes that arrive on the serial port.
    Serial(Vec<u8>),
    /// Another I²C device: its 7-bit address, and pairs of a register and its value.
    Device(u8, Vec<[u8; 2]>),
}

pub(super) fn input(pin: &str, state: &str) -> Result<Stimulus> {
    let in_volts = Decimal::prefix(state).and_then(|(number, unit)| {
        let (_, size) = [("V", 1.0), ("mV", 1e-3)].into_iter().find(|(name, _)| name.eq_ignore_ascii_case(unit))?;
        Some(number.to_f64() * size).filter(|volts| (0.0..=HIGH_VOLTS).contains(volts))
    });
    let volts = match (in_volts, level(state)) {
        (Some(volts), _) => Some(volts),
        (_, Ok(is_high)) => Some(if is_high { HIGH_VOLTS } else { 0.0 }),
        _ if state.eq_ignore_ascii_case("open") => None,
        _ => bail!("{} must be high, low, open, or a voltage such as 2.5V", quoted(state)),
    };
    Ok(Stimulus::Input(pin.into(), volts))
}

pub(super) fn serial(text: &str) -> Result<Stimulus> {
    let mut bytes = Vec::new();
    let mut rest = text;
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let (byte, length) = match escaped.as_bytes().first() {
            Some(b'n') => (Some(b'\n'), 1),
            Some(b'r') => (Some(b'\r'), 1),
            Some(b't') => (Some(b'\t'), 1),
            Some(b'\\') => (Some(b'\\'), 1),
            Some(b'x') => (escaped.get(1..3).and_then(parse_byte), 3),
            _ => (None, 0),
        };
        bytes.extend(plain.bytes());
        bytes.push(byte.ok_or_else(|| error!("a backslash must begin \\n, \\r, \\t, \\\\, or a byte such as \\x1B"))?);
        rest = &escaped[length..];
    }
    bytes.extend(rest.bytes());
    Ok(Stimulus::Serial(bytes))
}

/// `68 00=30 59`: a value with no register goes to the one after the last.
pub(super) fn device(address: &str, mut words: &[&str]) -> Result<Stimulus> {
    let byte = |word: &str| parse_byte(word).ok_or_else(|| error!("{} is not a byte such as 0x68", quoted(word)));
    if byte(address)? > 0x7f {
        bail!("{} is not a 7-bit address; the highest is 0x7F", quoted(address));
    }
    let mut registers = Vec::new();
    let mut register = 0;
    while let [first, rest @ ..] = words {
        let mut value = first;
        words = rest;
        if let ["=", given, rest @ ..] = rest {
            register = byte(first)?;
            value = given;
            words = rest;
        }
        registers.push([register, byte(value)?]);
        register = register.wrapping_add(1);
    }
    Ok(Stimulus::Device(byte(address)?, registers))
}
