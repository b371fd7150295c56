import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { pack } from "../scripts/build/pack.js";
import { dataOf, functionsOf } from "../scripts/build/wasm-format.js";
import { importSource } from "../scripts/import-source.js";
import { root } from "../scripts/shell.js";
import { figure, report } from "./figures.js";

const LEAST_SHOWN_BYTES = 2000;

const lean = (name) => readFileSync(join(root, "www/generated/lean", name));
const kB = (bytes) => `${(bytes / 1000).toFixed(1).padStart(6)} kB`;

function table(title, rows) {
  console.log(`\n${title}`);
  for (const [name, bytes] of rows) console.log(`${kB(bytes)}  ${name}`);
}

/** A function counts where it is defined, with all that was inlined into it. */
function codeByModule(wasm) {
  const lines = String(lean("functions.txt")).matchAll(/^(\d+):(.*)$/gm);
  const names = new Map(Array.from(lines, ([, index, name]) => [Number(index), name]));
  const sizes = functionsOf(wasm, names).map(({ name, body }) => [name, body.length]);
  return totals(sizes, (name) => name.replace(/\[[\da-f]+\]/g, "").match(/\w+::\w+/)?.[0] ?? "exported calls");
}

function totals(rows, groupOf) {
  const sizes = new Map();
  for (const [name, bytes] of rows) sizes.set(groupOf(name, bytes), (sizes.get(groupOf(name, bytes)) ?? 0) + bytes);
  return [...sizes].sort((a, b) => b[1] - a[1]);
}

const largest = (rows) => totals(rows, (name, bytes) => (bytes < LEAST_SHOWN_BYTES ? "the rest" : name));

export async function measure() {
  const wasm = lean("bindings_bg.wasm");
  const script = readFileSync(join(root, "dist/segscope.js"), "latin1");
  const modules = codeByModule(wasm);
  const [base64, outline] = pack(wasm);
  const [size, withoutWasm] = [script, script.replace(base64, "")].map((text) => gzipSync(text).length);

  table("The lean wasm, unpacked", [
    ["in all", wasm.length],
    ["code", modules.reduce((sum, [, bytes]) => sum + bytes, 0)],
    ["data", dataOf(wasm).reduce((sum, { bytes }) => sum + bytes.length, 0)],
  ]);
  table("Its code, by crate", largest(totals(modules, (name) => name.split("::")[0])));
  table("Its code, by module", largest(modules));
  table("segscope.js, gzipped", [
    ["the packed wasm", size - withoutWasm],
    ["JavaScript", withoutWasm],
    [
      "the bindings' glue, before it is minified",
      gzipSync(String(lean("bindings.js")).replace(/\/\*.*?\*\//gs, "")).length,
    ],
  ]);
  console.log();
  report("segscope.js", `${figure(size / 1000)} kB gzipped`, size <= 160_000);
  const { unpack } = await importSource("www/package/packed/unpack.ts");
  const start = performance.now();
  await unpack(base64, outline);
  console.log(`       Unpacking its wasm: ${figure(performance.now() - start)} ms`);
}
