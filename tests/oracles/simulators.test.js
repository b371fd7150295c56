// Dumps as Icarus Verilog and GHDL really write them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { FRAMES, TRANSFERS } from "../support/samples.js";
import { complaints, ran, root, scratch, sent } from "../support/sim.js";

const bench = (name) => join(root, "tests/support/hdl", name);

function dumpOf(...commands) {
  const cwd = scratch();
  for (const [program, ...args] of commands) execFileSync(program, args, { cwd, stdio: "pipe" });
  return readFileSync(join(cwd, "dump.vcd"));
}

const icarus = (name, ...flags) => dumpOf(["iverilog", "-o", "bench", bench(name)], ["vvp", "bench", ...flags]);
const ghdl = (name) => dumpOf(["ghdl", "-a", bench(name)], ["ghdl", "--elab-run", "tb", "--vcd=dump.vcd"]);

async function loaded(part, dump, options) {
  const sim = await ran(part);
  const summary = await sim.loadCapture(dump, options);
  assert.deepEqual([summary.format, summary.skippedLines], ["vcd", 0]);
  const pins = Object.fromEntries(summary.channels.filter(({ pin }) => pin).map(({ pin, name }) => [pin, name]));
  return { sim, summary, pins };
}

test("of two buses in a whole Verilog design, the display's is read and the other is offered", async () => {
  const dump = icarus("two_wire.v");
  const { sim, summary, pins } = await loaded("BU9799KV", dump);
  assert.deepEqual([sent(sim), complaints(sim), pins], [TRANSFERS, [], { SCL: "tb.lcd.scl", SDA: "tb.lcd.sda" }]);
  assert.equal(summary.assumptions.length, 1);
  for (const options of [
    summary.assumptions[0].alternative,
    { channels: { SCL: "sensor.core.scl", SDA: "sensor.sda" } },
  ]) {
    assert.deepEqual(sent((await loaded("BU9799KV", dump, options)).sim), [[0x90, 0x01]]);
  }
});

test("pins that are bits of a vector are found beside a system clock", async () => {
  const { sim, pins } = await loaded("BU9799KV", icarus("two_wire.v", "+vector"));
  assert.deepEqual([sent(sim), complaints(sim), pins], [TRANSFERS, [], { SCL: "pins[5]", SDA: "pins[4]" }]);
});

test("a 3-wire bus is told from the registers behind it", async () => {
  const { sim, summary } = await loaded("BU91510KV-M", icarus("three_wire.v"));
  assert.deepEqual([sent(sim), complaints(sim), summary.assumptions.length], [FRAMES, [], 1]);
});

test("a select that rises before the device code is named, though no pin is", async () => {
  const { sim } = await loaded("BU91510KV-M", icarus("three_wire.v", "+early"));
  assert.ok(complaints(sim).includes("wrong-device-code"));
});

test("VHDL's weak levels are read with nothing assumed", async () => {
  const { sim, summary } = await loaded("BU9799KV", ghdl("two_wire.vhd"));
  assert.deepEqual([sent(sim), complaints(sim), summary.assumptions], [TRANSFERS, [], []]);
});
