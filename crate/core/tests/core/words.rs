//! The names and figures that the chip gives to the log and the findings.

use crate::support::*;

#[test]
fn the_log_names_each_frame_by_its_dd() {
    for part in THREE_WIRE {
        let summaries: Vec<_> =
            Frames::new(part, false).simulator(part).log().into_iter().map(|entry| entry.summary).collect();
        assert_eq!(summaries, ["11", "10", "01", "00"].map(|digits| format!("frame DD = {digits}")));
    }
}

#[test]
fn the_log_names_the_keys_of_a_read() {
    let sim = ran(KEYED, "begin\npress 3 30\nwait 20ms\nread keys");
    assert_eq!(sim.log().pop().unwrap().summary, "key read: KD3, KD30");
}

#[test]
fn a_clock_that_stops_too_soon_is_told_how_many_more_the_display_needs() {
    for part in every_part() {
        // A 2-wire part finishes its frame and sends another; a 3-wire part only finishes its frame.
        let (off, needed) = match part {
            KEYED => ("powerSaving=on", 12_288),
            _ if is_two_wire(part) => ("display=off", 2 * 512),
            _ => ("powerSaving=on", 6_144),
        };
        for given in [100, needed - 100] {
            // The clock stands still while the command is sent, so that only the wait counts.
            let start = format!("begin clock=external\nclock 100kHz\nclock off\nconfigure {off}");
            let sim = ran(part, &format!("{start}\nclock 100kHz\nwait {}us\nclock off", 10 * given));
            let words = format!("stopped {} clocks before", needed - given);
            assert!(sim.diagnostics().iter().any(|found| found.message.contains(&words)), "{part}: {words}");
        }
    }
}
