//! Mistakes from public bug reports that leave a picture, but the wrong one.

use crate::support::*;

fn message(part: &str, script: &str, code: &str) -> Option<String> {
    ran(part, script).diagnostics().into_iter().find(|found| found.code == code).map(|found| found.message)
}

#[test]
fn all_pixels_on_is_reported_only_while_it_hides_a_picture() {
    for part in every_two_wire_part() {
        for (script, is_reported) in [
            ("begin\n7C FE\n7C 00 0A BC", true),
            ("begin\n7C 00 0A BC\n7C FE", true),
            ("begin\n7C FE\n7C 00 0A BC\n7C FC", false),
            ("begin\n7C FE", false),
        ] {
            assert_eq!(message(part, script, "all-pixels-on").is_some(), is_reported, "{script}");
        }
    }
}

#[test]
fn digits_one_address_apart_are_reported_in_either_direction() {
    for part in every_two_wire_part() {
        for (script, is_reported) in [
            ("7C 00 0A ; 7C 01 BC ; 7C 02 9E", true),
            ("7C 05 9E ; 7C 04 BC", true),
            ("7C 00 0A ; 7C 02 BC ; 7C 04 9E", false),
            ("7C 00 BC ; 7C 01 C9", false),
            ("7C 00 B0 ; 7C 01 C0 ; 7C 02 90", false),
        ] {
            let found = message(part, &format!("begin\n{script}"), "overlapping-digits");
            assert_eq!(found.is_some(), is_reported, "{script}");
        }
    }
}

/// 0 to 9, with segment a in bit 0.
const GFEDCBA: [u8; 10] = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];

#[test]
fn a_gfedcba_font_on_another_wiring_is_read_back() {
    let bytes = [GFEDCBA[2], GFEDCBA[0] | 0x80, GFEDCBA[4], GFEDCBA[7]];
    for part in every_part() {
        let mut sim = ran(part, "begin");
        if is_two_wire(part) {
            sim.write(&[&[0x7c, 0x00][..], &bytes].concat(), None).unwrap();
        } else {
            // The digits start at S7, three bytes into the payload.
            let mut frame = Frames::new(part, false).bytes(0);
            frame[4..8].copy_from_slice(&bytes);
            sim.write(&frame, None).unwrap();
        }
        let found = sim.diagnostics().into_iter().find(|found| found.code == "font-order");
        assert!(found.is_some_and(|found| found.message.contains("\"20.47\"")), "{part}");
        assert!(!codes(&ran(part, "begin\nprint \"20.47\"")).contains(&"font-order"));
    }
}

#[test]
fn a_display_that_was_put_to_sleep_is_offered_no_fix() {
    let fix = |part, script: &str| {
        ran(part, script).diagnostics().into_iter().find(|found| found.code == "display-off").unwrap().fix
    };
    for part in every_part() {
        let sleep = if is_two_wire(part) { "display=off" } else { "powerSaving=on" };
        assert!(fix(part, &format!("begin\nprint \"1\"\nconfigure {sleep}")).starts_with("Nothing"));
        assert!(fix(part, &format!("begin {sleep}\nprint \"1\"")).starts_with("Send"));
    }
    for part in every_two_wire_part() {
        assert!(fix(part, "begin\n7C EA 00 0A").starts_with("Send"), "a reset is no way to turn a display off");
    }
}

#[test]
fn a_pwm_duty_with_no_output_pin_gets_a_note() {
    for part in THREE_WIRE {
        assert!(message(part, "begin outputs=1 pwmDuty2=9", "unused-pwm-duty").is_some_and(|it| it.contains("S2")));
        assert_eq!(message(part, "begin outputs=2 pwmDuty2=9", "unused-pwm-duty"), None);
    }
}
