//! A zip's entries, unpacked a slice at a time.

use crate::import::text::{MAX_FILE_BYTES, decode_text};
use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZFlush, MZStatus};
use segscope::units::quoted;
use segscope::{Result, bail, error};
use std::collections::{HashMap, VecDeque};
use std::io::Cursor;
use std::ops::Range;

const SLICE_BYTES: usize = 1 << 20;
const MAX_SETTINGS_BYTES: usize = 8 << 20;

#[derive(Clone)]
pub struct Entry {
    pub name: String,
    packed: Range<usize>,
    deflated: bool,
    pub size: u64,
}

pub struct Archive {
    /// As errors call it.
    what: &'static str,
    file: Vec<u8>,
    pub entries: Vec<Entry>,
}

impl Archive {
    /// The zip crate finds the entries. Its readers borrow the archive, so they could not be kept between slices.
    pub fn open(file: Vec<u8>) -> Result<Self> {
        let mut archive = zip::ZipArchive::new(Cursor::new(&file))
            .map_err(|cause| error!("the zip is damaged, or cut short: {cause}"))?;
        let (count, mut room) = (archive.len(), file.len());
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
        Ok(Self { what: "the zip", file, entries })
    }

    pub fn of(self, what: &'static str) -> Self {
        Self { what, ..self }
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

    /// Unpacks `entries`, in their order.
    pub fn into_unpacker(self) -> Result<Unpacker> {
        let total = self.entries.iter().fold(0u64, |total, entry| total.saturating_add(entry.size));
        if total > MAX_FILE_BYTES {
            bail!(
                "{} unpacks to more than the limit of {} MB; save a shorter stretch",
                self.what,
                MAX_FILE_BYTES >> 20
            );
        }
        let inflater = InflateState::new_boxed(DataFormat::Raw);
        Ok(Unpacker {
            what: self.what,
            file: self.file,
            entries: self.entries.clone().into(),
            all: self.entries,
            inflater,
            done: 0,
            total,
        })
    }
}

pub struct Unpacker {
    what: &'static str,
    file: Vec<u8>,
    all: Vec<Entry>,
    /// Those that are left.
    entries: VecDeque<Entry>,
    inflater: Box<InflateState>,
    done: u64,
    pub total: u64,
}

impl Unpacker {
    pub fn progress(&self) -> f64 {
        self.done as f64 / self.total.max(1) as f64
    }

    /// Once all is unpacked, starts again.
    pub fn rewind(&mut self) {
        self.entries = self.all.clone().into();
        self.done = 0;
    }

    /// With the one that is being unpacked.
    pub fn entries_left(&self) -> usize {
        self.entries.len()
    }

    /// Adds the next slice of the first entry that is left to `buffer`.
    pub fn unpack_into(&mut self, buffer: &mut Vec<u8>) -> Result<()> {
        let Some(entry) = self.entries.front_mut() else { return Ok(()) };
        let (packed, held) = (&self.file[entry.packed.clone()], buffer.len());
        let (consumed, written, is_over) = if entry.deflated {
            buffer.resize(held + SLICE_BYTES.min(entry.size as usize + 1), 0);
            let result = inflate(&mut self.inflater, packed, &mut buffer[held..], MZFlush::None);
            let is_over = result.status == Ok(MZStatus::StreamEnd);
            if !is_over && (result.status.is_err() || result.bytes_consumed + result.bytes_written == 0) {
                bail!("{} is damaged: {} does not unpack", self.what, quoted(&entry.name));
            }
            (result.bytes_consumed, result.bytes_written, is_over)
        } else {
            let count = packed.len().min(SLICE_BYTES);
            buffer.extend_from_slice(&packed[..count]);
            (count, count, count == packed.len())
        };
        entry.packed.start += consumed;
        // Holding an entry to its stated size is what keeps the limit on the unpacked size true.
        entry.size = entry
            .size
            .checked_sub(written as u64)
            .filter(|&left| !is_over || left == 0)
            .ok_or_else(|| error!("{} is damaged: an entry is not the size that it states", self.what))?;
        buffer.truncate(held + written);
        self.done += written as u64;
        if is_over {
            self.entries.pop_front();
            self.inflater.reset(DataFormat::Raw);
        }
        Ok(())
    }
}
