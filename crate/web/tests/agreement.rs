//! Over random use, the log, `segment()`, the waveforms, `text()` and the painted glass tell one story.
#![cfg(not(target_arch = "wasm32"))]

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{RngSeed, TestRunner};
use segscope::glass::{Figure, Transform};
use segscope::part::{PARTS, Part, Pin, Pixel, Rails, Reg};
use segscope::waveform::Cause;
use segscope::{HalfBias, LogEntry, Options, PowerOnRam, Segment, Simulator, SpiOptions, Value, Waveform};
use segscope_canvas::paint::{Font, GlassView, Rect, Surface, glass};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug)]
enum Step {
    Script(String),
    Write(Vec<u8>),
    /// The power fails before the byte with this index. It is back for that byte, or only after the transfer.
    Cut {
        bytes: Vec<u8>,
        before: usize,
        returns: bool,
    },
    Supply(f64),
}

/// Mostly transfers that the chip takes, and some that it does not.
fn any_transfer(part: &'static Part) -> impl Strategy<Value = Vec<u8>> {
    let length = part.three_wire().map_or(1..40, |facts| facts.frame_bytes() - 1..facts.frame_bytes());
    let first = prop_oneof![8 => Just(part.first_byte()), 1 => any::<u8>()];
    let rest = prop_oneof![8 => vec(any::<u8>(), length), 1 => vec(any::<u8>(), 1..16)];
    (first, rest).prop_map(|(first, rest)| [vec![first], rest].concat())
}

fn takes_a_clock(part: &Part) -> bool {
    part.external_clock_hz != (0, 0)
}

fn any_statement(part: &'static Part) -> impl Strategy<Value = String> {
    let setting = move |reg, code: Index| {
        part.field(reg).map_or(String::new(), |field| {
            let code = code.index(usize::from(field.last_code()) + 1) as u8;
            format!("{}={}", field.name, field.setting(code).spelling())
        })
    };
    let regs: Vec<_> = part.fields().map(|field| field.reg).collect();
    let duty_or_bias = if part.field(Reg::Duty).is_some() { Reg::Duty } else { Reg::Bias };
    let if_it_has = |has: bool, statement: String| if has { statement } else { String::new() };
    prop_oneof![
        4 => any::<Index>().prop_map(move |code| format!("begin {}", setting(Reg::Duty, code))),
        3 => any::<Index>().prop_map(move |code| format!("configure {}", setting(duty_or_bias, code))),
        5 => any::<[Index; 2]>().prop_map(move |[reg, code]| format!("configure {}", setting(*reg.get(&regs), code))),
        5 => (0..1_000_000).prop_map(|number| format!("print \"{number}\"")),
        3 => (0..part.segments, 0..part.commons, any::<bool>()).prop_map(move |(seg, com, on)| {
            format!("segment {} {} {}", part.segment_name(seg), part.common_name(com), if on { "on" } else { "off" })
        }),
        1 => Just("clear".to_owned()),
        4 => prop_oneof![1..30_000, 1..1_500_000].prop_map(|span| format!("wait {span}us")),
        1 => prop_oneof![Just(0), 30..300].prop_map(move |rate| if_it_has(takes_a_clock(part), format!("clock {rate}kHz"))),
        1 => prop::bool::weighted(0.7).prop_map(move |high| {
            part.name_of(Pin::Inhibit).map_or(String::new(), |pin| format!("pin {pin} {}", u8::from(high)))
        }),
        2 => (1..=30, 0..3usize).prop_map(move |(key, act)| {
            let acts = [format!("press {key}"), format!("release {key}"), "read keys".into()];
            if_it_has(part.key_scan().is_some(), acts[act].clone())
        }),
    ]
}

fn any_step(part: &'static Part) -> impl Strategy<Value = Step> {
    let cut = |(bytes, place, returns): (Vec<u8>, Index, bool)| Step::Cut {
        before: 1 + place.index(bytes.len() - 1),
        bytes,
        returns,
    };
    prop_oneof![
        24 => any_statement(part).prop_map(Step::Script),
        7 => any_transfer(part).prop_map(Step::Write),
        1 => (any_transfer(part), any::<Index>(), any::<bool>()).prop_map(cut),
        2 => prop::sample::select(vec![0.0, 1.0, 3.3, 5.0, 5.0]).prop_map(Step::Supply),
    ]
}

struct Run {
    sim: Simulator,
    /// The first transfer since the chip last lost its RAM.
    remembered_from: u32,
}

impl Run {
    fn supply(&mut self, volts: f64) {
        let vlcd = matches!(self.sim.part().power.rails, Rails::UnderVlcd { .. }).then_some(volts);
        self.sim.set_supply(Some(volts), vlcd).unwrap();
        // The least that VDET can be.
        if volts < 1.4 {
            self.remembered_from = self.sim.log().len() as u32;
        }
    }

    fn cut(&mut self, bytes: &[u8], before: usize, returns: bool) {
        let is_i2c = self.sim.part().two_wire().is_some();
        if is_i2c {
            self.sim.i2c().start(None).unwrap();
        }
        for (index, &byte) in bytes.iter().enumerate() {
            if index == before {
                self.supply(0.0);
                self.sim.advance(0.2).unwrap();
                self.supply(if returns { 5.0 } else { 0.0 });
            }
            if is_i2c {
                let acknowledged = self.sim.i2c().write(byte).unwrap();
                assert!(index < before || !acknowledged, "byte {index} was acknowledged after the cut");
            } else {
                self.sim.set_pin("SCE", index > 0).unwrap();
                self.sim.spi().transfer(byte, SpiOptions::default()).unwrap();
            }
        }
        if is_i2c { self.sim.i2c().stop() } else { self.sim.set_pin("SCE", false) }.unwrap();
        self.supply(5.0);
        let index = self.sim.log().last().unwrap().index;
        // A 2-wire part takes each byte as it comes, and a 3-wire one the whole frame at its end.
        let lost = self.sim.decode(index).split_off(if is_i2c { before } else { 1 });
        assert!(lost.iter().all(|byte| byte.name == "ignored" && byte.pixels.is_empty()), "{lost:?}");
        self.remembered_from = index + 1;
    }

    fn take(&mut self, step: &Step) {
        match *step {
            Step::Script(ref statement) => self.sim.run(statement).unwrap(),
            Step::Write(ref bytes) => drop(self.sim.write(bytes, None).unwrap()),
            Step::Cut { ref bytes, before, returns } => self.cut(bytes, before, returns),
            Step::Supply(volts) => self.supply(volts),
        }
    }

    /// By pin names, the bit that the log last gives each pixel, with its transfer and byte.
    fn logged(&self) -> BTreeMap<(String, String), (bool, u32, u32)> {
        let mut entries = self.sim.log_since(self.remembered_from);
        if let Some(facts) = self.sim.part().three_wire() {
            // A frame replaces the last one with its DD, which the summary names. Without DD, it replaces any frame.
            let kind = |entry: &LogEntry| (entry.outcome as u8, facts.has_dd().then(|| entry.summary.clone()));
            let last: BTreeMap<_, _> = entries.iter().map(|entry| (kind(entry), entry.index)).collect();
            entries.retain(|entry| last[&kind(entry)] == entry.index);
        }
        let mut logged = BTreeMap::new();
        for entry in entries {
            for (index, byte) in (0..).zip(self.sim.decode(entry.index)) {
                logged.extend(byte.pixels.into_iter().map(|(seg, com, on)| ((seg, com), (on, entry.index, index))));
            }
        }
        logged
    }
}

/// What COM − SEG does over a span, from the two pins' own waveforms.
struct Across {
    rms: f64,
    mean: f64,
    least: f64,
    most: f64,
}

impl Across {
    fn new(com: &Waveform, seg: &Waveform, end: f64) -> Self {
        let mut times = [&com.times[..], &seg.times, &[end]].concat();
        times.sort_by(f64::total_cmp);
        let level = |wave: &Waveform, time| wave.volts[wave.times.partition_point(|&change| change <= time) - 1];
        let (mut square, mut mean, mut least, mut most) = (0.0, 0.0, f64::MAX, f64::MIN);
        for pair in times.windows(2).filter(|pair| pair[0] < pair[1]) {
            let (volts, share) = (level(com, pair[0]) - level(seg, pair[0]), (pair[1] - pair[0]) / (end - times[0]));
            square += volts * volts * share;
            mean += volts * share;
            (least, most) = (least.min(volts), most.max(volts));
        }
        Self { rms: square.sqrt(), mean, least, most }
    }
}

/// Keeps each filled path with its opacity.
#[derive(Default)]
struct Recorder {
    size: (f64, f64),
    opacity: f64,
    paths: Vec<(String, Transform, f64)>,
}

impl Surface for Recorder {
    fn size(&self) -> (f64, f64) {
        self.size
    }

    fn ink(&mut self, _: &str, opacity: f64) {
        self.opacity = opacity;
    }

    fn path(&mut self, data: &str, transform: Transform, _: bool, outline: Option<f64>) {
        self.paths.extend(outline.is_none().then(|| (data.into(), transform, self.opacity)));
    }

    fn rect(&mut self, _: Rect) {}

    fn text(&mut self, _: &str, _: f64, _: f64, _: Font) {}
}

/// The opacity of what is painted in each shape's place.
fn painted(sim: &Simulator, view: &Value) -> Vec<(Pixel, f64)> {
    let mut surface = Recorder { size: (sim.glass().width, sim.glass().height), ..Recorder::default() };
    glass::paint(&mut surface, sim, &GlassView::read(sim, view).unwrap());
    let opacity = |figure: &Figure| {
        let Figure::Path { data, transform, .. } = figure else { panic!("these glasses have only paths") };
        surface.paths.iter().rfind(|path| path.1 == *transform && path.0 == *data).expect("a shape is not painted").2
    };
    sim.glass().shapes.iter().map(|shape| (shape.pixel, opacity(&shape.figure))).collect()
}

fn place(part: &Part, pixel: Pixel) -> usize {
    usize::from(pixel.seg) * usize::from(part.commons) + usize::from(pixel.com)
}

fn segments(sim: &Simulator) -> Vec<Segment> {
    let names = sim.part().pixels().map(|pixel| sim.part().pixel_names(pixel));
    names.map(|(seg, com)| sim.segment(&seg, &com).unwrap()).collect()
}

fn check_log(run: &Run, segments: &[Segment]) {
    let (part, logged, state) = (run.sim.part(), run.logged(), run.sim.state());
    for (pixel, segment) in part.pixels().zip(segments) {
        let by_segment = segment.written_by.map(|source| (segment.bit, source.transfer, source.byte));
        let by_log = logged.get(&part.pixel_names(pixel)).copied();
        assert_eq!((by_segment, segment.defined), (by_log, by_log.is_some()), "{pixel:?} against the log");
        let in_ram = [&state.ram, &state.ram_defined].map(|cells| cells[usize::from(pixel.seg)] >> pixel.com & 1 == 1);
        assert_eq!([segment.bit, segment.defined], in_ram, "{pixel:?} against the state");
        if matches!(segment.cause, Cause::RamSet | Cause::RamClear) {
            assert_eq!(segment.lit, segment.bit, "{pixel:?}");
        }
    }
    let is_listed =
        |&pixel: &Pixel| segments[place(part, pixel)].lit && segments[place(part, pixel)].cause != Cause::NoSlot;
    let listed: Vec<_> = part.pixels().filter(is_listed).map(|pixel| part.pixel_names(pixel)).collect();
    assert_eq!(run.sim.lit_segments(), listed);
}

fn check_text(sim: &Simulator, segments: &[Segment]) {
    const DIGITS: [&str; 10] =
        ["abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg"];
    let others = [("", ' '), ("abcf", '7'), ("abcfg", '9')];
    let known: BTreeMap<_, _> = DIGITS.into_iter().zip('0'..='9').chain(others).collect();
    let mut expected = String::new();
    // The shapes of a digit are its bars a to g, and then its point.
    for digit in sim.glass().shapes.chunks(8) {
        let is_lit = |bar: usize| segments[place(sim.part(), digit[bar].pixel)].lit;
        let bars: String = ('a'..='g').enumerate().filter(|&(bar, _)| is_lit(bar)).map(|(_, name)| name).collect();
        expected.push(known.get(bars.as_str()).copied().unwrap_or('?'));
        expected.extend(is_lit(7).then_some('.'));
    }
    let letters_aside = |letter: char| if matches!(letter, '0'..='9' | ' ' | '.') { letter } else { '?' };
    assert_eq!(sim.text().chars().map(letters_aside).collect::<String>(), expected);
}

/// For each pixel on a pin that is a segment, what is across it. `None` if the drive is about to change by itself.
fn measure(sim: &Simulator, now: &[Segment]) -> Option<Vec<Option<Across>>> {
    let (part, state) = (sim.part(), sim.state());
    // Two frames are a whole polarity cycle under either inversion.
    let end = sim.time() + if state.frame_hz > 0.0 { 2.0 / state.frame_hz } else { 0.01 };
    let mut later = sim.clone();
    later.advance_to(end).unwrap();
    let stays = |(now, later): (&Segment, Segment)| now.reason == later.reason;
    if state.drive == "stopping" || !now.iter().zip(segments(&later)).all(stays) {
        return None;
    }
    let wave = |pin: String| sim.waveform(&pin, sim.time(), end).unwrap();
    let commons: Vec<_> = (0..part.commons).map(|com| wave(part.common_name(com))).collect();
    let pins = (0..part.segments).flat_map(|seg| {
        let pin = (state.pins[usize::from(seg)].1 == "segment").then(|| wave(part.segment_name(seg)));
        commons.iter().map(move |com| pin.as_ref().map(|pin| Across::new(com, pin, end)))
    });
    Some(pins.collect())
}

fn check_waveforms(sim: &Simulator, segments: &[Segment], measured: &[Option<Across>]) {
    // Only the on waveform has the whole drive voltage across it, once each way.
    let whole = 0.99 * sim.state().drive_volts;
    for ((pixel, segment), across) in sim.part().pixels().zip(segments).zip(measured) {
        let is_on = across.as_ref().is_some_and(|across| across.most > whole && across.least < -whole);
        assert_eq!(segment.lit, is_on, "{pixel:?}: {segment:?}");
        if let Some(Across { rms, mean, .. }) = across {
            let is_near = (segment.rms - rms).abs() < 1e-4 && (segment.dc - mean).abs() < 1e-4;
            assert!(is_near, "{pixel:?} has {rms} V RMS and {mean} V DC: {segment:?}");
        }
    }
}

fn check_paint(sim: &Simulator, segments: &[Segment], measured: Option<&[Option<Across>]>) {
    /// An unlit shape is faint and a lit one not quite black, so opacity is darkness only to within this.
    const SLACK: f64 = 0.06;
    for (pixel, opacity) in painted(sim, &Value::Absent) {
        let segment = &segments[place(sim.part(), pixel)];
        assert!((opacity - segment.darkness).abs() < SLACK, "{pixel:?} is painted at {opacity}: {segment:?}");
    }
    for (pixel, opacity) in painted(sim, &Value::object([("settledAt", sim.time().into())])) {
        let Some(across) = measured.and_then(|all| all[place(sim.part(), pixel)].as_ref()) else { continue };
        // The manual's curve: 10 % dark at 0.39 of the rated voltage, and 90 % at 0.54.
        let (least, most) = match across.rms / sim.rated_volts() {
            ..0.39 => (0.0, 0.1),
            0.54.. => (0.9, 1.0),
            _ => (0.1, 0.9),
        };
        let fits = (least - SLACK..most + SLACK).contains(&opacity);
        assert!(fits, "{pixel:?} settles at {opacity} with {} V RMS", across.rms);
    }
}

/// Returns the causes that were held to the waveforms.
fn check(run: &Run) -> Vec<Cause> {
    let (sim, mut on_matrix) = (&run.sim, run.sim.clone());
    on_matrix.set_glass(&"matrix".into()).unwrap();
    let segments = segments(sim);
    let measured = measure(sim, &segments);
    check_log(run, &segments);
    check_text(sim, &segments);
    check_paint(sim, &segments, measured.as_deref());
    check_paint(&on_matrix, &segments, measured.as_deref());
    let Some(measured) = measured else { return Vec::new() };
    check_waveforms(sim, &segments, &measured);
    segments.iter().map(|segment| segment.cause).collect()
}

fn check_random_runs(part: &'static Part) {
    let rng_seed = RngSeed::Fixed(9799);
    let config = ProptestConfig { cases: 32, rng_seed, failure_persistence: None, ..ProptestConfig::default() };
    let met = RefCell::new(BTreeSet::new());
    let runs = (any::<[bool; 2]>(), vec(any_step(part), 1..40));
    let result = TestRunner::new(config).run(&runs, |([at_rails, random_ram], steps)| {
        let mut options = Options::default();
        options.half_bias = if at_rails { HalfBias::Rails } else { HalfBias::Mid };
        options.power_on_ram = if random_ram { PowerOnRam::Random } else { PowerOnRam::Zero };
        let mut run = Run { sim: Simulator::new(part.name, options).unwrap(), remembered_from: 0 };
        for step in &steps {
            run.take(step);
            met.borrow_mut().extend(check(&run).into_iter().map(Cause::words));
        }
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{}: {failure}", part.name));

    // Views of a display that never ran would agree too.
    let no_slot = part.field(Reg::Duty).filter(|duty| duty.last_code() > 0).map(|_| Cause::NoSlot);
    let no_clock = takes_a_clock(part).then_some(Cause::NoClock);
    for cause in [Cause::RamSet, Cause::RamClear, Cause::NoPower].into_iter().chain(no_slot).chain(no_clock) {
        assert!(met.borrow().contains(cause.words()), "{}: no run came to {cause:?}", part.name);
    }
}

#[test]
fn every_view_agrees_after_every_step() {
    std::thread::scope(|scope| {
        for &part in PARTS {
            scope.spawn(move || check_random_runs(part));
        }
    });
}
