//! What the board needs, against the datasheets' own figures.

use crate::support::*;
use segscope::part::needs::Need;
use segscope::part::{PARTS, Part};

fn need(part: &str, topic: &str) -> Option<Need> {
    Part::find(part).unwrap().needs().unwrap().items.into_iter().find(|need| need.topic == topic)
}

#[test]
fn each_part_has_its_own_figures() {
    for (part, topic, words) in [
        ("BU9799KV", "Rise and fall time", "less than 5 ms"),
        ("BU91799KV-M", "Rise and fall time", "1 to 500 ms"),
        ("BU9796AFS", "Rise and fall time", "less than 1 ms"),
        ("BU91510KV-M", "Rise and fall time", "at least 1 ms"),
        ("BU9799KV", "Off time", "below 0.3 V for at least 20 ms"),
        ("BU91799KV-M", "Off time", "below 0.1 V for at least 20 ms"),
        ("BU9796AMUV", "Off time", "below 0.1 V for at least 100 ms"),
        ("BU9799KV", "Input levels", "at most 0.2 × VDD. A high input (VIH) is at least 0.8 × VDD"),
        ("BU91799KV-M", "Input levels", "at most 0.3 × VDD. A high input (VIH) is at least 0.7 × VDD"),
        ("BU91799KV-M", "Input levels", "needs 3.5 V, and a 3.3 V controller needs a level shifter"),
        ("BU91520KV-M", "Input levels", "needs 2 V, and a 3.3 V controller can drive it directly"),
        ("BU9799KV", "Supply", "VLCD must not be lower than VDD"),
        ("BU91799KV-M", "Contrast (EVR)", "more than 0.6 V below VLCD"),
        ("BU97510CKV-M", "External clock", "30 kHz to 600 kHz"),
        ("BU91520KV-M", "External clock", "30 kHz to 1 MHz"),
        ("BU91520KV-M", "Pull-up", "1 to 10 kΩ"),
        ("LC75854", "Oscillator", "62 kΩ and 680 pF"),
        ("LC75854", "Supply", "4.5 to 6 V"),
    ] {
        let found = need(part, topic).unwrap();
        assert!(found.text.contains(words), "{part}: {}", found.text);
        assert_eq!(found.related, None, "{part}: {topic}");
    }
    assert!(need("BU91510KV-M", "Pull-up").is_none());
    assert!(need("BU9796AFS", "INHb").is_none());
}

#[test]
fn what_comes_from_a_related_chip_says_so() {
    for topic in ["External clock", "External clock's duty", "INHb"] {
        assert_eq!(need("BU9799KV", topic).unwrap().related, Some("BU91799KV-M"));
        assert_eq!(need("BU91799KV-M", topic).unwrap().related, None);
    }
    for part in ["BU9792FUV", "LC75853N", "LC75823"] {
        assert!(Part::find(part).unwrap().needs().unwrap().items.iter().all(|need| need.related.is_some()));
    }
    assert!(
        need("LC75823", "Input levels").unwrap().text.contains("at most 0.7 V. A high input (VIH) is at least 4 V")
    );
    assert!(need("LC75854", "External clock").is_none());
}

#[test]
fn a_circuit_pulls_up_only_pins_that_its_part_has() {
    for part in PARTS {
        let needs = part.needs().unwrap();
        assert!(needs.circuit.components.pull_ups.iter().all(|(pin, _)| part.pin(pin).is_ok()), "{}", part.name);
    }
}

#[test]
fn the_quoted_current_is_kept_beside_our_scaling() {
    let current = ran("BU9799KV", "begin powerMode=normal").state().current;
    assert_near(current.scale, 1.0 / 0.6, 1e-12);
    assert_near(current.maximum.unwrap() / current.scale, 15e-6 + 20e-6, 1e-12);
}

#[test]
fn a_key_scan_in_sleep_is_not_given_the_sleep_current() {
    let asleep = "begin\nconfigure powerSaving=KS6\nwait 50ms";
    assert_eq!(ran(KEYED, asleep).state().current.maximum, Some(15e-6));
    assert_eq!(ran(KEYED, &format!("{asleep}\npress KD28\nwait 5ms")).state().current.maximum, None);
    let read = format!("{asleep}\npress KD28\nwait 35ms\nrelease KD28\nread keys\nwait 50ms");
    assert_eq!(ran(KEYED, &read).state().current.maximum, Some(15e-6));
}
