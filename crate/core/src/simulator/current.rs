//! The supply current, as the datasheet quotes it. Nothing is modelled: no load, temperature or supply enters.

use crate::chip::ChipState;
use crate::chip::key_scan::KeyScan;
use crate::part::Reg;
use crate::units::number;
use serde::Serialize;

/// In amperes, for the datasheet's nearest stated conditions. A figure that it does not give is absent.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Current {
    /// The quoted typical current, times `scale`.
    pub typical: Option<f64>,
    /// The quoted maximum, times `scale`. It is a limit of the datasheet's only when `scale` is 1.
    pub maximum: Option<f64>,
    /// Our own factor for the chosen power mode. Divide by it to get the figures as the datasheet prints them.
    pub scale: f64,
    /// What the figures are quoted for, and where the factor comes from.
    pub conditions: String,
}

impl Current {
    fn unknown(why: &str) -> Self {
        Self { typical: None, maximum: None, scale: 1.0, conditions: why.into() }
    }

    pub(super) fn of(chip: &ChipState) -> Self {
        if !chip.is_powered() {
            return Self::unknown("The chip has no power.");
        }
        let is_running = chip.wants_drive() && !chip.board.inhibited;
        if !is_running && chip.key_scan != KeyScan::Idle {
            return Self::unknown("A key has started the oscillator, so the sleep current does not apply.");
        }
        let Some(currents) = chip.part.ratings.currents else {
            return Self::unknown("No datasheet of this part was found.");
        };
        let row = usize::from(chip.drives_half_bias()).min(currents.running.len() - 1);
        let quote = if is_running { currents.running[row] } else { currents.asleep };
        let mut conditions = String::from(quote.conditions);
        conditions += &(chip.part.mark() + ".");
        let mut scale = 1.0;
        if let (true, Some(field), mode @ 1..) =
            (is_running, chip.part.field(Reg::PowerMode), chip.registers[Reg::PowerMode])
        {
            let quoted = currents.mode_factors[0];
            let present = currents.mode_factors[usize::from(mode)];
            scale = present / quoted;
            conditions += &format!(
                " For {} we scale by {} / {}. The datasheet gives those factors for reference only.",
                field.meaning(mode),
                number(present),
                number(quoted)
            );
        }
        let amperes = |microamperes: f64| microamperes * scale / 1e6;
        Self { typical: quote.typical.map(amperes), maximum: Some(amperes(quote.maximum)), scale, conditions }
    }
}
