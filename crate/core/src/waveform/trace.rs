//! A signal over a span of time: change by change, or thinned to what a screen can show.

use super::{Timeline, Wave};
use crate::part::{Part, Pin};
use crate::time::{DAY, Time, to_seconds};
use crate::units::duration;
use crate::{Result, bail};

const MAX_POINTS: u64 = 2_500_000;
const MAX_SPAN: Time = DAY;

/// A pin, or the difference between two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signal {
    pub plus: Pin,
    pub minus: Option<Pin>,
}

impl Signal {
    pub fn parse(part: &Part, name: &str) -> Result<Self> {
        let (plus, minus) = name.split_once(['-', '−', '–']).map_or((name, None), |(plus, minus)| (plus, Some(minus)));
        Ok(Self { plus: part.pin(plus)?, minus: minus.map(|name| part.pin(name)).transpose()? })
    }
}

/// The level at the start, then each change, in seconds and volts.
#[derive(Clone, Debug, Default, PartialEq)]
#[deny(missing_docs)]
pub struct Waveform {
    /// In seconds since the simulator was made.
    pub times: Vec<f64>,
    /// The level from each of those times on.
    pub volts: Vec<f64>,
}

/// A stretch of a trace: one level, or a band that the signal crosses too often to draw.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub from: Time,
    pub to: Time,
    pub low: f64,
    pub high: f64,
}

/// A signal while nothing but time changes: the first wave less the second.
struct Piece {
    waves: [Wave; 2],
    until: Time,
}

impl Piece {
    fn at(&self, time: Time) -> (f64, Time) {
        let ((plus, next_plus), (minus, next_minus)) = (self.waves[0].at(time), self.waves[1].at(time));
        (plus - minus, next_plus.min(next_minus).min(self.until))
    }

    fn step_time(&self) -> Time {
        self.waves[0].step_time().min(self.waves[1].step_time())
    }

    fn range(&self) -> (f64, f64) {
        let (plus, minus) = (self.waves[0].range(), self.waves[1].range());
        (plus.0 - minus.1, plus.1 - minus.0)
    }
}

impl Timeline<'_> {
    fn piece(&self, signal: Signal, time: Time) -> Piece {
        let zero = Wave::Steady(0.0);
        let (plus, until) = self.wave(signal.plus, time);
        let Some((minus, until_minus)) = signal.minus.map(|pin| self.wave(pin, time)) else {
            return Piece { waves: [plus, zero], until };
        };
        Piece { waves: plus.minus(&minus).map_or([plus, minus], |both| [both, zero]), until: until.min(until_minus) }
    }

    /// The level at `time`, and a time until which it holds.
    pub fn sample(&self, signal: Signal, time: Time) -> (f64, Time) {
        self.piece(signal, time).at(time)
    }

    /// From when the signal's record is whole.
    pub fn signal_start(&self, signal: Signal) -> Time {
        self.start(signal.plus).max(signal.minus.map_or(0, |pin| self.start(pin)))
    }

    /// About how many changes lie in the span. Counting stops once it is past `enough`.
    pub fn count_changes(&self, signal: Signal, from: Time, to: Time, enough: u64) -> u64 {
        let (mut time, mut count) = (from, 0);
        while time < to && count <= enough {
            let piece = self.piece(signal, time);
            count += 1 + (piece.until.min(to) - time) / piece.step_time();
            time = piece.until;
        }
        count
    }

    pub fn waveform(&self, signal: Signal, from: Time, to: Time) -> Result<Waveform> {
        if to < from {
            bail!("the waveform ends at {}, before its start at {}", duration(to), duration(from));
        }
        if from < self.signal_start(signal) {
            bail!(
                "the history before {} was dropped to bound memory; ask from there on",
                duration(self.signal_start(signal))
            );
        }
        if to - from > MAX_SPAN || self.count_changes(signal, from, to, MAX_POINTS) > MAX_POINTS {
            bail!("a waveform of {} is too long: the limits are a day and {MAX_POINTS} points", duration(to - from));
        }
        let (mut waveform, mut time) = (Waveform::default(), from);
        while time <= to {
            let piece = self.piece(signal, time);
            while time <= to && time < piece.until {
                let (volts, next) = piece.at(time);
                if waveform.volts.last() != Some(&volts) {
                    waveform.times.push(to_seconds(time));
                    waveform.volts.push(volts);
                }
                time = next;
            }
        }
        Ok(waveform)
    }

    /// The trace in a few strokes for each `grain` of time, however many changes there are.
    pub fn strokes(&self, signal: Signal, from: Time, to: Time, grain: Time) -> Vec<Stroke> {
        const PIECES_PER_GRAIN: usize = 3;
        // A crowd that goes on is looked at less and less often, down to once in this many grains.
        const LONGEST_SKIP: u64 = 4;
        let (mut strokes, mut skip) = (Strokes(Vec::new()), 1);
        let (mut time, mut grain_start, mut pieces, mut seen) = (from, from, 0, (f64::MAX, f64::MIN));
        while time < to {
            if time - grain_start >= grain {
                (grain_start, pieces, seen) = (time, 0, (f64::MAX, f64::MIN));
            }
            let piece = self.piece(signal, time);
            let (range, end) = (piece.range(), piece.until.min(to));
            (pieces, seen) = (pieces + 1, (seen.0.min(range.0), seen.1.max(range.1)));
            if end - grain_start >= grain {
                skip = 1;
            }
            if pieces >= PIECES_PER_GRAIN && end - grain_start < grain {
                time = self.skip_crowd(signal, grain_start, grain_start.saturating_add(skip * grain).min(to), grain);
                skip = if time - grain_start == skip * grain { (2 * skip).min(LONGEST_SKIP) } else { 1 };
                strokes.replace_from(grain_start, time, seen);
                grain_start = time.saturating_sub(grain);
            } else if piece.step_time() < grain {
                strokes.push(time, end, range);
                time = end;
            } else {
                while time < end {
                    let (volts, next) = piece.at(time);
                    strokes.push(time, next.min(end), (volts, volts));
                    time = next.min(end);
                }
            }
        }
        strokes.0
    }

    /// Where a crowd of changes is taken to end: at `end`, or sooner if the signal is long quiet by then.
    fn skip_crowd(&self, signal: Signal, start: Time, end: Time, grain: Time) -> Time {
        let mut quiet_from = end;
        while quiet_from - start > grain / 4 + 1 && self.piece(signal, start + (quiet_from - start) / 2).until >= end {
            quiet_from = start + (quiet_from - start) / 2;
        }
        quiet_from
    }
}

struct Strokes(Vec<Stroke>);

impl Strokes {
    fn push(&mut self, from: Time, to: Time, (low, high): (f64, f64)) {
        match self.0.last_mut() {
            Some(last) if (last.low, last.high) == (low, high) => last.to = to,
            _ => self.0.push(Stroke { from, to, low, high }),
        }
    }

    fn replace_from(&mut self, from: Time, to: Time, range: (f64, f64)) {
        while self.0.pop_if(|last| last.from >= from).is_some() {}
        if let Some(last) = self.0.last_mut() {
            last.to = from;
        }
        self.push(from, to, range);
    }
}
