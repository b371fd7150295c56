use crate::part::{KEY_COUNT, Oscillator, Part};
use crate::waveform::HalfBias;
use crate::{Result, Value};

pub(crate) const MAX_VOLTS: f64 = 100.0;
pub(crate) const MAX_HZ: f64 = 20e6;

/// What RAM holds before anything is written. Either way it is marked undefined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PowerOnRam {
    /// All bits are 0.
    #[default]
    Zero,
    /// The bits follow from [`Options::seed`].
    Random,
}

/// The board and the glass around the chip. Start from `Options::default()` and set what differs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The supply, in volts. The default is 5.
    pub vdd: f64,
    /// The LCD supply, in volts. It has no effect on the 3-wire parts, which drive the glass from VDD.
    /// The default is 5. Where VLCD is the bottom rail, no part allows that, and it stands for 0.
    pub vlcd: f64,
    /// The name of a built-in glass, or a glass object. The default is `digits`.
    pub glass: Value,
    /// The glass's rated voltage; by default the drive voltage at creation.
    pub glass_volts: Option<f64>,
    /// The clock on OSCIN or OSC. The default is 0, which is none.
    pub external_clock_hz: f64,
    /// The rate of SCL for whole transfers. The default is 250 kHz.
    pub bus_hz: f64,
    /// Where an unlit segment's pin sits at 1/2 bias. The default is mid-supply. Sanyo's parts always use the rails.
    pub half_bias: HalfBias,
    /// Whether each key has a diode, as by default.
    pub key_diodes: bool,
    /// What RAM holds before it is written. The default is zeros.
    pub power_on_ram: PowerOnRam,
    /// For random RAM and registers. The default is 1.
    pub seed: u32,
    /// Replaces the reconstructed payload layout of a 3-wire part.
    pub frame_layout: Value,
    /// How fast this specimen of the chip is. The default is nominal.
    pub oscillator: Oscillator,
    /// The controller's high level; by default VDD.
    pub logic_volts: Option<f64>,
    vdd_is_given: bool,
    vlcd_is_given: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            vdd: 5.0,
            vlcd: 5.0,
            glass: Value::Absent,
            glass_volts: None,
            external_clock_hz: 0.0,
            bus_hz: 250e3,
            half_bias: HalfBias::Mid,
            key_diodes: true,
            power_on_ram: PowerOnRam::Zero,
            seed: 1,
            frame_layout: Value::Absent,
            oscillator: Oscillator::Nominal,
            logic_volts: None,
            vdd_is_given: false,
            vlcd_is_given: false,
        }
    }
}

impl Options {
    /// Reads options by their JavaScript names.
    #[doc(hidden)]
    pub fn from_value(value: &Value) -> Result<Self> {
        let input = value.named("options");
        input.only(&[
            "vdd",
            "vlcd",
            "glass",
            "glassVolts",
            "externalClockHz",
            "busHz",
            "halfBias",
            "keyDiodes",
            "powerOnRam",
            "seed",
            "frameLayout",
            "oscillator",
            "logicVolts",
        ])?;
        let base = Self::default();
        let number = |key| input.maybe(key, |it| it.number());
        let word = |key, words| input.maybe(key, |it| it.one_of(words)).map(|index| index.unwrap_or(0));
        Ok(Self {
            vdd: number("vdd")?.unwrap_or(base.vdd),
            vlcd: number("vlcd")?.unwrap_or(base.vlcd),
            glass: input.key("glass").value.clone(),
            glass_volts: number("glassVolts")?,
            external_clock_hz: number("externalClockHz")?.unwrap_or(base.external_clock_hz),
            bus_hz: number("busHz")?.unwrap_or(base.bus_hz),
            half_bias: [HalfBias::Mid, HalfBias::Rails][word("halfBias", &["mid", "rails"])?],
            key_diodes: input.maybe("keyDiodes", |it| it.flag())?.unwrap_or(base.key_diodes),
            power_on_ram: [PowerOnRam::Zero, PowerOnRam::Random][word("powerOnRam", &["zero", "random"])?],
            seed: input.maybe("seed", |it| it.whole(0, u32::MAX))?.unwrap_or(base.seed),
            frame_layout: input.key("frameLayout").value.clone(),
            oscillator: [Oscillator::Nominal, Oscillator::Slowest, Oscillator::Fastest]
                [word("oscillator", &["nominal", "slowest", "fastest"])?],
            logic_volts: number("logicVolts")?,
            vdd_is_given: number("vdd")?.is_some(),
            vlcd_is_given: number("vlcd")?.is_some(),
        })
    }

    pub(crate) fn gives_vdd(&self) -> bool {
        self.vdd_is_given || self.vdd != Self::default().vdd
    }

    pub(crate) fn vlcd_on(&self, part: &Part) -> f64 {
        let is_default = !self.vlcd_is_given && self.vlcd == Self::default().vlcd;
        if is_default && !part.power.rails.vlcd_is_top() { 0.0 } else { self.vlcd }
    }
}

pub(crate) fn check_range(name: &str, value: f64, least: f64, most: f64) -> Result<f64> {
    Value::Number(value).named(name).between(least, most)
}

/// The rate of a clock's edges, in millihertz.
pub(crate) fn edge_rate(name: &str, hz: f64) -> Result<u64> {
    Ok(2 * (check_range(name, hz, 0.0, MAX_HZ)? * 1000.0).round() as u64)
}

pub(crate) fn check_supply(name: &str, volts: Option<f64>) -> Result<Option<f64>> {
    volts.map(|volts| check_range(name, volts, 0.0, MAX_VOLTS)).transpose()
}

pub(crate) fn key_bit(part: &Part, key: &Value) -> Result<u32> {
    part.require_key_scan()?;
    Ok(1 << (key.named("the key").whole(1, KEY_COUNT.into())? - 1))
}
