//! What an analyser's own decoder wrote: rows of addresses and bytes, from one analyser or several.

mod address;
mod annotation;
pub mod dsview;
mod event;
mod gaps;
mod i2c;
mod order;
pub mod saleae;
pub mod sigrok;
mod spi;
pub mod terminal;
pub mod trace;
mod track;
mod value;
pub mod waveforms;
