//! The log, the RAM, the waveforms and the glass tell one story.

use crate::support::*;
use segscope::Simulator;

/// The pixels that the log says were last set to 1, as "S1/COM1".
pub fn lit_by_log(sim: &Simulator) -> Vec<String> {
    let mut bits = std::collections::BTreeMap::new();
    for byte in sim.log().iter().flat_map(|entry| sim.decode(entry.index)) {
        bits.extend(byte.pixels.into_iter().map(|(seg, com, on)| (format!("{seg}/{com}"), on)));
    }
    bits.into_iter().filter(|(_, on)| *on).map(|(pixel, _)| pixel).collect()
}

#[test]
fn frames_in_the_advised_order_are_logged_under_the_duty_that_comes_last() {
    for part in THREE_WIRE {
        // At 1/3 duty D130 is the first bit of S44, and at 1/4 duty the second of S33.
        for (third, pixel) in [(true, "S44/COM1"), (false, "S33/COM2")] {
            let mut sim = Frames::new(part, !third).simulator(part);
            Frames::new(part, third).data(130).send(&mut sim);
            assert_eq!((lit_by_log(&sim), lit(&sim)), (vec![pixel.to_owned()], pixel.to_owned()), "{part}");
        }
    }
}

fn clock_out(bytes: &[u8]) -> String {
    let bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1).chain([1]));
    bits.map(|bit| format!("wait 2us\npin SDA {bit}\nwait 2us\npin SCL 1\nwait 4us\npin SCL 0\n")).collect()
}

const START: &str = "wait 5us\npin SDA 0\nwait 5us\npin SCL 0\n";
const STOP: &str = "wait 2us\npin SDA 0\nwait 2us\npin SCL 1\nwait 5us\npin SDA 1\n";
const POWER_CYCLE: &str = "supply vdd=0 vlcd=0\nwait 200ms\nsupply vdd=5\nwait 1ms\n";

#[test]
fn bytes_after_a_power_cut_are_logged_as_never_taken() {
    for part in every_two_wire_part() {
        let (taken, lost) = (clock_out(&[0x7c, 0xc8]), clock_out(&[0x00, 0xe8, 0xff]));
        let sim = ran(part, &format!("{START}{taken}{POWER_CYCLE}{lost}{STOP}"));
        let names: Vec<_> = sim.decode(0).iter().map(|byte| byte.name).collect();
        assert_eq!(names, ["address", "MODESET", "ignored", "ignored", "ignored"]);
        assert_eq!((sim.log()[0].summary.as_str(), lit_by_log(&sim)), ("MODESET, then the chip lost power", vec![]));
        assert!(codes(&sim).contains(&"unpowered-transfer") && !codes(&sim).contains(&"command-in-data"));
    }
}

#[test]
fn a_transfer_that_began_before_the_power_did_is_ignored() {
    for part in every_two_wire_part() {
        let sim = ran(part, &format!("supply vdd=0 vlcd=0\n{START}{POWER_CYCLE}{}{STOP}", clock_out(&[0x7c, 0xc8])));
        assert_eq!(register(&sim, "display"), "false");
        assert!(codes(&sim).contains(&"unpowered-transfer"));
    }
    for part in THREE_WIRE {
        let bits = |bytes: &[u8]| -> String {
            let bits = bytes.iter().flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1));
            bits.map(|bit| format!("pin SDI {bit}\nwait 2us\npin SCL 1\nwait 2us\npin SCL 0\nwait 2us\n")).collect()
        };
        let frame = Frames::new(part, false).bytes(0);
        let (code, payload) = (bits(&frame[..1]), bits(&frame[1..]));
        let sim = ran(part, &format!("{code}{POWER_CYCLE}pin SCE 1\n{payload}pin SCE 0"));
        assert_eq!((register(&sim, "display").as_str(), complaints(&sim)), ("false", vec!["unpowered-transfer"]));
    }
}

#[test]
fn at_third_duty_com4_shows_what_com1_does_in_every_view() {
    for part in THREE_WIRE {
        // On this glass a 7 lights a and b, which share their pins with the bottom bar and the point.
        let sim = ran(part, "begin duty=1/3\nprint \"7\"\nwait 1s");
        for seg in ["S7", "S8"] {
            let (first, fourth) = (sim.segment(seg, "COM1").unwrap(), sim.segment(seg, "COM4").unwrap());
            assert_eq!((fourth.lit, fourth.rms, fourth.darkness), (true, first.rms, first.darkness));
        }
        assert_eq!((sim.text().trim(), lit(&sim).as_str()), ("?.", "S7/COM1 S8/COM1 S8/COM3"));
        assert_eq!((codes(&sim), complaints(&sim)), (vec!["glass-on-com4"], vec!["glass-on-com4"]));
        let blank = ran(part, "begin duty=1/3");
        assert_eq!((codes(&blank), complaints(&blank)), (vec!["glass-on-com4"], vec![]));
    }
}
