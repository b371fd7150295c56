//! Misuse of the API throws and changes nothing. Misuse of the chip is a finding.

use crate::support::*;
use js_sys::{Error, Map};
use segscope::part::PARTS;
use segscope_web::Engine;
use wasm_bindgen::JsValue;
use wasm_bindgen_test::wasm_bindgen_test;

#[track_caller]
fn assert_names(error: &Error, cause: &str) {
    let message = String::from(error.message());
    assert!(message.contains(cause), "{message:?} does not name {cause:?}");
}

#[wasm_bindgen_test]
fn a_wrong_argument_throws_an_error_that_names_it_and_changes_nothing() {
    for (part, mut engine) in every_part("begin\nprint \"42\"") {
        let everything = |engine: &Engine| {
            let views = [engine.state(None).succeeds(), engine.log(0, u32::MAX), engine.diagnostics()];
            (engine.time(), views.map(|view| spelt(&view)))
        };
        let before = everything(&engine);
        let [seg, com] = pins(part, part.segments, 0);
        let (other_bus, own_bus) = match part.two_wire() {
            Some(_) => (engine.spi_transfer(&0.into()).throws(), "i2c"),
            None => (engine.i2c_start(NOTHING).throws(), "spi"),
        };
        let no_key = if part.key_scan().is_some() { "1 to 30" } else { "no key scan" };
        for (error, cause) in [
            (engine.write(&json("[124, 256]"), NOTHING).throws(), "bytes[1]"),
            (engine.write(&"7C".into(), NOTHING).throws(), "bytes"),
            (engine.write(&json("[124]"), &json(r#"{"order": "msb"}"#)).throws(), "order"),
            (engine.begin(&json(r#"{"bias": "1/5"}"#)).throws(), "bias"),
            (engine.begin(&Map::new()).throws(), "settings"),
            (engine.configure(NOTHING).throws(), "settings"),
            (engine.configure(&json(r#"{"colour": 1}"#)).throws(), "colour"),
            (engine.print(&7.into()).throws(), "text"),
            (engine.print(&"123456789".into()).throws(), "123456789"),
            (engine.set_segment(&(&seg).into(), &com.into(), &true.into()).throws(), &seg),
            (engine.set_pin(&"SCL".into(), &2.into()).throws(), "level"),
            (engine.set_pin(&"VDD".into(), &true.into()).throws(), "VDD"),
            (engine.set_supply(&json(r#"{"vdd": -1}"#)).throws(), "vdd"),
            (engine.set_external_clock(&JsValue::NULL).throws(), "null"),
            (engine.set_key(&31.into(), true).throws(), no_key),
            (engine.advance(&f64::NAN.into()).throws(), "finite"),
            (engine.advance_to(&0.into()).throws(), "backwards"),
            (engine.i2c_write(&1.5.into()).throws(), "byte"),
            (engine.spi_set_up(&json(r#"{"mode": 4}"#)).throws(), "mode"),
            (engine.level(&"MISO".into()).throws(), "MISO"),
            (engine.waveform(&"COM9".into(), &0.into(), &1.into()).throws(), "COM9"),
            (other_bus, own_bus),
        ] {
            assert_names(&error, cause);
        }
        assert_eq!(everything(&engine), before);
    }
}

#[wasm_bindgen_test]
fn a_wrong_part_or_option_makes_no_simulator() {
    for part in PARTS {
        assert_names(&Engine::new(&"HD44780".into(), NOTHING).throws(), part.name);
        assert_names(&Engine::new(&part.name.into(), &json(r#"{"vcc": 5}"#)).throws(), "vcc");
    }
}

#[wasm_bindgen_test]
fn an_error_in_a_script_has_its_line_and_none_of_the_script_runs() {
    for (_, mut engine) in every_part("") {
        let error = engine.run(&"begin\n\nwait long".into(), 1).throws();
        assert_eq!((number(&error, "line"), engine.transfer_count(None).succeeds()), (3.0, 0));
    }
}

#[wasm_bindgen_test]
fn a_wrong_first_byte_is_ignored_and_explained() {
    for (part, mut engine) in every_part("") {
        let mut bytes = two_pixels(part).pop().unwrap();
        // The 7-bit address where its byte belongs, or the device code of the other kind of 3-wire part.
        let (first, code) =
            if part.two_wire().is_some() { (0x3e, "wrong-address") } else { (bytes[0] ^ 3, "wrong-device-code") };
        bytes[0] = first;
        write(&mut engine, &bytes);
        assert_eq!(get(&engine.log(0, 1), "0.0.outcome"), "ignored");
        assert_eq!(complaints(&engine), [code]);
        assert_lit(&engine, part, &[]);
    }
}
