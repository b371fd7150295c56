use super::{Align, FONT, Font, Label, Rect, Surface, magnification};
use segscope::glass::Transform;
use segscope::units::decimal;
use std::cell::RefCell;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, CanvasWindingRule, OffscreenCanvas, Path2d};

/// Characters share their few outlines, so the last ones parsed are kept.
fn parsed(data: &str) -> Option<Path2d> {
    const KEPT: usize = 24;
    thread_local!(static RECENT: RefCell<Vec<(String, Path2d)>> = const { RefCell::new(Vec::new()) });
    RECENT.with_borrow_mut(|recent| {
        if let Some((_, path)) = recent.iter().find(|(known, _)| known == data) {
            return Some(path.clone());
        }
        let path = Path2d::new_with_path_string(data).ok()?;
        recent.truncate(KEPT);
        recent.insert(0, (data.into(), path.clone()));
        Some(path)
    })
}

/// All that the picture of a margin depends on.
#[derive(PartialEq)]
struct Margin {
    /// In device pixels.
    left: f64,
    size: [f64; 3],
    colour: String,
    labels: Vec<Label>,
}

impl Margin {
    fn paint(&self) -> Option<OffscreenCanvas> {
        let [width, height, ratio] = self.size;
        let picture = OffscreenCanvas::new(
            (width * ratio - self.left).ceil().max(1.0) as u32,
            (height * ratio).ceil().max(1.0) as u32,
        )
        .ok()?;
        let context: CanvasRenderingContext2d = picture.get_context("2d").ok()??.unchecked_into();
        let mut canvas = Canvas::cleared(&context, &self.size);
        canvas.ink(&self.colour, 1.0);
        self.labels.iter().for_each(|label| label.paint(&mut canvas, self.left / ratio));
        Some(picture)
    }
}

/// Paints in device pixels, so that lines are sharp at any ratio.
pub struct Canvas<'a> {
    context: &'a CanvasRenderingContext2d,
    width: f64,
    height: f64,
    ratio: f64,
    // Passing a string to the context is slow, so each is set only when it changes.
    font: Option<(f64, bool)>,
    align: Option<Align>,
    colour: String,
}

impl<'a> Canvas<'a> {
    /// `size` is the width and height in CSS pixels, and the device pixel ratio.
    pub fn new(context: &'a CanvasRenderingContext2d, size: &[f64]) -> Self {
        let [width, height, ratio] = size.try_into().unwrap_or([1.0; 3]);
        Self { context, width, height, ratio, font: None, align: None, colour: String::new() }
    }

    pub fn cleared(context: &'a CanvasRenderingContext2d, size: &[f64]) -> Self {
        let canvas = Self::new(context, size);
        let _ = context.reset_transform();
        context.clear_rect(0.0, 0.0, canvas.width * canvas.ratio + 1.0, canvas.height * canvas.ratio + 1.0);
        context.set_text_baseline("middle");
        context.set_line_join("round");
        canvas
    }

    fn with_path<T>(&self, data: &str, transform: Transform, act: impl FnOnce(&Path2d) -> T) -> Option<T> {
        let path = parsed(data)?;
        let [a, b, c, d, e, f] = transform.map(|entry| entry * self.ratio);
        self.context.set_transform(a, b, c, d, e, f).ok()?;
        let result = act(&path);
        self.context.reset_transform().ok().map(|()| result)
    }

    /// Whether the point is in the path, or within `reach` of it.
    pub fn touches(&self, data: &str, transform: Transform, (x, y): (f64, f64), reach: f64) -> bool {
        let (context, x, y) = (self.context, x * self.ratio, y * self.ratio);
        let test = |path: &Path2d| {
            context.set_line_width(2.0 * reach.max(0.01) / magnification(transform));
            context.is_point_in_path_with_path_2d_and_f64(path, x, y)
                || context.is_point_in_stroke_with_path_and_x_and_y(path, x, y)
        };
        self.with_path(data, transform, test) == Some(true)
    }
}

impl Surface for Canvas<'_> {
    fn size(&self) -> (f64, f64) {
        (self.width, self.height)
    }

    fn ink(&mut self, colour: &str, opacity: f64) {
        if self.colour != colour {
            self.context.set_fill_style_str(colour);
            colour.clone_into(&mut self.colour);
        }
        self.context.set_global_alpha(opacity);
    }

    fn rect(&mut self, rect: Rect) {
        // Thin lines keep one thickness wherever they fall; wide boxes keep their edges, so that neighbours meet.
        let snap = |start: f64, length: f64| {
            let first = (start * self.ratio + 0.5).floor();
            let size = if length <= 3.0 {
                (length * self.ratio + 0.5).floor()
            } else {
                ((start + length) * self.ratio + 0.5).floor() - first
            };
            (first, size.max(1.0))
        };
        let ((x, width), (y, height)) = (snap(rect.x, rect.width), snap(rect.y, rect.height));
        self.context.fill_rect(x, y, width, height);
    }

    fn path(&mut self, data: &str, transform: Transform, even_odd: bool, outline: Option<f64>) {
        let context = self.context;
        self.with_path(data, transform, |path| match outline {
            Some(width) => {
                context.set_stroke_style_str(&self.colour);
                context.set_line_width(width / magnification(transform));
                context.stroke_with_path(path);
            }
            None => context.fill_with_path_2d_and_winding(
                path,
                if even_odd { CanvasWindingRule::Evenodd } else { CanvasWindingRule::Nonzero },
            ),
        });
    }

    fn text(&mut self, text: &str, x: f64, y: f64, font: Font) {
        if self.font.replace((font.size, font.bold)) != Some((font.size, font.bold)) {
            self.context.set_font(&format!(
                "{} {}px {FONT}",
                if font.bold { 600 } else { 400 },
                decimal(font.size * self.ratio, 2)
            ));
        }
        if self.align.replace(font.align) != Some(font.align) {
            self.context.set_text_align(["left", "center", "right"][font.align as usize]);
        }
        let _ = self.context.fill_text(text, x * self.ratio, y * self.ratio);
    }

    /// A hundred labels cost a third of a picture, so the last few margins are kept as images.
    fn margin(&mut self, left: f64, labels: Vec<Label>) {
        const KEPT: usize = 3;
        thread_local!(static RECENT: RefCell<Vec<(Margin, OffscreenCanvas)>> = const { RefCell::new(Vec::new()) });
        let (left, size) = ((left * self.ratio).floor(), [self.width, self.height, self.ratio]);
        let margin = Margin { left, size, colour: self.colour.clone(), labels };
        RECENT.with_borrow_mut(|recent| {
            let known = recent.iter().position(|(known, _)| *known == margin).map(|index| recent.remove(index).1);
            let Some(picture) = known.or_else(|| margin.paint()) else {
                return margin.labels.iter().for_each(|label| label.paint(self, 0.0));
            };
            let _ = self.context.draw_image_with_offscreen_canvas(&picture, left, 0.0);
            recent.truncate(KEPT);
            recent.insert(0, (margin, picture));
        });
    }
}
