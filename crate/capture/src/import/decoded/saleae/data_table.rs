//! A row of a Logic 2 data table: `"I2C","address",0.0001,0.00003,true,0x3E,false,`.

use super::columns::Columns;
use super::reading::Reading;
use crate::import::decoded::event::Kind;
use crate::import::decoded::track::Tracks;
use crate::import::packets::Bus;
use crate::import::table::Row;
use crate::import::words::{is_one_of, key};

/// Also as a spreadsheet translates it.
pub fn truth(cell: &str) -> Option<bool> {
    match key(cell).as_str() {
        "true" | "1" | "yes" | "wahr" | "vrai" | "verdadero" | "vero" | "waar" => Some(true),
        "false" | "0" | "no" | "falsch" | "faux" | "falso" | "onwaar" => Some(false),
        _ => None,
    }
}

pub fn is_type(cell: &str) -> bool {
    is_one_of(cell.trim_matches([' ', '"']), "start address data stop enable result disable")
}

/// Whether a lost quote or line end has made one row of two.
pub fn is_run_together(row: &Row, columns: &Columns) -> bool {
    let is_broken = |name| columns.cell(row, name).contains(['"', '\n']);
    is_broken("name")
        || is_broken("type")
        || row.cells.windows(2).filter(|pair| is_type(pair[0]) && pair[1].contains(char::is_numeric)).count() > 1
}

pub fn read(row: &Row, columns: &Columns, tracks: &Tracks) -> Option<Reading> {
    let cell = |name| columns.cell(row, name);
    let answer = || match cell("ack").trim() {
        "" => Some(None),
        ack => truth(ack).map(|is_ack| Some(if is_ack { Kind::Ack } else { Kind::Nak })),
    };
    // A serial analyser's rows are of the type "data" too.
    let is_i2c = || !cell("ack").trim().is_empty() || columns.has("address") && tracks.has(cell("name").trim());
    let mark = |bus| Some(Reading::on(bus).mark(Some(Kind::Boundary)));
    match key(cell("type")).as_str() {
        "start" | "stop" => mark(Bus::I2c),
        "enable" | "disable" => mark(Bus::Spi),
        "address" => {
            let is_read = if columns.has("read") { truth(cell("read"))? } else { false };
            Some(Reading::on(Bus::I2c).value(Kind::address(is_read), cell("address"))?.mark(answer()?))
        }
        "data" if is_i2c() => Some(Reading::on(Bus::I2c).value(Kind::Data, cell("data"))?.mark(answer()?)),
        "result" => Reading::on(Bus::Spi).value(Kind::Data, cell("mosi")),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use crate::import::Format;
    use crate::import::testing::*;

    const HEADER: &str = "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n";
    const ROWS: &str = r#""I2C","start",0.0010,2e-8,,,,
"I2C","address",0.0011,0.00008,true,0x3E,false,
"I2C","data",0.0012,0.00008,true,,,0xEA
"I2C","stop",0.0013,2e-8,,,,
"I2C","start",0.0020,2e-8,,,,
"I2C","address",0.0021,0.00008,true,0x3E,false,
"I2C","data",0.0022,0.00008,true,,,0xC8
"I2C","stop",0.0023,2e-8,,,,
"#;

    #[test]
    fn a_table_is_read_with_its_header_or_without() {
        assert_reads(TWO_WIRE, &format!("{HEADER}{ROWS}"), Format::Logic2Table, "7C EA ; 7C C8");
        assert_reads(TWO_WIRE, ROWS, Format::Logic2Table, "7C EA ; 7C C8");
        assert_eq!(read(TWO_WIRE, format!("{HEADER}{ROWS}")).assumed(), "");
    }

    #[test]
    fn lost_columns_are_found_in_any_order() {
        let rows = "I2C,address,0.1,0.00008,,false,0x3E,true\nI2C,data,0.2,0.00008,0xC8,,,true\n";
        let loaded = read(TWO_WIRE, rows);
        assert_eq!(loaded.transfers(), "7C C8");
        assert!(loaded.assumed().contains("duration, data, read, address, ack"));
    }

    #[test]
    fn a_serial_analyser_and_a_note_pass() {
        let noted = ROWS.replace("0xEA\n", "0xEA <- reset\n\"Async Serial\",\"data\",0.00125,0.001,,,,0x41\n");
        let loaded = read(TWO_WIRE, format!("{HEADER}{noted}"));
        assert_eq!((&*loaded.transfers(), &*loaded.assumed()), ("7C EA ; 7C C8", ""));
    }

    #[test]
    fn damage_is_refused() {
        for (whole, damaged, line) in [
            ("0xEA", "0xE", "line 4: "),
            ("0xEA", "", "line 4: "),
            ("\"I2C\",\"data\",0.0012", "\"I2C,\"data\",0.0012", "line 4: "),
            ("0xEA\n", "0xEA,", "line 4: "),
            ("\"data\",0.0012", "\"dta\",0.0012", "line 4: "),
            ("0.0012", "0.00l2", "line 4: "),
            ("\"I2C\",\"address\",0.0021,0.00008,true,0x3E,false,\n", "", "line 7: the byte 0xC8 has no address"),
        ] {
            assert_refused(TWO_WIRE, format!("{HEADER}{}", ROWS.replace(whole, damaged)), line);
        }
    }

    #[test]
    fn a_table_is_read_with_its_last_row_cut_or_with_no_times() {
        let cut = read(TWO_WIRE, format!("{HEADER}{ROWS}\"I2C\",\"address\",0.0031,0.00008,true,0x3"));
        assert!(cut.transfers() == "7C EA ; 7C C8" && cut.assumed().contains("line 10) is incomplete"));
        let untimed = "name,type,ack,address,read,data\nI2C,address,true,0x3E,false,\nI2C,data,true,,,0xEA\n";
        assert_reads(TWO_WIRE, untimed, Format::Logic2Table, "7C EA");
    }

    #[test]
    fn an_spi_error_row_is_refused() {
        let file = "name,type,start_time,duration,mosi,miso\nSPI,result,0.1,0,0x41,0x00\nSPI,error,0.2,0,,\n";
        assert_refused(THREE_WIRE, file, "line 3: ");
    }
}
