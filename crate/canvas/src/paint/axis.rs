//! Time across the plot: its labels below, and the frames and COM slots above.

use super::view::Palette;
use super::{Align, Font, Rect, Surface};
use segscope::chip::multiplexer::Multiplexer;
use segscope::time::{SECOND, Time};
use segscope::units::duration;
use segscope::waveform::Timeline;

const LABEL: Font = Font::new(10.5, Align::Centre);

#[derive(Clone, Copy)]
pub struct Axis {
    pub plot: Rect,
    pub from: Time,
    pub to: Time,
}

impl Axis {
    /// Times outside the view land on its edges.
    pub fn x(&self, time: Time) -> f64 {
        self.plot.x + self.pixels(time.min(self.to).saturating_sub(self.from))
    }

    pub fn pixels(&self, span: Time) -> f64 {
        span as f64 / (self.to - self.from) as f64 * self.plot.width
    }

    pub fn span(&self, pixels: f64) -> Time {
        ((pixels / self.plot.width * (self.to - self.from) as f64) as Time).max(1)
    }
}

/// The first round span that is at least `least`.
fn round_step(least: Time) -> Time {
    let power = 10u64.pow(least.ilog10());
    [1, 2, 5]
        .into_iter()
        .map(|factor| power.saturating_mul(factor))
        .find(|&step| step >= least)
        .unwrap_or(power.saturating_mul(10))
}

/// Labels count from the left edge, whose own time stands in the corner. So they stay short, and hold still while
/// the view follows the frames.
pub fn paint_times(surface: &mut dyn Surface, axis: &Axis, palette: &Palette) {
    let (step, bottom) = (round_step(axis.span(70.0)), axis.plot.bottom());
    surface.ink(&palette.muted, 0.5);
    surface.horizontal(axis.plot.x, axis.plot.right(), bottom, 1.0);
    surface.ink(&palette.muted, 1.0);
    for offset in (0..=(axis.to - axis.from) / step).map(|index| index * step) {
        let x = axis.x(axis.from + offset);
        surface.vertical(x, bottom, bottom + 4.0, 1.0);
        let label = match offset {
            0 if axis.from == 0 => "0".into(),
            0 if axis.from >= 1_000 * SECOND => format!("{} s", axis.from / SECOND),
            0 => duration(axis.from),
            _ => format!("{}{}", if axis.from > 0 { "+" } else { "" }, duration(offset)),
        };
        surface.text(&label, x, bottom + 14.0, LABEL);
    }
}

pub fn paint_frames(surface: &mut dyn Surface, axis: &Axis, timeline: &Timeline, palette: &Palette) {
    let mut time = axis.from;
    while time < axis.to {
        let (chip, mut until) = timeline.chip(time);
        let timing = |mux: &Multiplexer| (mux.frames, mux.frame_clocks, mux.slots);
        let least = axis.span(8.0);
        while until < axis.to && timing(&timeline.chip(until).0.multiplexer) == timing(&chip.multiplexer) {
            until = timeline.chip(until.saturating_add(least)).1;
        }
        if chip.multiplexer.frames.is_running() {
            paint_slots(surface, axis, timeline, &chip.multiplexer, (time, until.min(axis.to)), palette);
        }
        time = until.max(time.saturating_add(least));
    }
}

fn paint_slots(
    surface: &mut dyn Surface,
    axis: &Axis,
    timeline: &Timeline,
    mux: &Multiplexer,
    (from, to): (Time, Time),
    palette: &Palette,
) {
    let slot_clocks = mux.frame_clocks / u32::from(mux.slots);
    let slot_width = axis.pixels(mux.frames.span(slot_clocks.into()));
    if slot_width < 5.0 {
        return;
    }
    let mut slot = mux.frames.ticks(from) / u64::from(slot_clocks);
    while let Some(start) = Some(mux.frames.time_of(slot * u64::from(slot_clocks))).filter(|&start| start < to) {
        let com = (slot % u64::from(mux.slots)) as u8;
        slot += 1;
        let (left, right) =
            (axis.x(start.max(from)), axis.x(mux.frames.time_of(slot * u64::from(slot_clocks)).min(to)));
        if start >= from && (com == 0 || slot_width > 14.0) {
            surface.ink(&palette.muted, if com == 0 { 0.65 } else { 0.14 });
            surface.vertical(left, if com == 0 { 3.0 } else { axis.plot.y }, axis.plot.bottom(), 1.0);
        }
        let name = timeline.part.common_name(com);
        let label = match right - left {
            room if com == 0 && room > 84.0 => format!("frame · {name}"),
            room if room > 40.0 => name,
            room if room > 14.0 => name.replace("COM", ""),
            _ => continue,
        };
        surface.ink(&palette.muted, 1.0);
        surface.text(&label, left + 5.0, 11.0, Font { align: Align::Left, ..LABEL });
    }
}
