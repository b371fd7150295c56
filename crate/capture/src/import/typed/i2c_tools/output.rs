//! What the tools print, which a pasted session has between its commands.

use crate::import::numbers::hex_byte;
use crate::import::typed::dump::is_scan_heading;
use segscope::script::is_blank;

const MESSAGES: &str =
    "warning|i will |continue?|value 0x|msg |pec checking|data will be|error: |dangerous!|no size specified";

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(is_blank).filter(|word| !word.is_empty())
}

/// A row of i2cdetect's table, or its heading.
fn is_scan_row(line: &str) -> bool {
    let is_cell = |word: &str| matches!(word, "--" | "uu") || hex_byte(word).is_some();
    let is_row = |(row, cells): (&str, &str)| {
        row.len() == 2 && row.ends_with('0') && cells.contains("--") && words(cells).all(is_cell)
    };
    line.split_once(':').is_some_and(is_row) || is_scan_heading(line)
}

/// `line` is in lower case. Bare values are output only straight after a command that reads.
pub fn is_output(line: &str, follows_read: bool) -> bool {
    // The tools wrap their question before they write.
    let is_end_of_question = line.ends_with('.') && line.contains("mode ") && line.contains(',');
    MESSAGES.split('|').any(|start| line.starts_with(start))
        || is_end_of_question
        || is_scan_row(line)
        || follows_read && words(line).all(|word| word.starts_with("0x"))
}

/// Whether the tool says that the bus gave no acknowledge.
pub fn is_failed_write(line: &str) -> bool {
    line.starts_with("error: write failed") || line.starts_with("error: sending messages failed")
}

/// Whether the tool says that it stopped before it used the bus.
pub fn is_refusal_to_send(line: &str) -> bool {
    line.starts_with("error: could not ") || line.starts_with("aborting on user request")
}
