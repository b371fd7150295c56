//! The levels of a dump with more channels than fit in a sample. Each is kept on its own until the bus is found.

use super::clock::Clock;
use crate::import::options::CaptureOptions;
use crate::import::reader::Content;
use crate::import::signals::channel::{self, Channel};
use crate::import::signals::merge::{Merge, Toggles};
use crate::import::signals::track::{Signals, Track};
use crate::import::signals::{Edges, MAX_CHANNELS, time_since};
use crate::import::summary::CaptureSummary;
use crate::import::wiring::choice::Choice;
use crate::import::wiring::names::is_pin_name;
use segscope::part::Part;
use segscope::time::Time;
use segscope::units::counted;
use segscope::{Result, bail};
use std::cmp::Reverse;

/// For the edges of all channels together, at about three bytes each.
const MAX_BYTES: usize = if cfg!(test) { 1 << 20 } else { 128 << 20 };

#[derive(Default)]
struct History {
    first: bool,
    /// As of the last time that is over, and as of now.
    settled: bool,
    level: bool,
    /// From each edge to the next, seven bits to a byte, lowest first.
    delays: Vec<u8>,
    last: Time,
    count: u32,
    /// Its name makes it the last to be dropped.
    is_wanted: bool,
    is_dropped: bool,
}

struct Replay<'a> {
    first: bool,
    delays: std::slice::Iter<'a, u8>,
    time: Time,
}

impl History {
    fn add_edge(&mut self, time: Time) {
        let mut delay = time - std::mem::replace(&mut self.last, time);
        while delay >= 0x80 {
            self.delays.push(delay as u8 | 0x80);
            delay >>= 7;
        }
        self.delays.push(delay as u8);
        self.count += 1;
    }

    fn replay(&self) -> Replay<'_> {
        Replay { first: self.first, delays: self.delays.iter(), time: 0 }
    }
}

impl Iterator for Replay<'_> {
    type Item = Time;

    fn next(&mut self) -> Option<Time> {
        for (index, &byte) in self.delays.by_ref().enumerate() {
            self.time += Time::from(byte & 0x7f) << (7 * index);
            if byte < 0x80 {
                return Some(self.time);
            }
        }
        None
    }
}

impl Toggles for Replay<'_> {
    fn first_level(&self) -> bool {
        self.first
    }

    fn next_toggle(&mut self) -> Result<Option<u64>> {
        Ok(self.next())
    }
}

pub struct Wide {
    pub channels: Vec<Channel>,
    pub clock: Clock,
    histories: Vec<History>,
    /// The channels that have changed at the present time.
    touched: Vec<usize>,
    origin: Option<i128>,
    duration: Time,
    bytes: usize,
}

impl Wide {
    pub fn new(channels: Vec<Channel>, clock: Clock, options: &CaptureOptions) -> Self {
        let history = |channel: &Channel| History {
            is_wanted: channel.labels.iter().any(|label| !label.is_in_vector && is_pin_name(&label.name)),
            ..History { first: true, settled: true, level: true, ..History::default() }
        };
        let mut histories: Vec<_> = channels.iter().map(history).collect();
        for (_, name) in options.channels.iter().flat_map(|given| given.0.iter().take(5)) {
            channel::matching(&channels, name).into_iter().for_each(|at| histories[at].is_wanted = true);
        }
        Self { channels, clock, histories, touched: Vec::new(), origin: None, duration: 0, bytes: 0 }
    }

    pub fn set(&mut self, channel: usize, high: bool) {
        let history = &mut self.histories[channel];
        if std::mem::replace(&mut history.level, high) != high && !history.is_dropped {
            self.touched.push(channel);
        }
        // A dump that never moves on in time could go on adding the same few.
        if self.touched.len() > 2 * self.histories.len() {
            self.touched.sort_unstable();
            self.touched.dedup();
        }
    }

    pub fn flush(&mut self) -> Result<()> {
        let (is_first, now) = (self.origin.is_none(), self.clock.picoseconds());
        let time = time_since(now - *self.origin.get_or_insert(now), self.duration)?;
        self.duration = time;
        for channel in self.touched.drain(..) {
            let history = &mut self.histories[channel];
            if is_first {
                (history.first, history.settled) = (history.level, history.level);
            } else if std::mem::replace(&mut history.settled, history.level) != history.level {
                let before = history.delays.len();
                history.add_edge(time);
                self.bytes += history.delays.len() - before;
            }
        }
        if self.bytes > MAX_BYTES {
            self.drop_busiest();
        }
        Ok(())
    }

    pub fn advance_to(&mut self, ticks: u64) -> Result<()> {
        if self.clock.is_before(ticks)? {
            self.flush()?;
            self.clock.ticks = ticks;
        }
        Ok(())
    }

    /// System clocks and counters take nearly all of the room, and a bus is slow beside them.
    #[cold]
    fn drop_busiest(&mut self) {
        let mut histories: Vec<_> = self.histories.iter_mut().filter(|history| history.count > 0).collect();
        histories.sort_by_key(|history| Reverse(history.delays.len() / if history.is_wanted { 64 } else { 1 }));
        for history in histories {
            if self.bytes > MAX_BYTES / 2 {
                self.bytes -= history.delays.len();
                *history = History { is_dropped: true, ..History::default() };
            }
        }
    }

    /// The bus, and for the summary as many others as fit: those with a pin's name, and then those that move.
    fn shortlist(&self, choice: &Choice) -> Vec<usize> {
        const MOST_EDGES_OF_OTHERS: u32 = 10_000;
        let is_bus = |at: usize| choice.channels.contains(&Some(at));
        let is_quiet = |history: &History| history.count <= MOST_EDGES_OF_OTHERS && !history.is_dropped;
        let mut kept: Vec<_> =
            (0..self.channels.len()).filter(|&at| is_bus(at) || is_quiet(&self.histories[at])).collect();
        kept.sort_by_key(|&at| Reverse((is_bus(at), self.histories[at].is_wanted, self.histories[at].count > 0)));
        kept.truncate(MAX_CHANNELS);
        kept.sort_unstable();
        if kept.is_empty() { vec![0] } else { kept }
    }

    pub fn into_content(
        mut self,
        part: &Part,
        options: &CaptureOptions,
        summary: &mut CaptureSummary,
    ) -> Result<Content> {
        let mut choice = Choice::make(part, &self, options)?;
        let dropped = self.histories.iter().filter(|history| history.is_dropped).count();
        let has_bus = choice.channels[0].is_some();
        if dropped > 0 && (!has_bus || choice.channels.iter().flatten().any(|&at| self.histories[at].is_dropped)) {
            bail!(
                "the VCD has more changes than the limit of {} MB holds, and no bus among the signals that were kept; dump fewer signals or a shorter stretch",
                MAX_BYTES >> 20
            );
        }
        let kept = self.shortlist(&choice);
        choice.channels = choice.channels.map(|channel| kept.iter().position(|&at| Some(at) == channel));
        let (searched, listed) = (counted(self.channels.len() - dropped, "signal"), kept.len());
        summary.notes.push(format!("{searched} were searched for the bus, and {listed} are listed."));
        summary
            .notes
            .extend((dropped > 0).then(|| format!("{} changed too often to be kept.", counted(dropped, "signal"))));

        let mut edges = Edges::of_channels(kept.iter().map(|&at| std::mem::take(&mut self.channels[at])).collect())?;
        let mut merge = Merge::new(kept.iter().map(|&at| self.histories[at].replay()).collect(), 0)?;
        while !merge.merge_some(&mut edges, i128::from)? {}
        merge.end(&mut edges, self.duration.into())?;
        Ok(Content::Edges(edges.into(), Some(choice)))
    }
}

impl Signals for Wide {
    fn channels(&self) -> &[Channel] {
        &self.channels
    }

    fn edge_counts(&self) -> Vec<u32> {
        self.histories.iter().map(|history| history.count).collect()
    }

    fn tracks(&self, wanted: &[usize], window: usize) -> Vec<Track> {
        let track = |history: &History| {
            let mut track = Track::new(history.first);
            history.replay().all(|time| track.add(time, window));
            track
        };
        wanted.iter().map(|&at| track(&self.histories[at])).collect()
    }
}
