//! Edges on either bus, mixed with whole bytes, power, clock and keys.
#![no_main]

use segscope_fuzz::{inspect, simulator};

libfuzzer_sys::fuzz_target!(|steps: &[u8]| {
    let Some((&first, mut steps)) = steps.split_first() else { return };
    let mut sim = simulator(segscope::part::PARTS[usize::from(first % 5)].name);
    let data = if sim.part().two_wire().is_some() { "SDA" } else { "SDI" };
    while let [action, value, rest @ ..] = steps {
        steps = rest;
        let number = f64::from(*value);
        // A part refuses the pins and keys that it lacks, which is fine here.
        let _ = match action % 10 {
            0 => sim.set_pin(["SCL", data, "SCE", "INHb", "TEST1"][usize::from(value % 5)], value & 0x80 != 0),
            1 | 2 => (0..if action % 10 == 1 { 8 } else { 1 }).try_for_each(|bit| {
                sim.set_pin("SCL", false).and(sim.set_pin(data, value >> bit & 1 == 1)).and(sim.set_pin("SCL", true))
            }),
            3 => sim.advance(number.powi(4) * 1e-9),
            4 => sim.set_supply(Some(f64::from(value % 16) / 2.0), Some(f64::from(value / 16) / 2.0)),
            5 => sim.set_external_clock(number.powi(3)),
            6 => sim.press_key(value % 32),
            7 => sim.release_key(value % 32),
            _ => {
                let (bytes, after) = rest.split_at(usize::from(value % 14).min(rest.len()));
                steps = after;
                sim.write(&[&[sim.part().first_byte() + action % 10 - 8], bytes].concat(), None).map(drop)
            }
        };
    }
    inspect(&sim);
});
