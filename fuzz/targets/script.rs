#![no_main]

use segscope::script::{byte_spans, declared_part};
use segscope_fuzz::{inspect, simulator};

/// A short script can send millions of bytes, which is slow and finds nothing new.
const MAX_TRANSFER_TIME: u64 = segscope::time::SECOND / 20;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = byte_spans(text);
    let mut sim = simulator(declared_part(text).ok().flatten().map_or("BU91799KV", |part| part.name));
    let Ok(script) = sim.read_script(text, 1) else { return };
    for index in 0..script.statement_count() {
        sim.run_statement(&script, index).expect("a script that was read must run");
        if sim
            .records()
            .all()
            .next_back()
            .is_some_and(|(_, last)| last.transfer.end - last.transfer.start > MAX_TRANSFER_TIME)
        {
            break;
        }
    }
    inspect(&sim);
});
