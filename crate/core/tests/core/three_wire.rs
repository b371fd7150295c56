use crate::support::*;
use segscope::{BitOrder, Options, Simulator, Value};

#[test]
fn a_chip_starts_asleep_with_its_segments_off() {
    for part in THREE_WIRE {
        let sim = ran(part, "wait 1s");
        let expected = [
            ("powerSaving", "true"),
            ("display", "false"),
            ("bias", "1/3"),
            ("duty", "1/4"),
            ("frameRate", "49"),
            ("clock", "internal"),
            ("outputs", "0"),
            ("output6", "pwm"),
            ("pwmRate", "146"),
            ("pwmDuty6", "1"),
        ];
        expected.iter().for_each(|(name, value)| assert_eq!(register(&sim, name), *value));
        assert_eq!((ahead(&sim, "COM1", 0.1).volts, codes(&sim)), (vec![0.0], vec![]));
    }
    assert_eq!(register(&ran(KEYED, ""), "keyLines"), "0");
}

#[test]
fn every_display_bit_lights_its_own_pixel_at_both_duties() {
    for part in THREE_WIRE {
        for slots in [4, 3] {
            for number in 1..=slots * if part == KEYED { 69 } else { 54 } {
                let mut frames = Frames::new(part, slots == 3);
                if part == KEYED {
                    frames.set("KM", "111");
                }
                let sim = frames.data(number).simulator(part);
                assert_eq!(lit(&sim), format!("S{}/COM{}", (number - 1) / slots + 1, (number - 1) % slots + 1));
            }
        }
    }
}

#[test]
fn every_row_of_the_fc_table_gives_its_frame_rate() {
    for part in THREE_WIRE {
        let dividers = if part == KEYED {
            [12288, 10752, 9216, 7680, 6144, 4608, 3840, 3072]
        } else {
            [6144, 5376, 4608, 3840, 3072, 2304, 1920, 1536]
        };
        for (row, divider) in dividers.into_iter().enumerate() {
            for (third, external) in [(false, false), (true, false), (false, true)] {
                let mut sim = Frames::new(part, third)
                    .set("FC", &format!("{row:03b}"))
                    .set("OC", if external { "1" } else { "0" })
                    .simulator(part);
                sim.set_external_clock(if external { 200e3 } else { 0.0 }).unwrap();
                let period = f64::from(divider) / if external { 200e3 } else { oscillator_hz(part) };
                let selections = edges_to(&ahead(&sim, "COM2", 0.2), 0.0);
                assert_near(selections[1] - selections[0], period, 1e-9);
                assert_near(sim.state().frame_hz, 1.0 / period, 1e-9);
            }
        }
    }
}

#[test]
fn every_row_of_the_p_table_gives_its_pins_to_the_outputs() {
    for part in THREE_WIRE {
        for (row, count) in [0, 1, 2, 3, 4, 5, 6, 0].into_iter().enumerate() {
            let sim = Frames::new(part, false).set("P", &format!("{row:03b}")).set("PG", "010101").simulator(part);
            for pin in 1..=7 {
                let expected = if pin > count { "segment" } else { ["general-purpose output", "PWM output"][pin % 2] };
                assert_eq!(function(&sim, &format!("S{pin}")), expected);
            }
        }
    }
}

#[test]
fn the_clock_pin_is_a_segment_until_oc_is_set() {
    for (part, pin, first_bit) in [("BU97510CKV-M", "S52", 205), ("BU91510KV-M", "S52", 205), (KEYED, "S69", 273)] {
        let mut frames = Frames::new(part, false);
        assert_eq!(lit(&frames.data(first_bit).simulator(part)), format!("{pin}/COM1"));
        let mut sim = frames.set("OC", "1").simulator(part);
        assert_eq!(complaints(&sim), ["no-external-clock"]);
        sim.set_external_clock(100e3).unwrap();
        assert_eq!((function(&sim, pin), lit(&sim).as_str(), complaints(&sim)), ("clock input", "", vec![]));
        assert_eq!(edges_to(&ahead(&sim, "OSC", 1e-3), 5.0).len(), 100);
    }
}

#[test]
fn sc_sends_off_waveforms_while_power_saving_holds_vss_from_the_end_of_the_frame() {
    for part in THREE_WIRE {
        let off = Frames::new(part, false).data(30).set("SC", "1").simulator(part);
        assert_eq!(lit(&off), "");
        assert_near(integrate(&off, "COM2-S8", 0.020_48).1, 5.0 / 3.0, 1e-6);

        let mut sim = Frames::new(part, false).data(30).simulator(part);
        let start = sim.log()[3].end_time;
        sim.write(&Frames::new(part, false).data(30).set("BU", "1").bytes(0), None).unwrap();
        let wave = ahead(&sim, "COM3", 1.0);
        assert_near(wave.times.last().unwrap() - start, 0.020_48, 1e-9);
        assert_eq!(wave.volts.last(), Some(&0.0));
    }
}

#[test]
fn a_frame_of_the_wrong_length_is_dropped() {
    for part in THREE_WIRE {
        let mut sim = Frames::new(part, false).simulator(part);
        let frame = Frames::new(part, false).data(1).bytes(0);
        sim.write(&frame[..frame.len() - 1], None).unwrap();
        sim.write(&[&frame[..], &[0]].concat(), None).unwrap();
        assert_eq!((lit(&sim).as_str(), complaints(&sim)), ("", vec!["frame-length"; 2]));
    }
}

#[test]
fn frames_sent_most_significant_bit_first_are_found_out_on_every_part() {
    for part in THREE_WIRE {
        let (mut sim, frames) = (ran(part, ""), Frames::new(part, false));
        (0..4).for_each(|frame| drop(sim.write(&frames.bytes(frame), Some(BitOrder::Msb)).unwrap()));
        assert_eq!(sim.log()[0].bytes[0], if part == KEYED { 0x42 } else { 0x82 });
        assert_eq!(complaints(&sim)[0], "bit-order");
    }
}

#[test]
fn the_advised_reverse_order_works_across_a_change_of_duty() {
    for part in THREE_WIRE {
        let mut sim = Frames::new(part, false).simulator(part);
        Frames::new(part, true)
            .data(130)
            .simulator(part)
            .log()
            .iter()
            .for_each(|entry| drop(sim.write(&entry.bytes, None).unwrap()));
        assert_eq!((lit(&sim).as_str(), codes(&sim)), ("S44/COM1", vec!["glass-on-com4"]));
    }
}

#[test]
fn missing_frames_are_reported_until_all_four_have_come() {
    for part in THREE_WIRE {
        let mut sim = ran(part, "");
        for frame in 0..4 {
            sim.write(&Frames::new(part, false).bytes(frame), None).unwrap();
            assert_eq!(codes(&sim).contains(&"missing-frame"), frame < 3);
        }
    }
}

#[test]
fn the_driver_sends_the_frames_that_a_hand_would_build() {
    for part in THREE_WIRE {
        let mut sim = ran(part, "begin duty=1/3 bias=1/2 frameRate=78 outputs=2 output2=gpo pwmRate=2344");
        let sent = sim.set_segment("S30", "COM3", true).unwrap();
        let mut frames = Frames::new(part, true);
        frames.set("DR", "1").set("FC", "011").set("P", "010").set("PG", "010000").set("PF", "1111");
        assert_eq!(
            sim.log().iter().take(4).map(|entry| entry.bytes.clone()).collect::<Vec<_>>(),
            [3, 2, 1, 0].map(|frame| frames.bytes(frame))
        );
        assert_eq!(sent, [frames.data(90).bytes(if part == KEYED { 1 } else { 2 })]);
    }
}

#[test]
fn the_driver_keeps_raw_writes_and_the_picture_across_a_change_of_duty() {
    for part in THREE_WIRE {
        let mut sim = Frames::new(part, false).data(161).set("FC", "101").simulator(part);
        sim.run("configure duty=1/3").unwrap();
        assert_eq!((lit(&sim).as_str(), register(&sim, "frameRate").as_str()), ("S41/COM1", "130"));
    }
}

const QUARTER: [&str; 4] = [
    "0*3 D56-D1 P0-P2 DR DT FC0-FC2 OC SC BU",
    "D57-D112 0*4 PG1-PG6 PF0-PF3",
    "D113-D164 W10-W35",
    "D165-D216 W40-W65",
];
const THIRD: [&str; 4] = [
    "D1-D42 0*17 P0-P2 DR DT FC0-FC2 OC SC BU",
    "D43-D84 0*18 PG1-PG6 PF0-PF3",
    "D85-D123 0*13 W10-W35",
    "D124-D162 0*13 W40-W65",
];

fn with_first_row(row: &str) -> segscope::Result<Simulator> {
    let mut options = Options::default();
    options.frame_layout =
        Value::object([("quarter", list(&[row, QUARTER[1], QUARTER[2], QUARTER[3]])), ("third", list(&THIRD))]);
    Simulator::new("BU91510KV-M", options)
}

#[test]
fn a_layout_of_ones_own_drives_the_decoder_the_encoder_and_the_log() {
    let mut sim = with_first_row(QUARTER[0]).unwrap();
    sim.run("begin\n41 08 00*8").unwrap();
    assert_eq!(lit(&sim), "S14/COM4");
    assert_eq!(sim.decode(4)[1].fields[1].name, "D56–D52");
    assert_eq!(sim.set_segment("S14", "COM3", true).unwrap(), [[0x41, 0x18, 0, 0, 0, 0, 0, 0, 0, 0]]);
}

#[test]
fn a_bad_layout_is_refused_with_its_row_and_cause() {
    for (row, cause) in [
        ("0*2 D1-D56 P0-P2 DR DT FC0-FC2 OC SC BU", "quarter[0]: the row has 69 bits"),
        ("0*3 D1-D56 P0-P2 DR DT FC0-FC2 OC SC SC", "SC is placed twice"),
        ("0*4 D1-D56 P0-P2 DR DT FC0-FC2 OC SC", "no place for BU"),
        ("0*3 D1-D56 P0-P2 DR DT FC0-FC2 OC SC KM0", "\"KM0\" is not a bit"),
        ("0*3 D1-D56 P0-P2 DT DR FC0-FC2 OC SC BU", "DT in the same place"),
    ] {
        let message = with_first_row(row).err().unwrap().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_new_frame_rate_does_not_put_off_power_saving() {
    for part in THREE_WIRE {
        let stop = |rate| {
            ahead(&ran(part, &format!("begin\nwait 5ms\nconfigure powerSaving=on frameRate={rate}")), "COM1", 0.1)
        };
        assert_eq!(stop(49), stop(56));
    }
}
