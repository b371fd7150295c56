// node tests/check-radio.js FILE
// Holds the LC75853N to Roger-random's capture of a car radio, whose author marked what the glass showed and which
// knob was pressed.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createSimulator } from "../dist/index.js";
import { importSource } from "../scripts/import-source.js";

const { RADIO } = await importSource("www/workbench/library/radio.ts");
const radio = await createSimulator(RADIO.part, RADIO.options);
await radio.loadCapture(readFileSync(process.argv[2]));
const log = radio.log();
const reads = log.filter(({ outcome }) => outcome === "read");

assert.deepEqual(
  radio.diagnostics().filter(({ severity }) => severity !== "note"),
  [],
);
assert.deepEqual([log.filter(({ outcome }) => outcome === "write").length, reads.length], [912, 8]);
// The power knob, and then the audio-mode knob.
assert.deepEqual(
  reads.map(({ read }) => [read.valid, ...read.keys]),
  [25, 25, 25, 25, 20, 20, 20, 20].map((key) => [true, key]),
);

/** A new chip that has taken the capture's writes up to a time. */
async function replayedTo(time) {
  const sim = await createSimulator(RADIO.part, RADIO.options);
  for (const entry of log.filter((it) => it.outcome === "write" && it.time < time)) {
    sim.advanceTo(Math.max(entry.time, sim.time));
    sim.write(entry.bytes);
  }
  return sim;
}

// The author's first two markers: sleep mode, and then normal mode with the segments still off.
const modeAt = async (time) => (await replayedTo(time)).state().registers;
const asleep = await modeAt(2.5);
const blank = await modeAt(4.1);
assert.deepEqual([asleep.powerSaving, asleep.display, blank.powerSaving, blank.display], [true, false, false, false]);

// On the radio the knob is scanned in that mode. DO is high for the whole of a write, and asks again after it.
const waking = await replayedTo(4.1);
waking.run("press KD25\nwait 20ms");
const levels = [waking.level("DO")];
const [code, ...payload] = log.findLast(({ time }) => time < 4.1).bytes;
waking.spi.transfer(code, { mode: 3 });
waking.setPin("CE", true);
levels.push(payload.every((byte) => waking.spi.transfer(byte, { mode: 3 }) === 0xff));
waking.setPin("CE", false);
assert.deepEqual([...levels, waking.level("DO")], [false, true, false]);

const station = await replayedTo(4.5);
const lit = RADIO.options.glass.shapes.filter(({ seg, com }) => station.segment(seg, com).lit);
assert.deepEqual(
  lit.map(({ label }) => label),
  ["FM", "band, upper right", "band, lower right", "CH"],
);
assert.equal(station.text().replace(/ +/g, " ").trim(), "1 87.9");

// In the capture, a held key asks again 15.81 to 15.86 ms after a read ends. An RC oscillator is not exact.
station.run("press KD25\nwait 40ms\nread keys");
const readEnd = station.log().at(-1).endTime;
const { times, volts } = station.waveform("DO", readEnd + 1e-4, readEnd + 0.05);
const wait = times[volts.indexOf(0)] - readEnd;
assert.ok(Math.abs(wait / 15.835e-3 - 1) < 0.02, `the next request came after ${wait} s`);

console.log(
  `The radio reads FM 1 CH 1 87.9, its 8 key reads match, and a held key asks again after ${(wait * 1e3).toFixed(2)} ms.`,
);
