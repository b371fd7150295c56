//! Measures the time between edges against a part's limits.

use crate::part::{Part, Rule};
use crate::time::{NEVER, Time};

#[derive(Clone, Copy, Debug)]
pub struct Violation {
    pub measured: Time,
    pub time: Time,
}

/// Keeps the worst violation of each rule until it is known whose transfer this was.
#[derive(Clone)]
pub struct Stopwatch {
    least: [Time; Rule::COUNT],
    worst: [Option<Violation>; Rule::COUNT],
    /// When each rule was last broken.
    latest: [Time; Rule::COUNT],
}

impl Stopwatch {
    /// An interval that was sampled may be up to `uncertainty` longer than it looks, so that much is forgiven.
    pub fn new(part: &Part, uncertainty: Time) -> Self {
        let mut least = [0; Rule::COUNT];
        for limit in part.limits {
            least[limit.rule as usize] = limit.least.saturating_sub(uncertainty.saturating_sub(1));
        }
        Self { least, worst: [None; Rule::COUNT], latest: [0; Rule::COUNT] }
    }

    /// `since` is `NEVER` if the earlier edge did not happen.
    #[inline]
    pub fn check(&mut self, rule: Rule, since: Time, now: Time) {
        if since != NEVER && now - since < self.least[rule as usize] {
            self.record(rule, Violation { measured: now - since, time: now });
        }
    }

    #[cold]
    fn record(&mut self, rule: Rule, violation: Violation) {
        self.latest[rule as usize] = violation.time;
        let worst = &mut self.worst[rule as usize];
        if worst.is_none_or(|worst| violation.measured <= worst.measured) {
            *worst = Some(violation);
        }
    }

    /// Drops what happened only in others' traffic before `time`.
    pub fn forget_before(&mut self, time: Time) {
        for (worst, latest) in self.worst.iter_mut().zip(self.latest) {
            worst.take_if(|_| latest < time);
        }
    }

    pub fn take(&mut self, rule: Rule) -> Option<Violation> {
        self.worst[rule as usize].take()
    }
}
