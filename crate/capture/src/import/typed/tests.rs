//! Bare bytes, serial logs and hex dumps.

use crate::import::Format;
use crate::import::testing::*;

const TRANSFERS: [&str; 3] = ["7C EA", "7C 00 0A BC", "7C C8"];

fn log(line: impl Fn(usize, &str) -> String) -> String {
    TRANSFERS.iter().enumerate().map(|(index, bytes)| line(index, bytes) + "\n").collect()
}

#[test]
fn a_time_or_a_tag_may_stand_before_the_bytes() {
    let prefixes: [fn(usize) -> String; 17] = [
        |n| format!("[ 123{n}] "),
        |n| format!("09:41:07.2{n}8 -> "),
        |n| format!("09:41:0{n} "),
        |n| format!("[  12.00000{n}] lcd: "),
        |n| format!("D (12{n}0) lcd: "),
        |n| format!("2026-12-19 10:00:0{n},123 DEBUG lcd tx "),
        |n| format!("2026-12-19T10:00:0{n}Z TX: "),
        |n| format!("[00:00:0{n}.123,456] <dbg> i2c: "),
        |n| format!("12{n}4 "),
        |n| format!("{} ", 95 + 4 * n),
        |n| format!("{n}0 ms: "),
        |n| format!("{n}.25 "),
        |n| format!("[{n}] "),
        |n| format!("TX[{n}]: "),
        |n| format!("len={n} data="),
        |_| "TX ".into(),
        |_| "> ".into(),
    ];
    for prefix in prefixes {
        for skipped in [0, 3] {
            let text = log(|index, bytes| prefix(index) + &bytes[skipped..]);
            assert_reads(TWO_WIRE, &text, Format::Hex, &TRANSFERS.join(" ; "));
        }
    }
}

#[test]
fn a_number_in_brackets_before_marked_bytes_is_a_time() {
    assert_reads(TWO_WIRE, "[ 1234] 0x7c 0xea\n[ 1240] 0x7c 0xf2\n", Format::Hex, "7C EA ; 7C F2");
}

#[test]
fn a_logs_other_lines_are_not_bytes() {
    let text = "10:00:00.1 -> Booting v2\n10:00:00.2 -> \n10:00:00.3 -> 7C EA OK\n10:00:00.4 -> Temperature: 23\n10:00:00.5 -> 512\n10:00:00.6 -> 7C C8\n";
    assert_reads(TWO_WIRE, text, Format::Hex, "7C EA ; 7C C8");
}

#[test]
fn an_address_in_the_label_is_whom_the_bytes_are_for() {
    for (label, address) in [
        ("i2c write 0x3C: ", "78"),
        ("addr=0x3e data=", "7C"),
        ("W 3E: ", "7C"),
        ("I2C 0x7C: ", "7C"),
        ("to 0x27 ", "4E"),
    ] {
        let loaded = read(TWO_WIRE, format!("{label}EA\n{label}00 0A"));
        assert_eq!(loaded.transfers(), format!("{address} EA ; {address} 00 0A"), "{label}");
        assert!(loaded.assumed().contains("whom they are for"));
    }
}

#[test]
fn titles_and_notes_pass() {
    for note in [
        "Init for the LCD at 0x3E",
        "Board rev B2, 3.3 V",
        "2026-12-19",
        "shows 12",
        "25 digits follow",
        "be careful",
        "```",
    ] {
        assert_eq!(read(TWO_WIRE, format!("{note}\n7C EA\n{note}\n7C C8")).transfers(), "7C EA ; 7C C8", "{note}");
    }
}

#[test]
fn a_line_that_may_carry_traffic_is_refused() {
    for line in [
        "and after that we always send 7C C0",
        "finish with 0xC0",
        "7C F2 (then 7C C0)",
        "reg 0x00: 0A BC",
        "RX: 00 FF",
        "S 7C A C0 A",
        "h7C, hC0",
        "7C 0G",
    ] {
        assert_refused(TWO_WIRE, format!("7C EA\n{line}\n7C C8"), "line 2");
    }
    assert_refused(TWO_WIRE, "7C EA\n0.001,0,0x3E,0xC0,W\n7C C8", "may carry traffic");
    assert_refused(TWO_WIRE, "Slave address 0 1 1 1 1 1 0 0\nICSET 1 1 1 0 1 0 1", "line 2");
}

#[test]
fn a_repeat_of_none_is_no_transfer() {
    assert_reads(TWO_WIRE, "7C EA\nlcd: 0*0", Format::Hex, "7C EA");
}

#[test]
fn other_tables_are_not_taken_for_bytes() {
    assert_refused(TWO_WIRE, "1e-05\n-0.25\n".repeat(9), "analog readings");
    assert_refused(TWO_WIRE, "Index,Left,Right\n1,10,20\n2,11,21\n3,12,22\n", "columns are not known");
    assert_refused(TWO_WIRE, "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f\n30: -- -- 3e --\n", "i2cdetect");
}

#[test]
fn a_hex_dump_is_one_stream() {
    let bytes = "7C 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 41 42";
    let xxd = "00000000: 7c00 0102 0304 0506 0708 090a 0b0c 0d0e  |...............\n00000010: 4142                                     AB\n";
    let hexdump = "00000000  7c 00 01 02 03 04 05 06  07 08 09 0a 0b 0c 0d 0e  ||...............|\n00000010  41 42                                             |AB|\n00000012\n";
    for dump in [xxd, hexdump] {
        assert_reads(TWO_WIRE, dump, Format::Hex, bytes);
    }
}

#[test]
fn in_a_table_with_start_and_stop_a_blank_line_ends_nothing() {
    let rows =
        "Start sequence\nSTART\nAddress 0 1 1 1 1 1 0 0\n\nADSET 0 0 0 0 0 0 0 0\n\n\nData 1 0 1 1 1 1 0 0\nSTOP\n";
    assert_reads(TWO_WIRE, &rows.repeat(2), Format::Hex, "7C 00 BC ; 7C 00 BC");
}

#[test]
fn a_row_of_one_fields_table_is_not_bytes() {
    for row in ["Slow frames\t1\t0\t-", "| 1 | 1 | 0 |", "Blink slowly 0 1"] {
        assert_refused(TWO_WIRE, row, "line 1");
    }
    assert_refused("BU91520KV-M", "| 0 | 0 | 0 | 0 | 0 | 0 | 0 | 1 | two steps |", "one field of a frame");
}

#[test]
fn numbered_rows_of_bits_are_not_an_analysers_export() {
    let rows = "1 START\n2 Address 0 1 1 1 1 1 0 0\n3 ADSET 0 0 0 0 0 0 0 0\n4 Data 1 0 1 1 1 1 0 0\n5 STOP\n";
    for separator in ["\t", ",", " | "] {
        assert_reads(TWO_WIRE, &rows.replace(' ', separator), Format::Hex, "7C 00 BC");
    }
}

#[test]
fn rows_that_a_table_leaves_out_are_said_to_be_missing() {
    let rows = "ADSET 0 0 0 0 0 0 0 0\nData 1 0 1 1 1 1 0 0\n\t⋮\t\t⋮\nData 1 0 1 1 1 1 0 0\n";
    assert!(read(TWO_WIRE, rows).assumed().contains("dots"));
}
