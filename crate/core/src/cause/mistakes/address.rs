//! A 2-wire transfer starts with something other than the chip's address byte, once.

use crate::cause::{Case, Fix, Sent};
use crate::diagnostic::codes::*;
use crate::units::hex;

fn readdressed(case: &Case, wrong: u8) -> Option<Vec<Sent>> {
    case.changed(&mut |sent| {
        (sent.first() == Some(wrong)).then(|| {
            sent.burst.bytes[0] = case.part.first_byte();
            0
        })
    })
}

/// Libraries differ on whether they take the 7-bit address or the byte.
pub fn shifted(case: &Case) -> Option<Fix> {
    let right = case.part.two_wire().filter(|_| case.has(&[WRONG_ADDRESS, READ_NOT_SUPPORTED]))?.address_byte;
    // With the read bit set, only a transfer that goes on with the reset was surely meant as a write.
    let reset = case.part.two_wire()?.reset_byte();
    let is_slip = |sent: &&Sent| match sent.first() {
        Some(byte) if byte == right | 1 => sent.bytes().get(1) == Some(&reset),
        first => [Some(right << 1), Some(right >> 1)].contains(&first),
    };
    let wrong = case.sent.iter().find(is_slip)?.first()?;
    let (byte, seven_bit) = (hex(right), hex(right >> 1));
    let (how, advice) = if wrong == right << 1 {
        (
            format!("{byte} shifted left by one bit"),
            format!("Give your I²C library the 7-bit address, 0x{seven_bit}. The library does the shift itself."),
        )
    } else if wrong == right >> 1 {
        (
            "the 7-bit address sent raw, without its shift".into(),
            format!("Send {byte}. This code needs the address already shifted left by one bit: 0x{seven_bit} << 1."),
        )
    } else {
        (format!("{byte} with the read bit set"), format!("Send {byte}: the last bit is 0 for a write."))
    };
    let mut message = format!("The address byte is {}, which is {how}. The chip answers only to {byte}.", hex(wrong));
    if case.sent.iter().all(|sent| sent.first() != Some(wrong) || sent.bytes().len() == 1) {
        message += " The controller stopped after that byte, so what it would send next is not known.";
        if wrong == right.reverse_bits() {
            message += &format!(" {byte} sent least significant bit first would look the same.");
        }
    }
    Some(Fix { signs: 1, ..Fix::new(WRONG_ADDRESS, message, advice, readdressed(case, wrong)?) })
}

/// The program writes the address byte after the library has sent it.
pub fn sent_twice(case: &Case) -> Option<Fix> {
    let byte = case.part.two_wire()?.address_byte;
    let repeats = |sent: &Sent| sent.bytes().len() > 2 && sent.bytes()[1] == byte;
    if case.writes().next().is_none() || !case.writes().all(|sent| repeats(sent) || sent.bytes().len() == 1) {
        return None;
    }
    let sent = case.changed(&mut |sent| {
        (sent.was_taken && repeats(sent)).then(|| {
            sent.burst.bytes.remove(1);
            1
        })
    })?;
    let message = format!(
        "The address byte {0} is sent twice. The chip takes the second {0} as APCTL with C = 0, so the commands after it go into RAM as display data.",
        hex(byte)
    );
    let advice = "Do not write the address byte yourself: your I²C library has already sent it.";
    Some(Fix { signs: 1, ..Fix::new(COMMAND_IN_DATA, message, advice, sent) })
}

/// Nothing addresses the chip, yet the traffic has its software reset.
pub fn other_or_missing(case: &Case) -> Option<Fix> {
    let facts = case.part.two_wire().filter(|_| !case.was_addressed && case.has(&[WRONG_ADDRESS]))?;
    let (right, reset) = (facts.address_byte, facts.reset_byte());
    let advice = format!("Start each transfer with {}, which an I²C library calls 0x{}.", hex(right), hex(right >> 1));
    let bytes = case.sent.iter().map(Sent::bytes).find(|bytes| bytes.iter().take(2).any(|&byte| byte == reset))?;
    if bytes[0] == reset {
        let sent = case.changed(&mut |sent| {
            sent.burst.bytes.insert(0, right);
            Some(0)
        })?;
        let message = "The transfers have no address byte, so the chip takes the first command for an address.";
        return Some(Fix::new(WRONG_ADDRESS, message.into(), advice, sent));
    }
    let message = format!(
        "The commands are for this chip, but they are sent to {} (7-bit address {}), so it does not answer.",
        hex(bytes[0]),
        hex(bytes[0] >> 1)
    );
    let sent = readdressed(case, bytes[0]).filter(|_| case.neighbours >> (bytes[0] >> 1) & 1 == 0)?;
    Some(Fix::new(WRONG_ADDRESS, message, advice, sent))
}
