//! The glass: a tinted panel, faint unlit segments, and lit ones with the shadow that they cast on the reflector.

use super::{Align, Canvas, Font, GlassView, Rect, Surface};
use segscope::Simulator;
use segscope::glass::{Figure, Glass, Legend, Transform, optics};
use segscope::part::{MAX_SEGMENTS, Pixel};

const UNLIT_OPACITY: f64 = 0.05;
const LIT_OPACITY: f64 = 0.95;
const SHADOW_OPACITY: f64 = 0.16;

/// From the glass's units to the surface's: centred, and as large as fits.
#[derive(Clone, Copy)]
struct Fit {
    scale: f64,
    x: f64,
    y: f64,
}

impl Fit {
    fn new(glass: &Glass, (width, height): (f64, f64)) -> Self {
        let scale = (width / glass.width).min(height / glass.height);
        Self { scale, x: (width - scale * glass.width) / 2.0, y: (height - scale * glass.height) / 2.0 }
    }

    fn apply(self, [a, b, c, d, e, f]: Transform) -> Transform {
        let s = self.scale;
        [a * s, b * s, c * s, d * s, e * s + self.x, f * s + self.y]
    }

    fn place(self, legend: &Legend, bold: bool) -> (f64, f64, Font) {
        (
            self.x + legend.x * self.scale,
            self.y + legend.y * self.scale,
            Font { size: legend.size * self.scale, bold, align: Align::Centre },
        )
    }

    fn draw(self, surface: &mut dyn Surface, figure: &Figure, outline: Option<f64>) {
        match figure {
            Figure::Path { data, transform, even_odd } => {
                surface.path(data, self.apply(*transform), *even_odd, outline)
            }
            Figure::Text(legend) => {
                let (x, y, font) = self.place(legend, true);
                match outline {
                    Some(thickness) => {
                        let half = font.width_of(&legend.text) / 2.0;
                        surface.horizontal(x - half, x + half, y + 0.6 * font.size, thickness);
                    }
                    None => surface.text(&legend.text, x, y, font),
                }
            }
        }
    }
}

pub fn paint(surface: &mut dyn Surface, sim: &Simulator, view: &GlassView) {
    let (glass, timeline) = (sim.glass(), sim.timeline());
    let fit = Fit::new(glass, surface.size());
    let mut by_pin = [None; MAX_SEGMENTS];
    let mut darkness = |Pixel { seg, com }| {
        by_pin[usize::from(seg)]
            .get_or_insert_with(|| optics::darkness(&timeline, seg, view.at, view.settled_at, sim.rated_volts()))
            [usize::from(com)]
    };

    surface.backdrop(&view.tint);
    // The bezel's shadow, in steps that overlap.
    surface.ink(&view.ink, 0.045);
    for height in [1.0, 2.0, 4.0, 7.0] {
        surface.rect(Rect { x: 0.0, y: 0.0, width: surface.size().0, height });
    }
    let depth = (0.014 * glass.height.min(glass.width / 4.0) * fit.scale).min(2.0);
    let shadow = Fit { x: fit.x + depth, y: fit.y + 1.3 * depth, ..fit };
    for shape in &glass.shapes {
        if darkness(shape.pixel) > 0.1 {
            surface.ink(&view.ink, SHADOW_OPACITY * darkness(shape.pixel));
            shadow.draw(surface, &shape.figure, None);
        }
    }
    for shape in &glass.shapes {
        surface.ink(&view.ink, UNLIT_OPACITY + (LIT_OPACITY - UNLIT_OPACITY) * darkness(shape.pixel));
        fit.draw(surface, &shape.figure, None);
    }
    surface.ink(&view.ink, 0.75);
    for legend in &glass.legends {
        let (x, y, font) = fit.place(legend, false);
        surface.text(&legend.text, x, y, font);
    }
    for shape in &glass.shapes {
        let is_marked = view.marked.contains(&shape.pixel);
        // An outline on an unlit segment would read as part of the character.
        if is_marked || view.addressed == Some(shape.pixel.com) && darkness(shape.pixel) > 0.5 {
            surface.ink(&view.mark, if is_marked { 1.0 } else { 0.6 });
            fit.draw(surface, &shape.figure, Some(if is_marked { 2.5 } else { 1.5 }));
        }
    }
}

/// The pixel under a point; failing that, one within a finger's slip of it.
pub fn pixel_at(canvas: &Canvas, glass: &Glass, x: f64, y: f64) -> Option<Pixel> {
    let fit = Fit::new(glass, canvas.size());
    let touches = |figure: &Figure, reach: f64| match figure {
        Figure::Path { data, transform, .. } => canvas.touches(data, fit.apply(*transform), (x, y), reach),
        Figure::Text(legend) => {
            let (centre_x, centre_y, font) = fit.place(legend, true);
            (x - centre_x).abs() <= font.width_of(&legend.text) / 2.0 + reach
                && (y - centre_y).abs() <= font.size / 2.0 + reach
        }
    };
    [0.0, 5.0]
        .into_iter()
        .find_map(|reach| glass.shapes.iter().rfind(|shape| touches(&shape.figure, reach)))
        .map(|shape| shape.pixel)
}
