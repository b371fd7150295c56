use crate::support::*;
use segscope::PowerOnRam;

fn power_cycle(part: &str) -> String {
    format!("{}\nwait 130ms\n{}\nwait 1ms", supply(part, 0.0), supply(part, 5.0))
}

#[test]
fn a_power_cycle_leaves_a_chip_as_new() {
    for part in every_part() {
        let sim = ran(
            part,
            &format!(
                "begin bias=1/3 frameRate={}\nprint \"88\"\n{}",
                if is_two_wire(part) { 53 } else { 78 },
                power_cycle(part)
            ),
        );
        assert_eq!((sim.state(), codes(&sim)), (ran(part, "").state(), vec![]));
    }
}

#[test]
fn the_chip_forgets_at_vdet_and_not_above_it() {
    for part in every_part() {
        for (dip, text) in [(1.9, "88"), (1.8, "")] {
            let sim = ran(part, &format!("begin\nprint \"88\"\nsupply vdd={dip}\nwait 30ms\nsupply vdd=5"));
            assert_eq!(sim.text().trim(), text);
        }
    }
}

#[test]
fn an_unpowered_chip_takes_nothing() {
    for part in every_part() {
        let sim = ran(part, &format!("supply vdd=0 vlcd=0\nbegin\nwait 130ms\n{}", supply(part, 5.0)));
        assert_eq!((sim.state(), complaints(&sim)), (ran(part, "").state(), vec!["unpowered-transfer"]));
    }
}

#[test]
fn each_supply_is_checked_against_the_parts_own_range() {
    for (part, (least, most)) in every_part()
        .zip([(2.5, 5.5), (2.5, 6.0), (2.7, 6.0), (2.7, 6.0), (2.7, 6.0)].into_iter().chain([(2.5, 5.5); 3]))
    {
        for (volts, is_out) in [(least - 0.01, true), (least, false), (most, false), (most + 0.01, true)] {
            assert_eq!(complaints(&ran(part, &supply(part, volts))), vec!["supply-out-of-range"; usize::from(is_out)]);
        }
        assert_eq!(
            complaints(&ran(part, "supply vlcd=3")).len(),
            usize::from(part == "BU9799KV" || SIBLINGS.contains(&part))
        );
    }
}

#[test]
fn the_external_clock_is_checked_against_the_parts_own_range() {
    for (part, (least, most)) in
        every_part().zip([(15, 300), (15, 300), (30, 600), (30, 600), (30, 1000)].into_iter().chain([(15, 300); 3]))
    {
        for (khz, is_out) in [(least - 1, true), (least, false), (most, false), (most + 1, true)] {
            assert_eq!(
                complaints(&ran(part, &format!("begin clock=external\nclock {khz}kHz"))),
                vec!["clock-out-of-range"; usize::from(is_out)]
            );
        }
    }
}

#[test]
fn vlcd_must_not_be_on_without_vdd() {
    for part in TWO_WIRE {
        let cycle = |down, up| {
            complaints(&ran(
                part,
                &format!(
                    "supply {down}=0\nwait 1ms\nsupply vdd=0 vlcd=0\nwait 30ms\nsupply {up}=5\nwait 1ms\nsupply vdd=5 vlcd=5"
                ),
            ))
        };
        assert!(cycle("vlcd", "vdd").is_empty());
        assert_eq!([cycle("vdd", "vdd"), cycle("vlcd", "vlcd")], [["power-sequence"]; 2]);
    }
}

#[test]
fn the_off_time_and_the_wait_after_power_on_are_checked() {
    for (part, off, wait) in every_part().map(|part| {
        if SIBLINGS.contains(&part) {
            (part, 100.0, 100.0)
        } else if is_two_wire(part) {
            (part, 20.0, 100.0)
        } else {
            (part, 1.0, 0.0)
        }
    }) {
        let cycle = |off, wait| {
            complaints(&ran(
                part,
                &format!("supply vdd=0 vlcd=0\nwait {off}ms\n{}\nwait {wait}us\nbegin", supply(part, 5.0)),
            ))
        };
        assert!(cycle(off, wait).is_empty());
        assert_eq!(cycle(off * 0.9, wait), ["timing"]);
        assert_eq!(cycle(off, wait * 0.9).len(), usize::from(wait > 0.0));
    }
}

#[test]
fn with_test1_high_or_after_a_shallow_dip_a_software_reset_is_needed() {
    for (part, bottom) in TWO_WIRE.into_iter().zip([0.3, 0.1]) {
        for (before, dip, is_needed) in [("pin TEST1 high", 0.0, true), ("", bottom, true), ("", bottom - 0.01, false)]
        {
            let mut sim =
                ran(part, &format!("{before}\nsupply vdd={dip} vlcd=0\nwait 30ms\nsupply vdd=5 vlcd=5\nwait 1ms"));
            assert_eq!(codes(&sim).contains(&"reset-needed"), is_needed);
            assert_eq!(sim.state().registers != ran(part, "").state().registers, !before.is_empty());
            sim.run("7C EA").unwrap();
            assert_eq!((sim.state().registers, codes(&sim)), (ran(part, "").state().registers, vec![]));
        }
    }
}

#[test]
fn inhb_holds_vss_at_once_and_keeps_the_state() {
    for part in TWO_WIRE.into_iter().chain(THREE_WIRE) {
        let mut sim = ran(part, "pin INHb low\nbegin\nprint \"88\"\nwait 1ms");
        assert_eq!((ahead(&sim, &com(part, 1), 0.1).volts, codes(&sim)), (vec![0.0], vec!["inhibited"]));
        sim.set_pin("INHb", true).unwrap();
        assert_eq!((sim.text().trim(), codes(&sim)), ("88", vec![]));
    }
}

#[test]
fn inhb_must_stay_low_for_10_us_after_a_3_wire_write() {
    for part in THREE_WIRE {
        // A write ends 2 µs after SCE falls.
        let release = |wait| complaints(&ran(part, &format!("pin INHb low\nbegin\nwait {wait}us\npin INHb high")));
        assert_eq!((release(7.9), release(8.0)), (vec!["timing"], vec![]));
    }
}

#[test]
fn the_oscillator_settles_for_100_us() {
    for part in THREE_WIRE {
        assert_eq!(
            ["90us", "100us"].map(|wait| ran(part, &format!("begin\nwait {wait}")).state().oscillator),
            ["settling", "running"]
        );
    }
}

#[test]
fn the_external_clock_must_run_on_until_the_display_has_stopped() {
    for (part, clocks) in every_part().zip([1024, 1024, 6144, 6144, 12288]) {
        let off = if is_two_wire(part) { "display=off" } else { "powerSaving=on" };
        let stop_after = |clocks: u32| {
            ran(
                part,
                &format!("begin clock=external\nclock 100kHz\nconfigure {off}\nwait {}us\nclock off", 10 * clocks),
            )
        };
        assert_eq!(
            (complaints(&stop_after(clocks / 2)), stop_after(clocks / 2).state().drive),
            (vec!["no-external-clock"], "frozen")
        );
        assert_eq!((complaints(&stop_after(clocks)), stop_after(clocks).state().drive), (vec![], "stopped"));
    }
}

#[test]
fn undefined_ram_is_reported_only_while_a_wired_segment_shows_it() {
    for part in every_two_wire_part() {
        for (script, is_reported) in
            [("", false), ("7C C8", true), ("7C C8 00 00*5", true), ("7C C8 00 00*8", false), ("7C FE C8", false)]
        {
            assert_eq!(codes(&ran(part, script)).contains(&"undefined-ram"), is_reported, "{script}");
        }
    }
}

#[test]
fn random_ram_comes_from_the_seed_and_stays_undefined() {
    for part in every_part() {
        let state =
            |seed| with(part, |options| (options.power_on_ram, options.seed) = (PowerOnRam::Random, seed), "").state();
        assert!(
            state(1) == state(1) && state(1).ram != state(2).ram && state(1).ram_defined.iter().all(|&bits| bits == 0)
        );
    }
}

#[test]
fn history_is_capped_and_says_so() {
    let sim = ran("BU9799KV", &"7C C8 00 FF\n7C C8 00 00\n".repeat(26_000));
    let log = sim.log();
    assert_eq!((log.len(), log[0].index), (50_000, 2_000));
    assert!(codes(&sim).contains(&"history-dropped"));
    assert!(sim.waveform("SEG0", 0.0, 0.1).unwrap_err().to_string().contains("dropped"));
    assert!(sim.waveform("SEG0", sim.time() - 0.1, sim.time()).is_ok());
}

#[test]
fn a_fault_of_the_supply_is_still_listed_once_the_supply_is_back() {
    for part in every_part() {
        for (script, words) in [
            ("supply vdd=2\nbegin\nsupply vdd=5", "addressed while VDD was 2 V"),
            ("supply vdd=6.5\nbegin\nsupply vdd=5", "addressed while VDD was 6.5 V"),
            ("supply vdd=7.5\nsupply vdd=5", "absolute maximum"),
            ("begin\nsupply vdd=2.1\nsupply vdd=1.9\nwait 1s\nsupply vdd=5", "dipped to 1.9 V"),
        ] {
            let found = ran(part, script).diagnostics().into_iter().find(|found| found.message.contains(words));
            assert_eq!(
                found.map(|found| (found.code, found.standing)),
                Some(("supply-out-of-range", false)),
                "{part}: {script}"
            );
        }
        assert!(!complaints(&ran(part, "begin\nsupply vdd=1.5 vlcd=0\nwait 1s\nsupply vdd=5")).is_empty());
        let ramp =
            "supply vdd=2 vlcd=0\nsupply vdd=0\nwait 1s\nsupply vdd=1.5\nsupply vdd=2\nsupply vdd=5\nwait 1ms\nbegin";
        assert!(ran(part, ramp).diagnostics().iter().all(|found| found.standing), "{part}");
    }
}

#[test]
fn vlcd_before_vdd_is_reported_when_the_options_set_it_too() {
    for part in TWO_WIRE {
        assert!(codes(&with(part, |options| options.vdd = 0.0, "supply vdd=5")).contains(&"power-sequence"));
    }
}

#[test]
fn a_finding_cites_only_what_its_parts_datasheet_has() {
    let found = |part, script, code| ran(part, script).diagnostics().into_iter().find(|it| it.code == code).unwrap();
    for (part, section) in [("BU9799KV", None), ("BU91799KV-M", Some("Oscillation Characteristics"))] {
        assert_eq!(found(part, "7C E9\nclock 1kHz", "clock-out-of-range").section, section);
    }
    for part in every_part() {
        let message = found(part, "supply vdd=0 vlcd=0\nbegin", "unpowered-transfer").message;
        assert_eq!(message.contains("data line"), part == "BU91799KV-M");
    }
}
