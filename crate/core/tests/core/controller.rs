//! A controller's calls, a byte at a time.

use crate::support::*;
use segscope::{BitOrder, Simulator, SpiOptions};

fn spi(hz: f64, mode: u8) -> SpiOptions {
    let mut options = SpiOptions::default();
    (options.hz, options.mode) = (Some(hz), mode);
    options
}

/// Returns what was read during the payload.
fn frame(sim: &mut Simulator, bytes: &[u8], options: SpiOptions) -> Vec<u8> {
    sim.spi().transfer(bytes[0], options).unwrap();
    sim.set_pin("SCE", true).unwrap();
    let read = bytes[1..].iter().map(|&byte| sim.spi().transfer(byte, options).unwrap()).collect();
    sim.set_pin("SCE", false).unwrap();
    read
}

#[test]
fn i2c_at_400_khz_is_legal_and_only_the_chips_address_is_acknowledged() {
    for part in every_two_wire_part() {
        let mut sim = ran(part, "begin");
        let since = sim.log().len() as u32;
        let mut answers = Vec::new();
        for bytes in [&[0x78, 0x00][..], &[0x7c, 0x00, 0x0a], &[0x7c, 0x02, 0xbc]] {
            sim.i2c().start(Some(400e3)).unwrap();
            answers.extend(bytes.iter().map(|&byte| sim.i2c().write(byte).unwrap()));
        }
        sim.i2c().stop().unwrap();
        assert_eq!(answers, [false, false, true, true, true, true, true, true]);
        assert_eq!((sim.text().trim(), complaints(&sim), sim.log_since(since).len()), ("12", vec![], 3));
        assert!(sim.level("SDA").unwrap() && sim.level("SCL").unwrap());

        sim.i2c().start(Some(450e3)).unwrap();
        sim.i2c().write(0x7c).unwrap();
        sim.i2c().stop().unwrap();
        assert!(complaints(&sim).contains(&"timing"));
    }
}

#[test]
fn an_unpowered_chip_does_not_acknowledge() {
    for part in every_two_wire_part() {
        let mut sim = ran(part, "");
        sim.i2c().start(None).unwrap();
        assert!(sim.i2c().write(0x7c).unwrap());
        sim.set_supply(Some(0.0), Some(0.0)).unwrap();
        assert!(!sim.i2c().write(0xc8).unwrap());
        sim.i2c().start(None).unwrap();
        assert!(!sim.i2c().write(0x7c).unwrap());
    }
}

#[test]
fn spi_modes_0_and_3_write_frames_and_the_others_break_the_timing() {
    for part in THREE_WIRE {
        for mode in 0..4 {
            let (mut sim, mut frames) = (ran(part, ""), Frames::new(part, false));
            frames.data(5);
            (0..4).for_each(|index| drop(frame(&mut sim, &frames.bytes(index), spi(3e6, mode))));
            let is_right = (lit(&sim).as_str(), complaints(&sim)) == ("S2/COM1", vec![]);
            assert_eq!(is_right, mode == 0 || mode == 3, "{part}, mode {mode}");
        }
    }
}

#[test]
fn spi_reads_the_keys_one_bit_later_when_the_clock_idles_low() {
    for (mode, order, bytes) in
        [(0, BitOrder::Lsb, [0, 0, 0x02, 0]), (3, BitOrder::Lsb, [0, 0, 0x01, 0]), (3, BitOrder::Msb, [0, 0, 0x80, 0])]
    {
        let mut sim = ran(KEYED, "begin\npress KD17\nwait 20ms");
        assert!(!sim.level("SDO").unwrap());
        let mut options = spi(300e3, mode);
        options.bit_order = Some(order);
        let code = if order == BitOrder::Msb { 0xc2 } else { 0x43 };
        assert_eq!(frame(&mut sim, &[code, 0, 0, 0, 0], options), bytes);
        assert_eq!((sim.level("SDO").unwrap(), complaints(&sim)), (true, vec![]));
    }
}

#[test]
fn misuse_is_an_error_that_changes_nothing() {
    let (mut two, mut three) = (ran(TWO_WIRE[0], "wait 1s"), ran(KEYED, "wait 1s"));
    let errors = [
        two.i2c().write(0x7c).unwrap_err(),
        two.i2c().start(Some(0.0)).unwrap_err(),
        two.spi().transfer(0, SpiOptions::default()).unwrap_err(),
        three.i2c().start(None).unwrap_err(),
        three.spi().transfer(0, spi(1e5, 4)).unwrap_err(),
        three.advance_to(0.5).unwrap_err(),
    ];
    for (error, words) in
        errors.iter().zip(["i2c.start first", "hz must be", "use i2c", "use spi", "0 to 3", "backwards"])
    {
        assert!(error.to_string().contains(words), "{error}");
    }
    three.advance_to(1.0).unwrap();
    assert_eq!((two.time(), three.time()), (1.0, 1.0));
    three.advance_to(2.5).unwrap();
    assert_eq!(three.time(), 2.5);
}
