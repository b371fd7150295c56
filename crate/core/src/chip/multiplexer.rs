//! Starts and stops the frames, and times the blink.

use crate::time::{Counter, NEVER, Time};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Stage {
    /// COM and SEG are at VSS.
    #[default]
    Stopped,
    Running,
    /// Told to stop, and finishing the frame that ends at this tick.
    Finishing(u64),
    /// Sending one frame of off data, which ends at this tick.
    OffFrame(u64),
}

pub struct Demand {
    /// No power, or INHb low: stop at once.
    pub halted: bool,
    pub on: bool,
    pub millihertz: u64,
    pub frame_clocks: u32,
    pub slots: u8,
    /// Half a blink period, or 0.
    pub blink_clocks: u32,
    pub ends_with_off_frame: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Multiplexer {
    pub stage: Stage,
    /// Counts from the start of a frame in the first phase.
    pub frames: Counter,
    pub frame_clocks: u32,
    pub slots: u8,
    blink: Counter,
    blink_clocks: u32,
}

impl Multiplexer {
    pub fn is_driving(&self) -> bool {
        self.stage != Stage::Stopped
    }

    pub fn is_blinking(&self) -> bool {
        self.blink_clocks > 0 && self.blink.is_running()
    }

    pub fn update(&mut self, now: Time, demand: &Demand) {
        // Assumed: without a clock a stopped display cannot start, and a running one holds its levels.
        if demand.halted || (!self.is_driving() && (!demand.on || demand.millihertz == 0)) {
            *self = Self::default();
            return;
        }
        self.frames.retune(now, demand.millihertz);
        self.blink.retune(now, demand.millihertz);
        // Assumed: starting, or a new frame rate or duty, begins a new frame; a new blink begins with its shown half.
        // A display that is stopping keeps its timing.
        if demand.on && (self.frame_clocks, self.slots) != (demand.frame_clocks, demand.slots) {
            (self.frame_clocks, self.slots) = (demand.frame_clocks, demand.slots);
            (self.frames, self.stage) = (Counter::starting(now, demand.millihertz), Stage::Running);
        }
        if self.blink_clocks != demand.blink_clocks {
            (self.blink, self.blink_clocks) = (Counter::starting(now, demand.millihertz), demand.blink_clocks);
        }
        match self.stage {
            _ if demand.on => self.stage = Stage::Running,
            Stage::Running => self.stage = Stage::Finishing(self.frames.next_multiple(now, self.frame_clocks)),
            _ if now < self.next_event() => {}
            Stage::Finishing(end) if demand.ends_with_off_frame => {
                self.stage = Stage::OffFrame(end + u64::from(self.frame_clocks))
            }
            _ => *self = Self::default(),
        }
    }

    pub fn next_event(&self) -> Time {
        match self.stage {
            Stage::Finishing(end) | Stage::OffFrame(end) => self.frames.time_of(end),
            Stage::Stopped | Stage::Running => NEVER,
        }
    }

    /// The clocks that it still needs in order to stop, once told to.
    pub fn clocks_to_stop(&self, now: Time, ends_with_off_frame: bool) -> Option<u64> {
        let end = match self.stage {
            Stage::Finishing(end) => end + u64::from(self.frame_clocks) * u64::from(ends_with_off_frame),
            Stage::OffFrame(end) => end,
            Stage::Stopped | Stage::Running => return None,
        };
        Some(end.saturating_sub(self.frames.ticks(now)))
    }

    /// Whether the blink is in its hidden half at `time`, and until when that holds.
    pub fn blink_hides(&self, time: Time) -> (bool, Time) {
        if self.blink_clocks == 0 {
            return (false, NEVER);
        }
        let end = self.blink.next_multiple(time, self.blink_clocks);
        ((end / u64::from(self.blink_clocks)).is_multiple_of(2), self.blink.time_of(end))
    }
}
