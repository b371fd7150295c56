//! The chip's whole state as plain data.

use super::{Current, Simulator};
use crate::chip::key_scan::{KeyScan, numbers};
use crate::chip::multiplexer::Stage;
use crate::chip::{ChipState, Role, ram, three_wire};
use crate::part::{KEY_ROWS, LayoutBit, Line, Pin, Reg, Setting};
use crate::time::Time;
use serde::{Serialize, Serializer};

/// The chip and its board at one moment.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct State {
    /// The part's full name.
    pub part: &'static str,
    /// The chosen clock over the frame divider, whether or not the display runs.
    pub frame_hz: f64,
    /// V0 on the 2-wire parts, VDD on the others.
    pub drive_volts: f64,
    /// The chosen clock; 0 if that is an absent external one.
    pub clock_hz: f64,
    /// The clock that the board gives; 0 if none.
    pub external_clock_hz: f64,
    /// In volts.
    pub vdd: f64,
    /// In volts, on a part that has the pin.
    pub vlcd: Option<f64>,
    /// Whether VDD is above the level at which the chip resets.
    pub powered: bool,
    /// Whether INHb is low.
    pub inhibited: bool,
    /// `stopped`, `running`, `stopping`, or `frozen` if it runs with no clock.
    #[cfg_attr(feature = "typescript", ts(type = r#""stopped" | "running" | "stopping" | "frozen""#))]
    pub drive: &'static str,
    /// The internal oscillator: `stopped`, `settling` or `running`.
    #[cfg_attr(feature = "typescript", ts(type = r#""stopped" | "settling" | "running""#))]
    pub oscillator: &'static str,
    /// Every register, by the name and with the value that `configure` takes.
    #[serde(serialize_with = "as_map")]
    #[cfg_attr(feature = "typescript", ts(type = "Record<string, Setting>"))]
    pub registers: Vec<(&'static str, Setting)>,
    /// For each segment pin, its bits; bit 0 is the first COM.
    pub ram: Vec<u8>,
    /// Likewise, the bits written since power-on.
    pub ram_defined: Vec<u8>,
    /// Each pin's present function.
    #[serde(serialize_with = "as_map")]
    #[cfg_attr(feature = "typescript", ts(type = "Record<string, string>"))]
    pub pins: Vec<(String, &'static str)>,
    /// For each pin that can be an output, the share of time that it is high; none while it is a segment.
    pub outputs: Vec<Option<f64>>,
    /// On a part that has a key scan.
    pub keys: Option<KeyState>,
    /// The supply current that the datasheet quotes for this state.
    pub current: Current,
}

/// The key scan at one moment.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct KeyState {
    /// The numbers of the keys that are down.
    pub held: Vec<u8>,
    /// `idle`, `scanning`, or `requesting` while SDO asks for a read.
    #[cfg_attr(feature = "typescript", ts(type = r#""idle" | "scanning" | "requesting""#))]
    pub scan: &'static str,
    /// The keys that the next read will give.
    pub latched: Vec<u8>,
}

fn as_map<K: Serialize, V: Serialize, S: Serializer>(pairs: &[(K, V)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}

fn pin_functions(chip: &ChipState) -> Vec<(String, &'static str)> {
    let part = chip.part;
    let function = |pin| match pin {
        Pin::Bus(Line::Clock) => "serial clock",
        Pin::Bus(Line::Data) => "serial data",
        Pin::Bus(Line::Enable) => "chip enable",
        Pin::Bus(Line::Reply) => "key data output",
        Pin::Inhibit => "display enable",
        Pin::Test => "power-on reset disable",
        Pin::Key(index) => {
            if index < KEY_ROWS { Role::KeyScan(index) } else { Role::KeyInput(index - KEY_ROWS) }.name()
        }
        Pin::ClockIn if part.field(Reg::Clock).is_none() => "RC oscillator",
        Pin::ClockIn => {
            if chip.is_set(Reg::Clock) {
                "clock input"
            } else {
                "unused"
            }
        }
        _ => "supply",
    };
    let mut pins: Vec<_> = (0..part.segments).map(|seg| (part.segment_name(seg), chip.role(seg).name())).collect();
    pins.extend(
        (0..part.commons).map(|com| {
            (part.common_name(com), if com < part.slots(&chip.registers) { "common" } else { "copy of COM1" })
        }),
    );
    pins.extend(part.other_pins().iter().map(|&(name, pin)| (name.to_owned(), function(pin))));
    pins
}

impl Simulator {
    /// The chip's registers, RAM, pins and keys, and its board.
    /// It holds no times, so two runs that end alike compare equal.
    pub fn state(&self) -> State {
        self.state_at(self.now)
    }

    /// The address counter is not recorded, so at an earlier time it is left out.
    #[doc(hidden)]
    pub fn state_at(&self, time: Time) -> State {
        let (timeline, part) = (self.timeline(), self.chip.part());
        let chip = if time == self.now { self.chip.state() } else { timeline.chip(time).0 };
        let cells = || (0..part.segments).map(|seg| timeline.cell(seg, time).0);
        let clock_hz = chip.millihertz() as f64 / 1000.0;
        let high_share = |seg| {
            let mean = timeline.wave(Pin::Segment(seg), time).0.moments().mean;
            (chip.role(seg) != Role::Segment).then(|| if mean > 0.0 { mean / chip.board.vdd } else { 0.0 })
        };
        let fields = part.fields().filter(|field| time == self.now || field.reg != Reg::Address);
        State {
            part: part.name,
            frame_hz: clock_hz / f64::from(part.frame_clocks(&chip.registers)),
            drive_volts: chip.drive_volts(),
            clock_hz,
            external_clock_hz: chip.board.external_millihertz() as f64 / 1000.0,
            vdd: chip.board.vdd,
            vlcd: part.power.rails.has_vlcd().then_some(chip.board.vlcd),
            powered: chip.is_powered(),
            inhibited: chip.board.inhibited,
            drive: match chip.multiplexer.stage {
                Stage::Stopped => "stopped",
                _ if clock_hz == 0.0 => "frozen",
                Stage::Running => "running",
                _ => "stopping",
            },
            oscillator: match chip.oscillator_since {
                None => "stopped",
                Some(since) if time < since + part.settling_time() => "settling",
                Some(_) => "running",
            },
            registers: fields.map(|field| (field.name, field.setting(chip.registers[field.reg]))).collect(),
            ram: cells().map(|cell| cell.bits).collect(),
            ram_defined: cells().map(|cell| cell.defined).collect(),
            pins: pin_functions(chip),
            outputs: (0..part.outputs()).map(high_share).collect(),
            current: Current::of(chip),
            keys: part.key_scan().map(|_| KeyState {
                held: numbers(chip.board.keys.held),
                scan: match chip.key_scan {
                    KeyScan::Idle => "idle",
                    KeyScan::Scanning { .. } => "scanning",
                    KeyScan::Requesting(_) => "requesting",
                },
                latched: numbers(chip.key_scan.report().unwrap_or_default().keys),
            }),
        }
    }

    /// The frames that would give the state at `time`, bit by bit.
    #[doc(hidden)]
    pub fn frames_at(&self, time: Time) -> Vec<Vec<LayoutBit>> {
        let (Some(layout), timeline) = (self.layout(), self.timeline()) else { return Vec::new() };
        let (registers, mut ram) = (timeline.chip(time).0.registers, ram::BLANK);
        (0..self.chip.part().segments).for_each(|seg| ram[usize::from(seg)] = *timeline.cell(seg, time).0);
        layout.describe_bits(self.chip.part(), registers[Reg::Duty], &|bit| three_wire::level_of(bit, &registers, &ram))
    }
}
