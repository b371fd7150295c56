//! Logic-analyser files and pasted bytes in; VCD, CSV and scripts out.

pub mod export;
#[cfg(feature = "import")]
pub mod import;
