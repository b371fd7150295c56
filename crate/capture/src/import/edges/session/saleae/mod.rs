//! Saleae Logic 2's `.sal`: `meta.json`, and a `digital-N.bin` for each channel.

mod runs;
#[cfg(test)]
mod tests;

use super::archive::Archive;
use super::per_channel::{self, Opened};
use crate::import::reader::{Context, Session};
use crate::import::sample_rate::SampleRate;
use crate::import::signals::{Edges, MAX_CHANNELS};
use runs::{DAMAGED, Runs};
use segscope::{Result, bail, error};
use serde_json::Value;

fn channel_number(name: &str) -> Option<u64> {
    name.trim_start_matches("./").strip_prefix("digital-")?.strip_suffix(".bin")?.parse().ok()
}

fn name_of(number: u64, meta: &Value) -> String {
    let mut rows = meta["data"]["rowsSettings"].as_array().into_iter().flatten();
    let row = rows.find(|row| row["channel"]["type"] == "Digital" && row["channel"]["deviceChannel"] == number);
    row.and_then(|row| row["name"].as_str()).map_or_else(|| format!("Channel {number}"), String::from)
}

pub fn open(mut archive: Archive, Context { options, .. }: &mut Context) -> Result<Box<dyn Session>> {
    archive.what = "the Saleae capture";
    let meta: Value = serde_json::from_slice(&archive.bytes("meta.json")?)
        .map_err(|_| error!("{DAMAGED}: its meta.json is not JSON"))?;
    for file in meta["binData"].as_array().into_iter().flatten().filter(|it| it["type"] == "Digital").take(256) {
        if file["file"].as_str().is_some_and(|name| !archive.has(name) && !archive.has(name.trim_start_matches("./"))) {
            bail!("{DAMAGED}: a channel that its meta.json lists is missing");
        }
    }
    let numbers = archive.choose(channel_number)?;
    if !(1..=MAX_CHANNELS).contains(&numbers.len()) {
        bail!("this Saleae capture has no digital channels that we can read; in Logic 2, export the raw data as CSV");
    }
    let edges = Edges::new(numbers.iter().map(|&number| name_of(number, &meta)).collect())?;
    let given = SampleRate::given(options);
    let open = move |files: Vec<Vec<u8>>| {
        let channels = files.into_iter().map(Runs::open).collect::<Result<Vec<_>>>()?;
        if channels.iter().any(|channel| channel.hertz != channels[0].hertz) {
            bail!("the Saleae capture's channels differ in sample rate; in Logic 2, export the raw data as CSV");
        }
        let begin = channels.iter().map(|channel| channel.begin).fold(u64::MAX, u64::min);
        let samples = begin..channels.iter().map(|channel| channel.end).fold(0, u64::max);
        let fewest_changes = channels.iter().map(|channel| channel.fewest_toggles).fold(0, u64::max);
        Ok(Opened { rate: given.unwrap_or(SampleRate::of_hertz(channels[0].hertz)), channels, samples, fewest_changes })
    };
    Ok(per_channel::open(archive, (0..numbers.len()).collect(), edges, Box::new(open)))
}
