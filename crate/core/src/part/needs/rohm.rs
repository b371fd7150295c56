//! What ROHM's datasheets ask of the board, in our own words.

use super::NeedGroup::{Firmware, Power, Signals, Wiring};
use super::{Components, Row, Stated, row};

const TWO_WIRE: &[Row] = &[
    row(
        Wiring,
        "Pull-ups",
        "SDA is open drain, so it needs a pull-up resistor. SCL needs one too if the controller's pin is open drain. \
         The datasheet gives no value. Both lines must rise and fall within 0.3 µs.",
    ),
    row(Wiring, "OSCIN", "Connect OSCIN to VSS when you use the internal oscillator."),
];

const CAPACITOR: Row =
    row(Wiring, "Capacitor", "Put a capacitor between each supply pin and VSS. The datasheet gives no value.");
const OPEN_OUTPUTS: Row = row(Wiring, "Unused outputs", "Leave unused SEG and COM pins open.");
const INHIBIT: Row =
    row(Wiring, "INHb", "The display is off while INHb is low. If you do not use it, connect it to VDD.");
const CLOCK_SHAPE: Row =
    row(Signals, "External clock's duty", "It must be 30 to 70 %. The clock must rise and fall within 0.3 µs.");
const CLOCK_AFTER_OFF: Row = row(
    Firmware,
    "Stopping an external clock",
    "After display-off, keep the clock running for more than two frames: 1024 clocks at the 80 Hz setting, and 1536 at \
     the 53 Hz setting.",
);
const SUPPLY_ORDER: Row = row(Power, "Order of the supplies", "Turn VDD on before VLCD. Turn VDD off after VLCD.");
const REFRESH: Row = row(
    Firmware,
    "Noise",
    "Noise can change the registers. Send all the settings again with each RAM update, as the RAM Write Sequence does.",
);
const QUIET_BUS: Row = row(Firmware, "While VDD changes", "Do not send data while the supply rises or falls.");

const I2C_BOARD: Components =
    Components { capacitor: "", pull_ups: &[("SCL", ""), ("SDA", "")], grounded: &[], bypassed: &[], oscillator: None };

const BU9799KV: Stated = Stated {
    components: Components { grounded: &["OSCIN", "TEST1", "TEST2", "TEST3"], ..I2C_BOARD },
    rows: &[
        TWO_WIRE,
        &[
            row(
                Wiring,
                "Test pins",
                "Connect TEST2 and TEST3 to VSS. Connect TEST1 to VSS too: a high level there disables the power-on \
                 reset, and then a software reset is required.",
            ),
            INHIBIT.from("BU91799KV-M"),
            CAPACITOR.from("BU9796A"),
            OPEN_OUTPUTS.from("BU91799KV-M"),
            row(
                Power,
                "Rise and fall time",
                "VDD must rise in less than 5 ms, and fall in less than 5 ms. If it cannot, send a software reset \
                 after power-on.",
            ),
            SUPPLY_ORDER,
            CLOCK_SHAPE.from("BU91799KV-M"),
            REFRESH,
            CLOCK_AFTER_OFF.from("BU91799KV-M"),
        ],
    ],
    stand_in: None,
    clock_range_from: Some("BU91799KV-M"),
};

const BU91799KV: Stated = Stated {
    components: Components { grounded: &["OSCIN", "TEST1"], ..I2C_BOARD },
    rows: &[
        TWO_WIRE,
        &[
            row(
                Wiring,
                "Test pins",
                "Connect TEST1 to VSS: a high level there disables the power-on reset, and then a software reset is \
                 required. Leave the NC pins 5 and 10 open.",
            ),
            INHIBIT,
            CAPACITOR.from("BU9796A"),
            OPEN_OUTPUTS,
            row(
                Power,
                "Rise and fall time",
                "VDD must rise in 1 to 500 ms, and fall in 1 to 500 ms. If it cannot, send a software reset as soon \
                 as possible. That does not fully replace the power-on reset.",
            ),
            SUPPLY_ORDER,
            row(
                Power,
                "Shared bus",
                "Keep VDD on while other devices use the bus. Without power, this chip can pull SDA low.",
            ),
            CLOCK_SHAPE,
            row(Signals, "SDA output", "SDA is at most 0.4 V while the chip sinks 3 mA."),
            row(Firmware, "Bias", "Use a glass for 1/3 bias. The 1/2 bias setting is prohibited on this part."),
            REFRESH,
            QUIET_BUS,
            CLOCK_AFTER_OFF,
        ],
    ],
    stand_in: None,
    clock_range_from: None,
};

const BU9796A: Stated = Stated {
    components: Components { grounded: &["VLCD", "OSCIN", "TEST1", "TEST2"], ..I2C_BOARD },
    rows: &[
        TWO_WIRE,
        &[
            row(
                Wiring,
                "Test pins",
                "Connect TEST1 to VSS. Connect TEST2 to VSS too: a high level there disables the power-on reset, and \
                 then a software reset is required.",
            ),
            CAPACITOR,
            OPEN_OUTPUTS.from("BU91799KV-M"),
            row(
                Power,
                "Rise and fall time",
                "VDD must rise in less than 1 ms, and fall in less than 1 ms. If it cannot, send a software reset \
                 after power-on. That does not fully replace the power-on reset.",
            ),
            CLOCK_SHAPE.from("BU91799KV-M"),
        ],
    ],
    stand_in: None,
    clock_range_from: None,
};

const THREE_WIRE: &[Row] = &[
    row(Wiring, "Capacitor", "Put at least 0.1 µF between VDD and VSS."),
    row(
        Wiring,
        "INHb",
        "Hold INHb low from power-on, because the display data is undefined then. Raise it 10 µs or more after the \
         last frame. While it is low, the display and the PWM and general-purpose outputs are off. If you do not use \
         it, connect it to VDD.",
    ),
    row(
        Wiring,
        "Unused pins",
        "Leave unused outputs open. Connect unused inputs to VSS. The OSC pin is a segment output unless OC = 1, so \
         do not connect it to VSS or to a clock while OC = 0.",
    ),
    row(
        Power,
        "Rise and fall time",
        "VDD must take at least 1 ms to rise, and at least 1 ms to fall. The reset must last 1 ms too. The chip \
         resets when VDD is below 1.8 V (1.4 to 2.2 V). If the supply is faster, send power-saving mode and SC = 1 \
         first.",
    ),
    row(Signals, "External clock's duty", "It must be 30 to 70 %."),
    row(
        Signals,
        "Output current",
        "The PWM and general-purpose outputs are specified at 1 mA, where they are within 0.9 V of VDD or VSS. Use a \
         transistor for an LED that needs more.",
    ),
    row(
        Firmware,
        "Start-up",
        "The chip starts in power-saving mode with the segments off. Send all four frames. The internal oscillator \
         takes up to 100 µs to settle.",
    ),
    QUIET_BUS,
    row(
        Firmware,
        "Changing an output to PWM",
        "Send the frames in the order DD = 11, 10, 01, 00. Otherwise the first PWM period has the old duty.",
    ),
    row(
        Firmware,
        "Stopping an external clock",
        "After you select power-saving mode, keep the clock running for more than one frame.",
    ),
];

const BU91510KV: Stated = Stated {
    components: Components { capacitor: "≥ 0.1 µF", pull_ups: &[], grounded: &[], bypassed: &[], oscillator: None },
    rows: &[THREE_WIRE],
    stand_in: None,
    clock_range_from: None,
};

const BU91520KV: Stated = Stated {
    components: Components { pull_ups: &[("SDO", "1 to 10 kΩ")], ..BU91510KV.components },
    rows: &[
        &[row(
            Wiring,
            "Pull-up",
            "SDO is open drain, so it needs a pull-up of 1 to 10 kΩ to the controller's supply. Its timing is \
             specified with 4.7 kΩ and 10 pF.",
        )],
        THREE_WIRE,
        &[
            row(
                Wiring,
                "Keys",
                "Each key joins a KS pin to a KI pin. The KI pins have their own pull-downs. Put a diode in series \
                 with each key, or ignore any read with three or more keys. Keys that wake the chip need diodes too.",
            ),
            row(Signals, "Key inputs", "A high level on KI1 to KI5 is at least 0.7 × VDD."),
            row(
                Firmware,
                "Reading keys",
                "Read only when SDO is low while SCE is low; at other times the data is invalid. In a read, keep SCL \
                 low for at least 1.6 µs, which is much longer than in a write. A key press does not end power-saving \
                 mode: the controller must do that.",
            ),
        ],
    ],
    ..BU91510KV
};

pub(super) const STATED: &[(&str, Stated)] = &[
    ("BU9799KV", BU9799KV),
    ("BU91799KV-M", BU91799KV),
    ("BU97510CKV-M", BU91510KV),
    ("BU91510KV-M", BU91510KV),
    ("BU91520KV-M", BU91520KV),
    ("BU9796AFS", BU9796A),
    ("BU9796AMUV", BU9796A),
    ("BU9792FUV", Stated { stand_in: Some("BU9796A"), ..BU9796A }),
];
