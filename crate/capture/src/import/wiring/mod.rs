//! Which channel is which pin: as the user says, or else by name, or else by behaviour, which must bear out the others.

pub mod choice;
mod conduct;
mod labels;
pub mod names;
pub mod recording;
mod search;
mod spi;
mod survey;
#[cfg(test)]
mod tests;
mod three_wire;
mod two_wire;
mod verdict;
mod volts;
