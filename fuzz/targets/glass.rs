#![no_main]

use segscope::{Options, Simulator, Value};
use segscope_fuzz::{inspect, json};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let (Some(glass), mut options) = (json(file), Options::default()) else { return };
    options.glass = glass;
    if let Ok(mut sim) = Simulator::new("BU9799KV", options) {
        sim.begin(&Value::Absent).unwrap();
        let _ = sim.print("8.");
        inspect(&sim);
    }
});
