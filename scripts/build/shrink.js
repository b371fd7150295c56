// Makes the lean wasm as small as it can be once packed.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail, output } from "../shell.js";
import { stripPanics } from "./strip-panics.js";

const OPTIMIZE = [
  "-Oz",
  // The lowest kilobyte is the far end of the stack.
  "--low-memory-unused",
  // Each of these would make the module smaller but less regular, and so larger once packed.
  "--one-caller-inline-max-function-size=0",
  "--skip-pass=merge-similar-functions",
  "--skip-pass=local-cse",
  "--skip-pass=memory-packing",
  "--reorder-functions-by-name",
  // Alignments are only hints, and the packer leaves them out.
  "--dealign",
  "--minify-imports-and-exports-and-modules",
];
/** What wasm-opt calls the module of the imports, which it does not print. */
const SHORT_MODULE_NAME = "a";

/**
 * @param {string} glue
 * @param {{ imports: [module: string, long: string, short: string][], exports: [long: string, short: string][] }} names
 */
function withShortNames(glue, names) {
  const imports = new Map(names.imports.map(([, ...pair]) => pair));
  const exports = new Map(names.exports);
  return glue
    .replace('"./bindings_bg.js":', `${SHORT_MODULE_NAME}:`)
    .replace(/\b__wb\w+(?=: )/g, (name) => imports.get(name) ?? name)
    .replace(/(?<=\bwasm\.)\w+/g, (name) => exports.get(name) ?? name);
}

/**
 * Rewrites the wasm and its glue, and leaves the functions' names in `functions.txt` for the bench.
 * @param {string} folder
 */
export function shrink(folder) {
  const wasm = join(folder, "bindings_bg.wasm");
  const glue = join(folder, "bindings.js");
  writeFileSync(wasm, stripPanics(readFileSync(wasm)));
  const strip = ["--strip-debug", "--strip-producers", "--strip-target-features"];
  const names = `--symbolmap=${join(folder, "functions.txt")}`;
  const renamings =
    output("wasm-opt", [...OPTIMIZE, names, ...strip, wasm, "--output", wasm]) ?? fail("wasm-opt failed.");
  writeFileSync(glue, withShortNames(readFileSync(glue, "utf8"), JSON.parse(renamings)));
}
