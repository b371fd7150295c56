//! Bytes in; the log, the RAM and the lit segments out.

use crate::support::*;
use js_sys::{Array, Uint8Array};
use segscope_web::{decode_transfer, log_start};
use wasm_bindgen_test::wasm_bindgen_test;

#[wasm_bindgen_test]
fn the_datasheets_bytes_light_their_pixels_as_an_array_or_a_typed_one() {
    for is_typed in [false, true] {
        for (part, mut engine) in every_part("") {
            for (index, bytes) in (0..).zip(two_pixels(part)) {
                let given = if is_typed { Uint8Array::from(&bytes[..]).into() } else { json(&format!("{bytes:?}")) };
                assert_eq!(engine.write(&given, NOTHING).succeeds(), index);
            }
            assert_lit(&engine, part, TWO_PIXELS);
            let state = engine.state(None).succeeds();
            assert_eq!((number(&state, "ram.0"), number(&state, "ram.1")), (1.0, 2.0));
            assert_eq!(spelt(&get(&state, "registers.display")), "true");
            assert_clean(&engine);
        }
    }
}

#[wasm_bindgen_test]
fn a_pixel_leads_to_its_byte_in_the_log_and_the_byte_to_the_pixel() {
    for (part, mut engine) in every_part("") {
        let sent = two_pixels(part);
        let last = sent.iter().map(|bytes| write(&mut engine, bytes)).max().unwrap();
        let byte = if part.two_wire().is_some() { 4 } else { 1 };
        let source = get(&segment(&engine, pins(part, 1, 1)), "writtenBy");
        assert_eq!(spelt(&source), format!(r#"{{"transfer":{last},"byte":{byte},"line":null}}"#));

        let log = engine.log(log_start(&json(&format!(r#"{{"since": {last}}}"#))).succeeds(), u32::MAX);
        assert_eq!((number(&log, "length"), spelt(&get(&log, "0.0.outcome"))), (1.0, r#""write""#.into()));
        let packed = Uint8Array::new(&get(&log, "0.0.bytes")).to_vec();
        let (count, bits) = (number(&log, "0.1") as usize, number(&log, "0.0.bits") as u32);
        assert_eq!((&packed[..count], bits as usize), (&sent[last as usize][..], 8 * count));

        let layout = Some(engine.layout()).filter(|layout| !layout.is_null()).unwrap_or_default();
        let decoded = decode_transfer(part.name, &layout, &packed, count, bits).succeeds();
        let pixels = Array::from(&get(&decoded, &format!("{byte}.pixels")));
        let set = pixels.iter().filter(|pixel| get(pixel, "2") == true);
        let set: Vec<_> = set.map(|pixel| ["0", "1"].map(|key| get(&pixel, key).as_string().unwrap())).collect();
        assert_eq!((pixels.length(), set), (8, vec![pins(part, 0, 0), pins(part, 1, 1)]));
    }
}

#[wasm_bindgen_test]
fn the_other_bit_order_works_only_with_mirrored_bytes() {
    for (part, mut engine) in every_part("") {
        let options = json(if part.two_wire().is_some() { r#"{"bitOrder": "lsb"}"# } else { r#"{"bitOrder": "msb"}"# });
        for (is_mirrored, lit) in [(false, two_pixels_mirrored(part)), (true, TWO_PIXELS)] {
            for mut bytes in two_pixels(part) {
                bytes.iter_mut().filter(|_| is_mirrored).for_each(|byte| *byte = byte.reverse_bits());
                engine.write(&Uint8Array::from(&bytes[..]), &options).succeeds();
            }
            assert_lit(&engine, part, lit);
        }
    }
}
