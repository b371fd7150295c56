//! Decodes SCL and SDA.

use super::{BusEvent, Stopwatch, Transfer};
use crate::part::{BitOrder, Rule};
use crate::time::{NEVER, Time};

#[derive(Clone)]
pub struct TwoWireDecoder {
    clock: bool,
    /// SDA as everything but the emulated chip drives it.
    data: bool,
    pulling_low: bool,
    transfer: Option<Transfer>,
    /// Clocks since the last acknowledge slot.
    count: u8,
    shifted: u8,
    /// A bit counts when SCL falls, since until then it may turn out to be a START or STOP (assumed).
    sampled: Option<bool>,
    rose: Time,
    fell: Time,
    data_changed: Time,
    started: Time,
    stopped: Time,
}

impl TwoWireDecoder {
    pub fn new(clock: bool, data: bool) -> Self {
        Self {
            clock,
            data,
            pulling_low: false,
            transfer: None,
            count: 0,
            shifted: 0,
            sampled: None,
            rose: NEVER,
            fell: NEVER,
            data_changed: NEVER,
            started: NEVER,
            stopped: NEVER,
        }
    }

    pub fn clock(&self) -> bool {
        self.clock
    }

    /// SDA on the wire: open drain, so low if anyone pulls it low.
    pub fn wire(&self) -> bool {
        self.data && !self.pulling_low
    }

    pub fn transfer(&self) -> Option<&Transfer> {
        self.transfer.as_ref()
    }

    pub fn acknowledge(&mut self, pull_low: bool) {
        self.pulling_low = pull_low;
    }

    #[inline]
    pub fn set_clock(&mut self, now: Time, high: bool, watch: &mut Stopwatch) -> Option<BusEvent> {
        if std::mem::replace(&mut self.clock, high) == high {
            return None;
        }
        if high {
            watch.check(Rule::Cycle, self.rose, now);
            watch.check(Rule::Low, self.fell, now);
            watch.check(Rule::Setup, std::mem::replace(&mut self.data_changed, NEVER), now);
            self.rose = now;
            self.sampled = Some(self.data);
            return None;
        }
        watch.check(Rule::High, self.rose, now);
        watch.check(Rule::StartHold, std::mem::replace(&mut self.started, NEVER), now);
        self.fell = now;
        let bit = self.sampled.take()?;
        let transfer = self.transfer.as_mut()?;
        if self.count == 8 {
            transfer.acknowledged_outside |= transfer.bits == 8 && !bit;
            (self.count, self.pulling_low) = (0, false);
            return None;
        }
        transfer.push_bit(self.rose, bit, BitOrder::Msb);
        self.shifted = self.shifted << 1 | u8::from(bit);
        self.count += 1;
        match self.count {
            4 => Some(BusEvent::Nibble(self.shifted & 0xf)),
            8 => Some(BusEvent::Byte(self.shifted)),
            _ => None,
        }
    }

    #[inline]
    pub fn set_data(&mut self, now: Time, high: bool, watch: &mut Stopwatch) -> Option<BusEvent> {
        let before = self.wire();
        self.data = high;
        if self.wire() == before {
            return None;
        }
        if !self.clock {
            // After an acknowledge slot a recorded SDA rises as the receiver lets go, which is not the sender's doing.
            let after_acknowledge = high && self.count == 0 && self.transfer.as_ref().is_some_and(|t| t.bits > 0);
            if !after_acknowledge {
                watch.check(Rule::Hold, self.fell, now);
            }
            self.data_changed = now;
            return None;
        }
        if high {
            watch.check(Rule::StopSetup, self.rose, now);
            self.stopped = now;
        }
        Some(if high { BusEvent::Stop } else { BusEvent::Start })
    }

    pub fn end_transfer(&mut self, now: Time) -> Option<Transfer> {
        (self.count, self.sampled) = (0, None);
        self.transfer.take().map(|transfer| Transfer { end: now, ..transfer })
    }

    pub fn begin_transfer(&mut self, now: Time, watch: &mut Stopwatch) {
        watch.forget_before(NEVER);
        watch.check(Rule::BusFree, std::mem::replace(&mut self.stopped, NEVER), now);
        watch.check(Rule::StartSetup, self.rose, now);
        self.started = now;
        self.transfer = Some(Transfer { start: now, ..Transfer::default() });
    }
}
