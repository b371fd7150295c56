//! `FORMATS` lists the formats to force. Each input is also read with its format detected.
#![no_main]

use segscope::Value;
use segscope_capture::import::{CaptureOptions, Load};
use segscope_fuzz::{inspect, simulator};

/// Playing is linear in the bytes, and a short text can expand to millions of them.
const MAX_SLICES: usize = 6;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let formats = std::env::var("FORMATS").unwrap_or_default();
    let formats: Vec<_> =
        formats.split(',').filter(|name| !name.is_empty()).map(Value::from).chain([Value::Absent]).collect();
    let options = Value::object([("format", formats[file.len() / 4 % formats.len()].clone())]);
    let mut sim = simulator(["BU9799KV", "BU91520KV", "BU9799KV", "LC75823"][file.len() % 4]);
    let mut load = Load::new(sim.part(), CaptureOptions::from_value(&options).unwrap());
    if load.push(file).is_ok() {
        let _ = (0..MAX_SLICES).find(|_| !matches!(load.step(&mut sim), Ok(None)));
        inspect(&sim);
    }
});
