//! One PWM output of a 3-wire part.

use crate::time::{Counter, NEVER, Time};

/// In clocks. Assumed: a period begins with its high part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub period: u32,
    pub high: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Channel {
    pub counter: Counter,
    pub shape: Shape,
    /// The tick at which the registers' new shape takes over.
    reload_at: Option<u64>,
}

impl Channel {
    pub fn next_event(&self) -> Time {
        self.reload_at.map_or(NEVER, |tick| self.counter.time_of(tick))
    }
}

/// An output starts at once. A new duty waits for the next period, and so does a new rate (assumed).
pub fn update(slot: &mut Option<Channel>, now: Time, millihertz: u64, wanted: Option<Shape>) {
    match (slot.as_mut(), wanted) {
        (_, None) => *slot = None,
        (Some(channel), Some(shape)) if now < channel.next_event() => {
            channel.counter.retune(now, millihertz);
            channel.reload_at =
                (shape != channel.shape).then(|| channel.counter.next_multiple(now, channel.shape.period));
        }
        (_, Some(shape)) => {
            *slot = Some(Channel { counter: Counter::starting(now, millihertz), shape, reload_at: None })
        }
    }
}
