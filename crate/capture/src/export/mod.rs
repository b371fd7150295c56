//! A run, written as text.

mod log_csv;
mod log_text;
mod script;
mod vcd;

pub use log_csv::log_csv;
pub use log_text::log_text;
pub use script::script;
pub use vcd::vcd;
