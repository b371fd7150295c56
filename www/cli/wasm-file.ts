import { readdirSync, readFileSync } from "node:fs";

/** Stands in for the inlined wasm, which takes Node some milliseconds to parse and inflate. It is the site's copy. */
export function wasmBytes(): Uint8Array<ArrayBuffer> {
  const assets = new URL(/* @vite-ignore */ "site/assets/", import.meta.url);
  return readFileSync(new URL(readdirSync(assets).find((name) => /^full-.*\.wasm$/.test(name)) ?? "full.wasm", assets));
}
