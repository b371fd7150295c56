//! The painters on a real canvas.

use crate::support::*;
use js_sys::JSON;
use segscope::part::PARTS;
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Each part with one of its pixels, and a device pixel ratio.
fn cases() -> impl Iterator<Item = (&'static str, String, String, f64)> {
    let ratios = [1.0, 2.0, 1.5, 3.0, 1.25].into_iter().cycle();
    PARTS.iter().zip(ratios).map(|(part, ratio)| (part.name, part.segment_name(7), part.common_name(0), ratio))
}

struct Picture {
    context: CanvasRenderingContext2d,
    size: [f64; 3],
}

impl Picture {
    fn new(width: f64, height: f64, ratio: f64) -> Self {
        let document = web_sys::window().unwrap().document().unwrap();
        let canvas: HtmlCanvasElement = document.create_element("canvas").unwrap().unchecked_into();
        canvas.set_width((width * ratio) as u32);
        canvas.set_height((height * ratio) as u32);
        Self { context: canvas.get_context("2d").unwrap().unwrap().unchecked_into(), size: [width, height, ratio] }
    }

    /// Red, green and blue of each device pixel in a box given in CSS pixels.
    fn pixels(&self, x: f64, y: f64, width: f64, height: f64) -> Vec<[u8; 3]> {
        let [x, y, width, height] = [x, y, width, height].map(|length| (length * self.size[2]).round());
        let data = self.context.get_image_data(x, y, width, height).unwrap().data();
        data.chunks(4).map(|pixel| [pixel[0], pixel[1], pixel[2]]).collect()
    }

    fn green_at(&self, x: f64, y: f64) -> u8 {
        self.pixels(x, y, 1.0, 1.0)[0][1]
    }
}

/// A 100 × 50 glass with one square on its left half.
fn square_glass(seg: &str, com: &str) -> String {
    format!(
        r#"{{"glass": {{"version": 1, "width": 100, "height": 50, "shapes": [{{"seg": "{seg}", "com": "{com}", "path": "M10 10h30v30h-30z"}}]}}}}"#
    )
}

#[wasm_bindgen_test]
fn a_segment_is_faint_then_fades_in_then_is_dark_at_any_pixel_ratio() {
    for (part, seg, com, ratio) in cases() {
        let (mut engine, picture) =
            (engine(part, &square_glass(&seg, &com), "begin\nwait 1s"), Picture::new(200.0, 100.0, ratio));
        let mut shade_after = |script: &str| {
            run(&mut engine, script);
            engine.draw_glass(&picture.context, &picture.size, &JsValue::UNDEFINED).succeeds();
            picture.green_at(150.0, 50.0) - picture.green_at(50.0, 50.0)
        };
        let [unlit, fading, lit] = ["", &format!("segment {seg} {com} on\nwait 40ms"), "wait 1s"].map(&mut shade_after);
        assert!((3..25).contains(&unlit) && (50..130).contains(&fading) && lit > 150, "{part}: {unlit} {fading} {lit}");
    }
}

#[wasm_bindgen_test]
fn pointing_finds_the_pixel_under_the_shape_and_none_beside_it() {
    for (part, seg, com, _) in cases() {
        let (engine, picture) = (engine(part, &square_glass(&seg, &com), ""), Picture::new(200.0, 100.0, 2.0));
        let found =
            |x| String::from(JSON::stringify(&engine.pixel_at(&picture.context, &picture.size, x, 50.0)).unwrap());
        assert_eq!((found(50.0), found(150.0)), (format!(r#"["{seg}","{com}"]"#), "null".into()));
    }
}

#[wasm_bindgen_test]
fn a_com_trace_has_four_evenly_spaced_sharp_levels() {
    const TRACE: [u8; 3] = [0x1c, 0x64, 0xc4];
    for (part, _, com, ratio) in cases() {
        let (engine, picture) = (engine(part, "{}", "begin\nwait 0.1s"), Picture::new(800.0, 200.0, ratio));
        let view = json(&format!(r#"{{"signals": ["{com}"]}}"#));
        engine.draw_waveforms(&picture.context, &picture.size, &view, &JsValue::UNDEFINED).succeeds();
        // Only a row that a level runs along has many pixels of exactly the trace's colour.
        let plot = picture.pixels(100.0, 0.0, 600.0, 200.0);
        let is_level = |row: &[[u8; 3]]| row.iter().filter(|pixel| **pixel == TRACE).count() as f64 > 55.0 * ratio;
        let rows: Vec<_> = plot.chunks((600.0 * ratio) as usize).map(is_level).collect();
        let tops: Vec<_> = (1..rows.len()).filter(|&y| rows[y] && !rows[y - 1]).collect();
        assert_eq!(tops.len(), 4, "{part}");
        assert!(
            (tops[1] - tops[0]).abs_diff(tops[3] - tops[2]) <= 1
                && (tops[1] - tops[0]).abs_diff(tops[2] - tops[1]) <= 1
        );
    }
}

#[wasm_bindgen_test]
fn every_built_in_glass_gets_darker_with_all_its_pixels_on() {
    for glass in ["digits", "datasheet", "matrix", "radio"] {
        let brightness = |script| {
            let (engine, picture) =
                (engine("BU9799KV", &format!(r#"{{"glass": "{glass}"}}"#), script), Picture::new(400.0, 100.0, 1.0));
            engine.draw_glass(&picture.context, &picture.size, &JsValue::UNDEFINED).succeeds();
            picture.pixels(0.0, 0.0, 400.0, 100.0).iter().map(|pixel| f64::from(pixel[1])).sum::<f64>()
        };
        assert!(brightness("begin allOn=on\nwait 1s") < 0.92 * brightness("begin\nwait 1s"), "{glass}");
    }
}

#[wasm_bindgen_test]
fn the_level_labels_follow_the_supply_and_the_theme() {
    let margin = |supply: &str, theme: &str| {
        let (engine, picture) =
            (engine("BU9799KV", "{}", &format!("supply vlcd={supply}\nbegin")), Picture::new(800.0, 200.0, 1.5));
        let view = json(&format!(r#"{{"signals": ["COM0"], "theme": "{theme}"}}"#));
        engine.draw_waveforms(&picture.context, &picture.size, &view, &JsValue::UNDEFINED).succeeds();
        picture.pixels(725.0, 22.0, 75.0, 150.0)
    };
    let [first, lower, dark, again] =
        [("5", "light"), ("4", "light"), ("5", "dark"), ("5", "light")].map(|(supply, theme)| margin(supply, theme));
    assert!(first == again && first != lower);
    assert!(first.iter().any(|pixel| pixel[1] < 140) && dark.iter().any(|pixel| pixel[1] > 130));
}
