//! What the panels ask of a simulator: its state at any moment, and its pictures.

use crate::Engine;
use crate::convert::{Result, text, to_js, value};
use segscope::glass::optics::{SATURATION, THRESHOLD};
use segscope::time::{Time, to_seconds};
use segscope_canvas::paint::{Canvas, GlassView, ScopeView, default_signals, glass, scope};
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d;

impl Engine {
    /// The present, unless a time is given.
    pub(crate) fn at(&self, seconds: Option<f64>) -> segscope::Result<Time> {
        seconds.map_or(Ok(self.sim.now()), |seconds| self.sim.moment("the time", seconds))
    }
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(unchecked_return_type = "types.State")]
    pub fn state(&self, at: Option<f64>) -> Result<JsValue> {
        Ok(to_js(&self.sim.state_at(self.at(at)?)))
    }

    pub fn text(&self, at: Option<f64>) -> Result<String> {
        Ok(self.sim.text_at(self.at(at)?))
    }

    #[wasm_bindgen(unchecked_return_type = "types.Segment")]
    pub fn segment(&self, seg: &JsValue, com: &JsValue, at: Option<f64>, settled_at: f64) -> Result<JsValue> {
        let pixel = self.sim.part().pixel(&text(seg, "the segment pin")?, &text(com, "the COM pin")?)?;
        Ok(to_js(&self.sim.segment_at(pixel, self.at(at)?, self.at(Some(settled_at))?)))
    }

    #[wasm_bindgen(unchecked_return_type = "types.LayoutBit[][]")]
    pub fn frames(&self, at: Option<f64>) -> Result<JsValue> {
        Ok(to_js(&self.sim.frames_at(self.at(at)?)))
    }

    #[cfg(feature = "workbench")]
    #[wasm_bindgen(js_name = voltageAt)]
    pub fn voltage_at(&self, signal: &str, at: f64) -> Result<f64> {
        Ok(self
            .sim
            .timeline()
            .sample(segscope::waveform::Signal::parse(self.sim.part(), signal)?, self.at(Some(at))?)
            .0)
    }

    #[wasm_bindgen(js_name = isSteady)]
    pub fn is_steady(&self, settled_at: f64) -> Result<bool> {
        Ok(self.sim.is_steady(self.at(Some(settled_at))?))
    }

    /// How many transfers have ended by then.
    #[wasm_bindgen(js_name = transferCount)]
    pub fn transfer_count(&self, at: Option<f64>) -> Result<u32> {
        Ok(self.sim.records().ended_by(self.at(at)?))
    }

    #[wasm_bindgen(js_name = twoFrames)]
    pub fn two_frames(&self, at: Option<f64>, settled: bool) -> Result<Vec<f64>> {
        let (from, to) = self.sim.two_frames(self.at(at)?, settled);
        Ok(vec![to_seconds(from), to_seconds(to)])
    }

    #[wasm_bindgen(js_name = defaultSignals, unchecked_return_type = "string[]")]
    pub fn default_signals(&self) -> JsValue {
        to_js(&default_signals(&self.sim)[..])
    }

    /// The glass's width and height, and the RMS at which it is 10 % and 90 % dark.
    #[wasm_bindgen(js_name = glassFigures)]
    pub fn glass_figures(&self) -> Vec<f64> {
        let (glass, rated) = (self.sim.glass(), self.sim.rated_volts());
        vec![glass.width, glass.height, THRESHOLD * rated, SATURATION * rated]
    }

    /// `size` is the width and height in CSS pixels, and the device pixel ratio.
    #[wasm_bindgen(js_name = drawGlass)]
    pub fn draw_glass(&self, context: &CanvasRenderingContext2d, size: &[f64], view: &JsValue) -> Result<()> {
        let view = GlassView::read(&self.sim, &value(view)?)?;
        glass::paint(&mut Canvas::cleared(context, size), &self.sim, &view);
        Ok(())
    }

    /// The pixel whose shape is at the point, as its two pin names.
    #[wasm_bindgen(js_name = pixelAt, unchecked_return_type = "[seg: string, com: string] | null")]
    pub fn pixel_at(&self, context: &CanvasRenderingContext2d, size: &[f64], x: f64, y: f64) -> JsValue {
        let pixel = glass::pixel_at(&Canvas::new(context, size), self.sim.glass(), x, y);
        to_js(&pixel.map(|pixel| self.sim.part().pixel_names(pixel)))
    }

    /// `view` is the public one, and `extras` what only our own panels add. Returns where things were put.
    #[wasm_bindgen(js_name = drawWaveforms, unchecked_return_type = "{ left: number; right: number; from: number; to: number; lanes: number[] }")]
    pub fn draw_waveforms(
        &self,
        context: &CanvasRenderingContext2d,
        size: &[f64],
        view: &JsValue,
        extras: &JsValue,
    ) -> Result<JsValue> {
        let view = ScopeView::read(&self.sim, &value(view)?, &value(extras)?)?;
        Ok(to_js(&scope::paint(&mut Canvas::cleared(context, size), &self.sim, &view)))
    }
}
