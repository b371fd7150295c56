//! What an analyser's own decoder wrote: rows of addresses and bytes, from one analyser or several.

/// As `bail!`, for a line other than the one being read.
macro_rules! bail_on {
    ($line:expr, $($message:tt)*) => { return Err(segscope::error!($($message)*).on_line($line)) };
}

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
#[cfg(test)]
mod tests;
pub mod trace;
mod track;
mod value;
pub mod waveforms;
