//! What a datasheet promises of a real chip: its oscillator's spread, its input levels and its supply current.

/// Where in its datasheet's range the internal oscillator runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[deny(missing_docs)]
pub enum Oscillator {
    /// The typical rate.
    #[default]
    Nominal,
    /// The lowest rate that the datasheet allows.
    Slowest,
    /// The highest rate that the datasheet allows.
    Fastest,
}

/// The inputs' high level.
pub struct HighLevel {
    /// VIH as a share of VDD.
    pub share: f64,
    /// The VDD from which a smaller share is enough, and that share.
    pub relaxed: Option<(f64, f64)>,
    /// The top of VIH in volts, where that is not VDD.
    pub top: Option<f64>,
    pub damage: InputLimit,
}

/// An input's absolute maximum, in volts.
pub enum InputLimit {
    AboveVdd(f64),
    Fixed(f64),
}

impl HighLevel {
    pub fn share_at(&self, vdd: f64) -> f64 {
        self.relaxed.filter(|&(from, _)| vdd >= from).map_or(self.share, |(_, share)| share)
    }

    pub fn damage_volts(&self, vdd: f64) -> f64 {
        match self.damage {
            InputLimit::AboveVdd(margin) => vdd + margin,
            InputLimit::Fixed(volts) => volts,
        }
    }
}

/// A row of a datasheet's currents, in microamperes.
#[derive(Clone, Copy)]
pub struct Quote {
    pub typical: Option<f64>,
    pub maximum: f64,
    pub conditions: &'static str,
}

pub struct Currents {
    pub asleep: Quote,
    /// At 1/3 bias, and at 1/2 where that has a row of its own.
    pub running: &'static [Quote],
    /// By the code of `powerMode`. The running current is quoted at the first.
    pub mode_factors: &'static [f64],
}

#[derive(Clone, Copy)]
pub struct Ratings {
    /// In hertz, by `Oscillator`. The two ends are the widest that the datasheet states.
    pub oscillator_hz: [u32; 3],
    pub high_level: &'static HighLevel,
    /// VIL as a share of VDD.
    pub low_share: f64,
    /// VIL and VIH in volts, where the datasheet gives them so. They then replace the shares.
    pub fixed_levels: Option<(f64, f64)>,
    /// `None` if no source gives them.
    pub currents: Option<&'static Currents>,
}

impl Ratings {
    /// VIL in volts.
    pub fn highest_low(&self, vdd: f64) -> f64 {
        self.fixed_levels.map_or(self.low_share * vdd, |(low, _)| low)
    }

    /// VIH in volts.
    pub fn lowest_high(&self, vdd: f64) -> f64 {
        self.fixed_levels.map_or(self.high_level.share_at(vdd) * vdd, |(_, high)| high)
    }
}
