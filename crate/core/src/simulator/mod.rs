//! The chip, its board, its glass and its record, behind one set of calls.

mod board;
mod calls;
mod position;
mod replay;
mod segment;
mod state;
mod three_wire;
mod two_wire;
mod wires;

pub(crate) use board::{check_supply, edge_rate, key_bit};
pub(crate) use calls::{MAX_CALL_BYTES, key_read_bytes};
pub use position::FramePosition;
pub use replay::Levels;
pub use segment::{Cause, Segment, Source};
pub use state::{KeyState, State};

use crate::bus::{Controller, Stopwatch};
use crate::chip::key_scan::Matrix;
use crate::chip::ram::{self, Noise, Ram};
use crate::chip::three_wire::Latches;
use crate::chip::{Board, Chip};
use crate::diagnostic::{Origin, Watch};
use crate::glass::Glass;
use crate::log::{DecodedByte, Log, LogEntry, decode};
use crate::options::{MAX_VOLTS, check_range};
use crate::part::{Layout, Part};
use crate::time::{Counter, DAY, END_OF_TIME, NEVER, Time, from_seconds, to_seconds};
use crate::waveform::{HalfBias, History, Signal, Timeline, Waveform};
use crate::{Options, PowerOnRam, Result, bail};
use std::sync::Arc;
use wires::Port;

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
pub struct Simulator {
    pub(crate) now: Time,
    pub(crate) chip: Chip,
    pub(crate) ram: Ram,
    pub(crate) latches: Latches,
    pub(crate) layout: Option<Arc<Layout>>,
    pub(crate) glass: Arc<Glass>,
    pub(crate) rated_volts: f64,
    pub(crate) port: Port,
    pub(crate) history: History,
    pub(crate) log: Log,
    pub(crate) watch: Watch,
    /// The line of the script or file that is running.
    pub(crate) line: Option<u32>,
    pub(crate) controller: Controller,
    /// As the options set it.
    first_controller: Controller,
    next_event: Time,
    stopwatch: Stopwatch,
    sender: Sender,
    half_bias: HalfBias,
    power: board::Power,
}

/// Who is driving the bus, as far as that changes what is worth reporting.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sender {
    User,
    /// Our own driver, whose data needs no second-guessing.
    Driver,
    /// Real edges, with the real chip's acknowledges and without its key presses.
    Recording,
}

impl Simulator {
    /// Part names ignore case and the `-M`.
    pub fn new(part: &str, options: Options) -> Result<Self> {
        let part = Part::find(part)?;
        let board = Board {
            vdd: check_range("vdd", options.vdd, 0.0, MAX_VOLTS)?,
            vlcd: check_range("vlcd", options.vlcd, 0.0, MAX_VOLTS)?,
            clock_edges: Counter::starting(0, board::edge_rate("externalClockHz", options.external_clock_hz)?),
            inhibited: false,
            test1: false,
            keys: Matrix { held: 0, diodes: options.key_diodes },
        };
        let chip = Chip::new(part, board);
        // A glass rated at 0 V would be black at any voltage, so an unpowered board gets the usual rating.
        let own_rating = Some(chip.drive_volts()).filter(|&volts| volts >= 0.1).unwrap_or(Options::default().vlcd);
        let mut power = board::Power::new(options.power_on_ram == PowerOnRam::Random, Noise(options.seed.into()));
        let (ram, port) = (power.fill_ram(), Port::idle(part));
        let controller = Controller { period: Controller::period_at("busHz", options.bus_hz)?, buffer: 0 };
        Ok(Self {
            now: 0,
            latches: Latches::default(),
            layout: Layout::new(part, &options.frame_layout)?.map(Arc::new),
            glass: Arc::new(Glass::new(part, &options.glass)?),
            rated_volts: check_range("glassVolts", options.glass_volts.unwrap_or(own_rating), 0.1, MAX_VOLTS)?,
            history: History::new(&chip, &ram, port.levels()),
            log: Log::default(),
            watch: Watch::new(part),
            line: None,
            controller,
            first_controller: controller,
            next_event: NEVER,
            stopwatch: Stopwatch::new(part, 0),
            sender: Sender::User,
            half_bias: options.half_bias,
            chip,
            ram,
            port,
            power,
        })
    }

    /// Seconds since the simulator was made.
    pub fn time(&self) -> f64 {
        to_seconds(self.now)
    }

    pub fn advance(&mut self, seconds: f64) -> Result<()> {
        let span = from_seconds("the time to advance", seconds)?;
        self.check_time_left(span.into())?;
        self.run_to(self.now + span);
        Ok(())
    }

    /// A pin's level now, in volts. SDA and SDO read as pulled-up lines.
    pub fn voltage(&self, pin: &str) -> Result<f64> {
        Ok(self.timeline().sample(Signal::parse(self.chip.part, pin)?, self.now).0)
    }

    /// A pin, or a difference such as `COM0-SEG3`. Past the present it shows what happens if nothing is touched.
    pub fn waveform(&self, signal: &str, from: f64, to: f64) -> Result<Waveform> {
        self.timeline().waveform(
            Signal::parse(self.chip.part, signal)?,
            self.moment("from", from)?,
            self.moment("to", to)?,
        )
    }

    pub fn log(&self) -> Vec<LogEntry> {
        self.log.all().map(|(index, record)| record.entry(self.chip.part, index)).collect()
    }

    /// The bytes and bit fields of the transfer with this index; none if it has left the log.
    pub fn decode(&self, index: u32) -> Vec<DecodedByte> {
        self.log.get(index).map_or_else(Vec::new, |record| {
            decode(self.chip.part, self.layout.as_deref(), &record.transfer.bytes, record.transfer.bits, record.context)
        })
    }

    #[inline]
    pub(crate) fn run_to(&mut self, time: Time) {
        while self.next_event <= time {
            self.now = self.next_event;
            self.update_chip();
        }
        self.now = time;
    }

    /// Call after any change to the registers or the board.
    #[inline(never)]
    fn update_chip(&mut self) {
        let started = self.chip.oscillator_since;
        self.chip.update(self.now);
        self.next_event = self.chip.next_event();
        self.history.set_chip(self.now, &self.chip);
        let is_external = self.chip.is_set(crate::part::Reg::Clock);
        self.watch.has_had_clock = is_external && (self.watch.has_had_clock || self.chip.millihertz() > 0);
        if let (Some(started), None) = (started, self.chip.oscillator_since) {
            let origin = self.origin();
            self.watch.check_oscillator_run(self.chip.part, self.now - started, origin);
        }
    }

    fn set_ram(&mut self, ram: Ram) {
        self.ram = ram;
        self.history.cells.iter_mut().zip(ram).for_each(|(track, cell)| track.set(self.now, cell));
    }

    fn set_cell(&mut self, seg: u8, cell: ram::Cell) {
        self.ram[usize::from(seg)] = cell;
        self.history.cells[usize::from(seg)].set(self.now, cell);
    }

    pub(crate) fn origin(&self) -> Origin {
        Origin { time: self.now, transfer: None, byte: None, line: self.line }
    }

    /// The origin of what the transfer now on the bus does.
    pub(crate) fn transfer_origin(&self) -> Origin {
        Origin { transfer: Some(self.log.indexes().end), ..self.origin() }
    }
}

/// What the painters and the capture reader work with.
#[doc(hidden)]
impl Simulator {
    pub fn part(&self) -> &'static Part {
        self.chip.part
    }

    pub fn now(&self) -> Time {
        self.now
    }

    /// Seconds as a `Time`. Late in a run a float cannot tell picoseconds apart, so `time()` is taken for now exactly.
    pub fn moment(&self, what: &str, seconds: f64) -> Result<Time> {
        if seconds == self.time() { Ok(self.now) } else { from_seconds(what, seconds) }
    }

    pub fn timeline(&self) -> Timeline<'_> {
        Timeline::new(&self.history, &self.chip, self.half_bias)
    }

    pub fn glass(&self) -> &Glass {
        &self.glass
    }

    /// Puts another glass on the same pins.
    pub fn set_glass(&mut self, glass: &crate::Value) -> Result<()> {
        self.glass = Arc::new(Glass::new(self.chip.part, glass)?);
        Ok(())
    }

    pub fn rated_volts(&self) -> f64 {
        self.rated_volts
    }

    pub fn layout(&self) -> Option<&Layout> {
        self.layout.as_deref()
    }

    pub fn controller(&self) -> Controller {
        self.controller
    }

    pub fn first_controller(&self) -> Controller {
        self.first_controller
    }

    pub fn records(&self) -> &Log {
        &self.log
    }

    pub fn check_time_left(&self, span: u128) -> Result<()> {
        if u128::from(self.now) + span > END_OF_TIME.into() {
            bail!("this would take simulated time past its limit of {} days", END_OF_TIME / DAY);
        }
        Ok(())
    }

    /// Lets a display that was told to stop do so, if it has a clock.
    pub fn finish_stopping(&mut self) {
        while let end @ ..END_OF_TIME = self.chip.multiplexer.next_event() {
            self.run_to(end);
        }
    }

    /// Whether only repeating waveforms are left: no sequence, no blink and no fade.
    pub fn is_steady(&self, settled_at: Time) -> bool {
        let last_change = self.history.last_drive_change();
        let has_faded = last_change <= settled_at || self.now - last_change >= crate::glass::optics::FADE_TIME;
        self.next_event == NEVER && !self.chip.multiplexer.is_blinking() && has_faded
    }
}
