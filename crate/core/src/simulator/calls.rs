//! High-level calls. Each is encoded to bytes and sent over the bus like any other stream.

use super::{Sender, Simulator};
use crate::chip::Role;
use crate::diagnostic::codes::UNREACHABLE_PIXEL;
use crate::driver::Request;
use crate::log::KeyRead;
use crate::part::{KEY_READ_BYTES, Part};
use crate::{Result, Value};

/// No high-level call sends more than this.
pub(crate) const MAX_CALL_BYTES: usize = 64;

pub(crate) fn key_read_bytes(part: &Part) -> Result<Vec<u8>> {
    let mut bytes = vec![0; KEY_READ_BYTES];
    bytes[0] = part.require_key_scan()?.read_code;
    Ok(bytes)
}

/// Each call returns the transfers that it sent.
impl Simulator {
    /// Starts the display, blank, with key scan on where the part has it, and then `settings`.
    pub fn begin(&mut self, settings: &Value) -> Result<Vec<Vec<u8>>> {
        self.call(&Request::begin(self.chip.part, &settings.named("settings"))?)
    }

    /// Changes the named settings and nothing else.
    pub fn configure(&mut self, settings: &Value) -> Result<Vec<Vec<u8>>> {
        self.call(&Request::configure(self.chip.part, &settings.named("settings"))?)
    }

    /// Shows the text from the left, and blanks the other characters.
    pub fn print(&mut self, text: &str) -> Result<Vec<Vec<u8>>> {
        self.call(&Request::draw(self.glass.spell(text)?))
    }

    pub fn set_segment(&mut self, seg: &str, com: &str, on: bool) -> Result<Vec<Vec<u8>>> {
        self.call(&Request::draw(vec![(self.chip.part.pixel(seg, com)?, on)]))
    }

    pub fn clear(&mut self) -> Result<Vec<Vec<u8>>> {
        self.call(&Request::clear())
    }

    /// A real 43 read, with SCL idling low.
    pub fn read_keys(&mut self) -> Result<KeyRead> {
        let entry = self.write(&key_read_bytes(self.chip.part)?, None)?;
        // An unpowered chip leaves SDO to its pull-up, and nothing is read.
        Ok(entry.read.unwrap_or(KeyRead { keys: Vec::new(), power_saving: false, valid: false }))
    }

    fn call(&mut self, request: &Request) -> Result<Vec<Vec<u8>>> {
        self.check_time_left(self.bus_time(MAX_CALL_BYTES))?;
        Ok(self.perform(request))
    }

    pub(crate) fn perform(&mut self, request: &Request) -> Vec<Vec<u8>> {
        self.check_reach(request);
        let transfers = request.encode(self.chip.part, self.layout.as_deref(), &self.chip.registers, &self.ram);
        self.sender = Sender::Driver;
        transfers.iter().for_each(|bytes| self.send(&bytes.clone().into()));
        self.sender = Sender::User;
        transfers
    }

    fn check_reach(&mut self, request: &Request) {
        let (chip, origin) = (self.chip, self.origin());
        for &(pixel, _) in request.pixels.iter().filter(|(_, on)| *on) {
            let (cause, fix) = match chip.role(pixel.seg) {
                _ if pixel.com >= chip.part.slots(&chip.registers) => {
                    ("1/3 duty has no bits for COM4", "Use 1/4 duty, or a glass with three COMs.")
                }
                Role::Segment => continue,
                Role::GeneralOutput if pixel.com == 0 => continue,
                _ => (
                    "its pin has another function",
                    "Give the pin back to the display, or wire the glass to other pins.",
                ),
            };
            return self.watch.findings.raise(UNREACHABLE_PIXEL, 0, origin, &|| {
                let (seg, com) = chip.part.pixel_names(pixel);
                (format!("{seg} {com} cannot be lit: {cause}."), fix.into())
            });
        }
    }
}
