// On this target a panic's message goes nowhere, and all that is seen is a trap. Stable Rust cannot leave it out.

import { dataOf, functionNamesOf, functionsOf } from "./wasm-format.js";

/** The standard library's functions that only ever end in a panic or an abort. */
const PANICS = [
  /^core::panicking::panic/,
  /^core::(option|result)::(unwrap|expect)_failed$/,
  /^core::(slice|str)::[\w:]+_fail$/,
  /^core::cell::panic_already/,
  /^alloc::(alloc::handle_alloc_error|raw_vec::(capacity_overflow|handle_error))$/,
  /^<alloc::vec::Vec<.*::assert_failed$/,
  /^std::thread::local::panic_access_error$/,
];
const UNREACHABLE = 0x00;
const END = 0x0b;
const LOCATION_BYTES = 16;

/** @type {(name: string) => string} */
const withoutHashes = (name) => name.replace(/\[[\da-f]+\]|::h[\da-f]{16}$/g, "");

/** @param {Buffer} wasm */
function trapAtOnce(wasm) {
  for (const { name, body } of functionsOf(wasm, functionNamesOf(wasm))) {
    // The first zero says that there are no locals.
    if (PANICS.some((pattern) => pattern.test(withoutHashes(name)))) body.fill(UNREACHABLE).fill(END, body.length - 1);
  }
}

/**
 * A `Location` is the address and length of a file's name, a line and a column. The name has a zero after it.
 * @param {ReturnType<typeof dataOf>[number]} segment
 */
function clearLocations({ address, bytes }) {
  const original = Buffer.from(bytes);
  for (let at = -address & 3; at + LOCATION_BYTES <= bytes.length; at += 4) {
    const start = original.readUint32LE(at) - address;
    const end = start + original.readUint32LE(at + 4);
    if (start < 0 || !/^[ -~]+\.rs\0$/.test(original.toString("latin1", start, end + 1))) continue;
    bytes.fill(0, at, at + LOCATION_BYTES).fill(0, start, end);
  }
}

/**
 * Makes each panic trap at once, in place. Every check stays, and wasm-opt then drops what built the messages.
 * @param {Buffer} wasm with its functions' names
 */
export function stripPanics(wasm) {
  trapAtOnce(wasm);
  for (const segment of dataOf(wasm)) clearLocations(segment);
  return wasm;
}
