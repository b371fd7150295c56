// Plain JavaScript, since the build uses it too.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { findClang, MANIFEST } from "../firmware/c/clang.js";

/** Some static hosts take no file of 25 MB. */
const PIECE_BYTES = 12_000_000;

/**
 * The C compiler as a site serves it, by file name; undefined if it is not installed.
 * @param {string} moduleUrl
 * @returns {Promise<Map<string, Uint8Array> | undefined>}
 */
export async function packCompiler(moduleUrl) {
  const script = findClang(moduleUrl);
  if (!script) return undefined;
  /** @type {Map<string, Uint8Array>} */
  const served = new Map([["clang.js", readFileSync(script)]]);
  /** @type {import("../firmware/c/toolchain.js").Manifest} */
  const manifest = { bytes: 0, files: {} };
  const names = readdirSync(dirname(script)).filter((name) => /\.(wasm|tar)$/.test(name));
  const packed = await Promise.all(names.map((name) => promisify(gzip)(readFileSync(join(dirname(script), name)))));
  for (const [index, bytes] of packed.entries()) {
    const name = String(names[index]);
    // A name that ended in .gz would make some hosts unpack it on the way.
    const pieces = Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, piece) => `${name}.${piece}.bin`);
    for (const [at, piece] of pieces.entries())
      served.set(piece, bytes.subarray(at * PIECE_BYTES, (at + 1) * PIECE_BYTES));
    manifest.files[name] = pieces;
    manifest.bytes += bytes.length;
  }
  return served.set(MANIFEST, Buffer.from(JSON.stringify(manifest)));
}
