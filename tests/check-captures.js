// node tests/check-captures.js FOLDER
// Reads every capture in the folder on a 2-wire and a 3-wire part, and holds the I²C ones against sigrok-cli.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fail } from "../scripts/shell.js";
import { decodeI2c } from "./support/sigrok.js";

/** @type {import("../www/package/index.js")} */
const { createSimulator } = await import(new URL("../dist/index.js", import.meta.url).href);

/** @type {Record<string, string[]>} */
const SIGROK_INPUTS = {
  "sigrok-session": [],
  vcd: ["-I", "vcd"],
  "sigrok-csv": ["-I", "csv:header=yes:samplerate=1000000"],
};

/**
 * What is known of public captures that no peer decodes.
 * @type {Record<string, (sim: import("../www/package/index.js").Simulator) => void>}
 */
const KNOWN = {
  "lc75853n_radio.csv LC75853N"(sim) {
    assert.deepEqual([sim.log().length, sim.diagnostics().filter(({ severity }) => severity === "error")], [11, []]);
  },
  "lc75853n_radio.csv BU91520KV-M"(sim) {
    const [writes = [], reads = []] = [0x42, 0x43].map((code) => sim.log().filter(({ bytes }) => bytes[0] === code));
    assert.deepEqual(
      writes.map(({ bits }) => bits - 8),
      Array(9).fill(56),
    );
    assert.deepEqual(writes[3]?.bytes.slice(1), [0x00, 0x00, 0x00, 0xd0, 0xdd, 0x02, 0x00]);
    assert.deepEqual(
      reads.map(({ bits, read }) => [bits - 8, read?.keys]),
      Array(2).fill([33, [25]]),
    );
    assert.deepEqual(
      sim.diagnostics().map(({ code, count }) => [code, count]),
      [
        ["wrong-part", 1],
        ["frame-length", 9],
      ],
    );
  },
};

/**
 * @param {string} folder
 * @param {string} name
 * @param {string} part
 * @returns {Promise<string>} what was checked
 */
async function check(folder, name, part) {
  const sim = await createSimulator(part);
  const { format, transfers, channels, skippedLines } = await sim.loadCapture(readFileSync(join(folder, name)));
  assert.equal(skippedLines, 0);
  assert.ok(
    transfers > 0 || sim.diagnostics().some(({ code }) => code === "wrong-bus"),
    "no transfers, and no reason why",
  );
  KNOWN[`${name} ${part}`]?.(sim);

  const [scl, sda] = ["SCL", "SDA"].map((pin) => channels.find((channel) => channel.pin === pin)?.name);
  const sibling =
    format === "sigrok-annotations" && readdirSync(folder).find((other) => other === `${name.split("_")[0]}.sr`);
  let peer;
  if (sda && SIGROK_INPUTS[format]) {
    // sigrok's CSV reader names its channels by their columns.
    const wires = format === "sigrok-csv" ? "" : `:scl=${scl}:sda=${sda}`;
    peer = decodeI2c(join(folder, name), SIGROK_INPUTS[format], wires);
  } else if (sibling && transfers > 0) {
    peer = decodeI2c(join(folder, sibling));
  }
  if (peer?.length)
    assert.deepEqual(
      sim.log().map(({ bytes }) => bytes),
      peer,
    );
  return `${format}, ${transfers} transfers${peer?.length ? ", as sigrok-cli finds" : ""}`;
}

const folder = resolve(process.argv[2] ?? fail("Usage: node tests/check-captures.js FOLDER"));
for (const name of readdirSync(folder).filter((name) => !name.endsWith(".md"))) {
  for (const part of ["BU9799KV", "BU91520KV-M", "LC75853N"]) {
    console.log(
      `${name} on the ${part}: ${await check(folder, name, part).catch((error) => fail(`${name} on the ${part}: ${error.message}`))}`,
    );
  }
}
