//! One signal: its name, its labelled levels and its trace.

use super::axis::Axis;
use super::{Align, Font, Label, Rect, ScopeView, Surface};
use segscope::chip::{ChipState, Role};
use segscope::glass::optics;
use segscope::part::{Pin, Pixel};
use segscope::units::{decimal, volts};
use segscope::waveform::{Signal, Stroke, Timeline};
use std::ops::RangeInclusive;

/// Changes that come closer than this many pixels are drawn as a band.
const FINEST_GRAIN: f64 = 4.0;
/// A large picture gets a coarser grain, so that its cost is bounded.
const GRAINS_PER_PICTURE: f64 = 1800.0;
const THICKNESS: f64 = 1.5;
const LINE_HEIGHT: f64 = 14.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Common,
    Segment,
    Across,
    Logic,
}

impl Kind {
    pub fn of(chip: &ChipState, signal: Signal) -> Self {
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

pub struct Lane<'a> {
    name: &'a str,
    signal: Signal,
    axis: Axis,
    chip: &'a ChipState,
    kind: Kind,
    strokes: Vec<Stroke>,
    has_dropped_history: bool,
    /// The volts of level 0, the span from there to the highest labelled one, and how many steps that has.
    floor: f64,
    full: f64,
    divisions: i32,
    /// The volts at the bottom and the top.
    range: (f64, f64),
}

/// Each step covers every lane, since a change of font or alignment costs a canvas more than a label does.
pub fn paint(surface: &mut dyn Surface, lanes: &[Lane], timeline: &Timeline, view: &ScopeView) {
    let palette = &view.palette;
    surface.ink(&palette.mark, 0.11);
    for lane in lanes.iter().filter(|lane| view.marked.contains(&lane.signal)) {
        surface.rect(Rect { x: 0.0, width: surface.size().0, ..lane.axis.plot });
    }
    surface.ink(&palette.muted, 0.16);
    lanes.iter().for_each(|lane| lane.paint_levels(surface));
    surface.ink(&palette.muted, 1.0);
    let (left, right) = (lanes.first().map_or(0.0, |lane| lane.axis.plot.right()), surface.size().0);
    let volts = lanes.iter().flat_map(|lane| lane.level_volts(right));
    surface.margin(left, lanes.iter().flat_map(Lane::level_names).chain(volts).collect());
    lanes.iter().for_each(|lane| lane.paint_notes(surface, timeline));
    for lane in lanes {
        let colour = [&palette.common, &palette.segment, &palette.across, &palette.logic][lane.kind as usize];
        lane.paint_trace(surface, colour);
        lane.paint_name(surface);
    }
}

impl<'a> Lane<'a> {
    pub fn new(axis: Axis, timeline: &'a Timeline, view: &ScopeView, name: &'a str, signal: Signal) -> Self {
        let chip = timeline.chip(axis.to).0;
        let kind = Kind::of(chip, signal);
        let kept_from = timeline.signal_start(signal).max(axis.from).min(axis.to);
        let grain = (axis.plot.width * view.signals.len() as f64 / GRAINS_PER_PICTURE).max(FINEST_GRAIN);
        let strokes = timeline.strokes(signal, kept_from, axis.to, axis.span(grain));
        let (full, divisions) = match kind {
            Kind::Logic => (chip.board.high_volts(signal.plus), 1),
            _ => (chip.drive_volts(), if chip.drives_half_bias() { 2 } else { 3 }),
        };
        let floor = if matches!(kind, Kind::Common | Kind::Segment) { chip.floor_volts() } else { 0.0 };
        let high = strokes.iter().fold((floor + full).max(0.5), |high, stroke| high.max(stroke.high).max(-stroke.low));
        let range = (if kind == Kind::Across { -high } else { 0.0 }, high);
        Self {
            name,
            signal,
            axis,
            chip,
            kind,
            strokes,
            has_dropped_history: kept_from > axis.from,
            floor,
            full,
            divisions,
            range,
        }
    }

    fn y(&self, volts: f64) -> f64 {
        let (plot, (low, high)) = (self.axis.plot, self.range);
        let padding = (if self.kind == Kind::Logic { 0.22 } else { 0.14 } * plot.height).min(8.0);
        plot.bottom() - padding - (volts - low) / (high - low) * (plot.height - 2.0 * padding)
    }

    fn is_narrow(&self) -> bool {
        self.axis.plot.x < 70.0
    }

    fn levels(&self) -> RangeInclusive<i32> {
        (if self.kind == Kind::Across { -self.divisions } else { 0 })..=self.divisions
    }

    fn level(&self, index: i32) -> f64 {
        self.floor + self.full * f64::from(index) / f64::from(self.divisions)
    }

    /// The levels that have room for a label: each one's sign, size in steps, and place.
    fn labelled_levels(&self) -> impl Iterator<Item = (&'static str, i32, f64)> {
        let (spacing, divisions) = (self.y(self.level(0)) - self.y(self.level(1)), self.divisions);
        let has_room = move |&index: &i32| {
            spacing >= 9.0 || (spacing * f64::from(divisions) >= 9.0 && index % divisions == 0) || index == 0
        };
        self.levels()
            .filter(has_room)
            .map(|index| (if index < 0 { "−" } else { "" }, index.abs(), self.y(self.level(index))))
    }

    fn paint_levels(&self, surface: &mut dyn Surface) {
        let plot = self.axis.plot;
        self.levels().for_each(|index| surface.horizontal(plot.x, plot.right(), self.y(self.level(index)), 1.0));
    }

    fn level_names(&self) -> impl Iterator<Item = Label> {
        let logic = ["VSS", if self.full == self.chip.board.vdd { "VDD" } else { "high" }];
        let [bottom, top] = if self.kind == Kind::Logic { logic } else { self.chip.part.power.rails.names() };
        let supply = if self.kind == Kind::Across && self.chip.floor_volts() > 0.0 { "full" } else { top };
        self.labelled_levels().filter(|_| !self.is_narrow()).filter_map(move |(sign, steps, y)| {
            let text = match steps {
                0 if self.kind == Kind::Across => return None,
                0 => bottom.into(),
                _ if steps == self.divisions => format!("{sign}{supply}"),
                _ => format!("{sign}{steps}/{}", self.divisions),
            };
            Some(Label { text, x: self.axis.plot.right() + 5.0, y, font: Font::new(9.5, Align::Left) })
        })
    }

    fn level_volts(&self, right: f64) -> impl Iterator<Item = Label> {
        self.labelled_levels().map(move |(sign, steps, y)| {
            let text = format!("{sign}{} V", decimal(self.level(steps), 1));
            Label { text, x: right - 5.0, y, font: Font::new(9.5, Align::Right) }
        })
    }

    /// The lines of the name, and where the first goes. A difference leaves a line below them for its RMS.
    fn name_lines(&self) -> (Vec<String>, f64) {
        let (middle, name) = (self.axis.plot.y + self.axis.plot.height / 2.0, self.name.replace('-', "−"));
        match name.find('−').filter(|_| self.is_narrow()) {
            Some(minus) => (vec![name[..minus].into(), name[minus..].into()], middle - LINE_HEIGHT),
            None => (vec![name], if self.kind == Kind::Across { middle - LINE_HEIGHT / 2.0 } else { middle }),
        }
    }

    fn paint_name(&self, surface: &mut dyn Surface) {
        let font = Font { bold: true, ..Font::new(if self.is_narrow() { 10.5 } else { 11.5 }, Align::Left) };
        let (lines, top) = self.name_lines();
        for (index, line) in lines.iter().enumerate() {
            surface.text(line, 8.0, top + LINE_HEIGHT * index as f64, font);
        }
    }

    fn paint_notes(&self, surface: &mut dyn Surface, timeline: &Timeline) {
        let (Axis { plot, from, to }, font) = (self.axis, Font::new(10.5, Align::Left));
        if self.has_dropped_history {
            surface.text("history dropped", plot.x + 4.0, plot.y + plot.height / 2.0, font);
        }
        if let (Pin::Common(com), Some(Pin::Segment(seg))) = (self.signal.plus, self.signal.minus) {
            let rms = volts(optics::across(timeline, Pixel { seg, com }, from + (to - from) / 2).mean_square.sqrt());
            let (lines, top) = self.name_lines();
            let label = if self.is_narrow() { rms } else { rms + " RMS" };
            surface.text(&label, 8.0, top + LINE_HEIGHT * lines.len() as f64, font);
        }
    }

    /// Leaves the ink set to the trace's colour.
    fn paint_trace(&self, surface: &mut dyn Surface, colour: &str) {
        let box_of = |stroke: &Stroke| {
            let (x, y) = (self.axis.x(stroke.from), self.y(stroke.high));
            Rect { x, y, width: self.axis.x(stroke.to) - x, height: self.y(stroke.low) - y }
        };
        surface.ink(colour, 0.45);
        self.strokes.iter().filter(|stroke| stroke.low < stroke.high).for_each(|band| surface.rect(box_of(band)));
        surface.ink(colour, 1.0);
        let mut previous = None;
        for stroke in &self.strokes {
            if stroke.low < stroke.high {
                previous = None;
                continue;
            }
            let rect = box_of(stroke);
            surface.horizontal(rect.x, rect.right(), rect.y, THICKNESS);
            if let Some(y) = previous.replace(rect.y) {
                surface.vertical(rect.x, y.min(rect.y) - THICKNESS / 2.0, y.max(rect.y) + THICKNESS / 2.0, THICKNESS);
            }
        }
    }
}
