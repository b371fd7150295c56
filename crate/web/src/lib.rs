//! Thin bindings over the simulator and its painters. Every argument arrives unchecked and is checked in Rust.

mod controller;
mod convert;
mod engine;
#[cfg(feature = "full")]
mod import;
#[cfg(feature = "full")]
mod plan;
#[cfg(feature = "full")]
mod tape;
mod views;
#[cfg(feature = "workbench")]
mod workbench;

pub use controller::log_start;
pub use engine::{Engine, declared_part, decode_transfer, describe_part, part_names};

/// The standard allocator is quicker, and several kilobytes larger.
#[cfg(all(target_arch = "wasm32", not(feature = "workbench")))]
#[global_allocator]
static ALLOCATOR: rlsf::SmallGlobalTlsf = rlsf::SmallGlobalTlsf::new();
