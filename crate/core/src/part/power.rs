//! A part's supplies, and its power-on reset.

use crate::time::Time;

/// Between which two levels the glass is driven.
#[derive(Clone, Copy, PartialEq)]
pub enum Rails {
    /// VSS and VDD. There is no VLCD.
    Vdd,
    /// VSS and V0, which EVR takes down from VLCD.
    UnderVlcd {
        vlcd_at_least_vdd: bool,
        least_drive: f64,
        /// How far V0 must lie below VLCD when EVR is not 0.
        least_evr_drop: Option<f64>,
    },
    /// VLCD and VDD, so that raising VLCD lowers the contrast.
    AboveVlcd { least_drive: f64 },
}

impl Rails {
    pub fn has_vlcd(self) -> bool {
        self != Self::Vdd
    }

    pub fn vlcd_is_top(self) -> bool {
        matches!(self, Self::UnderVlcd { .. })
    }

    /// The voltage of the bottom one.
    pub fn floor_volts(self, vdd: f64, vlcd: f64) -> f64 {
        if matches!(self, Self::AboveVlcd { .. }) { vlcd.min(vdd) } else { 0.0 }
    }

    /// The voltage between the two.
    pub fn drive_volts(self, vdd: f64, vlcd: f64, evr: u8) -> f64 {
        match self {
            Self::Vdd | Self::AboveVlcd { .. } => vdd - self.floor_volts(vdd, vlcd),
            // Our own fit to both datasheets' EVR tables.
            Self::UnderVlcd { .. } => vlcd * 30.0 / (30.0 + f64::from(evr)),
        }
    }

    /// The bottom one's, and the top one's.
    pub fn names(self) -> [&'static str; 2] {
        match self {
            Self::Vdd => ["VSS", "VDD"],
            Self::UnderVlcd { .. } => ["VSS", "V0"],
            Self::AboveVlcd { .. } => ["VLCD", "VDD"],
        }
    }
}

#[derive(Clone, Copy)]
pub struct Power {
    /// The recommended range of VDD, and of a VLCD that is the top rail.
    pub supply_volts: (f64, f64),
    pub rails: Rails,
    /// VDET, at or below which the chip stops and forgets. Assumed where the datasheet states no threshold.
    pub detect_volts: f64,
    /// The least and the most that VDET can be.
    pub detect_range: (f64, f64),
    /// The absolute maximum of the supplies.
    pub damage_volts: f64,
    /// How long the supply must stay down for the power-on reset to be sure.
    pub min_off_time: Time,
    /// How far it must fall for that, where a datasheet says.
    pub bottom_volts: Option<f64>,
    /// Whether the datasheet warns that an unpowered chip loads the data line.
    pub drags_data_line: bool,
    /// From power-on to the first transfer.
    pub wait: Time,
}
