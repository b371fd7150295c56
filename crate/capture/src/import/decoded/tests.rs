//! Each format is held to the same three things: it is read, notes do it no harm, and damage is refused.

use crate::import::Format::*;
use crate::import::testing::*;
use crate::import::{CaptureOptions, detect_format};

const SENT: &str = "7C EA 00 ; 7C C8";
const FRAME: &str = "41 0A 00 00 00 00 00 00 00 00";

const RESULTS: &str = "Time [s], Analyzer Name, Decoded Protocol Result
0.0010,I2C,Setup Write to [0x7C] + ACK\n0.0011,I2C,0xEA + ACK\n0.0012,I2C,0x00 + ACK
0.0020,I2C,Setup Write to [0x7C] + ACK\n0.0021,I2C,0xC8 + ACK\n";
const PACKETS: &str = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
0.0010,0,0x3E,0xEA,Write,ACK\n0.0011,0,0x3E,0x00,Write,ACK\n0.0012,1,0x3E,0xC8,Write,ACK\n";
const KINGST: &str = "Time[s],Packet ID,Address,Read/Write,Data
0.0010,0,0x7C,Write,0xEA 0x00\n0.0020,1,0x7C,W,0xC8\n0.0030,2,0x49,Read,0x12 0x34\n";
const TABLE: &str = r#"name,type,start_time,duration,"ack","address","read","data"
"I2C","start",0.0010,2e-8,,,,
"I2C","address",0.0011,0.00008,true,0x3E,false,
"I2C","data",0.0012,0.00008,true,,,0xEA
"I2C","stop",0.0013,2e-8,,,,
"I2C","start",0.0020,2e-8,,,,
"I2C","address",0.0021,0.00008,true,0x3E,false,
"I2C","data",0.0022,0.00008,true,,,0xC8
"I2C","stop",0.0023,2e-8,,,,
"#;
const ANNOTATIONS: &str = "Start\nAddress write: 3E\nACK\nData write: EA\nACK\nData write: 00\nACK\nStop
Start\nAddress write: 3E\nData write: C8\nStop";

/// Writes a row for each line of `texts`, numbered from 0.
fn rows(texts: &str, write: impl Fn(usize, &str) -> String) -> String {
    texts.lines().enumerate().map(|(at, text)| write(at, text) + "\n").collect()
}

fn frame_rows(write: fn(usize, &str) -> String) -> String {
    rows(&FRAME.replace(' ', "\n"), write)
}

fn headerless(file: &str) -> &str {
    file.split_once('\n').unwrap().1
}

fn untimed_results() -> String {
    rows(RESULTS, |_, row| row.split_once(',').unwrap().1.trim().into())
}

fn printed() -> String {
    rows(ANNOTATIONS, |_, text| format!("i2c-1: {text}"))
}

fn exported() -> String {
    rows(ANNOTATIONS, |at, text| format!("{at}0-{at}9 I²C: Address/Data: {text}"))
}

fn dsview(titles: &str, texts: &str) -> String {
    format!("Id,Time[ns],{titles}\n{}", rows(texts, |at, text| format!("{0},{0}0000.00,{text}", at + 1)))
}

fn dsview_i2c() -> String {
    dsview("1:I²C: Address/Data", "Start\nAddress write: 3E\nWrite\nACK\nData write: C8\nACK\nStop")
}

#[test]
fn a_table_is_read_with_its_header_or_without() {
    for (file, format, transfers) in [
        (RESULTS, Logic1Results, SENT),
        (&untimed_results(), Logic1Results, SENT),
        (PACKETS, LogicPackets, SENT),
        (KINGST, KingstRows, "7C EA 00 ; 7C C8 ; 49 12 34"),
        (TABLE, Logic2Table, "7C EA ; 7C C8"),
        (&dsview_i2c(), DsviewDecoder, "7C C8"),
    ] {
        assert_reads(TWO_WIRE, file, format, transfers);
        assert_reads(TWO_WIRE, headerless(file), format, transfers);
    }
    assert_eq!(read(TWO_WIRE, TABLE).assumed(), "");
}

#[test]
fn a_table_is_read_with_fewer_columns_or_more() {
    let texts = rows(headerless(RESULTS), |_, row| row["0.0010,I2C,".len()..].into());
    assert_reads(TWO_WIRE, &texts, Logic1Results, SENT);
    let untimed = "name,type,ack,address,read,data\nI2C,address,true,0x3E,false,\nI2C,data,true,,,0xEA\n";
    assert_reads(TWO_WIRE, untimed, Logic2Table, "7C EA");
    let with_bits = ",Start\n0,Address write: 7C\n1,\n,ACK\n1,Data write: C8\n1,";
    assert_reads(TWO_WIRE, &dsview("1:I²C: Bits,1:I²C: Address/Data", with_bits), DsviewDecoder, "7C C8");
}

#[test]
fn annotations_are_read_in_any_order_of_samples() {
    for file in [printed(), exported(), exported().split_inclusive('\n').rev().collect()] {
        assert_reads(TWO_WIRE, &file, SigrokAnnotations, SENT);
    }
}

#[test]
fn a_terminal_is_read_in_every_radix_and_wrapping() {
    for text in [
        "write to 0x3E ack data: 0xEA 0x00 \nread to 0x50 ack data: 0x12\n",
        "write to 0x3E ack data: 0xEA\n0x00\nread to 0x50 ack\ndata: 0x12\n",
        "write to 0x3E ack data: 0xEA 0x00 read to 0x50 ack data: 0x12 <- the ID, 0x12\n",
        "write to 62 ack data: 234 0\nthis reads 0x12 back\nread to 80 ack data: 18\n",
        "write to 0b0111110 ack data: 0b1110 1010 0b0000 0000\nread to 0b1010000 ack data: 0b00010010\n",
    ] {
        assert_reads(TWO_WIRE, text, Logic2Terminal, "7C EA 00 ; A1 12");
    }
}

#[test]
fn a_spy_is_read_over_lines_and_under_stamps() {
    for text in [
        "Start, h7C [ h3E | WR ], hEA, h00, Restart, h27 [ h13 | RD ], h11 NAK, Stop\n",
        "Start, h7C [ h3E | WR ], hEA, \nh00, \nRestart, h27 [ h13 | RD ], h11, NAK, \nStop\n",
        "Start of the test\n10:15:02.120 Start, h7C [ h3E | WR ], hEA, h00, Stop <- hEA resets\n\
         2026/12/19 10:15:03\nStart, h27 [ h13 | RD ], h11 NAK, Stop\n",
    ] {
        assert_reads(TWO_WIRE, text, WaveformsSpy, "7C EA 00 ; 27 11");
    }
}

#[test]
fn spi_rows_with_no_header_are_known_in_each_layout() {
    for (format, file) in [
        (LogicPackets, frame_rows(|at, byte| format!("0.001{at},0,0x{byte},0xFF"))),
        (LogicPackets, frame_rows(|at, byte| format!("0,001{at};4;{};255", u8::from_str_radix(byte, 16).unwrap()))),
        (Logic1Results, frame_rows(|at, byte| format!("0.001{at},SPI,MOSI: 0x{byte};  MISO: 0xFF"))),
        (Logic2Table, frame_rows(|at, byte| format!("\"SPI\",\"result\",0.001{at},8e-6,0x{byte},0xFF"))),
        (DsviewDecoder, headerless(&dsview("", &FRAME.replace(' ', "\n"))).into()),
    ] {
        assert_reads(THREE_WIRE, &file, format, FRAME);
        let forced = try_read(THREE_WIRE, &file, CaptureOptions { format: Some(format), ..CaptureOptions::default() });
        assert!(forced.unwrap().assumed().contains("has no header, so its columns were taken as"), "{file}");
    }
}

#[test]
fn bytes_and_levels_are_not_taken_for_spi_rows() {
    let levels = frame_rows(|at, _| format!("0.001{at},1,{},0", at % 2));
    for text in ["124, 0, 0x0A, 0xBC\n124, 2, 0x0A, 0xBC\n", &levels] {
        let format = detect_format(read(TWO_WIRE, "7C C8").sim.part(), text.as_bytes());
        assert_ne!(format.ok(), Some(LogicPackets), "{text}");
    }
}

#[test]
fn of_spi_only_mosi_is_read_and_only_once() {
    let pairs = dsview("0:SPI: MISO data,0:SPI: MOSI data", &frame_rows(|_, byte| format!("FF,{byte}")));
    assert_reads(THREE_WIRE, &pairs, DsviewDecoder, FRAME);
    assert_refused(THREE_WIRE, headerless(&pairs), "which column is MOSI");
    assert_reads(THREE_WIRE, &dsview("1:SPI: MOSI transfer", FRAME), DsviewDecoder, FRAME);
    let both =
        "10-18 spi-1: FF\n10-18 spi-1: 41\n20-28 spi-1: FF\n20-28 spi-1: 0A\n5-30 spi-1: FF FF\n5-30 spi-1: 41 0A\n";
    assert_eq!(read(THREE_WIRE, both).transfers(), "41 0A");
    assert_eq!(read(THREE_WIRE, "spi-1: 41\nspi-1: 0A 00 00\n").transfers(), "41 0A 00 00");
}

#[test]
fn what_was_guessed_or_left_out_is_told() {
    let shuffled = "I2C,address,0.1,0.00008,,false,0x3E,true\nI2C,data,0.2,0.00008,0xC8,,,true\n";
    let cut = format!("{TABLE}\"I2C\",\"address\",0.0031,0.00008,true,0x3");
    for (file, transfers, words) in [
        (shuffled, "7C C8", "duration, data, read, address, ack"),
        (&cut, "7C EA ; 7C C8", "line 10) is incomplete"),
        (&headerless(RESULTS).replace("0xC8 + ACK", "0xC8 + NAK"), SENT, "did not acknowledge 1 data byte"),
    ] {
        let loaded = read(TWO_WIRE, file);
        assert!(loaded.transfers() == transfers && loaded.assumed().contains(words), "{file}");
    }
}

#[test]
fn notes_and_other_analysers_pass() {
    let noted =
        RESULTS.replace("EA + ACK\n", "EA + ACK <- reset\nthat was 0xEA, the reset\n0.00115,Async Serial,0x41\n");
    let loaded = read(TWO_WIRE, noted);
    assert_eq!((&*loaded.transfers(), loaded.summary.skipped_lines), (SENT, 2));
    let loaded =
        read(TWO_WIRE, TABLE.replace("EA\n", "EA <- reset\n\"Async Serial\",\"data\",0.00125,0.001,,,,0x41\n"));
    assert_eq!((&*loaded.transfers(), &*loaded.assumed()), ("7C EA ; 7C C8", ""));
    let noted = printed().replace("EA\n", "EA <- ICSET: reset\nuart-1: 41\nNote: 0xEA is the reset\n");
    assert_eq!(read(TWO_WIRE, noted).transfers(), SENT);
}

#[test]
fn an_address_is_kept_with_its_answer() {
    let sent_regardless = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
0.0010,,0x3E,,Write,NAK\n0.0011,0,0x3E,0xEA,Write,NAK\n0.0020,,0x3E,,Write,NAK\n0.0030,2,0x3E,0xC8,Write,ACK\n";
    for (file, transfers) in [
        (sent_regardless, "7C EA ; 7C ; 7C C8"),
        (&sent_regardless.replace(',', ", "), "7C EA ; 7C ; 7C C8"),
        ("write to 0x3E nak\n", "7C"),
        ("Start, h7C [ h3E | WR ] NAK, Stop\n", "7C"),
        ("Start, h7C NAK [ h3E | WR ], Stop\n", "7C"),
        ("Start, h7C [ h3E | WR ], NAK, Stop\n", "7C"),
        ("Start, h7C [ h3E | WR NAK ], Stop\n", "7C"),
    ] {
        let loaded = read(TWO_WIRE, file);
        assert!(loaded.transfers() == transfers && loaded.findings().contains(&"not-acknowledged"), "{file}");
    }
    assert_eq!(read(TWO_WIRE, "write to 0x3C ack data: 0xC8\nwrite to 0x3D nak\n").transfers(), "78 C8 ; 7A");
    assert_eq!(read(TWO_WIRE, "write to 0x7C nak\n").transfers(), "F8");
}

#[test]
fn a_damaged_row_is_refused_at_its_line() {
    let terminal = "write to 0x3E ack data: 0xEA\nwrite to 0x3E ack data: 0x00\n";
    let spy = "Start, h7C [ h3E | WR ], hC8, Stop\nStart, h7C [ h3E | WR ], hEA, Stop\n";
    // Each has a file, a line of it, a piece of that line, and what is put in its place.
    let cases: &[(&str, usize, &str, &[&str])] = &[
        (RESULTS, 3, "0xEA + ACK", &["0xE + ACK", "0xEA", "E + ACK", "0xEA + ACK0.00115,I2C,0x01 + ACK"]),
        (RESULTS, 3, "0.0011,I2C", &["0.0011,IC", "0.0011I2C", "O.0011,I2C", "#VALUE!,I2C"]),
        (RESULTS, 3, "C,0xEA + ACK", &[""]),
        (&untimed_results(), 3, " + ACK", &[""]),
        (TABLE, 4, "0xEA\n", &["0xE\n", "\n", "0xEA,"]),
        (TABLE, 4, "\",\"data\",0.0012", &[",\"data\",0.0012", "\",\"dta\",0.0012", "\",\"data\",0.00l2"]),
        (PACKETS, 3, ",0x00,Write,ACK", &[",,Write,ACK", ",0x0,Write,ACK", ",0x00,Wrte,ACK", ""]),
        (PACKETS, 3, ",0,", &[",x,"]),
        (KINGST, 2, "0xEA 0x00", &["0xEA 0x0", "0xEA ZZ 0x00", "0xEA 00", "0xEA ...", "lost"]),
        (&printed(), 4, "write: EA", &["write: E", "wrte: EA"]),
        (&printed(), 4, "i2c-1: Data write:", &["i2c-1 Data write", "i2d-1: Data write:", "Data write:"]),
        (&dsview_i2c(), 6, "Data write: C8", &["Data write: C", ""]),
        (&dsview_i2c(), 6, "5,50000", &["5,5OOOO", "550000"]),
        (terminal, 2, "0x00", &["0x00 0x0", "0x00 ZZ 0xBC", "0x00 ..."]),
        (terminal, 2, " ack data: 0x00", &[" ack data:", " ack dat", " ack dxta: 0x00", ""]),
        (
            terminal,
            2,
            "write to 0x3E ack data: 0x00",
            &["wrte to 0x3E ack data: 0x00", "write to > ack data: a", "7C C8"],
        ),
        (spy, 2, "hEA, Stop", &["hE, Stop", "hZZ, h00, Stop", "hEA,"]),
        (spy, 2, "Start, h7C [ h3E", &["Start, h7C [ h3C", "Strt, h7C [ h3E"]),
        (spy, 2, "Start, h7C [ h3E | WR ], hEA", &["hEA, h00", "Start, Error"]),
    ];
    for &(file, line, whole, damaged) in cases {
        assert_damage_refused(TWO_WIRE, file, line, whole, damaged);
    }
    let spi = format!("spi-1: 41\n{}", "spi-1: 00\n".repeat(9));
    assert_damage_refused(
        THREE_WIRE,
        &spi,
        2,
        "spi-1: 00",
        &["spi-1: 0", "spi-1: 0G", "sp-1: 00", "spi-1 00", "spi-1:"],
    );
}

#[test]
fn rows_that_are_not_one_whole_capture_are_refused() {
    let address_row = "\"I2C\",\"address\",0.0021,0.00008,true,0x3E,false,\n";
    for (file, words) in [
        (RESULTS.replace("Result\n", "Result\n0.0001,I2C,0x0A + ACK\n"), "line 2: the byte 0x0A has no address"),
        (TABLE.replace(address_row, ""), "line 7: the byte 0xC8 has no address"),
        (printed().replace("i2c-1: Data write: EA", ""), "line 5: "),
        (RESULTS.repeat(2), "line 8: time runs backwards"),
        (exported().repeat(2), "line 14: time runs backwards"),
        (format!("{RESULTS}0.0021,I2C,0xC8 + ACK\n"), "line 7: this byte has the same time"),
        (headerless(PACKETS).replace(',', " "), "line 1: "),
        ("Id,Time[ns],0:UART: RX/TX\n1,100.00,[0D]\n".into(), "export of \"0:UART: RX/TX\""),
    ] {
        assert_refused(TWO_WIRE, file, words);
    }
    let spi_error = "name,type,start_time,duration,mosi,miso\nSPI,result,0.1,0,0x41,0x00\nSPI,error,0.2,0,,\n";
    assert_refused(THREE_WIRE, spi_error, "line 3: ");
}
