//! Every finding's code, severity and datasheet section.

use super::Severity::{self, Error, Note, Warning};
use crate::part::{Part, Sources};
use crate::units::quoted;
use crate::{Result, error};

#[derive(Debug, PartialEq, Eq)]
pub struct Code {
    pub name: &'static str,
    pub severity: Severity,
    /// By `Bus`: in the 2-wire and in the 3-wire datasheets; empty where they do not speak of it.
    sections: [&'static str; 2],
}

impl Code {
    /// The name ignores case.
    pub fn find(name: &str) -> Result<&'static Code> {
        let found = ALL.iter().find(|code| code.name.eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| error!("{} is not the code of a finding", quoted(name)))
    }

    pub fn section(&self, part: &Part) -> Option<&'static str> {
        let Sources::Datasheet(renamed) = part.sources else { return None };
        let section = Some(self.sections[part.bus() as usize]).filter(|section| !section.is_empty())?;
        renamed.iter().find(|(usual, _)| *usual == section).map_or(Some(section), |(_, own)| *own)
    }
}

macro_rules! codes {
    ($($id:ident $name:literal $severity:ident $sections:expr;)*) => {
        $(pub const $id: &Code = &Code { name: $name, severity: $severity, sections: $sections };)*
        pub const ALL: &[&Code] = &[$($id),*];
    };
}

const TRANSFER: [&str; 2] = ["Command Transfer Method", "Serial Data Transfer Formats"];
const POWER: [&str; 2] = ["Cautions in Power ON/OFF", "Voltage Detection Type Reset Circuit (VDET)"];
const CLOCK: [&str; 2] = ["Set IC Operation (ICSET)", "Control Data Functions: OC"];
const WAVEFORM: [&str; 2] = ["LCD Driving Waveform"; 2];
const RAM: [&str; 2] = ["Write Display and Transfer Method", "Display Data and Output Pin Correspondence"];
const INHIBIT: [&str; 2] = ["Pin Description", "INHb Pin and Display Control"];
const NONE: [&str; 2] = [""; 2];

codes! {
    WRONG_ADDRESS "wrong-address" Error TRANSFER;
    WRONG_DEVICE_CODE "wrong-device-code" Error TRANSFER;
    WRONG_BUS "wrong-bus" Error TRANSFER;
    NO_TRAFFIC "no-traffic" Error NONE;
    SWAPPED_PINS "swapped-pins" Error ["Pin Description"; 2];
    BIT_ORDER "bit-order" Error TRANSFER;
    CLOCK_PHASE "clock-phase" Error TRANSFER;
    DATA_AS_COMMANDS "data-as-commands" Error TRANSFER;
    WRONG_DD "wrong-dd" Error TRANSFER;
    UNKNOWN_FRAME "unknown-frame" Error TRANSFER;
    FRAME_LENGTH "frame-length" Error TRANSFER;
    ADDRESS_OUT_OF_RANGE "address-out-of-range" Error ["Address Set (ADSET)", ""];
    PROHIBITED_BIAS "prohibited-bias" Error ["Mode Set (MODESET)", ""];
    EVR_OUT_OF_RANGE "evr-out-of-range" Error ["EVR Set 1 (EVRSET1)", ""];
    NO_EXTERNAL_CLOCK "no-external-clock" Error CLOCK;
    SUPPLY_OUT_OF_RANGE "supply-out-of-range" Error ["Recommended Operating Conditions"; 2];
    KEY_READ_WITHOUT_REQUEST "key-read-without-request" Error ["", "Serial Data Output"];
    EXPECTATION_FAILED "expectation-failed" Error NONE;
    WRONG_PART "wrong-part" Warning NONE;
    UNDOCUMENTED_COMMAND "undocumented-command" Warning ["Command / Function List", ""];
    TIMING "timing" Warning ["MPU Interface Characteristics"; 2];
    MISSING_FRAME "missing-frame" Warning TRANSFER;
    GHOST_KEY "ghost-key" Warning ["", "Multiple Key Press"];
    GHOSTING "ghosting" Warning WAVEFORM;
    COMMAND_IN_DATA "command-in-data" Warning TRANSFER;
    SETTINGS_LOST "settings-lost" Warning ["Reset Initialize Condition", ""];
    RESET_WITH_OTHER_BITS "reset-with-other-bits" Warning CLOCK;
    RESET_NEEDED "reset-needed" Warning POWER;
    POWER_SEQUENCE "power-sequence" Warning POWER;
    UNPOWERED_TRANSFER "unpowered-transfer" Warning POWER;
    CLOCK_OUT_OF_RANGE "clock-out-of-range" Warning ["Oscillation Characteristics"; 2];
    READ_NOT_SUPPORTED "read-not-supported" Warning TRANSFER;
    SHORT_KEY_READ "short-key-read" Warning ["", "Serial Data Output"];
    UNREACHABLE_PIXEL "unreachable-pixel" Warning RAM;
    GLASS_ON_COM4 "glass-on-com4" Warning WAVEFORM;
    WIRE_BUFFER "wire-buffer" Warning NONE;
    LOGIC_LEVEL "logic-level" Warning ["Electrical Characteristics"; 2];
    UNWIRED_PIN "unwired-pin" Warning NONE;
    STUB_CALLED "stub-called" Warning NONE;
    OPEN_TRANSMISSION "open-transmission" Warning NONE;
    MISSING_DEVICE "missing-device" Warning NONE;
    UNDRIVEN_INPUT "undriven-input" Note NONE;
    BOARD_DIFFERENCE "board-difference" Note NONE;
    DISPLAY_OFF "display-off" Note ["Mode Set (MODESET)", "Control Data Functions: SC and BU"];
    INHIBITED "inhibited" Note INHIBIT;
    UNDEFINED_RAM "undefined-ram" Note ["Initialize Sequence", INHIBIT[1]];
    OTHER_DEVICE "other-device" Note TRANSFER;
    LOW_CONTRAST "low-contrast" Note WAVEFORM;
    SCRAMBLED_CHARACTERS "scrambled-characters" Note RAM;
    FONT_ORDER "font-order" Note RAM;
    ALL_PIXELS_ON "all-pixels-on" Note ["All Pixel Control (APCTL)", ""];
    OVERLAPPING_DIGITS "overlapping-digits" Note RAM;
    NEIGHBOUR_CLEARED "neighbour-cleared" Note RAM;
    INCOMPLETE_BYTE "incomplete-byte" Note TRANSFER;
    UNFINISHED_TRANSFER "unfinished-transfer" Note TRANSFER;
    NOT_ACKNOWLEDGED "not-acknowledged" Note ["Acknowledge", ""];
    SHORT_FRAME "short-frame" Note TRANSFER;
    PADDING_SET "padding-set" Note TRANSFER;
    UNUSED_CLOCK "unused-clock" Note CLOCK;
    OSCILLATOR_SETTLING "oscillator-settling" Note ["", "Oscillation Stabilization Time"];
    PWM_GLITCH "pwm-glitch" Note ["", "Control Data Functions: PG"];
    UNUSED_PWM_DUTY "unused-pwm-duty" Note ["", "Control Data Functions: P0, P1 and P2"];
    KEY_NOT_SCANNED "key-not-scanned" Note ["", "Key Scan Operation Function"];
    HISTORY_DROPPED "history-dropped" Note NONE;
}

/// `TIMING`, for the limits on power-up.
pub const POWER_TIMING: &Code = &Code { sections: POWER, ..*TIMING };
/// `GHOSTING` at 1/2 bias, which the illustrative glass is not made for.
pub const HALF_BIAS_GHOSTING: &Code = &Code { severity: Note, ..*GHOSTING };
/// `GLASS_ON_COM4`, while none of those segments is lit.
pub const DARK_GLASS_ON_COM4: &Code = &Code { severity: Note, ..*GLASS_ON_COM4 };
/// `MISSING_FRAME`, on a part that shows nothing until every frame has come.
pub const STILL_IN_RESET: &Code = &Code { severity: Error, ..*MISSING_FRAME };
/// `CLOCK_PHASE`, in a capture that may only be too slow to show the order of two edges.
pub const LIKELY_CLOCK_PHASE: &Code = &Code { severity: Warning, ..*CLOCK_PHASE };
/// `WRONG_PART`, where another mistake explains the traffic as well.
pub const MAYBE_WRONG_PART: &Code = &Code { severity: Note, ..*WRONG_PART };
/// `LOGIC_LEVEL`, where it would hold only at a VDD that the user has not given.
pub const POSSIBLE_LOGIC_LEVEL: &Code = &Code { severity: Note, ..*LOGIC_LEVEL };
