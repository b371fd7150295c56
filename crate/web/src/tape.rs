//! A controller's steps as plain numbers, so that a program can make them in one thread and another can play them.

use crate::Engine;
use crate::convert::Result;
use js_sys::{Array, Uint8Array};
use segscope::diagnostic::Code;
use segscope::part::{Bus, Line, Pin};
use segscope::script::Stimulus;
use segscope::time::{NEVER, from_seconds, to_seconds};
use segscope::{BitOrder, Simulator, SpiOptions};
use wasm_bindgen::prelude::*;

/// By their numbers in `www/firmware/tape.ts`.
const PINS: [Pin; 4] = [Pin::Bus(Line::Clock), Pin::Bus(Line::Data), Pin::Bus(Line::Enable), Pin::Inhibit];

/// A run as it stood before a program began, so that the program can be started again.
#[wasm_bindgen]
pub struct Checkpoint(Simulator);

#[wasm_bindgen]
impl Engine {
    /// Copies the run as it stands.
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.sim.clone())
    }

    /// Forgets all that happened after the checkpoint.
    pub fn rewind(&mut self, checkpoint: &Checkpoint) {
        self.sim = checkpoint.0.clone();
    }

    /// Takes a step at `time`, or at once if that has passed. The low byte of the result is the step's answer, and
    /// the next bit is the level of the line on which the chip answers.
    pub fn step(&mut self, kind: u8, time: f64, a: f64, b: f64) -> Result<u32> {
        let sim = &mut self.sim;
        if from_seconds("the time", time)? > sim.now() {
            sim.advance_to(time)?;
        }
        let mut answer = 0;
        match kind {
            1 => sim.drive_pin(PINS[a as usize % PINS.len()], b != 0.0),
            2 => sim.i2c().start(Some(a))?,
            3 => answer = sim.i2c().write(a as u8)?.into(),
            4 => sim.i2c().stop()?,
            5 => {
                let bits = a as u32;
                let mut options = SpiOptions::default();
                options.hz = Some(b);
                options.mode = (bits >> 8 & 3) as u8;
                options.bit_order = Some(if bits >> 10 & 1 == 1 { BitOrder::Lsb } else { BitOrder::Msb });
                answer = sim.spi().transfer(bits as u8, options)?;
            }
            6 => sim.set_key(&a.into(), b != 0.0)?,
            7 => self.alongside.iter().try_for_each(|script| sim.run_statement(script, a as usize))?,
            8 => sim.report_dropped_bytes(a as u32, b as u32),
            _ => {}
        }
        let line = if sim.part().bus() == Bus::I2c { Line::Data } else { Line::Reply };
        Ok(u32::from(answer) | u32::from(sim.pin_level(Pin::Bus(line))) << 8)
    }

    /// When the chip next changes by itself.
    #[wasm_bindgen(js_name = nextChange)]
    pub fn next_change(&self) -> f64 {
        Some(self.sim.next_change()).filter(|&time| time != NEVER).map_or(f64::INFINITY, to_seconds)
    }

    #[wasm_bindgen(js_name = isInTransfer)]
    pub fn is_in_transfer(&self) -> bool {
        self.sim.is_in_transfer()
    }

    /// Keeps a script whose statements are then steps. Returns how long after the start each is due, or NaN for a wait,
    /// and then how long the script lasts.
    #[wasm_bindgen(js_name = setAlongside)]
    pub fn set_alongside(&mut self, text: &str) -> Result<Vec<f64>> {
        let script = self.sim.read_script(text, 1)?;
        let times = script.schedule()?.into_iter().map(|time| time.map_or(f64::NAN, to_seconds)).collect();
        self.alongside = Some(script);
        Ok(times)
    }

    /// The indexes of the kept script's `expect` statements.
    #[wasm_bindgen(js_name = scriptExpectations)]
    pub fn script_expectations(&self) -> Vec<u32> {
        self.alongside.iter().flat_map(|script| script.expectations()).map(|index| index as u32).collect()
    }

    /// What the kept script gives the program. Each row has a statement's index, its line, its keyword and its arguments.
    #[wasm_bindgen(js_name = scriptStimuli, unchecked_return_type = "[number, number, string, unknown, unknown][]")]
    pub fn script_stimuli(&self) -> Array {
        let row = |(index, line, stimulus): (usize, u32, &Stimulus)| {
            let bytes = |bytes: &[u8]| JsValue::from(Uint8Array::from(bytes));
            let (keyword, first, second) = match stimulus {
                Stimulus::Input(pin, volts) => ("input", pin.into(), (*volts).into()),
                Stimulus::Serial(text) => ("serial", bytes(text), JsValue::UNDEFINED),
                Stimulus::Device(address, registers) => ("device", (*address).into(), bytes(registers.as_flattened())),
            };
            Array::of5(&(index as u32).into(), &line.into(), &keyword.into(), &first, &second)
        };
        self.alongside.iter().flat_map(|script| script.stimuli()).map(row).collect()
    }

    /// Among the transfers from this index on: when the last one for the chip began, and when its last key read did.
    /// Each is -1 if there was none.
    #[wasm_bindgen(js_name = lastAddressed)]
    pub fn last_addressed(&self, from: u32) -> Vec<f64> {
        let part = self.sim.part();
        let log = self.sim.records();
        let finished = (from..log.indexes().end).filter_map(|index| Some(&log.get(index)?.transfer));
        let mut times = vec![-1.0; 2];
        for transfer in finished.chain(self.sim.unfinished_transfer()) {
            let Some(code) = transfer.first_byte().filter(|&code| part.answers_to(code)) else { continue };
            times[0] = to_seconds(transfer.start);
            if code != part.first_byte() {
                times[1] = times[0];
            }
        }
        times
    }

    /// When the transfer began, and then when each of its bytes did.
    #[wasm_bindgen(js_name = transferTimes)]
    pub fn transfer_times(&self, index: u32) -> Vec<f64> {
        let transfer = self.sim.records().get(index).map(|record| &record.transfer);
        transfer
            .into_iter()
            .flat_map(|it| [&it.start].into_iter().chain(&it.byte_times))
            .map(|&time| to_seconds(time))
            .collect()
    }

    /// Lists a finding about the program, at the present time.
    pub fn report(&mut self, code: &str, message: &str, fix: &str) -> Result<()> {
        self.sim.report(Code::find(code)?, message, fix);
        Ok(())
    }

    /// Takes back a finding that `report` listed.
    pub fn withdraw(&mut self, code: &str, message: &str) -> Result<()> {
        self.sim.withdraw(Code::find(code)?, message);
        Ok(())
    }

    /// Says that another device has this 7-bit address, so that traffic for it is no mistake.
    #[wasm_bindgen(js_name = addNeighbour)]
    pub fn add_neighbour(&mut self, address: u8) {
        self.sim.add_neighbour(address);
    }
}
