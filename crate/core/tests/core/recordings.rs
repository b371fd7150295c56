//! What the decoders take from a recording, where another chip was answering.

use crate::pins::steps_for;
use crate::support::*;
use segscope::Simulator;
use segscope::part::{Line, Pin};
use segscope::simulator::Levels;
use segscope::time::{MICROSECOND, NANOSECOND, Time};

/// Plays steps as `wiggle` takes them, `gap` apart. "O" is SDO.
fn replay(sim: &mut Simulator, steps: &str, gap: Time, resolution: Time) {
    let is_pulled_up = sim.part().two_wire().is_some();
    sim.begin_recording(Levels { clock: is_pulled_up, data: is_pulled_up, ..Levels::default() }, resolution);
    for step in steps.chars().filter(|step| *step != ' ') {
        let line = match step.to_ascii_lowercase() {
            'c' => Line::Clock,
            'd' => Line::Data,
            'e' => Line::Enable,
            _ => Line::Reply,
        };
        sim.play_sample(sim.now() + gap, |pin| (pin == Pin::Bus(line)).then_some(step.is_uppercase()));
    }
    sim.end_recording(sim.now());
}

#[test]
fn only_the_address_bytes_slot_says_whether_the_recorded_chip_answered() {
    let byte = |byte: u8, slot| format!("{byte:08b}{slot}").replace('0', "dCc").replace('1', "DCc");
    for part in every_two_wire_part() {
        for (first, second) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let mut sim = ran(part, "");
            replay(&mut sim, &format!("dc{}{}dCD", byte(0x7c, first), byte(0xc8, second)), 3 * MICROSECOND, 0);
            assert_eq!(codes(&sim).contains(&"not-acknowledged"), first == 1, "{part} {first} {second}");
        }
    }
}

#[test]
fn a_pulse_is_too_short_only_if_no_sampling_error_explains_it() {
    for part in every_part() {
        let (least, symbol) = match part {
            KEYED => (120, "tCHW"),
            _ if is_two_wire(part) => (600, "tSHW"),
            _ => (160, "tCHW"),
        };
        // Each edge is seen less than one sample late, so a pulse that looks a whole sample short is short.
        for (resolution, is_short) in [(10 * NANOSECOND, true), (10 * NANOSECOND + 1, false)] {
            let mut sim = ran(part, "");
            let steps = steps_for(part, &[sim.part().first_byte(), 0xc8], false);
            replay(&mut sim, &steps, (least - 10) * NANOSECOND, resolution);
            assert_eq!(sim.diagnostics().iter().any(|found| found.message.contains(symbol)), is_short, "{part}");
        }
    }
}

#[test]
fn a_recorded_sdo_stands_in_for_the_chips_until_the_recording_ends() {
    let code = steps_for(KEYED, &[0x43], false).replace('e', "");
    // A don't-care bit, KD1 to KD30, and PA.
    let reply: String = (0..32).map(|place| if [2, 30, 31].contains(&place) { "OCc" } else { "oCc" }).collect();
    for (request, is_valid) in [('o', true), ('O', false)] {
        let mut sim = ran(KEYED, "begin");
        replay(&mut sim, &format!("{request}{code}{reply}e"), 3 * MICROSECOND, 0);
        let read = sim.log().pop().unwrap().read.unwrap();
        assert_eq!((read.keys, read.power_saving, read.valid), (vec![2, 30], true, is_valid));

        sim.run("press KD5\nwait 20ms").unwrap();
        let read = sim.read_keys().unwrap();
        assert_eq!((read.keys, read.valid), (vec![5], true));
    }
}
