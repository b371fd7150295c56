//! The levels and averages of pins other than a driven pixel's.

use crate::support::*;
use segscope::Simulator;

/// Over `seconds`, which must hold whole cycles, the closed form gives what integrating the waveform does.
#[track_caller]
fn assert_moments(sim: &Simulator, pin: &str, seconds: f64) {
    let moments = sim.timeline().wave(signal(sim, pin).plus, sim.now()).0.moments();
    let (mean, rms) = integrate(sim, pin, seconds);
    assert_near(moments.mean, mean, 1e-6);
    assert_near(moments.mean_square.sqrt(), rms, 1e-6);
}

#[test]
fn a_pins_averages_are_those_of_its_waveform() {
    for part in every_part() {
        // On the siblings this lifts the lowest level off VSS.
        let sim = ran(part, "begin\nprint \"42\"\nsupply vdd=4.5 vlcd=1");
        for pin in [com(part, 1), seg(part, 8), seg(part, 9), "VDD".into()] {
            assert_moments(&sim, &pin, 2.0 / sim.state().frame_hz);
        }
    }
    for part in THREE_WIRE {
        assert_moments(&pwm_outputs(part), "S1", pwm_clocks(part) / oscillator_hz(part));
    }
}

#[test]
fn a_pixel_on_an_output_pin_sees_the_dc_and_the_rms_of_two_unrelated_waves() {
    for part in THREE_WIRE {
        let sim = pwm_outputs(part);
        // A COM spends an eighth of its time at each rail, and the rest at 1/3 and 2/3.
        let com = [(0.0, 0.125), (5.0, 0.125), (5.0 / 3.0, 0.375), (10.0 / 3.0, 0.375)];
        for (pin, duty) in [("S1", 0.25), ("S2", 1.0)] {
            let average = |power| -> f64 {
                let across = |volts: f64| duty * (volts - 5.0).powi(power) + (1.0 - duty) * volts.powi(power);
                com.iter().map(|&(volts, share)| share * across(volts)).sum()
            };
            let pixel = sim.segment(pin, "COM1").unwrap();
            assert_near(pixel.dc, average(1), 1e-9);
            assert_near(pixel.rms, average(2).sqrt(), 1e-9);
        }
    }
}

#[test]
fn a_difference_is_one_pin_less_the_other_even_when_they_do_not_keep_step() {
    let mut cases = Vec::from(THREE_WIRE.map(|part| (pwm_outputs(part), "S1")));
    cases.extend(every_two_wire_part().map(|part| (ran(part, "begin\nclock 1kHz"), "OSCIN")));
    cases.push((ran(KEYED, "begin\npress KD1"), "KS1"));
    for (sim, pin) in cases {
        let timeline = sim.timeline();
        let signals = ["COM1", pin, &format!("COM1-{pin}")].map(|name| signal(&sim, name));
        for time in (0..200).map(|step| sim.now() + step * 130_000_000) {
            let [plus, minus, both] = signals.map(|signal| timeline.sample(signal, time).0);
            assert_near(both, plus - minus, 1e-9);
        }
    }
}

#[test]
fn a_control_pin_shows_the_level_that_it_is_given() {
    let inhibits = TWO_WIRE.into_iter().chain(THREE_WIRE).map(|part| (part, "INHb"));
    for (part, pin) in inhibits.chain(TWO_WIRE.map(|part| (part, "TEST1"))).chain(SIBLINGS.map(|part| (part, "TEST2")))
    {
        for (level, volts) in [("low", 0.0), ("high", 5.0)] {
            assert_eq!(ran(part, &format!("pin {pin} {level}")).voltage(pin).unwrap(), volts, "{part} {pin}");
        }
    }
}

#[test]
fn a_display_is_steady_once_its_last_change_has_faded_unless_it_blinks() {
    for part in every_part() {
        let is_steady = |script: &str| ran(part, &format!("begin\nwait 5s\n{script}")).is_steady(0);
        assert!(is_steady("") && is_steady("print \"8\"\nwait 5s"));
        assert!(!is_steady("print \"8\"\nwait 10ms") && !is_steady("supply vdd=4\nwait 10ms"));
        if is_two_wire(part) {
            assert!(!is_steady("7C F1\nwait 5s"));
            // A blink needs the clock.
            assert!(is_steady("7C F1\nconfigure clock=external\nwait 5s"));
        }
    }
}

#[test]
fn at_half_bias_an_unlit_pin_sits_midway_between_the_rails_of_the_drive() {
    for part in SIBLINGS {
        assert_eq!(ran(part, "begin bias=1/2\nsupply vdd=5 vlcd=2").voltage("SEG9").unwrap(), 3.5);
    }
}
