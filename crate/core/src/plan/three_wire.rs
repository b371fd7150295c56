//! A 3-wire driver's frames, waits and key read.

use super::settings::slowest_clock_hz;
use crate::chip::{ChipState, ram, three_wire};
use crate::glass::Shape;
use crate::part::{Bit, KEY_COUNT, KEY_READ_BYTES, Layout, Part, Reg, Rule, Setting};
use crate::time::{NANOSECOND, Time};
use serde::Serialize;

/// The name of the display bits among the fields.
const DATA: &str = "DATA";
/// A slow board needs this long for a key read, and its millisecond counter can be one step ahead.
const KEY_MARGIN_MILLISECONDS: u32 = 4;

/// The frames, and what goes where in them.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ThreeWirePlan {
    code: u8,
    /// Without the device code.
    frame_bytes: usize,
    /// For each frame, its last byte with nothing in it but DD.
    frame_ends: Vec<u8>,
    is_layout_reconstructed: bool,
    /// Whether a pin's first bit is that of its last COM.
    reverses_commons: bool,
    runs: Vec<BitRun>,
    /// In the order that numbers them.
    fields: Vec<FieldPlan>,
    /// The field that stops the chip, and its code for that.
    sleep: (&'static str, u8),
    /// A wait of this length between any two edges keeps every minimum of a write.
    edge_nanoseconds: u32,
    /// The datasheet's minima: symbol and nanoseconds.
    limits: Vec<(&'static str, u32)>,
    pwm: Option<PwmPlan>,
    keys: Option<KeyPlan>,
}

/// Neighbouring bits of a frame that are neighbours in their field too.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct BitRun {
    /// A field's symbol, or DATA for the display bits.
    field: &'static str,
    frame: usize,
    at: usize,
    count: i32,
    /// Which bit of the field's value comes first, and whether the next is above or below it.
    first: i32,
    step: i32,
    /// The datasheet's names for its first bit and its last.
    names: (String, String),
}

/// A control field, and its code at the start.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct FieldPlan {
    symbol: &'static str,
    code: u8,
    comment: String,
}

/// The first pins, as far as the glass leaves them free.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct PwmPlan {
    /// The field that says how many pins are outputs, and that number at the start.
    count_field: &'static str,
    outputs_at_start: u32,
    /// For each output, the field that chooses PWM, and the field of its duty.
    kind_fields: Vec<&'static str>,
    duty_fields: Vec<&'static str>,
    steps: u32,
}

/// The key read.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct KeyPlan {
    read_code: u8,
    read_bytes: usize,
    count: u8,
    /// From a falling clock edge until the chip's answer can be read.
    read_nanoseconds: u32,
    /// After a read, a key that is still held has asked again within this time, even if it bounced.
    rescan_milliseconds: u32,
}

fn nanoseconds(time: Time) -> u32 {
    time.div_ceil(NANOSECOND) as u32
}

fn runs(layout: &Layout, chip: &ChipState) -> Vec<BitRun> {
    let (part, slots) = (chip.part, chip.part.slots(&chip.registers));
    let mut runs: Vec<BitRun> = Vec::new();
    for frame in 0..layout.facts.frames() {
        for (at, &bit) in layout.row(chip.registers[Reg::Duty], frame).iter().enumerate() {
            let (field, weight) = match bit {
                Bit::Zero | Bit::Any => continue,
                Bit::Data(pixel) => (DATA, part.bit_of_pixel(pixel, slots) as i32),
                Bit::Control(reg, weight) => (part.field(reg).map_or("", |field| field.symbol), weight.into()),
            };
            let name = bit.name(part, slots);
            let step_after = |run: &BitRun| weight - (run.first + (run.count - 1) * run.step);
            let continues = |run: &&mut BitRun| {
                (run.field, run.frame, run.at + run.count as usize) == (field, frame, at)
                    && if run.count == 1 { step_after(run).abs() == 1 } else { step_after(run) == run.step }
            };
            if let Some(run) = runs.last_mut().filter(continues) {
                run.step = step_after(run);
                run.count += 1;
                run.names.1 = name;
            } else {
                runs.push(BitRun { field, frame, at, count: 1, first: weight, step: 1, names: (name.clone(), name) });
            }
        }
    }
    runs
}

fn pwm_plan(chip: &ChipState, shapes: &[Shape]) -> Option<PwmPlan> {
    let part = chip.part;
    let free_pins = shapes.iter().map(|shape| usize::from(shape.pixel.seg)).min().unwrap_or(usize::MAX);
    let symbols = |regs: &[Reg]| -> Vec<_> {
        regs.iter().take(free_pins).filter_map(|&reg| Some(part.field(reg)?.symbol)).collect()
    };
    let duty = part.field(Reg::PwmDuty1).filter(|_| free_pins > 0)?;
    Some(PwmPlan {
        count_field: part.field(Reg::Outputs)?.symbol,
        outputs_at_start: chip.figure(Reg::Outputs),
        kind_fields: symbols(&Reg::OUTPUT),
        duty_fields: symbols(&Reg::PWM_DUTY),
        steps: duty.figure(duty.last_code()),
    })
}

fn key_plan(chip: &ChipState) -> Option<KeyPlan> {
    let facts = chip.part.key_scan().filter(|_| chip.key_rows() != 0)?;
    let low_in_read = chip.part.limits.iter().find(|limit| limit.rule == Rule::LowInRead)?;
    // The datasheet's t4: the first two scans disagree, and the chip scans again.
    let rescan = (2 * facts.request_clocks * 1000).div_ceil(slowest_clock_hz(chip));
    Some(KeyPlan {
        read_code: facts.read_code,
        read_bytes: KEY_READ_BYTES - 1,
        count: KEY_COUNT,
        read_nanoseconds: nanoseconds(low_in_read.least).max(nanoseconds(facts.answer_delay)),
        rescan_milliseconds: rescan + KEY_MARGIN_MILLISECONDS,
    })
}

fn edge_nanoseconds(part: &Part) -> u32 {
    let waits = part.limits.iter().map(|limit| match limit.rule {
        Rule::LowInRead | Rule::InhibitSwitch => 0,
        Rule::Cycle => limit.least.div_ceil(2),
        _ => limit.least,
    });
    nanoseconds(waits.max().unwrap_or(0))
}

fn sleep_code(part: &Part) -> Option<(&'static str, u8)> {
    let field = part.field(part.traits().sleep)?;
    Some((field.symbol, (0..=field.last_code()).find(|&code| field.setting(code) == Setting::Flag(true))?))
}

impl ThreeWirePlan {
    pub(super) fn new(layout: &Layout, chip: &ChipState, shapes: &[Shape]) -> Self {
        let part = chip.part;
        let frame_end = |frame| three_wire::encode(layout, frame, &Default::default(), &ram::BLANK).pop().unwrap_or(0);
        let fields = part.fields().filter(|field| field.width() > 0).map(|field| {
            let code = chip.registers[field.reg];
            FieldPlan { symbol: field.symbol, code, comment: format!("{}: {}", field.title, field.meaning(code)) }
        });
        let limits = part.limits.iter().filter(|limit| limit.rule != Rule::InhibitSwitch);
        Self {
            code: part.first_byte(),
            frame_bytes: layout.facts.frame_bytes() - 1,
            frame_ends: (0..layout.facts.frames()).map(frame_end).collect(),
            is_layout_reconstructed: layout.facts.is_layout_reconstructed,
            reverses_commons: layout.facts.reverses_commons,
            runs: runs(layout, chip),
            fields: fields.collect(),
            sleep: sleep_code(part).unwrap_or_default(),
            edge_nanoseconds: edge_nanoseconds(part),
            limits: limits.map(|limit| (limit.symbol, nanoseconds(limit.least))).collect(),
            pwm: pwm_plan(chip, shapes),
            keys: key_plan(chip),
        }
    }
}
