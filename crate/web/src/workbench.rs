//! Export and editor support: what the one-file script leaves out.

use crate::Engine;
use crate::convert::{Result, to_js, value};
use segscope::diagnostic::codes;
use segscope::glass::Style;
use segscope::script;
use segscope_canvas::paint::{GlassView, ScopeView, Svg, glass, scope};
use segscope_capture::export;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(js_name = glassSvg)]
    pub fn glass_svg(&self, width: f64, view: &JsValue) -> Result<String> {
        let (view, shape) = (GlassView::read(&self.sim, &value(view)?)?, self.sim.glass());
        let title = format!("{}, reading \"{}\"", shape.name, self.sim.text_at(view.at).trim());
        let mut svg = Svg::new(width, (width * shape.height / shape.width).round().clamp(40.0, 4.0 * width), &title);
        glass::paint(&mut svg, &self.sim, &view);
        Ok(svg.finish())
    }

    #[wasm_bindgen(js_name = waveformsSvg)]
    pub fn waveforms_svg(&self, width: f64, view: &JsValue) -> Result<String> {
        let view = ScopeView::read(&self.sim, &value(view)?, &segscope::Value::Absent)?;
        let mut svg = Svg::new(
            width,
            scope::natural_height(&self.sim, &view),
            &format!("Waveforms of the {}", self.sim.part().name),
        );
        scope::paint(&mut svg, &self.sim, &view);
        Ok(svg.finish())
    }

    #[wasm_bindgen(js_name = exportLogCsv)]
    pub fn export_log_csv(&self) -> String {
        export::log_csv(&self.sim)
    }

    #[wasm_bindgen(js_name = exportLogText)]
    pub fn export_log_text(&self) -> String {
        export::log_text(&self.sim)
    }

    #[wasm_bindgen(js_name = exportScript)]
    pub fn export_script(&self) -> String {
        export::script(&self.sim)
    }

    #[wasm_bindgen(js_name = setGlass)]
    pub fn set_glass(&mut self, glass: &JsValue) -> Result<()> {
        Ok(self.sim.set_glass(&value(glass)?)?)
    }

    #[wasm_bindgen(js_name = finishStopping)]
    pub fn finish_stopping(&mut self) {
        self.sim.finish_stopping();
    }

    #[wasm_bindgen(js_name = framePosition, unchecked_return_type = "types.FramePosition | null")]
    pub fn frame_position(&self, at: Option<f64>) -> Result<JsValue> {
        Ok(to_js(&self.sim.frame_position(self.at(at)?)))
    }

    /// For each shape on the glass: its segment pin, its COM pin and its label.
    #[wasm_bindgen(js_name = glassShapes, unchecked_return_type = "[seg: string, com: string, label: string][]")]
    pub fn glass_shapes(&self) -> JsValue {
        let shapes =
            self.sim.glass().shapes.iter().map(|shape| (self.sim.part().pixel_names(shape.pixel), &shape.label));
        to_js(&shapes.map(|((seg, com), label)| (seg, com, label)).collect::<Vec<_>>())
    }

    /// For each segment pin, the bits that the last transfer before `at` changed; then, for each, the bits that ever
    /// change once they have been written.
    #[wasm_bindgen(js_name = ramChanges)]
    pub fn ram_changes(&self, at: Option<f64>) -> Result<Vec<u8>> {
        let (timeline, log) = (self.sim.timeline(), self.sim.records());
        let last = log.ended_by(self.at(at)?).checked_sub(1).and_then(|index| log.get(index));
        let by_last = |seg| {
            let bits = |time| timeline.cell(seg, time).0.bits;
            last.map_or(0, |record| bits(record.transfer.start) ^ bits(record.transfer.end))
        };
        let ever = |seg| {
            let ((mut before, mut until), mut changed) = (timeline.cell(seg, 0), 0);
            while until <= self.sim.now() && changed != 0xf {
                let after;
                (after, until) = timeline.cell(seg, until);
                changed |= (before.bits ^ after.bits) & before.defined & after.defined;
                before = after;
            }
            changed
        };
        let pins = 0..self.sim.part().segments;
        Ok(pins.clone().map(by_last).chain(pins.map(ever)).collect())
    }

    /// The index of the first transfer that a script line sent, and the index after its last.
    #[wasm_bindgen(js_name = transfersOfLine)]
    pub fn transfers_of_line(&self, line: u32) -> Vec<u32> {
        let mut indexes =
            self.sim.records().all().filter(|(_, record)| record.line == Some(line)).map(|(index, _)| index);
        indexes.next().map_or(vec![0, 0], |first| vec![first, indexes.next_back().unwrap_or(first) + 1])
    }
}

#[wasm_bindgen(js_name = byteSpans, unchecked_return_type = "types.ByteSpan[]")]
pub fn byte_spans(line: &str) -> JsValue {
    to_js(&script::byte_spans(line))
}

/// Each statement with an example of what follows it.
#[wasm_bindgen(unchecked_return_type = "[keyword: string, example: string][]")]
pub fn keywords() -> JsValue {
    to_js(script::KEYWORDS)
}

/// Each finding's code with its severity.
#[wasm_bindgen(js_name = findingCodes, unchecked_return_type = "[types.FindingCode, types.Severity][]")]
pub fn finding_codes() -> JsValue {
    to_js(&codes::ALL.iter().map(|code| (code.name, code.severity)).collect::<Vec<_>>())
}

#[wasm_bindgen(js_name = builtInGlasses, unchecked_return_type = "string[]")]
pub fn built_in_glasses() -> JsValue {
    to_js(&segscope::glass::BUILT_IN)
}

/// A style's segment names, and its glyphs as bit patterns over them. The first for a character is the one printed.
#[wasm_bindgen(unchecked_return_type = "[segments: string[], glyphs: [string, number][]]")]
pub fn font(is_fourteen: bool) -> JsValue {
    let style = if is_fourteen { Style::Fourteen } else { Style::Seven };
    to_js(&(style.segment_names(), style.glyphs().map(|(letter, bits)| (letter.to_string(), bits)).collect::<Vec<_>>()))
}

#[cfg(feature = "full")]
#[wasm_bindgen(js_name = partReference, unchecked_return_type = "types.PartReference")]
pub fn part_reference(name: &str) -> Result<JsValue> {
    Ok(to_js(&segscope::part::Part::find(name)?.reference()))
}
