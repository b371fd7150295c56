//! A session that stores each channel on its own: all are unpacked, and then merged.

use super::archive::Archive;
use crate::import::reader::Session;
use crate::import::sample_rate::SampleRate;
use crate::import::signals::merge::{Merge, Toggles};
use crate::import::signals::{Edges, MAX_SAMPLES, too_many_changes};
use segscope::Result;
use std::ops::Range;

pub struct Opened<T> {
    pub channels: Vec<T>,
    pub rate: SampleRate,
    pub samples: Range<u64>,
    /// At least this many samples differ from the one before. It is much quicker to find than merging is.
    pub fewest_changes: u64,
}

/// Is given each channel's bytes.
type Opener<T> = Box<dyn Fn(Vec<Vec<u8>>) -> Result<Opened<T>>>;

struct PerChannel<T> {
    archive: Archive,
    /// For each entry, the channel that it is a part of.
    owners: Vec<usize>,
    unpacked: Vec<Vec<u8>>,
    open: Opener<T>,
    merging: Option<(Merge<T>, SampleRate, Range<u64>)>,
    edges: Edges,
}

pub fn open<T: Toggles + 'static>(
    archive: Archive,
    owners: Vec<usize>,
    edges: Edges,
    open: Opener<T>,
) -> Box<dyn Session> {
    // Growing by doubling could take twice the limit.
    let mut sizes = vec![1; edges.channels.len()];
    archive.entries.iter().zip(&owners).for_each(|(entry, &owner)| sizes[owner] += entry.size as usize);
    let unpacked = sizes.into_iter().map(Vec::with_capacity).collect();
    Box::new(PerChannel { archive, owners, unpacked, open, merging: None, edges })
}

impl<T: Toggles> Session for PerChannel<T> {
    fn unpack_some(&mut self) -> Result<Option<Edges>> {
        if let Some(entry) = self.archive.current() {
            self.archive.unpack_into(&mut self.unpacked[self.owners[entry]])?;
            return Ok(None);
        }
        let Some((merge, rate, samples)) = &mut self.merging else {
            let Opened { channels, rate, samples, fewest_changes } = (self.open)(std::mem::take(&mut self.unpacked))?;
            if fewest_changes > MAX_SAMPLES as u64 {
                return Err(too_many_changes());
            }
            self.merging = Some((Merge::new(channels, samples.start)?, rate, samples));
            return Ok(None);
        };
        if !merge.merge_some(&mut self.edges, |sample| rate.time_of(sample))? {
            return Ok(None);
        }
        merge.end(&mut self.edges, rate.time_of(samples.end))?;
        self.edges.period = Some(rate.period());
        Ok(Some(std::mem::take(&mut self.edges)))
    }

    fn progress(&self) -> f64 {
        let share =
            |now: u64, all: &Range<u64>| (now - all.start) as f64 / all.end.saturating_sub(all.start).max(1) as f64;
        let merged = self.merging.as_ref().map_or(0.0, |(merge, _, samples)| share(merge.now, samples).min(1.0));
        (self.archive.progress() + merged) / 2.0
    }
}
