//! The glass and the waveforms, painted on a canvas or written as SVG.

mod axis;
mod bytes;
mod canvas;
pub mod glass;
mod lane;
pub mod scope;
mod svg;
mod view;

pub use canvas::Canvas;
pub use svg::Svg;
pub use view::{GlassView, ScopeView, default_signals};

use segscope::glass::Transform;

const FONT: &str = "system-ui, sans-serif";

#[derive(Clone, Copy, Debug)]
pub struct Rect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Rect {
    pub fn right(&self) -> f64 {
        self.x + self.width
    }

    pub fn bottom(&self) -> f64 {
        self.y + self.height
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Font {
    pub size: f64,
    pub bold: bool,
    pub align: Align,
}

impl Font {
    pub const fn new(size: f64, align: Align) -> Self {
        Self { size, bold: false, align }
    }

    /// A generous guess, since SVG has nothing to measure with.
    pub fn width_of(&self, text: &str) -> f64 {
        0.62 * self.size * text.chars().count() as f64
    }
}

#[derive(PartialEq)]
pub struct Label {
    pub text: String,
    pub x: f64,
    pub y: f64,
    pub font: Font,
}

impl Label {
    /// `left` is where the surface starts, in the label's own coordinates.
    fn paint(&self, surface: &mut (impl Surface + ?Sized), left: f64) {
        surface.text(&self.text, self.x - left, self.y, self.font);
    }
}

/// Something to paint on, measured in CSS pixels.
pub trait Surface {
    fn size(&self) -> (f64, f64);
    /// Sets the colour of what follows.
    fn ink(&mut self, colour: &str, opacity: f64);
    /// Its edges land on device pixels, and it is never thinner than one.
    fn rect(&mut self, rect: Rect);
    /// Filled, or outlined with a line of the given width.
    fn path(&mut self, data: &str, transform: Transform, even_odd: bool, outline: Option<f64>);
    /// `y` is the middle of the line of text.
    fn text(&mut self, text: &str, x: f64, y: f64, font: Font);
    /// Many labels that seldom change, and lie between `left` and the right edge.
    fn margin(&mut self, _left: f64, labels: Vec<Label>) {
        labels.iter().for_each(|label| label.paint(self, 0.0));
    }
}

impl dyn Surface + '_ {
    fn backdrop(&mut self, colour: &str) {
        let (width, height) = self.size();
        self.ink(colour, 1.0);
        self.rect(Rect { x: 0.0, y: 0.0, width, height });
    }

    fn horizontal(&mut self, from: f64, to: f64, y: f64, thickness: f64) {
        self.rect(Rect { x: from, y: y - thickness / 2.0, width: to - from, height: thickness });
    }

    fn vertical(&mut self, x: f64, from: f64, to: f64, thickness: f64) {
        self.rect(Rect { x: x - thickness / 2.0, y: from, width: thickness, height: to - from });
    }
}

/// How much a transform enlarges lengths.
fn magnification([a, b, c, d, ..]: Transform) -> f64 {
    (a * d - b * c).abs().sqrt().max(1e-9)
}
