//! From a key to SDO and back over the bus.

use crate::controller::over_spi;
use crate::support::*;
use segscope::part::{PARTS, Part};
use segscope_web::Engine;
use wasm_bindgen_test::wasm_bindgen_test;

fn keyed(script: &str) -> Vec<(&'static Part, Engine)> {
    let parts = PARTS.iter().filter(|part| part.key_scan().is_some());
    let engines: Vec<_> = parts.map(|&part| (part, engine(part.name, "{}", script))).collect();
    assert!(!engines.is_empty());
    engines
}

#[wasm_bindgen_test]
fn sdo_falls_in_the_datasheets_time_after_a_press_and_a_read_gives_the_keys() {
    for (part, mut engine) in keyed("begin\nwait 5ms") {
        let due = engine.time() + if is_rohm(part) { 9840.0 / 600e3 } else { 800.0 / 50e3 };
        [3, 30].into_iter().for_each(|key| engine.set_key(&key.into(), true).succeeds());
        for (time, high) in [(due - 1e-4, true), (due + 1e-4, false)] {
            engine.advance_to(&time.into()).succeeds();
            assert_eq!(engine.level(&"SDO".into()).succeeds(), high);
        }
        engine.set_key(&3.into(), false).succeeds();
        assert_eq!(spelt(&get(&engine.state(None).succeeds(), "keys.held")), "[30]");
        assert_eq!(spelt(&engine.read_keys().succeeds()), r#"{"keys":[3,30],"powerSaving":false,"valid":true}"#);
        assert_clean(&engine);
    }
}

#[wasm_bindgen_test]
fn a_controller_reads_key_n_as_bit_n_and_power_saving_as_the_last() {
    for (settings, last) in [("", 0), ("powerSaving=on", 0x80)] {
        for (part, mut engine) in keyed(&format!("begin {settings}\nwait 5ms")) {
            engine.set_key(&17.into(), true).succeeds();
            engine.advance(&0.02.into()).succeeds();
            // The bit before key 1 means nothing, and is high in a capture of a Sanyo part.
            let spare = u8::from(!is_rohm(part));
            assert_eq!(over_spi(&mut engine, "{}", &[0x43, 0, 0, 0, 0]), [spare, 0, 1 << (17 - 16), last]);
        }
    }
}

#[wasm_bindgen_test]
fn a_read_that_sdo_did_not_ask_for_is_not_valid() {
    for (_, mut engine) in keyed("begin") {
        assert_eq!(get(&engine.read_keys().succeeds(), "valid"), false);
        assert_eq!(complaints(&engine), ["key-read-without-request"]);
    }
}
