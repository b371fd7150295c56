use crate::import::Format;
use crate::import::testing::*;

const ON: &str = "i2cset -y 1 0x3e 0xc8";

#[test]
fn each_mode_gives_its_bytes() {
    for (line, transfers) in [
        ("i2cset -y 1 0x3e 0x00 0x0a", "7C 00 0A"),
        ("i2cset -y 1 0x3e 0 0x1234 w", "7C 00 34 12"),
        ("i2cset -y 1 0x3e 0 1 2 i", "7C 00 01 02"),
        ("i2cset -y 1 0x3e 0 1 2 s", "7C 00 02 01 02"),
        ("i2cset -y 1 0x5a 0x06 0xcdab wp", "B4 06 AB CD 5F"),
        ("i2cset -y -r 1 0x3e 0x00 0x0a", "7C 00 0A ; 7C 00 ; 7D"),
        ("i2cget -y 1 0x3e 0xc8\n0xff", "7C C8 ; 7D"),
        ("i2ctransfer -y 1 w4@0x3e 0x00 0xfe+ \\\n w3 0 7= r1", "7C 00 FE FF 00 ; 7C 00 07 07 ; 7D"),
    ] {
        assert_reads(TWO_WIRE, &format!("{line}\n"), Format::I2cTools, transfers);
    }
}

#[test]
fn what_surrounds_a_command_does_not_change_it() {
    for around in [
        "pi@host:~ $ sudo /usr/sbin/CMD # on",
        "root@host:~# CMD",
        "/ # CMD",
        "➜  lcd git:(main) sudo -u pi CMD",
        "source code is attached\nCMD",
        "# turn it on\n# CMD",
        "$ CMD > /dev/null 2>&1",
        "CMD 2>/dev/null | tee log",
        "CMD || echo \"i2cset failed; it's off\"",
        "CMD || { echo failed; exit 1; }",
        "#!/bin/sh\nset -e\nBUS=1\n[ -e /dev/i2c-1 ] || exit 1\nmodprobe i2c-dev && sleep 0.1 && CMD",
        "1. CMD <- on\nif it works, it shows 12",
        "$ i2cdetect -y 1\n     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f\n30: -- -- -- -- -- -- -- -- -- -- -- -- -- -- 3e --\n$ CMD",
        "CMD\nWARNING! This program can confuse your I2C bus\n0xc8, data 0x0a, mode byte.\nContinue? [Y/n] y",
    ] {
        assert_eq!(read(TWO_WIRE, around.replace("CMD", ON)).transfers(), "7C C8", "{around}");
    }
}

#[test]
fn what_would_have_to_be_run_is_refused() {
    for (around, words) in [
        ("CMD || CMD", "depends on another command"),
        ("CMD ||\nCMD", "line 2: whether"),
        ("true || {\nCMD\n}", "line 2: whether"),
        ("[ -e x ] && CMD", "depends on another command"),
        ("exit 0\nCMD", "line 2: whether"),
        ("if CMD; then echo on; fi", "loops and conditions"),
        ("while true\ndo sleep 1\nCMD\ndone", "loops and conditions"),
        ("on() {\nCMD\n}", "shell functions"),
        ("echo CMD", "\"echo\" stands before"),
        ("watch -n1 CMD", "\"watch\" stands before"),
        ("./init.sh\nCMD", "line 1: \"./init.sh\" runs"),
        ("CMD\nsudo python3 digits.py", "line 2: "),
        ("CMD\ni2cdump -y 1 0x3e", "line 2: i2cdump"),
        ("CMD\ni2cst -y 1 0x3e 0xea", "line 2: "),
        ("CMD\n7C EA", "line 2: "),
        ("CMD 0x00 0x0a", "2 values with no mode"),
        ("CMD 0x00 0x0a b", "2 values in mode b"),
        ("CMD\nError: Could not open file `/dev/i2c-1'", "line 2: the command before"),
    ] {
        assert_refused(TWO_WIRE, around.replace("CMD", ON), words);
    }
}

#[test]
fn a_write_that_failed_was_not_acknowledged() {
    assert!(read(TWO_WIRE, format!("# {ON}\nError: Write failed")).findings().contains(&"not-acknowledged"));
}

#[test]
fn of_two_buses_the_chips_is_read() {
    let loaded = read(TWO_WIRE, "i2cset -y 0 0x50 0\ni2cset -y $BUS 0x3e 0xea\ni2cset -y \"${BUS}\" 0x3e 0xc8");
    assert_eq!(loaded.transfers(), "7C EA ; 7C C8");
    assert!(loaded.assumed().contains("only \"$BUS\" was read"));
    assert_refused(TWO_WIRE, format!("{ON}\ni2cset -y 2 0x3e 0xea"), "more than one addresses such a chip");
    assert_refused(TWO_WIRE, "i2cset -y $BUS 0x3e 0xea\nBUS=2\ni2cset -y $BUS 0x3e 0xc8", "line 2: \"BUS=2\" changes");
}
