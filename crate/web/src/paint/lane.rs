//! One signal: its name, its labelled levels and its trace.

use super::axis::Axis;
use super::{Align, Font, Rect, ScopeView, Surface};
use segscope::chip::{Chip, Role};
use segscope::drive::{Signal, Stroke, Timeline};
use segscope::glass::optics;
use segscope::part::{Pin, Pixel};
use segscope::units::{decimal, volts};

/// Changes that come closer than this many pixels are drawn as a band.
const FINEST_GRAIN: f64 = 4.0;
/// A large picture gets a coarser grain, so that its cost is bounded.
const GRAINS_PER_PICTURE: f64 = 1800.0;
const THICKNESS: f64 = 1.5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Common,
    Segment,
    Across,
    Logic,
}

impl Kind {
    pub fn of(chip: &Chip, signal: Signal) -> Self {
        match signal.plus {
            _ if signal.minus.is_some() => Self::Across,
            Pin::Common(_) => Self::Common,
            Pin::Segment(seg) if chip.role(seg) == Role::Segment => Self::Segment,
            _ => Self::Logic,
        }
    }

    /// Its share of the height.
    pub fn weight(self) -> f64 {
        match self {
            Self::Common | Self::Segment => 1.0,
            Self::Across => 1.75,
            Self::Logic => 0.6,
        }
    }
}

struct Scale {
    top: f64,
    bottom: f64,
    low: f64,
    high: f64,
}

impl Scale {
    fn y(&self, volts: f64) -> f64 {
        self.bottom - (volts - self.low) / (self.high - self.low) * (self.bottom - self.top)
    }
}

pub fn paint(
    surface: &mut dyn Surface,
    axis: &Axis,
    timeline: &Timeline,
    view: &ScopeView,
    name: &str,
    signal: Signal,
) {
    let (plot, palette, chip) = (axis.plot, &view.palette, timeline.chip(axis.to).0);
    let kind = Kind::of(chip, signal);
    let kept_from = timeline.signal_start(signal).max(axis.from).min(axis.to);
    let grain = (plot.width * view.signals.len() as f64 / GRAINS_PER_PICTURE).max(FINEST_GRAIN);
    let strokes = timeline.strokes(signal, kept_from, axis.to, axis.span(grain));
    let full = if kind == Kind::Logic { chip.board.vdd } else { chip.drive_volts() };
    let high = strokes.iter().fold(full.max(0.5), |high, stroke| high.max(stroke.high).max(-stroke.low));
    let padding = (if kind == Kind::Logic { 0.22 } else { 0.14 } * plot.height).min(8.0);
    let scale = Scale {
        top: plot.y + padding,
        bottom: plot.bottom() - padding,
        low: if kind == Kind::Across { -high } else { 0.0 },
        high,
    };

    if view.marked.contains(&signal) {
        surface.ink(&palette.mark, 0.11);
        surface.rect(Rect { x: 0.0, width: surface.size().0, ..plot });
    }
    paint_levels(surface, axis, &scale, chip, (kind, full), &palette.muted);
    if kept_from > axis.from {
        surface.text("history dropped", plot.x + 4.0, plot.y + plot.height / 2.0, Font::new(10.5, Align::Left));
    }
    let colour = [&palette.common, &palette.segment, &palette.across, &palette.logic][kind as usize];
    paint_trace(surface, axis, &scale, &strokes, colour);

    let mut lines = vec![name.replace('-', "−")];
    if plot.x < 70.0 && kind == Kind::Across {
        lines = lines[0].replace('−', " −").split(' ').map(String::from).collect();
    }
    let font = Font { bold: true, ..Font::new(if plot.x < 70.0 { 10.5 } else { 11.5 }, Align::Left) };
    let mut y = plot.y + plot.height / 2.0 - if kind == Kind::Across { 7.0 * lines.len() as f64 } else { 0.0 };
    for line in &lines {
        surface.text(line, 8.0, y, font);
        y += 14.0;
    }
    if let (Pin::Common(com), Some(Pin::Segment(seg))) = (signal.plus, signal.minus) {
        let rms = volts(
            optics::across(timeline, Pixel { seg, com }, axis.from + (axis.to - axis.from) / 2).mean_square.sqrt(),
        );
        surface.ink(&palette.muted, 1.0);
        surface.text(&if plot.x < 70.0 { rms } else { rms + " RMS" }, 8.0, y, Font::new(10.5, Align::Left));
    }
}

/// Leaves the ink set for labels.
fn paint_levels(
    surface: &mut dyn Surface,
    axis: &Axis,
    scale: &Scale,
    chip: &Chip,
    (kind, full): (Kind, f64),
    colour: &str,
) {
    let divisions: i32 = if kind == Kind::Logic {
        1
    } else if chip.drives_half_bias() {
        2
    } else {
        3
    };
    let levels = || if kind == Kind::Across { -divisions..=divisions } else { 0..=divisions };
    let level = |index: i32| full * f64::from(index) / f64::from(divisions);
    surface.ink(colour, 0.16);
    levels().for_each(|index| surface.horizontal(axis.plot.x, axis.plot.right(), scale.y(level(index)), 1.0));

    surface.ink(colour, 1.0);
    let (spacing, has_room) = (scale.y(0.0) - scale.y(level(1)), surface.size().0 - axis.plot.right() > 60.0);
    let supply = if kind != Kind::Logic && chip.part.two_wire().is_some() { "V0" } else { "VDD" };
    let is_labelled = |index: &i32| {
        spacing >= 9.0 || (spacing * f64::from(divisions) >= 9.0 && index % divisions == 0) || *index == 0
    };
    for index in levels().filter(is_labelled) {
        let sign = if index < 0 { "−" } else { "" };
        let name = match index.abs() {
            0 => if kind == Kind::Across { "" } else { "VSS" }.into(),
            part if part == divisions => format!("{sign}{supply}"),
            part => format!("{sign}{part}/{divisions}"),
        };
        let y = scale.y(level(index));
        if has_room {
            surface.text(&name, axis.plot.right() + 5.0, y, Font::new(9.5, Align::Left));
        }
        surface.text(
            &format!("{sign}{} V", decimal(level(index.abs()), 1)),
            surface.size().0 - 5.0,
            y,
            Font::new(9.5, Align::Right),
        );
    }
}

/// Leaves the ink set to the trace's colour.
fn paint_trace(surface: &mut dyn Surface, axis: &Axis, scale: &Scale, strokes: &[Stroke], colour: &str) {
    let box_of = |stroke: &Stroke| {
        let (x, y) = (axis.x(stroke.from), scale.y(stroke.high));
        Rect { x, y, width: axis.x(stroke.to) - x, height: scale.y(stroke.low) - y }
    };
    surface.ink(colour, 0.45);
    strokes.iter().filter(|stroke| stroke.low < stroke.high).for_each(|band| surface.rect(box_of(band)));
    surface.ink(colour, 1.0);
    let mut previous = None;
    for stroke in strokes {
        let rect = box_of(stroke);
        if stroke.low < stroke.high {
            previous = None;
            continue;
        }
        surface.horizontal(rect.x, rect.right(), rect.y, THICKNESS);
        if let Some(y) = previous.replace(rect.y) {
            surface.vertical(rect.x, y.min(rect.y) - THICKNESS / 2.0, y.max(rect.y) + THICKNESS / 2.0, THICKNESS);
        }
    }
}
