//! Holds the levels that an oscilloscope measured to the chip's VIL and VIH.

use crate::import::signals::channel::Measured;
use segscope::Simulator;
use segscope::diagnostic::codes::{LOGIC_LEVEL, POSSIBLE_LOGIC_LEVEL};
use segscope::units::{decimal, volts};

/// An oscilloscope's readings are seldom better than this share, so a high just over its limit is no fault.
const TOLERANCE: f64 = 0.1;

/// Checks the levels of each input, given with its name.
pub fn check(sim: &mut Simulator, inputs: &[(&str, Measured)]) {
    let part = sim.part();
    let mut vdd = sim.voltage("VDD").unwrap_or(0.0);
    let highest = inputs.iter().filter_map(|(_, it)| it.high).fold(0.0, f64::max);
    let least_high = part.ratings.lowest_high(vdd);
    // A 3.3 V board is not at fault for a default of 5 V.
    if !sim.is_vdd_given() && (part.power.supply_volts.0..least_high).contains(&highest) {
        let found = (highest * 10.0).round() / 10.0;
        let message = format!(
            "The bus's high level is {}, so its levels were checked for a VDD of {0}. With VDD at {}, they would be below VIH ({}).",
            volts(found),
            volts(vdd),
            volts(least_high)
        );
        sim.report(POSSIBLE_LOGIC_LEVEL, &message, "Set the option vdd to the board's supply.");
        vdd = found;
    }
    inputs.iter().for_each(|&(pin, measured)| check_pin(sim, vdd, pin, measured));
}

fn check_pin(sim: &mut Simulator, vdd: f64, pin: &str, Measured { low, high }: Measured) {
    let ratings = sim.part().ratings;
    let most_low = ratings.highest_low(vdd);
    let least_high = ratings.lowest_high(vdd);
    let most_high = ratings.high_level.top.unwrap_or(vdd);
    let shift = format!("Shift the level to between {} and {}.", volts(least_high), volts(most_high));
    let lower = format!(
        "Bring the low level under {}: look for a pull-up that is too strong, a series resistor, or another output on the line.",
        volts(most_low)
    );
    for (level, faulty, fault, limit, fix) in [
        ("low", low.filter(|&low| low > most_low), "above VIL", most_low, &lower),
        ("high", high.filter(|&high| high < least_high), "below VIH", least_high, &shift),
        ("high", high.filter(|&high| high > most_high * (1.0 + TOLERANCE)), "above the top of VIH", most_high, &shift),
    ] {
        let Some(measured) = faulty.map(|measured| decimal(measured, 2)) else { continue };
        let [limit, vdd] = [limit, vdd].map(volts);
        let message = format!(
            "{pin}'s {level} level measures {measured} V, which is {fault} ({limit}) with VDD at {vdd}. Here the chip reads it all the same; a real one may not."
        );
        sim.report(LOGIC_LEVEL, &message, &format!("{fix} If the board's VDD is not {vdd}, set the option vdd."));
    }
}
