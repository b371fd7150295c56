//! The high-level calls, and the board.

use crate::support::*;
use js_sys::{Array, Uint8Array};
use segscope::part::Pin;
use segscope_web::{declared_part, describe_part, part_names};
use wasm_bindgen::JsCast;
use wasm_bindgen_test::wasm_bindgen_test;

#[wasm_bindgen_test]
fn every_listed_part_is_described_and_made_by_its_name_in_any_case() {
    let names: Vec<_> = Array::from(&part_names()).iter().map(|name| name.as_string().unwrap()).collect();
    assert_eq!(names[..5], ["BU9799KV", "BU91799KV-M", "BU97510CKV-M", "BU91510KV-M", "BU91520KV-M"]);
    for name in names {
        let loose = name.trim_end_matches("-M").to_lowercase();
        assert_eq!(engine(&loose, "{}", "").part_name(), name);
        assert_eq!(get(&describe_part(&loose).succeeds(), "name"), name);
        assert_eq!(declared_part(&format!("part {loose}\nbegin")).succeeds(), Some(name));
    }
}

#[wasm_bindgen_test]
fn the_transfers_that_the_calls_return_do_the_same_to_another_chip() {
    for ((part, mut engine), (_, mut other)) in every_part("").zip(every_part("")) {
        let begun = engine.begin(NOTHING).succeeds();
        let printed = engine.print(&"12.5".into()).succeeds();
        let rate = if part.two_wire().is_some() { 71.0 } else { 78.0 };
        let (settings, rate) = if is_rohm(part) {
            (format!(r#"{{"frameRate": {rate}}}"#), rate)
        } else {
            (r#"{"display": true}"#.into(), frame_hz(part))
        };
        let configured = engine.configure(&json(&settings)).succeeds();
        for transfer in begun.concat(&printed).concat(&configured) {
            assert!(transfer.is_instance_of::<Uint8Array>());
            other.write(&transfer, NOTHING).succeeds();
        }
        assert_eq!(other.text(None).succeeds().trim(), "12.5");
        assert_near(number(&other.state(None).succeeds(), "frameHz"), rate, 0.5);
        assert_eq!(spelt(&other.state(None).succeeds()), spelt(&engine.state(None).succeeds()));
        assert_clean(&other);
    }
}

#[wasm_bindgen_test]
fn a_segment_is_set_unset_and_cleared_up_to_the_last_pin() {
    for (part, mut engine) in every_part("begin") {
        if !is_rohm(part) && part.key_scan().is_some() {
            // The last two pins scan keys until they are told not to.
            run(&mut engine, "configure keyLines=4");
        }
        let last = (part.segments - 1, part.commons - 1);
        for (seg, com, on) in [(0, 2, "true"), (5, 0, "1"), (last.0, last.1, "true"), (5, 0, "0")] {
            let [seg, com] = pins(part, seg, com);
            engine.set_segment(&seg.into(), &com.into(), &json(on)).succeeds();
        }
        assert_lit(&engine, part, &[(0, 2), last]);
        engine.clear().succeeds();
        assert_lit(&engine, part, &[]);
    }
}

#[wasm_bindgen_test]
fn inhb_hides_the_text_and_a_power_cut_loses_it_but_the_past_keeps_it() {
    for (part, mut engine) in every_part("begin\nprint \"42\"\nwait 10ms") {
        let shown_at = engine.time() - 0.005;
        if let Some(pin) = part.name_of(Pin::Inhibit) {
            for (high, text) in [(false, ""), (true, "42")] {
                engine.set_pin(&pin.into(), &high.into()).succeeds();
                engine.advance(&0.1.into()).succeeds();
                assert_eq!(engine.text(None).succeeds().trim(), text);
            }
        }
        for supply in [r#"{"vdd": 0}"#, r#"{"vdd": 5}"#] {
            engine.set_supply(&json(supply)).succeeds();
            engine.advance(&0.2.into()).succeeds();
            assert_lit(&engine, part, &[]);
        }
        assert_eq!(spelt(&get(&segment(&engine, pins(part, 7, 0)), "defined")), "false");
        assert_eq!(engine.text(Some(shown_at)).succeeds().trim(), "42");
    }
}
