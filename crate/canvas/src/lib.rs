#![doc = include_str!("../README.md")]
#![deny(missing_docs)]

// Shared with the bindings of the npm package. It is not a stable interface.
#[doc(hidden)]
pub mod paint;

use paint::{Canvas, GlassView, ScopeView};
use segscope::{Result, Simulator, Value, error};
use std::ops::Range;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Draws the glass as it is now. A segment takes about 0.2 s of simulated time to get dark.
///
/// The picture fills the canvas. For sharp lines, make its `width` and `height` its size on the page times
/// `devicePixelRatio`.
///
/// # Errors
/// If the canvas already has a context that is not 2d.
pub fn draw_glass(sim: &Simulator, canvas: &HtmlCanvasElement) -> Result<()> {
    let view = GlassView::read(sim, &Value::Absent)?;
    paint::glass::paint(&mut Canvas::cleared(&context_of(canvas)?, &size_of(canvas)), sim, &view);
    Ok(())
}

/// Draws one trace for each signal, which is a pin or a difference such as `COM0-SEG3`, over a span of seconds.
///
/// # Errors
/// If the part has no such pin, the span is empty, or the canvas already has a context that is not 2d.
pub fn draw_waveforms(
    sim: &Simulator,
    canvas: &HtmlCanvasElement,
    signals: &[&str],
    seconds: Range<f64>,
) -> Result<()> {
    let signals = Value::List(signals.iter().map(|&name| name.into()).collect());
    let view = Value::object([("signals", signals), ("from", seconds.start.into()), ("to", seconds.end.into())]);
    let view = ScopeView::read(sim, &view, &Value::Absent)?;
    paint::scope::paint(&mut Canvas::cleared(&context_of(canvas)?, &size_of(canvas)), sim, &view);
    Ok(())
}

fn context_of(canvas: &HtmlCanvasElement) -> Result<CanvasRenderingContext2d> {
    let context = canvas.get_context("2d").ok().flatten();
    context.map(JsCast::unchecked_into).ok_or_else(|| error!("the canvas already has a context that is not 2d"))
}

/// In CSS pixels, with the canvas's own pixels for each of those.
fn size_of(canvas: &HtmlCanvasElement) -> [f64; 3] {
    let width = f64::from(canvas.width());
    let ratio = if canvas.client_width() > 0 && width > 0.0 { width / f64::from(canvas.client_width()) } else { 1.0 };
    [width / ratio, f64::from(canvas.height()) / ratio, ratio]
}
