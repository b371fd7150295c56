//! Traces thinned for a screen.

use crate::support::*;
use segscope::Simulator;
use segscope::time::{MICROSECOND, MILLISECOND, SECOND, Time, to_seconds};
use segscope::waveform::Stroke;

fn strokes_ahead(sim: &Simulator, name: &str, span: Time, grain: Time) -> Vec<Stroke> {
    sim.timeline().strokes(signal(sim, name), sim.now(), sim.now() + span, grain)
}

#[track_caller]
fn assert_one_band(sim: &Simulator, name: &str, low: f64, high: f64) {
    let strokes = strokes_ahead(sim, name, 100 * SECOND, SECOND);
    assert_eq!(strokes.len(), 1, "{name}");
    assert_near(strokes[0].low, low, 1e-9);
    assert_near(strokes[0].high, high, 1e-9);
}

#[test]
fn close_up_each_level_is_a_stroke_of_its_own() {
    for part in every_part() {
        let sim = ran(part, "begin\nprint \"42\"");
        for name in ["SCL".into(), com(part, 1), format!("{}-{}", com(part, 0), seg(part, 8))] {
            let end = 50 * MILLISECOND;
            let strokes = sim.timeline().strokes(signal(&sim, &name), 0, end, 1);
            let wave = sim.waveform(&name, 0.0, to_seconds(end - 1)).unwrap();
            let drawn: Vec<_> = strokes.iter().map(|it| (to_seconds(it.from), it.low, it.high)).collect();
            let levels: Vec<_> = wave.times.iter().zip(wave.volts).map(|(&time, volts)| (time, volts, volts)).collect();
            assert_eq!(drawn, levels, "{part} {name}");
        }
    }
}

#[test]
fn from_afar_a_multiplexed_signal_is_one_band_between_its_extremes() {
    for part in every_part() {
        let (com, on, off) = (com(part, 0), seg(part, 8), seg(part, 9));
        let sim = ran(part, &format!("begin\nsegment {on} {com} on\nsupply vdd=4.5\n{}", supply(part, 4.5)));
        for (name, low, high) in [
            (com.clone(), 0.0, 4.5),
            (off.clone(), 1.5, 3.0),
            (format!("{com}-{on}"), -4.5, 4.5),
            (format!("{com}-{off}"), -1.5, 1.5),
            (format!("{off}-VDD"), -3.0, -1.5),
            (format!("VDD-{off}"), 1.5, 3.0),
            ("VDD".into(), 4.5, 4.5),
        ] {
            assert_one_band(&sim, &name, low, high);
        }
    }
}

#[test]
fn from_afar_a_pwm_output_is_a_band_unless_it_is_always_high() {
    for part in THREE_WIRE {
        let sim = pwm_outputs(part);
        for (name, low, high) in [("S1", 0.0, 5.0), ("S2", 5.0, 5.0), ("S1-S9", -10.0 / 3.0, 10.0 / 3.0)] {
            assert_one_band(&sim, name, low, high);
        }
    }
}

#[test]
fn a_wave_becomes_a_band_once_its_steps_are_shorter_than_the_grain() {
    for part in every_two_wire_part() {
        let (sim, step) = (ran(part, "clock 50kHz"), 10 * MICROSECOND);
        assert_eq!([step, step + 1].map(|grain| strokes_ahead(&sim, "OSCIN", 20 * step, grain).len()), [20, 1]);
    }
}

const GRAIN: Time = 100 * MICROSECOND;

/// The strokes of SCL over 1000 grains, if it starts low and changes at these times. The view starts late in the run.
fn strokes_of_edges(part: &str, edges: &[Time]) -> Vec<Stroke> {
    let mut sim = ran(part, "pin SCL low\nwait 1s");
    for (index, &time) in edges.iter().enumerate() {
        sim.advance_to(to_seconds(SECOND + time)).unwrap();
        sim.set_pin("SCL", index % 2 == 0).unwrap();
    }
    let strokes = sim.timeline().strokes(signal(&sim, "SCL"), SECOND, SECOND + 1000 * GRAIN, GRAIN);
    strokes.into_iter().map(|stroke| Stroke { from: stroke.from - SECOND, to: stroke.to - SECOND, ..stroke }).collect()
}

#[test]
fn a_lone_pulse_keeps_its_edges_however_thin_it_is() {
    for part in every_part() {
        let edges = [10 * GRAIN, 10 * GRAIN + 1000, 20 * GRAIN, 20 * GRAIN + 1000, 20 * GRAIN + 2000];
        let strokes = strokes_of_edges(part, &edges);
        assert_eq!(strokes[1..].iter().map(|stroke| stroke.from).collect::<Vec<_>>(), edges);
        assert!(strokes.iter().all(|stroke| stroke.low == stroke.high));
    }
}

#[test]
fn edges_that_come_at_two_to_a_grain_are_all_drawn() {
    for part in every_part() {
        let edges: Vec<_> = (20..60).map(|index| index * GRAIN / 2).collect();
        assert_eq!(strokes_of_edges(part, &edges)[1..].iter().map(|stroke| stroke.from).collect::<Vec<_>>(), edges);
    }
}

#[test]
fn a_crowd_of_edges_is_one_band_that_ends_soon_after_it_does() {
    for part in every_part() {
        for pulses in (2..60).chain([333, 1000]) {
            // Twice, since how far a crowd is skipped must not carry over to the next one.
            let crowd = |start: Time| (0..2 * pulses).map(move |index| start + index * GRAIN / 20);
            let starts = [100 * GRAIN, 500 * GRAIN];
            let strokes = strokes_of_edges(part, &starts.into_iter().flat_map(crowd).collect::<Vec<_>>());
            let bands: Vec<_> = strokes.iter().filter(|stroke| stroke.low != stroke.high).collect();
            assert_eq!(bands.len(), 2, "{pulses} pulses: {strokes:?}");
            for (band, start) in bands.into_iter().zip(starts) {
                let end = crowd(start).next_back().unwrap();
                // No band is twice as wide as its crowd, or two grains wider, unless it is too thin to see.
                let latest = (end + (end - start).min(2 * GRAIN)).max(start + GRAIN / 4);
                assert_eq!((band.from, band.low, band.high), (start, 0.0, 5.0));
                assert!((end - GRAIN / 10..=latest).contains(&band.to), "{pulses} pulses: {band:?}");
            }
            assert!(strokes.windows(2).all(|pair| pair[0].to == pair[1].from));
        }
    }
}
