use crate::import::Format;
use crate::import::edges::testing::{BYTES, SENT, i2c, levels};
use crate::import::testing::{TWO_WIRE, assert_reads, assert_refused, read};

fn plain() -> String {
    i2c(BYTES).csv("SCL,SDA")
}

fn microseconds() -> u64 {
    i2c(BYTES).0.last().unwrap().0
}

#[test]
fn an_x_makes_no_edge() {
    let file = plain().replace("0.000000,1,1", "-0.00002,X,X\n-0.00001,1,X\n0,1,1") + "0.01,X,X\n";
    assert_reads(TWO_WIRE, &file, Format::SaleaeCsv, SENT);
    let loaded = read(TWO_WIRE, file);
    let clean = read(TWO_WIRE, plain());
    assert_eq!(
        (&loaded.summary.channels, &*loaded.assumed(), loaded.summary.notes.len()),
        (&clean.summary.channels, "", 0)
    );
}

#[test]
fn a_gap_in_the_middle_is_told() {
    assert!(read(TWO_WIRE, plain().replace("0.000150", "0.0001,X,X\n0.000150")).assumed().contains("gap"));
}

#[test]
fn a_sample_column_counts_samples() {
    let rows = i2c(BYTES).lines(|time, sample| format!("{},{}", time as i64 - 200, levels(sample, 2)));
    for header in ["Sample, Channel 0, Channel 1", "Sample,SCL,SDA", "tick,a,b"] {
        let loaded = read(TWO_WIRE, format!("{header}\n{rows}"));
        assert_eq!((&*loaded.transfers(), loaded.summary.skipped_lines), (SENT, 0));
        assert!(loaded.assumed().contains("no sample rate"));
    }
}

#[test]
fn packed_levels_are_channels() {
    let rows = i2c(BYTES).lines(|time, sample| format!("{:.6}, {:X}", time as f64 / 1e6, sample << 3));
    assert_reads(TWO_WIRE, &format!("Time[s], Data[Hex]\n{rows}"), Format::SaleaeCsv, SENT);
    assert_refused(TWO_WIRE, format!("Time[s], Data[Hex]\nNaN, c\n{rows}"), "line 2");
}

#[test]
fn a_table_that_lost_its_header_is_known_by_its_rows() {
    let wave = i2c(BYTES);
    assert_reads(TWO_WIRE, plain().split_once('\n').unwrap().1, Format::SaleaeCsv, SENT);
    assert_reads(TWO_WIRE, &wave.lines(|time, it| format!("{time},{}", levels(it, 2))), Format::SaleaeCsv, SENT);
    for width in [2, 8] {
        assert_reads(TWO_WIRE, &wave.lines(|_, it| levels(it, width)), Format::SigrokCsv, SENT);
    }
}

#[test]
fn bytes_and_tables_of_bits_are_not_levels() {
    let bits = format!("0,1,1,1,1,1,0,0\n{}", "0,0,0,0,0,0,0,0\n1,1,1,1,0,1,0,1\n".repeat(40));
    let numbered: String = bits.lines().enumerate().map(|(index, row)| format!("{index},{row}\n")).collect();
    for text in [bits, numbered, "7C,00,01\n7C,01,00\n".repeat(40), "0,1,0\n2,0,1\n4,1,1\n".into()] {
        assert_eq!(super::headerless::shape(&text).map(|shape| shape.width), None);
    }
}

#[test]
fn damaged_rows_are_refused_and_notes_are_skipped() {
    for row in ["0.0001,1", "0.0001,1,2", "0.00O1,1,0", "0,0001,1,1", "0.0001,,1"] {
        assert_refused(TWO_WIRE, plain().replace("0.000150", &format!("{row}\n0.000150")), "line 3");
    }
    assert_refused(TWO_WIRE, plain().replace("0.000000,1,1", "0.000000,1,l"), "line 2");
    let noted = read(TWO_WIRE, plain().replace("0.000150", "blank from here, 2nd try\n0.000150"));
    assert_eq!((&*noted.transfers(), noted.summary.skipped_lines), (SENT, 1));
}

#[test]
fn sigroks_time_column_gives_the_true_duration_at_every_rate() {
    for (rate, samples_in_microsecond, first, step) in [
        ("1 MHz", 1.0, 1, 1),
        ("500 kHz", 0.5, 2, 2),
        ("24 MHz", 24.0, 41, 41),
        ("24 MHz", 24.0, 1, 1),
        ("4 MHz", 4.0, 0, 250),
    ] {
        let scale = if samples_in_microsecond < 1.0 { 2 } else { 1 };
        let sample = |time: u64| ((time * scale) as f64 * samples_in_microsecond) as u64;
        let rows = i2c(BYTES).lines(|time, it| format!("{},{}", first + sample(time) * step, levels(it, 2)));
        for header in ["Time,SCL,SDA\n", "nanoseconds,logic,logic\n", ""] {
            let loaded = read(TWO_WIRE, format!("; Channels (2/8): SCL, SDA\n; Samplerate: {rate}\n{header}{rows}"));
            assert_eq!(loaded.transfers(), SENT);
            assert!((loaded.summary.duration * 1e6 - (microseconds() * scale) as f64).abs() < 1e-3, "{rate} {header}");
        }
    }
}

#[test]
fn sigroks_time_column_is_all_zeros_with_no_rate() {
    let rows = i2c(BYTES).lines(|_, sample| format!("0,{}", levels(sample, 2)));
    let loaded = read(TWO_WIRE, format!("; Channels (2/8): SCL, SDA\nTime,SCL,SDA\n{rows}"));
    assert!(loaded.transfers() == SENT && loaded.summary.duration > 0.0 && loaded.assumed().contains("no sample rate"));
}

#[test]
fn a_last_row_that_is_cut_is_left_out_and_that_is_said() {
    for end in ["0.0099,1", "0.0099,1,", "0.00", "0.0099,1\n", "0.0099,\n\n"] {
        let loaded = read(TWO_WIRE, plain() + end);
        assert_eq!(loaded.transfers(), SENT);
        assert!(loaded.assumed().contains(&format!("last row (line {}) is incomplete", plain().lines().count() + 1)));
    }
}
