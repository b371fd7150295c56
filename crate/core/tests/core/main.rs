//! Expected values come from the datasheets, from physics, or from the plain models in `reference`.

mod agreement;
mod bus_timing;
mod controller;
#[cfg(feature = "embedded-hal")]
mod hal;
mod key_scan;
mod levels;
mod limits;
mod mistakes;
mod needs;
mod outputs;
mod pins;
mod power;
mod power_on;
mod properties;
mod ratings;
mod recordings;
mod reference;
mod sanyo;
mod script;
mod senders;
mod siblings;
mod strokes;
mod support;
mod three_wire;
mod two_wire;
mod typed;
mod waveforms;
mod words;
