//! High-level calls. Each is encoded to bytes and sent over the bus like any other stream.

use super::Simulator;
use crate::diagnostic::Traffic;
use crate::driver::{MAX_CALL_BYTES, Request, key_read_bytes};
use crate::log::KeyRead;
use crate::{Result, Value};

/// Each call returns the transfers that it sent.
impl Simulator {
    /// Starts the display, blank, with key scan on where the part has it, and then `settings`.
    ///
    /// # Errors
    /// If the part lacks a setting, or a value is not in its table.
    pub fn begin(&mut self, settings: &Value) -> Result<Vec<Vec<u8>>> {
        self.call(&Request::begin(self.chip.part(), &settings.named("settings"))?)
    }

    /// Changes the named settings and nothing else.
    ///
    /// # Errors
    /// If the part lacks a setting, or a value is not in its table.
    pub fn configure(&mut self, settings: &Value) -> Result<Vec<Vec<u8>>> {
        self.call(&Request::configure(self.chip.part(), &settings.named("settings"))?)
    }

    /// Shows the text from the left, and blanks the other characters.
    ///
    /// # Errors
    /// If the text is too long for the glass, or has a character that it cannot show.
    pub fn print(&mut self, text: &str) -> Result<Vec<Vec<u8>>> {
        self.call(&Request::draw(self.glass.spell(text)?))
    }

    /// Turns the pixel at this segment pin and COM pin on or off.
    ///
    /// # Errors
    /// If the part has no such pins.
    pub fn set_segment(&mut self, seg: &str, com: &str, on: bool) -> Result<Vec<Vec<u8>>> {
        self.call(&Request::draw(vec![(self.chip.part().pixel(seg, com)?, on)]))
    }

    /// Turns every pixel off.
    ///
    /// # Errors
    /// If the run would pass its limit of 200 days.
    pub fn clear(&mut self) -> Result<Vec<Vec<u8>>> {
        self.call(&Request::clear())
    }

    /// A real 43 read, with SCL idling low.
    ///
    /// # Errors
    /// If the part has no key scan.
    pub fn read_keys(&mut self) -> Result<KeyRead> {
        let entry = self.write(&key_read_bytes(self.chip.part())?, None)?;
        // An unpowered chip leaves SDO to its pull-up, and nothing is read.
        Ok(entry.read.unwrap_or(KeyRead { keys: Vec::new(), power_saving: false, valid: false }))
    }

    fn call(&mut self, request: &Request) -> Result<Vec<Vec<u8>>> {
        self.check_time_left(self.bus_time(MAX_CALL_BYTES))?;
        Ok(self.perform(request))
    }

    pub(super) fn perform(&mut self, request: &Request) -> Vec<Vec<u8>> {
        let (state, origin) = (self.chip.state(), self.origin());
        self.watch.check_reach(state, &request.pixels, origin);
        let transfers = request.encode(state.part, self.chip.layout(), &state.registers, self.chip.ram());
        self.sender.defaulted = !request.chosen & if request.restarts { u32::MAX } else { self.sender.defaulted };
        self.sender.traffic = Traffic::Driver;
        transfers.iter().for_each(|bytes| self.send(&bytes.clone().into()));
        self.sender.traffic = Traffic::User;
        transfers
    }
}
