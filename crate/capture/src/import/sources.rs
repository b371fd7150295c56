//! Chooses between the analysers or buses of one input.

use super::options::CaptureOptions;
use super::packets::Packet;
use super::reader::Context;
use segscope::units::quoted;
use segscope::{Result, bail, error};

const MAX_BUSES: usize = 256;

pub struct Source<'a> {
    pub name: &'a str,
    /// Whether it is the chip's kind of bus.
    pub fits: bool,
    /// How often it addresses the chip.
    pub hits: usize,
}

/// The index of the one to read. There must be at least one. `one` and `several` are what they are called.
pub fn choose(sources: &[Source], [one, several]: [&str; 2], context: &mut Context) -> Result<usize> {
    if let Some(name) = &context.options.analyzer {
        let found = sources.iter().position(|source| source.name.eq_ignore_ascii_case(name));
        return found.ok_or_else(|| error!("the input has no {one} {}; it has {}", quoted(name), listed(sources)));
    }
    let best = |but: Option<usize>| {
        let others = (0..sources.len()).rev().filter(|&index| Some(index) != but);
        others.max_by_key(|&index| (sources[index].fits, sources[index].hits))
    };
    let chosen = best(None).unwrap_or(0);
    if let Some(rival) = best(Some(chosen)) {
        let alternative = CaptureOptions { analyzer: Some(sources[rival].name.into()), ..CaptureOptions::default() };
        let message = format!("Of the {several} {}, only {} was read.", listed(sources), quoted(sources[chosen].name));
        context.summary.assume(message, Some(alternative));
    }
    Ok(chosen)
}

fn listed(sources: &[Source]) -> String {
    sources.iter().take(8).map(|source| quoted(source.name)).collect::<Vec<_>>().join(", ")
}

/// What a trace, a shell or a program has for each I²C bus that it names.
#[derive(Default)]
pub struct Buses<T>(pub Vec<(String, T)>);

impl<T: Default> Buses<T> {
    /// A new name gets a new bus.
    pub fn index_of(&mut self, name: &str) -> Result<usize> {
        let found = self.0.iter().position(|(known, _)| known.eq_ignore_ascii_case(name));
        if found.is_none() && self.0.len() == MAX_BUSES {
            bail!("the input names more than {MAX_BUSES} buses");
        }
        self.0.extend(found.is_none().then(|| (name.into(), T::default())));
        Ok(found.unwrap_or(self.0.len() - 1))
    }

    /// The bus that the chip is on. Each bus has its own chips, so only one may address ours.
    pub fn take_chips(mut self, packets: impl Fn(&T) -> &[Packet], context: &mut Context) -> Result<T> {
        let is_ours = |packet: &&Packet| packet.bytes.first().is_some_and(|it| it & !1 == context.part.first_byte());
        let hits = |bus| packets(bus).iter().filter(is_ours).count();
        let sources: Vec<_> = self.0.iter().map(|(name, bus)| Source { name, fits: true, hits: hits(bus) }).collect();
        if sources.is_empty() {
            return Ok(T::default());
        }
        if context.options.analyzer.is_none() && sources.iter().filter(|source| source.hits > 0).count() > 1 {
            bail!(
                "of the buses {}, more than one addresses such a chip; name yours with the option analyzer",
                listed(&sources)
            );
        }
        let chosen = choose(&sources, ["bus", "buses"], context)?;
        Ok(self.0.swap_remove(chosen).1)
    }
}
