//! The limits on a waveform, the history and the log, at the figures that the manual gives.

use crate::support::*;
use segscope::Simulator;
use segscope::part::{Line, Pin};
use segscope::time::{DAY, MICROSECOND, SECOND, Time};

fn points(sim: &Simulator, name: &str, from: Time, to: Time) -> Result<usize, String> {
    let wave = sim.timeline().waveform(signal(sim, name), from, to);
    wave.map(|wave| wave.times.len()).map_err(|error| error.to_string())
}

#[test]
fn a_waveform_spans_from_one_moment_to_one_day() {
    for part in every_part() {
        let (sim, from) = (ran(part, ""), 3 * DAY);
        assert_eq!([from, from + DAY].map(|to| points(&sim, "VDD", from, to)), [Ok(1), Ok(1)]);
        assert!(points(&sim, "VDD", from, from - 1).unwrap_err().contains("before its start"));
        assert!(points(&sim, "VDD", from, from + DAY + 1).unwrap_err().contains("too long"));
    }
}

#[test]
fn a_waveform_has_at_most_two_and_a_half_million_points() {
    let (sim, end) = (ran(TWO_WIRE[0], "clock 1MHz"), SECOND + 1_250_000 * MICROSECOND);
    assert_eq!(points(&sim, "OSCIN", SECOND, end - 1), Ok(2_500_000));
    assert!(points(&sim, "OSCIN", SECOND, end).unwrap_err().contains("too long"));
}

#[test]
fn a_waveform_includes_a_change_at_its_very_end() {
    for part in every_part() {
        let sim = ran(part, "wait 1s\nsupply vdd=4");
        assert_eq!([SECOND - 1, SECOND].map(|to| points(&sim, "VDD", 0, to)), [Ok(1), Ok(2)]);
    }
}

#[test]
fn changes_are_counted_up_to_the_first_one_past_the_budget() {
    for part in every_part() {
        let sim = ran(part, &"wait 1s\nsupply vdd=4\nwait 1s\nsupply vdd=5\n".repeat(5));
        let count = |to, enough| sim.timeline().count_changes(signal(&sim, "VDD"), SECOND, to, enough);
        assert_eq!([count(8 * SECOND, 100), count(8 * SECOND + 1, 100), count(8 * SECOND, 3)], [7, 8, 4]);
    }
}

#[test]
fn a_pwm_output_counts_as_two_changes_in_each_period() {
    for part in THREE_WIRE {
        let sim = pwm_outputs(part);
        let count = sim.timeline().count_changes(signal(&sim, "S1"), SECOND, 2 * SECOND, u64::MAX);
        assert_near(count as f64, 2.0 * oscillator_hz(part) / pwm_clocks(part), 2.0);
    }
}

/// Makes one change after another, and checks that `kept` levels fit, and that one more drops only the oldest.
fn check_cap(mut sim: Simulator, name: &str, kept: usize, change: impl Fn(&mut Simulator, bool)) -> Simulator {
    let mut first = (0, 0);
    for index in 1..=kept {
        if index == kept {
            assert_eq!(sim.timeline().signal_start(signal(&sim, name)), 0, "{name}");
        }
        let before = sim.now();
        sim.advance(1e-5).unwrap();
        change(&mut sim, index % 2 == 1);
        if index == 1 {
            first = (before + 1, sim.now());
        }
    }
    let start = sim.timeline().signal_start(signal(&sim, name));
    assert!((first.0..=first.1).contains(&start), "{name} starts at {start}");
    assert_eq!(points(&sim, name, start, start), Ok(1));
    for name in [name.into(), format!("{name}-VSS"), format!("VSS-{name}")] {
        assert!(points(&sim, &name, start - 1, start).unwrap_err().contains("dropped"));
    }
    assert!(codes(&sim).contains(&"history-dropped"));
    sim
}

// The record is the same on every part, and filling it is slow, so one part stands for each bus.
const ONE_OF_EACH_BUS: [&str; 2] = [TWO_WIRE[0], THREE_WIRE[0]];

#[test]
fn the_history_keeps_1_048_576_levels_of_a_bus_line() {
    for part in ONE_OF_EACH_BUS {
        let clock = Pin::Bus(Line::Clock);
        let sim = check_cap(ran(part, "pin SCL low"), "SCL", 1_048_576, |sim, high| sim.drive_pin(clock, high));
        assert_eq!(points(&sim, "VDD", 0, 1), Ok(1));
    }
}

#[test]
fn the_history_keeps_8_192_values_of_a_pins_ram() {
    let write = |sim: &mut Simulator, on| drop(sim.write(&[0x7c, 0x00, if on { 0x80 } else { 0x00 }], None).unwrap());
    let sim = check_cap(ran(TWO_WIRE[0], ""), "SEG0", 8_192, write);
    assert_eq!(points(&sim, "SEG1", 0, 1), Ok(1));
}

#[test]
fn the_history_keeps_16_384_states_of_the_chip() {
    for part in ONE_OF_EACH_BUS {
        check_cap(ran(part, ""), "INHb", 16_384, |sim, low| sim.set_pin("INHb", !low).unwrap());
    }
}

#[test]
fn a_level_that_never_changes_is_one_point_for_a_whole_day() {
    let is_flat = |sim: &Simulator, name: &str| points(sim, name, sim.now(), sim.now() + DAY) == Ok(1);
    for part in every_part().filter(|part| *part != "BU91799KV-M") {
        assert!(is_flat(&ran(part, "begin bias=1/2"), &seg(part, 9)), "{part}");
    }
    for part in THREE_WIRE {
        assert!(is_flat(&pwm_outputs(part), "S2"), "{part}");
    }
}

#[test]
fn a_change_that_is_undone_at_once_takes_no_room_in_the_history() {
    for part in every_part() {
        // At every length of the record, since its queue grows in steps.
        let glitch = "wait 1s\npin SCL high\npin SCL low\nsupply vdd=4\nsupply vdd=5\n";
        let round = format!("{glitch}wait 1s\npin SCL high\nsupply vdd=3\nwait 1s\npin SCL low\nsupply vdd=5\n");
        let sim = ran(part, &format!("pin SCL low\n{}", round.repeat(10)));
        let expected: Vec<_> = (0..=30).filter(|second| second % 3 != 1).map(|second| second * SECOND).collect();
        let history = sim.timeline().history;
        assert_eq!(history.line(Line::Clock).times().collect::<Vec<_>>(), expected);
        assert_eq!(history.chip.changes().map(|(time, _)| time).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn the_log_keeps_65_536_bytes_of_a_longer_transfer_and_counts_every_bit() {
    let mut sim = ran(TWO_WIRE[0], "");
    sim.i2c().start(None).unwrap();
    for _ in 0..65_537 {
        sim.i2c().write(0x50).unwrap();
    }
    sim.i2c().stop().unwrap();
    let entry = sim.log().pop().unwrap();
    assert_eq!((entry.bytes.len(), entry.bits), (65_536, 8 * 65_537));
}
