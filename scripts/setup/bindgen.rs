//! `wasm-bindgen --target web --omit-default-module-path --out-name bindings --out-dir FOLDER MODULE`, and no more.

use std::env::args_os;
use std::error::Error;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, folder, module] = &args_os().collect::<Vec<_>>()[..] else { return Err("give FOLDER and MODULE".into()) };
    let mut bindgen = Bindgen::new();
    bindgen.web(true)?.typescript(true).omit_default_module_path(true).out_name("bindings");
    Ok(bindgen.input_path(module).generate(folder)?)
}
