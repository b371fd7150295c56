//! What a datasheet says that the model has no use for: package, grade, printed sequences and slips.
//! It stands apart from `Part`, so that no wasm carries it. The page and the manual get it when they are built.

use super::{FRAMES, Part};
use serde::Serialize;

#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Pinout {
    /// Where the datasheet's text names the package.
    name: Option<&'static str>,
    sides: u8,
    /// From pin 1 on. A range such as `KS1-6/S56-61` stands for several pins, each with all its names.
    order: &'static str,
    /// What to do with an unused pin, as the end of a sentence, by its name or its name's letters.
    unused: &'static [(&'static str, &'static str)],
}

/// A value that we take other than as the datasheet prints it.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Slip {
    /// A register's name, or a limit's symbol.
    about: &'static str,
    /// The register's code, if only one is meant.
    code: Option<u8>,
    printed: &'static str,
}

#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Sheet {
    pub pinout: Option<Pinout>,
    celsius: Option<(i8, u8)>,
    /// Of AEC-Q100.
    grade: Option<u8>,
    pub slips: &'static [Slip],
    /// The commands of each printed sequence, with any bit that does not matter as 0.
    sequences: &'static [(&'static str, &'static [u8])],
    /// Reconstructed: the rows at 1/3 duty if the display bits fill the first three frames, as on the LC75847T.
    packed_third: Option<[&'static str; FRAMES]>,
}

const OPEN: &str = "leave it open.";
const VSS: &str = "connect it to VSS.";
const VDD: &str = "connect it to VDD.";
const OPEN_BY_SIBLING: &str = "leave it open. (From a related chip's datasheet.)";
const VSS_BY_SIBLING: &str = "connect it to VSS. (From a related chip's datasheet.)";
const VDD_BY_SIBLING: &str = "connect it to VDD. (From a related chip's datasheet.)";

const FIFTY_HERTZ: Slip = Slip { about: "frameRate", code: Some(3), printed: "50 Hz" };

const INITIALIZE: (&str, &[u8]) = ("Initialize", &[0xea, 0xc0, 0x00]);
const DISPOFF: (&str, &[u8]) = ("DISPOFF", &[0xe9, 0xc0]);
const DISPON: (&str, &[u8]) = ("DISPON", &[0xe9, 0xbf, 0xf0, 0xfc, 0xe0, 0xf8, 0xc8]);
const RAM_WRITE: (&str, &[u8]) = ("RAM Write", &[0xe9, 0xbf, 0xf0, 0xfc, 0xe0, 0xf8, 0xc8, 0x00]);
const START: &str = "Start Sequence Example 1";

const BU9799KV: Sheet = Sheet {
    pinout: Some(Pinout {
        name: None,
        sides: 4,
        order: "VLCD VDD VSS OSCIN TEST3 SCL SDA INHb TEST1 TEST2 SEG0-49 COM0-3",
        unused: &[
            ("SEG", OPEN_BY_SIBLING),
            ("COM", OPEN_BY_SIBLING),
            ("INHb", VDD_BY_SIBLING),
            ("TEST1", VSS_BY_SIBLING),
            ("TEST", VSS),
            ("OSCIN", VSS),
        ],
    }),
    celsius: Some((-40, 85)),
    grade: None,
    slips: &[
        FIFTY_HERTZ,
        Slip { about: "tSDS", code: None, printed: "100 µs" },
        Slip { about: "tSDH", code: None, printed: "100 µs" },
        Slip { about: "address", code: Some(0x31), printed: "10001 in binary" },
    ],
    sequences: &[(START, &[0xea, 0xf1, 0xa0, 0xe1, 0xf9, 0xe9, 0x00]), INITIALIZE, DISPON, RAM_WRITE, DISPOFF],
    packed_third: None,
};

const BU91799KV: Sheet = Sheet {
    pinout: Some(Pinout {
        name: None,
        sides: 4,
        order: "VLCD VDD VSS OSCIN NC SCL SDA INHb TEST1 NC SEG0-49 COM0-3",
        unused: &[("SEG", OPEN), ("COM", OPEN), ("NC", OPEN), ("INHb", VDD), ("TEST", VSS), ("OSCIN", VSS)],
    }),
    celsius: Some((-40, 105)),
    grade: Some(2),
    slips: &[],
    sequences: &[(START, &[0xea, 0xf0, 0xa4, 0xe1, 0xf9, 0xe9, 0x00]), INITIALIZE, DISPON, RAM_WRITE, DISPOFF],
    packed_third: None,
};

const BU9796A_PINS: Pinout = Pinout {
    name: Some("SSOP-A32"),
    sides: 2,
    order: "SEG2-19 COM0-3 VLCD VDD VSS TEST1 TEST2 OSCIN SCL SDA SEG0-1",
    unused: &[
        ("SEG", OPEN_BY_SIBLING),
        ("COM", OPEN_BY_SIBLING),
        ("TEST2", VSS_BY_SIBLING),
        ("TEST", VSS),
        ("OSCIN", VSS),
    ],
};

const BU9796AFS: Sheet = Sheet {
    pinout: Some(BU9796A_PINS),
    slips: &[FIFTY_HERTZ],
    sequences: &[
        (START, &[0xea, 0xf1, 0xbc, 0xe9, 0x00]),
        INITIALIZE,
        (DISPON.0, &[0xe8, 0xbf, 0xf0, 0xfc, 0xc8]),
        (RAM_WRITE.0, &[0xe8, 0xbf, 0xf0, 0xfc, 0xc8, 0x00]),
        (DISPOFF.0, &[0xe8, 0xc0]),
    ],
    ..BU9799KV
};

const BU9796AMUV: Sheet = Sheet {
    pinout: Some(Pinout {
        name: Some("VQFN024V4040"),
        sides: 4,
        order: "OSCIN SCL SDA SEG0-11 COM0-3 VLCD VDD VSS TEST1 TEST2",
        ..BU9796A_PINS
    }),
    ..BU9796AFS
};

/// Sibling: we had no datasheet. A pinout cannot be borrowed.
const BU9792FUV: Sheet = Sheet { pinout: None, celsius: None, slips: &[], ..BU9796AFS };

const THREE_WIRE_UNUSED: &[(&str, &str)] = &[
    ("S", OPEN),
    ("COM", OPEN),
    ("SDO", OPEN),
    ("KI", VSS),
    ("OSC", VSS),
    ("SCE", VSS),
    ("SCL", VSS),
    ("SDI", VSS),
    ("INHb", VDD),
];

const BU97510CKV: Sheet = Sheet {
    pinout: Some(Pinout {
        name: None,
        sides: 4,
        order: "S1-6/P1-6/G1-6 S7-50 COM1-4 S51 VDD S53-54 VSS S52/OSC INHb SCE SCL SDI",
        unused: THREE_WIRE_UNUSED,
    }),
    celsius: Some((-40, 85)),
    grade: Some(3),
    slips: &[],
    sequences: &[],
    packed_third: Some([
        "D1-D54 0*5 P0-P2 DR DT FC0-FC2 OC SC BU",
        "D55-D111 0*3 PG1-PG6 PF0-PF3",
        "D112-D162 0 W10-W15 W20-W25 W30-W35",
        "0*52 W40-W45 W50-W55 W60-W65",
    ]),
};

const BU91510KV: Sheet = Sheet { celsius: Some((-40, 105)), grade: Some(2), ..BU97510CKV };

const BU91520KV: Sheet = Sheet {
    pinout: Some(Pinout {
        name: None,
        sides: 4,
        order: "S3-6/P3-6/G3-6 S7-55 KS1-6/S56-61 KI1-5/S62-66 COM1-4 S67 VDD S68 SDO VSS OSC/S69 INHb SCE SCL SDI S1-2/P1-2/G1-2",
        unused: THREE_WIRE_UNUSED,
    }),
    packed_third: Some([
        "D1-D69 0*8 KM0-KM2 P0-P2 FL DR DT FC0-FC2 OC SC BU0-BU2",
        "D70-D138 0*15 PG1-PG6 PF0-PF3",
        "D139-D207 0 W10-W17 W20-W27 W30-W37",
        "0*70 W40-W47 W50-W57 W60-W67",
    ]),
    ..BU91510KV
};

const SANYO_UNUSED: &[(&str, &str)] = &[
    ("S", OPEN),
    ("COM", OPEN),
    ("KS", OPEN),
    ("DO", OPEN),
    ("VDD1", OPEN),
    ("VDD2", OPEN),
    ("KI", VSS),
    ("TEST", VSS),
    ("CE", VSS),
    ("CL", VSS),
    ("DI", VSS),
];

/// No datasheet was found, and a pinout cannot be borrowed.
const LC75853N: Sheet =
    Sheet { pinout: None, celsius: None, grade: None, slips: &[], sequences: &[], packed_third: None };

const LC75854: Sheet = Sheet {
    pinout: Some(Pinout {
        name: Some("QFP64E or SQFP64"),
        sides: 4,
        order: "S1-4/P1-4 S5-39 COM1-4 KS1-2/S40-41 KS3-6 KI1-5 TEST VDD VDD1 VDD2 VSS OSC DO CE CL DI",
        unused: SANYO_UNUSED,
    }),
    celsius: Some((-40, 85)),
    ..LC75853N
};

/// From the datasheet of its clone, the SC75823, which does not say how to tie an unused pin.
const LC75823: Sheet = Sheet {
    pinout: Some(Pinout {
        name: Some("QFP-64 or LQFP-64"),
        sides: 4,
        order: "S1-52 COM1-3 VDD INH VDD1 VDD2 VSS OSC CE CL DI",
        unused: &[("S", OPEN_BY_SIBLING), ("COM", OPEN_BY_SIBLING), ("INH", VDD_BY_SIBLING)],
    }),
    ..LC75854
};

const SHEETS: [(&str, &Sheet); 11] = [
    ("BU9799KV", &BU9799KV),
    ("BU91799KV-M", &BU91799KV),
    ("BU97510CKV-M", &BU97510CKV),
    ("BU91510KV-M", &BU91510KV),
    ("BU91520KV-M", &BU91520KV),
    ("BU9796AFS", &BU9796AFS),
    ("BU9796AMUV", &BU9796AMUV),
    ("BU9792FUV", &BU9792FUV),
    ("LC75853N", &LC75853N),
    ("LC75854", &LC75854),
    ("LC75823", &LC75823),
];

impl Part {
    pub fn sheet(&self) -> Option<&'static Sheet> {
        SHEETS.iter().find(|(name, _)| *name == self.name).map(|(_, sheet)| *sheet)
    }
}
