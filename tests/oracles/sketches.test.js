// A sketch that is run from source is held to the same sketch, built by avr-gcc with the real core.
import assert from "node:assert/strict";
import test from "node:test";
import { buildSketch } from "../support/avr.js";
import { running } from "../support/firmware.js";
import { seeded } from "../support/random.js";
import { complaints, sent } from "../support/sim.js";
import { generatedSketch } from "../support/sketches.js";

const SEEDS = Number(process.env.SKETCH_SEEDS ?? 4);
const PARTS = { wire: "BU9799KV", pins: "BU91520KV-M" };
const DEVICES = [{ address: 0x68, registers: [0x12, 0x34] }];

const sketch = (body, head = "") => ({
  "a.ino": `#include <Wire.h>\n${head}\nvoid setup() {\n${body}\n}\nvoid loop() {}\n`,
});

async function bothWays(part, text, options) {
  const real = await running(part, { "a.hex": buildSketch(text).hex }, options);
  return { real, ours: await running(part, { "a.ino": text }, { board: "uno", ...options }) };
}

test("generated sketches print and send what their real builds do", async () => {
  for (let seed = 1; seed <= SEEDS; seed++) {
    const bus = seed % 2 ? "wire" : "pins";
    const { text, statements } = generatedSketch(seeded(seed), bus, 120);
    const { real, ours } = await bothWays(PARTS[bus], text, {
      seconds: 0.6,
      ...(bus === "wire" && { devices: DEVICES }),
    });
    assert.match(real.serial, /#end$/);
    const printed = ({ serial }) =>
      serial
        .split(/#\d+\r\n/)
        .slice(1)
        .map((lines, index) => `${statements[index]} ${lines}`);
    assert.deepEqual(printed(ours), printed(real), `seed ${seed}`);
    assert.deepEqual(sent(ours.sim), sent(real.sim), `seed ${seed}`);
    assert.ok(sent(real.sim).length > 10);
  }
});

test("Wire's rate is what an Uno's register makes of it", async () => {
  const one = "Wire.beginTransmission(0x3E); Wire.write(0xC8); Wire.endTransmission(); delay(2);";
  const cases = [
    one,
    `Wire.setClock(900000); Wire.begin(); ${one}`,
    `Wire.setClock(29000); ${one}`,
    `Wire.setClock(40000); ${one}`,
  ];
  for (const [body, isTooFast] of [
    [cases[0], true],
    [cases[1] + cases[3], false],
    [cases[1] + cases[2], true],
  ]) {
    const { real, ours } = await bothWays("BU9799KV", sketch(`delay(1); ${body}`)["a.ino"]);
    for (const { sim } of [real, ours]) assert.equal(complaints(sim).includes("timing"), isTooFast, body);
  }
});

test("pins that are inputs, or that Wire has, send nothing", async () => {
  for (const [part, body] of [
    [
      "BU9799KV",
      "Wire.begin(); pinMode(A4, OUTPUT); pinMode(A5, OUTPUT); digitalWrite(A4, LOW); shiftOut(A4, A5, MSBFIRST, 0x7C);",
    ],
    [
      "BU91510KV-M",
      "pinMode(10, OUTPUT); SPI.beginTransaction(SPISettings()); SPI.transfer(0x82); digitalWrite(10, HIGH); SPI.transfer(1);",
    ],
  ]) {
    const { real, ours } = await bothWays(part, sketch(body, "#include <SPI.h>")["a.ino"]);
    for (const { sim } of [real, ours]) assert.deepEqual(sent(sim).flat(), [], body);
    assert.ok(complaints(ours.sim).includes("no-traffic"));
  }
});

test("what only -fpermissive lets pass builds, and so do overloads for float and double", async () => {
  const head = `enum Mode { OFF, ON }; struct Lcd { int Lcd::size(byte *bytes) { return bytes[1]; } };
    int first(char *text, Mode mode) { return text[mode]; } int kind(float) { return 1; } int kind(double) { return 2; }`;
  const body = `const byte fixed[] = {7, 8}; const char *word = "AB"; Mode mode = 1; byte *bytes = word;
    Serial.print(Lcd().size(fixed)); Serial.print(first(bytes, mode)); Serial.print(kind(1.0f));`;
  const { real, ours } = await bothWays("BU9799KV", sketch(`Serial.begin(1000000); ${body}`, head)["a.ino"]);
  assert.deepEqual([ours.serial, real.serial], ["8661", "8661"]);
  assert.match(ours.notes.join("\n"), /double has 64 bits here/);
});

test("analog values and serial input reach the sketch as they reach its build", async () => {
  const body = `Serial.begin(115200); Serial.setTimeout(10); delay(5); Serial.println(analogRead(1)); Serial.println(Serial.parseInt());
    Serial.println(Serial.parseFloat()); Serial.println(Serial.readStringUntil(';')); Serial.println(Serial.read());`;
  const { real, ours } = await bothWays("BU9799KV", sketch(body)["a.ino"], {
    script: 'input A1 1.26V\nwait 1ms\nserial "x-12 y3.25ab;"',
  });
  assert.deepEqual([ours.serial, real.serial], Array(2).fill("258\r\n-12\r\n3.25\r\nab\r\n-1\r\n"));
});
