//! PWM and general-purpose outputs.

use crate::support::*;

#[test]
fn every_row_of_the_pf_table_gives_its_period() {
    for part in THREE_WIRE {
        let dividers = if part == KEYED {
            [4096, 3840, 3584, 3328, 3072, 2816, 2560, 2304, 2048, 1792, 1536, 1280, 1024, 768, 512, 256]
        } else {
            [2048, 1920, 1792, 1664, 1536, 1408, 1280, 1152, 1024, 896, 768, 640, 512, 384, 256, 128]
        };
        for (row, divider) in dividers.into_iter().enumerate() {
            let sim = Frames::new(part, false).set("P", "001").set("PF", &format!("{row:04b}")).simulator(part);
            let rises = edges_to(&ahead(&sim, "P1", 0.02), 5.0);
            assert_near(rises[1] - rises[0], f64::from(divider) / oscillator_hz(part), 1e-9);
        }
    }
}

#[test]
fn every_row_of_the_duty_table_gives_its_duty_on_every_output() {
    for part in THREE_WIRE {
        let steps = if part == KEYED { 256 } else { 64 };
        for (row, output) in (0..steps).flat_map(|row| (1..=6).map(move |output| (row, output))) {
            // Wn0 is the most significant bit on the 520, and the least on the others.
            let digits =
                if part == KEYED { format!("{row:08b}") } else { format!("{row:06b}").chars().rev().collect() };
            let sim = Frames::new(part, false).set("P", "110").set(&format!("W{output}"), &digits).simulator(part);
            let duty = f64::from(row + 1) / f64::from(steps);
            assert_near(integrate(&sim, &format!("P{output}"), 2048.0 / 300e3).0, 5.0 * duty, 1e-6);
            assert_near(sim.state().outputs[output - 1].unwrap(), duty, 1e-12);
        }
    }
}

#[test]
fn a_new_duty_takes_effect_at_the_next_period() {
    for (part, steps) in THREE_WIRE.into_iter().zip([64, 64, 256]) {
        let sim = ran(part, &format!("begin outputs=1 pwmDuty1={}\nconfigure pwmDuty1={}", steps / 4, steps / 2));
        let (start, period) = (sim.log()[3].end_time, 2048.0 / 300e3);
        let falls = edges_to(&ahead(&sim, "P1", 2.0 * period), 0.0);
        assert_near(falls[0] - start, 0.25 * period, 1e-9);
        assert_near(falls[1] - start, 1.5 * period, 1e-9);
    }
}

#[test]
fn a_general_purpose_output_follows_the_first_display_bit_of_its_pin() {
    for part in THREE_WIRE {
        for (third, bits) in [(false, [1, 5, 9, 13, 17, 21]), (true, [1, 4, 7, 10, 13, 16])] {
            for (output, bit) in bits.into_iter().enumerate() {
                let sim =
                    Frames::new(part, third).set("P", "110").set("PG", "111111").data(bit).data(2).simulator(part);
                let levels: Vec<_> = (1..=6).map(|pin| sim.voltage(&format!("G{pin}")).unwrap() == 5.0).collect();
                assert_eq!((levels, lit(&sim).as_str()), ((0..6).map(|pin| pin == output).collect(), ""));
            }
        }
    }
}

#[test]
fn power_saving_stops_pwm_but_not_general_purpose_outputs_and_inhb_stops_both() {
    for part in THREE_WIRE {
        let start = "begin outputs=2 output2=gpo pwmDuty1=20\nsegment S2 COM1 on\n";
        for (then, general) in [("configure powerSaving=true\nwait 21ms", 5.0), ("pin INHb low", 0.0)] {
            let sim = ran(part, &format!("{start}{then}"));
            assert_eq!((ahead(&sim, "P1", 0.1).volts, ahead(&sim, "G2", 0.1).volts), (vec![0.0], vec![general]));
        }
    }
}

#[test]
fn only_the_forward_order_gives_a_first_period_with_the_old_duty() {
    for part in THREE_WIRE {
        for (order, glitches) in [([0, 1, 2, 3], true), ([3, 2, 1, 0], false)] {
            let (mut sim, mut frames) = (
                Frames::new(part, false).set("P", "001").set("PG", "100000").simulator(part),
                Frames::new(part, false),
            );
            frames.set("P", "001").set("W1", "111111");
            order.into_iter().for_each(|frame| drop(sim.write(&frames.bytes(frame), None).unwrap()));
            assert_eq!(codes(&sim).contains(&"pwm-glitch"), glitches);
        }
    }
}
