use crate::support::*;
use segscope::Simulator;

const CLOCK: f64 = 1.0 / 600e3;

fn scanning(script: &str) -> Simulator {
    ran(KEYED, &format!("begin\n{script}"))
}

/// In clocks from now.
fn request_time(sim: &Simulator) -> Option<f64> {
    edges_to(&ahead(sim, "SDO", 1.0), 0.0).first().map(|time| ((time - sim.time()) / CLOCK).round())
}

fn keys_seen(sim: &Simulator, key: u8) -> Vec<u8> {
    let mut sim = sim.clone();
    sim.run(&format!("press {key}\nwait 20ms")).unwrap();
    sim.read_keys().unwrap().keys
}

#[test]
fn a_press_starts_two_scans_of_six_pulses_and_the_request_comes_after_9840_clocks() {
    let sim = scanning("wait 1ms\npress KD17");
    for row in 0..6 {
        let wave = ahead(&sim, &format!("KS{}", row + 1), 1.0);
        let is_high = |clocks: f64| {
            wave.volts[wave.times.iter().rposition(|&time| time <= sim.time() + clocks * CLOCK).unwrap()] == 5.0
        };
        for (pulse, offset) in (0..12).flat_map(|pulse| [(pulse, 1.0), (pulse, 767.0)]) {
            assert_eq!(is_high(f64::from(pulse) * 768.0 + offset), pulse % 6 == row);
        }
        assert!(is_high(9217.0));
    }
    assert_eq!(edges_to(&ahead(&sim, "KI2", 9000.0 * CLOCK), 5.0).len(), 2);
    assert_eq!((ahead(&sim, "KI1", 1.0).volts, request_time(&sim)), (vec![0.0], Some(9840.0)));
}

#[test]
fn each_of_the_30_keys_reads_back_as_itself() {
    let sim = scanning("");
    (1..=30).for_each(|key| assert_eq!(keys_seen(&sim, key), [key]));
}

#[test]
fn scans_that_disagree_run_again() {
    let mut sim = scanning("press KD30\nwait 5ms\npress KD1");
    assert_eq!(request_time(&sim), Some(19_680.0 - 3_000.0));
    sim.advance(0.03).unwrap();
    assert_eq!(sim.read_keys().unwrap().keys, [1, 30]);
}

#[test]
fn a_press_shorter_than_9840_clocks_is_not_reported() {
    for (held, is_reported) in [("1ms", false), ("16.39ms", false), ("16.41ms", true)] {
        let sim = scanning(&format!("press KD1\nwait {held}\nrelease KD1\nwait 1s"));
        assert_eq!(sim.voltage("SDO").unwrap() == 0.0, is_reported);
    }
}

#[test]
fn data_stays_latched_until_read_and_a_release_sends_no_report() {
    let mut sim = scanning("press KD7\nwait 20ms\nrelease KD7\npress KD8\nwait 20ms\nrelease KD8\nwait 1h");
    let read = sim.read_keys().unwrap();
    assert_eq!((read.keys, read.valid, read.power_saving), (vec![7], true, false));
    assert_eq!((ahead(&sim, "SDO", 1.0).volts, complaints(&sim)), (vec![5.0], vec![]));
}

#[test]
fn a_held_key_asks_again_9840_clocks_after_the_read() {
    let sim = scanning("press KD7\nwait 20ms\nread keys");
    let request = edges_to(&ahead(&sim, "SDO", 1.0), 0.0)[0];
    assert_near(request - sim.log().last().unwrap().end_time, 9840.0 * CLOCK, 1e-9);
}

#[test]
fn sdo_is_high_during_a_write_and_low_again_after_it() {
    let mut sim = scanning("press KD7\nwait 20ms");
    let start = sim.time();
    sim.clear().unwrap();
    assert_eq!(sim.waveform("SDO", start, sim.time()).unwrap().volts, [0.0, 5.0, 0.0, 5.0, 0.0, 5.0, 0.0, 5.0, 0.0]);
}

#[test]
fn a_read_with_no_request_is_invalid_and_leaves_the_scan_alone() {
    let mut sim = scanning("press KD7\nwait 5ms");
    assert!(!sim.read_keys().unwrap().valid);
    assert_eq!(complaints(&sim), ["key-read-without-request"]);
    sim.advance(0.012).unwrap();
    assert_eq!(sim.read_keys().unwrap().keys, [7]);
}

#[test]
fn every_row_of_the_km_table_scans_its_lines() {
    for (row, key_count) in [30, 25, 20, 15, 10, 5, 0, 0].into_iter().enumerate() {
        let sim = Frames::new(KEYED, false).set("KM", &format!("{row:03b}")).simulator(KEYED);
        assert_eq!(
            (1..=30).flat_map(|key| keys_seen(&sim, key)).collect::<Vec<_>>(),
            (31 - key_count..=30).collect::<Vec<_>>()
        );
        for line in 0..6 {
            assert_eq!(function(&sim, &format!("S{}", 56 + line)) == "segment", line < 6 - key_count / 5);
        }
        assert_eq!(function(&sim, "S62") == "segment", key_count == 0);
    }
}

#[test]
fn every_row_of_the_bu_table_holds_its_lines_high_and_wakes_only_from_them() {
    for (row, standby) in
        ["HHHHHH", "LLLLLH", "LLLLHH", "LLLHHH", "LLHHHH", "LHHHHH", "HHHHHH", "HHHHHH"].into_iter().enumerate()
    {
        let sim = Frames::new(KEYED, false).set("BU", &format!("{row:03b}")).simulator(KEYED);
        assert_eq!(ahead(&sim, "COM1", 0.1).volts.len() > 1, row == 0);
        for (line, level) in (0..).zip(standby.chars()) {
            assert_eq!(sim.voltage(&format!("KS{}", line + 1)).unwrap() == 5.0, level == 'H');
            assert_eq!(keys_seen(&sim, 5 * line + 1).len(), usize::from(level == 'H'));
        }
    }
}

#[test]
fn a_key_wakes_the_oscillator_but_not_the_display_and_pa_says_so() {
    let mut sim = scanning("configure powerSaving=KS6\nwait 30ms");
    assert_eq!(sim.state().oscillator, "stopped");
    sim.run("press KD26\nwait 1ms").unwrap();
    assert_eq!(
        (sim.state().oscillator, ahead(&sim, "KS1", 1.0).volts, ahead(&sim, "COM1", 1.0).volts),
        ("running", vec![0.0], vec![0.0])
    );
    sim.run("wait 20ms\nconfigure powerSaving=false").unwrap();
    assert!(sim.read_keys().unwrap().power_saving);
}

#[test]
fn the_scan_ignores_inhb_and_follows_the_external_clock() {
    assert_eq!(request_time(&scanning("pin INHb low\npress KD3")), Some(9840.0));
    assert_eq!(request_time(&scanning("configure clock=external\nclock 300kHz\npress KD3")), Some(19_680.0));
    assert_eq!(request_time(&scanning("configure clock=external\npress KD3")), None);
}

#[test]
fn a_key_that_cannot_be_scanned_for_want_of_a_clock_is_reported() {
    let mut sim = scanning("configure clock=external\nclock 300kHz\nconfigure powerSaving=true\nwait 1s\nclock off");
    assert!(complaints(&sim).is_empty());
    sim.press_key(1).unwrap();
    assert_eq!(complaints(&sim), ["no-external-clock"]);
}

#[test]
fn without_diodes_current_sneaks_along_any_chain_of_pressed_keys() {
    let cases: [(&str, &[u8]); 5] = [
        ("1 7", &[1, 7]),
        ("1 6 11", &[1, 6, 11]),
        ("1 2 3 4 5", &[1, 2, 3, 4, 5]),
        ("1 2 6", &[1, 2, 6, 7]),
        ("1 2 7 8 13", &[1, 2, 3, 6, 7, 8, 11, 12, 13]),
    ];
    for (pressed, sneaked) in cases {
        let pressed_keys: Vec<u8> = pressed.split(' ').map(|key| key.parse().unwrap()).collect();
        for diodes in [true, false] {
            let mut sim =
                with(KEYED, |options| options.key_diodes = diodes, &format!("begin\npress {pressed}\nwait 20ms"));
            let keys = sim.read_keys().unwrap().keys;
            assert_eq!(keys, if diodes { &pressed_keys } else { sneaked });
            assert_eq!(complaints(&sim), vec!["ghost-key"; usize::from(keys != pressed_keys)]);
        }
    }
}

#[test]
fn pa_is_the_mode_at_the_press_of_the_key_that_is_reported() {
    for (at_tap, at_press) in [("on", "off"), ("off", "on")] {
        let tap = format!("begin powerSaving={at_tap}\npress KD1\nwait 2ms\nrelease KD1\n");
        let mut sim = ran(
            KEYED,
            &format!("{tap}configure powerSaving={at_press}\npress KD7\nconfigure powerSaving={at_tap}\nwait 60ms"),
        );
        let read = sim.read_keys().unwrap();
        assert_eq!((read.keys, read.power_saving), (vec![7], at_press == "on"));
    }
}

#[test]
fn no_scan_starts_until_the_external_clock_does() {
    let mut sim = scanning("configure clock=external\npress KD3");
    assert_eq!(sim.state().keys.unwrap().scan, "idle");
    sim.set_external_clock(300e3).unwrap();
    assert_eq!(sim.state().keys.unwrap().scan, "scanning");
}

#[test]
fn a_held_key_keeps_its_pa_while_power_saving_hides_its_line() {
    let mut sim = scanning("press KD1\nconfigure powerSaving=KS6\nconfigure powerSaving=true\nwait 60ms");
    let read = sim.read_keys().unwrap();
    assert_eq!((read.keys, read.power_saving), (vec![1], false));
}
