//! sigrok's `.sr`, versions 1 and 2: a zip of an INI file and raw samples.

use super::archive::Archive;
use crate::import::reader::{Context, Session};
use crate::import::sample_rate::{SampleRate, parse_rate};
use crate::import::signals::{Edges, MAX_CHANNELS, MAX_SAMPLES, Sample, too_many_changes};
use segscope::{Result, bail, error};

struct Sigrok {
    archive: Archive,
    /// Unpacked bytes that do not make a whole sample yet.
    buffer: Vec<u8>,
    unit_size: usize,
    /// For each named probe, its bit in a sample.
    probes: Vec<usize>,
    rate: SampleRate,
    edges: Edges,
    samples: u64,
    previous: Option<u64>,
    /// The changes so far, in a first pass that only counts them. A file that may be over the limit gets one, since
    /// counting takes a fraction of the time of storing.
    counted: Option<usize>,
}

pub fn open(mut archive: Archive, Context { options, summary, .. }: &mut Context) -> Result<Box<dyn Session>> {
    archive.what = "the sigrok session";
    let metadata = archive.settings("metadata")?;
    let get = |key: &str| metadata.get(key).map(String::as_str);
    let unit_size = get("unitsize").unwrap_or("1").parse().ok().filter(|size| (1..=MAX_CHANNELS / 8).contains(size));
    let unit_size: usize =
        unit_size.ok_or_else(|| error!("the sigrok session's unitsize must be from 1 to {}", MAX_CHANNELS / 8))?;
    // Version 1 may claim more probes than a sample has bits.
    let (probes, names): (Vec<_>, _) =
        (0..8 * unit_size).filter_map(|bit| Some((bit, get(&format!("probe{}", bit + 1))?.to_owned()))).unzip();

    let stem = get("capturefile").unwrap_or("logic-1");
    archive.choose(|name| match name.strip_prefix(stem)? {
        "" => Some(0),
        rest => rest.strip_prefix('-')?.parse::<u32>().ok(),
    })?;
    Ok(Box::new(Sigrok {
        counted: (archive.total / unit_size as u64 > MAX_SAMPLES as u64).then_some(0),
        archive,
        rate: SampleRate::choose(options.sample_rate, get("samplerate").and_then(parse_rate), summary),
        edges: Edges::new(names)?,
        buffer: Vec::new(),
        samples: 0,
        previous: None,
        unit_size,
        probes,
    }))
}

impl Sigrok {
    fn channels(&self, raw: u64) -> Sample {
        self.probes.iter().rev().fold(0, |sample, bit| sample << 1 | raw >> bit & 1)
    }

    fn take_samples(&mut self) -> Result<()> {
        let mask = self.probes.iter().fold(0, |mask, bit| mask | 1 << bit);
        for unit in self.buffer.chunks_exact(self.unit_size) {
            let wide = || unit.iter().rev().fold(0, |raw, &byte| raw << 8 | u64::from(byte));
            let raw = mask & if let [byte] = unit { u64::from(*byte) } else { wide() };
            let has_changed = self.previous.replace(raw) != Some(raw);
            if let Some(count) = &mut self.counted {
                *count += usize::from(has_changed);
                continue;
            }
            if has_changed {
                self.edges.push(self.rate.time_of(self.samples), self.channels(raw))?;
            }
            self.samples += 1;
        }
        self.buffer.drain(..self.buffer.len() / self.unit_size * self.unit_size);
        Ok(())
    }
}

impl Session for Sigrok {
    fn unpack_some(&mut self) -> Result<Option<Edges>> {
        self.archive.unpack_into(&mut self.buffer)?;
        self.take_samples()?;
        if self.counted > Some(MAX_SAMPLES) {
            return Err(too_many_changes());
        }
        if self.archive.current().is_some() {
            return Ok(None);
        }
        let Some(raw) = self.previous.take() else { bail!("the sigrok session has no logic samples") };
        if self.counted.take().is_some() {
            self.archive.rewind();
            self.buffer.clear();
            return Ok(None);
        }
        self.edges.push(self.rate.time_of(self.samples), self.channels(raw))?;
        self.edges.period = Some(self.rate.period());
        Ok(Some(std::mem::take(&mut self.edges)))
    }

    fn progress(&self) -> f64 {
        if self.counted.is_some() { 0.0 } else { self.archive.progress() }
    }
}
