//! Supplies, clock, control pins and keys.

use super::Simulator;
use crate::chip::key_scan::KeyScan;
use crate::chip::ram::{self, Cell, Noise, Ram};
use crate::chip::three_wire::Latches;
use crate::options::{MAX_HZ, MAX_VOLTS, check_range};
use crate::part::{KEY_COUNT, Part, Pin, Rule};
use crate::time::{Counter, Time};
use crate::{Result, Value};

/// What the chip's power has been through.
#[derive(Clone)]
pub struct Power {
    randomizes_ram: bool,
    noise: Noise,
    /// The RAM as the last power-on left it.
    pub initial_ram: Ram,
    /// `None` for the power-on that came before the run.
    pub on_since: Option<Time>,
    /// When the supply failed, and the lowest that it has been since.
    outage: Option<(Time, f64)>,
}

impl Power {
    pub fn new(randomizes_ram: bool, noise: Noise) -> Self {
        Self { randomizes_ram, noise, initial_ram: ram::BLANK, on_since: None, outage: None }
    }

    pub fn fill_ram(&mut self) -> Ram {
        if self.randomizes_ram {
            self.initial_ram = ram::BLANK.map(|cell| Cell { bits: self.noise.byte() & 0xf, ..cell });
        }
        self.initial_ram
    }
}

/// The rate of a clock's edges, in millihertz.
pub fn edge_rate(name: &str, hz: f64) -> Result<u64> {
    Ok(2 * (check_range(name, hz, 0.0, MAX_HZ)? * 1000.0).round() as u64)
}

pub(crate) fn check_supply(name: &str, volts: Option<f64>) -> Result<Option<f64>> {
    volts.map(|volts| check_range(name, volts, 0.0, MAX_VOLTS)).transpose()
}

pub(crate) fn key_bit(part: &Part, key: &Value) -> Result<u32> {
    part.require_key_scan()?;
    Ok(1 << (key.named("the key").whole(1, KEY_COUNT.into())? - 1))
}

impl Simulator {
    /// Drives an input: SCL, SDA, SCE, SDI, INHb or TEST1.
    pub fn set_pin(&mut self, name: &str, high: bool) -> Result<()> {
        self.drive_pin(self.chip.part.input_pin(name)?, high);
        Ok(())
    }

    #[doc(hidden)]
    pub fn drive_pin(&mut self, pin: Pin, high: bool) {
        match pin {
            Pin::Bus(line) => return self.set_line(line, high),
            Pin::Test => self.chip.board.test1 = high,
            Pin::Inhibit if self.chip.board.inhibited == high => {
                self.chip.board.inhibited = !high;
                self.watch.inhibit = self.origin();
                if high {
                    self.check_inhibit_release();
                }
            }
            _ => return,
        }
        self.update_chip();
    }

    /// Assumed: tC runs from the fall of SCE that ends a write to the rise of INHb.
    fn check_inhibit_release(&mut self) {
        let Some(limit) = self.chip.part.limits.iter().find(|limit| limit.rule == Rule::InhibitSwitch) else { return };
        let is_open = self.port.open_transfer().is_some();
        let Some(last_write) =
            self.watch.data.map(|origin| origin.time).filter(|_| !is_open).or(is_open.then_some(self.now))
        else {
            return;
        };
        self.stopwatch.check(limit.rule, last_write, self.now);
        if let Some(violation) = self.stopwatch.take(limit.rule) {
            self.watch.too_short(limit, violation.measured, self.watch.inhibit);
        }
    }

    /// Changes the supplies that are given. Given together, they switch in the order that the datasheet asks for.
    pub fn set_supply(&mut self, vdd: Option<f64>, vlcd: Option<f64>) -> Result<()> {
        let (vdd, vlcd) = (check_supply("vdd", vdd)?, check_supply("vlcd", vlcd)?);
        let (before, was_powered, origin) = (self.chip.board, self.chip.is_powered(), self.origin());
        (self.chip.board.vdd, self.chip.board.vlcd) = (vdd.unwrap_or(before.vdd), vlcd.unwrap_or(before.vlcd));
        self.watch.supply = origin;
        self.watch.check_power_order(self.chip.part, [&before, &self.chip.board], origin);
        match (was_powered, self.chip.is_powered()) {
            (true, false) => self.lose_power(),
            (false, true) => self.gain_power(),
            _ => {}
        }
        if let Some((_, lowest)) = &mut self.power.outage {
            *lowest = lowest.min(self.chip.board.vdd);
        }
        self.update_chip();
        Ok(())
    }

    fn lose_power(&mut self) {
        self.power.outage = Some((self.now, self.chip.board.vdd));
        (self.chip.registers, self.chip.key_scan) = (self.chip.part.reset_registers(), KeyScan::Idle);
        self.latches = Latches::default();
        self.watch.forget_chip_state(self.origin());
        let ram = self.power.fill_ram();
        self.set_ram(ram);
        self.abandon_transfer();
    }

    /// Assumed: with the power-on reset enabled, the registers start at their reset values.
    fn gain_power(&mut self) {
        let (part, origin, outage) = (self.chip.part, self.origin(), self.power.outage.take());
        self.power.on_since = Some(self.now);
        if let Some((since, _)) = outage {
            self.watch.check_off_time(part, self.now - since, origin);
        }
        if self.chip.board.test1 {
            for field in part.fields() {
                self.chip.registers[field.reg] =
                    (u16::from(self.power.noise.byte()) % (u16::from(field.last_code()) + 1)) as u8;
            }
            self.watch.doubtful_reset = Some((origin, "TEST1 was high at power-on"));
        } else if outage.zip(part.power.bottom_volts).is_some_and(|((_, lowest), bottom)| lowest >= bottom) {
            self.watch.doubtful_reset = Some((origin, "VDD dipped but did not fall below Vbot"));
        }
    }

    /// The clock on OSCIN or OSC; 0 Hz is none.
    pub fn set_external_clock(&mut self, hz: f64) -> Result<()> {
        let rate = edge_rate("the external clock's frequency", hz)?;
        if rate != self.chip.board.clock_edges.millihertz() {
            self.chip.board.clock_edges = Counter::starting(self.now, rate);
            self.watch.clock = self.origin();
            self.update_chip();
        }
        Ok(())
    }

    /// Presses key KD`key`, 1 to 30.
    pub fn press_key(&mut self, key: u8) -> Result<()> {
        self.set_key(&f64::from(key).into(), true)
    }

    pub fn release_key(&mut self, key: u8) -> Result<()> {
        self.set_key(&f64::from(key).into(), false)
    }

    #[doc(hidden)]
    pub fn set_key(&mut self, key: &Value, down: bool) -> Result<()> {
        let (bit, origin, held) = (key_bit(self.chip.part, key)?, self.origin(), &mut self.chip.board.keys.held);
        *held = if down { *held | bit } else { *held & !bit };
        if down {
            self.watch.key = origin;
        }
        self.update_chip();
        Ok(())
    }
}
