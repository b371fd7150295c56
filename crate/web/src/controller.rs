//! A controller's calls. Firmware makes them for every byte, so the common case converts no object.

use crate::Engine;
use crate::convert::{Result, number, text, value};
use segscope::{BitOrder, SpiOptions, Value};
use wasm_bindgen::prelude::*;

fn byte(js: &JsValue) -> segscope::Result<u8> {
    let plain = js.as_f64().filter(|&number| f64::from(number as u8) == number);
    plain.map_or_else(|| value(js)?.named("the byte").whole(0, 255).map(|byte| byte as u8), |byte| Ok(byte as u8))
}

fn rate(options: &Value) -> segscope::Result<Option<f64>> {
    options.named("options").maybe("hz", |it| it.number())
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(js_name = i2cStart)]
    pub fn i2c_start(&mut self, options: &JsValue) -> Result<()> {
        let options = value(options)?;
        options.named("options").only(&["hz"])?;
        Ok(self.sim.i2c().start(rate(&options)?)?)
    }

    #[wasm_bindgen(js_name = i2cWrite)]
    pub fn i2c_write(&mut self, data: &JsValue) -> Result<bool> {
        Ok(self.sim.i2c().write(byte(data)?)?)
    }

    #[wasm_bindgen(js_name = i2cStop)]
    pub fn i2c_stop(&mut self) -> Result<()> {
        Ok(self.sim.i2c().stop()?)
    }

    /// For the calls of `spiTransfer` that follow.
    #[wasm_bindgen(js_name = spiSetUp)]
    pub fn spi_set_up(&mut self, options: &JsValue) -> Result<()> {
        let (options, mut spi) = (value(options)?, SpiOptions::default());
        let input = options.named("options");
        input.only(&["hz", "mode", "bitOrder"])?;
        spi.hz = rate(&options)?;
        spi.mode = input.maybe("mode", |it| it.whole(0, 3))?.unwrap_or(0) as u8;
        spi.bit_order = input.maybe("bitOrder", BitOrder::read)?;
        self.spi = spi;
        Ok(())
    }

    #[wasm_bindgen(js_name = spiTransfer)]
    pub fn spi_transfer(&mut self, data: &JsValue) -> Result<u8> {
        Ok(self.sim.spi().transfer(byte(data)?, self.spi)?)
    }

    pub fn level(&self, pin: &JsValue) -> Result<bool> {
        Ok(self.sim.level(&text(pin, "the pin's name")?)?)
    }

    #[wasm_bindgen(js_name = advanceTo)]
    pub fn advance_to(&mut self, time: &JsValue) -> Result<()> {
        Ok(self.sim.advance_to(number(time, "the time to advance to")?)?)
    }
}

/// The index from which `log` gives entries.
#[wasm_bindgen(js_name = logStart)]
pub fn log_start(options: &JsValue) -> Result<u32> {
    let options = value(options)?;
    options.named("options").only(&["since"])?;
    Ok(options.named("options").maybe("since", |it| it.whole(0, u32::MAX))?.unwrap_or(0))
}
