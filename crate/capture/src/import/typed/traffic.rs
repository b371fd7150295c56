//! What a shell script or a program sends on each bus that it names, and the waits between.

use crate::import::packets::{Bus, Packet, Packets};
use crate::import::reader::Context;
use crate::import::sources::Buses;
use segscope::Result;
use segscope::time::Time;

#[derive(Default)]
pub struct Sent {
    pub packets: Vec<Packet>,
    pub lacks_address: bool,
    /// The clock at the last packet.
    clock: Time,
}

#[derive(Default)]
pub struct Traffic {
    pub buses: Buses<Sent>,
    /// The sum of the waits so far.
    clock: Time,
}

impl Traffic {
    pub fn wait(&mut self, time: Time) {
        self.clock = self.clock.saturating_add(time);
    }

    pub fn push(&mut self, bus: &str, packet: Packet) -> Result<&mut Sent> {
        let index = self.buses.index_of(bus)?;
        let (_, sent) = &mut self.buses.0[index];
        sent.packets.push(Packet { pause: self.clock - std::mem::replace(&mut sent.clock, self.clock), ..packet });
        Ok(sent)
    }

    /// The transfers of the bus that the chip is on.
    pub fn finish(self, context: &mut Context) -> Result<Packets> {
        let sent = self.buses.take_chips(|sent| &sent.packets, context)?;
        Ok(Packets { bus: if sent.lacks_address { Bus::Unstated } else { Bus::I2c }, list: sent.packets })
    }
}
