//! Numbers to text and back. The standard library's float conversions would add a fifth to the embedded script.

use crate::time::{Time, to_seconds};

/// At most `places` decimals, without trailing zeros.
pub fn decimal(value: f64, places: u32) -> String {
    let scale = 10u64.pow(places);
    let scaled = (value.abs() * scale as f64).round() as u64;
    let sign = if value < 0.0 && scaled > 0 { "-" } else { "" };
    let fraction = (scale + scaled % scale).to_string();
    match fraction[1..].trim_end_matches('0') {
        "" => format!("{sign}{}", scaled / scale),
        fraction => format!("{sign}{}.{fraction}", scaled / scale),
    }
}

/// Any float, for an error message.
pub fn number(value: f64) -> String {
    match value.abs() {
        size if size < 1e12 => decimal(value, 6),
        size if size.is_nan() => "NaN".into(),
        size if size.is_infinite() => if value < 0.0 { "-Infinity" } else { "Infinity" }.into(),
        _ => "a number of over 12 digits".into(),
    }
}

fn with_unit(value: f64, units: &[(f64, &str)], places: u32) -> String {
    let (scale, unit) = units.iter().find(|(scale, _)| value >= *scale).unwrap_or(&units[units.len() - 1]);
    format!("{} {unit}", decimal(value / scale, places))
}

pub fn volts(value: f64) -> String {
    with_unit(value, &[(1.0, "V")], 2)
}

pub fn hertz(value: f64) -> String {
    with_unit(value, &[(1e6, "MHz"), (1e3, "kHz"), (1.0, "Hz")], 3)
}

pub fn duration(time: Time) -> String {
    with_unit(to_seconds(time), &[(1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")], 3)
}

fn hex_digits(byte: u8) -> [char; 2] {
    [byte >> 4, byte & 0xf].map(|nibble| char::from(b"0123456789ABCDEF"[usize::from(nibble)]))
}

pub fn hex(byte: u8) -> String {
    hex_digits(byte).iter().collect()
}

pub fn hex_bytes(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(3 * bytes.len());
    for &byte in bytes {
        text.extend(hex_digits(byte));
        text.push(' ');
    }
    text.pop();
    text
}

/// "1 byte", "2 bytes".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Users' text for a message: quoted, short, and free of control characters.
pub fn quoted(text: &str) -> String {
    let plain = |c: char| match c {
        '\t' => ' ',
        _ if c.is_control() => '\u{fffd}',
        _ => c,
    };
    let shown: String = text.chars().take(40).map(plain).collect();
    format!("\"{shown}{}\"", if text.chars().nth(40).is_some() { "…" } else { "" })
}

/// A decimal number held exactly, so that times keep every picosecond.
#[derive(Clone, Copy, Debug)]
pub struct Decimal {
    digits: i128,
    exponent: i32,
}

impl Decimal {
    /// Reads the number that `text` starts with, and returns it with the rest. A decimal comma counts as a point.
    pub fn prefix(text: &str) -> Option<(Self, &str)> {
        let bytes = text.as_bytes();
        let mut at = usize::from(matches!(bytes.first(), Some(b'-' | b'+')));
        let (mut digits, mut exponent, mut past_point, mut any_digit) = (0i128, 0i32, false, false);
        while let Some(&byte) = bytes.get(at) {
            match byte {
                b'0'..=b'9' if digits < 10i128.pow(28) => {
                    digits = digits * 10 + i128::from(byte - b'0');
                    exponent -= i32::from(past_point);
                }
                b'0'..=b'9' => exponent += i32::from(!past_point),
                b'.' | b',' if !past_point => past_point = true,
                _ => break,
            }
            any_digit |= byte.is_ascii_digit();
            at += 1;
        }
        if let [b'e' | b'E', rest @ ..] = &bytes[at..] {
            let sign = usize::from(matches!(rest.first(), Some(b'-' | b'+')));
            let end = at + 1 + sign + rest[sign..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            if let Ok(power) = text[at + 1..end].parse::<i16>() {
                exponent += i32::from(power);
                at = end;
            }
        }
        let digits = if text.starts_with('-') { -digits } else { digits };
        any_digit.then(|| (Self { digits, exponent }, &text[at..]))
    }

    pub fn parse(text: &str) -> Option<Self> {
        Self::prefix(text).and_then(|(number, rest)| rest.is_empty().then_some(number))
    }

    /// The number times `unit`, to the nearest whole; `None` on overflow.
    pub fn times(self, unit: u64) -> Option<i128> {
        let (mut unit, mut exponent) = (unit, self.exponent);
        while unit >= 10 && unit.is_multiple_of(10) {
            (unit, exponent) = (unit / 10, exponent + 1);
        }
        let product = self.digits.checked_mul(unit.into())?;
        match 10i128.checked_pow(exponent.unsigned_abs()) {
            Some(power) if exponent >= 0 => product.checked_mul(power),
            Some(power) => Some(product.checked_add(product.signum() * (power / 2))? / power),
            None => (exponent < 0 || product == 0).then_some(0),
        }
    }

    pub fn to_f64(self) -> f64 {
        let power = 10f64.powi(self.exponent.abs());
        if self.exponent < 0 { self.digits as f64 / power } else { self.digits as f64 * power }
    }
}
