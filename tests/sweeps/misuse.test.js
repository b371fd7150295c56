import assert from "node:assert/strict";
import test from "node:test";
import { createSimulator } from "../../dist/index.js";
import { GLASS } from "../support/samples.js";
import { PARTS, ran, snapshot } from "../support/sim.js";

const circular = {};
circular.self = circular;
const revoked = Proxy.revocable({}, {});
revoked.revoke();
const hostile = {
  get vdd() {
    throw new Error("this getter always throws");
  },
};

/** No argument of any call takes one of these. */
const JUNK = [
  null,
  Number.NaN,
  Infinity,
  -Infinity,
  -1,
  1e300,
  10n,
  Symbol("x"),
  () => {},
  "no such thing ☃",
  ["x"],
  [[]],
  { bogus: 1 },
  new Map([[1, 2]]),
  new Date(),
  circular,
  hostile,
  revoked.proxy,
  Array(1e6),
];

/** Each call with arguments that are right, and how many of them are required. */
const CALLS = [
  ["write", [[0x42], { bitOrder: "lsb" }], 1],
  ["run", ["wait 1ms"], 1],
  ["advance", [1], 1],
  ["setPin", ["INHb", true], 2],
  ["voltage", ["VDD"], 1],
  ["setSupply", [{ vdd: 5 }], 1],
  ["setExternalClock", [0], 1],
  ["pressKey", [1], 1],
  ["releaseKey", [1], 1],
  ["segment", ["S1", "COM1"], 2],
  ["waveform", ["COM1", 0, 0.01], 3],
  ["exportVcd", [{}], 0],
  ["driver.begin", [{}], 0],
  ["driver.configure", [{ bias: "1/2" }], 1],
  ["driver.print", ["1"], 1],
  ["driver.setSegment", ["S1", "COM1", true], 3],
  ["loadCapture", ["42 00", {}], 1],
];

const invoke = async (sim, name, args) =>
  name.startsWith("driver.") ? sim.driver[name.slice(7)](...args) : sim[name](...args);
const isClear = (error) =>
  (error.constructor === Error || /has been revoked/.test(error.message)) &&
  error.message.length > 15 &&
  !/unreachable|recursive use|null pointer/.test(error.message);

for (const [name, right, required] of CALLS) {
  test(`${name} refuses junk in each argument with a clear error, and changes nothing`, async () => {
    const sim = await ran("BU91520KV-M", 'begin\nprint "42"');
    const before = snapshot(sim);
    for (const place of right.keys()) {
      for (const [index, junk] of [...JUNK, ...(place < required ? [undefined] : [])].entries()) {
        await assert.rejects(invoke(sim, name, right.with(place, junk)), isClear, `argument ${place}, junk ${index}`);
      }
    }
    assert.equal(snapshot(sim), before);
    await invoke(sim, name, right);
  });
}

test("every call after dispose throws, but for dispose itself", async () => {
  const sim = await ran("BU91520KV-M", "begin");
  const [entry] = sim.log();
  sim.dispose();
  sim.dispose();
  const lookers = [
    "state",
    "litSegments",
    "text",
    "log",
    "diagnostics",
    "drawGlass",
    "drawWaveforms",
    "driver.clear",
    "driver.readKeys",
  ];
  for (const [name, args = []] of [...CALLS, ...lookers.map((name) => [name])])
    await assert.rejects(invoke(sim, name, args), /disposed/, name);
  assert.throws(() => sim.time, /disposed/);
  assert.equal(entry.decoded[0].name, "code");
});

test("createSimulator refuses junk for the part, the options and each option", async () => {
  const names = [
    "vdd",
    "vlcd",
    "glass",
    "glassVolts",
    "externalClockHz",
    "busHz",
    "halfBias",
    "keyDiodes",
    "powerOnRam",
    "seed",
    "frameLayout",
  ];
  for (const junk of JUNK) {
    await assert.rejects(createSimulator(junk), isClear);
    await assert.rejects(createSimulator("BU91520KV", junk), isClear);
    for (const name of names) await assert.rejects(createSimulator("BU91520KV", { [name]: junk }), isClear, name);
  }
});

test("errors name the place and the cause", async () => {
  const sim = await ran("BU9799KV", "begin");
  const cases = [
    [() => sim.write([0x7c, 256]), /bytes\[1\] must be a whole number from 0 to 255, not 256/],
    [() => sim.write([0x7c, 1.5]), /bytes\[1\]/],
    [() => sim.write([]), /at least one byte/],
    [() => sim.write(new Uint8Array(70_000)), /at most 65536 bytes/],
    [() => sim.driver.configure({ blink: 3 }), /settings.blink must be one of 0, 0.5, 1, 2, not 3/],
    [() => sim.driver.configure({ evr: 1, duty: "1/3" }), /no setting "duty"/],
    [() => sim.pressKey(1), /no key scan/],
    [() => sim.voltage("S1"), /no pin "S1"; its pins are SEG0 to SEG49/],
    [() => sim.waveform("COM0", 2, 1), /before its start/],
    [() => sim.waveform("COM0", 0, 7 * 86_400), /too long/],
    [() => sim.waveform("COM0", 0, 86_000), /too long/],
    [() => sim.advance(200 * 86_400), /limit of 200 days/],
    [() => sim.exportVcd({ to: 3600 }), /too much for one VCD/],
    [() => sim.drawGlass({}), /must be a canvas/],
    [() => sim.run("wait 1ms\nwait"), (error) => error.line === 2],
  ];
  const before = snapshot(sim);
  for (const [call, expected] of cases) assert.throws(call, expected);
  assert.equal(snapshot(sim), before);
});

test("a bad glass is refused with the path to what is wrong", async () => {
  const cases = [
    [{ version: 2 }, /glass.version must be 1/],
    [{ shapes: [{ seg: "SEG50", com: 0, path: "M0 0" }] }, /glass.shapes\[0\].seg: .*no pin "SEG50"/],
    [{ shapes: [{ seg: 0, com: "SEG1", path: "M0 0" }] }, /shapes\[0\].com must be a COM pin/],
    [{ shapes: [{ seg: 0, com: 0, path: '"/><script>' }] }, /shapes\[0\].path must be SVG path data/],
    [{ characters: [{ segments: { z: [0, 0] } }] }, /characters\[0\].segments has the unknown key "z"/],
    [{ width: undefined }, /glass.width is missing/],
    [{ characters: [], shapes: [] }, /from 1 to 4096/],
  ];
  for (const [change, expected] of cases)
    await assert.rejects(createSimulator("BU9799KV", { glass: { ...GLASS, ...change } }), expected);
});

for (const part of PARTS) {
  test(`the ${part} is found in any case, runs for 100 days, and takes its own registers back`, async () => {
    const sim = await ran(part.toLowerCase().replace("-m", ""), 'begin\nprint "42"');
    sim.advance(100 * 86_400);
    const state = sim.state();
    assert.ok(sim.driver.configure(state.registers).every((bytes) => bytes instanceof Uint8Array));
    assert.deepEqual([sim.state(), state.part, sim.text().trim()], [state, part, "42"]);
  });
}
