//! The marks of SPI: clocks come in eights, where I²C has nines and one more before each STOP.

use crate::import::signals::track::Track;
use segscope::time::NEVER;

/// How many clocks come between one pause and the next.
pub fn bursts(clock: &Track) -> Vec<usize> {
    let periods = clock.periods();
    if periods.is_empty() {
        return Vec::new();
    }
    let usual = u128::from(*periods.clone().select_nth_unstable(periods.len() / 2).1);
    let mut bursts: Vec<_> = periods.split(|&it| u128::from(it) * 5 > usual * 8).map(|burst| burst.len() + 1).collect();
    bursts.truncate(bursts.len() - usize::from(clock.horizon() != NEVER));
    bursts
}

/// A capture may start or end in the middle of a few.
pub fn are_whole_bytes(counts: &[usize]) -> bool {
    let whole = counts.iter().filter(|count| count.is_multiple_of(8)).count();
    whole > 0 && 10 * whole >= 9 * counts.len()
}

/// Whether `select`, at one of its levels, brackets whole bytes, and most of the clocks.
pub fn is_selected_by(clock: &Track, select: &Track) -> bool {
    const MAX_EDGES: usize = 64;
    let known = select.times.iter().take(MAX_EDGES).take_while(|&&time| time < clock.horizon());
    let marks: Vec<_> = known.map(|&time| clock.rises_by(time)).collect();
    let is_whole = marks.len() == select.times.len() && clock.horizon() == NEVER;
    let total = if is_whole { clock.rises_by(NEVER) } else { marks.last().copied().unwrap_or(0) };
    [0, 1].into_iter().any(|parity| {
        let spans = marks.windows(2).skip(parity).step_by(2).map(|pair| pair[1] - pair[0]);
        let counts: Vec<_> = spans.filter(|&count| count > 0).collect();
        are_whole_bytes(&counts) && 2 * counts.iter().sum::<usize>() >= total
    })
}

/// Whether `select` moves, and is low at every clock.
pub fn covers_every_clock(clock: &Track, select: &Track) -> bool {
    let known = (0..clock.rises_by(select.horizon())).take(4_096).map(|rise| clock.rise(rise));
    select.times.len() >= 2 && known.into_iter().all(|time| !select.level_at(time))
}
