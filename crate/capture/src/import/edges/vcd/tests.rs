use crate::export;
use crate::import::edges::testing::{BYTES, SENT, Wave, i2c};
use crate::import::testing::{TWO_WIRE, assert_reads, assert_refused, read, try_read};
use crate::import::{CaptureOptions, Channels, Format};
use segscope::{Options, Simulator, Value};

const WIRES: &str = "$var wire 1 ! scl $end\n$var wire 1 \" sda $end\n";

fn dump(variables: &str, wave: &Wave, values: impl Fn(u64) -> String) -> String {
    let body = wave.lines(|time, sample| format!("#{time}\n{}", values(sample)));
    format!("$timescale 1 us $end\n$scope module tb $end\n{variables}$upscope $end\n$enddefinitions $end\n{body}")
}

fn wires(sample: u64) -> String {
    format!("{}!\n{}\"", sample & 1, sample >> 1 & 1)
}

fn plain() -> String {
    dump(WIRES, &i2c(BYTES), wires)
}

fn pinned(file: &str) -> Vec<String> {
    read(TWO_WIRE, file).summary.channels.into_iter().filter(|it| it.pin.is_some()).map(|it| it.name).collect()
}

fn spare_wires(count: usize) -> String {
    (0..count).map(|index| format!("$var wire 1 w{index} gpio [{index}] $end\n")).collect()
}

#[test]
fn a_plain_dump_reads_however_it_was_saved() {
    assert_reads(TWO_WIRE, &plain(), Format::Vcd, SENT);
}

#[test]
fn weak_levels_are_known_levels() {
    let loaded = read(TWO_WIRE, plain().replace("\n1", "\nH").replace("\n0!", "\nL!"));
    assert_eq!((&*loaded.transfers(), &*loaded.assumed()), (SENT, ""));
}

#[test]
fn unknown_levels_are_told_only_of_the_bus() {
    let file = dump(&format!("{WIRES}$var reg 1 % busy $end\n"), &i2c(BYTES), |it| wires(it) + "\nU%\nW%\n-%\nx%");
    assert_eq!(read(TWO_WIRE, &file).assumed(), "");
    let floating = read(TWO_WIRE, file.replace("\n1\"", "\nz\""));
    assert_eq!(floating.transfers(), SENT);
    assert!(floating.assumed().ends_with("like a pulled-up line, on \"sda\"."));
}

#[test]
fn values_before_any_time_are_those_of_time_zero() {
    for spare in [0, 70] {
        let file = dump(&(spare_wires(spare) + WIRES), &i2c(BYTES), wires);
        let loaded = read(TWO_WIRE, file.replace("#0\n1!\n1\"", "$dumpvars\n1!\n1\"\n$end"));
        assert_eq!((&*loaded.transfers(), loaded.summary.duration), (SENT, read(TWO_WIRE, file).summary.duration));
    }
}

#[test]
fn bits_of_a_vector_are_numbered_by_its_range_and_extended_to_the_left() {
    for (name, expected) in [
        ("port", ["port[4]", "port[5]"]),
        ("port [15:8]", ["port[12]", "port[13]"]),
        ("port[0:7]", ["port[3]", "port[2]"]),
    ] {
        let file = dump(&format!("$var wire 8 $ {name} $end\n"), &i2c(BYTES), |it| format!("b{:b} $", it << 4));
        assert_reads(TWO_WIRE, &file, Format::Vcd, SENT);
        assert_eq!(pinned(&file), expected);
    }
}

#[test]
fn the_bus_is_found_among_any_number_of_variables() {
    let variables =
        spare_wires(3000) + "$var reg 32 % count $end\n$var reg 999 & memory $end\n$var real 64 ' volts $end\n";
    let ticking = Wave((0..1400).map(|time| (time, time)).collect());
    for names in [WIRES.to_owned(), WIRES.replace("scl", "a").replace("sda", "b")] {
        let values = |it: u64| format!("{}\nb{:b} %\nb1 &\nr1.5 '\n{}w7", wires(it), it >> 2, it >> 2 & 1);
        let loaded = read(TWO_WIRE, dump(&(variables.clone() + &names), &i2c(BYTES).beside(&ticking, 2), values));
        assert_eq!((&*loaded.transfers(), loaded.summary.skipped_lines), (SENT, 0));
    }
}

#[test]
fn the_busiest_signals_make_room_for_the_bus() {
    let ticking = Wave((0..3000).map(|time| (time, time & 1)).collect());
    let values = |it: u64| format!("{}\nb{} %", wires(it), (it >> 2).to_string().repeat(200));
    let loaded =
        read(TWO_WIRE, dump(&format!("$var reg 200 % fast $end\n{WIRES}"), &i2c(BYTES).beside(&ticking, 2), values));
    assert_eq!(loaded.transfers(), SENT);
    assert!(loaded.summary.notes.concat().contains("changed too often"));
}

fn two_buses(spare: usize) -> String {
    let scope = |name: &str, variables: &str| format!("$scope module {name} $end\n{variables}$upscope $end\n");
    let sensor = "$var wire 1 a scl $end\n$var wire 1 b sda $end\n$var wire 1 c inhb $end\n";
    let lcd = format!("{WIRES}$var wire 1 d inhb $end\n{}", scope("pads", "$var wire 1 ! pad0 $end\n"));
    let wave = i2c(BYTES).beside(&i2c(&[&[0x90, 0x01]]), 2);
    let values = |it: u64| format!("{}\n{}a\n{}b\n0c\n1d", wires(it), it >> 2 & 1, it >> 3);
    dump(&(spare_wires(spare) + &scope("sensor", sensor) + &scope("lcd", &lcd)), &wave, values)
}

#[test]
fn names_keep_their_scope_only_where_they_need_it() {
    assert_eq!(pinned(&plain()), ["scl", "sda"]);
    for spare in [0, 70] {
        assert_eq!(pinned(&two_buses(spare)), ["tb.lcd.scl", "tb.lcd.sda", "tb.lcd.inhb"]);
    }
}

#[test]
fn a_channel_is_given_by_its_path_the_end_of_it_or_an_alias() {
    for (clock, data, expected) in
        [("tb.sensor.scl", "SENSOR.SDA", "90 01"), ("pads.pad0", "lcd.sda", SENT), ("scl", "sda", SENT)]
    {
        let channels = Some(Channels(vec![("SCL".into(), clock.into()), ("SDA".into(), data.into())]));
        for spare in [0, 70] {
            let options = CaptureOptions { channels: channels.clone(), ..CaptureOptions::default() };
            assert_eq!(try_read(TWO_WIRE, two_buses(spare), options).unwrap().transfers(), expected);
        }
    }
}

#[test]
fn damaged_lines_are_refused_and_notes_are_skipped() {
    let with = |line: &str| plain().replace("#150\n", &format!("{line}\n#150\n"));
    for line in ["#14O", "1", "!", "0?", "q!", "b12 !", "b11 !", "149", "$dumpvar", "oops 0!"] {
        assert_refused(TWO_WIRE, with(line), "line 10");
    }
    for line in
        ["the display is blank here", "here it hangs", "see below", "# a note", "1st try fails", "-----", "blank"]
    {
        let loaded = read(TWO_WIRE, with(line));
        assert_eq!((&*loaded.transfers(), loaded.summary.skipped_lines), (SENT, 1), "{line}");
    }
}

#[test]
fn a_stopped_dump_makes_no_edges() {
    let loaded = read(TWO_WIRE, plain().replace("#157\n", "#156\n$dumpoff\nx!\nx\"\n$end\n#157\n"));
    assert_eq!(loaded.transfers(), SENT);
    assert!(loaded.assumed().contains("$dumpoff"));
}

#[test]
fn our_own_export_reopens_with_nothing_to_say() {
    for part in segscope::part::Part::names() {
        let mut sim = Simulator::new(part, Options::default()).unwrap();
        sim.run("begin\nprint \"12\"\nwait 30ms").unwrap();
        let loaded = read(part, export::vcd(&sim, &Value::default().named("options")).unwrap());
        let summary = &loaded.summary;
        assert_eq!((&summary.notes[..], &*loaded.assumed(), summary.skipped_lines), (&[][..], "", 0), "{part}");
        assert_eq!((summary.transfers as usize, loaded.findings().len()), (sim.log().len(), sim.diagnostics().len()));
    }
}
