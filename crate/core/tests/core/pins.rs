//! The buses, edge by edge.

use crate::support::*;
use segscope::Simulator;

/// Sets each pin in turn, 3 µs apart. "C" is SCL, "D" the data line and "E" SCE; capitals are high.
pub fn wiggle(sim: &mut Simulator, steps: &str) {
    for step in steps.chars().filter(|step| *step != ' ') {
        let data = if sim.part().two_wire().is_some() { "SDA" } else { "SDI" };
        let pin = ["SCL", data, "SCE"][usize::from(step.to_ascii_lowercase() as u8 - b'c')];
        sim.advance(3e-6).unwrap();
        sim.set_pin(pin, step.is_uppercase()).unwrap();
    }
}

fn bits(digits: &str) -> String {
    digits.chars().map(|digit| if digit == '1' { "DCc" } else { "dCc" }).collect()
}

const START: &str = "DCdc";
const STOP: &str = "dCD";

fn acknowledged(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| bits(&format!("{byte:08b}1"))).collect()
}

/// The steps of one whole transfer on the part's bus.
pub fn steps_for(part: &str, bytes: &[u8], idles_high: bool) -> String {
    if is_two_wire(part) {
        return format!("{START}{}{STOP}", acknowledged(bytes));
    }
    let bit = |is_set| ["dCc", "DCc", "cdC", "cDC"][usize::from(is_set) + 2 * usize::from(idles_high)];
    let shift = |bytes: &[u8]| {
        bytes.iter().flat_map(|byte| (0..8).map(move |place| bit(byte >> place & 1 == 1))).collect::<String>()
    };
    format!("{}E{}e", shift(&bytes[..1]), shift(&bytes[1..]))
}

fn after(part: &str, script: &str, steps: &str) -> Simulator {
    let mut sim = ran(part, script);
    wiggle(&mut sim, steps);
    sim
}

#[test]
fn the_chip_pulls_sda_low_from_the_eighth_fall_to_the_ninth_for_its_own_address_only() {
    for part in every_two_wire_part() {
        for (address, level) in [("01111100", 0.0), ("01111101", 5.0), ("01111000", 5.0)] {
            let mut sim = after(part, "", &format!("{START}{}D", bits(address)));
            assert_eq!(sim.voltage("SDA").unwrap(), level);
            wiggle(&mut sim, "C");
            assert_eq!(sim.voltage("SDA").unwrap(), level);
            wiggle(&mut sim, "c");
            assert_eq!(sim.voltage("SDA").unwrap(), 5.0);
        }
    }
}

#[test]
fn a_stop_in_mid_byte_keeps_a_finished_nibble_and_cancels_a_command() {
    for part in every_two_wire_part() {
        let partial = |bytes: &[u8], digits| {
            after(part, "7C C8", &format!("{START}{}{}{STOP}", acknowledged(bytes), bits(digits)))
        };
        assert_eq!(lit(&partial(&[0x7c, 0x02], "100")), "");
        assert_eq!(lit(&partial(&[0x7c, 0x02], "1000")), "SEG2/COM0");
        assert_eq!(lit(&partial(&[0x7c, 0x02], "1000111")), "SEG2/COM0");
        let cancelled = partial(&[0x7c], "1111111");
        assert_eq!((register(&cancelled, "allOn").as_str(), cancelled.log()[1].bits), ("false", 15));
    }
}

#[test]
fn a_repeated_start_goes_back_to_commands_even_after_another_devices_traffic() {
    for part in every_two_wire_part() {
        let steps = [&[0x7c, 0x00, 0x80][..], &[0xa0, 0x7c, 0xfe], &[0x7c, 0xc8]]
            .map(|bytes| format!("{START}{}", acknowledged(bytes)));
        let sim = after(part, "", &(steps.concat() + STOP));
        assert_eq!((lit(&sim).as_str(), sim.log().len(), complaints(&sim)), ("SEG0/COM0", 3, vec![]));
    }
}

#[test]
fn a_write_frees_a_bus_that_was_left_in_mid_transfer() {
    for part in every_part() {
        for steps in [
            "c",
            "dc",
            "dcDCc",
            &format!("{START}{}", bits("01111100")),
            &format!("{START}{}C", bits("01111100")),
            "CE",
            "EDCc",
        ] {
            if THREE_WIRE.contains(&part) || !steps.contains('E') {
                let mut sim = after(part, "", steps);
                sim.run("begin\nprint \"42\"").unwrap();
                assert_eq!(sim.text().trim(), "42", "{part} {steps}");
            }
        }
    }
}

#[test]
fn the_device_code_is_the_last_eight_bits_before_sce_rises() {
    for part in THREE_WIRE {
        let frame = Frames::new(part, false).data(1).bytes(0);
        assert_eq!(lit(&after(part, "", &(bits("11010") + &steps_for(part, &frame, false)))), "S1/COM1");
        let late = after(part, "", &format!("E{}", steps_for(part, &frame, false)));
        assert_eq!((lit(&late).as_str(), complaints(&late)), ("", vec!["wrong-device-code"]));
    }
}

#[test]
fn a_frame_is_latched_only_when_sce_falls() {
    for part in THREE_WIRE {
        let steps = steps_for(part, &Frames::new(part, false).data(1).bytes(0), true);
        let mut sim = after(part, "", steps.trim_end_matches('e'));
        assert_eq!((lit(&sim).as_str(), codes(&sim)), ("", vec!["unfinished-transfer"]));
        wiggle(&mut sim, "e");
        assert_eq!(lit(&sim), "S1/COM1");
    }
}

#[test]
fn sdo_shifts_out_the_keys_one_place_apart_for_the_two_idle_levels() {
    for (idles_high, expected) in
        [(false, "01000000000000000000000000000011"), (true, "10000000000000000000000000000110")]
    {
        let code = steps_for(KEYED, &[0x43], idles_high);
        let mut sim = after(KEYED, "begin powerSaving=true\npress 1 30\nwait 20ms", code.trim_end_matches('e'));
        let sample = |_| {
            wiggle(&mut sim, "cC");
            if sim.voltage("SDO").unwrap() == 5.0 { '1' } else { '0' }
        };
        assert_eq!((0..32).map(sample).collect::<String>(), expected);
        wiggle(&mut sim, "e");
        let read = sim.log().pop().unwrap().read.unwrap();
        assert_eq!((read.keys, read.power_saving, complaints(&sim)), (vec![1, 30], true, vec![]));
    }
}

#[test]
fn a_byte_level_write_shows_on_the_bus_pins_at_the_bus_rate() {
    for part in every_part() {
        let sim = ran(part, if is_two_wire(part) { "7C C8" } else { "41 C8" });
        let (clock, data) = ["SCL", if is_two_wire(part) { "SDA" } else { "SDI" }]
            .map(|pin| sim.waveform(pin, 0.0, sim.time()).unwrap())
            .into();
        let rises = edges_to(&clock, 5.0);
        let level = |time: &f64| {
            if data.volts[data.times.iter().rposition(|change| change <= time).unwrap()] == 5.0 { '1' } else { '0' }
        };
        assert_eq!(
            rises.iter().map(level).collect::<String>(),
            if is_two_wire(part) { "0111110001100100000" } else { "1000001000010011" }
        );
        assert_near(rises[1] - rises[0], 4e-6, 1e-12);
    }
}

#[test]
fn a_bus_rate_is_legal_up_to_the_parts_own_limit() {
    for (part, fastest) in every_part().zip([400e3, 400e3, 3.125e6, 3.125e6, 3.125e6]) {
        for (hz, expected) in [(fastest, 0), (fastest * 1.01, 1)] {
            let sim = with(part, |options| options.bus_hz = hz, "begin\nprint \"7\"");
            assert_eq!(
                (sim.text().trim(), usize::from(complaints(&sim).contains(&"timing"))),
                ("7", expected),
                "{part} {hz}"
            );
        }
    }
}

#[test]
fn a_chip_select_that_is_active_low_or_inverted_is_named() {
    for part in THREE_WIRE {
        for (during_code, words) in [(false, "active-low chip select"), (true, "inverted")] {
            let mut sim = ran(part, "pin SCE high\nwait 1ms");
            for (index, byte) in Frames::new(part, false).bytes(0).into_iter().enumerate() {
                sim.set_pin("SCE", index == 0 && during_code).unwrap();
                for bit in 0..8 {
                    let level = byte >> bit & 1;
                    sim.run(&format!("pin SDI {level}\nwait 5us\npin SCL 1\nwait 5us\npin SCL 0\nwait 5us")).unwrap();
                }
            }
            sim.set_pin("SCE", true).unwrap();
            let named = sim.diagnostics().into_iter().find(|found| found.message.contains(words));
            assert_eq!(named.map(|found| found.code), Some("wrong-device-code"), "{part}: {words}");
        }
    }
}

#[test]
fn a_transfer_is_logged_from_its_start_or_first_bit_to_its_last_edge() {
    for part in every_part() {
        let sim = after(part, "wait 1s", &steps_for(part, &[if is_two_wire(part) { 0x7c } else { 0x41 }], false));
        // SDA falls at the third step, and a 3-wire SCL rises at the second.
        assert_near(sim.log()[0].time, 1.0 + if is_two_wire(part) { 9e-6 } else { 6e-6 }, 1e-12);
        assert_eq!(sim.log()[0].end_time, sim.time());
    }
}
