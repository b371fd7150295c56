//! `npm test` runs these in Chromium and Firefox. They are one binary, since each costs a link and a browser's start.
#![cfg(target_arch = "wasm32")]

mod bytes;
mod calls;
mod canvas;
mod controller;
mod errors;
mod keys;
#[path = "../manual.rs"]
mod manual;
mod support;
mod waveforms;

wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);
