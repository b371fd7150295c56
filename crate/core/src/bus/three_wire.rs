//! Decodes SCE, SCL and SDI.
//!
//! Sibling: the bus is Sanyo's CCB. The device code is the last eight bits before SCE rises, least significant first,
//! and the payload follows while SCE is high. SDI is sampled as SCL rises, and SCL may idle at either level.

use super::{BusEvent, Stopwatch, Transfer};
use crate::part::{BitOrder, Rule};
use crate::time::{NEVER, Time};

#[derive(Clone)]
pub struct ThreeWireDecoder {
    clock: bool,
    data: bool,
    enable: bool,
    /// The last eight bits clocked with SCE low, oldest first.
    recent: [(Time, bool); 8],
    /// As in `Transfer`.
    lead: (u32, u8),
    transfer: Option<Transfer>,
    reply: Option<u64>,
    reply_place: u32,
    sampled_reply: u64,
    /// SDO as a capture recorded it, which then stands in for the chip's.
    pub recorded_reply: Option<bool>,
    rose: Time,
    fell: Time,
    clock_changed: Time,
    data_changed: Time,
    enabled: Time,
}

impl ThreeWireDecoder {
    pub fn new(clock: bool, data: bool, enable: bool) -> Self {
        Self {
            clock,
            data,
            enable,
            recent: [(0, false); 8],
            lead: (0, 0),
            transfer: None,
            reply: None,
            reply_place: 0,
            sampled_reply: 0,
            recorded_reply: None,
            rose: NEVER,
            fell: NEVER,
            clock_changed: NEVER,
            data_changed: NEVER,
            enabled: NEVER,
        }
    }

    pub fn levels(&self) -> [bool; 3] {
        [self.clock, self.data, self.enable]
    }

    pub fn transfer(&self) -> Option<&Transfer> {
        self.transfer.as_ref()
    }

    /// Bit 0 of `bits` is on SDO now, and each fall of SCL brings the next.
    pub fn reply_with(&mut self, bits: Option<u64>) {
        self.reply = bits;
    }

    /// SDO while SCE is high.
    pub fn reply_level(&self) -> bool {
        self.reply.is_none_or(|bits| bits >> self.reply_place & 1 == 1)
    }

    pub fn set_data(&mut self, now: Time, high: bool, watch: &mut Stopwatch) {
        // SDI means nothing during a read.
        if std::mem::replace(&mut self.data, high) != high && self.reply.is_none() {
            watch.check(Rule::Hold, self.rose, now);
            self.data_changed = now;
        }
    }

    pub fn set_clock(&mut self, now: Time, high: bool, watch: &mut Stopwatch) {
        if std::mem::replace(&mut self.clock, high) == high {
            return;
        }
        // Assumed: the three SCE limits run to and from the nearest edge of SCL, rising or falling.
        watch.check(Rule::EnableSetup, std::mem::replace(&mut self.enabled, NEVER), now);
        self.clock_changed = now;
        if !high {
            watch.check(Rule::High, self.rose, now);
            self.fell = now;
            self.reply_place = (self.reply_place + 1).min(63);
            return;
        }
        watch.check(Rule::Cycle, self.rose, now);
        watch.check(if self.reply.is_some() { Rule::LowInRead } else { Rule::Low }, self.fell, now);
        watch.check(Rule::Setup, std::mem::replace(&mut self.data_changed, NEVER), now);
        self.rose = now;
        self.sampled_reply |= u64::from(self.recorded_reply.unwrap_or(self.reply_level())) << self.reply_place;
        if let Some(transfer) = &mut self.transfer {
            transfer.push_bit(now, self.data, BitOrder::Lsb);
        } else {
            self.recent.copy_within(1.., 0);
            self.recent[7] = (now, self.data);
            let (count, first) = self.lead;
            self.lead = (count.saturating_add(1), first | u8::from(self.data).unbounded_shl(count));
        }
    }

    pub fn set_enable(&mut self, now: Time, high: bool, watch: &mut Stopwatch) -> Option<BusEvent> {
        if std::mem::replace(&mut self.enable, high) == high {
            return None;
        }
        // Assumed: an earlier transfer's bits never count towards a device code.
        let lead = std::mem::take(&mut self.lead);
        let has_code = lead.0 >= 8;
        if !high {
            watch.check(Rule::EnableHold, self.clock_changed, now);
            (self.reply, self.enabled) = (None, NEVER);
            let transfer = self.transfer.as_ref()?;
            return Some(BusEvent::Deselect { bits: transfer.bits.saturating_sub(8) });
        }
        let start = if has_code { self.recent[0].0 } else { now };
        let mut transfer = Transfer {
            start,
            lead,
            lacks_code: !has_code,
            recorded_request: self.recorded_reply.map(|high| !high),
            ..Transfer::default()
        };
        if has_code {
            self.recent.iter().for_each(|&(time, bit)| transfer.push_bit(time, bit, BitOrder::Lsb));
        }
        watch.forget_before(start);
        watch.check(Rule::EnableWait, self.clock_changed, now);
        (self.enabled, self.reply_place, self.sampled_reply) = (now, 0, 0);
        Some(BusEvent::Select { code: self.transfer.insert(transfer).first_byte(), begun: start })
    }

    pub fn end_transfer(&mut self, now: Time) -> Option<Transfer> {
        self.transfer.take().map(|transfer| Transfer { end: now, reply: self.sampled_reply, ..transfer })
    }
}
