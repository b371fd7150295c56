use crate::support::*;
use segscope::HalfBias;

/// RMS as a share of the drive voltage, from the circuit: the selected slot, and then the others.
fn expected_rms(bias: (&str, HalfBias), slots: usize, pattern: usize, com: usize) -> f64 {
    let is_on = |slot: usize| pattern >> slot & 1 == 1;
    let across = |slot: usize| match (bias, slot == com, is_on(slot)) {
        (_, true, true) => 1.0,
        (("1/3", _), ..) => 1.0 / 3.0,
        ((_, HalfBias::Rails), true, false) | ((_, HalfBias::Mid), false, false) => 0.0,
        _ => 0.5,
    };
    ((0..slots).map(|slot| f64::powi(across(slot), 2)).sum::<f64>() / slots as f64).sqrt()
}

const BIASES: [(&str, HalfBias); 3] = [("1/3", HalfBias::Mid), ("1/2", HalfBias::Mid), ("1/2", HalfBias::Rails)];

#[test]
fn the_circuit_gives_the_known_rms_ranges() {
    // On from and to, then off from and to.
    let tables = [
        (4, [[0.577, 0.577, 0.333, 0.333], [0.500, 0.661, 0.250, 0.500], [0.661, 0.661, 0.433, 0.433]]),
        (3, [[0.638, 0.638, 0.333, 0.333], [0.577, 0.707, 0.289, 0.500], [0.707, 0.707, 0.408, 0.408]]),
    ];
    for (slots, rows) in tables {
        for (bias, row) in BIASES.into_iter().zip(rows) {
            [0b0001, 0b1111, 0b0000, 0b1110]
                .into_iter()
                .zip(row)
                .for_each(|(pattern, rms)| assert_near(expected_rms(bias, slots, pattern, 0), rms, 0.0005));
        }
    }
}

#[test]
fn every_mode_and_pattern_has_zero_dc_and_the_circuits_rms() {
    for (part, bias) in every_part()
        .flat_map(|part| BIASES.map(|bias| (part, bias)))
        .filter(|mode| mode.0 != "BU91799KV-M" || mode.1.0 == "1/3")
    {
        let duties: &[_] = if is_two_wire(part) { &[(4, "")] } else { &[(4, "duty=1/4"), (3, "duty=1/3")] };
        let inversions: &[_] = if part.contains("510") { &[""] } else { &["inversion=line", "inversion=frame"] };
        for ((slots, duty), inversion) in
            duties.iter().flat_map(|duty| inversions.iter().map(move |inversion| (*duty, inversion)))
        {
            let mut sim =
                with(part, |options| options.half_bias = bias.1, &format!("begin bias={} {duty} {inversion}", bias.0));
            let pixels = || {
                (0..(1 << slots).min(segment_pins(part)))
                    .flat_map(|pattern| (0..slots).map(move |slot| (pattern, slot)))
            };
            for (pattern, slot) in pixels() {
                sim.set_segment(&seg(part, pattern), &com(part, slot), pattern >> slot & 1 == 1).unwrap();
            }
            for (pattern, slot) in pixels() {
                let (seg, com, expected) =
                    (seg(part, pattern), com(part, slot), 5.0 * expected_rms(bias, slots, pattern, slot));
                let (integrated, told) = (
                    integrate(&sim, &format!("{com}-{seg}"), 2.0 / sim.state().frame_hz),
                    sim.segment(&seg, &com).unwrap(),
                );
                for (dc, rms) in [integrated, (told.dc, told.rms)] {
                    assert_near(dc, 0.0, 1e-7);
                    assert_near(rms, expected, 1e-7);
                }
                assert_eq!(told.lit, pattern >> slot & 1 == 1);
            }
        }
    }
}

#[test]
fn at_a_third_duty_com4_copies_com1_and_is_not_listed() {
    for part in THREE_WIRE {
        let sim = ran(part, "begin duty=1/3\nsegment S9 COM1 on");
        assert_eq!((ahead(&sim, "COM4", 0.05), lit(&sim).as_str()), (ahead(&sim, "COM1", 0.05), "S9/COM1"));
    }
}

#[test]
fn a_stopped_clock_holds_the_levels_and_puts_dc_on_the_glass() {
    for part in every_part() {
        let (seg, com) = (seg(part, 8), com(part, 0));
        let mut sim = ran(
            part,
            &format!("begin clock=external\nsegment {seg} {com} on\nclock 50kHz\nwait 100us\nclock off\nwait 1s"),
        );
        let held = sim.segment(&seg, &com).unwrap();
        assert_eq!((held.lit, held.dc, held.rms, complaints(&sim)), (false, -5.0, 5.0, vec!["no-external-clock"]));
        sim.set_external_clock(50e3).unwrap();
        assert_eq!((sim.segment(&seg, &com).unwrap().dc, complaints(&sim)), (0.0, vec![]));
    }
}

#[test]
fn darkness_is_a_tenth_at_0_39_of_the_rating_and_nine_tenths_at_0_54() {
    for (share, darkness) in [(0.39, 0.1), (0.54, 0.9)] {
        for part in every_part() {
            let sim = with(part, |options| options.glass_volts = Some(5.0 / 3.0 / share), "begin\nwait 2s");
            assert_near(sim.segment(&seg(part, 8), &com(part, 0)).unwrap().darkness, darkness, 1e-9);
        }
    }
}

#[test]
fn darkness_lags_while_text_does_not() {
    for part in every_part() {
        let mut sim = ran(part, "begin\nwait 1s\nprint \"888888\"");
        assert_eq!(sim.text().trim_end(), "888888");
        for (step, least, most) in [(0.0, 0.0, 0.1), (0.05, 0.3, 0.7), (0.3, 0.9, 1.0)] {
            sim.advance(step).unwrap();
            assert!((least..most).contains(&sim.segment(&seg(part, 8), &com(part, 0)).unwrap().darkness));
        }
    }
}

#[test]
fn the_rating_stays_put_so_a_higher_supply_ghosts_and_a_lower_one_fades() {
    for part in every_part() {
        let vlcd = if SIBLINGS.contains(&part) { 0.0 } else { 4.0 };
        let mut sim = with(part, |options| (options.vdd, options.vlcd) = (4.0, vlcd), "begin\nprint \"1\"");
        for (volts, expected) in [(4.0, &[][..]), (5.5, &["ghosting"]), (2.7, &["low-contrast"])] {
            sim.run(&supply(part, volts)).unwrap();
            assert_eq!(codes(&sim), expected);
        }
    }
}

#[test]
fn a_hundred_days_on_the_frames_are_still_in_phase() {
    // 100 days is a whole number of polarity cycles at 80 Hz.
    let mut sim = ran("BU9799KV", "begin inversion=frame\nwait 1ms");
    let early = ahead(&sim, "COM2", 0.05);
    sim.advance(100.0 * 86_400.0).unwrap();
    let late = ahead(&sim, "COM2", 0.05);
    assert_eq!(late.volts, early.volts);
    assert_near(late.times[3] - 100.0 * 86_400.0, early.times[3], 1e-8);
}

#[test]
fn every_reason_for_a_dark_pixel_is_told() {
    let two_wire = [
        ("7C C0\nwait 30ms", "display is off"),
        ("7C FD", "all-off"),
        ("7C F3\nwait 0.3s", "blink"),
        ("supply vlcd=0", "no drive voltage"),
    ];
    let three_wire = [
        ("configure display=off", "SC = 1"),
        ("configure powerSaving=on\nwait 30ms", "power saving"),
        ("configure outputs=6", "PWM output"),
    ];
    let shared = [
        ("clear", "RAM bit is 0"),
        ("pin INHb low", "INHb"),
        ("configure clock=external", "no clock"),
        ("supply vdd=0", "no power"),
        ("supply vdd=2 vlcd=2", "too little voltage"),
    ];
    for part in every_part() {
        let (seg, com) = (seg(part, 2), com(part, 1));
        for (script, words) in if is_two_wire(part) { &two_wire[..] } else { &three_wire }.iter().chain(&shared) {
            let script = match *script {
                "supply vlcd=0" if SIBLINGS.contains(&part) => "supply vlcd=5",
                "supply vdd=2 vlcd=2" if SIBLINGS.contains(&part) => "supply vlcd=3",
                "pin INHb low" if SIBLINGS.contains(&part) => continue,
                script => script,
            };
            let reason =
                ran(part, &format!("begin\nsegment {seg} {com} on\n{script}")).segment(&seg, &com).unwrap().reason;
            assert!(reason.contains(words), "{part}: {reason}");
        }
    }
}
