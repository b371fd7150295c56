//! Frames are built by hand from the figures of the LC75854's and the SC75823's datasheets, and from the radio's capture.

use crate::support::*;
use segscope::{Oscillator, Simulator, SpiOptions, Value};

const KEYED_PARTS: [&str; 2] = ["LC75853N", "LC75854"];
const PARTS: [&str; 3] = ["LC75853N", "LC75854", "LC75823"];

fn packed(code: u8, bits: &[bool]) -> Vec<u8> {
    let payload = bits.chunks(8).map(|bits| bits.iter().rev().fold(0, |byte, &bit| byte << 1 | u8::from(bit)));
    [code].into_iter().chain(payload).collect()
}

fn levels(digits: &str) -> Vec<bool> {
    digits.chars().filter(|digit| *digit != ' ').map(|digit| digit == '1').collect()
}

/// The display bits with these numbers are set. `control` is S0 S1 K0 K1 P0 P1 SC DR, or on the LC75823 DR SC BU x.
fn frames(part: &str, set: &[usize], control: &str) -> Vec<Vec<u8>> {
    if part == "LC75823" {
        let data = (1..=156).map(|number| set.contains(&number));
        return vec![packed(0x41, &data.chain(levels(control)).collect::<Vec<_>>())];
    }
    let lasts: &[usize] = if part == "LC75854" { &[0, 44, 84, 124, 164] } else { &[0, 42, 84, 126] };
    let frame = |(dd, ends): (usize, &[usize])| {
        let mut bits: Vec<_> = (ends[0] + 1..=ends[1]).map(|number| set.contains(&number)).collect();
        bits.resize(46, false);
        bits.extend(levels(if dd == 0 { control } else { "00000000" }));
        bits.extend([dd & 2 != 0, dd & 1 != 0]);
        packed(0x42, &bits)
    };
    lasts.windows(2).enumerate().map(frame).collect()
}

fn send(sim: &mut Simulator, frames: &[Vec<u8>]) {
    frames.iter().for_each(|bytes| drop(sim.write(bytes, None).unwrap()));
}

fn showing(part: &str, set: &[usize], control: &str) -> Simulator {
    let mut sim = ran(part, "");
    send(&mut sim, &frames(part, set, control));
    sim
}

/// Awake, at 1/3 bias or at 1/2.
fn awake(part: &str, is_half_bias: bool) -> &'static str {
    match (part, is_half_bias) {
        ("LC75823", false) => "1000",
        ("LC75823", true) => "0000",
        (_, false) => "00 00 00 0 0",
        (_, true) => "00 00 00 0 1",
    }
}

#[test]
fn every_display_bit_lights_the_pixel_of_the_datasheets_table() {
    for (part, commons, pins) in [("LC75853N", 3, 42), ("LC75854", 4, 41), ("LC75823", 3, 52)] {
        for number in 1..=commons * pins {
            let place = (number - 1) % commons;
            let com = if part == "LC75823" { 3 - place } else { place + 1 };
            let control = if part == "LC75823" { "1000" } else { "00 10 00 0 0" };
            let sim = showing(part, &[number], control);
            assert_eq!(lit(&sim), format!("S{}/COM{com}", (number - 1) / commons + 1), "{part} D{number}");
        }
    }
}

#[test]
fn our_driver_sends_the_frames_that_the_figures_give() {
    for part in PARTS {
        let mut sent = ran(part, "").begin(&Value::Absent).unwrap();
        sent.reverse();
        assert_eq!(sent, frames(part, &[], awake(part, false)), "{part}");
        let sim = ran(part, "begin\nprint \"12.345678\"");
        assert_eq!((sim.text().as_str(), codes(&sim)), ("12.345678", vec![]), "{part}");
    }
}

#[test]
fn each_slot_starts_with_its_com_high_and_has_the_levels_of_the_figures() {
    for (part, slots, frame_hz) in [("LC75854", 4.0, 50e3 / 512.0), ("LC75823", 3.0, 38e3 / 384.0)] {
        // The selected COM, the others, a lit SEG and an unlit one, as shares of VDD.
        for (is_half_bias, shares) in [(false, [1.0, 1.0 / 3.0, 0.0, 2.0 / 3.0]), (true, [1.0, 0.5, 0.0, 1.0])] {
            let first_on_com1 = if part == "LC75823" { 3 } else { 1 };
            let mut sim = showing(part, &[first_on_com1], awake(part, is_half_bias));
            assert_near(sim.state().frame_hz, frame_hz, 1e-9);
            let half_slot = 0.5 / slots / frame_hz;
            sim.advance(half_slot / 2.0).unwrap();
            for is_second_half in [false, true] {
                for (pin, share) in ["COM1", "COM2", "S1", "S2"].into_iter().zip(shares) {
                    let share = if is_second_half { 1.0 - share } else { share };
                    assert_near(sim.voltage(pin).unwrap(), 5.0 * share, 1e-9);
                }
                sim.advance(half_slot).unwrap();
            }
        }
    }
}

#[test]
fn the_keyed_parts_stay_in_reset_until_every_frame_has_come() {
    for part in KEYED_PARTS {
        let all = frames(part, &[1, 13], "00 00 01 0 0");
        for last in 0..all.len() {
            let mut sim = ran(part, "press KD30");
            send(&mut sim, &[&all[..last], &all[last + 1..]].concat());
            sim.advance(0.1).unwrap();
            for (pin, volts) in [("P1", 0.0), ("S5", 0.0), ("COM1", 0.0), ("KS1", 0.0), ("KS6", 5.0), ("DO", 5.0)] {
                assert!(ahead(&sim, pin, 0.02).volts == [volts], "{part} {pin}");
            }
            assert!(sim.segment("S5", "COM1").unwrap().reason.contains("reset"));
            assert_eq!(complaints(&sim), ["missing-frame"]);

            send(&mut sim, &all[last..=last]);
            sim.advance(0.1).unwrap();
            assert_eq!((sim.voltage("P1").unwrap(), sim.level("DO").unwrap()), (5.0, false));
            assert_eq!(sim.lit_segments().len(), 1);
        }
    }
}

#[test]
fn a_supply_at_the_detection_level_starts_the_reset_again() {
    for (volts, is_kept) in [(3.4, true), (2.6, false)] {
        let mut sim = showing("LC75854", &[1], awake("LC75854", false));
        sim.run(&format!("supply vdd={volts}\nwait 5ms\nsupply vdd=5")).unwrap();
        send(&mut sim, &frames("LC75854", &[1], awake("LC75854", false))[..1]);
        assert_eq!(!lit(&sim).is_empty(), is_kept);
    }
}

#[test]
fn the_control_bits_follow_their_tables() {
    for part in KEYED_PARTS {
        for (sleep, first_high) in [("01", 6), ("10", 5), ("11", 1)] {
            let mut sim = showing(part, &[1], &format!("{sleep} 00 01 0 0"));
            sim.advance(0.1).unwrap();
            assert_eq!((sim.state().drive, sim.voltage("P1").unwrap()), ("stopped", 5.0));
            (1..=6).for_each(|line| assert_eq!(sim.level(&format!("KS{line}")).unwrap(), line >= first_high));
        }
        let ks1 = if part == "LC75854" { 40 } else { 41 };
        for (k, segments) in [("00", 0), ("01", 1), ("10", 2), ("11", 2)] {
            let sim = showing(part, &[], &format!("00 {k} 00 0 0"));
            (0..2).for_each(|pin| assert_eq!(function(&sim, &format!("S{}", ks1 + pin)) == "segment", pin < segments));
        }
        for (p, outputs) in [("00", 0), ("01", 2), ("10", 3), ("11", 4)] {
            let sim = showing(part, &[], &format!("00 00 {p} 0 0"));
            (1..=5).for_each(|pin| assert_eq!(function(&sim, &format!("S{pin}")) != "segment", pin <= outputs));
        }
        assert_eq!(lit(&showing(part, &[1], "00 00 00 1 0")), "");
    }
    let states = ["1100", "1010", "1001"].map(|control| showing("LC75823", &[1], control));
    assert_eq!(states.each_ref().map(|sim| sim.state().drive), ["running", "stopped", "running"]);
    assert_eq!(states.each_ref().map(lit), ["", "", "S1/COM3"]);
    assert!(!codes(&states[2]).contains(&"padding-set"), "the last bit does not matter");
}

#[test]
fn a_key_is_reported_800_clocks_after_it_is_pressed() {
    for part in KEYED_PARTS {
        for (oscillator, hz) in [(Oscillator::Nominal, 50e3), (Oscillator::Slowest, 25e3), (Oscillator::Fastest, 100e3)]
        {
            let mut sim = with(part, |options| options.oscillator = oscillator, "begin\npress KD18");
            let pressed = sim.time();
            assert_near(edges_to(&ahead(&sim, "DO", 0.1), 0.0)[0] - pressed, 800.0 / hz, 1e-9);
            // KD18 joins KS4 to KI3.
            for pin in ["KS4", "KI3"] {
                let rises = edges_to(&ahead(&sim, pin, 760.0 / hz), 5.0);
                assert_eq!(
                    rises.iter().map(|time| ((time - pressed) * hz).round()).collect::<Vec<_>>(),
                    [192.0, 576.0]
                );
            }
            sim.advance(0.05).unwrap();
            assert_eq!(sim.read_keys().unwrap().keys, [18]);
        }
    }
}

#[test]
fn a_key_pressed_in_sleep_sets_sa_and_the_bits_shift_out_as_the_figure_shows() {
    for part in KEYED_PARTS {
        for (mode, wanted) in [(0, 1 | 1 << 26 | 1 << 31), (3, 1 << 25 | 1 << 30)] {
            let mut sim = ran(part, "begin powerSaving=KS6\npress KD1 KD26\nwait 40ms");
            let mut options = SpiOptions::default();
            options.mode = mode;
            sim.spi().transfer(0x43, options).unwrap();
            sim.set_pin("CE", true).unwrap();
            let read = u32::from_le_bytes([0; 4].map(|byte| sim.spi().transfer(byte, options).unwrap()));
            sim.set_pin("SCE", false).unwrap();
            assert_eq!(read, wanted, "{part} mode {mode}");
            assert_eq!(sim.state().drive, "stopped");
        }
    }
}

#[test]
fn the_lc75823_aligns_a_short_frame_at_its_end() {
    // The datasheet's example: D94 to D156 and the control bits, 67 bits. D94 and D156 are set.
    let sim = ran("LC75823", "41 01 00*6 C0 +000");
    assert_eq!(lit(&sim), "S32/COM3 S52/COM1");
    assert_eq!((register(&sim, "bias").as_str(), complaints(&sim)), ("1/3", vec![]));
    assert_eq!((sim.state().ram_defined[30], sim.state().ram_defined[31]), (0, 7));
    assert_eq!(sim.segment("S52", "COM1").unwrap().written_by.unwrap().byte, 8);
    assert_eq!(sim.decode(0)[1].pixels[0], ("S32".into(), "COM3".into(), true));
    assert_eq!(complaints(&ran("LC75823", "41 00*21")), ["frame-length"]);
}

#[test]
fn both_makers_pin_names_work_and_messages_use_the_parts_own() {
    for part in PARTS {
        let mut sim = ran(part, "");
        for (own, rohm) in [("CE", "SCE"), ("CL", "scl"), ("DI", "SDI")] {
            sim.set_pin(rohm, true).unwrap();
            assert!(sim.level(own).unwrap());
        }
        assert_eq!(sim.level("COM4").is_ok(), part == "LC75854");
        assert_eq!(sim.level("INHb").is_ok(), part == "LC75823");
    }
    let found = ran("LC75823", "begin\nwait 1ms\npin INHb low").diagnostics().remove(0);
    assert_eq!(found.fix, "Drive INH high.");
    assert_eq!(register(&ran("LC75854", "begin duty=1/4 powerSaving=KS1-6"), "powerSaving"), "true");
    assert!(ran("LC75854", "").run("begin duty=1/3").is_err());
}

#[test]
fn ratings_are_the_datasheets_and_none_is_made_up() {
    let current = |part, script| ran(part, script).state().current;
    assert_eq!(current("LC75854", "begin bias=1/2").maximum, Some(500e-6));
    assert_eq!(current("LC75823", "begin").typical, Some(300e-6));
    assert_eq!(current("LC75853N", "begin").maximum, None);
    let at = |part, volts| complaints(&with(part, |options| options.logic_volts = Some(volts), "begin"));
    for part in PARTS {
        assert_eq!([3.3, 4.0, 6.0, 6.2].map(|volts| at(part, volts).len()), [1, 0, 0, 1], "{part}");
        assert_eq!(complaints(&ran(part, "supply vdd=4\nbegin")), ["supply-out-of-range"]);
    }
}
