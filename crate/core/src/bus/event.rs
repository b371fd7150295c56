use crate::time::Time;

/// The first 128 bits after a device code. Bytes keep an event small, where a `u128` would align it to 16.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Payload([u8; 16]);

impl Payload {
    /// `transfer` starts with its device code.
    pub fn of(transfer: &[u8]) -> Self {
        Self(std::array::from_fn(|index| transfer.get(1 + index).copied().unwrap_or(0)))
    }

    /// Bit 0 went first.
    pub fn bits(self) -> u128 {
        u128::from_le_bytes(self.0)
    }
}

/// What the edges amount to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BusEvent {
    Start,
    Stop,
    /// 2-wire: the first four bits of a byte.
    Nibble(u8),
    /// 2-wire: a whole byte, which the chip may acknowledge.
    Byte(u8),
    /// SCE rose after this device code, whose first bit came at `begun`.
    Select {
        code: Option<u8>,
        begun: Time,
    },
    /// SCE fell after this many bits.
    Deselect {
        payload: Payload,
        bits: u32,
    },
}
