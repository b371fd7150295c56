//! Saleae Logic 2's `.sal`: `meta.json`, and a `digital-N.bin` for each channel.

mod runs;
#[cfg(test)]
mod tests;

use super::archive::{Archive, Entry};
use super::per_channel::{Opened, PerChannel};
use crate::import::reader::{Context, Session};
use crate::import::sample_rate::SampleRate;
use crate::import::signals::MAX_CHANNELS;
use runs::{DAMAGED, Runs};
use segscope::{Result, bail, error};
use serde_json::Value;

fn channel_number(entry: &Entry) -> Option<u64> {
    entry.name.trim_start_matches("./").strip_prefix("digital-")?.strip_suffix(".bin")?.parse().ok()
}

fn name_of(number: u64, meta: &Value) -> String {
    let mut rows = meta["data"]["rowsSettings"].as_array().into_iter().flatten();
    let row = rows.find(|row| row["channel"]["type"] == "Digital" && row["channel"]["deviceChannel"] == number);
    row.and_then(|row| row["name"].as_str()).map_or_else(|| format!("Channel {number}"), String::from)
}

pub fn open(archive: Archive, Context { options, .. }: &mut Context) -> Result<Box<dyn Session>> {
    let mut archive = archive.of("the Saleae capture");
    let meta: Value = serde_json::from_slice(&archive.bytes("meta.json")?)
        .map_err(|_| error!("{DAMAGED}: its meta.json is not JSON"))?;
    for file in meta["binData"].as_array().into_iter().flatten().filter(|it| it["type"] == "Digital").take(256) {
        if file["file"].as_str().is_some_and(|name| !archive.has(name) && !archive.has(name.trim_start_matches("./"))) {
            bail!("{DAMAGED}: a channel that its meta.json lists is missing");
        }
    }
    archive.entries.retain(|entry| channel_number(entry).is_some());
    archive.entries.sort_by_key(channel_number);
    if !(1..=MAX_CHANNELS).contains(&archive.entries.len()) {
        bail!("this Saleae capture has no digital channels that we can read; in Logic 2, export the raw data as CSV");
    }
    let names: Vec<_> =
        archive.entries.iter().filter_map(channel_number).map(|number| name_of(number, &meta)).collect();
    let given = SampleRate::given(options);
    let open = move |files: Vec<Vec<u8>>| {
        let channels = files.into_iter().map(Runs::open).collect::<Result<Vec<_>>>()?;
        if channels.iter().any(|channel| channel.hertz != channels[0].hertz) {
            bail!("the Saleae capture's channels differ in sample rate; in Logic 2, export the raw data as CSV");
        }
        let first_sample = channels.iter().map(|channel| channel.begin).min().unwrap_or(0);
        Ok(Opened { rate: given.unwrap_or(SampleRate::of_hertz(channels[0].hertz)), channels, first_sample })
    };
    PerChannel::open(archive, (0..names.len()).collect(), names, Box::new(open))
}
