use crate::support::*;

fn sent(part: &str, script: &str) -> Vec<Vec<u8>> {
    ran(part, script).log().into_iter().map(|entry| entry.bytes).collect()
}

#[test]
fn bytes_can_be_spelled_in_the_usual_ways() {
    let script = "7c,0xEA , C8h 0b1 00000010 0b # note\n7C 0*2 FF×3 ; write 7C // note\nlsb 3E 13";
    let expected = [&[0x7c, 0xea, 0xc8, 1, 2, 0x0b][..], &[0x7c, 0, 0, 0xff, 0xff, 0xff], &[0x7c], &[0x7c, 0xc8]];
    assert_eq!(sent("BU9799KV", script), expected);
}

#[test]
fn a_script_as_a_word_processor_saves_it_reads_like_a_clean_one() {
    let clean = ran(
        KEYED,
        "part BU91520KV-M\nbegin bias=1/2\nsupply vdd=4.5\nprint \"-8 7\"\npress KD7\nwait 20.5ms\nread keys",
    );
    let saved = ran(
        KEYED,
        "\u{feff}Part bu91520kv\r\nBEGIN\u{a0}Bias = 1/2\rSupply VDD=4,5V\n\tPrint “−8\u{a0}7”\u{200b}\npress kd7;\nWait 20,5 MS\nRead Keys",
    );
    assert_eq!((saved.state(), saved.log()), (clean.state(), clean.log()));
}

#[test]
fn every_unit_of_time_is_exact() {
    for (text, seconds) in [
        ("5ns", 5e-9),
        ("5us", 5e-6),
        ("5µs", 5e-6),
        ("1e2ms", 0.1),
        (".5s", 0.5),
        ("2min", 120.0),
        ("1h", 3600.0),
        ("100d", 8.64e6),
    ] {
        assert_eq!(ran("BU9799KV", &format!("wait {text}")).time(), seconds);
    }
}

#[test]
fn an_error_names_its_line_and_cause_and_nothing_runs() {
    for (line, cause) in [
        ("7C ZZ", "\"ZZ\" is neither"),
        ("7C 100", "\"100\" is neither"),
        ("7C 00*0", "repeat count"),
        ("7C 00*65536", "at most 65536"),
        ("7C +2", "binary digits"),
        ("| 7C", "3-wire"),
        ("wait 5", "with a unit"),
        ("wait -1s", "with a unit"),
        ("wait 200d", "limit of 200 days"),
        ("print \"123456789\"", "does not fit"),
        ("print \"W\"", "cannot show \"W\""),
        ("print \"open", "never closed"),
        ("print", "an example is"),
        ("configure duty=1/3", "no setting \"duty\""),
        ("configure evr=32", "from 0 to 31"),
        ("configure blink", "name=value"),
        ("configure evr=1 evr=2", "set twice"),
        ("segment SEG50 COM0 on", "no pin \"SEG50\""),
        ("pin COM0 high", "cannot be driven"),
        ("supply vcc=3", "unknown key \"vcc\""),
        ("clock 1e9", "from 0 to"),
        ("press KD1", "no key scan"),
        ("read keys", "no key scan"),
        ("expect finding nonsense", "not the code"),
        ("part BU91520KV", "is for the BU91520KV-M"),
        ("version 2", "version 1"),
    ] {
        let mut sim = ran("BU9799KV", "");
        let error = sim.run(&format!("begin\n\n{line}")).unwrap_err();
        assert!(error.to_string().starts_with("line 3: ") && error.to_string().contains(cause), "{error}");
        assert_eq!((sim.time(), sim.log().len()), (0.0, 0));
    }
}

#[test]
fn each_kind_of_expectation_passes_when_true_and_fails_when_not() {
    let start = "begin\nprint \" 8.1\"\npress 7\nwait 20ms\nread keys\npin INHb high\n";
    for (right, wrong) in [
        ("text \"8.1\"", "text \"81\""),
        ("segment S9 COM1 on", "segment S9 COM1 off"),
        ("pin SDO high", "pin SDO low"),
        ("keys KD7", "keys none"),
        ("no ghost-key", "finding ghost-key"),
    ] {
        assert!(complaints(&ran(KEYED, &format!("{start}expect {right}\nexpect clean"))).is_empty(), "{right}");
        let found = ran(KEYED, &format!("{start}expect {wrong}")).diagnostics();
        assert_eq!((found[0].code, found[0].line), ("expectation-failed", Some(7)));
    }
    assert_eq!(complaints(&ran(KEYED, "read keys\nexpect clean")), ["key-read-without-request", "expectation-failed"]);
}

#[test]
fn every_character_of_both_fonts_reads_back() {
    for part in every_part() {
        for (glass, printed, read) in [
            ("digits", "0123456789AbCcdEFGHhJLnoPrtUuy-_=°OIS", "0123456789AbCcdEFGHhJLnoPrtUuy-_=°015"),
            ("radio", "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-+*/", "0123456789ABCDEFGHIJKLMN0PQRSTUVWXYZ-+*/"),
        ] {
            let mut sim = with(part, |options| options.glass = glass.into(), "begin");
            for (letter, expected) in printed.chars().zip(read.chars()) {
                sim.print(&format!("{letter}..")).unwrap();
                assert_eq!(sim.text().trim_end(), format!("{expected}. ."));
            }
        }
    }
}

#[test]
fn the_default_glass_works_beside_every_output_and_key() {
    for part in THREE_WIRE {
        let sim = ran(part, "begin outputs=6 clock=external\nclock 300kHz\nprint \"8.8.8.8.8.8.8.8.\"");
        assert_eq!((sim.text().as_str(), codes(&sim)), ("8.8.8.8.8.8.8.8.", vec![]));
    }
}

#[test]
fn the_controller_statement_sets_the_rate_of_later_transfers() {
    for part in every_part() {
        let span = |script: &str| ran(part, script).log().last().map(|entry| entry.end_time - entry.time).unwrap();
        assert_near(span("controller rate=25kHz\nbegin") / span("begin"), 10.0, 1e-6);
        assert!(complaints(&ran(part, "controller rate=10MHz\nbegin")).contains(&"timing"));
    }
}

#[test]
fn a_transfer_past_the_senders_buffer_is_reported_at_its_first_lost_byte() {
    for part in every_two_wire_part() {
        let found = |script: &str| ran(part, script).diagnostics().into_iter().find(|it| it.code == "wire-buffer");
        assert_eq!(found("controller buffer=32\n7C C8 00 00*30"), None);
        assert_eq!(found("controller buffer=32\ncontroller buffer=off\n7C C8 00 00*31"), None);
        assert_eq!(
            found("controller buffer=32\n7C C8 00 00*31").map(|it| (it.line, it.byte)),
            Some((Some(2), Some(33)))
        );
    }
}

#[test]
fn what_is_meant_for_a_program_is_read_and_refused_without_one() {
    use segscope::script::{Stimulus, starts_with_keyword};
    let mut sim = segscope::Simulator::new("BU9799KV", segscope::Options::default()).unwrap();
    let text = "input A0 2,5 V\ninput 3 open\nserial “a\\x1b\\n”\ndevice 0x68 FF=30, 59 10=7";
    let script = sim.read_script(text, 1).unwrap();
    let wanted = [
        Stimulus::Input("A0".into(), Some(2.5)),
        Stimulus::Input("3".into(), None),
        Stimulus::Serial(vec![b'a', 0x1b, b'\n']),
        Stimulus::Device(0x68, vec![[0xff, 0x30], [0x00, 0x59], [0x10, 0x07]]),
    ];
    assert!(script.stimuli().map(|(.., stimulus)| stimulus).eq(&wanted));
    assert!(sim.run(text).unwrap_err().to_string().contains("beside a program"));
    for wrong in ["input 3", "input 3 2.5", "serial \"\\q\"", "serial \"\\xé\"", "device D0", "device 68 00="] {
        assert!(sim.read_script(wrong, 1).is_err(), "{wrong}");
    }
    assert!(!starts_with_keyword("Serial.begin(9600);") && !starts_with_keyword("Device found at 0x3E"));
}
