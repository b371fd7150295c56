//! Waveforms written from the bus specifications, for the tests of the readers of levels.

use crate::import::Format;
use crate::import::signals::Sample;
use crate::import::testing::{TWO_WIRE, read};

pub const BYTES: &[&[u8]] = &[&[0x7c, 0xea], &[0x7c, 0x00, 0x0a, 0xbc], &[0x7c, 0xc8]];
pub const SENT: &str = "7C EA ; 7C 00 0A BC ; 7C C8";

const CLOCK: usize = 0;
const DATA: usize = 1;
const SELECT: usize = 2;

/// Microseconds, and the levels from then on.
#[derive(Clone)]
pub struct Wave(pub Vec<(u64, Sample)>);

impl Wave {
    fn set(&mut self, delay: u64, channel: usize, high: bool) {
        let (time, sample) = self.0[self.0.len() - 1];
        self.0.push((time + delay, sample & !(1 << channel) | Sample::from(high) << channel));
    }

    fn rest(mut self) -> Self {
        let (time, sample) = self.0[self.0.len() - 1];
        self.0.push((time + 20, sample));
        self
    }

    pub fn every_microsecond(&self) -> Vec<Sample> {
        let held = self.0.windows(2).flat_map(|pair| (pair[0].0..pair[1].0).map(|_| pair[0].1));
        held.chain(self.0.last().map(|(_, sample)| *sample)).collect()
    }

    /// With `other`'s channels from `first_channel` up.
    pub fn beside(&self, other: &Self, first_channel: usize) -> Self {
        let these = self.every_microsecond();
        let those = other.every_microsecond();
        let at = |samples: &[Sample], time: usize| samples[time.min(samples.len() - 1)];
        let times = 0..these.len().max(those.len());
        Self(times.map(|time| (time as u64, at(&these, time) | at(&those, time) << first_channel)).collect())
    }

    pub fn map(&self, change: impl Fn(Sample) -> Sample) -> Self {
        Self(self.0.iter().map(|&(time, sample)| (time, change(sample))).collect())
    }

    pub fn lines(&self, line: impl Fn(u64, Sample) -> String) -> String {
        self.0.iter().map(|&(time, sample)| line(time, sample) + "\n").collect()
    }

    /// As Logic 2 exports it. `names` has commas between them.
    pub fn csv(&self, names: &str) -> String {
        let row = |time, sample| format!("{:.6},{}", time as f64 / 1e6, levels(sample, names.split(',').count()));
        format!("Time [s],{names}\n{}", self.lines(row))
    }
}

/// As "1,0".
pub fn levels(sample: Sample, count: usize) -> String {
    (0..count).map(|channel| (sample >> channel & 1).to_string()).collect::<Vec<_>>().join(",")
}

pub fn high_first(bytes: &[u8]) -> Vec<bool> {
    bytes.iter().flat_map(|byte| (0..8).rev().map(move |place| byte >> place & 1 == 1)).collect()
}

/// SCL and SDA, with every byte acknowledged.
pub fn i2c(transfers: &[&[u8]]) -> Wave {
    let with_acknowledge = |byte: &u8| high_first(&[*byte]).into_iter().chain([false]);
    i2c_bits(&transfers.iter().map(|bytes| bytes.iter().flat_map(with_acknowledge).collect()).collect::<Vec<_>>())
}

pub fn i2c_bits(transfers: &[Vec<bool>]) -> Wave {
    let mut wave = Wave(vec![(0, 0b11)]);
    for bits in transfers {
        wave.set(150, DATA, false);
        for &bit in bits.iter().chain(&[false]) {
            wave.set(5, CLOCK, false);
            wave.set(2, DATA, bit);
            wave.set(3, CLOCK, true);
        }
        wave.set(5, DATA, true);
    }
    wave.rest()
}

/// Clock, data and an active-low select. The data line rests high.
pub fn spi(mode: u8, frames: &[&[u8]]) -> Wave {
    let idle = mode & 2 != 0;
    let is_late = mode & 1 != 0;
    let mut wave = Wave(vec![(0, 0b110 | Sample::from(idle))]);
    for bytes in frames {
        wave.set(50, SELECT, false);
        wave.set(2, DATA, false);
        for bit in high_first(bytes) {
            wave.set(3, CLOCK, idle ^ is_late);
            wave.set(1, DATA, bit);
            wave.set(2, CLOCK, idle == is_late);
            if !is_late {
                wave.set(3, CLOCK, idle);
            }
        }
        wave.set(3, DATA, true);
        wave.set(3, SELECT, true);
    }
    wave.rest()
}

/// SCL, SDI and SCE, which is high from each frame's byte `selected_from` on.
pub fn three_wire(frames: &[&[u8]], selected_from: usize) -> Wave {
    let mut wave = Wave(vec![(0, 0)]);
    for bytes in frames {
        wave.set(30, DATA, false);
        for (index, byte) in bytes.iter().enumerate() {
            wave.set(2, SELECT, index >= selected_from);
            for place in 0..8 {
                wave.set(1, DATA, byte >> place & 1 == 1);
                wave.set(2, CLOCK, true);
                wave.set(3, CLOCK, false);
            }
        }
        wave.set(2, SELECT, false);
    }
    wave.rest()
}

/// For a session of `i2c(BYTES)`, with a sample in each microsecond.
#[track_caller]
pub fn assert_holds_bytes(file: Vec<u8>, format: Format) {
    let loaded = read(TWO_WIRE, file);
    assert_eq!((loaded.summary.format, &*loaded.transfers(), &*loaded.assumed()), (format, SENT, ""));
    assert_eq!((loaded.summary.duration * 1e6).round() as usize, i2c(BYTES).every_microsecond().len());
}

/// Deflated, and with no checksums.
pub fn zip(entries: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut directory = Vec::new();
    let long = |number: usize| (number as u32).to_le_bytes();
    for (name, bytes) in entries {
        let packed = miniz_oxide::deflate::compress_to_vec(bytes, 1);
        let start = [20, 0, 0, 0, 8, 0, 0, 0, 0x21, 0, 0, 0, 0, 0];
        let header = [&start[..], &long(packed.len()), &long(bytes.len()), &long(name.len())].concat();
        directory.extend([b"PK\x01\x02\x14\0", &header[..], &[0; 10], &long(file.len()), name.as_bytes()].concat());
        file.extend([b"PK\x03\x04", &header[..], name.as_bytes(), &packed].concat());
    }
    let count = (entries.len() as u16).to_le_bytes();
    let end = [&b"PK\x05\x06\0\0\0\0"[..], &count, &count, &long(directory.len()), &long(file.len()), &[0, 0]].concat();
    [file, directory, end].concat()
}
