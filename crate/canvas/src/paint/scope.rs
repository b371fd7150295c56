//! The waveforms: a lane for each signal, between the frame marks above and the time axis below.

use super::axis::{self, Axis};
use super::lane::{self, Lane};
use super::{Align, Font, Rect, ScopeView, Surface, bytes};
use segscope::Simulator;
use segscope::part::Pin;
use segscope::time::to_seconds;
use serde::Serialize;

const TOP: f64 = 22.0;
const BOTTOM: f64 = 24.0;
const BYTES_HEIGHT: f64 = 26.0;

/// Where things were put, for pointing at them.
#[derive(Serialize)]
pub struct Placement {
    left: f64,
    right: f64,
    from: f64,
    to: f64,
    /// The bottom edge of each signal's lane.
    lanes: Vec<f64>,
}

fn first_bus_lane(view: &ScopeView) -> Option<usize> {
    view.signals.iter().position(|(_, signal)| {
        matches!(signal.plus, Pin::Bus(_)) && signal.plus != Pin::Bus(segscope::part::Line::Reply)
    })
}

fn weights(sim: &Simulator, view: &ScopeView) -> Vec<f64> {
    let timeline = sim.timeline();
    view.signals.iter().map(|&(_, signal)| lane::Kind::of(timeline.chip(view.to).0, signal).weight()).collect()
}

fn fixed_height(view: &ScopeView) -> f64 {
    TOP + BOTTOM + first_bus_lane(view).map_or(0.0, |_| BYTES_HEIGHT)
}

/// The height at which every level has room for its label.
pub fn natural_height(sim: &Simulator, view: &ScopeView) -> f64 {
    (fixed_height(view) + 62.0 * weights(sim, view).iter().sum::<f64>()).round()
}

pub fn paint(surface: &mut dyn Surface, sim: &Simulator, view: &ScopeView) -> Placement {
    let ((width, height), palette, timeline) = (surface.size(), &view.palette, sim.timeline());
    let (left, margin) = if width < 520.0 { (54.0, 40.0) } else { (102.0, 78.0) };
    let plot =
        Rect { x: left, y: TOP, width: (width - left - margin).max(1.0), height: (height - TOP - BOTTOM).max(1.0) };
    let axis = Axis { plot, from: view.from, to: view.to };
    surface.backdrop(&palette.background);
    axis::paint_frames(surface, &axis, &timeline, palette);
    axis::paint_times(surface, &axis, palette);

    let weights = weights(sim, view);
    let unit = (height - fixed_height(view)).max(1.0) / weights.iter().sum::<f64>();
    let (mut y, mut lanes, mut bottoms) = (TOP, Vec::new(), Vec::new());
    for (index, ((name, signal), weight)) in view.signals.iter().zip(weights).enumerate() {
        if first_bus_lane(view) == Some(index) {
            bytes::paint(
                surface,
                &Axis { plot: Rect { y: y + 4.0, height: BYTES_HEIGHT - 6.0, ..plot }, ..axis },
                sim,
                view,
            );
            y += BYTES_HEIGHT;
        }
        let plot = Rect { y, height: unit * weight, ..plot };
        lanes.push(Lane::new(Axis { plot, ..axis }, &timeline, view, name, *signal));
        y = plot.bottom();
        bottoms.push(y);
    }
    lane::paint(surface, &lanes, &timeline, view);

    let is_in_view = |time| (view.from..=view.to).contains(&time);
    if let Some(time) = view.playhead.filter(|&time| is_in_view(time)) {
        surface.ink(&palette.mark, 1.0);
        surface.vertical(axis.x(time), 0.0, plot.bottom(), 2.0);
    }
    for (&time, name) in view.cursors.iter().zip(["A", "B"]).filter(|(time, _)| is_in_view(**time)) {
        surface.ink(&palette.text, 1.0);
        surface.vertical(axis.x(time), 2.0, plot.bottom(), 1.0);
        surface.rect(Rect { x: axis.x(time) - 8.0, y: 2.0, width: 16.0, height: 16.0 });
        surface.ink(&palette.background, 1.0);
        surface.text(name, axis.x(time), 10.5, Font { bold: true, ..Font::new(11.0, Align::Centre) });
    }
    Placement { left, right: plot.right(), from: to_seconds(view.from), to: to_seconds(view.to), lanes: bottoms }
}
