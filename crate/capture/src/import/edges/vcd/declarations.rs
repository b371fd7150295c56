//! A dump's header: its timescale, and its variables as one channel for each bit.

use crate::import::signals::channel::{self, Channel, Label};
use crate::import::text::decode_line;
use segscope::units::{Decimal, quoted};
use segscope::{Result, bail, error};
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

/// Anything wider is a memory or a string, and no port.
pub const MAX_VECTOR_BITS: usize = 256;
/// Vectors stop being taken at half of this, so that there is always room for wires.
const MAX_LABELS: usize = 2 << 20;
const MAX_NAME_BYTES: usize = 128 << 20;

/// The channels of each identifier, its rightmost bit first; none for a variable that holds no levels.
pub type Variables = HashMap<Vec<u8>, Range<usize>>;

#[derive(Default)]
pub struct Declarations {
    /// Picoseconds in a tick, as a fraction.
    pub tick: Option<(u64, u64)>,
    pub variables: Variables,
    channels: Vec<Channel>,
    /// The path of each scope that is open.
    scopes: Vec<Rc<str>>,
    labels: usize,
    name_bytes: usize,
    pub vectors_left_out: usize,
}

fn parse_timescale(scale: &str) -> Result<(u64, u64)> {
    let scale = scale.to_ascii_lowercase().replace(['µ', 'μ'], "u");
    let femtoseconds = Decimal::prefix(&scale).and_then(|(number, unit)| {
        let power = ["fs", "ps", "ns", "us", "ms", "s"].iter().position(|known| *known == unit)?;
        u64::try_from(number.times(1_000u64.pow(power as u32))?).ok()
    });
    match femtoseconds.filter(|value| (1..1 << 60).contains(value)) {
        Some(value) if value.is_multiple_of(1_000) => Ok((value / 1_000, 1)),
        Some(value) => Ok((value, 1_000)),
        None => bail!("{} is not a timescale such as 1 ns", quoted(&scale)),
    }
}

/// For `port [7:4]`, from `port[4]` to `port[7]`.
fn bit_names(name: &str, width: usize) -> Vec<String> {
    let stated = || {
        let (stem, range) = name.strip_suffix(']')?.rsplit_once('[')?;
        let (left, right) = range.split_once(':')?;
        let (left, right) = (left.trim().parse::<i32>().ok()?, right.trim().parse::<i32>().ok()?);
        (left.abs_diff(right) as usize == width - 1)
            .then(|| (stem.trim_end(), right, if left < right { -1 } else { 1 }))
    };
    let (stem, right, step) = stated().unwrap_or((name, 0, 1));
    (0..width as i32).map(|place| format!("{stem}[{}]", right + step * place)).collect()
}

impl Declarations {
    /// `words` is what stood between a keyword and its `$end`.
    pub fn declare(&mut self, keyword: &[u8], words: &[Vec<u8>]) -> Result<()> {
        let text = |words: &[Vec<u8>]| decode_line(&words.join(&b' ')).into_owned();
        match (keyword, words) {
            (b"$timescale", scale) => self.tick = Some(parse_timescale(&decode_line(&scale.concat()))?),
            (b"$scope", words) => {
                let (outer, name) = (self.scope(), text(words.get(1..).unwrap_or_default()));
                let path = if outer.is_empty() || name.is_empty() {
                    format!("{outer}{name}")
                } else {
                    format!("{outer}.{name}")
                };
                self.count_name(path.len() + 32)?;
                self.scopes.push(path.into());
            }
            (b"$upscope", _) => drop(self.scopes.pop()),
            (b"$var", [kind, width, identifier, name @ ..]) if !name.is_empty() => {
                let width = decode_line(width);
                let width = width.parse().map_err(|_| error!("{} is not the width of a $var", quoted(&width)))?;
                let has_levels =
                    !["real", "realtime", "shortreal", "real_parameter", "parameter", "string", "event", "time"]
                        .iter()
                        .any(|other| kind.eq_ignore_ascii_case(other.as_bytes()));
                self.add_variable(identifier, &text(name), if has_levels { width } else { 0 })?;
            }
            (b"$var", _) => bail!("a $var needs a type, a width, an identifier and a name, before $enddefinitions"),
            _ => {}
        }
        Ok(())
    }

    fn scope(&self) -> Rc<str> {
        self.scopes.last().cloned().unwrap_or_default()
    }

    fn count_name(&mut self, bytes: usize) -> Result<()> {
        self.name_bytes = self.name_bytes.saturating_add(bytes);
        if self.name_bytes > MAX_NAME_BYTES || self.labels.max(self.variables.len()) > MAX_LABELS {
            bail!(
                "the VCD declares more than the limit of {MAX_LABELS} signals, or {} MB of names; dump fewer scopes",
                MAX_NAME_BYTES >> 20
            );
        }
        Ok(())
    }

    fn add_variable(&mut self, identifier: &[u8], name: &str, width: u64) -> Result<()> {
        let is_crowded = self.labels > MAX_LABELS / 2 || self.name_bytes > MAX_NAME_BYTES / 2;
        let is_left_out = width > MAX_VECTOR_BITS as u64 || width > 1 && is_crowded;
        self.vectors_left_out += usize::from(is_left_out);
        let (width, scope) = (if is_left_out { 0 } else { width as usize }, self.scope());
        self.labels += width;
        self.count_name(width.saturating_mul(scope.len() + name.len()))?;
        let first = self.channels.len();
        let bits = self.variables.entry(identifier.to_vec()).or_insert(first..first + width).clone();
        self.channels.resize_with(bits.end.max(first), Channel::default);
        let names = match width {
            0 => Vec::new(),
            1 => vec![name.to_owned()],
            _ => bit_names(name, width),
        };
        for (channel, name) in self.channels[bits].iter_mut().zip(names) {
            channel.labels.push(Label { scope: scope.clone(), name, is_in_vector: width > 1 });
        }
        Ok(())
    }

    pub fn take_channels(&mut self) -> Vec<Channel> {
        channel::name_briefly(&mut self.channels);
        std::mem::take(&mut self.channels)
    }
}
