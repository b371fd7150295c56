//! Where a moment falls in the frames, for triggering and stepping.

use super::Simulator;
use crate::time::{MILLISECOND, Time, to_seconds};
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct FramePosition {
    /// The index of the selected COM.
    pub slot: u8,
    pub slot_start: f64,
    pub slot_end: f64,
}

#[doc(hidden)]
impl Simulator {
    /// `None` unless frames are running.
    pub fn frame_position(&self, time: Time) -> Option<FramePosition> {
        let mux = Some(self.timeline().chip(time).0.multiplexer).filter(|mux| mux.frames.is_running())?;
        let clocks = mux.frame_clocks / u32::from(mux.slots);
        let end = mux.frames.next_multiple(time, clocks);
        Some(FramePosition {
            slot: ((end / u64::from(clocks) - 1) % u64::from(mux.slots)) as u8,
            slot_start: to_seconds(mux.frames.time_of(end - u64::from(clocks))),
            slot_end: to_seconds(mux.frames.time_of(end)),
        })
    }

    /// Two whole frames, a full polarity cycle in either inversion: those around `time`, or the next two if `settled`
    /// is asked for and the drive changed in these. With no frames running, the time just past.
    pub fn two_frames(&self, time: Time, settled: bool) -> (Time, Time) {
        const IDLE_SPAN: Time = 25 * MILLISECOND;
        let mux = self.timeline().chip(time).0.multiplexer;
        if !mux.frames.is_running() {
            return (time.saturating_sub(IDLE_SPAN), time.max(IDLE_SPAN));
        }
        let cycle = u64::from(2 * mux.frame_clocks);
        let start = mux.frames.next_multiple(time, 2 * mux.frame_clocks) - cycle;
        let start =
            start + if settled && self.history.last_drive_change() > mux.frames.time_of(start) { cycle } else { 0 };
        let [from, to] = [start, start + cycle].map(|tick| mux.frames.time_of(tick).min(crate::time::END_OF_TIME));
        (from.min(to - 1), to)
    }
}
