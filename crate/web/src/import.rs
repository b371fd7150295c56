//! Reading captures and pasted text, which only the full wasm can.

use crate::Engine;
use crate::convert::{Result, to_js, value};
use segscope_capture::import::{self, CaptureOptions, Load};
use wasm_bindgen::prelude::*;

/// A capture on its way in. It plays into a copy, so that a failed or cancelled load changes nothing.
#[wasm_bindgen]
pub struct Import {
    load: Load,
    copy: segscope::Simulator,
}

#[wasm_bindgen]
impl Import {
    #[wasm_bindgen(constructor)]
    pub fn new(engine: &Engine, options: &JsValue, size: f64) -> Result<Import> {
        let options = CaptureOptions::from_value(&value(options)?)?;
        import::check_size(size as u64)?;
        Ok(Self { load: Load::new(engine.sim.part(), options), copy: engine.sim.clone() })
    }

    pub fn push(&mut self, chunk: &[u8]) -> Result<()> {
        Ok(self.load.push(chunk)?)
    }

    /// Returns null while there is more to do. At the end it hands the run to `engine`, and returns the summary.
    #[wasm_bindgen(unchecked_return_type = "types.CaptureSummary | null")]
    pub fn step(&mut self, engine: &mut Engine) -> Result<JsValue> {
        let summary = self.load.step(&mut self.copy)?;
        if summary.is_some() {
            std::mem::swap(&mut engine.sim, &mut self.copy);
        }
        Ok(to_js(&summary))
    }

    pub fn progress(&self) -> f64 {
        self.load.progress()
    }
}

#[wasm_bindgen(js_name = detectFormat, unchecked_return_type = "types.CaptureFormat")]
pub fn detect_format(part: &str, head: &[u8]) -> Result<JsValue> {
    Ok(to_js(&import::detect_format(segscope::part::Part::find(part)?, head)?))
}

/// For the manual: each format's name, its section, and what it reads.
#[wasm_bindgen(js_name = captureFormats, unchecked_return_type = "[name: string, section: string, reads: string][]")]
pub fn capture_formats() -> JsValue {
    to_js(&import::FORMATS.iter().map(|entry| [entry.format.name(), entry.section, entry.manual]).collect::<Vec<_>>())
}

#[wasm_bindgen(js_name = fileText)]
pub fn decode_text(file: &[u8]) -> String {
    import::decode_text(file)
}

#[wasm_bindgen(js_name = checkCaptureSize)]
pub fn check_capture_size(bytes: f64) -> Result<()> {
    Ok(import::check_size(bytes as u64)?)
}
