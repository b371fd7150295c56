//! The controller's side of the bus.

use super::Simulator;
use crate::bus::{self, Burst, Controller, Wires};
use crate::log::LogEntry;
use crate::part::{BitOrder, Bus, Pin};
use crate::time::Time;
use crate::units::duration;
use crate::waveform::Signal;
use crate::{Result, bail, error};

/// How [`Spi::transfer`] clocks a byte. Start from `SpiOptions::default()`: the simulator's `bus_hz`, mode 0, and the
/// least significant bit first.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SpiOptions {
    /// The rate of SCL.
    pub hz: Option<f64>,
    /// 0 to 3. The chip works in modes 0 and 3.
    pub mode: u8,
    /// Which bit of the byte goes first.
    pub bit_order: Option<BitOrder>,
}

/// An I²C controller on a 2-wire part, a byte at a time.
///
/// ```
/// use segscope::{Options, Simulator};
///
/// let mut sim = Simulator::new("BU9799KV", Options::default())?;
/// sim.i2c().start(Some(400e3))?;
/// for byte in [0x7c, 0xc8, 0x00, 0xbc] {
///     assert!(sim.i2c().write(byte)?);
/// }
/// sim.i2c().stop()?;
/// assert_eq!(sim.text().trim(), "2");
/// # Ok::<(), segscope::Error>(())
/// ```
pub struct I2c<'a>(&'a mut Simulator);

impl I2c<'_> {
    /// A START, or in a transfer a repeated START. The rate is the simulator's `bus_hz` unless it is given.
    ///
    /// # Errors
    /// If the part has a 3-wire bus, or `hz` is not from 1 Hz to 20 MHz.
    pub fn start(&mut self, hz: Option<f64>) -> Result<()> {
        let i2c = bus::I2c(self.0.prepare_step(Bus::I2c, hz)?);
        i2c.start(self.0);
        self.0.sender.i2c = Some(i2c);
        Ok(())
    }

    /// Sends a byte, and returns whether it was acknowledged.
    ///
    /// # Errors
    /// If no transfer was started, or the part has a 3-wire bus.
    pub fn write(&mut self, byte: u8) -> Result<bool> {
        let Some(i2c) = self.0.sender.i2c else {
            self.0.prepare_step(Bus::I2c, None)?;
            bail!("i2c.write needs a transfer: call i2c.start first");
        };
        self.0.check_step_time(i2c.0)?;
        Ok(i2c.write(byte, self.0))
    }

    /// Sends a STOP. With no transfer open, it does nothing.
    ///
    /// # Errors
    /// If the part has a 3-wire bus.
    pub fn stop(&mut self) -> Result<()> {
        self.0.prepare_step(Bus::I2c, None)?;
        if let Some(i2c) = self.0.sender.i2c {
            self.0.check_step_time(i2c.0)?;
            i2c.stop(self.0);
        }
        self.0.sender.i2c = None;
        Ok(())
    }
}

/// An SPI controller on a 3-wire part. Drive SCE with [`Simulator::set_pin`].
pub struct Spi<'a>(&'a mut Simulator);

impl Spi<'_> {
    /// Eight clocks on SCL and SDI. Returns the byte that was read from SDO.
    ///
    /// # Errors
    /// If the part has a 2-wire bus, or an option is out of range.
    pub fn transfer(&mut self, byte: u8, options: SpiOptions) -> Result<u8> {
        let period = self.0.prepare_step(Bus::Ccb, options.hz)?;
        if options.mode > 3 {
            bail!("the SPI mode must be from 0 to 3, not {}", options.mode);
        }
        let order = options.bit_order.unwrap_or(self.0.part().traits().bit_order);
        Ok(bus::Spi { period, mode: options.mode, order }.transfer(byte, self.0))
    }
}

impl Simulator {
    /// The bus of a 2-wire part, a byte at a time.
    pub fn i2c(&mut self) -> I2c<'_> {
        I2c(self)
    }

    /// The bus of a 3-wire part, a byte at a time.
    pub fn spi(&mut self) -> Spi<'_> {
        Spi(self)
    }

    /// A pin as a controller reads it. SDA and SDO are pulled up, whatever the chip's supply.
    ///
    /// # Errors
    /// If the part has no such pin.
    pub fn level(&self, pin: &str) -> Result<bool> {
        Ok(self.pin_level(self.part().pin(pin)?))
    }

    #[doc(hidden)]
    pub fn pin_level(&self, pin: Pin) -> bool {
        match pin {
            Pin::Bus(line) => Wires::level(self, line),
            plus => {
                self.timeline().sample(Signal { plus, minus: None }, self.now).0 > self.chip.state().board.vdd / 2.0
            }
        }
    }

    /// Lets time pass up to this many seconds since the simulator was made.
    ///
    /// # Errors
    /// If that time has passed, or is beyond 200 days.
    pub fn advance_to(&mut self, time: f64) -> Result<()> {
        let time = self.moment("the time to advance to", time)?;
        if time < self.now {
            bail!("time cannot run backwards, from {} to {}", duration(self.now), duration(time));
        }
        self.run_to(time);
        Ok(())
    }

    fn check_step_time(&self, period: Time) -> Result<()> {
        self.check_time_left(Controller { period, buffer: 0 }.time_for(1))
    }

    /// Returns the period of SCL.
    fn prepare_step(&self, bus: Bus, hz: Option<f64>) -> Result<Time> {
        if bus != self.part().bus() {
            let (has, call) = if bus == Bus::I2c { ("3-wire", "spi") } else { ("2-wire", "i2c") };
            bail!("the {} has a {has} bus; use {call}", self.part().name);
        }
        let period = hz.map_or(Ok(self.sender.controller.period), |hz| Controller::period_at("hz", hz))?;
        self.check_step_time(period).map(|()| period)
    }

    /// One transfer as on the wire, from the address byte or device code on. It takes its time on the bus.
    ///
    /// # Errors
    /// If there is no byte, or more than 65,536. A transfer that the chip ignores is a finding, and no error.
    pub fn write(&mut self, bytes: &[u8], bit_order: Option<BitOrder>) -> Result<LogEntry> {
        let burst = Burst { order: bit_order, ..bytes.to_vec().into() };
        burst.check()?;
        self.check_time_left(self.bus_time(bytes.len()))?;
        self.send(&burst);
        let last = self.log.all().next_back().map(|(index, record)| record.entry(self.part(), index));
        last.ok_or_else(|| error!("the transfer did not reach the log"))
    }

    /// An upper bound on how long it takes to send this many bytes.
    #[doc(hidden)]
    pub fn bus_time(&self, bytes: usize) -> u128 {
        self.sender.controller.time_for(bytes)
    }

    pub(super) fn send(&mut self, burst: &Burst) {
        let (controller, origin) = (self.sender.controller, self.transfer_origin());
        self.watch.check_buffer(self.chip.part(), controller.buffer, burst.bytes.len(), origin);
        self.sender.i2c = None;
        burst.send(self.part(), controller.period, self);
    }
}
