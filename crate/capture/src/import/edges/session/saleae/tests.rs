use crate::import::edges::testing::{BYTES, SENT, assert_holds_bytes, i2c, zip};
use crate::import::testing::{TWO_WIRE, assert_refused, try_read};
use crate::import::{CaptureOptions, Format};

const META: &str = r#"{"data": {"rowsSettings": [
    {"name": "VDD", "channel": {"type": "Analog", "deviceChannel": 3}},
    {"name": "SDA", "channel": {"type": "Digital", "deviceChannel": 10}},
    {"name": "SCL", "channel": {"type": "Digital", "deviceChannel": 3}}]}}"#;

fn run(length: usize) -> Vec<u8> {
    match length - 1 {
        value @ ..64 => vec![value as u8],
        value => vec![0x40 | (value >> 7) as u8, value as u8 & 0x7f],
    }
}

/// At 1 MHz, in chunks of 300 samples, from sample 5000 on.
fn channel_file(version: u8, channel: usize) -> Vec<u8> {
    let levels: Vec<_> = i2c(BYTES).every_microsecond().iter().map(|sample| sample >> channel & 1).collect();
    let numbers = |numbers: &[u64]| numbers.iter().flat_map(|number| number.to_le_bytes()).collect::<Vec<_>>();
    let mut file = [&b"<SALEAE>"[..], &[version, 0, 0, 0, 100, 0, 0, 0, 1]].concat();
    file.extend(numbers(&[1e6f64.to_bits(), 0, 0]));
    file.extend([0, 0]);
    file.extend(numbers(&[levels.len().div_ceil(300) as u64]));
    for (index, chunk) in levels.chunks(300).enumerate() {
        let runs: Vec<_> = chunk.chunk_by(|a, b| a == b).flat_map(|same| run(same.len())).collect();
        let begin = 5000 + 300 * index as u64;
        let length = chunk.len() as u64;
        let size = runs.len() as u64;
        let first = chunk[0] as u8;
        file.extend(numbers(&[begin, begin + length]));
        file.extend(match version {
            1 => [numbers(&[length, 1_000_000, 1, size]), runs, numbers(&[1, 0, 0]), vec![first, 0, 0, 0]].concat(),
            _ => [vec![first, 0], numbers(&[size]), runs].concat(),
        });
    }
    file
}

fn capture(version: u8, spoil: impl Fn(&mut Vec<u8>)) -> Vec<u8> {
    let mut data = channel_file(version, 1);
    spoil(&mut data);
    zip(&[
        ("digital-10.bin".into(), data),
        ("digital-3.bin".into(), channel_file(version, 0)),
        ("meta.json".into(), META.into()),
    ])
}

#[test]
fn both_versions_are_read_with_their_names_and_times() {
    for version in [1, 2] {
        assert_holds_bytes(capture(version, |_| {}), Format::SaleaeSession);
    }
}

#[test]
fn another_version_is_refused_with_the_export_to_make() {
    assert_refused(TWO_WIRE, capture(3, |_| {}), "version 3");
}

#[test]
fn a_channel_that_is_too_long_or_too_short_is_refused() {
    for version in [1, 2] {
        assert_refused(TWO_WIRE, capture(version, |file| file.push(0)), "do not add up");
        assert_refused(TWO_WIRE, capture(version, |file| file.truncate(file.len() - 1)), "do not add up");
    }
}

#[test]
fn no_spoiled_byte_gives_other_transfers() {
    for version in [1, 2] {
        for at in 0..channel_file(version, 1).len() {
            let file = capture(version, |file| file[at] ^= 0xa4);
            if let Ok(loaded) = try_read(TWO_WIRE, file, CaptureOptions::default()) {
                assert_eq!(loaded.transfers(), SENT, "byte {at} of version {version}");
            }
        }
    }
}
