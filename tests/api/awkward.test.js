// Texts whose shape, not their size, would stall a reader with a quadratic step.
import assert from "node:assert/strict";
import test from "node:test";
import { ran, sent } from "../support/sim.js";

const many = (text) => text.repeat(300_000);
const transmission = (calls) => `Wire.beginTransmission(0x3E);\n${calls}Wire.endTransmission();\n`;
const WRITES = "Wire.write(d, 0);\n";

const READ = [
  ["a line of escaped quotes", "array", `{0x7C, 0xC8}\n${many('\\"')}`],
  [
    "many short writes from a large array",
    "arduino",
    `byte d[8000000] = {0};\n${transmission(`${many(WRITES)}Wire.write(0xC8);`)}`,
  ],
  ["many include guards", "arduino", many("#ifndef A\n") + many("delay(0);\n") + transmission("Wire.write(0xC8);")],
];

for (const [name, format, text] of READ) {
  test(`code with ${name} is read`, async () => {
    const sim = await ran("BU9799KV");
    await sim.loadCapture(text, { format });
    assert.deepEqual(sent(sim), [[0x7c, 0xc8]]);
  });
}

test("code with nested subscripts, or many declarations of one name, is refused", async () => {
  const sim = await ran("BU9799KV");
  for (const [format, text] of [
    ["array", `{0x7C, 0xC8}\nx = ${many("[a\n")};${many("]")}`],
    ["arduino", transmission(`${many(WRITES)}Wire.write(0xC8);`) + many("int d[] = {1};\n")],
  ])
    await assert.rejects(sim.loadCapture(text, { format }), /line 2: .* has no literal value/);
});

test("a table that is too wide, or has no header near its top, is refused", async () => {
  const sim = await ran("BU9799KV");
  for (const [format, text, expected] of [
    ["saleae-csv", `Time [s],${many("x,")}y\n${many("1,a\n")}`, /line 1: .*limit of 256 columns/],
    ["logic-packets", `Time [s],${many("x,")}Packet ID\n${many("1,1\n")}`, /line 1: .*limit of 256 columns/],
    ["sigrok-csv", many("x,y\n"), /line 1: no header within 10000 lines/],
  ])
    await assert.rejects(sim.loadCapture(text, { format }), expected);
});

test("expect keys knows the last read, however far back it lies", async () => {
  const others = "55\n".repeat(60_000);
  const sim = await ran("BU91520KV", `begin\npress KD7\nwait 20ms\nread keys\n${others}${many("expect keys KD7\n")}`);
  assert.ok(sim.log().every(({ outcome }) => outcome === "ignored"));
  assert.ok(sim.diagnostics().every(({ code }) => code !== "expectation-failed"));
});
