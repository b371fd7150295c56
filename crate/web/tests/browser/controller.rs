//! A byte at a time.

use crate::support::*;
use segscope::part::Part;
use segscope_web::Engine;
use wasm_bindgen_test::wasm_bindgen_test;

/// Returns which bytes were acknowledged.
fn over_i2c(engine: &mut Engine, options: &str, bytes: &[u8]) -> Vec<bool> {
    engine.i2c_start(&json(options)).succeeds();
    let acknowledged = bytes.iter().map(|&byte| engine.i2c_write(&byte.into()).succeeds()).collect();
    engine.i2c_stop().succeeds();
    acknowledged
}

/// Returns what was read from SDO after the device code.
pub fn over_spi(engine: &mut Engine, options: &str, bytes: &[u8]) -> Vec<u8> {
    engine.spi_set_up(&json(options)).succeeds();
    engine.spi_transfer(&bytes[0].into()).succeeds();
    engine.set_pin(&"SCE".into(), &true.into()).succeeds();
    let read = bytes[1..].iter().map(|&byte| engine.spi_transfer(&byte.into()).succeeds()).collect();
    engine.set_pin(&"SCE".into(), &false.into()).succeeds();
    read
}

fn light_two_pixels(engine: &mut Engine, part: &Part, options: &str) {
    for bytes in two_pixels(part) {
        if part.two_wire().is_some() {
            assert_eq!(over_i2c(engine, options, &bytes), vec![true; bytes.len()]);
        } else {
            over_spi(engine, options, &bytes);
        }
    }
}

#[wasm_bindgen_test]
fn at_400_khz_the_bytes_arrive_in_their_time_with_no_finding() {
    for (part, mut engine) in every_part("") {
        light_two_pixels(&mut engine, part, r#"{"hz": 400000}"#);
        assert_lit(&engine, part, TWO_PIXELS);
        assert_clean(&engine);
        // Eight clocks for each byte, and a ninth or a pause. START and STOP take a few more.
        let (clocks, bytes) = (engine.time() * 400e3, two_pixels(part).concat().len() as f64);
        assert!((8.0 * bytes..9.0 * bytes + 5.0).contains(&clocks), "{}: {clocks}", part.name);
    }
}

#[wasm_bindgen_test]
fn ten_megahertz_is_too_fast_for_every_part() {
    for (part, mut engine) in every_part("") {
        light_two_pixels(&mut engine, part, r#"{"hz": 10000000}"#);
        assert!(complaints(&engine).contains(&"timing".into()), "{}", part.name);
    }
}

#[wasm_bindgen_test]
fn only_a_powered_chip_acknowledges_and_only_its_own_address() {
    for (_, mut engine) in every_part("").filter(|(part, _)| part.two_wire().is_some()) {
        assert_eq!(over_i2c(&mut engine, "{}", &[0x78, 0xc8]), [false; 2]);
        assert_eq!(over_i2c(&mut engine, "{}", &[0x7c, 0xc8]), [true; 2]);
        engine.set_supply(&json(r#"{"vdd": 0}"#)).succeeds();
        assert_eq!(over_i2c(&mut engine, "{}", &[0x7c, 0xc8]), [false; 2]);
        assert!(engine.level(&"SDA".into()).succeeds());
    }
}

#[wasm_bindgen_test]
fn spi_works_in_mode_3_and_not_with_the_top_bit_first() {
    for (options, is_mode_3) in [(r#"{"mode": 3}"#, true), (r#"{"bitOrder": "msb"}"#, false)] {
        for (part, mut engine) in every_part("").filter(|(part, _)| part.three_wire().is_some()) {
            light_two_pixels(&mut engine, part, options);
            assert_lit(&engine, part, if is_mode_3 { TWO_PIXELS } else { two_pixels_mirrored(part) });
            assert_eq!(engine.level(&"SCL".into()).succeeds(), is_mode_3);
        }
    }
}

#[wasm_bindgen_test]
fn time_goes_to_a_moment_or_on_by_a_span() {
    for (_, mut engine) in every_part("begin") {
        engine.advance_to(&2.5.into()).succeeds();
        engine.advance(&0.25.into()).succeeds();
        assert_eq!(engine.time(), 2.75);
    }
}
