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
