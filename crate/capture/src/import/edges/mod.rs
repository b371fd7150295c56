//! The readers of captures that hold raw levels.

pub mod csv;
pub mod scope;
pub mod session;
#[cfg(test)]
pub mod testing;
pub mod vcd;
