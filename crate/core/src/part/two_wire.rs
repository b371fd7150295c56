//! BU9799KV and BU91799KV-M: SEG0–49, COM0–3, SCL, SDA, INHb, TEST1, OSCIN, VDD, VLCD.
//! Their siblings BU9796AFS, BU9796AMUV and BU9792FUV have fewer SEG pins, no INHb and no EVR.
//!
//! Not emulated: the output amplifiers' strength (`powerMode` only scales the quoted current), input thresholds.

use super::field::{BIAS, CLOCK, Choice, INVERSION, Setting::*, Values, field, table};
use super::timing::{Rule, limit};
use super::{
    Currents, Family, Field, HighLevel, InputLimit, Limit, Line, Part, Pin, Power, Quote, ROHM_DRIVE, Rails, Ratings,
    Reg, Sources,
};
use crate::time::{MICROSECOND, MILLISECOND};

/// Bit C of a command: another command follows.
pub const CONTINUATION: u8 = 0x80;

pub struct TwoWire {
    pub address_byte: u8,
    pub commands: &'static [Command],
    /// Whether the datasheet forbids setting P2 or P0 together with a software reset.
    pub reset_stands_alone: bool,
}

impl TwoWire {
    /// Between them the commands cover every byte; the last one is what the others leave.
    pub fn command(&self, byte: u8) -> &'static Command {
        let found = self.commands.iter().find(|command| byte & command.mask == command.pattern);
        found.unwrap_or(&self.commands[self.commands.len() - 1])
    }

    /// ICSET.
    pub fn reset_command(&self) -> &'static Command {
        self.command_for(Reg::Clock)
    }

    pub fn reset_byte(&self) -> u8 {
        CONTINUATION | self.reset_command().pattern | self.reset_command().reset_bit
    }

    /// The first command that writes the register.
    pub fn command_for(&self, reg: Reg) -> &'static Command {
        self.commands.iter().find(|command| command.registers() & reg.bit() != 0).unwrap_or(&self.commands[0])
    }
}

/// `width` bits at bit `at` of a command, which are the register's bits from `from` up.
pub struct Slice {
    pub reg: Reg,
    pub at: u8,
    pub width: u8,
    pub from: u8,
}

impl Slice {
    pub fn mask(&self) -> u8 {
        (1 << self.width) - 1
    }

    pub fn read(&self, byte: u8) -> u8 {
        byte >> self.at & self.mask()
    }
}

pub struct Command {
    pub name: &'static str,
    pub pattern: u8,
    pub mask: u8,
    pub slices: &'static [Slice],
    /// The bit that asks for a software reset, or 0.
    pub reset_bit: u8,
    pub documented: bool,
}

impl Command {
    /// The set of registers that it writes.
    pub fn registers(&self) -> u32 {
        self.slices.iter().fold(0, |set, slice| set | slice.reg.bit())
    }
}

const fn slice(reg: Reg, at: u8, width: u8) -> Slice {
    Slice { reg, at, width, from: 0 }
}

const fn command(name: &'static str, pattern: u8, mask: u8, slices: &'static [Slice]) -> Command {
    Command { name, pattern, mask, slices, reset_bit: 0, documented: true }
}

const MODE: &[Slice] = &[slice(Reg::Display, 3, 1), slice(Reg::Bias, 2, 1)];

const fn icset(slices: &'static [Slice]) -> Command {
    Command { reset_bit: 0b10, ..command("ICSET", 0x68, 0x78, slices) }
}

const ICSET: Command = icset(&[slice(Reg::AddressHigh, 2, 1), slice(Reg::Clock, 0, 1)]);
const DISCTL: Command = command(
    "DISCTL",
    0x20,
    0x60,
    &[slice(Reg::FrameRate, 3, 2), slice(Reg::Inversion, 2, 1), slice(Reg::PowerMode, 0, 2)],
);
const BLKCTL: Command = command("BLKCTL", 0x70, 0x78, &[slice(Reg::Blink, 0, 2)]);
const APCTL: Command = command("APCTL", 0x7c, 0x7c, &[slice(Reg::AllOn, 1, 1), slice(Reg::AllOff, 0, 1)]);
const ADSET: Command = command("ADSET", 0x00, 0x60, &[slice(Reg::Address, 0, 5)]);

/// In the order that the driver sends them: the display goes on once it is set up.
const COMMANDS: &[Command] = &[
    ICSET,
    DISCTL,
    BLKCTL,
    APCTL,
    command("EVRSET1", 0x60, 0x78, &[Slice { from: 2, ..slice(Reg::Evr, 0, 3) }]),
    command("EVRSET2", 0x78, 0x7c, &[slice(Reg::Evr, 0, 2)]),
    command("MODESET", 0x40, 0x70, MODE),
    ADSET,
    // Sibling: x101 xxxx is MODESET on the BU9796A.
    Command { documented: false, ..command("MODESET", 0x50, 0x70, MODE) },
];

#[rustfmt::skip]
const FIELDS: &[Field] = &[
    field(Reg::Display, "display", "MODESET P3", "Display", 0,
        Values::Choices(&[Choice(Flag(false), 0, "display off"), Choice(Flag(true), 1, "display on")])),
    field(Reg::Bias, "bias", "MODESET P2", "Bias", 0, BIAS),
    // The BU9799KV's text calls the last rate 50 Hz, a slip.
    field(Reg::FrameRate, "frameRate", "DISCTL P4–P3", "Frame rate", 0,
        Values::Rates { hz: &[80, 71, 64, 53], dividers: &[512, 576, 648, 768] }),
    field(Reg::Inversion, "inversion", "DISCTL P2", "Inversion", 0, INVERSION),
    field(Reg::PowerMode, "powerMode", "DISCTL P1–P0", "Drive strength", 2, Values::Choices(&[
        Choice(Word("save1"), 0, "power save 1"), Choice(Word("save2"), 1, "power save 2"),
        Choice(Word("normal"), 2, "normal power"), Choice(Word("high"), 3, "high power"),
    ])),
    field(Reg::Clock, "clock", "ICSET P0", "Clock", 0, CLOCK),
    // The figure is half a blink period in clocks. Assumed: blinking scales with the clock.
    field(Reg::Blink, "blink", "BLKCTL P1–P0", "Blink", 0, Values::Choices(&[
        Choice(Number(0.0), 0, "no blink"), Choice(Number(0.5), 40_960, "blink at 0.5 Hz"),
        Choice(Number(1.0), 20_480, "blink at 1 Hz"), Choice(Number(2.0), 10_240, "blink at 2 Hz"),
    ])),
    field(Reg::AllOn, "allOn", "APCTL P1", "All pixels on", 0,
        Values::Choices(&[Choice(Flag(false), 0, "not forced on"), Choice(Flag(true), 1, "all pixels on")])),
    field(Reg::AllOff, "allOff", "APCTL P0", "All pixels off", 0,
        Values::Choices(&[Choice(Flag(false), 0, "not forced off"), Choice(Flag(true), 1, "all pixels off")])),
];

#[rustfmt::skip]
const EVR: Field =
    field(Reg::Evr, "evr", "EVRSET1, EVRSET2", "Contrast (EVR)", 0, Values::Count { first: 0, last: 31, words: ("EVR ", "") });

#[rustfmt::skip]
const ADDRESS_HIGH: Field = field(Reg::AddressHigh, "addressHigh", "ICSET P2", "Address bit 5", 0,
    Values::Choices(&[Choice(Flag(false), 0, "ADSET + 0"), Choice(Flag(true), 32, "ADSET + 32")]));

const fn address(last: u16) -> Field {
    field(
        Reg::Address,
        "address",
        "ADSET P4–P0",
        "Address counter",
        0,
        Values::Count { first: 0, last, words: ("address ", "") },
    )
}

const LIMITS: &[Limit] = &[
    limit(Rule::Cycle, "tSCYC", 2_500),
    limit(Rule::High, "tSHW", 600),
    limit(Rule::Low, "tSLW", 1_300),
    // The BU9799KV's text gives these two in microseconds, a slip.
    limit(Rule::Setup, "tSDS", 100),
    limit(Rule::Hold, "tSDH", 100),
    limit(Rule::BusFree, "tBUF", 1_300),
    limit(Rule::StartHold, "tHD;STA", 600),
    limit(Rule::StartSetup, "tSU;STA", 600),
    limit(Rule::StopSetup, "tSU;STO", 600),
];

const PINS: &[(&str, Pin)] = &[
    ("SCL", Pin::Bus(Line::Clock)),
    ("SDA", Pin::Bus(Line::Data)),
    ("INHb", Pin::Inhibit),
    ("TEST1", Pin::Test),
    ("OSCIN", Pin::ClockIn),
    ("VDD", Pin::Vdd),
    ("VLCD", Pin::Vlcd),
    ("VSS", Pin::Ground),
];

const FACTS: TwoWire = TwoWire { address_byte: 0x7c, commands: COMMANDS, reset_stands_alone: false };

const POWER: Power = Power {
    supply_volts: (2.5, 5.5),
    rails: Rails::UnderVlcd { vlcd_at_least_vdd: true, least_drive: 2.5, least_evr_drop: None },
    detect_volts: 1.8,
    detect_range: (1.4, 2.2),
    damage_volts: 7.0,
    min_off_time: 20 * MILLISECOND,
    bottom_volts: Some(0.3),
    drags_data_line: false,
    wait: 100 * MICROSECOND,
};

const STANDBY: Quote = Quote { typical: None, maximum: 5.0, conditions: "Display and oscillator off" };

const HIGH_LEVEL: HighLevel = HighLevel { share: 0.7, relaxed: None, top: None, damage: InputLimit::AboveVdd(0.5) };

/// The datasheets give the oscillator as the frame rate at the divider of 512.
const fn oscillator(fastest_frame_hz: u32) -> [u32; 3] {
    [80 * 512, 56 * 512, fastest_frame_hz * 512]
}

const CURRENTS: Currents = Currents {
    asleep: STANDBY,
    running: &[Quote {
        typical: Some(2.5 + 10.0),
        maximum: 15.0 + 20.0,
        conditions: "IDD and ILCD together, at VDD 3.3 V, VLCD 5 V, 25 °C, 71 Hz, 1/3 bias, frame inversion and power save 1",
    }],
    mode_factors: &[0.5, 0.67, 1.0, 1.8],
};

const BASE: Part = Part {
    name: "BU9799KV",
    maker: "ROHM",
    family: Family::TwoWire(&FACTS),
    segments: 50,
    commons: 4,
    drive: ROHM_DRIVE,
    pins: PINS,
    grounded_pins: &["TEST2", "TEST3"],
    power: POWER,
    half_bias_prohibited: false,
    ratings: Ratings {
        oscillator_hz: oscillator(104),
        high_level: &HighLevel { share: 0.8, ..HIGH_LEVEL },
        low_share: 0.2,
        fixed_levels: None,
        currents: Some(&Currents { mode_factors: &[0.6, 0.8, 1.0, 1.2], ..CURRENTS }),
    },
    // Sibling for the BU9799KV, whose datasheet states no range.
    external_clock_hz: (15_000, 300_000),
    sources: Sources::Datasheet(&[("Oscillation Characteristics", None)]),
    terms: &[],
    limits: LIMITS,
    fields: table(&[FIELDS, &[EVR, ADDRESS_HIGH, address(0x31)]]),
};

pub(super) static BU9799KV: Part = BASE;

pub(super) static BU91799KV: Part = Part {
    name: "BU91799KV-M",
    family: Family::TwoWire(&TwoWire { reset_stands_alone: true, ..FACTS }),
    grounded_pins: &[],
    power: Power {
        supply_volts: (2.5, 6.0),
        rails: Rails::UnderVlcd { vlcd_at_least_vdd: false, least_drive: 2.5, least_evr_drop: Some(0.6) },
        bottom_volts: Some(0.1),
        drags_data_line: true,
        ..POWER
    },
    half_bias_prohibited: true,
    ratings: Ratings {
        oscillator_hz: oscillator(112),
        high_level: &HIGH_LEVEL,
        low_share: 0.3,
        fixed_levels: None,
        currents: Some(&CURRENTS),
    },
    sources: Sources::Datasheet(&[]),
    ..BASE
};

const SIBLING_MODESET: Command = command("MODESET", 0x40, 0x60, MODE);
/// Assumed: the codes that are EVR's on the larger parts do nothing.
const UNDEFINED: Command = Command { documented: false, ..command("ignored", 0, 0, &[]) };

pub(super) static BU9796AFS: Part = BU9796A;

/// The same die, so addresses 0Ch to 13h are dummies.
pub(super) static BU9796AMUV: Part = Part { name: "BU9796AMUV", segments: 12, ..BU9796A };

/// Sibling, all of it: from the BU9796A and from another maker's 36-segment part. Assumed: the wrap after 23h.
pub(super) static BU9792FUV: Part = Part {
    name: "BU9792FUV",
    family: Family::TwoWire(&TwoWire {
        commands: &[ICSET, DISCTL, BLKCTL, APCTL, SIBLING_MODESET, ADSET, UNDEFINED],
        ..FACTS
    }),
    segments: 36,
    sources: Sources::Borrowed("from the datasheet of a sibling, the BU9796A"),
    fields: table(&[FIELDS, &[ADDRESS_HIGH, address(0x23)]]),
    ..BU9796A
};

/// Sibling: stopped outputs rest at VSS, as the BU91799KV-M's do.
const BU9796A: Part = Part {
    name: "BU9796AFS",
    family: Family::TwoWire(&TwoWire {
        commands: &[icset(&[slice(Reg::Clock, 0, 1)]), DISCTL, BLKCTL, APCTL, SIBLING_MODESET, ADSET, UNDEFINED],
        ..FACTS
    }),
    segments: 20,
    pins: &[
        ("SCL", Pin::Bus(Line::Clock)),
        ("SDA", Pin::Bus(Line::Data)),
        // One note of the datasheet says TEST1, against its pin tables.
        ("TEST2", Pin::Test),
        ("OSCIN", Pin::ClockIn),
        ("VDD", Pin::Vdd),
        ("VLCD", Pin::Vlcd),
        ("VSS", Pin::Ground),
    ],
    grounded_pins: &["TEST1"],
    power: Power {
        rails: Rails::AboveVlcd { least_drive: 2.4 },
        min_off_time: 100 * MILLISECOND,
        bottom_volts: Some(0.1),
        ..POWER
    },
    ratings: Ratings {
        oscillator_hz: oscillator(104),
        high_level: &HIGH_LEVEL,
        low_share: 0.3,
        fixed_levels: None,
        currents: Some(&Currents {
            running: &[Quote {
                typical: Some(12.5),
                maximum: 30.0,
                conditions: "At VDD 3.3 V, VLCD 0 V, 25 °C, 71 Hz, 1/3 bias, frame inversion and power save 1",
            }],
            ..CURRENTS
        }),
    },
    sources: Sources::Datasheet(&[("Recommended Operating Conditions", None)]),
    fields: table(&[FIELDS, &[address(0x13)]]),
    ..BASE
};
