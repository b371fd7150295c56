//! The zips in which analysers save their sessions.

pub mod archive;
pub mod dsview;
mod per_channel;
pub mod saleae;
pub mod sigrok;
