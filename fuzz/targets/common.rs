use segscope::{Options, Simulator, Value};

pub fn simulator(part: &str) -> Simulator {
    Simulator::new(part, Options::default()).unwrap()
}

/// Asks for everything that a page would, since bad state only shows when it is read.
pub fn inspect(sim: &Simulator) {
    let (seg, com) = sim.part().pixel_names(segscope::part::Pixel { seg: 7, com: 1 });
    let _ = (sim.state(), sim.diagnostics(), sim.text(), sim.segment(&seg, &com).unwrap());
    let _ = sim.waveform(&format!("{com}-{seg}"), (sim.time() - 0.002).max(0.0), sim.time());
    let log = sim.records();
    for (index, record) in log.all().take(4).filter(|(_, record)| record.transfer.bytes.len() < 100) {
        let _ = (record.entry(sim.part(), index), sim.decode(index));
    }
}

pub fn json(bytes: &[u8]) -> Option<Value> {
    serde_json::from_slice(bytes).ok().map(convert)
}

fn convert(json: serde_json::Value) -> Value {
    use serde_json::Value as Json;
    match json {
        Json::Null => Value::Other("null"),
        Json::Bool(flag) => flag.into(),
        Json::Number(number) => number.as_f64().unwrap_or(f64::NAN).into(),
        Json::String(text) => Value::Text(text),
        Json::Array(items) => Value::List(items.into_iter().map(convert).collect()),
        Json::Object(entries) => Value::Object(entries.into_iter().map(|(key, value)| (key, convert(value))).collect()),
    }
}
