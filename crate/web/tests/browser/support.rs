use js_sys::{Array, JSON, Reflect, Uint8Array};
use segscope::part::{PARTS, Part};
use segscope_web::Engine;
use wasm_bindgen::prelude::*;

pub const NOTHING: &JsValue = &JsValue::UNDEFINED;

/// A binding's result as JavaScript gets it.
pub trait Call<T> {
    fn succeeds(self) -> T;
    fn throws(self) -> js_sys::Error;
}

impl<T, E: Into<JsValue>> Call<T> for Result<T, E> {
    #[track_caller]
    fn succeeds(self) -> T {
        self.map_err(Into::into).unwrap()
    }

    #[track_caller]
    fn throws(self) -> js_sys::Error {
        self.err().expect("the call did not throw").into().dyn_into().expect("what it threw is no Error")
    }
}

pub fn json(text: &str) -> JsValue {
    JSON::parse(text).unwrap()
}

pub fn spelt(value: &JsValue) -> String {
    JSON::stringify(value).unwrap().into()
}

/// The property at a path such as `registers.bias` or `0.bytes`.
pub fn get(value: &JsValue, path: &str) -> JsValue {
    path.split('.').fold(value.clone(), |value, key| Reflect::get(&value, &key.into()).unwrap())
}

pub fn number(value: &JsValue, path: &str) -> f64 {
    get(value, path).as_f64().unwrap()
}

pub fn run(engine: &mut Engine, script: &str) {
    engine.run(&script.into(), 1).succeeds();
}

pub fn engine(part: &str, options: &str, script: &str) -> Engine {
    let mut engine = Engine::new(&part.into(), &json(options)).succeeds();
    run(&mut engine, script);
    engine
}

/// Each part, as it is after the script.
pub fn every_part(script: &str) -> impl Iterator<Item = (&'static Part, Engine)> {
    PARTS.iter().map(move |&part| (part, engine(part.name, "{}", script)))
}

pub fn write(engine: &mut Engine, bytes: &[u8]) -> u32 {
    engine.write(&Uint8Array::from(bytes), NOTHING).succeeds()
}

/// The names of the pins that cross at a pixel, both counted from 0.
pub fn pins(part: &Part, seg: u8, com: u8) -> [String; 2] {
    if part.two_wire().is_some() {
        [format!("SEG{seg}"), format!("COM{com}")]
    } else {
        [format!("S{}", seg + 1), format!("COM{}", com + 1)]
    }
}

pub fn segment(engine: &Engine, [seg, com]: [String; 2]) -> JsValue {
    engine.segment(&seg.into(), &com.into(), None, 0.0).succeeds()
}

/// Transfers written from the datasheets. They start the display with the pixels of `TWO_PIXELS` lit.
pub fn two_pixels(part: &Part) -> Vec<Vec<u8>> {
    if part.two_wire().is_some() {
        // A reset, display on, address 0, and then a nibble for each pin with COM0 first.
        return vec![vec![0x7c, 0xea, 0xc8, 0x00, 0x84]];
    }
    // The pixels are in frame 00, which goes last. With all control bits 0 the display runs.
    let four_frames = &[(0, 0xc0), (0, 0x40), (0, 0x80), (0x21, 0)][..];
    let (code, length, ends) = match part.name {
        "LC75854" => (0x42, 7, four_frames),
        "LC75853N" => (0x42, 7, &[(0, 0x40), (0, 0x80), (0x11, 0)][..]),
        // COM3 comes first, and DR is 1 for 1/3 bias.
        "LC75823" => (0x41, 20, &[(0x14, 0x10)][..]),
        _ if part.key_scan().is_some() => (0x42, 12, four_frames),
        _ => (0x41, 9, four_frames),
    };
    ends.iter().map(|&(first, last)| [vec![code, first], vec![0; length - 2], vec![last]].concat()).collect()
}

pub fn is_rohm(part: &Part) -> bool {
    part.name.starts_with("BU")
}

/// The datasheets' frame rate after a reset.
pub fn frame_hz(part: &Part) -> f64 {
    match part.name {
        "LC75854" => 50e3 / 512.0,
        "LC75853N" => 50e3 / 384.0,
        "LC75823" => 38e3 / 384.0,
        _ if part.two_wire().is_some() => 80.0,
        _ => 300e3 / 6144.0,
    }
}

pub const TWO_PIXELS: &[(u8, u8)] = &[(0, 0), (1, 1)];

/// What `two_pixels` lights in the wrong bit order. Only the code 42 reads the same both ways; 21 is then D3 and D8.
/// Every frame then has DD = 00, which leaves Sanyo's parts in reset.
pub fn two_pixels_mirrored(part: &Part) -> &'static [(u8, u8)] {
    if is_rohm(part) && part.key_scan().is_some() { &[(0, 2), (1, 3)] } else { &[] }
}

#[track_caller]
pub fn assert_lit(engine: &Engine, part: &Part, pixels: &[(u8, u8)]) {
    let expected: Vec<_> = pixels.iter().map(|&(seg, com)| pins(part, seg, com)).collect();
    assert_eq!(spelt(&engine.lit_segments()), format!("{expected:?}").replace(' ', ""), "{}", part.name);
}

/// The codes of the errors and warnings.
pub fn complaints(engine: &Engine) -> Vec<String> {
    let findings = Array::from(&engine.diagnostics()).into_iter().filter(|found| get(found, "severity") != "note");
    findings.map(|found| get(&found, "code").as_string().unwrap()).collect()
}

#[track_caller]
pub fn assert_clean(engine: &Engine) {
    assert_eq!(complaints(engine), [""; 0], "{}", engine.part_name());
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not within {tolerance} of {expected}");
}
