import assert from "node:assert/strict";
import test from "node:test";
import { setFlagsFromString } from "node:v8";
import { ran } from "../support/sim.js";

setFlagsFromString("--allow-natives-syntax");
const [prepare, optimize, deoptimize] = [
  "PrepareFunctionForOptimization",
  "OptimizeFunctionOnNextCall",
  "DeoptimizeFunction",
].map((name) => new Function("target", `%${name}(target)`));

test("Node survives losing a caller's optimized code in the middle of a call", async () => {
  const sim = await ran("BU9799KV", "begin");
  const caller = () => sim.diagnostics();
  let interruptions = 0;
  // The wasm makes its result with `new Array`, which is the way to act while it runs.
  const plain = Array;
  globalThis.Array = new Proxy(plain, {
    construct() {
      interruptions++;
      deoptimize(caller);
      return [];
    },
  });
  prepare(caller);
  for (let count = 0; count < 300; count++) caller();
  prepare(caller);
  optimize(caller);
  const found = caller();
  globalThis.Array = plain;
  assert.deepEqual([found, interruptions], [[], 301]);
});
