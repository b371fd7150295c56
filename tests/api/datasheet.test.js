// What the page shows of the datasheets. The expected values are theirs.
import assert from "node:assert/strict";
import test from "node:test";
import * as bindings from "../../www/generated/full/bindings.js";
import "../../scripts/manual/tables.js";
import { importSource } from "../../scripts/import-source.js";
import { EVERY_PART, ran } from "../support/sim.js";

const { pinsOf } = await importSource("www/session/facts.ts");
const { sequencesOf } = await importSource("www/workbench/library/sequences.ts");

const PINS_9799 = {
  VLCD: 1,
  VDD: 2,
  VSS: 3,
  OSCIN: 4,
  SCL: 6,
  SDA: 7,
  INHb: 8,
  TEST1: 9,
  SEG0: 11,
  SEG17: 28,
  SEG49: 60,
  COM0: 61,
  COM3: 64,
};
const PINS_510 = {
  S1: 1,
  G6: 6,
  S7: 7,
  S50: 50,
  COM1: 51,
  S51: 55,
  VDD: 56,
  S53: 57,
  S54: 58,
  VSS: 59,
  S52: 60,
  OSC: 60,
  INHb: 61,
  SCE: 62,
  SDI: 64,
};
const PINOUTS = {
  BU9799KV: [64, { ...PINS_9799, TEST2: 10, TEST3: 5 }],
  "BU91799KV-M": [64, { ...PINS_9799, NC: 5 }],
  "BU97510CKV-M": [64, PINS_510],
  "BU91510KV-M": [64, PINS_510],
  "BU91520KV-M": [
    80,
    {
      S1: 79,
      P2: 80,
      S3: 1,
      S7: 5,
      S55: 53,
      KS1: 54,
      S61: 59,
      KI5: 64,
      COM1: 65,
      S67: 69,
      VDD: 70,
      S68: 71,
      SDO: 72,
      VSS: 73,
      S69: 74,
      INHb: 75,
      SCE: 76,
      SDI: 78,
    },
  ],
  BU9796AFS: [
    32,
    {
      SEG0: 31,
      SEG1: 32,
      SEG2: 1,
      SEG19: 18,
      COM0: 19,
      VLCD: 23,
      VSS: 25,
      TEST1: 26,
      TEST2: 27,
      OSCIN: 28,
      SCL: 29,
      SDA: 30,
    },
  ],
  BU9796AMUV: [24, { OSCIN: 1, SCL: 2, SDA: 3, SEG0: 4, SEG11: 15, COM3: 19, VLCD: 20, VSS: 22, TEST1: 23, TEST2: 24 }],
  BU9792FUV: [0, {}],
};

for (const part of EVERY_PART) {
  test(`the ${part} has its datasheet's pin numbers, and every pin is one that the model has`, async () => {
    const [count, numbers] = PINOUTS[part];
    const pins = pinsOf(part);
    const sim = await ran(part);
    assert.equal(pins.length, count);
    for (const [name, number] of Object.entries(numbers))
      assert.equal(pins.find(({ names }) => names.includes(name)).number, number, name);
    for (const { names } of pins.filter(({ names }) => names[0] !== "NC")) sim.voltage(names.join("/"));
    const missing = Object.keys(sim.state().pins).filter((name) => !pins.some(({ names }) => names.includes(name)));
    assert.deepEqual(count ? missing : [], []);
  });

  test(`each sequence of the ${part} shows its picture with no complaint, on a slow chip and a fast one too`, async () => {
    for (const { title, script, options } of sequencesOf(bindings.describePart(part))) {
      assert.match(script, /^expect /m);
      for (const oscillator of ["nominal", "slowest", "fastest"]) {
        const sim = await ran(part, script, { ...options, oscillator });
        const complaints = sim.diagnostics().filter(({ severity }) => severity !== "note");
        assert.deepEqual(complaints, [], `${title}, ${oscillator}`);
      }
    }
  });
}

test("the options for tolerance and logic level are checked, and the current is in the state", async () => {
  await assert.rejects(ran("BU9799KV", "", { oscillator: "slow" }), /oscillator.*nominal.*slowest.*fastest/);
  await assert.rejects(ran("BU9799KV", "", { logicVolts: -1 }), /logicVolts/);
  const sim = await ran("BU9799KV", "begin powerMode=save1", { logicVolts: 3.3, oscillator: "fastest" });
  const { frameHz, current } = sim.state();
  assert.deepEqual([frameHz, current.typical, current.maximum], [104, 12.5e-6, 35e-6]);
  assert.deepEqual(
    sim.diagnostics().map(({ code, severity }) => [code, severity]),
    [["logic-level", "warning"]],
  );
});
