//! Supplies, clock, control pins and keys.

use super::Simulator;
use crate::chip::{Board, PowerChange};
use crate::options::{check_supply, edge_rate, key_bit};
use crate::part::Pin;
use crate::time::Counter;
use crate::{Result, Value};

impl Simulator {
    pub(super) fn change_board(&mut self, change: impl FnOnce(&mut Board)) {
        let (before, origin) = (self.chip.state().board, self.origin());
        let mut board = before;
        change(&mut board);
        let power = self.chip.set_board(board, self.now);
        let is_in_transfer = self.port.open_transfer().is_some();
        if power == PowerChange::Lost {
            self.port.answer(false, None);
            self.history.set_lines(self.now, self.port.levels());
            self.history.set_ram(self.now, self.chip.ram());
            self.log.note_power_lost(is_in_transfer);
        }
        self.watch.note_board(self.chip.part(), [&before, &board], power, origin);
        if before.inhibited && !board.inhibited {
            self.watch.check_inhibit_release(self.chip.part(), is_in_transfer, &mut self.port.stopwatch, origin);
        }
        self.record_state();
    }

    /// Drives an input: SCL, SDA, SCE, SDI, INHb, or the test pin that disables the power-on reset.
    ///
    /// # Errors
    /// If the part has no such input.
    pub fn set_pin(&mut self, name: &str, high: bool) -> Result<()> {
        self.drive_pin(self.part().input_pin(name)?, high);
        Ok(())
    }

    #[doc(hidden)]
    #[inline(never)]
    pub fn drive_pin(&mut self, pin: Pin, high: bool) {
        match pin {
            Pin::Bus(line) => self.set_line(line, high),
            Pin::Test => self.change_board(|board| board.test_pin = high),
            Pin::Inhibit => self.change_board(|board| board.inhibited = !high),
            _ => {}
        }
    }

    /// Changes the supplies that are given. Given together, they switch in the order that the datasheet asks for.
    ///
    /// # Errors
    /// If a supply is not from 0 to 100 V.
    pub fn set_supply(&mut self, vdd: Option<f64>, vlcd: Option<f64>) -> Result<()> {
        let (vdd, vlcd) = (check_supply("vdd", vdd)?, check_supply("vlcd", vlcd)?);
        self.is_vdd_given |= vdd.is_some();
        self.change_board(|board| (board.vdd, board.vlcd) = (vdd.unwrap_or(board.vdd), vlcd.unwrap_or(board.vlcd)));
        Ok(())
    }

    /// The clock on OSCIN or OSC; 0 Hz is none.
    ///
    /// # Errors
    /// If `hz` is not from 0 to 20 MHz.
    pub fn set_external_clock(&mut self, hz: f64) -> Result<()> {
        let edges = Counter::starting(self.now, edge_rate("the external clock's frequency", hz)?);
        if edges.millihertz() != self.chip.state().board.clock_edges.millihertz() {
            self.change_board(|board| board.clock_edges = edges);
        }
        Ok(())
    }

    /// Presses key KD`key`, 1 to 30.
    ///
    /// # Errors
    /// If the part has no key scan, or there is no such key.
    pub fn press_key(&mut self, key: u8) -> Result<()> {
        self.set_key(&f64::from(key).into(), true)
    }

    /// Releases key KD`key`, 1 to 30.
    ///
    /// # Errors
    /// If the part has no key scan, or there is no such key.
    pub fn release_key(&mut self, key: u8) -> Result<()> {
        self.set_key(&f64::from(key).into(), false)
    }

    #[doc(hidden)]
    pub fn set_key(&mut self, key: &Value, down: bool) -> Result<()> {
        let bit = key_bit(self.part(), key)?;
        self.change_board(|board| board.keys.held = board.keys.held & !bit | if down { bit } else { 0 });
        Ok(())
    }
}
