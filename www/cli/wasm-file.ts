import { readFileSync } from "node:fs";

/** Stands in for the inlined wasm, whose megabyte of base64 takes Node ten milliseconds to parse. */
export function wasmBytes(): Uint8Array<ArrayBuffer> {
  return readFileSync(new URL(/* @vite-ignore */ "segscope.wasm", import.meta.url));
}
