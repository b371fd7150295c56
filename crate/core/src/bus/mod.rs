//! Pin edges to transfers, and back. Edges are ideal: rise and fall times are not emulated.

mod bytewise;
mod controller;
mod event;
mod port;
mod three_wire;
mod timing;
mod transfer;
mod two_wire;

pub use bytewise::{I2c, Spi, Wires};
pub use controller::{Burst, Controller};
pub use event::BusEvent;
pub use port::Port;
pub use timing::{Stopwatch, Violation};

pub use transfer::{MAX_TRANSFER_BYTES, Transfer};
