use crate::import::edges::testing::{BYTES, SENT, i2c};
use crate::import::testing::{TWO_WIRE, assert_reads, assert_refused, read, try_read};
use crate::import::{CaptureOptions, Format};

use segscope::diagnostic::Severity;
use segscope::{Options, Simulator};

/// From -1 to 1.
fn noise(seed: usize) -> f64 {
    let mixed =
        (seed as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29).wrapping_mul(0x2545_f491_4f6c_dd1d);
    (mixed >> 54) as f64 / 512.0 - 1.0
}

/// SCL and SDA in each microsecond, from 0 to 3.3 V.
fn volts() -> Vec<[f64; 2]> {
    let reading =
        |index: usize, sample: u64, channel| 3.3 * (sample >> channel & 1) as f64 + 0.1 * noise(2 * index + channel);
    let samples = i2c(BYTES).every_microsecond();
    samples.into_iter().enumerate().map(|(at, it)| [reading(at, it, 0), reading(at, it, 1)]).collect()
}

fn table(header: &str, volts: &[[f64; 2]], row: impl Fn(usize, f64, f64) -> String) -> String {
    volts.iter().enumerate().fold(header.to_owned(), |text, (at, [a, b])| text + &row(at, *a, *b) + "\n")
}

fn in_seconds(at: usize, a: f64, b: f64) -> String {
    format!("{:.5e},{a:.3},{b:.3}", (at as f64 - 100.0) / 1e6)
}

fn plain(volts: &[[f64; 2]]) -> String {
    table("Time (s),SCL (V),SDA (V)\n", volts, in_seconds)
}

#[test]
fn each_makers_layout_gives_the_transfers_the_names_and_the_duration() {
    let volts = volts();
    let seconds = |header| table(header, &volts, in_seconds);
    let counted = |at, a: f64, b: f64| format!("{at},{a:.2e},{b:.2e},");
    let in_commas = |at, a: f64, b: f64| format!("{:.3};{a:.3};{:.1}", at as f64 / 1e3, b * 1e3).replace('.', ",");
    let beside_settings = |at, a: f64, b: f64| {
        let settings = if at == 0 { "Record Length,2.5e+03" } else { "," };
        format!("{settings},,{0:.6},{a:.2},,{settings},,{0:.6},{b:.2},", at as f64 / 1e6)
    };
    let digilent =
        "#Digilent WaveForms Oscilloscope Acquisition\n#Samples: 8192\n\nTime (s),Channel 1 (V),Channel 2 (V)\n";
    let files = [
        ("CH2", table("X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-1.0e-04,1.0e-06\n", &volts, counted)),
        ("CH2", table("CH1(V),CH2(V),t0 = -0.0001s, tInc = 1e-06,\n", &volts, |_, a, b| format!("{a:.2e},{b:.2e},,"))),
        ("CH2", seconds("X,CH1,CH2,\nSecond,Volt,Volt,\n")),
        ("2", seconds("x-axis,1,2\nsecond,Volt,Volt\n-1.01e-4,,\n")),
        ("CH4", seconds("Model,MSO2024\nSample Interval,1e-06\nRecord Length,1250\n\nLabel,,\nTIME,CH1,CH4\n")),
        ("CH3", seconds("Record Length,Analog:1400\nHorizontal Units,us\nSource,CH1,CH3\nSecond,Volt,Volt\n")),
        ("Channel 2", seconds(digilent)),
        ("Channel 1", seconds("Time [s],Channel 0,Channel 1\n")),
        ("CH2", seconds("")),
        ("CH2", table("TIME,CH1,CH2,Remark\n", &volts, |at, a, b| in_seconds(at, a, b) + ",checked")),
        ("V(sda)", seconds("time,V(scl),V(sda)\n").replace(',', "\t")),
        ("Channel B", table("Time;Channel A;Channel B\n(ms);(V);(mV)\n\n", &volts, in_commas)),
        ("CH2", table("", &volts, beside_settings)),
    ];
    for (name, file) in files {
        assert_reads(TWO_WIRE, &file, Format::ScopeCsv, SENT);
        let loaded = read(TWO_WIRE, &file);
        let summary = &loaded.summary;
        let said = loaded.assumed();
        assert_eq!((&*summary.channels[1].name, summary.skipped_lines), (name, 0), "{file:.200}");
        assert_eq!((summary.duration * 1e6).round() as usize, volts.len() - 1, "{file:.200}");
        assert_eq!(["threshold of 1.6", "V of hysteresis"].map(|words| said.matches(words).count()), [2, 2], "{said}");
    }
}

#[test]
fn spikes_probes_and_long_idling_do_not_move_the_threshold() {
    let mut spiky = volts();
    spiky[20..26].fill([40.0, 25.0]);
    let scaled = |a: f64, b: f64| volts().iter().map(|it| [it[0] * a, it[1] * b]).collect::<Vec<_>>();
    let idling = (0..90_000).map(|at| [3.3 + 0.1 * noise(at), 3.3 - 0.1 * noise(at)]).chain(volts()).collect();
    for volts in [spiky, scaled(0.1, 0.1), scaled(10.0, 1.0), idling] {
        assert_eq!(read(TWO_WIRE, plain(&volts)).transfers(), SENT);
    }
}

#[test]
fn noise_on_a_slow_edge_makes_one_edge() {
    let mut level = [3.3; 2];
    let samples = volts();
    let fine = (0..samples.len() * 20).map(|at| {
        level = [0, 1].map(|it| level[it] + (samples[at / 20][it] - level[it]) * 0.08);
        [level[0] + 0.2 * noise(at), level[1] - 0.2 * noise(at)]
    });
    assert_eq!(read(TWO_WIRE, plain(&fine.collect::<Vec<_>>())).transfers(), SENT);
}

#[test]
fn a_flat_noisy_channel_has_no_edges() {
    let row = |at, a, b| format!("{},{:.2},{:.2}", in_seconds(at, a, b), 0.2 * noise(at), 5.0 + 0.3 * noise(at));
    let loaded = read(TWO_WIRE, table("Time,CH1,CH2,CH3,INHb\n", &volts(), row));
    let edges: Vec<_> = loaded.summary.channels[2..].iter().map(|channel| channel.edges).collect();
    assert_eq!((&*loaded.transfers(), edges), (SENT, vec![0, 0]));
    assert!(!loaded.findings().contains(&"inhibited"));
}

#[test]
fn a_given_threshold_is_used() {
    let at = |volts_given| {
        let options = CaptureOptions { threshold: Some(volts_given), ..CaptureOptions::default() };
        try_read(TWO_WIRE, plain(&volts()), options).unwrap()
    };
    assert!(at(2.5).transfers() == SENT && at(2.5).assumed().contains("threshold of 2.5 V"));
    assert_eq!(at(4.0).findings(), ["wrong-bus"]);
}

#[test]
fn damaged_rows_are_refused_and_notes_are_skipped() {
    let with = |row: &str| plain(&volts()).replacen("\n-9.80000e-5", &format!("\n{row}\n-9.80000e-5"), 1);
    for row in ["-9.85e-5,3.3", "-9.85e-5,3.3,3.x", "-9.85e-5,3,3,3.3", "-1,3.3,3.3"] {
        assert_refused(TWO_WIRE, with(row), "line 4");
    }
    assert_eq!(read(TWO_WIRE, with("probe slipped here")).summary.skipped_lines, 1);
}

#[test]
fn levels_beside_an_analog_column_are_still_levels() {
    let rows = i2c(BYTES).lines(|time, it| format!("{:.6},{},{},3.29", time as f64 / 1e6, it & 1, it >> 1));
    assert_reads(TWO_WIRE, &format!("Time [s],SCL,SDA,VDD\n{rows}"), Format::SaleaeCsv, SENT);
}

#[test]
fn measured_levels_are_held_to_vil_and_vih() {
    // At 5 V the BU9799KV's VIL is 0.2 × VDD, and its VIH from 0.8 × VDD to VDD.
    for (low, high, fault) in
        [(0.8, 4.3, ""), (1.3, 5.0, "above VIL"), (0.0, 3.7, "below VIH"), (0.0, 6.0, "above the top of VIH")]
    {
        let scaled: Vec<_> = volts().iter().map(|it| [it[0] / 3.3 * 5.0, low + it[1] / 3.3 * (high - low)]).collect();
        let found = read(TWO_WIRE, plain(&scaled)).sim.diagnostics();
        let said: Vec<_> = found.iter().filter(|it| it.code == "logic-level").map(|it| &it.message).collect();
        assert_eq!(said.len(), usize::from(!fault.is_empty()), "{said:?}");
        assert!(said.iter().all(|it| it.starts_with("SDA") && it.contains(fault)), "{said:?}");
    }
}

#[test]
fn a_3v3_bus_is_too_low_only_for_a_vdd_that_was_given() {
    for (script, severity) in [("", Severity::Note), ("supply vdd=5", Severity::Warning)] {
        let mut sim = Simulator::new(TWO_WIRE, Options::default()).unwrap();
        sim.run(script).unwrap();
        crate::import::load(&mut sim, plain(&volts()).as_bytes(), CaptureOptions::default()).unwrap();
        assert_eq!(sim.diagnostics().iter().find(|it| it.code == "logic-level").map(|it| it.severity), Some(severity));
    }
}

#[test]
fn times_that_a_spreadsheet_rounded_give_no_timing_finding_and_that_is_said() {
    let spellings: [fn(f64) -> String; 2] = [|time| format!("{:.2E}", time + 0.0095), |time| format!("{time:.4}")];
    for spell in spellings {
        let analog = table("Time (s),SCL (V),SDA (V)\n", &volts(), |at, a, b| {
            format!("{},{a:.3},{b:.3}", spell(at as f64 / 1e6))
        });
        let rows = i2c(BYTES).lines(|time, it| format!("{},{},{}", spell(time as f64 / 1e6), it & 1, it >> 1));
        for file in [analog, format!("Time [s],SCL,SDA\n{rows}")] {
            let loaded = read(TWO_WIRE, file);
            assert_eq!((&*loaded.transfers(), loaded.findings().contains(&"timing")), (SENT, false));
            assert!(loaded.assumed().contains("rounded to 100 µs"), "{}", loaded.assumed());
        }
    }
}
