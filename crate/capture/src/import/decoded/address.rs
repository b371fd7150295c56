//! Whether an export writes I²C addresses with 7 bits or with 8.

use super::event::{Event, Kind, may_be_ours};
use crate::import::options::CaptureOptions;
use crate::import::reader::Context;
use segscope::Result;
use segscope::units::hex;
use std::collections::BTreeSet;

/// How a format writes addresses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Width {
    /// With 7 bits, but for a setting that few people change.
    Seven,
    /// It depends on the version.
    LikelySeven,
    LikelyEight,
    /// As on the wire.
    Eight,
}

/// No device has a 7-bit address from here up.
const FIRST_RESERVED: u8 = 0x78;

#[derive(Clone, Copy)]
struct Address {
    line: u32,
    value: u8,
    is_read: bool,
    is_acknowledged: bool,
}

impl Address {
    fn fits(&self, bits: u32) -> bool {
        if bits == 7 { self.value < 0x80 } else { self.is_read || self.value & 1 == 0 }
    }

    fn is_answered_as_eight(&self) -> bool {
        self.is_acknowledged && self.value >= FIRST_RESERVED && self.fits(8)
    }
}

fn addresses(events: &[Event]) -> Vec<Address> {
    let address = |(index, event): (usize, &Event)| {
        let next = events[index + 1..].iter().find(|next| next.kind != Kind::LooseStart);
        let is_acknowledged = next.is_some_and(|next| next.kind == Kind::Ack);
        Address { line: event.line, value: event.value, is_read: event.kind == Kind::ReadAddress, is_acknowledged }
    };
    events.iter().enumerate().filter(|(_, event)| event.kind.is_address()).map(address).collect()
}

/// Where nothing proves the width: the likelier one, and why.
fn likeliest(addresses: &[Address], width: Width, ours: u8) -> (u32, &'static str) {
    const UNSTATED: &str = "The file does not say how it writes addresses";
    let (reads, writes): (Vec<Address>, _) = addresses.iter().partition(|it| it.is_read);
    let written: BTreeSet<_> = writes.iter().map(|it| it.value).collect();
    let follows_write = |read: &Address| written.contains(&(read.value & !1));
    match () {
        () if writes.iter().any(|it| it.is_acknowledged && it.value == ours >> 1) => (7, UNSTATED),
        () if reads.iter().any(|it| it.value & 1 == 0) => (7, "A read has an even address"),
        () if reads.iter().any(follows_write) && width != Width::Seven => {
            (8, "A read's address is one more than a write's")
        }
        () => (if width == Width::LikelyEight { 8 } else { 7 }, UNSTATED),
    }
}

pub fn bits(events: &[Event], width: Width, context: &mut Context) -> Result<u32> {
    let addresses = addresses(events);
    let find = |test: &dyn Fn(&Address) -> bool| addresses.iter().find(|it| test(it));
    if let Some(bits) = (width == Width::Eight).then_some(8).or(context.options.address_bits) {
        let Some(odd) = find(&|it| !it.fits(bits)) else { return Ok(bits) };
        bail_on!(odd.line, "0x{} cannot be written with {bits} bits here; leave addressBits out", hex(odd.value));
    }
    let high = find(&|it| !it.fits(7));
    let answered = find(&Address::is_answered_as_eight);
    let ((bits, why), example) = match (find(&|it| !it.fits(8)), high.or(answered)) {
        (Some(seven), Some(eight)) => bail_on!(
            seven.line,
            "0x{} is a 7-bit address, but 0x{} on line {} is an 8-bit one; correct one of them, or give addressBits",
            hex(seven.value),
            hex(eight.value),
            eight.line
        ),
        (Some(_), None) => return Ok(7),
        (None, Some(_)) if high.is_some() => return Ok(8),
        (None, Some(eight)) => ((8, "No device answers to a 7-bit address from 0x78 up"), eight),
        (None, None) => {
            let ours = context.part.first_byte();
            let example = match width {
                Width::Seven => find(&|it| it.value & !1 == ours),
                _ => find(&|it| may_be_ours(context.part, it.value)).or(addresses.first()),
            };
            let Some(example) = example else { return Ok(7) };
            (likeliest(&addresses, width, ours), example)
        }
    };
    let alternative = CaptureOptions { address_bits: Some(15 - bits), ..CaptureOptions::default() };
    context.summary.assume(format!("{why}; 0x{} was taken as {bits}-bit.", hex(example.value)), Some(alternative));
    Ok(bits)
}

#[cfg(test)]
mod tests {
    use crate::import::testing::*;

    fn results(rows: &[&str]) -> String {
        let rows = rows.iter().enumerate().map(|(index, row)| format!("0.{index:03},I2C,Setup {row}\n"));
        format!("Time [s], Analyzer Name, Decoded Protocol Result\n{}", rows.collect::<String>())
    }

    #[test]
    fn values_and_acknowledges_tell_the_width() {
        for (rows, transfers, is_choice) in [
            (&["Write to [0x3E] + ACK"][..], "7C", true),
            (&["Write to [0x3E] + NAK"], "3E", true),
            (&["Write to [0x7C] + NAK"], "7C", true),
            (&["Write to [0x7C] + NAK", "Write to [0x27] + ACK"], "F8 ; 4E", false),
            (&["Write to [0x3E] + ACK", "Write to [0xA0] + ACK"], "3E ; A0", false),
            (&["Write to [0x48] + ACK", "Read to [0x48] + ACK"], "90 ; 91", true),
            (&["Write to [0x48] + ACK", "Read to [0x49] + ACK"], "48 ; 49", true),
        ] {
            let loaded = read(TWO_WIRE, results(rows));
            assert_eq!((&*loaded.transfers(), loaded.assumed().contains("-bit")), (transfers, is_choice), "{rows:?}");
        }
    }

    #[test]
    fn a_refused_7c_is_the_f8_mistake_and_an_acknowledged_one_is_the_chip() {
        let header = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n";
        for (file, transfers) in [
            (format!("{header}0.1,,0x7C,,Write,NAK\n0.2,,0x7C,,Write,NAK\n"), "F8 ; F8"),
            (format!("{header}0.1,0,0x7C,0xC8,Write,ACK\n"), "7C C8"),
            (format!("{header}0.1,0,0x78,0xC8,Write,ACK\n"), "78 C8"),
            ("i2c-1: Address write: 7C\ni2c-1: NACK\n".into(), "F8"),
            ("i2c-1: Address write: 7C\ni2c-1: ACK\n".into(), "7C"),
        ] {
            let loaded = read(TWO_WIRE, &file);
            assert_eq!(loaded.transfers(), transfers);
            assert!(loaded.summary.assumptions[0].alternative.is_some(), "{file}");
        }
    }

    #[test]
    fn evidence_both_ways_is_refused() {
        assert_refused(
            TWO_WIRE,
            results(&["Write to [0xA0] + ACK", "Write to [0x27] + ACK"]),
            "line 3: 0x27 is a 7-bit",
        );
    }
}
