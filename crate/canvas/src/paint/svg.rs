use super::{FONT, Font, Rect, Surface, magnification};
use segscope::glass::Transform;
use segscope::units::decimal;

pub struct Svg {
    width: f64,
    height: f64,
    body: String,
    colour: String,
    opacity: f64,
}

/// Users' text stays text, and what XML forbids is dropped.
fn escape(text: &str) -> String {
    let allowed = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    allowed.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn number(value: f64) -> String {
    decimal(value, 2)
}

impl Svg {
    pub fn new(width: f64, height: f64, title: &str) -> Self {
        Self { width, height, body: format!("<title>{}</title>\n", escape(title)), colour: String::new(), opacity: 1.0 }
    }

    pub fn finish(self) -> String {
        let (width, height, body) = (number(self.width), number(self.height), self.body);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" font-family=\"{FONT}\">\n{body}</svg>\n"
        )
    }

    fn paint(&self, attribute: &str) -> String {
        let opacity =
            if self.opacity < 1.0 { format!(" opacity=\"{}\"", decimal(self.opacity, 3)) } else { String::new() };
        format!("{attribute}=\"{}\"{opacity}", self.colour)
    }
}

impl Surface for Svg {
    fn size(&self) -> (f64, f64) {
        (self.width, self.height)
    }

    fn ink(&mut self, colour: &str, opacity: f64) {
        (self.colour, self.opacity) = (escape(colour), opacity);
    }

    fn rect(&mut self, rect: Rect) {
        let [x, y, width, height] = [rect.x, rect.y, rect.width.max(1.0), rect.height.max(1.0)].map(number);
        self.body +=
            &format!("<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" {}/>\n", self.paint("fill"));
    }

    fn path(&mut self, data: &str, transform: Transform, even_odd: bool, outline: Option<f64>) {
        let paint = match outline {
            Some(width) => format!(
                "fill=\"none\" stroke-width=\"{}\" {}",
                decimal(width / magnification(transform), 5),
                self.paint("stroke")
            ),
            None => self.paint("fill") + if even_odd { " fill-rule=\"evenodd\"" } else { "" },
        };
        self.body += &format!(
            "<path d=\"{}\" transform=\"matrix({})\" {paint}/>\n",
            escape(data),
            transform.map(|entry| decimal(entry, 5)).join(" ")
        );
    }

    fn text(&mut self, text: &str, x: f64, y: f64, font: Font) {
        let (anchor, weight) =
            (["start", "middle", "end"][font.align as usize], if font.bold { " font-weight=\"600\"" } else { "" });
        let [x, baseline, size] = [x, y + 0.35 * font.size, font.size].map(number);
        let paint = self.paint("fill");
        self.body += &format!(
            "<text x=\"{x}\" y=\"{baseline}\" font-size=\"{size}\" text-anchor=\"{anchor}\"{weight} {paint}>{}</text>\n",
            escape(text)
        );
    }
}
