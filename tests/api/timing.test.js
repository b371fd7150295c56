import assert from "node:assert/strict";
import test from "node:test";
import { ccbEdges, i2cEdges, play, toVcd } from "../support/edges.js";
import { ran, sent, THREE_WIRE, TWO_WIRE } from "../support/sim.js";

const frame = (part) =>
  part === "BU91520KV-M" ? [0x42, 0x55, ...Array(11).fill(0)] : [0x41, 0x55, ...Array(8).fill(0)];
const I2C = [
  [0x7c, 0xea],
  [0x7c, 0xc8],
];

/** A repeated START, `setup` nanoseconds after SCL rises. */
function restart(setup) {
  const [first, second] = I2C.map((bytes) => i2cEdges([bytes], { acknowledge: 1 }));
  const head = first.slice(0, -4);
  const rise = head.at(-1)[0] + 5000;
  return [
    ...head,
    [rise, { SCL: 1, SDA: 1 }],
    ...second.slice(1).map(([time, levels]) => [time - second[1][0] + rise + setup, levels]),
  ];
}

const i2c = (times) => i2cEdges(I2C, { acknowledge: 1, ...times });

/** The datasheets' symbol and minimum in nanoseconds, and edges on which that interval is `ns` long. */
const TWO_WIRE_LIMITS = [
  ["tSCYC", 2500, (ns) => i2c({ low: 1500, hold: 500, high: ns - 1500 })],
  ["tSHW", 600, (ns) => i2c({ high: ns })],
  ["tSLW", 1300, (ns) => i2c({ low: ns, hold: 500 })],
  ["tSDS", 100, (ns) => i2c({ hold: 5000 - ns })],
  ["tSDH", 100, (ns) => i2c({ hold: ns })],
  ["tBUF", 1300, (ns) => i2c({ free: ns })],
  ["tHD;STA", 600, (ns) => i2c({ startHold: ns })],
  ["tSU;STA", 600, restart],
  ["tSU;STO", 600, (ns) => i2c({ stopSetup: ns })],
];

/** Moves each change of SDI to `ns` after the rise of SCL before it. */
function holding(samples, ns) {
  const rises = samples.filter(([, { SCL }], index) => SCL && !samples[index - 1][1].SCL);
  const changes = rises.map(([, { SDI }], index) => [index ? rises[index - 1][0] + ns : 0, { SDI }]);
  return [...samples.map(([time, { SCL, SCE }]) => [time, { SCL, SCE }]), ...changes].sort((a, b) => a[0] - b[0]);
}

function threeWireLimits(part) {
  const is520 = part === "BU91520KV-M";
  const least = is520 ? 120 : 160;
  const ccb = (times) => ccbEdges([frame(part)], times);
  return [
    ["tDS", least, (ns) => ccb({ setup: ns })],
    ["tDH", least, (ns) => holding(ccb({}), ns)],
    ["tCP", least, (ns) => ccb({ wait: ns })],
    ["tCS", least, (ns) => ccb({ enableSetup: ns, idlesHigh: true })],
    ["tCH", least, (ns) => ccb({ enableHold: ns })],
    ["tCHW", least, (ns) => ccb({ high: ns })],
    [is520 ? "tCLWW" : "tCLW", least, (ns) => holding(ccb({ low: ns, setup: ns }), 1000)],
    ...(is520
      ? [
          ["tCCYC", 320, (ns) => ccb({ low: 160, high: ns - 160, setup: 160 })],
          ["tCLWR", 1600, (ns) => ccbEdges([[0x43, 0, 0, 0, 0]], { low: ns })],
        ]
      : []),
  ];
}

const warnings = (sim) =>
  sim
    .diagnostics()
    .filter(({ code }) => code === "timing")
    .map(({ message }) => message);
const spelled = (ns) => (ns < 1000 ? `${ns} ns` : `${ns / 1000} µs`);

for (const part of [...TWO_WIRE, ...THREE_WIRE]) {
  for (const [symbol, least, edges] of TWO_WIRE.includes(part) ? TWO_WIRE_LIMITS : threeWireLimits(part)) {
    test(`${symbol} of the ${part} passes at ${least} ns, and is reported a nanosecond below`, async () => {
      const legal = await ran(part);
      const short = await ran(part);
      play(legal, edges(least));
      play(short, edges(least - 1));
      assert.deepEqual(warnings(legal), []);
      assert.equal(warnings(short).length, 1, warnings(short).join());
      assert.ok(
        warnings(short)[0].includes(`(${symbol}) was ${spelled(least - 1)}; it must be at least ${spelled(least)}`),
        warnings(short)[0],
      );
      assert.deepEqual([sent(short), sent(legal).length > 0], [sent(legal), true]);
    });
  }
}

for (const part of TWO_WIRE) {
  test(`another device's fast transfer is no concern of the ${part}`, async () => {
    const sim = await ran(part, "7C");
    play(sim, i2cEdges([[0xa0, 0x55]], { low: 500, high: 500, hold: 50 }));
    play(sim, i2c({}));
    assert.deepEqual(warnings(sim), []);
  });

  test(`a capture's timing is checked on the ${part}, but not more finely than it was sampled`, async () => {
    const fast = await ran(part);
    const coarse = await ran(part);
    await fast.loadCapture(toVcd(i2cEdges(I2C, { low: 700, high: 700, hold: 100 })));
    await coarse.loadCapture(toVcd(i2cEdges(I2C, { hold: 0 })));
    assert.match(warnings(fast).join(), /tSCYC\) was 1.4 µs/);
    assert.deepEqual([warnings(coarse), sent(coarse)], [[], I2C]);
  });
}
