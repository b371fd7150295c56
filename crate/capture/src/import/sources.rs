//! Chooses between the analysers or buses of one input.

use super::packets::Packet;
use super::{CaptureOptions, CaptureSummary};
use segscope::part::Part;
use segscope::units::quoted;
use segscope::{Result, bail};

pub struct Source<'a> {
    pub name: &'a str,
    /// Whether it is the chip's kind of bus.
    pub fits: bool,
    /// How often it addresses the chip.
    pub hits: usize,
}

impl<'a> Source<'a> {
    pub fn i2c_bus(name: &'a str, packets: &[Packet], part: &Part) -> Self {
        let is_ours = |packet: &&Packet| packet.bytes.first().is_some_and(|first| first & !1 == part.first_byte());
        Self { name, fits: true, hits: packets.iter().filter(is_ours).count() }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Several may decode the same wires, so the likeliest is taken.
    Analyzer,
    /// Each has its own chip, so only one may address ours.
    Bus,
}

/// The index of the one to read. There must be at least one.
pub fn choose(sources: &[Source], kind: Kind, options: &CaptureOptions, summary: &mut CaptureSummary) -> Result<usize> {
    const MAX_NAMED: usize = 8;
    let names = sources.iter().take(MAX_NAMED).map(|source| quoted(source.name)).collect::<Vec<_>>().join(", ");
    let (one, several) = if kind == Kind::Bus { ("bus", "buses") } else { ("analyser", "analysers") };
    if let Some(name) = &options.analyzer {
        let Some(index) = sources.iter().position(|source| source.name.eq_ignore_ascii_case(name)) else {
            bail!("the input has no {one} {}; it has {names}", quoted(name))
        };
        return Ok(index);
    }
    let best = |but: Option<usize>| {
        let others = (0..sources.len()).rev().filter(|&index| Some(index) != but);
        others.max_by_key(|&index| (sources[index].fits, sources[index].hits))
    };
    let chosen = best(None).unwrap_or(0);
    if let Some(rival) = best(Some(chosen)).map(|index| &sources[index]) {
        if kind == Kind::Bus && rival.hits > 0 {
            bail!("of the buses {names}, more than one addresses such a chip; name yours with the option analyzer");
        }
        let alternative = CaptureOptions { analyzer: Some(rival.name.into()), ..CaptureOptions::default() };
        let message = format!("Of the {several} {names}, only {} was read.", quoted(sources[chosen].name));
        summary.assume(message, Some(alternative));
    }
    Ok(chosen)
}
