//! The chip behind embedded-hal 1.0, so that a test can assert what a driver shows.
//!
//! ```
//! use embedded_hal::i2c::I2c;
//! use segscope::{Options, Simulator, hal::Board};
//!
//! fn show_12(bus: &mut impl I2c) {
//!     bus.write(0x3e, &[0xea, 0xc8, 0x00, 0x0a, 0xbc]).unwrap();
//! }
//!
//! let board = Board::new(Simulator::new("BU9799KV", Options::default())?);
//! show_12(&mut board.i2c(400e3));
//! board.assert_shows("12");
//! # Ok::<(), segscope::Error>(())
//! ```
//!
//! There is no `SpiDevice`: it raises the select before the device code, which these parts reject.

use crate::part::Pin as ChipPin;
use crate::{BitOrder, Diagnostic, LogEntry, Severity, Simulator, SpiOptions, State};
use embedded_hal::i2c::{self, NoAcknowledgeSource, Operation};
use embedded_hal::{delay, digital, spi};
use std::cell::{RefCell, RefMut};
use std::fmt;
use std::rc::Rc;

/// Why a call to a bus or a pin failed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The chip did not acknowledge its address, or a data byte.
    NotAcknowledged(NoAcknowledgeSource),
    /// Such as I²C on a 3-wire part.
    Misuse(crate::Error),
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        Self::Misuse(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotAcknowledged(source) => source.fmt(f),
            Self::Misuse(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl i2c::Error for Error {
    fn kind(&self) -> i2c::ErrorKind {
        if let Self::NotAcknowledged(source) = self {
            i2c::ErrorKind::NoAcknowledge(*source)
        } else {
            i2c::ErrorKind::Other
        }
    }
}

impl spi::Error for Error {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl digital::Error for Error {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

/// A simulator that a driver's buses, pins and delay share with the test.
#[derive(Clone)]
pub struct Board(Rc<RefCell<Simulator>>);

impl Board {
    /// Takes the simulator. Clones of the board share it.
    pub fn new(sim: Simulator) -> Self {
        Self(Rc::new(RefCell::new(sim)))
    }

    /// Borrows the simulator, for what the board has no call of its own for.
    ///
    /// # Panics
    /// If it is borrowed already. The borrow lasts to the end of its statement, so use `sim()` only once in each.
    pub fn sim(&self) -> RefMut<'_, Simulator> {
        self.0.borrow_mut()
    }

    /// What the glass reads. A blank position is a space.
    #[must_use]
    pub fn text(&self) -> String {
        self.sim().text()
    }

    /// The segment pin and the COM of each lit pixel.
    #[must_use]
    pub fn lit_segments(&self) -> Vec<(String, String)> {
        self.sim().lit_segments()
    }

    /// The findings so far.
    #[must_use]
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.sim().diagnostics()
    }

    /// The transfers so far.
    #[must_use]
    pub fn log(&self) -> Vec<LogEntry> {
        self.sim().log()
    }

    /// The chip's registers, RAM, pins and keys.
    #[must_use]
    pub fn state(&self) -> State {
        self.sim().state()
    }

    /// The simulated time, in seconds.
    #[must_use]
    pub fn time(&self) -> f64 {
        self.sim().time()
    }

    /// Runs script text, such as `press KD17` or `supply vdd=0`.
    ///
    /// # Errors
    /// If a line cannot be read. The error names it, and nothing has run.
    pub fn run(&self, script: &str) -> crate::Result<()> {
        self.sim().run(script)
    }

    /// Checks that the glass reads `text`, and that there is no error or warning. Blanks at either end are ignored.
    ///
    /// # Panics
    /// If either check fails. The message has the glass and every finding.
    #[track_caller]
    pub fn assert_shows(&self, text: &str) {
        let (shown, findings) = (self.text(), self.diagnostics());
        let fault = if shown.trim() != text.trim() {
            format!("the glass does not read {:?}", text.trim())
        } else if findings.iter().any(|finding| finding.severity != Severity::Note) {
            "the glass is right, but a real board may fail".into()
        } else {
            return;
        };
        let lit: Vec<_> = self.lit_segments().into_iter().map(|(seg, com)| format!("{seg}/{com}")).collect();
        let lit = if lit.is_empty() { "none".into() } else { lit.join(" ") };
        let describe = |finding: &Diagnostic| {
            format!("\n  {:?} {}: {} {}", finding.severity, finding.code, finding.message, finding.fix)
        };
        let findings =
            if findings.is_empty() { " none".into() } else { findings.iter().map(describe).collect::<String>() };
        panic!("{fault}\nglass: {shown:?}\nlit: {lit}\ntransfers: {}\nfindings:{findings}", self.log().len());
    }

    /// An I²C controller whose clock runs at `hz`.
    pub fn i2c(&self, hz: f64) -> I2c {
        I2c(self.clone(), hz)
    }

    /// An SPI bus as a microcontroller's starts: mode 0, with the most significant bit first. It runs at 250 kHz.
    /// The drivers that segscope writes expect this one.
    pub fn spi_bus(&self) -> SpiBus {
        self.spi(SpiOptions { bit_order: Some(BitOrder::Msb), ..SpiOptions::default() })
    }

    /// An SPI bus with any rate, mode and bit order. With no bit order it has the chip's, least significant first.
    pub fn spi(&self, options: SpiOptions) -> SpiBus {
        SpiBus(self.clone(), options)
    }

    /// Such as SCE or INHb to drive, or SDO to read.
    ///
    /// # Errors
    /// If the part has no pin of that name.
    pub fn pin(&self, name: &str) -> crate::Result<Pin> {
        let pin = self.sim().part().pin(name)?;
        Ok(Pin { board: self.clone(), name: name.into(), pin })
    }

    /// A delay that advances simulated time.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }
}

/// An embedded-hal I²C bus with the chip on it, from [`Board::i2c`].
pub struct I2c(Board, f64);

impl i2c::ErrorType for I2c {
    type Error = Error;
}

fn run(bus: &mut crate::I2c, hz: f64, address: u8, operations: &mut [Operation]) -> Result<(), Error> {
    let send =
        |bus: &mut crate::I2c, byte, source| bus.write(byte)?.then_some(()).ok_or(Error::NotAcknowledged(source));
    let mut direction = None;
    for operation in operations {
        let is_read = matches!(operation, Operation::Read(_));
        if direction.replace(is_read) != Some(is_read) {
            bus.start(Some(hz))?;
            send(bus, address << 1 | u8::from(is_read), NoAcknowledgeSource::Address)?;
        }
        // No part acknowledges a read, so only writes get this far.
        if let Operation::Write(bytes) = operation {
            bytes.iter().try_for_each(|&byte| send(bus, byte, NoAcknowledgeSource::Data))?;
        }
    }
    Ok(())
}

impl i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), Error> {
        let mut sim = self.0.sim();
        let result = run(&mut sim.i2c(), self.1, address, operations);
        sim.i2c().stop()?;
        result
    }
}

/// An embedded-hal SPI bus with the chip on it, from [`Board::spi_bus`] or [`Board::spi`].
pub struct SpiBus(Board, SpiOptions);

impl spi::ErrorType for SpiBus {
    type Error = Error;
}

impl spi::SpiBus for SpiBus {
    fn read(&mut self, words: &mut [u8]) -> Result<(), Error> {
        self.transfer(words, &[])
    }

    fn write(&mut self, words: &[u8]) -> Result<(), Error> {
        self.transfer(&mut [], words)
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Error> {
        for index in 0..read.len().max(write.len()) {
            let byte = self.0.sim().spi().transfer(write.get(index).copied().unwrap_or(0), self.1)?;
            if let Some(slot) = read.get_mut(index) {
                *slot = byte;
            }
        }
        Ok(())
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Error> {
        let sent = words.to_vec();
        self.transfer(words, &sent)
    }

    fn flush(&mut self) -> Result<(), Error> {
        Ok(())
    }
}

/// One of the chip's pins as an embedded-hal input or output, from [`Board::pin`].
pub struct Pin {
    board: Board,
    name: String,
    pin: ChipPin,
}

impl digital::ErrorType for Pin {
    type Error = Error;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Error> {
        Ok(self.board.sim().set_pin(&self.name, false)?)
    }

    fn set_high(&mut self) -> Result<(), Error> {
        Ok(self.board.sim().set_pin(&self.name, true)?)
    }
}

impl digital::InputPin for Pin {
    /// A read takes a microsecond, so that a loop which waits for SDO comes to an end.
    fn is_high(&mut self) -> Result<bool, Error> {
        let mut sim = self.board.sim();
        let level = sim.pin_level(self.pin);
        sim.advance(1e-6)?;
        Ok(level)
    }

    fn is_low(&mut self) -> Result<bool, Error> {
        self.is_high().map(|high| !high)
    }
}

/// An embedded-hal delay that advances simulated time, from [`Board::delay`].
pub struct Delay(Board);

impl delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        // The trait has no errors, so at the end of simulated time a delay is over at once.
        let _ = self.0.sim().advance(f64::from(ns) / 1e9);
    }
}
