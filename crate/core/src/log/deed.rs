//! What the chip did with one transfer, gathered from its effects.

use crate::chip::{Effect, Executed};
use serde::Serialize;

/// What the chip made of a transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[deny(missing_docs)]
pub enum Outcome {
    /// The chip took its commands, its data or its frame.
    Write,
    /// A read of the keys.
    Read,
    /// For this chip, but of the wrong length, or with a DD that the part lacks.
    Dropped,
    /// Not for this chip, or sent while it had no power.
    Ignored,
}

/// Where a 2-wire transfer's display data went: to one address after another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DataRun {
    pub first_byte: u32,
    pub address: u8,
    pub nibbles: u32,
    /// What the first two addresses held before.
    pub was: [u8; 2],
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Deed {
    #[default]
    Ignored,
    /// 2-wire: one for each byte after the address, and then perhaps display data.
    Commands(Vec<Executed>, Option<DataRun>),
    /// `duty` is the code of DT under which the chip last read the frame.
    Frame {
        frame: u8,
        duty: u8,
    },
    Dropped,
    Read,
}

const RESET: u8 = 0xfe;
const NO_ADDRESS: u8 = 0xff;

impl Deed {
    #[inline]
    pub(super) fn add(&mut self, effect: Effect) {
        match (effect, &mut *self) {
            (Effect::Addressed, _) => *self = Self::Commands(Vec::new(), None),
            (Effect::Command(_, executed), Self::Commands(commands, _))
                if commands.len() < crate::bus::MAX_TRANSFER_BYTES =>
            {
                commands.push(executed)
            }
            (Effect::Stored { address, was, .. }, Self::Commands(commands, data)) => {
                let run = data.get_or_insert(DataRun {
                    first_byte: 1 + commands.len() as u32,
                    address,
                    ..DataRun::default()
                });
                if let Some(slot) = run.was.get_mut(run.nibbles as usize) {
                    *slot = was;
                }
                run.nibbles = run.nibbles.saturating_add(1);
            }
            (Effect::Latched { frame, duty }, _) => *self = Self::Frame { frame, duty },
            (Effect::Dropped(_), _) => *self = Self::Dropped,
            (Effect::Read(_), _) => *self = Self::Read,
            _ => {}
        }
    }

    pub fn outcome(&self) -> Outcome {
        match self {
            Self::Ignored => Outcome::Ignored,
            Self::Commands(..) | Self::Frame { .. } => Outcome::Write,
            Self::Dropped => Outcome::Dropped,
            Self::Read => Outcome::Read,
        }
    }

    pub fn data(&self) -> Option<DataRun> {
        if let Self::Commands(_, data) = self { *data } else { None }
    }

    /// As bytes that can travel with the transfer's own, so that it can be explained after its simulator is gone.
    pub fn pack(&self, packed: &mut Vec<u8>) {
        match self {
            Self::Ignored => {}
            Self::Dropped => packed.push(0),
            Self::Read => packed.push(1),
            Self::Frame { frame, duty } => packed.extend([*frame, *duty]),
            Self::Commands(commands, data) => {
                let data = data.unwrap_or_default();
                packed.push(data.address);
                packed.extend(data.nibbles.to_le_bytes());
                packed.extend(
                    commands.iter().map(|it| if it.is_reset { RESET } else { it.address.unwrap_or(NO_ADDRESS) }),
                );
            }
        }
    }

    pub fn unpack(packed: &[u8]) -> Self {
        match *packed {
            [0] => Self::Dropped,
            [1] => Self::Read,
            [frame @ 0..4, duty @ 0..2] => Self::Frame { frame, duty },
            [address, a, b, c, d, ref commands @ ..] => {
                let executed =
                    |&code: &u8| Executed { is_reset: code == RESET, address: (code < RESET).then_some(code) };
                let (first_byte, nibbles) = (1 + commands.len() as u32, u32::from_le_bytes([a, b, c, d]));
                let data = (nibbles > 0).then_some(DataRun { first_byte, address, nibbles, was: [0; 2] });
                Self::Commands(commands.iter().map(executed).collect(), data)
            }
            _ => Self::Ignored,
        }
    }
}
