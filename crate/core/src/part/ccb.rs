//! What differs between the parts on Sanyo's CCB, the 3-wire bus: their frames, their reset and their key scan.

use crate::time::Time;

/// The most frames that a part has: one for each value of DD.
pub const FRAMES: usize = 4;
/// The most pins that a part can make outputs.
pub const OUTPUTS: u8 = 6;
pub const KEY_ROWS: u8 = 6;
pub const KEY_COLUMNS: u8 = 5;
pub const KEY_COUNT: u8 = KEY_ROWS * KEY_COLUMNS;
/// A whole key read: its code and 32 clocks.
pub const KEY_READ_BYTES: usize = 5;

/// What power-on does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reset {
    /// Each register takes its reset value.
    ToValues,
    /// The display and the key scan stay off until every frame has come.
    UntilAllFrames,
    /// Nothing: every bit is undefined. Assumed: the display stays off until a frame comes.
    None,
}

pub struct ThreeWire {
    pub device_code: u8,
    /// The bits sent while SCE is high, DD included.
    pub payload_bits: u32,
    /// Whether a frame may leave out its first bits.
    pub takes_short_frames: bool,
    /// Whether a pin's first bit belongs to the last COM.
    pub reverses_commons: bool,
    pub reset: Reset,
    /// The index of the segment pin that doubles as the clock input. A part without one has an RC oscillator.
    pub clock_segment: Option<u8>,
    /// The clocks in a frame of the display, on a part that has no setting for it.
    pub fixed_frame_clocks: Option<u32>,
    pub settling_time: Time,
    /// The rows, by the code of the duty and then by DD.
    pub layout: &'static [&'static [&'static str]],
    pub is_layout_reconstructed: bool,
    pub key_scan: Option<KeyScanFacts>,
}

impl ThreeWire {
    /// A whole transfer, device code included.
    pub fn frame_bytes(&self) -> usize {
        1 + self.payload_bits as usize / 8
    }

    pub fn frames(&self) -> usize {
        self.layout[0].len()
    }

    /// DD is the payload's last two bits. A part with one frame has none.
    pub fn has_dd(&self) -> bool {
        self.frames() > 1
    }

    /// The bits before DD.
    pub fn row_bits(&self) -> usize {
        self.payload_bits as usize - if self.has_dd() { 2 } else { 0 }
    }
}

pub struct KeyScanFacts {
    pub read_code: u8,
    /// The index of the segment pin that doubles as KS1. KI1 follows KS6, for as long as there are segment pins.
    pub first_segment: u8,
    /// A scan is six equal pulses back to back.
    pub pulse_clocks: u32,
    pub request_clocks: u32,
    /// The longest that SDO takes to follow a fall of SCL.
    pub answer_delay: Time,
    /// The level of the don't-care bit that starts the key data.
    pub spare_bit_is_high: bool,
}
