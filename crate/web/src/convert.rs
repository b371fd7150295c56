//! JavaScript values to checked input, and results back.

use js_sys::{Array, ArrayBuffer, Object, Reflect};
use segscope::{Value, bail, error};
use serde::Serialize;
use wasm_bindgen::prelude::*;

const MAX_DEPTH: usize = 8;
const MAX_VALUES: usize = 300_000;

/// Thrown as an `Error`, with a `line` property if it has a line.
pub struct Failure(segscope::Error);

pub type Result<T> = std::result::Result<T, Failure>;

impl From<segscope::Error> for Failure {
    fn from(error: segscope::Error) -> Self {
        Self(error)
    }
}

impl From<Failure> for JsValue {
    fn from(Failure(error): Failure) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        if let Some(line) = error.line() {
            let _ = Reflect::set(&thrown, &"line".into(), &line.into());
        }
        thrown.into()
    }
}

#[wasm_bindgen]
extern "C" {
    // An exception that unwound through the wasm would leave the simulator borrowed, so these catch.
    #[wasm_bindgen(catch, js_namespace = Object, js_name = keys)]
    fn keys_of(object: &JsValue) -> std::result::Result<Array, JsValue>;
    #[wasm_bindgen(catch, js_namespace = Array, js_name = isArray)]
    fn is_array(object: &JsValue) -> std::result::Result<bool, JsValue>;
    #[wasm_bindgen(catch, js_namespace = Object, js_name = getPrototypeOf)]
    fn prototype_of(object: &JsValue) -> std::result::Result<JsValue, JsValue>;
}

fn read(js: &JsValue, depth: usize, budget: &mut usize) -> segscope::Result<Value> {
    if depth > MAX_DEPTH || *budget == 0 {
        bail!("an argument is too large: the limits are {MAX_VALUES} values and {MAX_DEPTH} levels");
    }
    *budget -= 1;
    if let Some(plain) =
        js.as_f64().map(Value::Number).or(js.as_bool().map(Value::Bool)).or_else(|| js.as_string().map(Value::Text))
    {
        return Ok(plain);
    }
    if !js.is_object() {
        let kind = if js.is_null() {
            "null"
        } else if js.is_function() {
            "a function"
        } else {
            "a symbol or a bigint"
        };
        return Ok(if js.is_undefined() { Value::Absent } else { Value::Other(kind) });
    }
    let unreadable = |_| error!("an argument threw an exception while it was read");
    let get = |key: &JsValue| Reflect::get(js, key).map_err(unreadable);
    if is_array(js).map_err(unreadable)? || ArrayBuffer::is_view(js) {
        let length = get(&"length".into())?.as_f64().unwrap_or(0.0) as u32;
        return (0..length)
            .map(|index| read(&get(&index.into())?, depth + 1, budget))
            .collect::<segscope::Result<_>>()
            .map(Value::List);
    }
    // A Map, a Date or a Promise has no keys of its own, and would pass for an empty object.
    let (keys, prototype) = (keys_of(js).map_err(unreadable)?, prototype_of(js).map_err(unreadable)?);
    if keys.length() == 0 && prototype.is_instance_of::<Object>() {
        return Ok(Value::Other("an object of another kind"));
    }
    let entry = |key: JsValue| Ok((key.as_string().unwrap_or_default(), read(&get(&key)?, depth + 1, budget)?));
    keys.iter().map(entry).collect::<segscope::Result<_>>().map(Value::Object)
}

pub fn value(js: &JsValue) -> segscope::Result<Value> {
    read(js, 0, &mut { MAX_VALUES })
}

pub fn text(js: &JsValue, name: &str) -> segscope::Result<String> {
    js.as_string().map_or_else(|| value(js)?.named(name).text().map(String::from), Ok)
}

pub fn number(js: &JsValue, name: &str) -> segscope::Result<f64> {
    value(js)?.named(name).number()
}

/// 0 and 1 count as levels too.
pub fn level(js: &JsValue, name: &str) -> segscope::Result<bool> {
    match value(js)? {
        Value::Number(bit @ (0.0 | 1.0)) => Ok(bit == 1.0),
        other => other.named(name).flag(),
    }
}

pub fn bytes(js: &JsValue) -> segscope::Result<Vec<u8>> {
    let given = value(js)?;
    let Value::List(items) = &given else {
        return Err(given.named("bytes").mismatch("an array of numbers or a Uint8Array"));
    };
    let byte = |(index, item): (usize, &Value)| match *item {
        Value::Number(number) if f64::from(number as u8) == number => Ok(number as u8),
        _ => Err(item.named(&format!("bytes[{index}]")).mismatch("a whole number from 0 to 255")),
    };
    items.iter().enumerate().map(byte).collect()
}

pub fn to_js<T: Serialize + ?Sized>(value: &T) -> JsValue {
    value
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible().serialize_bytes_as_arrays(false))
        .unwrap_or(JsValue::NULL)
}
