//! Settings and glass as types, in place of loose [`Value`](crate::Value)s.

mod glass;
mod settings;

pub use glass::{Character, GlassSpec};
pub use settings::{Bias, Blink, Clock, Duty, Inversion, Output, PowerMode, Settings};
