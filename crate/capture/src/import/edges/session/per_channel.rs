//! A session that stores each channel on its own: all are unpacked, and then merged.

use super::archive::{Archive, Unpacker};
use crate::import::reader::Session;
use crate::import::sample_rate::SampleRate;
use crate::import::signals::merge::{Merge, Toggles};
use crate::import::signals::{Edges, MAX_SAMPLES, too_many_changes};
use segscope::Result;

pub trait Stored: Toggles + Sized {
    /// At least this many samples differ from the one before. It is much quicker than merging.
    fn fewest_changes(channels: &[Self]) -> u64;
    /// The sample after its last. Known once every toggle has been taken.
    fn end(&self) -> u64;
    /// From 0 to 1.
    fn progress(&self) -> f64;
}

pub struct Opened<T> {
    pub channels: Vec<T>,
    pub rate: SampleRate,
    pub first_sample: u64,
}

/// Is given each channel's bytes.
type Opener<T> = Box<dyn Fn(Vec<Vec<u8>>) -> Result<Opened<T>>>;

pub struct PerChannel<T> {
    unpacker: Unpacker,
    /// For each entry, the channel that it is a part of.
    owners: Vec<usize>,
    unpacked: Vec<Vec<u8>>,
    open: Opener<T>,
    merging: Option<(Merge<T>, SampleRate)>,
    edges: Edges,
}

impl<T: Stored + 'static> PerChannel<T> {
    pub fn open(archive: Archive, owners: Vec<usize>, names: Vec<String>, open: Opener<T>) -> Result<Box<dyn Session>> {
        // Growing by doubling could take twice the limit.
        let mut sizes = vec![1u64; names.len()];
        for (entry, &owner) in archive.entries.iter().zip(&owners) {
            sizes[owner] = sizes[owner].saturating_add(entry.size);
        }
        let (edges, unpacker) = (Edges::new(names)?, archive.into_unpacker()?);
        let unpacked = sizes.into_iter().map(|size| Vec::with_capacity(size as usize)).collect();
        Ok(Box::new(Self { unpacker, owners, unpacked, open, merging: None, edges }))
    }
}

impl<T: Stored> Session for PerChannel<T> {
    fn unpack_some(&mut self) -> Result<Option<Edges>> {
        if let Some((merge, rate)) = &mut self.merging {
            if !merge.merge_some(&mut self.edges, |sample| rate.time_of(sample))? {
                return Ok(None);
            }
            let end = merge.sources().iter().map(T::end).fold(merge.now, u64::max);
            merge.end(&mut self.edges, rate.time_of(end))?;
            self.edges.period = Some(rate.period());
            return Ok(Some(std::mem::take(&mut self.edges)));
        }
        match self.owners.get(self.owners.len() - self.unpacker.entries_left()) {
            Some(&owner) => self.unpacker.unpack_into(&mut self.unpacked[owner])?,
            None => {
                let Opened { channels, rate, first_sample } = (self.open)(std::mem::take(&mut self.unpacked))?;
                if T::fewest_changes(&channels) > MAX_SAMPLES as u64 {
                    return Err(too_many_changes());
                }
                self.merging = Some((Merge::new(channels, first_sample)?, rate));
            }
        }
        Ok(None)
    }

    fn progress(&self) -> f64 {
        let channels = self.merging.as_ref().map_or(&[][..], |(merge, _)| merge.sources());
        let merged = channels.iter().map(T::progress).sum::<f64>() / channels.len().max(1) as f64;
        (self.unpacker.progress() + merged) / 2.0
    }
}
