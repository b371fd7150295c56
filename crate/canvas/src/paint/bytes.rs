//! The decoded bytes above the bus traces.

use super::axis::Axis;
use super::{Align, Font, Rect, ScopeView, Surface};
use segscope::Simulator;
use segscope::log::Record;
use segscope::time::Time;
use segscope::units::hex;

const FONT: Font = Font::new(10.5, Align::Centre);
/// Decoding is not free, so longer transfers get their bytes without names.
const MAX_NAMED_BYTES: usize = 128;

/// `labels` gives the choices from longest to shortest, and the first that fits is shown.
fn paint_box(
    surface: &mut dyn Surface,
    axis: &Axis,
    view: &ScopeView,
    (from, to): (Time, Time),
    is_marked: bool,
    labels: &dyn Fn() -> [String; 2],
) {
    let rect = Rect { x: axis.x(from), width: axis.x(to) - axis.x(from) - 1.0, ..axis.plot };
    surface.ink(
        if is_marked { &view.palette.mark } else { &view.palette.logic },
        if is_marked || rect.width < 6.0 { 0.4 } else { 0.14 },
    );
    surface.rect(rect);
    if let Some(label) =
        (rect.width > 12.0).then(labels).into_iter().flatten().find(|label| FONT.width_of(label) < rect.width)
    {
        surface.ink(&view.palette.text, 1.0);
        surface.text(&label, rect.x + rect.width / 2.0, rect.y + rect.height / 2.0 + 0.5, FONT);
    }
}

fn paint_transfer(
    surface: &mut dyn Surface,
    axis: &Axis,
    sim: &Simulator,
    view: &ScopeView,
    index: u32,
    record: &Record,
) {
    let transfer = &record.transfer;
    if axis.pixels(transfer.end - transfer.start) < 16.0 * transfer.bytes.len() as f64 {
        let is_marked = view.marked_byte.is_some_and(|(marked, _)| marked == index);
        return paint_box(surface, axis, view, (transfer.start, transfer.end), is_marked, &|| {
            [record.summary(sim.part()), format!("#{index}")]
        });
    }
    let is_roomy = axis.pixels(transfer.end - transfer.start) > 50.0 * transfer.bytes.len() as f64;
    let decoded = if is_roomy && transfer.bytes.len() <= MAX_NAMED_BYTES { sim.decode(index) } else { Vec::new() };
    let first = transfer.byte_times.partition_point(|&start| start <= axis.from).saturating_sub(1);
    for (byte, &start) in transfer.byte_times.iter().enumerate().skip(first).take_while(|(_, start)| **start < axis.to)
    {
        let end = transfer.byte_times.get(byte + 1).copied().unwrap_or(transfer.end);
        let value = hex(transfer.bytes[byte]);
        let labels =
            || [decoded.get(byte).map_or(value.clone(), |known| format!("{value} {}", known.name)), value.clone()];
        paint_box(surface, axis, view, (start, end), view.marked_byte == Some((index, byte as u32)), &labels);
    }
}

pub fn paint(surface: &mut dyn Surface, axis: &Axis, sim: &Simulator, view: &ScopeView) {
    surface.ink(&view.palette.muted, 1.0);
    surface.text("bytes", 8.0, axis.plot.y + axis.plot.height / 2.0, Font { align: Align::Left, ..FONT });
    let (log, mut index) = (sim.records(), sim.records().ended_by(axis.from));
    while let Some(record) = log.get(index).filter(|record| record.transfer.start < axis.to) {
        paint_transfer(surface, axis, sim, view, index, record);
        // Transfers too close to tell apart share one tick.
        index = (index + 1).max(log.ended_by(record.transfer.start.saturating_add(axis.span(4.0))));
    }
}
