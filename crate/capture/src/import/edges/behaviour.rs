//! Tells from the edges alone which channels are a bus.

use super::{Edges, Sample};
use segscope::part::Part;

/// Trying every combination is only quick over the busiest few channels, and the first samples.
const MAX_CANDIDATES: usize = 10;
const MAX_SAMPLES: usize = 30_000;

pub struct Probe {
    samples: Vec<Sample>,
    candidates: Vec<usize>,
}

fn bit(sample: Sample, channel: usize) -> bool {
    sample >> channel & 1 == 1
}

impl Probe {
    pub fn new(edges: &Edges) -> Self {
        let counts = edges.edge_counts();
        let mut candidates: Vec<_> = (0..edges.names.len()).filter(|&channel| counts[channel] > 0).collect();
        candidates.sort_by_key(|&channel| std::cmp::Reverse(counts[channel]));
        candidates.truncate(MAX_CANDIDATES);
        let later = (0..edges.block_count()).flat_map(|index| edges.block(index).1).map(|(_, sample)| sample);
        Self { samples: std::iter::once(edges.first).chain(later).take(MAX_SAMPLES).collect(), candidates }
    }

    fn steps(&self) -> impl Iterator<Item = (Sample, Sample)> {
        self.samples.windows(2).map(|pair| (pair[0], pair[1]))
    }

    /// Clocks in well-formed I²C transfers, less a penalty for each malformed one.
    fn two_wire_score(&self, clock: usize, data: usize) -> i64 {
        let (mut score, mut clocks) = (0, None::<i64>);
        for (before, after) in self.steps() {
            if bit(before, clock) && bit(after, clock) && bit(before ^ after, data) {
                // The clock before a STOP or a repeated START carries no bit.
                score += clocks.map_or(0, |count| if count > 1 && count % 9 == 1 { count } else { -10 });
                clocks = (!bit(after, data)).then_some(0);
            } else if let Some(count) = clocks.as_mut().filter(|_| bit(!before & after, clock)) {
                *count += 1;
            }
        }
        score
    }

    /// Rewards eight clocks with the enable low and then a payload, and above all this part's device code.
    fn three_wire_score(&self, part: &Part, [clock, data, enable]: [usize; 3]) -> i64 {
        let (mut score, mut clocks, mut code, mut opening) = (0, 0, 0u8, None);
        for (before, after) in self.steps() {
            if bit(!before & after, clock) {
                (clocks, code) = (clocks + 1, code >> 1 | u8::from(bit(after, data)) << 7);
            }
            if bit(!before & after, enable) {
                opening = (std::mem::take(&mut clocks) >= 8).then_some(code);
            } else if bit(before & !after, enable) {
                score += match opening.take().filter(|_| std::mem::take(&mut clocks) >= 24) {
                    Some(code) if part.answers_to(code) || part.answers_to(code.reverse_bits()) => 100,
                    Some(0x01..=0xfe) => 1,
                    _ => -2,
                };
                clocks = 0;
            }
        }
        score
    }

    /// The best channels for SCL, the data line and SCE, keeping those already `known`. A 2-wire bus has no third.
    pub fn find(&self, part: &Part, is_two_wire: bool, known: [Option<usize>; 3]) -> Option<[usize; 3]> {
        let choices = known.map(|known| known.map_or(self.candidates.clone(), |channel| vec![channel]));
        let (mut best, mut best_score) = (None, 0);
        for (&clock, &data) in
            choices[0].iter().flat_map(|clock| choices[1].iter().map(move |data| (clock, data))).filter(|(a, b)| a != b)
        {
            let enables = if is_two_wire { &[usize::MAX][..] } else { &choices[2] };
            for &enable in enables.iter().filter(|&&enable| enable != clock && enable != data) {
                let score = if is_two_wire {
                    self.two_wire_score(clock, data)
                } else {
                    self.three_wire_score(part, [clock, data, enable])
                };
                if score > best_score {
                    (best, best_score) = (Some([clock, data, enable]), score);
                }
            }
        }
        best
    }
}
