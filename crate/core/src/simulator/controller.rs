//! The controller's side of the bus.

use super::Simulator;
use crate::bus::Burst;
use crate::log::LogEntry;
use crate::part::BitOrder;
use crate::{Result, error};

impl Simulator {
    /// One transfer as on the wire, from the address byte or device code on. It takes its time on the bus.
    pub fn write(&mut self, bytes: &[u8], bit_order: Option<BitOrder>) -> Result<LogEntry> {
        let burst = Burst { order: bit_order, ..bytes.to_vec().into() };
        burst.check()?;
        self.check_time_left(self.bus_time(bytes.len()))?;
        self.send(&burst);
        let last = self.log.all().next_back().map(|(index, record)| record.entry(self.part(), index));
        last.ok_or_else(|| error!("the transfer did not reach the log"))
    }

    /// An upper bound on how long it takes to send this many bytes.
    #[doc(hidden)]
    pub fn bus_time(&self, bytes: usize) -> u128 {
        self.sender.controller.time_for(bytes)
    }

    pub(super) fn send(&mut self, burst: &Burst) {
        let (controller, origin) = (self.sender.controller, self.transfer_origin());
        self.watch.check_buffer(self.chip.part(), controller.buffer, burst.bytes.len(), origin);
        burst.send(self.part(), controller.period, self);
    }
}
