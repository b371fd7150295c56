//! All that a generated driver needs to know, in no language. `www/driver` writes it out as source code.

mod characters;
mod settings;
mod three_wire;
mod two_wire;

pub use characters::CharacterTables;
pub use three_wire::{BitRun, FieldPlan, KeyPlan, PwmPlan, ThreeWirePlan};
pub use two_wire::{CommandPlan, ContrastPlan, TwoWirePlan, VariableBits};

use crate::glass::{Glass, Shape};
use crate::part::{Part, Pixel, Reg};
use crate::time::MICROSECOND;
use crate::{Result, Simulator};
use serde::Serialize;

/// A part that states no wait after power-on still gets this one.
const LEAST_POWER_ON_MICROSECONDS: u32 = 100;

/// A segment pin and a COM, by their numbers in the datasheet.
type At = (u8, u8);

/// A driver for one part, one glass and one set of settings.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Plan {
    maker: &'static str,
    part: &'static str,
    segment_prefix: &'static str,
    /// The number of the first segment pin and of the first COM.
    first_number: u8,
    segment_pins: u8,
    /// How many COMs are driven.
    slots: u8,
    /// What was chosen for the user, and what follows from the settings, in whole sentences.
    notes: Vec<String>,
    /// The settings that `begin` needs in order to leave the glass its pins.
    needed_settings: Vec<String>,
    uses_external_clock: bool,
    power_on_microseconds: u32,
    /// Empty for the view of every pixel.
    shapes: Vec<ShapePlan>,
    text: Option<CharacterTables>,
    two_wire: Option<TwoWirePlan>,
    three_wire: Option<ThreeWirePlan>,
}

/// One shape of the glass.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ShapePlan {
    at: At,
    /// Its label, which can be empty, or a character's number and its segment, such as `1a`.
    name: String,
    is_in_character: bool,
}

fn numbered(part: &Part, pixel: Pixel) -> At {
    let (_, first) = part.numbering();
    (pixel.seg + first, pixel.com + first)
}

/// The view of every pixel is no glass that anyone has wired.
fn wired_shapes(glass: &Glass) -> &[Shape] {
    if glass.is_matrix { &[] } else { &glass.shapes }
}

/// A glass lists its characters' segments first.
fn shape_plans(part: &Part, glass: &Glass) -> Vec<ShapePlan> {
    let mut plans = Vec::new();
    for (index, (style, pixels)) in glass.characters().enumerate() {
        for (&segment, pixel) in style.segment_names().iter().zip(pixels) {
            let name = format!("{}{}", index + 1, if segment == "point" { "dp" } else { segment });
            plans.extend(pixel.map(|pixel| ShapePlan { at: numbered(part, pixel), name, is_in_character: true }));
        }
    }
    for shape in wired_shapes(glass).iter().skip(plans.len()) {
        plans.push(ShapePlan { at: numbered(part, shape.pixel), name: shape.label.clone(), is_in_character: false });
    }
    plans
}

fn part_notes(part: &Part) -> impl Iterator<Item = String> {
    let renamed: Vec<_> = ["SCE", "SCL", "SDI", "SDO"]
        .into_iter()
        .filter_map(|name| Some((name, part.name_of(part.pin(name).ok()?)?)).filter(|(name, own)| name != own))
        .map(|(name, own)| format!("{name} is its {own}"))
        .collect();
    let names = format!("This driver uses other names for the chip's pins: {}.", renamed.join(", "));
    let source =
        format!("No datasheet of the {} itself was found. Its figures are borrowed{}.", part.name, part.mark());
    [(!renamed.is_empty()).then_some(names), (!part.has_datasheet()).then_some(source)].into_iter().flatten()
}

impl Plan {
    /// # Errors
    /// If a setting is prohibited, or takes a pin that the glass uses.
    pub fn new(sim: &Simulator) -> Result<Self> {
        let (part, glass) = (sim.part(), sim.glass());
        let settings::Chosen { chip, mut notes, needed_settings } = settings::choose(sim)?;
        notes.extend(part_notes(part));
        let (segment_prefix, first_number) = part.numbering();
        Ok(Self {
            maker: part.maker,
            part: part.name,
            segment_prefix,
            first_number,
            segment_pins: part.segments,
            slots: part.slots(&chip.registers),
            notes,
            needed_settings,
            uses_external_clock: chip.is_set(Reg::Clock),
            power_on_microseconds: (part.power.wait.div_ceil(MICROSECOND) as u32).max(LEAST_POWER_ON_MICROSECONDS),
            shapes: shape_plans(part, glass),
            text: CharacterTables::new(part, glass),
            two_wire: part.two_wire().map(|facts| TwoWirePlan::new(facts, &chip)).transpose()?,
            three_wire: sim.layout().map(|layout| ThreeWirePlan::new(layout, &chip, wired_shapes(glass))),
        })
    }
}
