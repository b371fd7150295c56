//! Registers to pin levels over time. Changes of state are recorded, and any level is worked out from them.

mod cause;
mod history;
mod levels;
mod timeline;
mod trace;
mod track;
mod wave;

pub use cause::Cause;
pub use history::History;
pub use levels::{Blanking, HalfBias};
pub use timeline::Timeline;
pub use trace::{Signal, Stroke, Waveform};
pub use wave::{Moments, Wave};
