//! BU97510CKV-M and BU91510KV-M (S1–54) and BU91520KV-M (S1–69, keys, SDO): COM1–4, SCE, SCL, SDI, INHb, VDD.
//!
//! Not emulated: input thresholds, output resistance, SDO's delay.

use super::field::{BIAS, CLOCK, Choice, INVERSION, Setting::*, Values, field, table};
use super::timing::{Rule, limit};
use super::{
    Currents, Family, Field, HighLevel, InputLimit, KeyScanFacts, Limit, Line, Part, Pin, Power, Quote, ROHM_DRIVE,
    Rails, Ratings, Reg, Reset, Sources, ThreeWire,
};
use crate::time::{MICROSECOND, MILLISECOND, NANOSECOND};

const FRAME_HZ: &[u16] = &[49, 56, 65, 78, 98, 130, 156, 195];
const PWM_HZ: &[u16] = &[146, 156, 167, 180, 195, 213, 234, 260, 293, 335, 391, 469, 586, 781, 1172, 2344];

const fn frame_rate(dividers: &'static [u16]) -> Field {
    field(Reg::FrameRate, "frameRate", "FC", "Frame rate", 0, Values::Rates { hz: FRAME_HZ, dividers })
}

const fn pwm_rate(dividers: &'static [u16]) -> Field {
    field(Reg::PwmRate, "pwmRate", "PF", "PWM rate", 0, Values::Rates { hz: PWM_HZ, dividers })
}

#[rustfmt::skip]
const fn pwm_duties(steps: u16, suffix: &'static str, bit_zero_is_lsb: bool) -> [Field; 6] {
    let values = Values::Count { first: 1, last: steps, words: ("high for ", suffix) };
    let first = Field { bit_zero_is_lsb, ..field(Reg::PwmDuty1, "pwmDuty1", "W1", "P1 duty", 0, values) };
    [
        first,
        Field { reg: Reg::PwmDuty2, name: "pwmDuty2", symbol: "W2", title: "P2 duty", ..first },
        Field { reg: Reg::PwmDuty3, name: "pwmDuty3", symbol: "W3", title: "P3 duty", ..first },
        Field { reg: Reg::PwmDuty4, name: "pwmDuty4", symbol: "W4", title: "P4 duty", ..first },
        Field { reg: Reg::PwmDuty5, name: "pwmDuty5", symbol: "W5", title: "P5 duty", ..first },
        Field { reg: Reg::PwmDuty6, name: "pwmDuty6", symbol: "W6", title: "P6 duty", ..first },
    ]
}

const OUTPUT_KIND: Values =
    Values::Choices(&[Choice(Word("pwm"), 1, "PWM"), Choice(Word("gpo"), 0, "general purpose")]);

#[rustfmt::skip]
pub(super) const SEGMENTS_OFF: Field = field(Reg::Display, "display", "SC", "Segments", 1,
    Values::Choices(&[Choice(Flag(true), 1, "segments on"), Choice(Flag(false), 0, "segments off")]));

#[rustfmt::skip]
pub(super) const POWER_SAVING: Field = field(Reg::PowerSaving, "powerSaving", "BU", "Power saving", 1,
    Values::Choices(&[Choice(Flag(false), 0, "normal mode"), Choice(Flag(true), 0, "power saving")]));

#[rustfmt::skip]
const SHARED_FIELDS: &[Field] = &[
    SEGMENTS_OFF,
    field(Reg::Bias, "bias", "DR", "Bias", 0, BIAS),
    field(Reg::Duty, "duty", "DT", "Duty", 0,
        Values::Choices(&[Choice(Word("1/4"), 4, "1/4 duty"), Choice(Word("1/3"), 3, "1/3 duty")])),
    field(Reg::Clock, "clock", "OC", "Clock", 0, CLOCK),
    field(Reg::Outputs, "outputs", "P", "Output pins", 0, Values::Choices(&[
        Choice(Number(0.0), 0, "no outputs"), Choice(Number(1.0), 1, "S1 is an output"),
        Choice(Number(2.0), 2, "S1–S2 are outputs"), Choice(Number(3.0), 3, "S1–S3 are outputs"),
        Choice(Number(4.0), 4, "S1–S4 are outputs"), Choice(Number(5.0), 5, "S1–S5 are outputs"),
        Choice(Number(6.0), 6, "S1–S6 are outputs"), Choice(Number(0.0), 0, "no outputs"),
    ])),
    field(Reg::Output1, "output1", "PG1", "Output 1", 0, OUTPUT_KIND),
    field(Reg::Output2, "output2", "PG2", "Output 2", 0, OUTPUT_KIND),
    field(Reg::Output3, "output3", "PG3", "Output 3", 0, OUTPUT_KIND),
    field(Reg::Output4, "output4", "PG4", "Output 4", 0, OUTPUT_KIND),
    field(Reg::Output5, "output5", "PG5", "Output 5", 0, OUTPUT_KIND),
    field(Reg::Output6, "output6", "PG6", "Output 6", 0, OUTPUT_KIND),
];

#[rustfmt::skip]
const FIELDS_510: &[Field] = &[
    POWER_SAVING,
    frame_rate(&[6144, 5376, 4608, 3840, 3072, 2304, 1920, 1536]),
    pwm_rate(&[2048, 1920, 1792, 1664, 1536, 1408, 1280, 1152, 1024, 896, 768, 640, 512, 384, 256, 128]),
];

#[rustfmt::skip]
const FIELDS_520: &[Field] = &[
    // The figures of BU and KM count scan lines from KS6 down.
    field(Reg::PowerSaving, "powerSaving", "BU", "Power saving", 7, Values::Choices(&[
        Choice(Flag(false), 6, "normal mode"),
        Choice(Word("KS6"), 1, "saving, KS6 high"),
        Choice(Word("KS5-6"), 2, "saving, KS5–6 high"),
        Choice(Word("KS4-6"), 3, "saving, KS4–6 high"),
        Choice(Word("KS3-6"), 4, "saving, KS3–6 high"),
        Choice(Word("KS2-6"), 5, "saving, KS2–6 high"),
        Choice(Word("KS1-6"), 6, "saving, KS1–6 high"),
        Choice(Flag(true), 6, "power saving"),
    ])),
    field(Reg::KeyLines, "keyLines", "KM", "Key scan lines", 7, Values::Choices(&[
        Choice(Number(6.0), 6, "KS1–6 scan 30 keys"), Choice(Number(5.0), 5, "KS2–6 scan 25 keys"),
        Choice(Number(4.0), 4, "KS3–6 scan 20 keys"), Choice(Number(3.0), 3, "KS4–6 scan 15 keys"),
        Choice(Number(2.0), 2, "KS5–6 scan 10 keys"), Choice(Number(1.0), 1, "KS6 scans 5 keys"),
        Choice(Number(0.0), 0, "no key scan"), Choice(Number(0.0), 0, "no key scan"),
    ])),
    field(Reg::Inversion, "inversion", "FL", "Inversion", 0, INVERSION),
    frame_rate(&[12288, 10752, 9216, 7680, 6144, 4608, 3840, 3072]),
    pwm_rate(&[4096, 3840, 3584, 3328, 3072, 2816, 2560, 2304, 2048, 1792, 1536, 1280, 1024, 768, 512, 256]),
];

const LIMITS_510: &[Limit] = &[
    limit(Rule::Setup, "tDS", 160),
    limit(Rule::Hold, "tDH", 160),
    limit(Rule::EnableWait, "tCP", 160),
    limit(Rule::EnableSetup, "tCS", 160),
    limit(Rule::EnableHold, "tCH", 160),
    limit(Rule::High, "tCHW", 160),
    limit(Rule::Low, "tCLW", 160),
    limit(Rule::InhibitSwitch, "tC", 10_000),
];

const LIMITS_520: &[Limit] = &[
    limit(Rule::Setup, "tDS", 120),
    limit(Rule::Hold, "tDH", 120),
    limit(Rule::EnableWait, "tCP", 120),
    limit(Rule::EnableSetup, "tCS", 120),
    limit(Rule::EnableHold, "tCH", 120),
    limit(Rule::Cycle, "tCCYC", 320),
    limit(Rule::High, "tCHW", 120),
    limit(Rule::Low, "tCLWW", 120),
    limit(Rule::LowInRead, "tCLWR", 1_600),
    limit(Rule::InhibitSwitch, "tC", 10_000),
];

const FACTS_510: ThreeWire = ThreeWire {
    device_code: 0x41,
    payload_bits: 72,
    takes_short_frames: false,
    reverses_commons: false,
    reset: Reset::ToValues,
    clock_segment: Some(51),
    fixed_frame_clocks: None,
    settling_time: 100 * MICROSECOND,
    is_layout_reconstructed: true,
    layout: &[
        &[
            "D1-D56 0*3 P0-P2 DR DT FC0-FC2 OC SC BU",
            "D57-D112 0*4 PG1-PG6 PF0-PF3",
            "D113-D164 W10-W15 W20-W25 W30-W35",
            "D165-D216 W40-W45 W50-W55 W60-W65",
        ],
        &[
            "D1-D42 0*17 P0-P2 DR DT FC0-FC2 OC SC BU",
            "D43-D84 0*18 PG1-PG6 PF0-PF3",
            "D85-D123 0*13 W10-W15 W20-W25 W30-W35",
            "D124-D162 0*13 W40-W45 W50-W55 W60-W65",
        ],
    ],
    key_scan: None,
};

/// Only the part with keys has the first.
const PINS: &[(&str, Pin)] = &[
    ("SDO", Pin::Bus(Line::Reply)),
    ("SCE", Pin::Bus(Line::Enable)),
    ("SCL", Pin::Bus(Line::Clock)),
    ("SDI", Pin::Bus(Line::Data)),
    ("INHb", Pin::Inhibit),
    ("VDD", Pin::Vdd),
    ("VSS", Pin::Ground),
];

const HIGH_LEVEL: &HighLevel =
    &HighLevel { share: 0.8, relaxed: Some((4.0, 0.4)), top: None, damage: InputLimit::Fixed(7.0) };

/// Typical and maximum, at 1/3 bias and at 1/2.
const fn running([third, half]: [(f64, f64); 2]) -> [Quote; 2] {
    [
        Quote {
            typical: Some(third.0),
            maximum: third.1,
            conditions: "At VDD 5 V, 80 Hz and 1/3 bias, with the outputs open",
        },
        Quote {
            typical: Some(half.0),
            maximum: half.1,
            conditions: "At VDD 5 V, 80 Hz and 1/2 bias, with the outputs open",
        },
    ]
}

const CURRENTS_510: Currents = Currents {
    asleep: Quote { typical: None, maximum: 15.0, conditions: "In power-saving mode" },
    running: &running([(95.0, 200.0), (70.0, 150.0)]),
    mode_factors: &[],
};

/// Assumed: the 1 ms for which the text wants the reset to be retained (t3) is taken for the shortest off time.
const BASE: Part = Part {
    name: "BU97510CKV-M",
    maker: "ROHM",
    family: Family::ThreeWire(&FACTS_510),
    segments: 54,
    commons: 4,
    drive: ROHM_DRIVE,
    pins: PINS.split_at(1).1,
    grounded_pins: &[],
    power: Power {
        supply_volts: (2.7, 6.0),
        rails: Rails::Vdd,
        detect_volts: 1.8,
        detect_range: (1.4, 2.2),
        damage_volts: 7.0,
        min_off_time: MILLISECOND,
        bottom_volts: None,
        drags_data_line: false,
        wait: 0,
    },
    half_bias_prohibited: false,
    ratings: Ratings {
        oscillator_hz: [300_000, 150_000, 360_000],
        high_level: HIGH_LEVEL,
        low_share: 0.2,
        fixed_levels: None,
        currents: Some(&CURRENTS_510),
    },
    external_clock_hz: (30_000, 600_000),
    sources: Sources::Datasheet(&[]),
    terms: &[],
    limits: LIMITS_510,
    fields: table(&[SHARED_FIELDS, FIELDS_510, &pwm_duties(64, "/64", true)]),
};

pub(super) static BU97510CKV: Part = BASE;

/// Differs from the BU97510CKV-M only in temperature grade.
pub(super) static BU91510KV: Part = Part { name: "BU91510KV-M", ..BASE };

pub(super) static BU91520KV: Part = Part {
    name: "BU91520KV-M",
    family: Family::ThreeWire(&ThreeWire {
        device_code: 0x42,
        payload_bits: 96,
        clock_segment: Some(68),
        layout: &[
            &[
                "D1-D72 0*5 KM0-KM2 P0-P2 FL DR DT FC0-FC2 OC SC BU0-BU2",
                "D73-D140 0*16 PG1-PG6 PF0-PF3",
                "D141-D208 0*2 W10-W17 W20-W27 W30-W37",
                "D209-D276 0*2 W40-W47 W50-W57 W60-W67",
            ],
            &[
                "D1-D54 0*23 KM0-KM2 P0-P2 FL DR DT FC0-FC2 OC SC BU0-BU2",
                "D55-D105 0*33 PG1-PG6 PF0-PF3",
                "D106-D156 0*19 W10-W17 W20-W27 W30-W37",
                "D157-D207 0*19 W40-W47 W50-W57 W60-W67",
            ],
        ],
        key_scan: Some(KeyScanFacts {
            read_code: 0x43,
            first_segment: 55,
            pulse_clocks: 768,
            request_clocks: 9840,
            answer_delay: 1_500 * NANOSECOND,
            spare_bit_is_high: false,
        }),
        ..FACTS_510
    }),
    segments: 69,
    pins: PINS,
    ratings: Ratings {
        oscillator_hz: [600_000, 300_000, 720_000],
        high_level: HIGH_LEVEL,
        low_share: 0.2,
        fixed_levels: None,
        currents: Some(&Currents { running: &running([(110.0, 210.0), (85.0, 170.0)]), ..CURRENTS_510 }),
    },
    external_clock_hz: (30_000, 1_000_000),
    limits: LIMITS_520,
    fields: table(&[SHARED_FIELDS, FIELDS_520, &pwm_duties(256, "/256", false)]),
    ..BASE
};
