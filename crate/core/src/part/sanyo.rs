//! Sanyo's LC75854 (S1–41, COM1–4, keys), LC75853N (S1–42, COM1–3, keys) and LC75823 (S1–52, COM1–3).
//!
//! We had the LC75854's datasheet, and for the LC75823 that of its clone, Silan's SC75823. The LC75853N's frames come
//! from a real capture and two public drivers, and all its figures are the LC75854's.
//!
//! Not emulated: the RC oscillator's own waveform, the bias pins VDD1 and VDD2, DO's delay.

use super::field::{BIAS, Choice, Setting::*, Values, field, table};
use super::three_wire::{POWER_SAVING, SEGMENTS_OFF};
use super::timing::{Rule, limit};
use super::{
    Currents, Drive, Family, Field, HighLevel, InputLimit, KeyScanFacts, Limit, Line, Part, Pin, Power, Quote, Rails,
    Ratings, Reg, Reset, Sources, ThreeWire,
};
use crate::time::NANOSECOND;

/// A field with one value has no bit in a frame.
const fn fixed_duty(only: &'static [Choice]) -> Field {
    field(Reg::Duty, "duty", "no bit", "Duty", 0, Values::Choices(only))
}

const QUARTER_DUTY: Field = fixed_duty(&[Choice(Word("1/4"), 4, "1/4 duty")]);
const THIRD_DUTY: Field = fixed_duty(&[Choice(Word("1/3"), 3, "1/3 duty")]);

/// The registers are undefined at power-on. Their first values here are those that show least (assumed).
#[rustfmt::skip]
const KEYED_FIELDS: &[Field] = &[
    SEGMENTS_OFF,
    field(Reg::Bias, "bias", "DR", "Bias", 0, BIAS),
    // The figures of S and K count scan lines from KS6 down.
    Field {
        synonym: Some((Word("KS1-6"), 3)),
        ..field(Reg::PowerSaving, "powerSaving", "S", "Sleep", 3, Values::Choices(&[
            Choice(Flag(false), 6, "normal mode"),
            Choice(Word("KS6"), 1, "sleep, KS6 high"),
            Choice(Word("KS5-6"), 2, "sleep, KS5–6 high"),
            Choice(Flag(true), 6, "sleep, KS1–6 high"),
        ]))
    },
    field(Reg::KeyLines, "keyLines", "K", "Key scan lines", 2, Values::Choices(&[
        Choice(Number(6.0), 6, "KS1–6 scan 30 keys"), Choice(Number(5.0), 5, "KS2–6 scan 25 keys"),
        Choice(Number(4.0), 4, "KS3–6 scan 20 keys"), Choice(Number(4.0), 4, "KS3–6 scan 20 keys"),
    ])),
    field(Reg::Outputs, "outputs", "P", "Output pins", 0, Values::Choices(&[
        Choice(Number(0.0), 0, "no outputs"), Choice(Number(2.0), 2, "S1–S2 are outputs"),
        Choice(Number(3.0), 3, "S1–S3 are outputs"), Choice(Number(4.0), 4, "S1–S4 are outputs"),
    ])),
];

const fn limits(nanoseconds: u64, last: Limit) -> [Limit; 8] {
    [
        limit(Rule::Setup, "tds", nanoseconds),
        limit(Rule::Hold, "tdh", nanoseconds),
        limit(Rule::EnableWait, "tcp", nanoseconds),
        limit(Rule::EnableSetup, "tcs", nanoseconds),
        limit(Rule::EnableHold, "tch", nanoseconds),
        limit(Rule::High, "tøH", nanoseconds),
        limit(Rule::Low, "tøL", nanoseconds),
        last,
    ]
}

const KEYED_PINS: &[(&str, Pin)] = &[
    ("DO", Pin::Bus(Line::Reply)),
    ("CE", Pin::Bus(Line::Enable)),
    ("CL", Pin::Bus(Line::Clock)),
    ("DI", Pin::Bus(Line::Data)),
    ("KS3", Pin::Key(2)),
    ("KS4", Pin::Key(3)),
    ("KS5", Pin::Key(4)),
    ("KS6", Pin::Key(5)),
    ("KI1", Pin::Key(6)),
    ("KI2", Pin::Key(7)),
    ("KI3", Pin::Key(8)),
    ("KI4", Pin::Key(9)),
    ("KI5", Pin::Key(10)),
    ("OSC", Pin::ClockIn),
    ("VDD", Pin::Vdd),
    ("VSS", Pin::Ground),
];

/// The parts with keys have all but the first two.
const TERMS: &[(&str, &str)] = &[
    ("in frame DD = 00", "at the end of the frame"),
    ("INHb", "INH"),
    ("SCE", "CE"),
    ("SCL", "CL"),
    ("SDI", "DI"),
    ("SDO", "DO"),
    ("PA", "SA"),
    ("KM", "K0–K1"),
    ("BU", "S0–S1"),
];

/// The don't-care bit is high in the LC75853N's capture.
const KEY_SCAN: KeyScanFacts = KeyScanFacts {
    read_code: 0x43,
    first_segment: 39,
    pulse_clocks: 64,
    request_clocks: 800,
    answer_delay: 1_500 * NANOSECOND,
    spare_bit_is_high: true,
};

const FACTS: ThreeWire = ThreeWire {
    device_code: 0x42,
    payload_bits: 56,
    takes_short_frames: false,
    reverses_commons: false,
    reset: Reset::UntilAllFrames,
    clock_segment: None,
    fixed_frame_clocks: Some(512),
    settling_time: 0,
    layout: &[&["D1-D44 0*2 S0-S1 K0-K1 P0-P1 SC DR", "D45-D84 0*14", "D85-D124 0*14", "D125-D164 0*14"]],
    is_layout_reconstructed: false,
    key_scan: Some(KEY_SCAN),
};

const POWER: Power = Power {
    supply_volts: (4.5, 6.0),
    rails: Rails::Vdd,
    detect_volts: 3.0,
    detect_range: (2.7, 3.3),
    damage_volts: 7.0,
    min_off_time: 0,
    bottom_volts: None,
    drags_data_line: false,
    wait: 0,
};

const HIGH_LEVEL: HighLevel = HighLevel { share: 0.8, relaxed: None, top: Some(6.0), damage: InputLimit::Fixed(7.0) };

const RATINGS: Ratings = Ratings {
    oscillator_hz: [50_000, 25_000, 100_000],
    high_level: &HIGH_LEVEL,
    low_share: 0.2,
    fixed_levels: None,
    currents: None,
};

const fn quote(typical: f64, maximum: f64, conditions: &'static str) -> Quote {
    Quote { typical: Some(typical), maximum, conditions }
}

const RANGES: Option<&str> = Some("Allowable Operating Ranges");

const BASE: Part = Part {
    name: "LC75854",
    maker: "Sanyo",
    family: Family::ThreeWire(&FACTS),
    segments: 41,
    commons: 4,
    drive: Drive { starts_high: true, half_bias_at_rails: true },
    pins: KEYED_PINS,
    grounded_pins: &["TEST"],
    power: POWER,
    half_bias_prohibited: false,
    ratings: Ratings {
        currents: Some(&Currents {
            asleep: Quote { typical: None, maximum: 100.0, conditions: "In sleep mode" },
            running: &[
                quote(200.0, 400.0, "At VDD 6 V, 50 kHz and 1/3 bias, with the outputs open"),
                quote(250.0, 500.0, "At VDD 6 V, 50 kHz and 1/2 bias, with the outputs open"),
            ],
            mode_factors: &[],
        }),
        ..RATINGS
    },
    external_clock_hz: (0, 0),
    sources: Sources::Datasheet(&[
        ("Serial Data Transfer Formats", Some("Serial Data Input")),
        ("Recommended Operating Conditions", RANGES),
        ("MPU Interface Characteristics", RANGES),
        ("Electrical Characteristics", RANGES),
        ("Pin Description", Some("Pin Functions")),
        ("Control Data Functions: OC", Some("Pin Functions")),
        ("Control Data Functions: SC and BU", Some("Control Data Functions")),
        ("LCD Driving Waveform", Some("1/4 Duty, 1/3 Bias Drive Technique")),
        ("Multiple Key Press", Some("Multiple Key Presses")),
        ("Key Scan Operation Function", Some("Key Scan Operation Functions")),
        ("INHb Pin and Display Control", None),
    ]),
    terms: TERMS.split_at(2).1,
    limits: &limits(160, limit(Rule::LowInRead, "tøL", 160)),
    fields: table(&[KEYED_FIELDS, &[QUARTER_DUTY]]),
};

pub(super) static LC75854: Part = BASE;

/// Sibling: the COM order, DR, the reset, the supply and the clock. At the LC75854's 50 kHz a held key asks again after
/// 16 ms, and in the capture it takes 15.8.
pub(super) static LC75853N: Part = Part {
    name: "LC75853N",
    family: Family::ThreeWire(&ThreeWire {
        fixed_frame_clocks: Some(384),
        layout: &[&["D1-D42 0*4 S0-S1 K0-K1 P0-P1 SC DR", "D43-D84 0*12", "D85-D126 0*12"]],
        key_scan: Some(KeyScanFacts { first_segment: 40, ..KEY_SCAN }),
        ..FACTS
    }),
    segments: 42,
    commons: 3,
    ratings: RATINGS,
    sources: Sources::Borrowed("from the LC75854's datasheet"),
    fields: table(&[KEYED_FIELDS, &[THIRD_DUTY]]),
    ..BASE
};

/// Assumed: with no reset circuit, it forgets at the 1.8 V of ROHM's parts.
pub(super) static LC75823: Part = Part {
    name: "LC75823",
    family: Family::ThreeWire(&ThreeWire {
        device_code: 0x41,
        payload_bits: 160,
        takes_short_frames: true,
        reverses_commons: true,
        reset: Reset::None,
        fixed_frame_clocks: Some(384),
        layout: &[&["D1-D156 DR SC BU x"]],
        key_scan: None,
        ..FACTS
    }),
    segments: 52,
    commons: 3,
    pins: &[
        ("CE", Pin::Bus(Line::Enable)),
        ("CL", Pin::Bus(Line::Clock)),
        ("DI", Pin::Bus(Line::Data)),
        ("INH", Pin::Inhibit),
        ("OSC", Pin::ClockIn),
        ("VDD", Pin::Vdd),
        ("VSS", Pin::Ground),
    ],
    grounded_pins: &[],
    power: Power { detect_volts: 1.8, detect_range: (1.8, 1.8), damage_volts: 6.5, ..POWER },
    ratings: Ratings {
        oscillator_hz: [38_000, 19_000, 76_000],
        high_level: &HighLevel { damage: InputLimit::Fixed(6.5), ..HIGH_LEVEL },
        fixed_levels: Some((0.7, 4.0)),
        currents: Some(&Currents {
            asleep: Quote { typical: None, maximum: 5.0, conditions: "In power-saving mode" },
            running: &[
                quote(300.0, 600.0, "At VDD 5 V, 38 kHz and 1/3 bias"),
                quote(400.0, 800.0, "At VDD 5 V, 38 kHz and 1/2 bias"),
            ],
            mode_factors: &[],
        }),
        ..RATINGS
    },
    sources: Sources::Borrowed("from the datasheet of a clone, the SC75823"),
    terms: TERMS.split_at(5).0,
    limits: &limits(100, limit(Rule::InhibitSwitch, "t2", 10_000)),
    fields: table(&[&[
        SEGMENTS_OFF,
        POWER_SAVING,
        THIRD_DUTY,
        field(
            Reg::Bias,
            "bias",
            "DR",
            "Bias",
            1,
            Values::Choices(&[Choice(Word("1/2"), 2, "1/2 bias"), Choice(Word("1/3"), 3, "1/3 bias")]),
        ),
    ]]),
    ..BASE
};
