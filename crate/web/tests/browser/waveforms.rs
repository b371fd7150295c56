//! Voltages, held to the physics of 1/3 bias at 5 V.

use crate::support::*;
use js_sys::Float64Array;
use segscope_web::Engine;
use wasm_bindgen::JsCast;
use wasm_bindgen_test::wasm_bindgen_test;

/// Each level over the next `span` seconds, with its share of them.
fn levels(engine: &Engine, signal: &str, span: f64) -> Vec<(f64, f64)> {
    let end = engine.time() + span;
    let wave = engine.waveform(&signal.into(), &engine.time().into(), &end.into()).succeeds();
    let [times, volts] = [0, 1].map(|index| wave.get(index).dyn_into::<Float64Array>().unwrap().to_vec());
    assert_eq!((times.len(), times[0]), (volts.len(), engine.time()));
    let shares = times.iter().zip(times[1..].iter().chain([&end])).map(|(from, to)| (to - from) / span);
    volts.into_iter().zip(shares).collect()
}

#[wasm_bindgen_test]
fn a_com_is_at_each_rail_for_half_a_slot_and_else_at_a_third_from_one() {
    for (part, engine) in every_part("begin\nwait 0.1s") {
        let [_, com] = pins(part, 0, 2);
        let levels = levels(&engine, &com, 1.0 / frame_hz(part));
        let slots = f64::from(part.commons);
        for (thirds, half_slots) in [(0.0, 1.0), (1.0, slots - 1.0), (2.0, slots - 1.0), (3.0, 1.0)] {
            let there = levels.iter().filter(|(volts, _)| (volts - 5.0 * thirds / 3.0).abs() < 1e-9);
            assert_near(there.map(|(_, share)| share).sum(), half_slots / (2.0 * slots), 1e-6);
        }
        assert_eq!(engine.voltage(&com.as_str().into()).succeeds(), levels[0].0);
        #[cfg(feature = "full")]
        assert_eq!(engine.voltage_at(&com, engine.time()).succeeds(), levels[0].0);
    }
}

#[wasm_bindgen_test]
fn a_lit_pixel_has_the_whole_supply_for_one_slot_an_unlit_one_a_third_and_neither_has_dc() {
    for (part, mut engine) in every_part("") {
        for bytes in two_pixels(part) {
            write(&mut engine, &bytes);
        }
        engine.advance(&1.into()).succeeds();
        let slots = f64::from(part.commons);
        let lit_rms = 5.0 * ((1.0 + (slots - 1.0) / 9.0) / slots).sqrt();
        for (com, lit, rms) in [(1, true, lit_rms), (2, false, 5.0 / 3.0)] {
            let [seg, com] = pins(part, 1, com);
            let levels = levels(&engine, &format!("{com}-{seg}"), 2.0 / frame_hz(part));
            let mean = |power| levels.iter().map(|(volts, share)| volts.powi(power) * share).sum::<f64>();
            let told = segment(&engine, [seg, com]);
            for (found_rms, dc) in [(mean(2).sqrt(), mean(1)), (number(&told, "rms"), number(&told, "dc"))] {
                assert_near(found_rms, rms, 1e-6);
                assert_near(dc, 0.0, 1e-6);
            }
            assert_eq!(get(&told, "lit"), lit);
            assert_near(number(&told, "darkness"), f64::from(lit), 0.1);
        }
    }
}

#[wasm_bindgen_test]
fn an_external_clock_sets_the_frame_rate() {
    for (part, mut engine) in every_part("").filter(|(part, _)| is_rohm(part)) {
        engine.set_external_clock(&61_440.into()).succeeds();
        engine.begin(&json(r#"{"clock": "external"}"#)).succeeds();
        let divider = match (part.two_wire(), part.key_scan()) {
            (Some(_), _) => 512.0,
            (None, None) => 6144.0,
            (None, Some(_)) => 12_288.0,
        };
        assert_near(number(&engine.state(None).succeeds(), "frameHz"), 61_440.0 / divider, 1e-9);
    }
}
