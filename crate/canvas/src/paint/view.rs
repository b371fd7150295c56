//! What to paint, read from JavaScript objects.

use segscope::part::Pixel;
use segscope::time::Time;
use segscope::value::Input;
use segscope::waveform::Signal;
use segscope::{Result, Simulator, Value, bail};

const MAX_SIGNALS: usize = 96;

fn moment(sim: &Simulator, input: &Input) -> Result<Time> {
    sim.moment(&input.path, input.number()?)
}

/// An absent list is an empty one.
fn each<T>(input: &Input, key: &str, read: impl Fn(&Input) -> Result<T>) -> Result<Vec<T>> {
    input.maybe(key, Input::list)?.unwrap_or_default().iter().map(read).collect()
}

/// Replaces the colours that `input.colours` names.
fn recolour<const N: usize>(input: &Input, names: [&str; N], defaults: [&str; N]) -> Result<[String; N]> {
    let mut colours = defaults.map(String::from);
    for (colour, name) in colours.iter_mut().zip(names) {
        if let Some(given) = input.key("colours").maybe(name, Input::text)?.filter(|given| !given.is_empty()) {
            *colour = given.into();
        }
    }
    Ok(colours)
}

pub struct GlassView {
    pub at: Time,
    /// The glass shows no fading from before this time.
    pub settled_at: Time,
    pub marked: Vec<Pixel>,
    /// The COM whose lit segments are shown as being addressed, in slow motion.
    pub addressed: Option<u8>,
    pub tint: String,
    pub ink: String,
    pub mark: String,
}

impl GlassView {
    pub fn read(sim: &Simulator, view: &Value) -> Result<Self> {
        let input = view.named("view");
        let [tint, ink, mark] = recolour(&input, ["glass", "ink", "mark"], ["#c1cdaf", "#151c14", "#d9480f"])?;
        Ok(Self {
            at: input.maybe("at", |it| moment(sim, it))?.unwrap_or(sim.now()),
            settled_at: input.maybe("settledAt", |it| moment(sim, it))?.unwrap_or(0),
            marked: each(&input, "marked", |pair| match &pair.list()?[..] {
                [seg, com] => sim.part().pixel(seg.text()?, com.text()?),
                _ => Err(pair.mismatch("two pins")),
            })?,
            addressed: input.maybe("addressed", |it| it.whole(0, 3))?.map(|com| com as u8),
            tint,
            ink,
            mark,
        })
    }
}

pub struct Palette {
    pub background: String,
    pub text: String,
    pub muted: String,
    pub common: String,
    pub segment: String,
    pub across: String,
    pub logic: String,
    pub mark: String,
}

impl Palette {
    fn read(is_dark: bool, extras: &Input) -> Result<Self> {
        const NAMES: [&str; 8] = ["background", "text", "muted", "common", "segment", "across", "logic", "mark"];
        const LIGHT: [&str; 8] =
            ["#ffffff", "#1c2321", "#5b6663", "#1c64c4", "#0b7a5c", "#8a3fc0", "#4a5553", "#d9480f"];
        const DARK: [&str; 8] =
            ["#171c1b", "#e4eae7", "#9aa7a2", "#74b1ff", "#4fd1a5", "#cf9bf5", "#c2ccc8", "#ff9a5c"];
        let [background, text, muted, common, segment, across, logic, mark] =
            recolour(extras, NAMES, if is_dark { DARK } else { LIGHT })?;
        Ok(Self { background, text, muted, common, segment, across, logic, mark })
    }
}

pub struct ScopeView {
    pub signals: Vec<(String, Signal)>,
    pub from: Time,
    pub to: Time,
    pub palette: Palette,
    pub cursors: Vec<Time>,
    pub playhead: Option<Time>,
    pub marked: Vec<Signal>,
    /// A transfer's index and one of its bytes.
    pub marked_byte: Option<(u32, u32)>,
}

impl ScopeView {
    pub fn read(sim: &Simulator, view: &Value, extras: &Value) -> Result<Self> {
        let (input, extras) = (view.named("view"), extras.named("extras"));
        input.only(&["signals", "from", "to", "theme"])?;
        let names = if input.optional("signals").is_some() {
            each(&input, "signals", |it| it.text().map(String::from))?
        } else {
            default_signals(sim)
        };
        if names.len() > MAX_SIGNALS {
            bail!("view.signals can have at most {MAX_SIGNALS} signals");
        }
        let (usual_from, usual_to) = sim.two_frames(sim.now(), true);
        let (from, to) = match (input.maybe("from", |it| moment(sim, it))?, input.maybe("to", |it| moment(sim, it))?) {
            (Some(from), to) => (from, to.unwrap_or(from.saturating_add(usual_to - usual_from).min(Time::MAX - 1))),
            (None, Some(to)) => (to.saturating_sub(usual_to - usual_from), to),
            (None, None) => (usual_from, usual_to),
        };
        if to <= from {
            bail!("view.to must be later than view.from");
        }
        let index = |key| extras.maybe(key, |it| it.whole(0, u32::MAX));
        Ok(Self {
            signals: names
                .into_iter()
                .map(|name| Signal::parse(sim.part(), &name).map(|signal| (name, signal)))
                .collect::<Result<_>>()?,
            from,
            to,
            palette: Palette::read(input.maybe("theme", |it| it.one_of(&["light", "dark"]))? == Some(1), &extras)?,
            cursors: each(&extras, "cursors", |it| moment(sim, it))?,
            playhead: extras.maybe("playhead", |it| moment(sim, it))?,
            marked: each(&extras, "marked", |it| Signal::parse(sim.part(), it.text()?))?,
            marked_byte: index("transfer")?.zip(index("byte")?),
        })
    }
}

/// Every COM, and the first pixel of the glass that is set in RAM, with the voltage across it.
pub fn default_signals(sim: &Simulator) -> Vec<String> {
    let (part, timeline) = (sim.part(), sim.timeline());
    let wired = || sim.glass().shapes.iter().map(|shape| shape.pixel);
    let lit =
        wired().chain(part.pixels()).find(|&pixel| timeline.cell(pixel.seg, sim.now()).0.bits >> pixel.com & 1 == 1);
    let (seg, com) = part.pixel_names(lit.or(wired().next()).unwrap_or(Pixel { seg: 0, com: 0 }));
    let across = format!("{com}-{seg}");
    (0..part.commons).map(|com| part.common_name(com)).chain([seg, across]).collect()
}
