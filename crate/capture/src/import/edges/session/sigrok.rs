//! sigrok's `.sr`, versions 1 and 2: a zip of an INI file and raw samples.

use super::Session;
use super::archive::{Archive, Entry, Unpacker};
use crate::import::edges::{Edges, MAX_CHANNELS, Sample, SampleRate, parse_rate};
use crate::import::{CaptureOptions, CaptureSummary};
use segscope::{Result, bail, error};

pub struct Sigrok {
    unpacker: Unpacker,
    /// Unpacked bytes that do not make a whole sample yet.
    buffer: Vec<u8>,
    unit_size: usize,
    /// For each named probe, its bit in a sample.
    probes: Vec<usize>,
    rate: SampleRate,
    edges: Edges,
    samples: u64,
    previous: Option<u64>,
}

pub fn open(mut archive: Archive, options: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Sigrok> {
    let metadata = archive.settings("metadata")?;
    let get = |key: &str| metadata.get(key).map(String::as_str);
    let unit_size = get("unitsize").unwrap_or("1").parse().ok().filter(|size| (1..=MAX_CHANNELS / 8).contains(size));
    let unit_size: usize =
        unit_size.ok_or_else(|| error!("the sigrok session's unitsize must be from 1 to {}", MAX_CHANNELS / 8))?;
    // Version 1 may claim more probes than a sample has bits.
    let (probes, names): (Vec<_>, _) =
        (0..8 * unit_size).filter_map(|bit| Some((bit, get(&format!("probe{}", bit + 1))?.to_owned()))).unzip();

    let stem = get("capturefile").unwrap_or("logic-1");
    let number = |entry: &Entry| {
        let rest = entry.name.strip_prefix(stem)?;
        if rest.is_empty() { Some(0) } else { rest.strip_prefix('-')?.parse::<u32>().ok() }
    };
    archive.entries.retain(|entry| number(entry).is_some());
    archive.entries.sort_by_key(number);
    Ok(Sigrok {
        unpacker: archive.into_unpacker()?,
        rate: SampleRate::choose(options.sample_rate, get("samplerate").and_then(parse_rate), summary),
        edges: Edges::new(names)?,
        buffer: Vec::new(),
        samples: 0,
        previous: None,
        unit_size,
        probes,
    })
}

impl Sigrok {
    fn channels(&self, raw: u64) -> Sample {
        self.probes.iter().rev().fold(0, |sample, bit| sample << 1 | raw >> bit & 1)
    }

    fn take_samples(&mut self) -> Result<()> {
        for unit in self.buffer.chunks_exact(self.unit_size) {
            let raw = unit.iter().rev().fold(0, |raw, &byte| raw << 8 | u64::from(byte));
            if self.previous.replace(raw) != Some(raw) {
                self.edges.push(self.rate.time_of(self.samples), self.channels(raw))?;
            }
            self.samples += 1;
        }
        self.buffer.drain(..self.buffer.len() / self.unit_size * self.unit_size);
        Ok(())
    }
}

impl Session for Sigrok {
    fn unpack_some(&mut self) -> Result<bool> {
        self.unpacker.unpack_into(&mut self.buffer)?;
        self.take_samples().map(|()| self.unpacker.entries_left() == 0)
    }

    fn progress(&self) -> f64 {
        self.unpacker.progress()
    }

    fn into_edges(mut self: Box<Self>) -> Result<Edges> {
        let Some(raw) = self.previous else { bail!("the sigrok session has no logic samples") };
        self.edges.push(self.rate.time_of(self.samples), self.channels(raw))?;
        Ok(Edges { period: Some(self.rate.period()), ..self.edges })
    }
}
