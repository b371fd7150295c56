//! DSView's `.dsl`: an INI file, and for each probe blocks of one bit a sample, least significant first.

use super::archive::Archive;
use super::per_channel::{self, Opened};
use crate::import::reader::{Context, Session};
use crate::import::sample_rate::{SampleRate, parse_rate};
use crate::import::signals::Edges;
use crate::import::signals::merge::Toggles;
use segscope::{Result, bail};

const DAMAGED: &str = "the DSView capture is damaged";

struct Bits {
    bytes: Vec<u8>,
    count: u64,
    /// The sample of the last toggle.
    at: u64,
}

impl Toggles for Bits {
    fn first_level(&self) -> bool {
        self.bytes[0] & 1 == 1
    }

    fn next_toggle(&mut self) -> Result<Option<u64>> {
        if self.at >= self.count {
            return Ok(None);
        }
        let index = (self.at / 8) as usize;
        let place = self.at % 8;
        let steady = if self.bytes[index] >> place & 1 == 1 { 0xff } else { 0 };
        let in_this_byte = Some((index, (self.bytes[index] ^ steady) >> place << place)).filter(|(_, bits)| *bits != 0);
        let differing = in_this_byte.or_else(|| {
            let later = index + 1 + self.bytes[index + 1..].iter().position(|&byte| byte != steady)?;
            Some((later, self.bytes[later] ^ steady))
        });
        self.at = differing.map_or(self.count, |(index, bits)| 8 * index as u64 + u64::from(bits.trailing_zeros()));
        Ok(Some(self.at).filter(|&at| at < self.count))
    }
}

/// Counted 64 samples at a time, without the changes between one such word and the next.
fn fewest_changes(probes: &[Vec<u8>], count: u64) -> u64 {
    let toggles = |word: u64| (word ^ word >> 1) << 1;
    let changes = |at: usize| probes.iter().fold(0, |all, it| all | toggles(u64::from_le_bytes(it.as_chunks().0[at])));
    (0..count as usize / 64).map(|at| u64::from(changes(at).count_ones())).sum()
}

/// Of an entry called `L-<probe>/<block>`.
fn probe_and_block(name: &str) -> Option<(u32, u64)> {
    let (probe, block) = name.strip_prefix("L-")?.split_once('/')?;
    probe.parse().ok().zip(block.parse().ok())
}

pub fn open(mut archive: Archive, Context { options, summary, .. }: &mut Context) -> Result<Box<dyn Session>> {
    archive.what = "the DSView capture";
    let header = archive.settings("header")?;
    let number = |key: &str| header.get(key)?.parse::<u64>().ok();
    if number("device mode").is_some_and(|mode| mode != 0) {
        bail!("this DSView capture is in oscilloscope or analog mode, and has no logic channels; export it as CSV");
    }
    let places = archive.choose(probe_and_block)?;
    if places.is_empty() {
        bail!("this DSView capture has no blocks of logic samples that we know; export it as CSV or VCD");
    }
    let Some(count) = number("total samples").filter(|&count| count > 0) else {
        bail!("{DAMAGED}: its header has no count of samples");
    };

    let mut names = Vec::new();
    let mut owners = Vec::new();
    for blocks in places.chunk_by(|a, b| a.0 == b.0) {
        let probe = blocks[0].0;
        let stated = number("total blocks").unwrap_or(blocks.len() as u64);
        if !blocks.iter().map(|(_, block)| *block).eq(0..stated) {
            bail!("{DAMAGED}: probe {probe} does not have the {stated} blocks that the header states");
        }
        owners.extend(blocks.iter().map(|_| names.len()));
        names.push(header.get(&format!("probe{probe}")).cloned().unwrap_or_else(|| probe.to_string()));
    }
    if number("total probes").is_some_and(|stated| stated > names.len() as u64) {
        summary.notes.push("The header counts more probes than have samples. Those with none were left out.".into());
    }
    let rate = SampleRate::choose(options.sample_rate, header.get("samplerate").and_then(|it| parse_rate(it)), summary);
    let open = move |probes: Vec<Vec<u8>>| {
        // DSView writes whole bytes only, so the last few samples may be missing.
        let held = probes.iter().map(|bytes| 8 * bytes.len() as u64).min().unwrap_or(0);
        if held == 0 || held + 7 < count || probes.iter().any(|bytes| bytes.len() != probes[0].len()) {
            bail!("{DAMAGED}: its probes do not all hold the {count} samples that the header states");
        }
        let count = count.min(held);
        let fewest_changes = fewest_changes(&probes, count);
        let channels = probes.into_iter().map(|bytes| Bits { bytes, count, at: 0 }).collect();
        Ok(Opened { channels, rate, samples: 0..count, fewest_changes })
    };
    Ok(per_channel::open(archive, owners, Edges::new(names)?, Box::new(open)))
}

#[cfg(test)]
mod tests {
    use crate::import::Format;
    use crate::import::edges::testing::{BYTES, assert_holds_bytes, i2c, zip};
    use crate::import::testing::{TWO_WIRE, assert_refused};

    /// The bus is on probes 2 and 11, in blocks of eight bytes.
    fn entries(mode: u8) -> Vec<(String, Vec<u8>)> {
        let samples = i2c(BYTES).every_microsecond();
        let count = samples.len();
        let blocks = samples.len().div_ceil(64);
        let header = format!(
            "[header]\ndevice mode = {mode}\ntotal samples = {count}\ntotal blocks = {blocks}\nsamplerate = 1 MHz\nprobe2 = SCL\nprobe11 = SDA\n"
        );
        let mut entries = vec![("header".into(), header.into_bytes())];
        for (channel, probe) in [2, 11].into_iter().enumerate() {
            let byte =
                |eight: &[u64]| eight.iter().rev().fold(0, |byte, sample| byte << 1 | (sample >> channel & 1) as u8);
            let blocks = samples.chunks(64).map(|block| block.chunks(8).map(byte).collect());
            entries.extend(blocks.enumerate().map(|(block, bytes)| (format!("L-{probe}/{block}"), bytes)).rev());
        }
        entries
    }

    #[test]
    fn blocks_join_in_order_and_probes_may_have_gaps() {
        assert_holds_bytes(zip(&entries(0)), Format::DsviewSession);
    }

    #[test]
    fn other_modes_and_missing_samples_are_refused() {
        assert_refused(TWO_WIRE, zip(&entries(1)), "oscilloscope or analog mode");
        let mut lacking = entries(0);
        lacking.remove(3);
        assert_refused(TWO_WIRE, zip(&lacking), "probe 2 does not have");
        let mut short = entries(0);
        short[3].1.pop();
        assert_refused(TWO_WIRE, zip(&short), "do not all hold");
    }
}
