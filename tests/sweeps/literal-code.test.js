// Whatever loadCapture reads from a program's text must be what the program sends when it runs.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { running } from "../support/firmware.js";
import { seeded } from "../support/random.js";
import { cli, ran, scratch, sent } from "../support/sim.js";

const PROGRAMS = 400;

/**
 * In each piece, @ is the program's number, A and B are its arrays, V is a variable, I an index and N a byte.
 * A piece is a statement, or a function and a statement that calls it.
 */
const C = {
  globals: "uint8_t a@[] = {N, N, N}; uint8_t b@[3] = {N}; uint8_t v@ = N, w@ = N;",
  sends: ["Wire.write(A, 3);", "Wire.write(V);", "Wire.write(A, sizeof(A)); Wire.write(V | 1);", "Wire.write(N);"].map(
    (writes) => `Wire.beginTransmission(0x3E); ${writes} Wire.endTransmission();`,
  ),
  pieces: [
    ...["V = N;", "V = (V >> 1) + 3;", "V++;", "V ^= N;", "v@ = w@ = N;", "A[I] = N;", "A[I] |= N;", "++A[I];"],
    ...["if (V > 100) V = N;", "for (int i = 0; i < 3; i++) A[i] = i;", "while (V > 200) V--;", "delay(1);"],
    ...["{ uint8_t V = N; }", "{ uint8_t *p = A; p[I] = N; }", "{ uint8_t *p; p = A + 1; p[0] = N; }"],
    ...["{ uint8_t &r = V; r = N; }", "{ uint8_t *p = &V; p[0] = N; }", "{ uint8_t *p = V > 99 ? a@ : b@; p[I] = N; }"],
    ...[
      "{ uint8_t *rows[] = {a@, b@}; rows[1][I] = N; }",
      "V > 99 && (v@ = N);",
      "(V) = N;",
      "(A[I])++;",
      "{ uint8_t *p; p = (uint8_t *)A; p[I] = N; }",
    ],
    ...["{ uint8_t *p = (uint8_t *)&V; (*p)++; }", "switch (V & 1) { case 0: V = N; break; default: break; }"],
    ["void F(uint8_t *out) { out[I] = N; }", "F(A);"],
    ["void F(uint8_t out[]) { (*out) += N; }", "F(A + 1);"],
    ["void F(uint8_t *out) { out[0] = N; }", "F(&V);"],
    ["void F(uint8_t &out) { out = N; }", "F(V);"],
    ["void F(uint8_t &out) { out |= N; }", "F(A[I]);"],
    ["void F(uint8_t copy) { copy = N; }", "F(V);"],
    ["void F(uint8_t V) { V++; }", "F(N);"],
    ["uint8_t F(const uint8_t *in) { return in[I]; }", "F(A);"],
    ["uint8_t *F() { return A; }", "F()[I] = N;"],
    ["uint8_t &F() { return V; }", "F() = N;"],
    ["uint8_t &F() { return V; }", "{ uint8_t &r = F(); r = N; }"],
    ["uint8_t *F() { return &V; }", "{ uint8_t *p = F(); p[0] = N; }"],
    ["void F() { V = N; }", "F();"],
    ["void F() { V = N; }", "if (V & 1) F();"],
    ["void F() { if (V & 1) return; V = N; }", "F();"],
    ["void F() { static uint8_t n = 1; V = n; n = N; }", "F(); F();"],
  ],
  program: (globals, functions, body) => `${globals}\n${functions.join("\n")}\nvoid run@() {\n${body.join("\n")}\n}\n`,
  whole: (texts, numbers) =>
    `#include <Wire.h>\n${texts.join("")}void setup() {\nWire.begin();\n${numbers.map((it) => `run${it}();\n`).join("")}}\nvoid loop() {}\n`,
  file: "sketch.ino",
};

const PYTHON = {
  globals: "a@ = bytearray([N, N, N])\nb@ = bytearray([N] * 3)\nv@ = N\nw@ = N",
  sends: ["A", "bytes([V, N])", "bytes([N]) + A", "bytes([len(A), V & 15])"].map((it) => `i2c.writeto(0x3E, ${it})`),
  pieces: [
    ...["V = N", "V = V >> 1", "V ^= N", "v@ = w@ = N", "v@, w@ = w@, v@", "A[I] = N", "A[I] |= N", "A[0:1] = b'x'"],
    ...["if V > 100:\n    V = N", "for V in range(3):\n    pass", "for row in (a@, b@):\n    row[I] = N"],
    ...[
      "c@ = A\nc@[I] = N",
      "c@ = bytearray(A)\nc@[I] = N",
      "rows = [a@, b@]\nrows[1][I] = N",
      "A += b'x'",
      "c@ = (A)\nc@[I] = N",
    ],
    ...["c@ = a@ if V > 99 else b@\nc@[I] = N", "a@ = b@ = bytearray([N, N, N])", "A = bytearray([N, N, N])"],
    ["def F(out):\n    out[I] = N", "F(A)"],
    ["def F(out):\n    out += b'y'", "F(out=A)"],
    ["def F(out):\n    out = bytearray(3)", "F(A)"],
    ["def F(out=A):\n    out[I] = N", "F()"],
    ["def F():\n    A[I] = N", "F()"],
    ["def F():\n    V = N", "F()"],
    ["def F():\n    return A", "F()[I] = N"],
    ["def F(data):\n    return len(data)", "F(A)"],
  ],
  program: (globals, functions, body) => `${[globals, ...functions, ...body].join("\n")}\n`,
  whole: (texts) => `from machine import I2C\ni2c = I2C(0)\n${texts.join("")}`,
  file: "main.py",
};

function generate(language, number) {
  const { below, pick } = seeded(number);
  const fill = (text, index) => {
    const names = { A: pick(["a@", "b@"]), V: pick(["v@", "w@"]), F: `f@_${index}` };
    return text.replace(/\b[AVFIN]\b/g, (letter) => names[letter] ?? below(letter === "I" ? 3 : 256));
  };
  const functions = [];
  const body = [];
  for (let step = 0; step < 2 + (number % 3); step++) {
    const [statement, definition] = [below(4) ? pick(language.pieces) : pick(language.sends)].flat().reverse();
    if (definition) functions.push(fill(definition, step));
    body.push(fill(statement, step));
  }
  body.push(fill(pick(language.sends)));
  return language.program(fill(language.globals), functions, body).replaceAll("@", number);
}

async function readLiterally(text) {
  const sim = await ran("BU9799KV");
  try {
    await sim.loadCapture(text);
    return sent(sim);
  } catch (error) {
    assert.match(error.message, /needs running/, text);
  } finally {
    sim.dispose();
  }
}

for (const language of [C, PYTHON]) {
  test(`what is read from the text of a random ${language.file} is what it sends when it runs`, async () => {
    const accepted = [];
    for (let number = 0; number < PROGRAMS; number++) {
      const text = generate(language, number);
      const transfers = await readLiterally(language.whole([text], [number]));
      if (transfers) accepted.push({ number, text, transfers });
    }
    assert.ok(accepted.length > PROGRAMS / 4 && accepted.length < PROGRAMS, `${accepted.length} were read`);
    // One build runs them all, each with names of its own.
    const all = language.whole(
      accepted.map(({ text }) => text),
      accepted.map(({ number }) => number),
    );
    const actual = sent((await running("BU9799KV", { [language.file]: all }, { seconds: 5 })).sim);
    for (const { text, transfers } of accepted) assert.deepEqual(transfers, actual.splice(0, transfers.length), text);
    assert.deepEqual(actual, []);
  });
}

test("segscope run hands a whole program to the runner, and reads one that cannot be built", () => {
  const result = (args, input) => JSON.parse(cli(["run", ...args, "--part", "BU9799KV", "--json"], { input }).stdout);
  const python = `from machine import I2C
frame = bytearray([0xEA, 0xC8, 0, 0, 0])
def draw(out):
    out[3:5] = b"\\x0a\\xbc"
draw(frame)
I2C(0).writeto(0x3E, frame)
`;
  const run = result(["-"], python);
  assert.deepEqual([run.text.trim(), "firmware" in run], ["12", true]);
  assert.deepEqual([run.capture.format, run.capture.transfers], ["array", 1]);

  const file = join(scratch(), "main.c");
  const call = "HAL_I2C_Master_Transmit(&hi2c1, 0x7C, on, 5, 9);";
  writeFileSync(
    file,
    `#include "board.h"\nuint8_t on[] = {0xEA, 0xC8, 0, 0x0A, 0xBC};\nint main(void) {\n${call}\n}\n`,
  );
  const read = result([file]);
  assert.equal(read.text.trim(), "12");
  assert.match(read.capture.assumptions[0].message, /could not be run .*board\.h/);
});
