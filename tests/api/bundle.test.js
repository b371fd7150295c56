import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { gzipSync } from "node:zlib";
import { root } from "../support/sim.js";

const classic = readFileSync(join(root, "dist/segscope.js"));
const leanWasm = readFileSync(join(root, "www/generated/lean/bindings_bg.wasm"));

test("the one-file script is at most 160 kB gzipped, and leaves out the editor", () => {
  assert.ok(gzipSync(classic).length <= 160_000, `${gzipSync(classic).length} bytes`);
  assert.ok(!classic.includes("cm-editor"));
});

test("the one-file script is ASCII, so that a page in any encoding can load it", () => {
  assert.ok(classic.every((byte) => byte < 0x80));
});

test("the lean wasm holds no source file's name", () => {
  assert.doesNotMatch(leanWasm.toString("latin1"), /\w\.rs\0/);
});

test("the modules import with no DOM, export little, and start one wasm instance however many calls race", () => {
  const program = `
    let instances = 0;
    const { instantiate, Instance } = WebAssembly;
    WebAssembly.Instance = new Proxy(Instance, { construct: (_, args) => (instances++, new Instance(...args)) });
    WebAssembly.instantiate = (...args) => (instances++, instantiate(...args));
    const [main, element] = [await import("segscope"), await import("segscope/element")];
    const atImport = instances;
    await Promise.all(Array.from({ length: 20 }, () => main.createSimulator("BU9799KV")));
    console.log(JSON.stringify([Object.keys(main), Object.keys(element), atImport, instances]));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", program], { cwd: root });
  assert.deepEqual(JSON.parse(output), [["createSimulator"], [], 0, 1]);
});
