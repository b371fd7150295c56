//! A zip's entries, unpacked a slice at a time.

use crate::import::text::{MAX_FILE_BYTES, decode_text};
use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZFlush, MZStatus};
use segscope::units::quoted;
use segscope::{Result, bail, error};
use std::collections::HashMap;
use std::io::Cursor;
use std::ops::Range;

const SLICE_BYTES: usize = 1 << 20;
const MAX_SETTINGS_BYTES: usize = 8 << 20;

pub struct Entry {
    pub name: String,
    packed: Range<usize>,
    deflated: bool,
    pub size: u64,
}

/// How far the unpacking has come.
#[derive(Default)]
struct Place {
    entry: usize,
    /// Bytes of that entry.
    consumed: usize,
    written: u64,
    /// Unpacked bytes of all entries.
    done: u64,
}

pub struct Archive {
    /// As errors call it.
    pub what: &'static str,
    file: Vec<u8>,
    pub entries: Vec<Entry>,
    /// What the chosen entries unpack to, in bytes.
    pub total: u64,
    inflater: Box<InflateState>,
    place: Place,
}

impl Archive {
    /// The zip crate finds the entries. Its readers borrow the archive, so they could not be kept between slices.
    pub fn open(file: Vec<u8>) -> Result<Self> {
        let mut archive = zip::ZipArchive::new(Cursor::new(&file))
            .map_err(|cause| error!("the zip is damaged, or cut short: {cause}"))?;
        let count = archive.len();
        let mut room = file.len();
        let entry = |index| {
            let entry = archive.by_index_raw(index).ok()?;
            let start = usize::try_from(entry.data_start()?).ok()?;
            let packed = start..start.checked_add(usize::try_from(entry.compressed_size()).ok()?)?;
            room = room.checked_sub(file.get(packed.clone())?.len())?;
            let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
            let deflated = entry.compression() != zip::CompressionMethod::STORE;
            Some(Entry { name, packed, deflated, size: entry.size() })
        };
        let entries = (0..count).map(entry).collect::<Option<_>>();
        let entries = entries.ok_or_else(|| error!("the zip is damaged: an entry lies outside the file"))?;
        let inflater = InflateState::new_boxed(DataFormat::Raw);
        Ok(Self { what: "the zip", file, entries, total: 0, inflater, place: Place::default() })
    }

    pub fn has(&self, name: &str) -> bool {
        self.entries.iter().any(|entry| entry.name == name)
    }

    /// A small entry, whole.
    pub fn bytes(&self, name: &str) -> Result<Vec<u8>> {
        let bytes = self.entries.iter().find(|entry| entry.name == name).and_then(|entry| {
            let packed = &self.file[entry.packed.clone()];
            if entry.deflated {
                miniz_oxide::inflate::decompress_to_vec_with_limit(packed, MAX_SETTINGS_BYTES).ok()
            } else {
                (packed.len() <= MAX_SETTINGS_BYTES).then(|| packed.to_vec())
            }
        });
        bytes.ok_or_else(|| error!("{} is damaged: its {name} does not unpack", self.what))
    }

    /// The keys of an INI file, whatever their section. The first of a name counts.
    pub fn settings(&self, name: &str) -> Result<HashMap<String, String>> {
        let text = decode_text(&self.bytes(name)?);
        let pairs = text.lines().rev().filter_map(|line| line.split_once('='));
        Ok(pairs.map(|(key, value)| (key.trim().to_owned(), value.trim().to_owned())).collect())
    }

    /// Keeps only the entries whose names have a `key`, to be unpacked in its order. Returns their keys.
    pub fn choose<K: Ord>(&mut self, key: impl Fn(&str) -> Option<K>) -> Result<Vec<K>> {
        self.entries.retain(|entry| key(&entry.name).is_some());
        self.entries.sort_by_key(|entry| key(&entry.name));
        self.total = self.entries.iter().fold(0, |total, entry| total.saturating_add(entry.size));
        if self.total > MAX_FILE_BYTES {
            bail!(
                "{} unpacks to more than the limit of {} MB; save a shorter stretch",
                self.what,
                MAX_FILE_BYTES >> 20
            );
        }
        Ok(self.entries.iter().filter_map(|entry| key(&entry.name)).collect())
    }

    pub fn progress(&self) -> f64 {
        self.place.done as f64 / self.total.max(1) as f64
    }

    /// Once all is unpacked, starts again.
    pub fn rewind(&mut self) {
        self.place = Place::default();
    }

    /// The index of the entry that is being unpacked, until all are.
    pub fn current(&self) -> Option<usize> {
        Some(self.place.entry).filter(|&index| index < self.entries.len())
    }

    /// Adds the next slice of the current entry to `buffer`.
    pub fn unpack_into(&mut self, buffer: &mut Vec<u8>) -> Result<()> {
        let Self { what, place, .. } = self;
        let Some(entry) = self.entries.get(place.entry) else { return Ok(()) };
        let packed = &self.file[entry.packed.clone()][place.consumed..];
        let held = buffer.len();
        let (consumed, written, is_over) = if entry.deflated {
            buffer.resize(held + SLICE_BYTES.min((entry.size - place.written) as usize + 1), 0);
            let result = inflate(&mut self.inflater, packed, &mut buffer[held..], MZFlush::None);
            let is_over = result.status == Ok(MZStatus::StreamEnd);
            if !is_over && (result.status.is_err() || result.bytes_consumed + result.bytes_written == 0) {
                bail!("{what} is damaged: {} does not unpack", quoted(&entry.name));
            }
            (result.bytes_consumed, result.bytes_written, is_over)
        } else {
            let count = packed.len().min(SLICE_BYTES);
            buffer.extend_from_slice(&packed[..count]);
            (count, count, count == packed.len())
        };
        buffer.truncate(held + written);
        place.consumed += consumed;
        place.written += written as u64;
        place.done += written as u64;
        // Holding an entry to its stated size is what keeps the limit on the unpacked size true.
        if place.written > entry.size || is_over && place.written < entry.size {
            bail!("{what} is damaged: an entry is not the size that it states");
        }
        if is_over {
            *place = Place { entry: place.entry + 1, done: place.done, ..Place::default() };
            self.inflater.reset(DataFormat::Raw);
        }
        Ok(())
    }
}
