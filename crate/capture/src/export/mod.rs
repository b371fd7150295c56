//! A run, written as text.

mod log_csv;
mod script;
mod vcd;

pub use log_csv::log_csv;
pub use script::script;
pub use vcd::vcd;
