//! The input is the eight rows, one on each line.
#![no_main]

use segscope::{Options, Simulator, Value};
use segscope_fuzz::inspect;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (rows, mut options) = (text.lines().map(Value::from).collect::<Vec<_>>(), Options::default());
    let (quarter, third) = rows.split_at(rows.len() / 2);
    options.frame_layout =
        Value::object([("quarter", Value::List(quarter.into())), ("third", Value::List(third.into()))]);
    if let Ok(mut sim) = Simulator::new("BU91510KV", options) {
        sim.begin(&Value::object([("duty", "1/3".into())])).unwrap();
        sim.configure(&Value::object([("duty", "1/4".into())])).unwrap();
        sim.print("12.5").unwrap();
        assert_eq!(sim.text().trim(), "12.5", "any layout that is accepted must carry the picture");
        inspect(&sim);
    }
});
