use segscope::Simulator;
use segscope::log::Outcome;
use segscope::units::{duration, hex, hex_bytes};
use std::fmt::Write;

/// A longer log gets one line for each transfer, and no breakdown into fields.
const MAX_DECODED_TRANSFERS: usize = 50;

/// The log as the command line prints it.
pub fn log_text(sim: &Simulator) -> String {
    let (mut text, log) = (String::new(), sim.records());
    for (index, record) in log.all() {
        let (time, bytes) = (duration(record.transfer.start), hex_bytes(&record.transfer.bytes));
        let _ = writeln!(text, "  #{index} at {time}: {bytes} ({})", record.summary(sim.part()));
        if log.indexes().len() <= MAX_DECODED_TRANSFERS && record.deed.outcome() == Outcome::Write {
            for byte in sim.decode(index) {
                let _ = writeln!(text, "      {}  {:8} {}", hex(byte.value), byte.name, byte.meaning);
            }
        }
    }
    text
}
