use segscope::Simulator;
use segscope::units::{decimal, hex};

/// Quoted, with an apostrophe before anything that a spreadsheet would take for a formula.
fn cell(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// A row for each transfer. Bytes have their `0x`, or a spreadsheet would read `1E 05` as a number.
pub fn log_csv(sim: &Simulator) -> String {
    let mut csv = String::from("index,time_s,end_s,line,outcome,bits,bytes,summary\r\n");
    for entry in sim.log() {
        let bytes: Vec<_> = entry.bytes.iter().map(|&byte| format!("0x{}", hex(byte))).collect();
        let cells = [
            entry.index.to_string(),
            decimal(entry.time, 9),
            decimal(entry.end_time, 9),
            entry.line.map(|line| line.to_string()).unwrap_or_default(),
            ["write", "read", "dropped", "ignored"][entry.outcome as usize].into(),
            entry.bits.to_string(),
            cell(&bytes.join(" ")),
            cell(&entry.summary),
        ];
        csv += &(cells.join(",") + "\r\n");
    }
    csv
}
