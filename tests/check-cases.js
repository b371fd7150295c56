// node tests/check-cases.js FOLDER
// Holds a folder of inputs to their .expected files, by the rule of the sub-folder that each is in.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fail } from "../scripts/shell.js";
import { hex } from "./support/samples.js";
import { codes, ran, sent } from "./support/sim.js";

const folder = resolve(process.argv[2] ?? fail("Usage: node tests/check-cases.js FOLDER"));
const spelled = (sim) => sent(sim).map((bytes) => bytes.map(hex).join(" "));

function expectation(path) {
  const text = readFileSync(path.replace(/\.\w+$/, ".expected"), "utf8");
  const transfers = text.split(/\r?\n/).filter(Boolean);
  return { transfers, part: /^(41|82)/.test(text) ? "BU91510KV-M" : "BU9799KV" };
}

async function read(path, { mayRefuse }) {
  const { transfers, part } = expectation(path);
  const sim = await ran(part);
  try {
    await sim.loadCapture(readFileSync(path));
  } catch (error) {
    if (!mayRefuse) throw error;
    return `refused: ${error.message}`;
  }
  // Read literally, a transfer keeps the bytes that Wire would drop, and has a warning instead.
  const cut = (line) => (codes(sim).includes("wire-buffer") ? line.slice(0, 33 * 3 - 1) : line);
  assert.deepEqual(spelled(sim).map(cut), transfers);
  assert.ok(transfers.length > 0 || codes(sim).includes("wrong-bus"), "no transfers, and no reason why");
  await FURTHER[path.match(/([^/\\]+)\.\w+$/)[1]]?.(sim);
  return "read";
}

const FURTHER = {
  "logic2-terminal": (sim) => assert.ok(codes(sim).includes("wrong-address")),
  "packets-7bit-address": (sim) => assert.ok(codes(sim).includes("wrong-address")),
  "sce-mistake-unnamed": (sim) => assert.ok(codes(sim).includes("wrong-device-code")),
  "sigrok-csv-times": (sim) => assert.ok(Math.abs(sim.time - 0.904e-3) < 2e-6, `it lasts ${sim.time} s`),
};

const isOtherBus = (sim, summary) => assert.deepEqual([summary.transfers, codes(sim)], [0, ["wrong-bus"]]);

/** What is known of other people's files. */
const REAL = {
  "LC75853N_startup.sal": [
    "LC75853N",
    (sim) =>
      assert.deepEqual(
        [0x42, 0x43].map((code) => sent(sim).filter(([first]) => first === code).length),
        [912, 8],
      ),
  ],
  "dsview_protocol_demo.dsl": [
    "BU9799KV",
    (sim, summary) => assert.ok(summary.transfers > 0 && codes(sim).includes("other-device")),
  ],
};

async function real(path, name) {
  const [part, check] = REAL[name] ?? ["BU9799KV", isOtherBus];
  const sim = await ran(part);
  const summary = await sim.loadCapture(readFileSync(path));
  assert.ok(summary.channels.length > 0);
  check(sim, summary);
  return `${summary.format}, ${summary.channels.length} channels, ${summary.transfers} transfers`;
}

const RULES = {
  read: (path) => read(path, { mayRefuse: false }),
  "read-or-refuse": (path) => read(path, { mayRefuse: true }),
  code: (path) => read(path, { mayRefuse: true }),
  real,
};

for (const [kind, check] of Object.entries(RULES).filter(([kind]) => existsSync(join(folder, kind)))) {
  for (const name of readdirSync(join(folder, kind)).filter((name) => !name.endsWith(".expected"))) {
    const result = await check(join(folder, kind, name), name).catch((error) =>
      fail(`${kind}/${name}: ${error.message}`),
    );
    console.log(`${kind}/${name}: ${result}`);
  }
}
