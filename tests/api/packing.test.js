import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { gzipSync } from "node:zlib";
import { pack } from "../../scripts/build/pack.js";
import { importSource } from "../../scripts/import-source.js";
import { root } from "../../scripts/shell.js";

const [{ inSlices }, { unpack }] = await Promise.all(
  ["slices", "unpack"].map((name) => importSource(`www/package/packed/${name}.ts`)),
);
const leanWasm = readFileSync(join(root, "www/generated/lean/bindings_bg.wasm"));

const sized = (bytes) => [
  ...(bytes.length < 128 ? [bytes.length] : [128 | (bytes.length & 127), bytes.length >> 7]),
  ...bytes,
];
const moduleOf = (...bodies) =>
  Buffer.from([...leanWasm.subarray(0, 8), 10, ...sized([bodies.length, ...bodies.flatMap(sized)])]);

test("bytes that cannot be predicted come back, and so do those that are all alike", async () => {
  for (const bytes of [gzipSync(leanWasm).subarray(0, 9000), Buffer.alloc(9000, 0), Buffer.alloc(9000, 255)]) {
    const customSection = [0, ...sized([0, ...bytes])];
    const wasm = Buffer.from([...moduleOf([0, 0x0b]), ...customSection]);
    assert.ok(wasm.equals(await unpack(...pack(wasm))));
  }
});

test("the lean wasm unpacks to the very bytes that were packed", async () => {
  assert.ok(leanWasm.equals(await unpack(...pack(leanWasm))));
});

test("a body's size comes back, whether it takes one byte or two, and an operand is not taken for its end", async () => {
  const nops = (size) => [0, ...Array(size - 2).fill(0x01), 0x0b];
  const elevens = [1, 11, 0x7f, 0x20, 11, 0x28, 0, 11, 0x0e, 1, 11, 11, 0x43, 11, 11, 11, 11, 0xfc, 11, 0, 0x0b];
  const wasm = moduleOf(nops(2), nops(127), elevens, nops(128));
  assert.ok(wasm.equals(await unpack(...pack(wasm))));
});

test("packing refuses a body that it misreads", () => {
  const returnCall = 0x12;
  const end = 0x0b;
  assert.throws(() => pack(moduleOf([0, returnCall, 11, end])), /an instruction that moveBody does not know/);
  assert.throws(() => pack(moduleOf([0, 0x28, 2, 0, end])), /has an alignment/);
});

test("work in slices lets other tasks run, and passes on what it throws", async (context) => {
  let clock = 0;
  let steps = 0;
  context.mock.method(performance, "now", () => clock++);
  const seen = new Set();
  function* work() {
    for (; steps < 100; steps++) {
      queueMicrotask(() => seen.add(steps));
      yield;
    }
    throw new Error("the last step");
  }
  await assert.rejects(inSlices(work()), /the last step/);
  assert.equal(seen.size, 20);
});
