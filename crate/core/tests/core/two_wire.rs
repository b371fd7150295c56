use crate::support::*;

/// V0 in millivolts for each EVR, at VLCD = 6.0 (BU91799KV-M only), 5.5, 5.0, 4.0, 3.5, 3.0 and 2.5 V.
#[rustfmt::skip]
const EVR_TABLE: [[u32; 7]; 32] = [
    [6000, 5500, 5000, 4000, 3500, 3000, 2500], [5802, 5323, 4839, 3871, 3387, 2903, 2419],
    [5622, 5156, 4688, 3750, 3281, 2813, 2344], [5454, 5000, 4545, 3636, 3182, 2727, 2273],
    [5292, 4853, 4412, 3529, 3088, 2647, 2206], [5142, 4714, 4286, 3429, 3000, 2571, 2143],
    [4998, 4583, 4167, 3333, 2917, 2500, 2083], [4860, 4459, 4054, 3243, 2838, 2432, 2027],
    [4734, 4342, 3947, 3158, 2763, 2368, 1974], [4614, 4231, 3846, 3077, 2692, 2308, 1923],
    [4500, 4125, 3750, 3000, 2625, 2250, 1875], [4386, 4024, 3659, 2927, 2561, 2195, 1829],
    [4284, 3929, 3571, 2857, 2500, 2143, 1786], [4182, 3837, 3488, 2791, 2442, 2093, 1744],
    [4086, 3750, 3409, 2727, 2386, 2045, 1705], [3996, 3667, 3333, 2667, 2333, 2000, 1667],
    [3912, 3587, 3261, 2609, 2283, 1957, 1630], [3828, 3511, 3191, 2553, 2234, 1915, 1596],
    [3750, 3438, 3125, 2500, 2188, 1875, 1563], [3672, 3367, 3061, 2449, 2143, 1837, 1531],
    [3600, 3300, 3000, 2400, 2100, 1800, 1500], [3528, 3235, 2941, 2353, 2059, 1765, 1471],
    [3456, 3173, 2885, 2308, 2019, 1731, 1442], [3396, 3113, 2830, 2264, 1981, 1698, 1415],
    [3330, 3056, 2778, 2222, 1944, 1667, 1389], [3270, 3000, 2727, 2182, 1909, 1636, 1364],
    [3210, 2946, 2679, 2143, 1875, 1607, 1339], [3156, 2895, 2632, 2105, 1842, 1579, 1316],
    [3102, 2845, 2586, 2069, 1810, 1552, 1293], [3048, 2797, 2542, 2034, 1780, 1525, 1271],
    [3000, 2750, 2500, 2000, 1750, 1500, 1250], [2946, 2705, 2459, 1967, 1721, 1475, 1230],
];

const EXAMPLE_RAM: &str = "08 D7 CA 8D 6D E0";

fn on_both(script: &str, check: impl Fn(segscope::Simulator)) {
    TWO_WIRE.into_iter().for_each(|part| check(with(part, |options| options.glass = "datasheet".into(), script)));
}

#[test]
fn every_row_of_the_evr_table_gives_its_voltage_and_its_verdict() {
    for part in TWO_WIRE {
        for (evr, row) in (0u8..).zip(EVR_TABLE) {
            for (vlcd, millivolts) in
                [6.0, 5.5, 5.0, 4.0, 3.5, 3.0, 2.5].into_iter().zip(row).skip(usize::from(part == "BU9799KV"))
            {
                let sim =
                    ran(part, &format!("supply vdd=2.5 vlcd={vlcd}\n7C {:X} {:X} C8", 0xe0 | evr >> 2, 0xf8 | evr & 3));
                let (v0, tolerance) = (f64::from(millivolts) / 1000.0, if vlcd == 6.0 { 0.006 } else { 0.000_501 });
                assert_near(sim.state().drive_volts, v0, tolerance);
                assert_near(ahead(&sim, "COM0", 0.02).volts.into_iter().fold(0.0, f64::max), v0, tolerance);
                let is_too_close = part == "BU91799KV-M" && evr > 0 && (vlcd * 1000.0) as u32 - millivolts <= 600;
                assert_eq!(
                    codes(&sim).contains(&"evr-out-of-range"),
                    millivolts < 2500 || is_too_close,
                    "{part} {evr} {vlcd}"
                );
            }
        }
    }
}

#[test]
fn each_half_of_evr_leaves_the_other_alone() {
    on_both("7C FB E5", |sim| assert_eq!(register(&sim, "evr"), "23"));
    on_both("7C E5 FB F8", |sim| assert_eq!(register(&sim, "evr"), "20"));
}

#[test]
fn the_example_ram_reads_9_799() {
    on_both(&format!("7C EA C8 00 {EXAMPLE_RAM}"), |sim| {
        assert_eq!(sim.text(), "9.799");
        // The datasheets' table, SEG0 to SEG10, with COM0 as bit 0.
        assert_eq!(
            sim.state().ram[..11],
            [0b0000, 0b0001, 0b1011, 0b1110, 0b0011, 0b0101, 0b0001, 0b1011, 0b0110, 0b1011, 0b0111]
        );
        assert!(codes(&sim).is_empty());
    });
}

#[test]
fn the_registers_start_at_their_reset_values_and_a_reset_brings_them_back() {
    let expected = [
        ("display", "false"),
        ("bias", "1/3"),
        ("frameRate", "80"),
        ("inversion", "line"),
        ("powerMode", "normal"),
        ("clock", "internal"),
        ("evr", "0"),
        ("blink", "0"),
        ("allOn", "false"),
        ("allOff", "false"),
        ("addressHigh", "false"),
        ("address", "0"),
    ];
    for script in ["", "7C CC BF F3 FF E7 FB ED 85 EA"] {
        on_both(script, |sim| expected.iter().for_each(|(name, value)| assert_eq!(register(&sim, name), *value)));
    }
}

#[test]
fn a_reset_keeps_the_ram_ignores_its_other_bits_and_the_transfer_goes_on() {
    on_both("7C 04 80\n7C EF C8 00 40", |sim| {
        assert_eq!((lit(&sim).as_str(), register(&sim, "clock").as_str()), ("SEG0/COM1 SEG4/COM0", "internal"));
        assert_eq!(codes(&sim).contains(&"reset-with-other-bits"), sim.state().part == "BU91799KV-M");
    });
}

#[test]
fn disctl_sets_the_frame_rate_inversion_and_power_mode() {
    for (rate, divider) in [512.0, 576.0, 648.0, 768.0].into_iter().enumerate() {
        for (mode, name) in ["save1", "save2", "normal", "high"].into_iter().enumerate() {
            on_both(&format!("7C {:X} C8", 0xa0 | rate << 3 | mode), |sim| {
                assert_near(sim.state().frame_hz, 40_960.0 / divider, 1e-9);
                let selections = edges_to(&ahead(&sim, "COM1", 0.05), 0.0);
                assert_near(selections[1] - selections[0], divider / 40_960.0, 1e-9);
                assert_eq!(register(&sim, "powerMode"), name);
            });
        }
        on_both(&format!("clock 32768Hz\n7C E9 {:X}", 0xa4 | rate << 3), |sim| {
            assert_near(sim.state().frame_hz, 32_768.0 / divider, 1e-9);
            assert_eq!(register(&sim, "inversion"), "frame");
        });
    }
}

#[test]
fn any_command_with_c_clear_starts_display_data() {
    on_both("7C 83 48 80 C8", |sim| assert_eq!(lit(&sim), "SEG3/COM0 SEG5/COM0 SEG5/COM1 SEG6/COM0"));
}

#[test]
fn the_address_carries_over_and_wraps_after_31h() {
    on_both("7C C8 EC 11 81\n7C 48 42", |sim| assert_eq!(lit(&sim), "SEG0/COM3 SEG1/COM1 SEG2/COM2 SEG49/COM0"));
}

#[test]
fn icset_p2_acts_at_the_next_adset_and_stays_set() {
    on_both("7C C8 82 6C 80", |sim| assert_eq!(lit(&sim), "SEG2/COM0"));
    on_both("7C C8 EC\n7C 02 80\n7C 04 80", |sim| assert_eq!(lit(&sim), "SEG34/COM0 SEG36/COM0"));
}

#[test]
fn an_address_past_the_end_becomes_zero() {
    on_both("7C C8 85 EC 12 80", |sim| {
        assert_eq!((lit(&sim).as_str(), complaints(&sim)), ("SEG0/COM0", vec!["address-out-of-range"]))
    });
}

#[test]
fn all_off_wins_over_all_on_and_neither_touches_the_ram() {
    for (apctl, count) in [("FC", 1), ("FE", 200), ("FD", 0), ("FF", 0)] {
        on_both(&format!("7C {apctl} 00 80"), |mut sim| {
            assert_eq!(lit(&sim), "");
            sim.run("7C C8").unwrap();
            assert_eq!((sim.lit_segments().len(), sim.state().ram[0]), (count, 1));
        });
    }
}

#[test]
fn blink_shows_and_hides_for_half_a_period_each_and_scales_with_the_clock() {
    for (command, hz) in [("F1", 0.5), ("F2", 1.0), ("F3", 2.0), ("F7", 2.0)] {
        for (clock, scale) in [("", 1.0), ("clock 81920Hz\n7C E9", 2.0)] {
            on_both(&format!("{clock}\n7C 00 80\n7C {command} C8"), |mut sim| {
                for half in 0..5 {
                    for share in [0.01, 0.98] {
                        sim.advance(share * 0.5 / hz / scale).unwrap();
                        assert_eq!(sim.segment("SEG0", "COM0").unwrap().lit, half % 2 == 0);
                    }
                    sim.advance(0.01 * 0.5 / hz / scale).unwrap();
                }
            });
        }
    }
}

#[test]
fn display_off_finishes_the_frame_sends_one_of_off_data_and_then_holds_vss() {
    on_both("7C 00 80\n7C C8\nwait 3ms\n7C C0", |mut sim| {
        assert_eq!(lit(&sim), "SEG0/COM0");
        sim.advance(0.010).unwrap();
        assert_eq!(lit(&sim), "");
        assert_near(sim.segment("SEG0", "COM0").unwrap().rms, 5.0 / 3.0, 1e-9);
        let (start, wave) = (sim.log()[1].end_time, ahead(&sim, "COM3", 1.0));
        assert_near(*wave.times.last().unwrap() - start, 0.025, 20e-6);
        assert_eq!(wave.volts.last(), Some(&0.0));
    });
}

#[test]
fn display_on_during_the_off_sequence_calls_it_off() {
    on_both("7C 00 80\n7C C8\n7C C0\nwait 15ms\n7C C8\nwait 1s", |sim| assert_eq!(lit(&sim), "SEG0/COM0"));
}

#[test]
fn half_bias_works_on_one_part_and_is_prohibited_on_the_other() {
    let [allowed, prohibited] = TWO_WIRE.map(|part| ran(part, "7C CC"));
    assert!(ahead(&allowed, "COM0", 0.02).volts.contains(&2.5) && complaints(&allowed).is_empty());
    assert!(!ahead(&prohibited, "COM0", 0.02).volts.contains(&2.5));
    assert_eq!(complaints(&prohibited), ["prohibited-bias"]);
}

#[test]
fn the_undocumented_command_runs_as_modeset() {
    on_both("7C D8", |sim| {
        assert_eq!((register(&sim, "display").as_str(), complaints(&sim)), ("true", vec!["undocumented-command"]))
    });
}

#[test]
fn other_addresses_and_reads_change_nothing() {
    on_both("7C\n78 C8\n7D C8\nF8 C8", |sim| assert_eq!(sim.state(), ran(sim.state().part, "").state()));
}

#[test]
fn start_sequence_example_1_needs_its_external_clock() {
    for (part, setup, data_bytes, blink) in [("BU9799KV", "F1 A0", 10, "0.5"), ("BU91799KV-M", "F0 A4", 25, "0")] {
        let script = format!("7C EA {setup} E1 F9 E9 00 {EXAMPLE_RAM} 00*{}\n7C C8\nwait 50ms", data_bytes - 6);
        let mut sim = with(part, |options| options.glass = "datasheet".into(), &script);
        assert_eq!((sim.text().as_str(), complaints(&sim)), ("    ", vec!["no-external-clock"]));
        sim.set_external_clock(40_960.0).unwrap();
        assert_eq!((sim.text().as_str(), complaints(&sim), register(&sim, "blink").as_str()), ("9.799", vec![], blink));
        assert_near(sim.state().drive_volts, 4.286, 0.0005);
    }
}

#[test]
fn start_sequence_example_2_is_told_that_it_chose_the_external_clock() {
    for part in TWO_WIRE {
        let script =
            format!("7C EA C0 00 00*25\n7C E9 BF F0 FC E0 F8 C8\n7C E9 BF F0 FC E0 F8 C8 00 {EXAMPLE_RAM}\nwait 0.1s");
        let mut sim = with(part, |options| options.glass = "datasheet".into(), &script);
        let found = sim.diagnostics();
        assert_eq!(
            (found.len(), found[0].code, found[0].line, found[0].byte),
            (1, "no-external-clock", Some(3), Some(1))
        );
        assert!(found[0].fix.contains("Example 2"));
        assert_eq!(ahead(&sim, "COM0", 0.1).volts, [0.0]);

        sim.set_external_clock(40_960.0).unwrap();
        assert_eq!((sim.text().as_str(), register(&sim, "frameRate").as_str()), ("9.799", "53"));
        sim.run("7C E9 C0\nwait 40ms\nclock off").unwrap();
        assert_eq!((lit(&sim).as_str(), complaints(&sim)), ("", vec![]));
    }
}

#[test]
fn the_log_names_fields_addresses_and_pixels() {
    on_both("7C BD EC 11 81", |sim| {
        let decoded = sim.decode(0);
        assert_eq!(
            decoded.iter().map(|byte| byte.name).collect::<Vec<_>>(),
            ["address", "DISCTL", "ICSET", "ADSET", "data"]
        );
        let fields: Vec<_> = decoded[1].fields.iter().map(|field| format!("{}={}", field.name, field.bits)).collect();
        assert_eq!(fields, ["C=1", "P4–P3=11", "P2=1", "P1–P0=01"]);
        assert_eq!(decoded[4].addresses, [49, 0]);
        let set: Vec<_> = decoded[4]
            .pixels
            .iter()
            .filter(|pixel| pixel.2)
            .map(|pixel| (pixel.0.as_str(), pixel.1.as_str()))
            .collect();
        assert_eq!(set, [("SEG49", "COM0"), ("SEG0", "COM3")]);
    });
}

#[test]
fn a_pixel_knows_the_last_byte_that_wrote_it_even_after_a_wrap() {
    on_both("7C 00 FF\n7C C8 01 00*25 80\n7C 0A 00", |sim| {
        let source = |pin| sim.segment(pin, "COM0").unwrap().written_by.map(|it| (it.transfer, it.byte, it.line));
        assert_eq!(
            [source("SEG1"), source("SEG0"), source("SEG3")],
            [Some((1, 28, Some(2))), Some((1, 27, Some(2))), Some((1, 4, Some(2)))]
        );
    });
}

#[test]
fn the_driver_changes_only_what_it_names() {
    on_both("clock 40kHz\n7C E9 BD C8 00 F1 00*24", |mut sim| {
        sim.run("segment SEG1 COM0 on\nsegment SEG40 COM2 on\nconfigure frameRate=64\n7C 04 80").unwrap();
        assert_eq!(lit(&sim), "SEG0/COM0 SEG0/COM1 SEG0/COM2 SEG0/COM3 SEG1/COM0 SEG1/COM3 SEG4/COM0 SEG40/COM2");
        assert_eq!(
            ["clock", "inversion", "powerMode", "frameRate"].map(|name| register(&sim, name)),
            ["external", "frame", "save2", "64"]
        );
    });
}

#[test]
fn a_new_frame_rate_leaves_the_display_off_sequence_alone() {
    for part in every_two_wire_part() {
        let stopping = "7C C8 00 FF\n7C C0\nwait 15ms\n";
        let (plain, retimed) = (ran(part, &format!("{stopping}7C A2")), ran(part, &format!("{stopping}7C BA")));
        assert_eq!(lit(&retimed), "");
        assert_eq!(ahead(&retimed, "COM0-SEG0", 0.1), ahead(&plain, "COM0-SEG0", 0.1));
    }
}
