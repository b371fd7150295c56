//! The part tables as plain data, for the page and the reference in the docs.

use super::layout::DUTY_KEYS;
use super::{Bit, Command, Field, KEY_COLUMNS, KEY_ROWS, Layout, Line, Part, Pin, Ratings, Setting};
use crate::time::to_seconds;
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct PartInfo {
    name: &'static str,
    maker: &'static str,
    wires: u8,
    first_byte: u8,
    /// How many frames a 3-wire part has; 0 on a 2-wire part.
    frames: usize,
    /// Whether the place of each bit in a frame is our reconstruction.
    is_layout_reconstructed: bool,
    /// The part's own names for the clock, data, enable, inhibit and reply pins; null for one that it lacks.
    wire_names: [Option<&'static str>; 5],
    segments: Vec<String>,
    commons: Vec<String>,
    bus_pins: Vec<&'static str>,
    other_pins: Vec<&'static str>,
    outputs: Vec<String>,
    key_rows: Vec<String>,
    key_columns: Vec<String>,
    has_vlcd: bool,
    vlcd_is_top: bool,
    fields: Vec<FieldInfo>,
}

/// What only the manual and the driver writer need, and the one-file script does without.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct PartReference {
    supply_volts: (f64, f64),
    oscillator_hz: u32,
    oscillator_range_hz: (u32, u32),
    /// VIH as a share of VDD; then the VDD from which a smaller share is enough, and that share.
    high_level: (f64, Option<(f64, f64)>),
    /// The maximum asleep; then the typical and the maximum while running at 1/3 bias.
    microamperes: Option<(f64, Option<f64>, f64)>,
    /// VIL and VIH in volts, where the datasheet gives them so.
    fixed_levels: Option<(f64, f64)>,
    /// Of a part with one frame rate: the clocks in a frame.
    frame_clocks: Option<u32>,
    /// The bits of a 3-wire frame after its device code.
    payload_bits: Option<u32>,
    half_bias_prohibited: bool,
    has_datasheet: bool,
    /// Zeros on a part that has only an RC oscillator.
    external_clock_hz: (u32, u32),
    power_on_wait: f64,
    pub commands: Vec<CommandInfo>,
    limits: Vec<LimitInfo>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct FieldInfo {
    name: &'static str,
    symbol: &'static str,
    title: &'static str,
    width: u8,
    reset: u8,
    is_count: bool,
    /// By code.
    choices: Vec<ChoiceInfo>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ChoiceInfo {
    value: Setting,
    meaning: String,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct CommandInfo {
    name: &'static str,
    /// D7 first: a fixed digit, `C`, `*` for don't care, or a register's name.
    bits: Vec<&'static str>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct LimitInfo {
    symbol: &'static str,
    title: &'static str,
    seconds: f64,
}

/// The rows of a 3-wire part's frames, from DD = 00 up, at 1/4 and at 1/3 duty. A duty that the part lacks has none.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
pub struct FrameLayout {
    version: Option<u8>,
    quarter: Vec<String>,
    third: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct LayoutBit {
    name: String,
    high: bool,
    pixel: Option<(String, String)>,
    register: Option<&'static str>,
    /// The bit's place in the register's code, from 0 for the least significant.
    weight: u8,
}

fn field_info(field: &Field) -> FieldInfo {
    let choice = |code| ChoiceInfo { value: field.setting(code), meaning: field.meaning(code) };
    FieldInfo {
        name: field.name,
        symbol: field.symbol,
        title: field.title,
        width: field.width(),
        reset: field.reset,
        is_count: field.is_count(),
        choices: (0..=field.last_code()).map(choice).collect(),
    }
}

fn command_info(part: &Part, command: &Command) -> CommandInfo {
    let name = |bit: u8| {
        let slice = command.slices.iter().find(|slice| slice.read(1 << bit) != 0);
        match slice.and_then(|slice| part.field(slice.reg)) {
            Some(field) => field.name,
            None if bit == 7 => "C",
            None if command.reset_bit == 1 << bit => "reset",
            None if command.mask >> bit & 1 == 0 => "*",
            None => ["0", "1"][usize::from(command.pattern >> bit & 1)],
        }
    };
    CommandInfo { name: command.name, bits: (0..8).rev().map(name).collect() }
}

impl Part {
    pub fn describe(&self) -> PartInfo {
        let names = |prefix: &str, count: u8, present: bool| {
            (1..=count * u8::from(present)).map(|n| format!("{prefix}{n}")).collect()
        };
        let pins = |bus| {
            self.other_pins()
                .iter()
                .filter(|(_, pin)| matches!(pin, Pin::Bus(_)) == bus)
                .map(|(name, _)| *name)
                .collect()
        };
        PartInfo {
            name: self.name,
            maker: self.maker,
            wires: self.traits().wires,
            frames: self.three_wire().map_or(0, |facts| facts.frames()),
            is_layout_reconstructed: self.three_wire().is_some_and(|facts| facts.is_layout_reconstructed),
            wire_names: [
                Pin::Bus(Line::Clock),
                Pin::Bus(Line::Data),
                Pin::Bus(Line::Enable),
                Pin::Inhibit,
                Pin::Bus(Line::Reply),
            ]
            .map(|pin| self.name_of(pin)),
            first_byte: self.first_byte(),
            segments: (0..self.segments).map(|seg| self.segment_name(seg)).collect(),
            commons: (0..self.commons).map(|com| self.common_name(com)).collect(),
            bus_pins: pins(true),
            other_pins: pins(false),
            outputs: names("P", self.outputs(), true),
            key_rows: names("KS", KEY_ROWS, self.key_scan().is_some()),
            key_columns: names("KI", KEY_COLUMNS, self.key_scan().is_some()),
            has_vlcd: self.power.rails.has_vlcd(),
            vlcd_is_top: self.power.rails.vlcd_is_top(),
            fields: self.fields().map(field_info).collect(),
        }
    }

    pub fn reference(&self) -> PartReference {
        let commands = self.two_wire().map_or(&[][..], |facts| facts.commands);
        let limit = |limit: &super::Limit| LimitInfo {
            symbol: limit.symbol,
            title: limit.rule.title(),
            seconds: to_seconds(limit.least),
        };
        let Ratings { oscillator_hz, high_level, currents, fixed_levels, .. } = self.ratings;
        PartReference {
            supply_volts: self.power.supply_volts,
            oscillator_hz: oscillator_hz[0],
            oscillator_range_hz: (oscillator_hz[1], oscillator_hz[2]),
            high_level: (high_level.share, high_level.relaxed),
            microamperes: currents.map(|it| (it.asleep.maximum, it.running[0].typical, it.running[0].maximum)),
            fixed_levels,
            frame_clocks: self.three_wire().and_then(|facts| facts.fixed_frame_clocks),
            payload_bits: self.three_wire().map(|facts| facts.payload_bits),
            half_bias_prohibited: self.half_bias_prohibited,
            has_datasheet: self.has_datasheet(),
            external_clock_hz: self.external_clock_hz,
            power_on_wait: to_seconds(self.power.wait),
            commands: commands
                .iter()
                .filter(|command| command.documented)
                .map(|command| command_info(self, command))
                .collect(),
            limits: self.limits.iter().map(limit).collect(),
        }
    }
}

impl Layout {
    pub fn describe(&self, part: &Part) -> FrameLayout {
        let [quarter, third] = DUTY_KEYS.map(|(_, slots)| {
            let found = (0..).zip(&self.text).find(|(duty, _)| part.slots_at(*duty) == slots);
            found.map_or(Vec::new(), |(_, rows)| rows.clone())
        });
        FrameLayout { version: Some(1), quarter, third }
    }

    /// The frames bit by bit. `is_high` gives each bit's level.
    pub fn describe_bits(&self, part: &Part, duty: u8, is_high: &dyn Fn(Bit) -> bool) -> Vec<Vec<LayoutBit>> {
        let describe = |&bit: &Bit| LayoutBit {
            name: bit.name(part, part.slots_at(duty)),
            high: is_high(bit),
            pixel: if let Bit::Data(pixel) = bit { Some(part.pixel_names(pixel)) } else { None },
            register: if let Bit::Control(reg, _) = bit { part.field(reg).map(|field| field.name) } else { None },
            weight: if let Bit::Control(_, weight) = bit { weight } else { 0 },
        };
        (0..self.facts.frames()).map(|frame| self.row(duty, frame).iter().map(describe).collect()).collect()
    }
}
