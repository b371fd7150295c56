use crate::time::Time;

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
    /// SCE fell after this many bits of payload.
    Deselect {
        bits: u32,
    },
}
