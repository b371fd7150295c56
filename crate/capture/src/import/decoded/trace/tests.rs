use crate::import::testing::*;
use crate::import::{CaptureOptions, Format};

fn traced(events: &[&str]) -> String {
    (10..).zip(events).map(|(at, event)| format!("  lcd-812  [001] .....  91.2{at}000: {event}\n")).collect()
}

#[track_caller]
fn assert_sends(events: &[&str], transfers: &str) {
    assert_eq!(read(TWO_WIRE, traced(events)).transfers(), transfers);
}

const ON: &str = "i2c_write: i2c-1 #0 a=03e f=0000 l=1 [c8]";

#[test]
fn every_prefix_and_spelling_is_read() {
    for text in [
        "# tracer: nop\n#\n  lcd-812  [001] .....  91.204117: i2c_write: i2c-1 #0 a=03e f=0000 l=2 [ea-c8]\n",
        "cpus=4\n  lcd-812  [001]  91.204117: i2c_write:            i2c-1 #0 a=03e f=0200 l=2 [ea-c8]\n",
        "[   91.100000] usb 1-1: idVendor=0403, 7c 00\n[   91.204117] i2c_write: i2c-1 #0 a=03e f=0000 l=2 [ea-c8]\n",
        "7.5: geni_i2c_irq: m_stat=0x40\n  dm_tx=0x00 dm_rx=0x00\ni2c_write: i2c-5 #0 f=00 a=3e l=2 [eac8] <<< reset, and on\n",
    ] {
        assert_reads(TWO_WIRE, text, Format::LinuxTrace, "7C EA C8");
    }
}

#[test]
fn a_read_gets_its_reply() {
    let events = [
        "i2c_write: i2c-1 #0 a=050 f=0000 l=1 [00]",
        "i2c_read: i2c-1 #1 a=050 f=0001 l=2",
        "sched_switch: prev_comm=lcd prev_pid=812",
        "i2c_reply: i2c-1 #1 a=050 f=0001 l=2 [12-34]",
        "i2c_result: i2c-1 n=2 ret=2",
    ];
    assert_sends(&events, "A0 00 ; A1 12 34");
}

#[test]
fn a_failed_call_is_an_address_that_nothing_answered() {
    let loaded = read(TWO_WIRE, traced(&[ON, "i2c_result: i2c-1 n=1 ret=-6"]));
    assert_eq!(loaded.transfers(), "7C");
    assert!(loaded.findings().contains(&"not-acknowledged"));
}

#[test]
fn flags_change_what_is_on_the_wire() {
    assert_sends(&["i2c_write: i2c-1 #0 a=13e f=0010 l=1 [c8]"], "F2 3E C8");
    assert_sends(&[ON, "i2c_write: i2c-1 #1 a=03e f=4000 l=1 [f2]"], "7C C8 F2");
}

#[test]
fn an_smbus_call_counts_once() {
    let call = "smbus_write: i2c-1 a=03e f=0000 c=c8 BYTE l=0 []";
    let end = "smbus_result: i2c-1 a=03e f=0000 c=c8 BYTE wr res=0";
    assert_sends(&[call, ON, "i2c_result: i2c-1 n=1 ret=1", end, call, end, ON], "7C C8 ; 7C C8 ; 7C C8");
    assert_sends(&["smbus_write: i2c-1 a=03e f=0000 c=0 I2C_BLOCK_DATA l=3 [02-0a-bc]"], "7C 00 0A BC");
    assert_sends(&["smbus_write: i2c-1 a=03e f=0000 c=0 BLOCK_DATA l=3 [02-0a-bc]"], "7C 00 02 0A BC");
    assert_sends(&["smbus_write: i2c-1 a=05a f=0004 c=6 WORD_DATA l=2 [ab-cd]"], "B4 06 AB CD 5F");
    let read =
        ["smbus_read: i2c-1 a=048 f=0000 c=1 BYTE_DATA", "smbus_reply: i2c-1 a=048 f=0000 c=1 BYTE_DATA l=1 [1e]"];
    assert_sends(&read, "90 01 ; 91 1E");
}

#[test]
fn of_several_buses_the_chips_is_read() {
    assert_sends(&["i2c_write: i2c-0 #0 a=050 f=0000 l=1 [00]", ON], "7C C8");
    let two_chips = traced(&["i2c_write: i2c-0 #0 a=03e f=0000 l=1 [ea]", ON]);
    assert_refused(TWO_WIRE, &two_chips, "more than one addresses such a chip");
    let options = CaptureOptions { analyzer: Some("i2c-0".into()), ..CaptureOptions::default() };
    assert_eq!(try_read(TWO_WIRE, two_chips, options).unwrap().transfers(), "7C EA");
}

#[test]
fn damage_and_loss_are_refused() {
    let file = traced(&[ON, "i2c_write: i2c-1 #0 a=03e f=0000 l=1 [00]"]);
    assert_damage_refused(TWO_WIRE, &file, 2, "l=1 [00]", &["l=3 [00-0a]", "l=2 [00-0g]", "l=2 [00-0a"]);
    assert_damage_refused(TWO_WIRE, &file, 2, "i2c_write", &["i2c_wrte"]);
    assert_refused(TWO_WIRE, traced(&[ON, "i2c_wr"]), "line 2: ");
    assert_refused(TWO_WIRE, traced(&[ON]) + "CPU:1 [LOST 42 EVENTS]\n", "line 2: the kernel lost events");
    assert_refused(TWO_WIRE, traced(&[ON, ON]).repeat(2), "line 3: time runs backwards");
    assert_refused(THREE_WIRE, traced(&["spi_transfer_start: spi0.0 00ab len=1 tx=[41] rx=[00]"]), "trace of SPI");
}
