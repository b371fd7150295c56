//! The plan from which `www/driver` writes a driver.

use crate::Engine;
use crate::convert::{Result, to_js};
use segscope::plan::Plan;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Engine {
    /// It throws if a setting is prohibited, or takes a pin that the glass uses.
    #[wasm_bindgen(js_name = driverPlan, unchecked_return_type = "types.Plan")]
    pub fn driver_plan(&self) -> Result<JsValue> {
        Ok(to_js(&Plan::new(&self.sim)?))
    }
}
