import assert from "node:assert/strict";
import { createSimulator } from "../dist/index.js";
import { i2cEdges, toVcd } from "../tests/support/edges.js";
import { figure, median, refresh, report } from "./figures.js";

const REFRESHES = 2000;
const ROUNDS = 5;
/** Of the time that it takes to read the capture. */
const MOST_ADDED = 0.5;

const CAPTURES = {
  "a clean capture": [undefined, (bytes) => bytes],
  "a capture with its address shifted": ["wrong-address", (bytes) => bytes.with(0, 0xf8)],
  "a capture with ADSET sent as 80": ["data-as-commands", (bytes) => bytes.with(1, 0x80)],
};

/** The milliseconds to read it, and those to list its findings, the search included. */
async function timed(vcd, cause) {
  const sim = await createSimulator("BU9799KV", { glass: "matrix" });
  const start = performance.now();
  await sim.loadCapture(vcd);
  const read = performance.now();
  const found = sim.diagnostics().find(({ repair }) => repair);
  const times = [read - start, performance.now() - read];
  assert.equal(found?.code, cause);
  sim.dispose();
  return times;
}

export async function measure() {
  for (const [name, [cause, plant]] of Object.entries(CAPTURES)) {
    const transfers = [[0x7c, 0xea, 0xc8], ...Array.from({ length: REFRESHES }, (_, index) => refresh(index))];
    const planted = transfers.map((bytes, index) => (index === 0 && cause !== "wrong-address" ? bytes : plant(bytes)));
    const vcd = new TextEncoder().encode(toVcd(i2cEdges(planted)));
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) rounds.push(await timed(vcd, cause));
    const [reading, searching] = [0, 1].map((column) => median(rounds.map((round) => round[column])));
    const result = `${figure(searching)} ms, after ${figure(reading)} ms to read it`;
    report(`the findings of ${name}`, result, searching <= MOST_ADDED * reading);
  }
}
