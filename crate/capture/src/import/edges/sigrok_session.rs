//! sigrok's `.sr`, versions 1 and 2: a zip of an INI file and raw samples.

use super::{Edges, MAX_CHANNELS, Sample, SampleRate, parse_rate};
use crate::import::{CaptureOptions, CaptureSummary, MAX_FILE_BYTES, decode_text};
use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZFlush, MZStatus};
use segscope::{Result, bail, error};
use std::collections::VecDeque;
use std::io::Cursor;
use std::ops::Range;

const SLICE_BYTES: usize = 1 << 20;
const DAMAGED: &str = "the sigrok session is damaged";

struct Entry {
    name: String,
    packed: Range<usize>,
    deflated: bool,
    size: u64,
}

/// The zip crate finds the entries. Its readers borrow the archive, so they could not be kept between slices.
fn entries(file: &[u8]) -> Result<Vec<Entry>> {
    let mut archive =
        zip::ZipArchive::new(Cursor::new(file)).map_err(|cause| error!("{DAMAGED}, or cut short: {cause}"))?;
    let count = archive.len();
    let entry = |index| {
        let entry = archive.by_index_raw(index).ok()?;
        let start = usize::try_from(entry.data_start()?).ok()?;
        let packed = start..start.checked_add(usize::try_from(entry.compressed_size()).ok()?)?;
        let (name, deflated) = (
            String::from_utf8_lossy(entry.name_raw()).into_owned(),
            entry.compression() != zip::CompressionMethod::STORE,
        );
        file.get(packed.clone()).map(|_| Entry { name, packed, deflated, size: entry.size() })
    };
    (0..count).map(entry).collect::<Option<_>>().ok_or_else(|| error!("{DAMAGED}: an entry lies outside the file"))
}

/// The keys of the INI file, whatever their section.
fn metadata(file: &[u8], entries: &[Entry]) -> Result<Vec<(String, String)>> {
    let Some(entry) = entries.iter().find(|entry| entry.name == "metadata") else {
        bail!("this zip is not a sigrok session: it has no metadata. From Saleae Logic or a spreadsheet, export CSV");
    };
    let packed = &file[entry.packed.clone()];
    let bytes = if entry.deflated {
        miniz_oxide::inflate::decompress_to_vec_with_limit(packed, SLICE_BYTES).ok()
    } else {
        Some(packed.to_vec())
    };
    let text = decode_text(&bytes.ok_or_else(|| error!("{DAMAGED}: its metadata does not unpack"))?);
    Ok(text
        .lines()
        .filter_map(|line| line.split_once('='))
        .map(|(key, value)| (key.trim().to_owned(), value.trim().to_owned()))
        .collect())
}

pub struct Session {
    file: Vec<u8>,
    chunks: VecDeque<Entry>,
    inflater: Box<InflateState>,
    /// Unpacked bytes that do not make a whole sample yet.
    buffer: Vec<u8>,
    unit_size: usize,
    /// For each named probe, its bit in a sample.
    probes: Vec<usize>,
    rate: SampleRate,
    edges: Edges,
    samples: u64,
    previous: Option<u64>,
    total_bytes: u64,
}

impl Session {
    pub fn open(file: Vec<u8>, options: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Self> {
        let mut chunks = entries(&file)?;
        let metadata = metadata(&file, &chunks)?;
        let get = |wanted: &str| metadata.iter().find(|(key, _)| key == wanted).map(|(_, value)| value.as_str());
        let unit_size =
            get("unitsize").unwrap_or("1").parse().ok().filter(|size| (1..=MAX_CHANNELS / 8).contains(size));
        let unit_size: usize =
            unit_size.ok_or_else(|| error!("the sigrok session's unitsize must be from 1 to {}", MAX_CHANNELS / 8))?;
        // Version 1 may claim more probes than a sample has bits.
        let (probes, names): (Vec<_>, _) =
            (0..8 * unit_size).filter_map(|bit| Some((bit, get(&format!("probe{}", bit + 1))?.to_owned()))).unzip();

        let stem = get("capturefile").unwrap_or("logic-1");
        let number = |entry: &Entry| {
            entry
                .name
                .strip_prefix(stem)
                .and_then(|rest| if rest.is_empty() { Some(0) } else { rest.strip_prefix('-')?.parse::<u32>().ok() })
        };
        chunks.retain(|entry| number(entry).is_some());
        chunks.sort_by_key(number);
        let total_bytes = chunks.iter().fold(0u64, |total, entry| total.saturating_add(entry.size));
        if total_bytes > MAX_FILE_BYTES {
            bail!(
                "the sigrok session unpacks to more than the limit of {} MB; save a shorter stretch",
                MAX_FILE_BYTES >> 20
            );
        }
        Ok(Self {
            rate: SampleRate::choose(options.sample_rate, get("samplerate").and_then(parse_rate), summary),
            edges: Edges::new(names)?,
            chunks: chunks.into(),
            inflater: InflateState::new_boxed(DataFormat::Raw),
            buffer: Vec::new(),
            samples: 0,
            previous: None,
            file,
            unit_size,
            probes,
            total_bytes,
        })
    }

    pub fn progress(&self) -> f64 {
        (self.samples * self.unit_size as u64) as f64 / self.total_bytes.max(1) as f64
    }

    /// Returns true once everything is unpacked.
    pub fn unpack_some(&mut self) -> Result<bool> {
        let Some(entry) = self.chunks.front_mut() else { return Ok(true) };
        let (packed, held) = (&self.file[entry.packed.clone()], self.buffer.len());
        let (consumed, written, is_over) = if entry.deflated {
            self.buffer.resize(held + SLICE_BYTES.min(entry.size as usize + 1), 0);
            let result = inflate(&mut self.inflater, packed, &mut self.buffer[held..], MZFlush::None);
            let is_over = result.status == Ok(MZStatus::StreamEnd);
            if !is_over && (result.status.is_err() || result.bytes_consumed + result.bytes_written == 0) {
                bail!("{DAMAGED}: {} does not unpack", segscope::units::quoted(&entry.name));
            }
            (result.bytes_consumed, result.bytes_written, is_over)
        } else {
            let count = packed.len().min(SLICE_BYTES);
            self.buffer.extend_from_slice(&packed[..count]);
            (count, count, count == packed.len())
        };
        entry.packed.start += consumed;
        // Holding an entry to its stated size is what keeps the limit on the unpacked size true.
        entry.size = entry
            .size
            .checked_sub(written as u64)
            .filter(|&left| !is_over || left == 0)
            .ok_or_else(|| error!("{DAMAGED}: an entry is not the size that it states"))?;
        self.buffer.truncate(held + written);
        if is_over {
            self.chunks.pop_front();
            self.inflater.reset(DataFormat::Raw);
        }
        self.take_samples().map(|()| false)
    }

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

    pub fn into_edges(mut self) -> Result<Edges> {
        let Some(raw) = self.previous else { bail!("the sigrok session has no logic samples") };
        self.edges.push(self.rate.time_of(self.samples), self.channels(raw))?;
        Ok(Edges { period: Some(self.rate.period()), ..self.edges })
    }
}

impl super::session::Session for Session {
    fn unpack_some(&mut self) -> Result<bool> {
        Session::unpack_some(self)
    }

    fn progress(&self) -> f64 {
        Session::progress(self)
    }

    fn into_edges(self: Box<Self>) -> Result<Edges> {
        Session::into_edges(*self)
    }
}
