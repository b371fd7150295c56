//! One bus's events, put together as transfers.

use super::event::{Event, NO_START};
use crate::import::packets::Packet;
use segscope::{Result, bail};

/// An SMBus call that has not had its result. On most adapters the kernel then traces it again as I²C messages.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Smbus {
    #[default]
    None,
    Called,
    Emulated,
    /// Messages followed it that are not its own.
    Contradicted,
}

#[derive(Default)]
pub struct Adapter {
    pub packets: Vec<Packet>,
    /// For each call that failed, the line of its result and its address byte.
    pub failures: Vec<(u32, u8)>,
    /// For each message of the call under way, its number and the index of its first packet.
    call: Vec<(i32, usize)>,
    smbus: Smbus,
}

impl Adapter {
    pub fn take(&mut self, event: &Event) -> Result<()> {
        match event.name {
            "i2c_write:" | "i2c_read:" => self.message(event, event.name == "i2c_read:")?,
            "i2c_reply:" => {
                let number = event.number("#", 10)?;
                let data = event.data()?;
                if let Ok(at) = self.call.binary_search_by_key(&number, |&(number, _)| number) {
                    self.add_read_data(self.call.get(at + 1).map_or(self.packets.len(), |&(_, next)| next), data);
                }
            }
            "i2c_result:" => {
                let count = event.number("n=", 10)?;
                let done = event.number("ret=", 10)?;
                self.end_call((done < count).then_some(done), event.line);
            }
            "smbus_write:" | "smbus_read:" => {
                self.call.clear();
                self.push(0, event.smbus_transfers(event.name == "smbus_read:")?, event);
                self.smbus = Smbus::Called;
            }
            "smbus_reply:" if self.smbus == Smbus::Called => {
                self.add_read_data(self.packets.len(), event.smbus_data()?)
            }
            // The I²C reply before it had the same bytes.
            "smbus_reply:" => drop(event.smbus_data()?),
            _ if std::mem::take(&mut self.smbus) == Smbus::Contradicted => {
                bail!(
                    "the SMBus call that ends here and the I²C messages within it disagree; keep only the i2c_ events"
                )
            }
            _ => self.end_call((event.number("res=", 10)? < 0).then_some(0), event.line),
        }
        Ok(())
    }

    fn push(&mut self, number: i32, transfers: Vec<Vec<u8>>, event: &Event) {
        // The trace has the time of the call, and its messages follow one another.
        let mut time = event.time.filter(|_| self.call.is_empty());
        self.call.push((number, self.packets.len()));
        for bytes in transfers {
            self.packets.push(Packet { time: time.take(), ..Packet::on_line(event.line, bytes) });
        }
    }

    fn message(&mut self, event: &Event, is_read: bool) -> Result<()> {
        let number = event.number("#", 10)?;
        let transfers = event.i2c_transfers(is_read)?;
        if self.smbus == Smbus::Called {
            let first = self.call.first().map_or(self.packets.len(), |&(_, first)| first);
            let is_same = self.packets.get(first).is_some_and(|packet| packet.bytes == transfers[0]);
            self.smbus = if is_same { Smbus::Emulated } else { Smbus::Contradicted };
            self.packets.truncate(if is_same { first } else { self.packets.len() });
            self.call.clear();
        }
        if self.call.last().is_some_and(|&(last, _)| number <= last) {
            self.call.clear();
        }
        match self.packets.last_mut().filter(|_| !self.call.is_empty()) {
            _ if !event.has_flag(NO_START)? => self.push(number, transfers, event),
            Some(packet) if !is_read => packet.bytes.extend(event.data()?),
            Some(_) => {}
            None => bail!("this message has the flag NOSTART, and none before it to continue; include the whole call"),
        }
        Ok(())
    }

    /// To the packet before `end`, if that is a read.
    fn add_read_data(&mut self, end: usize, data: Vec<u8>) {
        if let Some(packet) = self.packets[..end].last_mut().filter(|packet| packet.bytes[0] & 1 == 1) {
            packet.bytes.extend(data);
        }
    }

    /// Ends the call, of which `done` messages went through. A controller stops at an address that nothing answers.
    fn end_call(&mut self, done: Option<i32>, line: u32) {
        let failed = done.and_then(|done| self.call.iter().find(|&&(number, _)| number >= done));
        if let Some(&(_, index)) = failed {
            self.packets.truncate(index + 1);
            self.packets[index].bytes.truncate(1);
            self.packets[index].was_refused = true;
            self.failures.push((line, self.packets[index].bytes[0]));
        }
        self.call.clear();
    }
}
