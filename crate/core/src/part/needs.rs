//! What a board must provide for each part. No wasm carries it: the page and the manual get it when they are built.
//! Figures that the model uses come from the part's table, and the rest from `Stated`. What no source gives is left out.

mod rohm;
mod sanyo;

use super::{InputLimit, Part, Pin, Rails};
use crate::units::{duration, hertz, number, volts};
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub enum NeedGroup {
    Wiring,
    Power,
    Signals,
    Firmware,
}

/// One thing that the board or its firmware must do.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Need {
    pub group: NeedGroup,
    pub topic: &'static str,
    /// Whole sentences.
    pub text: String,
    /// The related chip whose datasheet says it, where this part's own does not.
    pub related: Option<&'static str>,
}

/// The components around the chip.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Components {
    /// The value of the capacitor on each supply. Empty if no source gives one.
    pub capacitor: &'static str,
    /// Each bus pin that needs a pull-up, and its value, which is empty if no source gives one.
    pub pull_ups: &'static [(&'static str, &'static str)],
    /// The pins that go to VSS when the internal oscillator is used.
    pub grounded: &'static [&'static str],
    /// The pins that have a capacitor to VSS, each with its value.
    pub bypassed: &'static [(&'static str, &'static str)],
    /// The resistor and the capacitor of an RC oscillator.
    pub oscillator: Option<(&'static str, &'static str)>,
}

/// All that the application circuit shows.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Circuit {
    pub components: Components,
    /// The pins that go to the controller.
    pub controlled: Vec<&'static str>,
    /// Whether VLCD is a second supply. A VLCD that is the bottom rail is among the grounded pins.
    pub has_second_supply: bool,
    pub has_keys: bool,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Needs {
    pub circuit: Circuit,
    /// In the order of their groups.
    pub items: Vec<Need>,
}

#[derive(Clone, Copy)]
struct Row {
    group: NeedGroup,
    topic: &'static str,
    text: &'static str,
    related: Option<&'static str>,
}

const fn row(group: NeedGroup, topic: &'static str, text: &'static str) -> Row {
    Row { group, topic, text, related: None }
}

impl Row {
    const fn from(self, chip: &'static str) -> Self {
        Self { related: Some(chip), ..self }
    }
}

/// What a part's datasheet asks for, beyond the figures in the part's table.
#[derive(Clone, Copy)]
struct Stated {
    components: Components,
    rows: &'static [&'static [Row]],
    /// The chip whose datasheet stands in for all of it, if we had none for this part.
    stand_in: Option<&'static str>,
    /// The chip whose datasheet gives the external clock's range, if this part's does not.
    clock_range_from: Option<&'static str>,
}

fn need(group: NeedGroup, topic: &'static str, text: String) -> Need {
    Need { group, topic, text, related: None }
}

fn supply(part: &Part) -> Need {
    let (least, most) = part.power.supply_volts;
    let range = format!("{} to {}", number(least), volts(most));
    let text = match part.power.rails {
        Rails::Vdd => format!("VDD must be {range}. It drives the glass too, so choose a glass for that voltage."),
        Rails::UnderVlcd { vlcd_at_least_vdd, .. } => {
            let order = if vlcd_at_least_vdd { " VLCD must not be lower than VDD." } else { "" };
            format!("VDD and VLCD must each be {range}. VLCD drives the glass.{order}")
        }
        Rails::AboveVlcd { least_drive } => format!(
            "VDD must be {range}. The glass gets VDD − VLCD, which must be at least {}. For the highest contrast, \
             connect VLCD to VSS.",
            volts(least_drive)
        ),
    };
    need(NeedGroup::Power, "Supply", text)
}

fn contrast(part: &Part) -> Option<Need> {
    let Rails::UnderVlcd { least_drive, least_evr_drop, .. } = part.power.rails else { return None };
    let drop = least_evr_drop.map(|drop| format!(" If EVR is not 0, V0 must be more than {} below VLCD.", volts(drop)));
    let text = format!(
        "Do not set EVR so high that the drive voltage V0 falls below {}.{}",
        volts(least_drive),
        drop.unwrap_or_default()
    );
    Some(need(NeedGroup::Firmware, "Contrast (EVR)", text))
}

fn power_cycle(part: &Part) -> Option<Need> {
    let text = format!(
        "Before the next power-on, VDD must stay below {} for at least {}. Otherwise the chip may not reset.",
        volts(part.power.bottom_volts?),
        duration(part.power.min_off_time)
    );
    Some(need(NeedGroup::Power, "Off time", text))
}

fn input_levels(part: &Part) -> Need {
    let high = part.ratings.high_level;
    let relaxed = high
        .relaxed
        .map(|(from, share)| format!(", or {} × VDD when VDD is {} or more", number(share), volts(from)))
        .unwrap_or_default();
    let damage = match high.damage {
        InputLimit::AboveVdd(margin) => format!("VDD + {}", volts(margin)),
        InputLimit::Fixed(most) => volts(most),
    };
    let (low, least_high) = match part.ratings.fixed_levels {
        Some((low, least_high)) => (volts(low), volts(least_high)),
        None => (format!("{} × VDD", number(part.ratings.low_share)), format!("{} × VDD{relaxed}", number(high.share))),
    };
    let least_at_five = part.ratings.lowest_high(5.0);
    let text = format!(
        "A low input (VIL) is at most {low}. A high input (VIH) is at least {least_high}. So at VDD = 5 V a high needs \
         {}, and a 3.3 V controller {}. An input above {damage} can damage the chip.",
        volts(least_at_five),
        if least_at_five > 3.3 { "needs a level shifter" } else { "can drive it directly" }
    );
    need(NeedGroup::Signals, "Input levels", text)
}

fn external_clock(part: &Part, stated: &Stated) -> Need {
    let (least, most) = part.external_clock_hz;
    let text = format!(
        "It is optional. If you use one, it must be {} to {}. Start it on {} after the command that selects it.",
        hertz(least.into()),
        hertz(most.into()),
        part.traits().clock_pin
    );
    Need { related: stated.clock_range_from, ..need(NeedGroup::Signals, "External clock", text) }
}

fn first_transfer(part: &Part) -> Option<Need> {
    let text = format!(
        "Wait {} after power-on. Then send a STOP, and a software reset (7C EA). The reset does not clear the display \
         RAM, so write all of it before you turn the display on.",
        duration(part.power.wait)
    );
    part.two_wire().map(|_| need(NeedGroup::Firmware, "Start-up", text))
}

impl Part {
    /// `None` for a part whose needs nobody has written down.
    pub fn needs(&self) -> Option<Needs> {
        let (_, stated) = rohm::STATED.iter().chain(sanyo::STATED).find(|(name, _)| *name == self.name)?;
        let derived = [
            Some(supply(self)),
            power_cycle(self),
            Some(input_levels(self)),
            stated.components.oscillator.is_none().then(|| external_clock(self, stated)),
            first_transfer(self),
            contrast(self),
        ];
        let rows = stated.rows.iter().copied().flatten();
        let written = rows.map(|row| Need { related: row.related, ..need(row.group, row.topic, row.text.into()) });
        let mut items: Vec<_> = derived.into_iter().flatten().chain(written).collect();
        items.iter_mut().for_each(|item| item.related = item.related.or(stated.stand_in));
        items.sort_by_key(|item| item.group);
        let controlled = self.other_pins().iter().filter(|(_, pin)| matches!(pin, Pin::Bus(_) | Pin::Inhibit));
        let circuit = Circuit {
            components: stated.components,
            controlled: controlled.map(|(name, _)| *name).collect(),
            has_second_supply: self.power.rails.vlcd_is_top(),
            has_keys: self.key_scan().is_some(),
        };
        Some(Needs { circuit, items })
    }
}
