use crate::pins::{steps_for, wiggle};
use crate::reference;
use crate::support::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use segscope::part::Part;
use segscope::waveform::Signal;

fn any_part() -> impl Strategy<Value = &'static str> {
    select(every_part().collect::<Vec<_>>())
}

/// Mostly transfers that the chip takes, and some that it does not.
fn any_stream(part: &'static str) -> impl Strategy<Value = Vec<Vec<u8>>> {
    let facts = Part::find(part).unwrap();
    let length = facts.three_wire().map_or(0..40, |facts| facts.frame_bytes() - 1..facts.frame_bytes());
    let first = prop_oneof![6 => Just(facts.first_byte()), 1 => any::<u8>()];
    let rest = prop_oneof![6 => vec(any::<u8>(), length), 1 => vec(any::<u8>(), 0..16)];
    vec((first, rest).prop_map(|(first, rest)| [vec![first], rest].concat()), 1..10)
}

fn any_run() -> impl Strategy<Value = (&'static str, Vec<Vec<u8>>)> {
    any_part().prop_flat_map(|part| (Just(part), any_stream(part)))
}

fn as_script(part: &str, stream: &[Vec<u8>]) -> String {
    let lines: Vec<_> = stream.iter().map(|bytes| segscope::units::hex_bytes(bytes)).collect();
    format!("clock 77kHz\n{}\n{}", lines.join("\n"), if part == KEYED { "press 27" } else { "" })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, rng_seed: RngSeed::Fixed(9799), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_stream_gives_the_same_state_by_bytes_and_by_edges((part, stream) in any_run(), idles_high: bool) {
        let (mut by_bytes, mut by_edges) = (ran(part, "clock 77kHz"), ran(part, "clock 77kHz"));
        for bytes in &stream {
            by_bytes.write(bytes, None).unwrap();
            wiggle(&mut by_edges, &steps_for(part, bytes, idles_high));
        }
        by_bytes.advance(1.0).unwrap();
        by_edges.advance(1.0).unwrap();
        prop_assert_eq!(by_bytes.state(), by_edges.state());
        prop_assert_eq!(by_edges.log().into_iter().map(|entry| entry.bytes).collect::<Vec<_>>(), stream);
    }

    #[test]
    fn encoding_then_decoding_gives_the_settings_back((part, stream) in any_run(), picks in vec(any::<(bool, Index)>(), 32)) {
        let mut sim = ran(part, &as_script(part, &stream));
        let (mut expected, mut line) = (sim.state(), String::from("configure"));
        for ((field, slot), (is_named, pick)) in Part::find(part).unwrap().fields().zip(&mut expected.registers).zip(picks) {
            if is_named || line == "configure" {
                slot.1 = field.setting(pick.index(usize::from(field.last_code()) + 1) as u8);
                line += &format!(" {}={}", field.name, slot.1.spelling());
            }
        }
        sim.run(&line).unwrap();
        prop_assert_eq!(sim.state().registers, expected.registers);
        let first_three_coms = |ram: Vec<u8>| ram.into_iter().map(|bits| bits & 7).collect::<Vec<_>>();
        prop_assert_eq!(first_three_coms(sim.state().ram), first_three_coms(expected.ram));
    }

    #[test]
    fn one_long_advance_equals_many_short_ones((part, stream) in any_run(), steps in vec(0u32..9_000_000, 1..60)) {
        let mut long = ran(part, &as_script(part, &stream));
        let (mut short, foreseen) = (long.clone(), long.clone());
        long.run(&format!("wait {}ns", steps.iter().sum::<u32>())).unwrap();
        steps.iter().for_each(|step| short.run(&format!("wait {step}ns")).unwrap());
        prop_assert_eq!((long.state(), long.diagnostics()), (short.state(), short.diagnostics()));
        prop_assert_eq!(long.segment(&seg(part, 9), &com(part, 1)), short.segment(&seg(part, 9), &com(part, 1)));
        for signal in [com(part, 2), seg(part, 0), seg(part, 9), if part == KEYED { "KS6-SDO" } else { "SCL" }.into()] {
            let [a, b, c] = [&long, &short, &foreseen].map(|sim| sim.waveform(&signal, 0.0, long.time()).unwrap());
            prop_assert!(a == b && a == c, "{}", signal);
        }
    }

    #[test]
    fn a_replay_of_the_log_equals_the_original_run(part in any_part(), texts in vec("[0-9A-F ]{0,6}", 1..5), pin in 0usize..50) {
        let pin = pin % segment_pins(part);
        let calls: Vec<_> = texts.iter().map(|text| format!("print \"{text}\"\nsegment {} {} on", seg(part, pin), com(part, 1))).collect();
        let script = format!("begin\n{}", calls.join("\n"));
        let (original, again, mut replay) = (ran(part, &script), ran(part, &script), ran(part, ""));
        original.log().iter().for_each(|entry| drop(replay.write(&entry.bytes, None).unwrap()));
        prop_assert_eq!((original.log(), original.diagnostics()), (again.log(), again.diagnostics()));
        let picture = |sim: &segscope::Simulator| (sim.time(), sim.state(), sim.waveform(&seg(part, pin), 0.0, 0.1).unwrap());
        prop_assert_eq!(picture(&original), picture(&replay));
    }

    #[test]
    fn closed_form_levels_equal_a_clock_by_clock_model(
        part in any_part(), rate in 0usize..4, pattern in 0u8..16, (third, by_frame, half_bias) in any::<(bool, bool, bool)>(), hz in 30_000u32..300_000,
    ) {
        let is_two_wire = is_two_wire(part);
        let (third, by_frame, half_bias) = (third && !is_two_wire, by_frame && !part.contains("510"), half_bias && part != "BU91799KV-M");
        let (hz_name, divider) = if is_two_wire { [(80, 512), (71, 576), (64, 648), (53, 768)][rate] } else { [(49, 6144), (78, 3840), (156, 1920), (195, 1536)][rate] };
        let (divider, slots) = (divider * if part == KEYED { 2 } else { 1 }, if third { 3 } else { 4 });
        let settings = [(third, "duty=1/3"), (by_frame, "inversion=frame"), (half_bias, "bias=1/2")].map(|(is_set, text)| if is_set { text } else { "" });
        let mut sim = ran(part, &format!("begin clock=external frameRate={hz_name} {}", settings.join(" ")));
        (0..slots as usize).for_each(|slot| drop(sim.set_segment(&seg(part, 9), &com(part, slot), pattern >> slot & 1 == 1).unwrap()));
        sim.set_external_clock(hz.into()).unwrap();

        let mut model = reference::Multiplexer { divider, slots, by_frame, half_bias, clocks_in_slot: 0, slot: 0, odd_frame: false };
        let (timeline, signals) = (sim.timeline(), [com(part, 1), seg(part, 9)].map(|name| Signal::parse(sim.part(), &name).unwrap()));
        for clock in 0..u64::from(3 * divider) {
            let middle = sim.now() + (2 * clock + 1) * 500_000_000_000 / u64::from(hz);
            for (signal, share) in signals.into_iter().zip([model.common(1), model.segment(pattern)]) {
                prop_assert!((timeline.sample(signal, middle).0 - 5.0 * share).abs() < 1e-9, "clock {}", clock);
            }
            model.tick();
        }
    }

    #[test]
    fn the_key_scan_equals_a_clock_by_clock_model(steps in vec((0usize..12, 1u32..12_000), 1..25)) {
        // At 500 kHz a clock is exactly 2 µs, and on this bus a read takes a whole number of them.
        let mut sim = with(KEYED, |options| options.bus_hz = 250e3, "begin clock=external\nclock 500kHz");
        let mut model = reference::KeyScan::default();
        for (action, clocks) in steps {
            if let Some(&key) = [0, 1, 7, 13, 22, 29].get(action) {
                model.held[key] = !model.held[key];
                sim.run(&format!("{} {}", if model.held[key] { "press" } else { "release" }, key + 1)).unwrap();
                model.start_if_pressed();
            } else if let Some(keys) = model.request.take() {
                prop_assert_eq!(sim.read_keys().unwrap().keys, keys);
                model.start_if_pressed();
                model.tick();
            }
            sim.run(&format!("wait {}us", 2 * clocks)).unwrap();
            (0..clocks).for_each(|_| model.tick());
            prop_assert_eq!(sim.voltage("SDO").unwrap() == 0.0, model.request.is_some());
            for row in 0..6 {
                prop_assert_eq!(sim.voltage(&format!("KS{}", row + 1)).unwrap() == 5.0, model.line_is_high(row));
            }
        }
    }

    #[test]
    fn strokes_cover_the_view_and_are_few_at_any_zoom((part, stream) in any_run(), zoom in 6u32..16) {
        let sim = ran(part, &as_script(part, &stream));
        let span = 10u64.pow(zoom);
        for name in ["SCL".into(), seg(part, 0), format!("{}-{}", com(part, 0), seg(part, 9))] {
            let strokes = sim.timeline().strokes(Signal::parse(sim.part(), &name).unwrap(), 0, span, span / 100);
            prop_assert!(strokes.len() <= 600 && strokes[0].from == 0 && strokes[strokes.len() - 1].to == span);
            prop_assert!(strokes.windows(2).all(|pair| pair[0].to == pair[1].from && pair[0].from < pair[0].to));
        }
    }
}
