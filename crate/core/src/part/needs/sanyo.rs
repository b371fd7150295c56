//! What the datasheets of the LC75854 and of Silan's SC75823 ask of the board, in our own words.

use super::NeedGroup::{Firmware, Power, Signals, Wiring};
use super::{Components, Row, Stated, row};

const BIAS_PINS: Row = row(
    Wiring,
    "VDD1 and VDD2",
    "These pins carry the bias levels. Put at least 0.047 µF from each to VSS. For 1/2 bias, connect them together. For \
     a large glass, also add a divider of equal resistors, 1 to 10 kΩ each.",
);

const KEYED: &[Row] = &[
    row(Wiring, "Pull-up", "DO is open drain, so it needs a pull-up of 1 to 10 kΩ to the controller's supply."),
    BIAS_PINS,
    row(Wiring, "Unused and test pins", "Connect TEST and unused KI pins to VSS. Leave unused outputs open."),
    row(
        Wiring,
        "Keys",
        "Each key joins a KS pin to a KI pin. The KI pins have their own pull-downs. Put a diode in series with each \
         key, or ignore any read with three or more keys.",
    ),
    row(
        Power,
        "Rise and fall time",
        "VDD must take at least 1 ms to rise, and at least 1 ms to fall. Put enough capacitance on VDD for that. The \
         chip resets when VDD is below 3 V (2.7 to 3.3 V).",
    ),
    row(Signals, "Key inputs", "A high level on KI1 to KI5 is at least 0.6 × VDD."),
    row(Signals, "Output current", "P1 to P4 are specified at 1 mA. More than 5 mA can damage them."),
    row(
        Firmware,
        "Start-up",
        "The chip stays in reset, with no display and no key scan, until it has received every frame. Send all the \
         frames of a picture within 30 ms.",
    ),
    row(
        Firmware,
        "Reading keys",
        "Read only when DO is low while CE is low; at other times the data is invalid. DO takes up to 1.5 µs to \
         change. A key press does not end sleep mode: the controller must do that.",
    ),
];

const LC75854: Stated = Stated {
    components: Components {
        capacitor: "",
        pull_ups: &[("DO", "1 to 10 kΩ")],
        grounded: &["TEST"],
        bypassed: &[("VDD1", "≥ 0.047 µF"), ("VDD2", "≥ 0.047 µF")],
        oscillator: Some(("62 kΩ", "680 pF")),
    },
    rows: &[
        &[row(Wiring, "Oscillator", "Put 62 kΩ and 680 pF in parallel from OSC to VSS. That gives 50 kHz.")],
        KEYED,
    ],
    stand_in: None,
    clock_range_from: None,
};

const LC75853N: Stated = Stated {
    components: Components { oscillator: Some(("R", "C")), ..LC75854.components },
    rows: &[
        &[row(
            Wiring,
            "Oscillator",
            "Put a resistor and a capacitor in parallel from OSC to VSS. We have no source for this part's values.",
        )],
        KEYED,
    ],
    stand_in: Some("LC75854"),
    ..LC75854
};

const LC75823: Stated = Stated {
    components: Components {
        pull_ups: &[],
        grounded: &[],
        oscillator: Some(("47 kΩ", "1000 pF")),
        ..LC75854.components
    },
    rows: &[&[
        row(Wiring, "Oscillator", "Put 47 kΩ and 1000 pF in parallel from OSC to VSS. That gives 38 kHz."),
        BIAS_PINS,
        row(Wiring, "Capacitor", "Put a capacitor between VDD and VSS. The datasheet gives no value."),
        row(
            Wiring,
            "INH",
            "The chip has no reset, so hold INH low from power-on. Raise it 10 µs or more after the first frame. The \
             controller can do that, or a resistor to VDD with a capacitor to VSS.",
        ),
    ]],
    stand_in: Some("SC75823"),
    ..LC75854
};

pub(super) const STATED: &[(&str, Stated)] = &[("LC75853N", LC75853N), ("LC75854", LC75854), ("LC75823", LC75823)];
