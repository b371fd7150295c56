//! Small drivers written against embedded-hal alone.

use crate::support::*;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::{Error, ErrorKind, I2c, NoAcknowledgeSource, Operation};
use embedded_hal::spi::SpiBus;
use segscope::SpiOptions;
use segscope::hal::Board;

#[test]
fn neighbouring_writes_are_one_transfer_and_others_get_no_acknowledge() {
    for part in every_two_wire_part() {
        let board = Board::new(ran(part, "begin"));
        let mut bus = board.i2c(400e3);
        bus.transaction(0x3e, &mut [Operation::Write(&[0x00]), Operation::Write(&[0x0a, 0xbc])]).unwrap();
        assert_eq!(board.sim().text().trim(), "12");
        assert_eq!(complaints(&board.sim()), [""; 0]);
        for refused in [bus.write(0x3c, &[0]), bus.read(0x3e, &mut [0])] {
            assert_eq!(refused.unwrap_err().kind(), ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
        }
        assert!(!codes(&board.sim()).contains(&"unfinished-transfer"));
    }
}

fn exchange(bus: &mut impl SpiBus, select: &mut impl OutputPin, bytes: &mut [u8]) {
    bus.write(&bytes[..1]).unwrap();
    select.set_high().unwrap();
    bus.transfer_in_place(&mut bytes[1..]).unwrap();
    select.set_low().unwrap();
}

#[test]
fn a_three_wire_driver_lights_a_pixel_and_waits_for_a_key() {
    for part in THREE_WIRE {
        let board = Board::new(ran(part, ""));
        let (mut bus, mut select) = (board.spi(SpiOptions::default()), board.pin("SCE").unwrap());
        (0..4).for_each(|frame| exchange(&mut bus, &mut select, &mut Frames::new(part, false).data(1).bytes(frame)));
        board.delay().delay_ms(5000);
        assert_eq!(lit(&board.sim()), "S1/COM1");
        assert!(board.sim().time() > 5.0);
        if part == KEYED {
            board.sim().press_key(3).unwrap();
            let (mut request, mut read) = (board.pin("SDO").unwrap(), [0x43, 0, 0, 0, 0]);
            while request.is_high().unwrap() {}
            exchange(&mut bus, &mut select, &mut read);
            assert_eq!(read[1..], [1 << 3, 0, 0, 0]);
        }
        assert_eq!(complaints(&board.sim()), [""; 0]);
    }
}

fn failure(board: &Board, text: &str) -> String {
    let panic = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| board.assert_shows(text))).unwrap_err();
    *panic.downcast::<String>().unwrap()
}

#[test]
fn a_failed_assertion_prints_the_glass_and_the_findings() {
    let board = Board::new(ran("BU9799KV", "begin\nprint \"1\""));
    board.assert_shows("1");
    let message = failure(&board, "42");
    for piece in ["does not read \"42\"", "glass: \"1       \"", "lit: SEG1/COM0 SEG1/COM2", "findings: none"] {
        assert!(message.contains(piece), "{message}");
    }
    board.i2c(1e6).write(0x3e, &[0xc8]).unwrap();
    assert!(failure(&board, "1").contains("Warning timing: "));
    assert_eq!(board.text().trim(), "1", "{:?}", board.diagnostics());
}

#[test]
fn the_usual_spi_bus_sends_the_most_significant_bit_first() {
    let board = Board::new(ran("BU91510KV-M", ""));
    let mut frame = [0; 10];
    frame[0] = 0x82;
    exchange(&mut board.spi_bus(), &mut board.pin("SCE").unwrap(), &mut frame);
    assert_eq!(board.log()[0].bytes[0], 0x41);
}
