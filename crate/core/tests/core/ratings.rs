//! The figures here are the datasheets' electrical and oscillation characteristics.

use crate::support::*;
use segscope::{Oscillator, Simulator};

/// The slowest and fastest clock in hertz.
fn oscillator_range(part: &str) -> [f64; 2] {
    match part {
        "BU91520KV-M" => [300e3, 720e3],
        "BU97510CKV-M" | "BU91510KV-M" => [150e3, 360e3],
        "BU91799KV-M" => [56.0 * 512.0, 112.0 * 512.0],
        _ => [56.0 * 512.0, 104.0 * 512.0],
    }
}

#[test]
fn the_oscillator_runs_at_either_end_of_its_range() {
    for part in every_part() {
        for (oscillator, hz) in [Oscillator::Slowest, Oscillator::Fastest].into_iter().zip(oscillator_range(part)) {
            let sim = with(part, |options| options.oscillator = oscillator, "begin");
            let divider = if is_two_wire(part) {
                512.0
            } else if part == KEYED {
                12288.0
            } else {
                6144.0
            };
            let selections = edges_to(&ahead(&sim, &com(part, 1), 0.2), 5.0);
            assert_near(selections[2] - selections[1], divider / hz, 1e-9);
            assert_near(sim.state().frame_hz, hz / divider, 1e-9);
        }
    }
}

#[test]
fn an_external_clock_has_no_tolerance() {
    for part in every_part() {
        let sim = with(part, |options| options.oscillator = Oscillator::Slowest, "begin clock=external\nclock 100kHz");
        assert_eq!(sim.state().clock_hz, 100e3, "{part}");
    }
}

#[test]
fn a_key_request_takes_from_13_7_to_32_8_ms() {
    for (oscillator, seconds) in [(Oscillator::Fastest, 9840.0 / 720e3), (Oscillator::Slowest, 9840.0 / 300e3)] {
        let mut sim = with(KEYED, |options| options.oscillator = oscillator, "begin\npress KD7");
        sim.advance(seconds - 1e-5).unwrap();
        assert!(sim.level("SDO").unwrap());
        sim.advance(2e-5).unwrap();
        assert!(!sim.level("SDO").unwrap());
    }
}

fn logic_message(part: &str, vdd: f64, logic: f64) -> Option<String> {
    let sim = with(part, |options| (options.vdd, options.logic_volts) = (vdd, Some(logic)), "begin");
    let found: Vec<_> = sim.diagnostics().into_iter().filter(|found| found.code == "logic-level").collect();
    assert!(found.len() <= 1, "{part}");
    found.into_iter().next().map(|found| found.message)
}

#[test]
fn a_high_level_must_lie_between_vih_and_vdd() {
    for part in every_part() {
        for vdd in [3.0, 3.9, 4.0, 5.0] {
            let share = match part {
                "BU9799KV" => 0.8,
                _ if is_two_wire(part) => 0.7,
                _ if vdd < 4.0 => 0.8,
                _ => 0.4,
            };
            assert!(logic_message(part, vdd, share * vdd - 0.01).unwrap().contains("below VIH"), "{part} {vdd}");
            assert_eq!(logic_message(part, vdd, share * vdd), None, "{part} {vdd}");
            assert_eq!(logic_message(part, vdd, vdd), None, "{part} {vdd}");
            let damage = if is_two_wire(part) { vdd + 0.5 } else { 7.0 };
            assert!(logic_message(part, vdd, damage).unwrap().contains("within the absolute"), "{part} {vdd}");
            assert!(logic_message(part, vdd, damage + 0.01).unwrap().contains("damaged"), "{part} {vdd}");
        }
    }
}

#[test]
fn a_wrong_level_counts_only_while_it_holds_or_if_a_transfer_met_it() {
    let raises = |script| codes(&with("BU9799KV", |it| it.logic_volts = Some(3.3), script)).contains(&"logic-level");
    assert!(raises(""));
    assert!(!raises("supply vdd=3.3\nbegin"));
    assert!(raises("begin\nsupply vdd=3.3"));
}

#[test]
fn the_bus_swings_to_the_controllers_level() {
    for part in every_part() {
        let script = "pin SCL high\nexpect pin SCL high";
        let sim = with(part, |options| options.logic_volts = Some(2.2), script);
        assert_eq!(sim.voltage("SCL").unwrap(), 2.2, "{part}");
        assert!(!codes(&sim).contains(&"expectation-failed"), "{part}");
    }
}

fn assert_microamperes(sim: &Simulator, typical: Option<f64>, maximum: f64) {
    let current = sim.state().current;
    assert_eq!(current.typical.is_some(), typical.is_some(), "{}", current.conditions);
    assert_near(current.typical.unwrap_or(0.0) * 1e6, typical.unwrap_or(0.0), 1e-9);
    assert_near(current.maximum.unwrap() * 1e6, maximum, 1e-9);
}

#[test]
fn a_two_wire_parts_current_is_scaled_by_its_own_factors_alone() {
    for part in every_two_wire_part() {
        let factors = if part == "BU9799KV" { [0.6, 0.8, 1.0, 1.2] } else { [0.5, 0.67, 1.0, 1.8] };
        let maximum = if SIBLINGS.contains(&part) { 30.0 } else { 35.0 };
        for (mode, factor) in ["save1", "save2", "normal", "high"].into_iter().zip(factors) {
            let (sim, scale) = (ran(part, &format!("begin powerMode={mode} frameRate=53")), factor / factors[0]);
            assert_microamperes(&sim, Some(12.5 * scale), maximum * scale);
            let conditions = sim.state().current.conditions;
            assert!(conditions.contains("3.3 V"));
            assert_eq!(conditions.contains("factors"), mode != "save1");
            assert_eq!(conditions.contains("sibling"), part == "BU9792FUV");
        }
        assert_microamperes(&ran(part, "begin powerMode=high\nconfigure display=false"), None, 5.0);
    }
}

#[test]
fn a_three_wire_parts_current_goes_by_its_bias() {
    for part in THREE_WIRE {
        let [third, half] =
            if part == KEYED { [(110.0, 210.0), (85.0, 170.0)] } else { [(95.0, 200.0), (70.0, 150.0)] };
        assert_microamperes(&ran(part, "begin"), Some(third.0), third.1);
        assert_microamperes(&ran(part, "begin bias=1/2 display=false"), Some(half.0), half.1);
        assert_microamperes(&ran(part, "begin\nconfigure powerSaving=true"), None, 15.0);
        assert_microamperes(&ran(part, "begin\nwait 1ms\npin INHb low"), None, 15.0);
    }
}

#[test]
fn no_current_is_invented_for_a_chip_without_power() {
    for part in every_part() {
        let current = ran(part, &supply(part, 0.0)).state().current;
        assert_eq!((current.typical, current.maximum), (None, None), "{part}");
    }
}
