use super::Burst;
use crate::part::{BitOrder, Part};
use crate::time::Time;

/// The longest transfer that can be written. Of a longer one on the pins, the log keeps this much.
pub const MAX_TRANSFER_BYTES: usize = 65_536;

/// What passed on the wire between START and STOP, or up to the fall of SCE.
#[derive(Clone, Debug, Default)]
pub struct Transfer {
    pub start: Time,
    pub end: Time,
    /// In the part's own bit order. An unfinished last byte is filled up with zeros.
    pub bytes: Vec<u8>,
    /// When each byte's first bit was clocked.
    pub byte_times: Vec<Time>,
    pub bits: u32,
    /// 3-wire: fewer than eight bits came before SCE rose, so `bytes` is the payload alone.
    pub lacks_code: bool,
    /// 3-wire: how many bits were clocked while SCE was low before it, and the first eight of them.
    pub lead: (u32, u8),
    /// 3-wire: what the controller sampled from SDO, each bit at its place in the chip's reply.
    pub reply: u64,
    /// 3-wire: whether a recorded SDO was asking for a read as SCE rose.
    pub recorded_request: Option<bool>,
    /// 2-wire: the level that others, not the emulated chip, gave the address byte's acknowledge slot was low.
    pub acknowledged_outside: bool,
}

impl Transfer {
    #[inline]
    pub(super) fn push_bit(&mut self, time: Time, high: bool, order: BitOrder) {
        let (index, place) = (self.bits as usize / 8, self.bits % 8);
        self.bits = self.bits.saturating_add(1);
        if place == 0 && index < MAX_TRANSFER_BYTES {
            self.bytes.push(0);
            self.byte_times.push(time);
        }
        if let Some(byte) = self.bytes.get_mut(index) {
            *byte |= u8::from(high) << if order == BitOrder::Msb { 7 - place } else { place };
        }
    }

    /// What would send it again.
    pub fn to_burst(&self, part: &Part) -> Burst {
        let (whole, rest) = self.bytes.split_at(self.bytes.len().min(self.bits as usize / 8));
        let last = rest.first().map(|&byte| part.traits().bit_order.first_bit_lowest(byte));
        let tail = last.iter().flat_map(|byte| (0..self.bits % 8).map(move |bit| byte >> bit & 1 == 1)).collect();
        Burst { bytes: whole.to_vec(), tail, order: None, enable_first: self.lacks_code }
    }

    /// The address byte or device code, if a whole one came.
    pub fn first_byte(&self) -> Option<u8> {
        self.bytes.first().copied().filter(|_| self.bits >= 8 && !self.lacks_code)
    }
}
