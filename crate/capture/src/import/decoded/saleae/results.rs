//! A Logic 1 result: `Setup Write to [0x7C] + ACK`, `0xEA + ACK`, `MOSI: 0x41;  MISO: 0xFF`.

use super::reading::Reading;
use crate::import::decoded::event::Kind;
use crate::import::packets::Bus;
use crate::import::words::{has_mark, is_one_of};

/// The outer `None` is for text that is no answer; the inner, for "Missing ACK/NAK".
pub fn answer(text: &str) -> Option<Option<Kind>> {
    let word = text.trim_start().split(|c: char| !c.is_alphanumeric()).next()?;
    Kind::answer(word).map(Some).or(is_one_of(word, "missing").then_some(None))
}

pub fn read(result: &str) -> Option<Reading> {
    let result = result.trim();
    // A no-break space is two bytes long, so two spaces keep the offsets the same.
    let lower = result.to_ascii_lowercase().replace('\u{a0}', "  ");
    if let Some(start) = lower.find("mosi:").map(|at| at + "mosi:".len()) {
        let end = lower[start..].find("miso").map_or(result.len(), |at| start + at);
        let value = result[start..end].trim();
        let value = value.strip_suffix(';').filter(|rest| !rest.is_empty()).unwrap_or(value);
        return Reading::on(Bus::Spi).value(Kind::Data, value);
    }
    let (at, answer) = lower.match_indices('+').find_map(|(at, _)| Some((at, answer(&lower[at + 1..])?)))?;
    let (kind, value) = match lower.strip_prefix("setup ").map(str::trim_start) {
        Some(rest) if rest.starts_with("read ") || rest.starts_with("write ") => {
            (Kind::address(rest.starts_with("read")), result[..at].split_once('[')?.1.rsplit_once(']')?.0)
        }
        _ => (Kind::Data, &result[..at]),
    };
    Some(Reading::on(Bus::I2c).value(kind, value)?.mark(answer))
}

/// Whether two rows have run together on this line.
pub fn is_run_together(line: &str) -> bool {
    let lower = line.to_ascii_lowercase();
    ["mosi:", "+ ack", "+ nak"].into_iter().map(|mark| lower.matches(mark).count()).sum::<usize>() > 1
}

pub fn could_be_another_analyzer(result: &str) -> bool {
    !result.trim().is_empty() && !has_mark(result, &[" + ack", " + nak", "setup write", "setup read", "mosi:"])
}

#[cfg(test)]
mod tests {
    use crate::import::Format;
    use crate::import::testing::*;

    const HEADER: &str = "Time [s], Analyzer Name, Decoded Protocol Result\n";
    const ROWS: &str = "0.0010,I2C,Setup Write to [0x7C] + ACK\n0.0011,I2C,0xEA + ACK\n0.0012,I2C,0x00 + ACK\n\
                        0.0020,I2C,Setup Write to [0x7C] + ACK\n0.0021,I2C,0xC8 + ACK\n";
    const SENT: &str = "7C EA 00 ; 7C C8";

    #[test]
    fn a_list_is_read_with_its_header_or_without() {
        let texts: String = ROWS.lines().map(|row| format!("{}\n", &row["0.0010,I2C,".len()..])).collect();
        let untimed: String = texts.lines().map(|text| format!("I2C,{text}\n")).collect();
        let headed = format!("Analyzer Name, Decoded Protocol Result\n{untimed}");
        for file in [&format!("{HEADER}{ROWS}"), ROWS, &texts, &untimed, &headed] {
            assert_reads(TWO_WIRE, file, Format::Logic1Results, SENT);
        }
        assert_refused(TWO_WIRE, headed.replace("0xEA + ACK", "0xEA"), "line 3: ");
    }

    #[test]
    fn notes_and_other_analysers_pass() {
        let noted =
            ROWS.replace("0xEA + ACK\n", "0xEA + ACK <- reset\nthat was 0xEA, the reset\n0.00115,Async Serial,0x41\n");
        let loaded = read(TWO_WIRE, format!("{HEADER}{noted}"));
        assert_eq!((&*loaded.transfers(), loaded.summary.skipped_lines), (SENT, 2));
    }

    #[test]
    fn a_damaged_row_is_refused() {
        for row in [
            "0.0011,I2C,0xE + ACK",
            "0.0011,I2C,0xEA",
            "0.0011,I2C,E + ACK",
            "0.0011,I2",
            "0.0011,IC,0xEA + ACK",
            "0.0011I2C,0xEA + ACK",
            "O.0011,I2C,0xEA + ACK",
            "#VALUE!,I2C,0xEA + ACK",
            "0.0011,I2C,0xEA + ACK0.00115,I2C,0x01 + ACK",
        ] {
            assert_refused(TWO_WIRE, format!("{HEADER}{}", ROWS.replace("0.0011,I2C,0xEA + ACK", row)), "line 3: ");
        }
    }

    #[test]
    fn rows_that_are_not_one_whole_capture_are_refused() {
        assert_refused(
            TWO_WIRE,
            format!("{HEADER}0.0001,I2C,0x0A + ACK\n{ROWS}"),
            "line 2: the byte 0x0A has no address",
        );
        assert_refused(TWO_WIRE, format!("{HEADER}{ROWS}{HEADER}{ROWS}"), "line 8: time runs backwards");
        assert_refused(
            TWO_WIRE,
            format!("{HEADER}{ROWS}0.0021,I2C,0xC8 + ACK\n"),
            "line 7: this byte has the same time",
        );
    }

    #[test]
    fn a_data_byte_that_the_chip_refused_is_told() {
        assert!(
            read(TWO_WIRE, ROWS.replace("0xC8 + ACK", "0xC8 + NAK"))
                .assumed()
                .contains("did not acknowledge 1 data byte")
        );
    }
}
