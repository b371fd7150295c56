//! The calls behind the package's `Simulator`.

use crate::convert::{Result, bytes, level, number, text, to_js, value};
use js_sys::{Array, Float64Array, Uint8Array};
use segscope::log::{Deed, Record, decode};
use segscope::part::{Layout, Part};
use segscope::units::quoted;
use segscope::{BitOrder, Options, Simulator, SpiOptions};
use wasm_bindgen::prelude::*;

/// What the `unchecked_return_type`s name. The build derives them from the Rust types.
#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"import type * as types from "../types.js";"#;

#[wasm_bindgen]
pub struct Engine {
    pub(crate) sim: Simulator,
    pub(crate) spi: SpiOptions,
    /// The script that runs beside a program.
    #[cfg(feature = "full")]
    pub(crate) alongside: Option<segscope::script::Script>,
}

fn transfers(sent: segscope::Result<Vec<Vec<u8>>>) -> Result<Array> {
    Ok(sent?.iter().map(|bytes| Uint8Array::from(&bytes[..])).collect())
}

impl Engine {
    fn around(sim: Simulator) -> Self {
        Self {
            sim,
            spi: SpiOptions::default(),
            #[cfg(feature = "full")]
            alongside: None,
        }
    }
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new(part: &JsValue, options: &JsValue) -> Result<Engine> {
        Ok(Self::around(Simulator::new(&text(part, "the part")?, Options::from_value(&value(options)?)?)?))
    }

    pub fn time(&self) -> f64 {
        self.sim.time()
    }

    /// Returns the index of the transfer in the log.
    pub fn write(&mut self, transfer: &JsValue, options: &JsValue) -> Result<u32> {
        let options = value(options)?;
        options.named("options").only(&["bitOrder"])?;
        Ok(self.sim.write(&bytes(transfer)?, options.named("options").maybe("bitOrder", BitOrder::read)?)?.index)
    }

    pub fn run(&mut self, script: &JsValue, first_line: u32) -> Result<()> {
        Ok(self.sim.run_from_line(&text(script, "the script")?, first_line)?)
    }

    pub fn advance(&mut self, seconds: &JsValue) -> Result<()> {
        Ok(self.sim.advance(number(seconds, "the time to advance")?)?)
    }

    #[wasm_bindgen(js_name = setPin)]
    pub fn set_pin(&mut self, name: &JsValue, high: &JsValue) -> Result<()> {
        Ok(self.sim.set_pin(&text(name, "the pin's name")?, level(high, "the level")?)?)
    }

    pub fn voltage(&self, name: &JsValue) -> Result<f64> {
        Ok(self.sim.voltage(&text(name, "the pin's name")?)?)
    }

    #[wasm_bindgen(js_name = setSupply)]
    pub fn set_supply(&mut self, supply: &JsValue) -> Result<()> {
        let supply = value(supply)?;
        let input = supply.named("supply");
        if supply == segscope::Value::Absent {
            return Err(input.mismatch("an object with vdd or vlcd").into());
        }
        input.only(&["vdd", "vlcd"])?;
        let volts = |name| input.maybe(name, |it| it.number());
        Ok(self.sim.set_supply(volts("vdd")?, volts("vlcd")?)?)
    }

    #[wasm_bindgen(js_name = setExternalClock)]
    pub fn set_external_clock(&mut self, hz: &JsValue) -> Result<()> {
        Ok(self.sim.set_external_clock(number(hz, "the external clock's frequency")?)?)
    }

    #[wasm_bindgen(js_name = setKey)]
    pub fn set_key(&mut self, key: &JsValue, down: bool) -> Result<()> {
        Ok(self.sim.set_key(&value(key)?, down)?)
    }

    #[wasm_bindgen(unchecked_return_type = "Uint8Array[]")]
    pub fn begin(&mut self, settings: &JsValue) -> Result<Array> {
        transfers(self.sim.begin(&value(settings)?))
    }

    #[wasm_bindgen(unchecked_return_type = "Uint8Array[]")]
    pub fn configure(&mut self, settings: &JsValue) -> Result<Array> {
        let settings = value(settings)?;
        if settings == segscope::Value::Absent {
            return Err(settings.named("settings").mismatch("an object").into());
        }
        transfers(self.sim.configure(&settings))
    }

    #[wasm_bindgen(unchecked_return_type = "Uint8Array[]")]
    pub fn print(&mut self, characters: &JsValue) -> Result<Array> {
        transfers(self.sim.print(&text(characters, "the text")?))
    }

    #[wasm_bindgen(js_name = setSegment, unchecked_return_type = "Uint8Array[]")]
    pub fn set_segment(&mut self, seg: &JsValue, com: &JsValue, on: &JsValue) -> Result<Array> {
        transfers(self.sim.set_segment(&text(seg, "the segment pin")?, &text(com, "the COM pin")?, level(on, "on")?))
    }

    #[wasm_bindgen(unchecked_return_type = "Uint8Array[]")]
    pub fn clear(&mut self) -> Result<Array> {
        transfers(self.sim.clear())
    }

    #[wasm_bindgen(js_name = readKeys, unchecked_return_type = "types.KeyRead")]
    pub fn read_keys(&mut self) -> Result<JsValue> {
        Ok(to_js(&self.sim.read_keys()?))
    }

    #[wasm_bindgen(js_name = litSegments, unchecked_return_type = "[seg: string, com: string][]")]
    pub fn lit_segments(&self) -> JsValue {
        to_js(&self.sim.lit_segments())
    }

    /// The times, then the volts.
    #[wasm_bindgen(unchecked_return_type = "[times: Float64Array, volts: Float64Array]")]
    pub fn waveform(&self, signal: &JsValue, from: &JsValue, to: &JsValue) -> Result<Array> {
        let waveform = self.sim.waveform(&text(signal, "the signal")?, number(from, "from")?, number(to, "to")?)?;
        Ok([waveform.times, waveform.volts].iter().map(|values| Float64Array::from(&values[..])).collect())
    }

    /// The kept transfers with indexes in the range, each with how many of its bytes are its own. The rest are what
    /// the chip did, which `decodeTransfer` needs.
    #[wasm_bindgen(unchecked_return_type = "[types.Transfer, number][]")]
    pub fn log(&self, from: u32, to: u32) -> JsValue {
        let packed = |(index, record): (u32, &Record)| {
            let mut entry = record.entry(self.sim.part(), index);
            record.deed.pack(&mut entry.bytes);
            (entry, record.transfer.bytes.len() as u32)
        };
        to_js(&self.sim.records().range(from..to).map(packed).collect::<Vec<_>>())
    }

    #[wasm_bindgen(unchecked_return_type = "types.Diagnostic[]")]
    pub fn diagnostics(&self) -> JsValue {
        to_js(&self.sim.diagnostics())
    }

    #[wasm_bindgen(unchecked_return_type = "string[]")]
    pub fn assumptions(&self) -> JsValue {
        to_js(&self.sim.assumptions())
    }

    /// The run with the repair of the finding that has this code.
    #[wasm_bindgen(js_name = tryFix)]
    pub fn try_fix(&self, code: &JsValue) -> Result<Engine> {
        let code = text(code, "the finding's code")?;
        let sim = self.sim.try_fix_of(&code);
        Ok(Self::around(sim.ok_or_else(|| segscope::error!("no finding {} with a repair is listed", quoted(&code)))?))
    }

    #[wasm_bindgen(js_name = exportVcd)]
    pub fn export_vcd(&self, options: &JsValue) -> Result<String> {
        Ok(segscope_capture::export::vcd(&self.sim, &value(options)?.named("options"))?)
    }

    #[wasm_bindgen(js_name = partName)]
    pub fn part_name(&self) -> String {
        self.sim.part().name.into()
    }

    /// The layout in use; null on a 2-wire part.
    #[wasm_bindgen(unchecked_return_type = "types.FrameLayout | null")]
    pub fn layout(&self) -> JsValue {
        to_js(&self.sim.layout().map(|layout| layout.describe(self.sim.part())))
    }
}

/// Needs no simulator, so a log entry can be decoded when it is first looked at, even after `dispose`.
#[wasm_bindgen(js_name = decodeTransfer, unchecked_return_type = "types.DecodedByte[]")]
pub fn decode_transfer(part: &str, layout: &JsValue, packed: &[u8], count: usize, bits: u32) -> Result<JsValue> {
    let (part, (transfer, deed)) = (Part::find(part)?, packed.split_at(count.min(packed.len())));
    Ok(to_js(&decode(part, Layout::new(part, &value(layout)?)?.as_ref(), transfer, bits, &Deed::unpack(deed))))
}

#[cfg_attr(feature = "workbench", wasm_bindgen(js_name = partNames, unchecked_return_type = "types.PartName[]"))]
pub fn part_names() -> JsValue {
    to_js(&Part::names())
}

#[wasm_bindgen(js_name = describePart, unchecked_return_type = "types.PartInfo")]
pub fn describe_part(name: &str) -> Result<JsValue> {
    Ok(to_js(&Part::find(name)?.describe()))
}

#[wasm_bindgen(js_name = declaredPart)]
pub fn declared_part(script: &str) -> Result<Option<String>> {
    Ok(segscope::script::declared_part(script)?.map(|part| part.name.into()))
}
