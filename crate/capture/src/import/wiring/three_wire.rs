//! Whether three channels act as SCL, SDI and SCE, even if SCE is driven wrongly.

use super::conduct::{Conduct, Form, digest};
use crate::import::packets::is_code;
use crate::import::signals::track::Track;
use segscope::part::Part;
use segscope::time::NEVER;
use std::ops::Range;

const SHORTEST_PAYLOAD: usize = 24;
const MAX_FRAMES: usize = 96;

struct Frame {
    /// The rises of the clock while it is selected.
    rises: Range<usize>,
    /// How many came since the last selection.
    lead: usize,
}

/// How one level of a select line cuts up a clock.
pub struct Framing {
    is_active_high: bool,
    frames: Vec<Frame>,
    /// Whether each selection holds only a byte or two, as when an SPI peripheral drives the line.
    is_bytewise: bool,
    /// How many are as long as the chip's, with its code or without.
    fitting: usize,
    /// Whether most have one byte before them, or nothing.
    is_tidy: bool,
    /// Whether most have a clock with a steady pace.
    is_steady: bool,
    /// Whether the frames account for most of the clock, which a system clock or another bus's would not let them.
    fills_clock: bool,
    /// Whether every frame is several whole bytes, and the clock rests before it.
    is_in_bursts: bool,
    is_set_up: bool,
    is_cut: bool,
}

fn is_most(count: usize, frames: &[Frame]) -> bool {
    count > 0 && 2 * count >= frames.len()
}

impl Framing {
    /// Looks at the first `patience` edges of `select`.
    pub fn read(part: &Part, clock: &Track, select: &Track, is_active_high: bool, patience: usize) -> Self {
        let payload = part.three_wire().map(|facts| facts.payload_bits as usize);
        let fits = |count: usize| payload.is_some_and(|payload| count == payload || count == payload + 8);
        let patience = patience.min(2 * MAX_FRAMES);
        // SCE that rises a few clocks early moves them from the code to the payload.
        let is_early = |frame: &Frame| (1..8).contains(&frame.lead) && fits(frame.lead + frame.rises.len());
        let mut frames = Vec::new();
        let mut start = 0;
        let mut lead = 0;
        let known = select.times.iter().take(patience).take_while(|&&time| time < clock.horizon());
        for (edge, &time) in known.enumerate() {
            let rises = start..clock.rises_by(time);
            start = rises.end;
            if select.level_after(edge) != is_active_high {
                lead = rises.len();
            } else if rises.len() >= 8 && (edge > 0 || fits(rises.len())) {
                frames.push(Frame { rises, lead });
            }
        }
        let is_bytewise = frames.iter().all(|frame| frame.rises.len() < SHORTEST_PAYLOAD);
        frames.retain(|frame| {
            if is_bytewise { frame.rises.len().is_multiple_of(8) } else { frame.rises.len() >= SHORTEST_PAYLOAD }
        });
        let framed: usize =
            frames.iter().map(|frame| frame.rises.len() + if frame.lead <= 8 { frame.lead } else { 0 }).sum();
        let is_cut = clock.horizon().min(select.horizon()) != NEVER || select.times.len() > patience;
        let is_steady =
            |frame: &&Frame| [frame.rises.start, frame.rises.end - 8].iter().any(|&it| clock.is_steady_from(it));
        let is_burst = |Frame { rises, lead }: &Frame| {
            let first = rises.start - lead;
            rises.len() > 32 && rises.len() % 8 < 2 && *lead <= 8 && (first == 0 || !clock.is_steady_from(first - 1))
        };
        let is_tidy = |frame: &&Frame| frame.lead == 0 || frame.lead == 8 && !is_bytewise || is_early(frame);
        Self {
            is_set_up: select.is_set_up_for(clock),
            is_in_bursts: frames.iter().all(is_burst),
            is_steady: is_most(frames.iter().filter(is_steady).count(), &frames),
            fills_clock: 4 * framed >= 3 * if is_cut { start } else { clock.rises_by(NEVER) },
            fitting: frames.iter().filter(|frame| fits(frame.rises.len()) || is_early(frame)).count(),
            is_tidy: is_most(frames.iter().filter(is_tidy).count(), &frames),
            is_cut,
            is_active_high,
            is_bytewise,
            frames,
        }
    }

    /// For choosing which are worth trying with each data line.
    pub fn promise(&self) -> Option<impl Ord + use<>> {
        let &Self { is_tidy, is_bytewise, .. } = self;
        let is_fitting = is_most(self.fitting, &self.frames);
        let is_worth_it = if is_bytewise { is_tidy && self.frames.len() >= 4 } else { !self.frames.is_empty() };
        is_worth_it.then_some((is_fitting && is_tidy, is_tidy && !is_bytewise, is_fitting, is_tidy))
    }

    pub fn judge(&self, part: &Part, clock: &Track, data: &Track) -> Conduct {
        let known = || self.frames.iter().take_while(|frame| clock.rise(frame.rises.end - 1) < data.horizon());
        let is_code = |byte: u8| is_code(part, byte);
        let mut hits = 0;
        let mut in_place = 0;
        let mut straight = 0;
        let mut other_codes = 0;
        let mut moves = 0;
        let mut clocks = 0;
        let mut codes = Vec::new();
        for Frame { rises, lead } in known() {
            let before = (*lead >= 8).then(|| data.byte_at(clock, rises.start - 8));
            let code = before.into_iter().chain([data.byte_at(clock, rises.start)]).find(|&byte| is_code(byte));
            hits += usize::from(code.is_some());
            codes.extend(before.filter(|byte| !codes.contains(byte)));
            in_place += usize::from(self.is_active_high && before.is_some_and(is_code));
            straight += usize::from(code.is_some_and(|code| part.answers_to(code.reverse_bits())));
            other_codes += usize::from(*lead == 8 && rises.len() % 4 < 2 && matches!(before, Some(0x01..=0xfe)));
            moves += data.edges_by(clock.rise(rises.end - 1)) - data.edges_by(clock.rise(rises.start));
            clocks += rises.len();
        }
        let [is_fitting, is_coded, is_in_place] = [self.fitting, hits, in_place].map(|it| is_most(it, &self.frames));
        let is_lifelike = self.is_steady && self.fills_clock && moves <= clocks;
        let is_shaped = is_fitting || self.is_tidy && (is_lifelike || in_place > 0);
        let has_codes = if is_shaped { 16 * hits >= self.frames.len() } else { in_place > 1 && is_in_place };
        let addresses_chip = moves <= clocks && hits > 0 && has_codes;
        let lacks_only_code = is_fitting && self.is_tidy && moves > 0;
        // A chip has a code to write with, and perhaps one to read with. A graphic display has many commands.
        let has_other_code = is_most(other_codes, &self.frames) && codes.len() <= 2.max(other_codes / 16);
        let is_for_sibling = self.is_active_high && !self.is_bytewise && has_other_code;
        let form = match () {
            () if addresses_chip && in_place > 0 => Form::Ideal,
            () if addresses_chip || is_lifelike && (lacks_only_code || is_for_sibling) => Form::Sound,
            () => Form::Plausible,
        };
        let recurs = is_lifelike && self.frames.len() > 1 && (is_coded || self.is_in_bursts);
        let is_chips_length = is_fitting && self.is_steady && (is_in_place || recurs);
        let is_chips_code = is_lifelike && is_coded && self.is_in_bursts;
        let bytes = |frame: &Frame| {
            let first = frame.rises.start - if frame.lead >= 8 { 8 } else { 0 };
            digest((first..frame.rises.end - 7).step_by(8).map(|rise| data.byte_at(clock, rise)))
        };
        Conduct {
            form,
            addresses_chip,
            has_chips_frames: is_fitting || in_place > 1 && is_in_place,
            is_unmistakable: form == Form::Ideal && straight > 0,
            is_beyond_chance: self.is_set_up && data.is_set_up_for(clock) && (is_chips_length || is_chips_code),
            score: (1_000_000 * (hits + straight) + 10_000 * (self.fitting + other_codes) + moves.min(9_999)) as i64,
            traffic: if form >= Form::Sound { known().map(bytes).collect() } else { Vec::new() },
            is_cut: self.is_cut,
        }
    }
}
