//! A 2-wire driver's commands.

use crate::chip::{ChipState, two_wire};
use crate::part::{CONTINUATION, Command, Rails, Reg, TwoWire};
use crate::units::volts;
use crate::{Options, Result, bail};
use serde::Serialize;

/// The registers that a driver's calls change while it runs.
const VARIABLE: [Reg; 3] = [Reg::Display, Reg::Blink, Reg::Evr];
/// Keeps a level that is exactly at its limit from being decided by rounding.
const MARGIN_VOLTS: f64 = 1e-9;

/// The bytes of the datasheets' Initialize, RAM Write and DISPON sequences.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct TwoWirePlan {
    address_byte: u8,
    ram_bytes: u8,
    reset: u8,
    display_off: u8,
    /// ICSET and ADSET, after which the data goes to address 0.
    ram_prefix: [u8; 2],
    /// The DISPON sequence.
    settings: Vec<CommandPlan>,
    /// The code of the blink rate at the start.
    blink: u8,
    contrast: Option<ContrastPlan>,
}

/// One command byte.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct CommandPlan {
    /// With its variable bits at 0.
    byte: u8,
    comment: String,
    variable: Option<VariableBits>,
}

/// The bits `(value >> from & mask) << at` of a command, where the value is that of the setting `name`.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct VariableBits {
    name: &'static str,
    from: u8,
    mask: u8,
    at: u8,
}

/// EVR: its value at the start, and the values besides 0 that the datasheet allows at this VLCD.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ContrastPlan {
    start: u8,
    vlcd: String,
    least: u8,
    most: u8,
}

fn command_plan(command: &Command, chip: &ChipState) -> CommandPlan {
    let fields = || command.slices.iter().filter_map(|slice| Some((slice, chip.part.field(slice.reg)?)));
    let variable = fields().find(|(slice, _)| VARIABLE.contains(&slice.reg));
    let meanings: Vec<_> = fields()
        .filter(|(slice, _)| !VARIABLE.contains(&slice.reg) && slice.reg != Reg::AddressHigh)
        .map(|(slice, field)| field.meaning(chip.registers[slice.reg]))
        .collect();
    let variable_mask = variable.map_or(0, |(slice, _)| slice.mask() << slice.at);
    CommandPlan {
        byte: two_wire::encode(command, &chip.registers) & !variable_mask,
        comment: if meanings.is_empty() {
            command.name.into()
        } else {
            format!("{}: {}", command.name, meanings.join(", "))
        },
        variable: variable.map(|(slice, field)| VariableBits {
            name: field.name,
            from: slice.from,
            mask: slice.mask(),
            at: slice.at,
        }),
    }
}

fn contrast_plan(chip: &ChipState) -> Result<Option<ContrastPlan>> {
    let rails = chip.part.power.rails;
    let (Some(field), Rails::UnderVlcd { least_drive, least_evr_drop, .. }) = (chip.part.field(Reg::Evr), rails) else {
        return Ok(None);
    };
    // A run can end with the supply off.
    let vlcd = if chip.is_powered() { chip.board.vlcd } else { Options::default().vlcd_on(chip.part) };
    let is_allowed = |&evr: &u8| {
        let v0 = rails.drive_volts(chip.board.vdd, vlcd, evr);
        v0 >= least_drive - MARGIN_VOLTS && least_evr_drop.is_none_or(|least| vlcd - v0 > least + MARGIN_VOLTS)
    };
    let allowed = || (1..=field.last_code()).filter(is_allowed);
    let (least, most) = allowed().min().zip(allowed().max()).unwrap_or((1, 0));
    let start = chip.registers[Reg::Evr];
    if start != 0 && !is_allowed(&start) {
        let others = if least <= most { format!(", or {least} to {most}") } else { String::new() };
        bail!("the {} prohibits EVR {start} when VLCD is {}; use 0{others}", chip.part.name, volts(vlcd));
    }
    Ok(Some(ContrastPlan { start, vlcd: volts(vlcd), least, most }))
}

impl TwoWirePlan {
    pub(super) fn new(facts: &TwoWire, chip: &ChipState) -> Result<Self> {
        let byte_for = |reg: Reg| command_plan(facts.command_for(reg), chip).byte;
        let is_setting = |command: &&Command| command.documented && command.registers() != Reg::Address.bit();
        Ok(Self {
            address_byte: facts.address_byte,
            ram_bytes: chip.part.addresses().div_ceil(2),
            reset: facts.reset_byte(),
            display_off: byte_for(Reg::Display),
            ram_prefix: [byte_for(Reg::Clock), byte_for(Reg::Address) & !CONTINUATION],
            settings: facts.commands.iter().filter(is_setting).map(|command| command_plan(command, chip)).collect(),
            blink: chip.registers[Reg::Blink],
            contrast: contrast_plan(chip)?,
        })
    }
}
