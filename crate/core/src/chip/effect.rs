//! What the chip says that it did. The history, the log and the findings read this, and never work it out again.

use super::key_scan::Report;

/// What a 2-wire command did besides setting its fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Executed {
    pub is_reset: bool,
    /// The address that it asked for. In place of one past the end of RAM, the chip took 0.
    pub address: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Nothing,
    /// The chip had no power for this part of a transfer.
    Unpowered,
    /// 2-wire: it took the address for its own.
    Addressed,
    Command(u8, Executed),
    /// 2-wire: a nibble went to this address, which held the bits `was`.
    Stored {
        address: u8,
        was: u8,
        ends_byte: bool,
    },
    /// 3-wire: a key read began, and the chip shifts this out if it was asking for one.
    Replying(Option<Report>),
    /// 3-wire: it latched a frame, and read all that it holds under this code of DT.
    Latched {
        frame: u8,
        duty: u8,
    },
    /// 3-wire: a frame had this many payload bits, which is the wrong length, or else a DD that the part does not have.
    Dropped(u32),
    /// 3-wire: a key read ended.
    Read(Option<Report>),
}

impl Effect {
    /// Whether more than the RAM and the address counter may have changed.
    pub fn changes_state(self) -> bool {
        matches!(self, Self::Command(..) | Self::Latched { .. } | Self::Read(Some(_)))
    }

    /// 2-wire: whether the chip pulls SDA low for the acknowledge.
    pub fn acknowledges(self) -> bool {
        matches!(self, Self::Addressed | Self::Command(..) | Self::Stored { ends_byte: true, .. })
    }
}

/// What a change of supply did.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PowerChange {
    Nothing,
    Lost,
    Gained {
        /// For how long the supply was down, and the lowest that it was; `None` if it was never up before.
        outage: Option<(crate::time::Time, f64)>,
        /// Whether the test pin kept the power-on reset from running.
        is_unreset: bool,
    },
}
