//! The chip, its board, its glass and its record, behind one set of calls.

#[deny(missing_docs)]
mod assumptions;
#[deny(missing_docs)]
mod board;
#[deny(missing_docs)]
mod calls;
#[deny(missing_docs)]
mod controller;
#[deny(missing_docs)]
mod current;
mod position;
mod replay;
#[deny(missing_docs)]
mod script;
#[deny(missing_docs)]
mod segment;
#[deny(missing_docs)]
mod state;
#[deny(missing_docs)]
mod trial;
mod wires;

pub use controller::{I2c, Spi, SpiOptions};
pub use current::Current;
pub use position::FramePosition;
pub use replay::Levels;
pub use segment::Segment;
pub use state::{KeyState, State};

use crate::bus::{Controller, Port};
use crate::cause::Excerpt;
use crate::chip::key_scan::Matrix;
use crate::chip::ram::Noise;
use crate::chip::{Board, Chip, PowerChange};
use crate::diagnostic::{Origin, Traffic, Watch};
use crate::glass::{Glass, Picture};
use crate::log::{DecodedByte, Log, LogEntry, decode};
use crate::options::{MAX_VOLTS, check_range, check_supply, edge_rate};
use crate::part::{Layout, Part};
use crate::time::{Counter, END_OF_TIME, NEVER, Time, from_seconds, to_seconds};
use crate::waveform::{HalfBias, History, Signal, Timeline, Waveform};
use crate::{Options, PowerOnRam, Result};
use std::sync::Arc;

/// One chip on its board. It starts powered, with its power-on wait over and INHb high.
///
/// ```
/// use segscope::{Options, Simulator};
///
/// let mut options = Options::default();
/// options.glass = "datasheet".into();
/// let mut sim = Simulator::new("BU9799KV", options)?;
/// sim.write(&[0x7c, 0xea, 0xc8, 0x00, 0x08, 0xd7, 0xca, 0x8d, 0x6d, 0xe0], None)?;
/// sim.advance(0.1)?;
/// assert_eq!(sim.text(), "9.799");
/// # Ok::<(), segscope::Error>(())
/// ```
#[derive(Clone)]
#[deny(missing_docs)]
pub struct Simulator {
    now: Time,
    sender: Sender,
    port: Port,
    chip: Chip,
    history: History,
    log: Log,
    watch: Watch,
    excerpt: Excerpt,
    /// For the copies on which a fix is tried.
    options: Arc<Options>,
    glass: Arc<Glass>,
    rated_volts: f64,
    half_bias: HalfBias,
    is_vdd_given: bool,
}

/// Who is driving the bus.
#[derive(Clone)]
struct Sender {
    traffic: Traffic,
    /// The line of the script or file that is running.
    line: Option<u32>,
    controller: Controller,
    /// As the options set it.
    first_controller: Controller,
    /// While a transfer that `i2c.start` began is open.
    i2c: Option<crate::bus::I2c>,
    /// The set of registers that no high-level call has named since `begin`.
    defaulted: u32,
}

#[deny(missing_docs)]
impl Simulator {
    /// Part names ignore case and the `-M`.
    ///
    /// # Errors
    /// If the part is unknown, or an option is out of range or does not fit the part.
    pub fn new(part: &str, options: Options) -> Result<Self> {
        let part = Part::find(part)?;
        let board = Board {
            vdd: check_range("vdd", options.vdd, 0.0, MAX_VOLTS)?,
            vlcd: check_range("vlcd", options.vlcd_on(part), 0.0, MAX_VOLTS)?,
            logic_volts: check_supply("logicVolts", options.logic_volts)?,
            oscillator: options.oscillator,
            clock_edges: Counter::starting(0, edge_rate("externalClockHz", options.external_clock_hz)?),
            inhibited: false,
            test_pin: false,
            keys: Matrix { held: 0, diodes: options.key_diodes },
        };
        let (layout, noise) = (Layout::new(part, &options.frame_layout)?, Noise(options.seed.into()));
        let (chip, port) =
            (Chip::new(part, board, layout, noise, options.power_on_ram == PowerOnRam::Random), Port::idle(part));
        // A glass rated at 0 V would be black at any voltage, so an unpowered board gets the usual rating.
        let own_rating =
            Some(chip.state().drive_volts()).filter(|&volts| volts >= 0.1).unwrap_or(Options::default().vdd);
        let controller = Controller { period: Controller::period_at("busHz", options.bus_hz)?, buffer: 0 };
        let mut watch = Watch::new(part);
        watch.note_board(
            part,
            [&Board { vdd: 0.0, vlcd: 0.0, ..board }, &board],
            PowerChange::Nothing,
            Origin::default(),
        );
        Ok(Self {
            now: 0,
            sender: Sender {
                traffic: Traffic::User,
                line: None,
                controller,
                first_controller: controller,
                i2c: None,
                defaulted: u32::MAX,
            },
            history: History::new(chip.state(), chip.ram(), port.levels()),
            log: Log::default(),
            watch,
            glass: Arc::new(Glass::new(part, &options.glass)?),
            rated_volts: check_range("glassVolts", options.glass_volts.unwrap_or(own_rating), 0.1, MAX_VOLTS)?,
            half_bias: options.half_bias,
            is_vdd_given: options.gives_vdd(),
            chip,
            port,
            excerpt: Excerpt::default(),
            options: Arc::new(options),
        })
    }

    /// Seconds since the simulator was made.
    pub fn time(&self) -> f64 {
        to_seconds(self.now)
    }

    /// Lets this many seconds pass.
    ///
    /// # Errors
    /// If `seconds` is negative or not finite, or the run would pass its limit of 200 days.
    pub fn advance(&mut self, seconds: f64) -> Result<()> {
        let span = from_seconds("the time to advance", seconds)?;
        self.check_time_left(span.into())?;
        self.run_to(self.now + span);
        Ok(())
    }

    /// A pin's level now, in volts. SDA and SDO read as pulled-up lines.
    ///
    /// # Errors
    /// If the part has no such pin.
    pub fn voltage(&self, pin: &str) -> Result<f64> {
        Ok(self.timeline().sample(Signal::parse(self.chip.part(), pin)?, self.now).0)
    }

    /// A pin, or a difference such as `COM0-SEG3`. Past the present it shows what happens if nothing is touched.
    ///
    /// # Errors
    /// If the part has no such pin, `to` is before `from`, or the span is over a day or 2,500,000 points.
    pub fn waveform(&self, signal: &str, from: f64, to: f64) -> Result<Waveform> {
        self.timeline().waveform(
            Signal::parse(self.chip.part(), signal)?,
            self.moment("from", from)?,
            self.moment("to", to)?,
        )
    }

    /// The last 50,000 transfers, oldest first.
    pub fn log(&self) -> Vec<LogEntry> {
        self.log_since(0)
    }

    /// The entries from the one with this index on.
    pub fn log_since(&self, index: u32) -> Vec<LogEntry> {
        self.log.range(index..u32::MAX).map(|(index, record)| record.entry(self.part(), index)).collect()
    }

    /// The bytes and bit fields of the transfer with this index; none if it has left the log.
    pub fn decode(&self, index: u32) -> Vec<DecodedByte> {
        self.log.get(index).map_or_else(Vec::new, |record| {
            decode(self.chip.part(), self.layout(), &record.transfer.bytes, record.transfer.bits, &record.deed)
        })
    }

    #[inline]
    fn run_to(&mut self, time: Time) {
        while self.chip.next_event() <= time {
            self.now = self.chip.next_event();
            self.chip.update(self.now);
            self.record_state();
        }
        self.now = time;
    }

    /// Call after the chip's state may have changed.
    #[inline(never)]
    fn record_state(&mut self) {
        self.watch.note_state([self.history.last_chip(), self.chip.state()], self.origin());
        self.history.set_chip(self.now, self.chip.state());
    }

    fn origin(&self) -> Origin {
        Origin { time: self.now, transfer: None, byte: None, line: self.sender.line }
    }

    /// The origin of what the transfer now on the bus does.
    fn transfer_origin(&self) -> Origin {
        Origin { transfer: Some(self.log.indexes().end), ..self.origin() }
    }

    fn picture(&self) -> Picture<'_> {
        Picture { timeline: self.timeline(), glass: &self.glass, rated_volts: self.rated_volts }
    }
}

/// What the painters and the capture reader work with.
#[doc(hidden)]
impl Simulator {
    pub fn part(&self) -> &'static Part {
        self.chip.part()
    }

    pub fn now(&self) -> Time {
        self.now
    }

    /// Seconds as a `Time`. Late in a run a float cannot tell picoseconds apart, so `time()` is taken for now exactly.
    pub fn moment(&self, what: &str, seconds: f64) -> Result<Time> {
        if seconds == self.time() { Ok(self.now) } else { from_seconds(what, seconds) }
    }

    pub fn timeline(&self) -> Timeline<'_> {
        Timeline::new(&self.history, self.chip.state(), self.half_bias)
    }

    pub fn glass(&self) -> &Glass {
        &self.glass
    }

    /// Puts another glass on the same pins.
    pub fn set_glass(&mut self, glass: &crate::Value) -> Result<()> {
        self.glass = Arc::new(Glass::new(self.chip.part(), glass)?);
        Ok(())
    }

    /// Whether VDD is the user's, and not only our default.
    pub fn is_vdd_given(&self) -> bool {
        self.is_vdd_given
    }

    pub fn rated_volts(&self) -> f64 {
        self.rated_volts
    }

    pub fn layout(&self) -> Option<&Layout> {
        self.chip.layout()
    }

    pub fn controller(&self) -> Controller {
        self.sender.controller
    }

    pub fn first_controller(&self) -> Controller {
        self.sender.first_controller
    }

    pub fn defaulted_registers(&self) -> u32 {
        self.sender.defaulted
    }

    pub fn records(&self) -> &Log {
        &self.log
    }

    pub fn next_change(&self) -> Time {
        self.chip.next_event()
    }

    pub fn is_in_transfer(&self) -> bool {
        self.port.open_transfer().is_some()
    }

    pub fn check_time_left(&self, span: u128) -> Result<()> {
        crate::time::check_time_left(self.now, span)
    }

    /// Lets a display that was told to stop do so, if it has a clock.
    pub fn finish_stopping(&mut self) {
        while let end @ ..END_OF_TIME = self.chip.state().multiplexer.next_event() {
            self.run_to(end);
        }
    }

    /// Whether only repeating waveforms are left: no sequence, no blink and no fade.
    pub fn is_steady(&self, settled_at: Time) -> bool {
        let last_change = self.history.last_drive_change();
        let has_faded = last_change <= settled_at || self.now - last_change >= crate::glass::optics::FADE_TIME;
        self.chip.next_event() == NEVER && !self.chip.state().multiplexer.is_blinking() && has_faded
    }
}
