use crate::import::Format;
use crate::import::testing::*;

const ECHO: &str = "I2C START BIT\nWRITE: 0x7C ACK\nWRITE: 0xC8 ACK\nI2C STOP BIT\n";

#[test]
fn commands_are_read_with_their_notes() {
    for text in [
        "[ 0x7c 0xea ] reset, and then 2 digits\n[ 0x7c 0:2 ] shows 12\n",
        "I2C>W\nPOWER SUPPLIES ON\nI2C>(1)\n0x7C(0x3E W)\nI2C>[0x7c 0xea][0x7c 0 0]\n",
        "[0x7c,0xea][0x7c,0,0]\n",
        "[0x7C+0xEA+][0x7C+0x00+0x00+]\n",
        "{0x7c 0xea}\n{0x7c\n0 0}\n",
    ] {
        assert_reads(TWO_WIRE, text, Format::BusPirate, "7C EA ; 7C 00 00");
    }
}

#[test]
fn its_echo_counts_once() {
    for (text, transfers) in [
        (format!("I2C>[0x7c 0xc8]\n{ECHO}"), "7C C8"),
        (ECHO.into(), "7C C8"),
        ("WRITE: 0x7C ACK\nWRITE: 0xC8 ACK\n".into(), "7C C8"),
        (format!("I2C>[0x7c 0xc8]\n{ECHO}{ECHO}"), "7C C8 ; 7C C8"),
        (format!("I2C>[0x7c 0xea]\nI2C>[0x7c 0xc8]\n{ECHO}"), "7C EA ; 7C C8"),
        ("I2C> [0x7c 0xc8]\nI2C START\nTX: 0x7C ACK 0xC8 ACK\nI2C STOP\n".into(), "7C C8"),
        (
            "I2C>[0xa1 r:2]\nI2C START BIT\nWRITE: 0xA1 ACK\nREAD: 0x02  ACK 0x0B\nNACK\nI2C STOP BIT\n".into(),
            "A1 FF FF",
        ),
    ] {
        assert_reads(TWO_WIRE, &text, Format::BusPirate, transfers);
    }
    let refused = format!("I2C>[0x7c 0xc8]\n{}", ECHO.replace("ACK", "NACK"));
    assert!(read(TWO_WIRE, refused).findings().contains(&"not-acknowledged"));
}

#[test]
fn delays_become_pauses() {
    let duration = |text| read(TWO_WIRE, text).summary.duration;
    let added = duration("[0x7c 0xea] %:20\n&:500\n[0x7c 0xc8]") - duration("[0x7c 0xea][0x7c 0xc8]");
    assert!((added - 0.0205).abs() < 1e-4, "{added}");
}

#[test]
fn no_byte_is_passed_over() {
    for line in [
        "[0x7c 0xea] 0xc8",
        "I2C>0x7c",
        "0x7c 0xc8]",
        "[0x7c 0xzz]",
        "[0x7c 0xc",
        "then [0x7c 0xc8] turns it on",
        "I2C START BIT\nWRITE: 0x7 ACK",
    ] {
        assert_refused(TWO_WIRE, format!("[0x7c 0xf2]\n{line}\n"), &format!("line {}: ", 1 + line.lines().count()));
    }
    assert_refused(TWO_WIRE, format!("[0x7c 0xf2]\n{ECHO}"), "line 4: the Bus Pirate's output");
    assert_refused(THREE_WIRE, "SPI>0x41 [0 0 0]", "outside [ and ]");
}
