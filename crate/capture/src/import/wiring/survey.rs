//! The channels that are worth trying as each pin, with their first edges.

use super::names::{self, CLOCK, Fit, INHIBIT};
use super::spi;
use crate::import::signals::channel::Channel;
use crate::import::signals::track::{Signals, Track};
use segscope::part::Part;
use segscope::units::quoted;
use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

/// A dump can have far too many channels to try in every combination.
const MAX_MOVING: usize = 4_096;
const MAX_CLOCKS: usize = 128;
const MAX_NAMED: usize = 8;
/// Shared between the channels.
const EDGES_LOOKED_AT: usize = 4 << 20;

/// By role, the channels that the user's name for it may mean.
pub type ByHand = [Vec<usize>; 5];

pub struct Survey<'a> {
    pub part: &'a Part,
    pub is_two_wire: bool,
    pub signals: &'a dyn Signals,
    pub channels: &'a [Channel],
    pub counts: Vec<u32>,
    /// By channel and role.
    pub fits: Vec<[Fit; 5]>,
    /// By role, how well a channel must be named to be taken for its name alone.
    pub least_fits: [Fit; 5],
    by_hand: ByHand,
    moving: Vec<usize>,
    tracks: HashMap<usize, Track>,
}

/// A bus's clock is regular, but unlike a system clock or a counter's bit it pauses.
fn clock_likeness(track: &Track) -> (bool, bool) {
    let periods = track.periods();
    let steady = periods.windows(2).filter(|pair| pair[0].abs_diff(pair[1]) <= pair[0] / 4).count();
    let is_regular = 10 * steady >= 6 * periods.len();
    (is_regular, is_regular && steady + 2 < periods.len())
}

impl<'a> Survey<'a> {
    pub fn new(part: &'a Part, is_two_wire: bool, signals: &'a dyn Signals, by_hand: ByHand) -> Self {
        let channels = signals.channels();
        let counts = signals.edge_counts();
        let mut fits: Vec<_> = channels.iter().map(|channel| names::fits(channel, is_two_wire)).collect();
        // Beside an `i2c_scl`, a bare `clk` is the system's.
        let has_own_name = |role: usize| fits.iter().any(|fits| matches!(fits[role], Fit::Loose | Fit::Exact));
        let least_fits = std::array::from_fn(|role| if has_own_name(role) { Fit::Loose } else { Fit::LooseSynonym });
        if least_fits[CLOCK] == Fit::Loose {
            fits.iter_mut().filter(|fits| fits[CLOCK] == Fit::Synonym).for_each(|fits| fits[CLOCK] = Fit::LooseSynonym);
        }
        for (role, meant) in by_hand.iter().enumerate() {
            meant.iter().for_each(|&channel| fits[channel][role] = Fit::ByHand);
        }
        let mut moving: Vec<_> = (0..channels.len()).filter(|&channel| counts[channel] > 0).collect();
        moving.sort_by_key(|&channel| Reverse((fits[channel].into_iter().max(), counts[channel] >= 4)));
        moving.truncate(MAX_MOVING);
        let window = (EDGES_LOOKED_AT / moving.len().max(1)).min(1 << 15);
        let tracks = HashMap::new();
        let mut survey =
            Self { part, is_two_wire, signals, channels, counts, fits, least_fits, by_hand, moving, tracks };
        let named = (0..survey.bus_pins()).flat_map(|role| survey.named(role));
        survey.look_at(named.chain(survey.moving.iter().copied()).collect(), window);
        survey
    }

    pub fn look_at(&mut self, wanted: BTreeSet<usize>, window: usize) {
        let wanted = Vec::from_iter(wanted);
        self.tracks.extend(wanted.iter().copied().zip(self.signals.tracks(&wanted, window)));
    }

    pub fn pin(&self, role: usize) -> &'static str {
        names::pin_name(self.part, role).unwrap_or("")
    }

    pub fn quoted(&self, channel: usize) -> String {
        quoted(&self.channels[channel].name)
    }

    /// Whether there are more channels on the move than an analyser has.
    pub fn is_crowded(&self) -> bool {
        self.moving.len() > 16
    }

    pub fn bus_pins(&self) -> usize {
        if self.is_two_wire { 2 } else { 3 }
    }

    pub fn track(&self, channel: usize) -> &Track {
        &self.tracks[&channel]
    }

    fn may_be(&self, channel: usize, role: usize) -> bool {
        match self.by_hand[role].is_empty() {
            true => self.by_hand.iter().all(|meant| *meant != [channel]),
            false => self.fits[channel][role] == Fit::ByHand,
        }
    }

    /// The best first.
    pub fn all_named(&self, role: usize) -> Vec<usize> {
        let is_named = |&channel: &usize| self.fits[channel][role] > Fit::Hint && self.may_be(channel, role);
        let mut named: Vec<_> = (0..self.channels.len()).filter(is_named).collect();
        named.sort_by_key(|&channel| Reverse((self.fits[channel][role], self.counts[channel] > 0)));
        named
    }

    pub fn named(&self, role: usize) -> Vec<usize> {
        self.all_named(role).into_iter().take(MAX_NAMED).collect()
    }

    /// Those that move enough for a role, whatever they are called.
    pub fn able(&self, role: usize) -> Vec<usize> {
        let fewest = if role == CLOCK { 16 } else { 1 };
        let is_able = |&channel: &usize| {
            // One pulse of INHb around the traffic would pass for a frame.
            let fewest = if self.fits[channel][INHIBIT] >= Fit::Synonym { fewest.max(4) } else { fewest };
            self.counts[channel] >= fewest && self.may_be(channel, role)
        };
        let mut able: Vec<_> = self.moving.iter().copied().filter(is_able).collect();
        if role == CLOCK && able.len() > MAX_CLOCKS {
            able.sort_by_cached_key(|&it| Reverse((clock_likeness(self.track(it)), self.fits[it][CLOCK])));
            able.truncate(MAX_CLOCKS);
        }
        able
    }

    /// Whether a channel other than `data` is an SPI select for this clock.
    pub fn has_select(&self, clock: usize, data: usize) -> bool {
        let is_free = |&&it: &&usize| it != clock && it != data && self.fits[it][INHIBIT] < Fit::Synonym;
        self.moving.iter().filter(is_free).any(|&it| spi::is_selected_by(self.track(clock), self.track(it)))
    }

    /// Whether a D/C line is named, or there is a chip select beside the would-be SCE.
    pub fn has_display_lines(&self, bus: [usize; 3]) -> bool {
        let is_select =
            |it: usize| !bus.contains(&it) && spi::covers_every_clock(self.track(bus[CLOCK]), self.track(it));
        self.has_data_command_line() || self.moving.iter().any(|&it| is_select(it))
    }

    pub fn has_data_command_line(&self) -> bool {
        self.moving.iter().any(|&it| names::is_data_command_name(&self.channels[it].name))
    }

    pub fn has_spi_clock(&self) -> bool {
        let is_spi = |clock| spi::are_whole_bytes(&spi::bursts(self.track(clock))) || self.has_select(clock, clock);
        let is_likely = |&it: &usize| {
            let is_named = self.fits[it][CLOCK] > Fit::Hint;
            let (is_regular, pauses) = clock_likeness(self.track(it));
            if self.is_crowded() { is_named && pauses } else { is_named || is_regular }
        };
        self.able(CLOCK).into_iter().filter(is_likely).any(is_spi)
    }
}
