//! Each minimum of the datasheets' interface timing tables, at its figure and a nanosecond under it.

use crate::pins::steps_for;
use crate::support::*;
use segscope::{Diagnostic, Simulator};

/// As `wiggle`, but a number before a step is its delay in nanoseconds. "A" is the part's address or device code,
/// "R" the code of a key read and "X" another device's.
fn play(part: &str, steps: &str) -> Simulator {
    let first = |byte| {
        let steps = steps_for(part, &[byte], false);
        if is_two_wire(part) { steps[4..steps.len() - 3].to_owned() } else { steps.replace("Ee", "") }
    };
    let mut sim = ran(part, "");
    let own = first(sim.part().first_byte());
    let mut delay = None;
    for step in steps.replace('A', &own).replace('R', &first(0x43)).replace('X', &first(0x50)).replace(' ', "").chars()
    {
        if let Some(digit) = step.to_digit(10) {
            delay = Some(10 * delay.unwrap_or(0) + digit);
            continue;
        }
        let data = if is_two_wire(part) { "SDA" } else { "SDI" };
        sim.advance(f64::from(delay.take().unwrap_or(3000)) * 1e-9).unwrap();
        sim.set_pin(["SCL", data, "SCE"][usize::from(step.to_ascii_lowercase() as u8 - b'c')], step.is_uppercase())
            .unwrap();
    }
    sim
}

fn faults(part: &str, steps: &str) -> Vec<Diagnostic> {
    play(part, steps).diagnostics().into_iter().filter(|found| found.code == "timing").collect()
}

/// The symbols of the limits that were broken.
fn broken(part: &str, steps: &str) -> Vec<String> {
    faults(part, steps).iter().map(|found| found.message.split(['(', ')']).nth(1).unwrap().into()).collect()
}

/// "?" in `steps` is the delay that decides.
#[track_caller]
fn check(part: &str, symbol: &str, least: u32, steps: &str) {
    let [at, under] = [least, least - 1].map(|delay| broken(part, &steps.replace('?', &delay.to_string())));
    assert_eq!((at, under), (vec![], vec![symbol.to_owned()]), "{part}: {steps}");
}

#[test]
fn every_two_wire_minimum_is_held_to_the_nanosecond() {
    for part in every_two_wire_part() {
        for (symbol, least, steps) in [
            ("tSCYC", 2500 - 1000, "dcA C 1000c ?C c dCD"),
            ("tSHW", 600, "dcA C ?c dCD"),
            ("tSLW", 1300, "dcA Cc ?C c dCD"),
            ("tSDS", 100, "dcA d ?C c dCD"),
            ("tSDH", 100, "dcA Cc ?d dCD"),
            ("tSDH", 100, "dcA dCc ?D dCD"),
            ("tSDH", 100, "dcA ?d dCD"),
            ("tSDH", 100, "dc ?D A dCD"),
            ("tBUF", 1300, "dcA dCD ?d cA dCD"),
            ("tHD;STA", 600, "d ?c A dCD"),
            ("tSU;STA", 600, "dcA C ?d cA dCD"),
            ("tSU;STO", 600, "dcA dC ?D"),
        ] {
            check(part, symbol, least, steps);
        }
    }
}

#[test]
fn sda_may_rise_at_once_after_an_acknowledge_since_the_receiver_lets_go() {
    for part in every_two_wire_part() {
        assert_eq!(broken(part, &format!("dcA {} dCc 1D dCD", "DCc".repeat(8))), [""; 0]);
    }
}

#[test]
fn every_three_wire_minimum_is_held_to_the_nanosecond() {
    for part in THREE_WIRE {
        let (least, low) = if part == KEYED { (120, "tCLWW") } else { (160, "tCLW") };
        for (symbol, steps) in [
            ("tDS", "AE D ?C c e"),
            ("tDH", "AE C ?D c e"),
            ("tCP", "A ?E Cc e"),
            ("tCS", "AE ?C c e"),
            ("tCH", "AE Cc ?e"),
            ("tCHW", "AE C ?c e"),
            (low, "AE Cc ?C c e"),
        ] {
            check(part, symbol, least, steps);
        }
    }
    check(KEYED, "tCCYC", 320 - 150, "AE C 150c ?C c e");
    check(KEYED, "tCLWR", 1600, "RE Cc ?C c e");
}

#[test]
fn sdi_has_no_timing_when_it_keeps_its_level_or_during_a_read() {
    for part in THREE_WIRE {
        assert_eq!(broken(part, "AE d 1C 1d c e"), [""; 0]);
    }
    assert_eq!(broken(KEYED, "RE D 1C 1d c e"), [""; 0]);
}

#[test]
fn the_worst_of_a_transfers_faults_is_the_one_reported() {
    for part in every_part() {
        let pulses = "C 90c C 70c C 80c";
        let steps = if is_two_wire(part) { format!("dcA {pulses} dCD") } else { format!("AE {pulses} e") };
        let found = faults(part, &steps);
        assert!(found.len() == 1 && found[0].message.contains("was 70 ns"), "{found:?}");
    }
}

#[test]
fn a_fault_in_another_devices_traffic_is_not_the_chips() {
    for part in every_part() {
        let steps = if is_two_wire(part) { "dcX C 50c dCD dcA dCD" } else { "X C 50c X AE Cc e" };
        assert_eq!(broken(part, steps), [""; 0], "{part}");
    }
}

#[test]
fn a_fault_in_the_first_bit_of_the_device_code_is_the_chips() {
    for part in THREE_WIRE {
        // 41 starts with a 1 and 42 with a 0.
        let (early, code) = if part == KEYED { ("Dd", "DCc dCc") } else { ("dD", "dCc dCc") };
        check(
            part,
            "tDS",
            if part == KEYED { 120 } else { 160 },
            &format!("{early} ?C c {code} dCc dCc dCc DCc dCc Ee"),
        );
    }
}
