//! What sets the BU9796A and the BU9792FUV apart. The scenarios that they share are in the other files.

use crate::support::*;

/// Each part's SEG pins, and its last address.
const SIZES: [(&str, usize, u8); 3] = [("BU9796AFS", 20, 0x13), ("BU9796AMUV", 12, 0x13), ("BU9792FUV", 36, 0x23)];

#[test]
fn the_address_wraps_after_the_last_one() {
    for (part, pins, last) in SIZES {
        let high = if last > 0x1f { "EC" } else { "E8" };
        let sim = ran(part, &format!("begin\n7C {high} {:02X} 81", last & 0x1f));
        let on_last_pin = if pins == usize::from(last) + 1 { format!(" SEG{last}/COM0") } else { String::new() };
        assert_eq!(lit(&sim), format!("SEG0/COM3{on_last_pin}"), "{part}");
        assert!(sim.segment(&format!("SEG{pins}"), "COM0").is_err());
    }
}

#[test]
fn an_address_past_the_last_becomes_0() {
    for (part, _, last) in SIZES {
        let high = if last > 0x1f { "EC" } else { "E8" };
        let sim = ran(part, &format!("begin\n7C {high} {:02X} 80", (last + 1) & 0x1f));
        assert_eq!((lit(&sim).as_str(), complaints(&sim)), ("SEG0/COM0", vec!["address-out-of-range"]));
    }
}

#[test]
fn dummy_addresses_take_data_and_light_nothing() {
    let sim = ran("BU9796AMUV", "begin\n7C 0C FF FF FF FF");
    assert_eq!((lit(&sim).as_str(), register(&sim, "address").as_str(), codes(&sim)), ("", "0", vec![]));
    assert!(sim.decode(sim.log().last().unwrap().index).iter().all(|byte| byte.pixels.is_empty()));
}

#[test]
fn p2_of_icset_is_an_address_bit_only_on_the_bu9792() {
    for (part, pixel) in SIBLINGS.into_iter().zip(["SEG2/COM0", "SEG2/COM0", "SEG34/COM0"]) {
        assert_eq!(lit(&ran(part, "begin\n7C EC 02 80")), pixel);
    }
}

#[test]
fn bit_4_of_modeset_does_not_matter() {
    for part in SIBLINGS {
        let sim = ran(part, "begin display=false\nprint \"1\"\n7C D8");
        assert_eq!((sim.text().trim(), codes(&sim)), ("1", vec![]));
    }
}

#[test]
fn there_is_no_evr_and_no_inhb() {
    for part in SIBLINGS {
        let mut sim = ran(part, "begin\nprint \"1\"\n7C E7 FB");
        assert_eq!((sim.state().drive_volts, sim.text().trim()), (5.0, "1"));
        assert_eq!(complaints(&sim), ["undocumented-command"; 2]);
        assert!(sim.run("configure evr=3").is_err() && sim.run("pin INHb low").is_err());
    }
}

#[test]
fn the_glass_is_driven_between_vlcd_and_vdd() {
    for part in SIBLINGS {
        assert_eq!(ran(part, "").state().vlcd, Some(0.0));
        let sim = with(part, |options| options.vlcd = 2.0, "begin\nsegment SEG0 COM0 on");
        let levels = |signal| {
            let mut millivolts: Vec<_> =
                ahead(&sim, signal, 0.05).volts.iter().map(|v| (v * 1e3).round() as i32).collect();
            millivolts.sort();
            millivolts.dedup();
            millivolts
        };
        assert_eq!(levels("COM0"), [2000, 3000, 4000, 5000]);
        assert_eq!(levels("COM0-SEG0"), [-3000, -1000, 1000, 3000]);
        // At 1/4 duty and 1/3 bias a lit pixel gets the drive over √3, and an unlit one a third of it.
        assert_near(integrate(&sim, "COM0-SEG0", 0.025).1, 3.0 / 3f64.sqrt(), 1e-6);
        assert_near(integrate(&sim, "COM1-SEG0", 0.025).1, 1.0, 1e-6);
        assert_near(integrate(&sim, "SEG0", 0.025).0, 3.5, 1e-6);
        assert_near(sim.segment("SEG0", "COM0").unwrap().rms, 3.0 / 3f64.sqrt(), 1e-6);
        assert_eq!(complaints(&sim), [""; 0]);
    }
}

#[test]
fn vlcd_stays_2_4_volts_under_vdd() {
    for part in SIBLINGS {
        for (supply, is_allowed) in
            [("vlcd=2.6", true), ("vlcd=2.7", false), ("vlcd=5", false), ("vdd=2.5 vlcd=0.1", true)]
        {
            let sim = ran(part, &format!("supply {supply}"));
            assert_eq!(complaints(&sim), ["supply-out-of-range"][..usize::from(!is_allowed)], "{supply}");
        }
        let sim = ran(part, "supply vlcd=5.2\nsupply vlcd=0");
        assert!(sim.diagnostics()[0].message.contains("absolute maximum"));
    }
}

#[test]
fn test2_disables_the_power_on_reset_and_the_supply_stays_down_100_ms() {
    for part in SIBLINGS {
        let cycle = |before: &str, off: &str| ran(part, &format!("{before}\nsupply vdd=0\nwait {off}\nsupply vdd=5"));
        assert_eq!(complaints(&cycle("", "101ms")), [""; 0]);
        assert_eq!(complaints(&cycle("", "99ms")), ["timing"]);
        assert!(complaints(&cycle("pin TEST2 high", "101ms")).contains(&"reset-needed"));
    }
}

#[test]
fn findings_cite_no_section_of_a_datasheet_that_we_never_saw() {
    for (part, section) in [("BU9796AFS", Some("Command Transfer Method")), ("BU9792FUV", None)] {
        assert_eq!(ran(part, "3E C8").diagnostics()[0].section, section);
    }
}
