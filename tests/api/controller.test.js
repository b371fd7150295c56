import assert from "node:assert/strict";
import test from "node:test";
import { complaints, ran, sent, snapshot, THREE_WIRE, TWO_WIRE } from "../support/sim.js";

for (const part of TWO_WIRE) {
  test(`i2c at 400 kHz shows a digit on the ${part}, and log({ since }) has just its transfers`, async () => {
    const sim = await ran(part, "begin");
    const since = sim.log().length;
    const answers = [[0x78], [0x7c, 0x00, 0xbc]].flatMap((bytes) => {
      sim.i2c.start({ hz: 400e3 });
      return bytes.map((byte) => sim.i2c.write(byte));
    });
    sim.i2c.stop();
    assert.deepEqual([answers, sim.text().trim(), complaints(sim)], [[false, true, true, true], "2", []]);
    assert.deepEqual(
      sim.log({ since }).map(({ bytes }) => bytes),
      [[0x78], [0x7c, 0x00, 0xbc]],
    );
  });
}

for (const part of THREE_WIRE) {
  test(`spi sends what write does on the ${part}, with options that change from byte to byte`, async () => {
    const frames = sent(await ran(part, 'begin\nprint "8"'));
    const sim = await ran(part);
    const options = { hz: 1e6, mode: 3 };
    for (const [code, ...payload] of frames) {
      sim.spi.transfer(code === 0x41 ? 0x82 : code, Object.assign(options, { bitOrder: "msb" }));
      sim.setPin("SCE", true);
      for (const byte of payload) sim.spi.transfer(byte, Object.assign(options, { bitOrder: "lsb" }));
      sim.setPin("SCE", false);
    }
    assert.deepEqual([sent(sim), sim.text().trim(), complaints(sim)], [frames, "8", []]);
  });
}

test("level and advanceTo wait for a key as a controller would", async () => {
  const sim = await ran("BU91520KV", "begin\nwait 1s");
  const pressed = sim.time;
  sim.pressKey(9);
  sim.advanceTo(pressed + 9839 / 600e3);
  assert.equal(sim.level("SDO"), true);
  sim.advanceTo(pressed + 9841 / 600e3);
  assert.equal(sim.level("SDO"), false);
  sim.spi.transfer(0x43);
  sim.setPin("SCE", true);
  assert.deepEqual(
    [0, 0].map((byte) => sim.spi.transfer(byte)),
    [0x00, 0x02],
  );
});

test("misuse of a controller's calls names its cause, and changes nothing", async () => {
  const two = await ran("BU9799KV", "wait 1s");
  const three = await ran("BU91520KV");
  three.spi.transfer(0, { hz: 1e5 });
  const before = [two, three].map(snapshot);
  for (const [call, expected] of [
    [() => two.i2c.write(0x7c), /i2c.start first/],
    [() => two.i2c.write(256), /the byte must be a whole number from 0 to 255/],
    [() => two.i2c.start({ rate: 1 }), /unknown key "rate"/],
    [() => two.spi.transfer(0), /2-wire bus; use i2c/],
    [() => three.i2c.start(), /3-wire bus; use spi/],
    [() => three.spi.transfer(0, { hz: 1e5, mod: 3 }), /unknown key "mod"/],
    [() => three.spi.transfer(0, { hz: 0 }), /hz must be/],
    [() => three.spi.transfer("1"), /the byte/],
    [() => two.advanceTo(0.5), /backwards/],
    [() => two.level("SDO"), /no pin "SDO"/],
    [() => two.log({ since: -1 }), /since must be/],
  ])
    assert.throws(call, expected);
  assert.deepEqual([two, three].map(snapshot), before);
});
