//! What a chip holds as its power comes on.

use crate::pins::{steps_for, wiggle};
use crate::support::*;
use segscope::PowerOnRam;
use std::collections::BTreeSet;

#[test]
fn random_ram_is_the_top_byte_of_splitmix64_so_that_stored_runs_replay() {
    // The published first outputs for this seed.
    let outputs: [u64; 5] =
        [6457827717110365317, 3203168211198807973, 9817491932198370423, 4593380528125082431, 16408922859458223821];
    for part in every_part() {
        let sim = with(part, |options| (options.power_on_ram, options.seed) = (PowerOnRam::Random, 1_234_567), "");
        assert_eq!(sim.state().ram[..5], outputs.map(|output| (output >> 56) as u8 & 0xf));
    }
}

#[test]
fn with_the_reset_disabled_a_register_can_start_at_any_of_its_values() {
    for part in every_two_wire_part() {
        let pin = if SIBLINGS.contains(&part) { "TEST2" } else { "TEST1" };
        let script = format!("pin {pin} high\nsupply vdd=0 vlcd=0\nwait 1s\nsupply vdd=5");
        let runs: Vec<_> = (0..48).map(|seed| with(part, |options| options.seed = seed, &script)).collect();
        let count = |name| runs.iter().map(|sim| register(sim, name)).collect::<BTreeSet<_>>().len();
        assert_eq!(["display", "inversion", "frameRate", "blink"].map(count), [2, 2, 4, 4], "{part}");
    }
}

#[test]
fn the_off_time_counts_from_the_cut_however_late_in_the_run_that_is() {
    for part in every_part() {
        let found = |off| complaints(&ran(part, &format!("wait 5s\nsupply vdd=0 vlcd=0\nwait {off}\nsupply vdd=5")));
        assert!(found("500us").len() > found("1s").len(), "{part}");
    }
}

#[test]
fn a_frame_that_a_power_cut_interrupts_is_not_latched() {
    for part in THREE_WIRE {
        let mut sim = ran(part, "");
        wiggle(&mut sim, steps_for(part, &Frames::new(part, false).data(1).bytes(0), false).trim_end_matches('e'));
        sim.run("supply vdd=0\nwait 1s\nsupply vdd=5\nwait 1ms\npin SCE low").unwrap();
        assert_eq!((sim.state().ram[0], register(&sim, "display").as_str()), (0, "false"));
    }
}

#[test]
fn frames_from_before_a_power_cut_do_not_come_back_with_the_next_one() {
    for part in THREE_WIRE {
        // D200 is in the last frame.
        let mut sim = Frames::new(part, false).data(200).simulator(part);
        sim.run("supply vdd=0\nwait 1s\nsupply vdd=5\nwait 1ms").unwrap();
        sim.write(&Frames::new(part, false).data(1).bytes(0), None).unwrap();
        assert_eq!(lit(&sim), "S1/COM1");
    }
}
