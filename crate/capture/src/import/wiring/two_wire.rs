//! Whether two channels act as SCL and SDA.

use super::conduct::{Conduct, Form, digest};
use super::spi;
use crate::import::signals::track::Track;
use segscope::part::Part;
use segscope::time::NEVER;
use std::ops::Range;

/// What lies between each START and the next STOP or START.
#[derive(Default)]
pub struct Frames {
    /// Whole bytes of nine clocks, which SPI could not have made.
    good: usize,
    /// The same, but in a multiple of eight clocks too, as seven bytes are.
    doubtful: usize,
    bad: usize,
    /// Those whose ninth bits are not what a device, or the lack of one, leaves.
    oddly_acknowledged: usize,
    fully_acknowledged: usize,
    /// Those that start with the chip's address, and with a usual slip for it.
    hits: usize,
    near_misses: usize,
    /// Whole ones that come at a steady pace, to an address that a device may have.
    lifelike: usize,
    framed_clocks: usize,
    stray_clocks: usize,
    traffic: Vec<u64>,
    is_cut: bool,
}

impl Frames {
    /// Looks at the first `patience` edges of `data`.
    pub fn read(part: &Part, clock: &Track, data: &Track, patience: usize) -> Self {
        let horizon = clock.horizon().min(data.horizon());
        let mut frames = Self { is_cut: horizon != NEVER, ..Self::default() };
        let mut started = None;
        let mut stopped = None;
        for (edge, &time) in data.times.iter().enumerate().take(patience).take_while(|(_, time)| **time < horizon) {
            if !clock.is_high_around(time) {
                continue;
            }
            let rises = clock.rises_by(time);
            match started.take() {
                Some((first, start_edge)) => frames.add(part, [clock, data], first..rises, edge - start_edge > 1),
                None => frames.stray_clocks += stopped.map_or(0, |last| rises - last),
            }
            if data.level_after(edge + 1) { stopped = Some(rises) } else { started = Some((rises, edge)) }
        }
        frames
    }

    /// `has_data` says that SDA moved while SCL was low, which in two of SPI's modes it never does.
    fn add(&mut self, part: &Part, [clock, data]: [&Track; 2], rises: Range<usize>, has_data: bool) {
        let count = rises.len();
        let own = part.first_byte();
        let address = (count > 8).then(|| data.byte_at(clock, rises.start));
        let is_hit = address.is_some_and(|address| address & !1 == own);
        self.hits += usize::from(is_hit);
        let is_near_miss = address.is_some_and(|it| [own >> 1, own << 1, own.reverse_bits()].contains(&it));
        self.near_misses += usize::from(is_near_miss);
        // The clock before a STOP or a repeated START carries no bit.
        let is_whole = count > 1 && count % 9 == 1 && has_data;
        *match () {
            () if !is_whole => &mut self.bad,
            () if count.is_multiple_of(8) => &mut self.doubtful,
            () => &mut self.good,
        } += 1;
        if !is_whole && !is_hit {
            return;
        }
        let starts = || rises.clone().step_by(9).take(count / 9);
        let refusals: Vec<_> = starts().map(|start| data.level_at(clock.rise(start + 8))).collect();
        let but_last = &refusals[..refusals.len() - 1];
        self.oddly_acknowledged += usize::from(but_last.contains(&true) && refusals.contains(&false));
        self.fully_acknowledged += usize::from(!refusals.contains(&true));
        self.framed_clocks += if is_whole { count } else { 0 };
        let is_steady = 2 * starts().filter(|&start| clock.is_steady_from(start)).count() > count / 9;
        self.lifelike += usize::from(is_whole && is_steady && (is_near_miss || matches!(address, Some(0x10..0xf0))));
        // What is read differs between the wire and the controller's own output.
        let written = if address.is_some_and(|address| address & 1 == 1) { 1 } else { count };
        self.traffic.push(digest(starts().take(written).map(|start| data.byte_at(clock, start))));
    }

    pub fn has_hits(&self) -> bool {
        self.hits > 0
    }

    pub fn score(&self) -> i64 {
        (self.framed_clocks + self.fully_acknowledged) as i64 - 10 * self.bad as i64
    }

    fn count(&self) -> usize {
        self.good + self.doubtful + self.bad
    }

    /// Some I²C has a multiple of eight clocks by chance. Then each burst is one frame, with its acknowledges in place.
    fn explains(&self, bursts: &[usize]) -> bool {
        let count = self.count();
        let is_sound = self.doubtful == count && self.oddly_acknowledged == 0;
        let is_for_chip = self.hits == count && self.fully_acknowledged == count;
        count > 0 && bursts.len() <= count && self.stray_clocks == 0 && (is_sound || is_for_chip)
    }

    fn is_spi(&self, clock: &Track, has_select: impl Fn() -> bool) -> bool {
        if self.good > self.bad {
            return false;
        }
        let bursts = spi::bursts(clock);
        let only_chance = self.good == 0 && self.doubtful > 0 && 2 * self.oddly_acknowledged >= self.doubtful;
        only_chance || spi::are_whole_bytes(&bursts) && !self.explains(&bursts) || has_select()
    }

    /// `has_select` says whether a third channel brackets the clock's bytes.
    pub fn judge(self, clock: &Track, data: &Track, has_select: impl Fn() -> bool) -> Conduct {
        let whole = self.good + self.doubtful;
        let is_orderly = self.stray_clocks <= self.framed_clocks && 2 * self.oddly_acknowledged <= whole;
        let is_lifelike = is_orderly && 2 * self.lifelike > whole && self.bad <= whole;
        let is_sound = whole > 0 && self.score() > 0 && (is_lifelike || self.hits > 0);
        let fills_clock = self.is_cut || 4 * self.framed_clocks >= 3 * clock.rises_by(NEVER);
        let is_flawless = self.bad + self.stray_clocks == 0 && self.lifelike == whole && self.framed_clocks > 18;
        let is_meant = 4 * (whole + self.hits + self.near_misses) >= self.count();
        let form = match () {
            () if self.is_spi(clock, has_select) => Form::Spi,
            () if is_sound => Form::Sound,
            () if is_meant || self.hits > 0 && whole > 0 || self.is_cut => Form::Plausible,
            () => Form::Unlike,
        };
        Conduct {
            form,
            addresses_chip: self.hits > 0 && (is_sound || is_meant),
            has_chips_frames: self.hits > 0,
            is_unmistakable: is_lifelike && whole > self.bad,
            is_beyond_chance: is_lifelike
                && data.is_set_up_for(clock)
                && (self.hits > 0 && whole > 1 || is_flawless && fills_clock),
            score: self.score(),
            traffic: self.traffic,
            is_cut: self.is_cut,
        }
    }
}
