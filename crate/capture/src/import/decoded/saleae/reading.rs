//! What one row says.

use crate::import::decoded::event::{Kind, Spelling};
use crate::import::decoded::value;
use crate::import::packets::Bus;

pub struct Reading {
    pub bus: Bus,
    pub events: Vec<(Kind, u8, Spelling)>,
}

impl Reading {
    pub fn on(bus: Bus) -> Self {
        Self { bus, events: Vec::new() }
    }

    pub fn mark(mut self, kind: Option<Kind>) -> Self {
        self.events.extend(kind.map(|kind| (kind, 0, Spelling::Hex)));
        self
    }

    pub fn value(mut self, kind: Kind, cell: &str) -> Option<Self> {
        let (bytes, spelling) = value::parse(cell).filter(|(bytes, _)| bytes.len() == 1 || self.bus == Bus::Spi)?;
        self.events.extend(bytes.into_iter().map(|byte| (kind, byte, spelling)));
        Some(self)
    }
}
