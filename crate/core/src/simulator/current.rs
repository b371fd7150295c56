//! The supply current, as the datasheet quotes it. Nothing is modelled: no load, temperature or supply enters.

use crate::chip::ChipState;
use crate::part::Reg;
use crate::units::number;
use serde::Serialize;

/// In amperes, for the datasheet's nearest stated conditions. A figure that it does not give is absent.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Current {
    pub typical: Option<f64>,
    pub maximum: Option<f64>,
    /// What the figures are quoted for, and any factor that they were scaled by.
    pub conditions: String,
}

impl Current {
    pub(super) fn of(chip: &ChipState) -> Self {
        if !chip.is_powered() {
            return Self { typical: None, maximum: None, conditions: "None is quoted without power.".into() };
        }
        let Some(currents) = chip.part.ratings.currents else {
            return Self { typical: None, maximum: None, conditions: "No datasheet of this part was found.".into() };
        };
        let is_running = chip.wants_drive() && !chip.board.inhibited;
        let row = usize::from(chip.drives_half_bias()).min(currents.running.len() - 1);
        let quote = if is_running { currents.running[row] } else { currents.asleep };
        let (mut scale, mut conditions) = (1.0, String::from(quote.conditions));
        if let (true, Some(field), mode @ 1..) =
            (is_running, chip.part.field(Reg::PowerMode), chip.registers[Reg::PowerMode])
        {
            let (quoted, present) = (currents.mode_factors[0], currents.mode_factors[usize::from(mode)]);
            scale = present / quoted;
            conditions += &format!(
                "; times {} / {} for {}, by the datasheet's reference factors, which it does not guarantee",
                number(present),
                number(quoted),
                field.meaning(mode)
            );
        }
        conditions += &(chip.part.mark() + ".");
        let amperes = |microamperes: f64| microamperes * scale / 1e6;
        Self { typical: quote.typical.map(amperes), maximum: Some(amperes(quote.maximum)), conditions }
    }
}
