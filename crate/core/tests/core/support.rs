use segscope::waveform::Signal;
use segscope::{Options, Severity, Simulator, Value, Waveform};

pub const TWO_WIRE: [&str; 2] = ["BU9799KV", "BU91799KV-M"];
pub const THREE_WIRE: [&str; 3] = ["BU97510CKV-M", "BU91510KV-M", "BU91520KV-M"];
pub const SIBLINGS: [&str; 3] = ["BU9796AFS", "BU9796AMUV", "BU9792FUV"];
pub const KEYED: &str = "BU91520KV-M";

pub fn every_part() -> impl Iterator<Item = &'static str> {
    TWO_WIRE.into_iter().chain(THREE_WIRE).chain(SIBLINGS)
}

pub fn every_two_wire_part() -> impl Iterator<Item = &'static str> {
    TWO_WIRE.into_iter().chain(SIBLINGS)
}

pub fn is_two_wire(part: &str) -> bool {
    !THREE_WIRE.contains(&part)
}

pub fn with(part: &str, change: impl FnOnce(&mut Options), script: &str) -> Simulator {
    let mut options = Options::default();
    change(&mut options);
    let mut sim = Simulator::new(part, options).unwrap();
    sim.run(script).unwrap();
    sim
}

pub fn ran(part: &str, script: &str) -> Simulator {
    with(part, |_| {}, script)
}

pub fn codes(sim: &Simulator) -> Vec<&'static str> {
    sim.diagnostics().iter().map(|found| found.code).collect()
}

/// The codes of the errors and warnings.
pub fn complaints(sim: &Simulator) -> Vec<&'static str> {
    sim.diagnostics().iter().filter(|found| found.severity != Severity::Note).map(|found| found.code).collect()
}

/// The lit pixels as "SEG0/COM1 SEG2/COM0".
pub fn lit(sim: &Simulator) -> String {
    sim.lit_segments().iter().map(|(seg, com)| format!("{seg}/{com}")).collect::<Vec<_>>().join(" ")
}

pub fn register(sim: &Simulator, name: &str) -> String {
    sim.state().registers.iter().find(|(known, _)| *known == name).unwrap().1.spelling()
}

pub fn function(sim: &Simulator, pin: &str) -> &'static str {
    sim.state().pins.iter().find(|(known, _)| known == pin).unwrap().1
}

pub fn seg(part: &str, index: usize) -> String {
    if is_two_wire(part) { format!("SEG{index}") } else { format!("S{}", index + 1) }
}

pub fn com(part: &str, index: usize) -> String {
    format!("COM{}", index + usize::from(!is_two_wire(part)))
}

pub fn oscillator_hz(part: &str) -> f64 {
    match part {
        KEYED => 600e3,
        _ if is_two_wire(part) => 40_960.0,
        _ => 300e3,
    }
}

pub fn signal(sim: &Simulator, name: &str) -> Signal {
    Signal::parse(sim.part(), name).unwrap()
}

pub fn ahead(sim: &Simulator, signal: &str, seconds: f64) -> Waveform {
    sim.waveform(signal, sim.time(), sim.time() + seconds).unwrap()
}

/// The mean and the RMS over the next `seconds`, by integrating the waveform.
pub fn integrate(sim: &Simulator, signal: &str, seconds: f64) -> (f64, f64) {
    let wave = ahead(sim, signal, seconds);
    let ends = wave.times.iter().skip(1).copied().chain([sim.time() + seconds]);
    let spans: Vec<_> = wave.times.iter().zip(ends).map(|(start, end)| (end - start) / seconds).collect();
    let average = |power| wave.volts.iter().zip(&spans).map(|(volts, span)| volts.powi(power) * span).sum::<f64>();
    (average(1), average(2).sqrt())
}

/// The times at which a signal goes to `volts`.
pub fn edges_to(wave: &Waveform, volts: f64) -> Vec<f64> {
    wave.times.iter().zip(&wave.volts).skip(1).filter(|(_, level)| **level == volts).map(|(time, _)| *time).collect()
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not within {tolerance} of {expected}");
}

pub fn list(rows: &[&str]) -> Value {
    Value::List(rows.iter().map(|&row| row.into()).collect())
}

/// 3-wire frames built by hand from bit positions, so that they do not depend on the simulator's encoder.
pub struct Frames {
    is_520: bool,
    third: bool,
    bits: [Vec<bool>; 4],
}

impl Frames {
    /// All zeros: awake, segments on, internal clock.
    pub fn new(part: &str, third: bool) -> Self {
        let is_520 = part == KEYED;
        let mut frames =
            Self { is_520, third, bits: std::array::from_fn(|_| vec![false; if is_520 { 94 } else { 70 }]) };
        frames.set("DT", if third { "1" } else { "0" });
        frames
    }

    /// `digits` is the field as the datasheet's table prints it, bit 0 on the left.
    pub fn set(&mut self, field: &str, digits: &str) -> &mut Self {
        #[rustfmt::skip]
        let places: &[(&str, usize, usize)] = if self.is_520 {
            &[("KM", 0, 77), ("P", 0, 80), ("FL", 0, 83), ("DR", 0, 84), ("DT", 0, 85), ("FC", 0, 86), ("OC", 0, 89), ("SC", 0, 90),
              ("BU", 0, 91), ("PG", 1, 84), ("PF", 1, 90), ("W1", 2, 70), ("W2", 2, 78), ("W3", 2, 86), ("W4", 3, 70), ("W5", 3, 78), ("W6", 3, 86)]
        } else {
            &[("P", 0, 59), ("DR", 0, 62), ("DT", 0, 63), ("FC", 0, 64), ("OC", 0, 67), ("SC", 0, 68), ("BU", 0, 69), ("PG", 1, 60),
              ("PF", 1, 66), ("W1", 2, 52), ("W2", 2, 58), ("W3", 2, 64), ("W4", 3, 52), ("W5", 3, 58), ("W6", 3, 64)]
        };
        let &(_, frame, start) = places.iter().find(|place| place.0 == field).unwrap();
        digits.chars().enumerate().for_each(|(offset, digit)| self.bits[frame][start + offset] = digit == '1');
        self
    }

    /// Sets display bit D`number`.
    pub fn data(&mut self, number: usize) -> &mut Self {
        let firsts = match (self.is_520, self.third) {
            (false, false) => [1, 57, 113, 165],
            (false, true) => [1, 43, 85, 124],
            (true, false) => [1, 73, 141, 209],
            (true, true) => [1, 55, 106, 157],
        };
        let frame = firsts.iter().rposition(|&first| first <= number).unwrap();
        self.bits[frame][number - firsts[frame]] = true;
        self
    }

    pub fn bytes(&self, frame: usize) -> Vec<u8> {
        let bits = [&self.bits[frame][..], &[frame & 2 != 0, frame & 1 != 0]].concat();
        let payload = bits.chunks(8).map(|bits| bits.iter().rev().fold(0, |byte, &bit| byte << 1 | u8::from(bit)));
        [if self.is_520 { 0x42 } else { 0x41 }].into_iter().chain(payload).collect()
    }

    pub fn send(&self, sim: &mut Simulator) {
        (0..4).rev().for_each(|frame| drop(sim.write(&self.bytes(frame), None).unwrap()));
    }

    pub fn simulator(&self, part: &str) -> Simulator {
        let mut sim = ran(part, "");
        self.send(&mut sim);
        sim
    }
}

pub fn segment_pins(part: &str) -> usize {
    every_part().zip([50, 50, 54, 54, 69, 20, 12, 36]).find(|(name, _)| *name == part).unwrap().1
}

/// The statement that puts `volts` on the chip, and across the glass.
pub fn supply(part: &str, volts: f64) -> String {
    format!("supply vdd={volts} vlcd={}", if SIBLINGS.contains(&part) { 0.0 } else { volts })
}

/// A running display whose S1 is a PWM output at a quarter duty, and whose S2 is one at full duty.
pub fn pwm_outputs(part: &str) -> Simulator {
    let (quarter, full) = if part == KEYED { ("00111111", "11111111") } else { ("111100", "111111") };
    Frames::new(part, false).set("P", "010").set("W1", quarter).set("W2", full).simulator(part)
}

/// The period of those outputs.
pub fn pwm_clocks(part: &str) -> f64 {
    if part == KEYED { 4096.0 } else { 2048.0 }
}
