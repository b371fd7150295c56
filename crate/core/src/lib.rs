#![doc = include_str!("../README.md")]
#![deny(missing_docs)]

// Hidden modules are shared with the capture reader and the web bindings. They are not a stable interface.
// `doc(hidden)` turns `missing_docs` off, so whatever is re-exported from one of them denies it again.
#[doc(hidden)]
pub mod bus;
mod cause;
#[doc(hidden)]
pub mod chip;
#[doc(hidden)]
pub mod diagnostic;
mod driver;
mod error;
#[doc(hidden)]
pub mod glass;
#[cfg(feature = "embedded-hal")]
pub mod hal;
#[doc(hidden)]
pub mod log;
mod options;
#[doc(hidden)]
pub mod part;
#[doc(hidden)]
pub mod plan;
#[doc(hidden)]
pub mod script;
#[doc(hidden)]
pub mod simulator;
#[doc(hidden)]
pub mod time;
pub mod typed;
#[doc(hidden)]
pub mod units;
#[doc(hidden)]
pub mod value;
#[doc(hidden)]
pub mod waveform;

pub use diagnostic::{Diagnostic, Repair, RepairedTransfer, Severity};
pub use error::{Error, Result};
pub use log::{DecodedByte, DecodedField, KeyRead, LogEntry, Outcome, Source};
pub use options::{Options, PowerOnRam};
pub use part::{BitOrder, Oscillator, Setting};
pub use simulator::{Current, I2c, KeyState, Segment, Simulator, Spi, SpiOptions, State};
pub use value::Value;
pub use waveform::{Cause, HalfBias, Waveform};
