// What the search for a cause says, and what it must leave alone. A sweep counts how often it is right.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { runFirmware } from "../../dist/firmware.js";
import { importSource } from "../../scripts/import-source.js";
import { ccbEdges, toVcd } from "../support/edges.js";
import { cli, codes, complaints, EVERY_PART, ran, SANYO, SIBLINGS, scratch, sent, TWO_WIRE } from "../support/sim.js";

const I2C = [...TWO_WIRE, ...SIBLINGS];
const causes = (sim) => sim.diagnostics().filter(({ repair }) => repair);

test("the cause is first, at its line, and its symptoms lose their own fixes", async () => {
  for (const part of I2C) {
    const sim = await ran(part, "begin\n\n7C 80 DE D6 F6 8A");
    const [cause, ...rest] = sim.diagnostics();
    assert.deepEqual([cause.code, cause.severity, cause.line, cause.byte], ["data-as-commands", "error", 3, 1]);
    assert.deepEqual(cause.repair.transfers[0].after, [0x7c, 0x00, 0xde, 0xd6, 0xf6, 0x8a]);
    for (const symptom of rest)
      assert.deepEqual([symptom.cause, symptom.fix], [cause.code, `Correct the cause first: ${cause.code}.`]);
    const before = sent(sim);
    const trial = sim.tryFix(cause);
    assert.deepEqual([trial.text().trim(), codes(trial), sent(sim)], ["9567", [], before]);
  }
});

test("a finding that is no symptom keeps its own fix", async () => {
  const sim = await ran("BU9799KV", "supply vlcd=4\nF8 EA C8 00 00*25");
  const supply = sim.diagnostics().find(({ code }) => code === "supply-out-of-range");
  assert.deepEqual([codes(sim)[0], supply.cause], ["wrong-address", null]);
  assert.throws(() => sim.tryFix(supply), /no finding "supply-out-of-range" with a repair/);
  assert.throws(() => sim.tryFix(), /the finding's code/);
});

test("set-ups that use ADSET with C = 1, or C = 0 on another command, have no cause", async () => {
  const meant = [
    "7C EA A4 80 F0 FC 60 00*9",
    "7C EA A4 80 F0 FC 60 00*9\n7C C8\n7C A4 80 F0 FC 60 0A BC\n7C A4 80 F0 FC 60 9E 4E\n7C A4 80 F0 FC 60 D6 F6",
    "7C EA ; 7C F0 ; 7C BF ; 7C FC ; 7C C8",
    "7C EA C0 00",
    "7C EA\n7C C8 80 A2 E8 F0 FC\n7C 00 0A BC",
    "7C 6A ; 7C 3C ; 7C 70 ; 7C 48 ; 7C 00 0A BC",
    "7C 80 EA ; 7C 80 C8 ; 7C 80 00 0A BC ; 7C 80 02 9E",
    "7C EA C8 80 7C 0A BC 9E",
    "7C EA 48 00*10",
    "7C EA A4 80 FC 60 00*9",
    "7C EA 00 D7 06 00*8\n7C C8 80 BC F0 FC\nwait 1s\n7C C8 80 BC F2 FC",
    "7C EA 00 D7 06 00*8\n7C 80 F0 FC C8\nwait 1s\n7C 80 F0 FC C0",
    "7C EA 00 00*10\n7C 48 BC",
    "7C EA 48 00*10\n7C 48 BC 0A 00*8",
    "7C 00 0A 00*9\n7C C8\nwait 5s\n7C EA 00 00*10",
    "7C C8 00 0A BC\nwait 2s\n7C EA",
  ];
  for (const part of I2C)
    for (const script of meant) assert.deepEqual(causes(await ran(part, script)), [], `${part}: ${script}`);
});

test("a neighbour whose code or address is ours reversed is no proof of the bit order", async () => {
  assert.deepEqual(codes(await ran("LC75823", 'begin\nprint "1"\n82 11 22 C3')), ["other-device"]);
  assert.ok(!codes(await ran("BU9799KV", 'begin\nprint "12"\n3E 00 01')).includes("bit-order"));
});

test("no fix spoils a picture that can be read, and one frame that is sent again is no wrong DD", async () => {
  assert.deepEqual(causes(await ran("BU9796AFS", "7C EA C8 00 00*10\n7C 00 00*10 0A BC 00*6")), []);
  assert.equal(codes(await ran("BU91510KV-M", "41 00 00 00 79 79 5F 5F 00 00\n".repeat(4)))[0], "missing-frame");
});

test("frames may come in any order", async () => {
  const orders = (rest) =>
    rest.length
      ? rest.flatMap((it) => orders(rest.filter((other) => other !== it)).map((tail) => [it, ...tail]))
      : [[]];
  for (const part of ["BU91510KV-M", "BU91520KV-M", "LC75853N", "LC75854"]) {
    const meant = await ran(part, 'begin\nprint "12345678"');
    const frames = [...new Map(meant.log().map(({ summary, bytes }) => [summary, bytes])).values()];
    for (const order of orders(frames)) {
      const sim = await ran(part);
      for (const bytes of order) sim.write(bytes);
      assert.deepEqual([sim.text(), codes(sim)], ["12345678", []], part);
    }
  }
});

test("a mistake is found late in a run, and after the log has dropped it", async () => {
  const late = await ran("BU9799KV", `begin\n${"7C 00 0A BC\n".repeat(300)}7C 80 BC 9E FA`);
  assert.deepEqual([causes(late)[0].line, late.tryFix(causes(late)[0]).text().trim()], [302, "230"]);
  const dropped = await ran("BU9799KV", `F8 EA C8\n${"F8\n".repeat(50_010)}`);
  assert.deepEqual([causes(dropped)[0].transfer, dropped.log()[0].index > 0], [0, true]);
});

test("a fix that does not work is not offered", async () => {
  for (const [part, script] of [
    ["BU91510KV-M", "41 00*4"],
    ["BU9799KV", "A0 00 12"],
    ["LC75854", "42 00*9"],
  ]) {
    const sim = await ran(part, script);
    assert.deepEqual([causes(sim), complaints(sim).length > 0], [[], true], script);
  }
});

test("a capture whose data changes in the sample of the rising edge does not pass", async () => {
  const frames = sent(await ran("LC75823", 'begin\nprint "12345678"'));
  const codesAt = async (setup) => {
    const sim = await ran("LC75823");
    await sim.loadCapture(toVcd(ccbEdges(frames, { setup })));
    return complaints(sim)[0];
  };
  assert.deepEqual([await codesAt(0), await codesAt(1000)], ["clock-phase", undefined]);
});

test("hardware SPI works in modes 0 and 3, and modes 1 and 2 are named at their line", async () => {
  for (const mode of [0, 1, 2, 3]) {
    const sim = await ran("LC75823");
    const sketch = `#include <SPI.h>
      void setup() {
        pinMode(10, OUTPUT); digitalWrite(10, LOW); SPI.begin();
        SPI.beginTransaction(SPISettings(250000, LSBFIRST, SPI_MODE${mode}));
        SPI.transfer(0x41); digitalWrite(10, HIGH); for (int i = 0; i < 20; i++) SPI.transfer(0x15); digitalWrite(10, LOW);
      }
      void loop() {}`;
    await runFirmware(sim, { files: { "a.ino": sketch }, seconds: 0.01, pins: { CE: 10 } });
    const expected = mode === 1 || mode === 2 ? [["clock-phase", 5]] : [];
    assert.deepEqual(
      causes(sim).map(({ code, source }) => [code, source?.line]),
      expected,
    );
  }
});

test("I²C hardware stops at an address that nothing answers, and the shift is still named at its line", async () => {
  for (const [address, words] of [
    [0x7c, /shifted left/],
    [0x1f, /sent raw.*least significant bit first would look/],
  ]) {
    const sim = await ran("BU9799KV");
    const code = `from machine import I2C\ntry:\n    I2C(0).writeto(${address}, b"\\xea")\nexcept OSError:\n    pass`;
    await runFirmware(sim, { files: { "main.py": code }, seconds: 0.01 });
    const [found] = sim.diagnostics();
    assert.deepEqual([found.code, found.source.line], ["wrong-address", 3]);
    assert.match(found.message, words);
  }
});

test("three frames on the LC75854 are a missing frame, or traffic for the LC75853N", async () => {
  const sim = await ran("LC75854", "42 00*7 ; 42 00*6 80 ; 42 00*6 40");
  assert.deepEqual(
    causes(sim).map(({ code, severity, repair }) => [code, severity, repair.part]),
    [
      ["missing-frame", "error", null],
      ["wrong-part", "note", "LC75853N"],
    ],
  );
});

test("a long run whose last frames fit only the LC75853N is named as that part's", async () => {
  const blank = "42 00*7 ; 42 00*6 80 ; 42 00*6 40\n";
  const sim = await ran("LC75854", `${blank.repeat(60)}42 00*7 ; 42 FF*5 03 80 ; 42 00*6 40`);
  assert.deepEqual([codes(sim)[0], causes(sim)[0].repair.part], ["wrong-part", "LC75853N"]);
});

test("a frame of a relative that is not emulated is named", async () => {
  for (const [script, name] of [
    ["85 00*16", /LC75847T/],
    ["41 00*8", /LC75824 or PT6524/],
    ["42 00*9", /LC75883/],
  ]) {
    for (const part of ["BU91520KV-M", "LC75854"])
      assert.match(
        (await ran(part, script))
          .diagnostics()
          .map(({ message }) => message)
          .join(),
        name,
        part,
      );
  }
});

test("advice about a font says when the glass is only our stand-in", async () => {
  const script = "begin\n7C 00 06 5B";
  const advice = async (options) =>
    (await ran("BU9799KV", script, options)).diagnostics().find(({ code }) => code === "font-order");
  const segments = (seg) => ({
    a: [seg, 0],
    f: [seg, 1],
    e: [seg, 2],
    d: [seg, 3],
    b: [seg + 1, 0],
    g: [seg + 1, 1],
    c: [seg + 1, 2],
  });
  const own = await advice({ glass: { version: 1, characters: [0, 2].map((seg) => ({ segments: segments(seg) })) } });
  assert.match(own.fix, /Make the font/);
  assert.match((await advice()).fix, /Do not change your font/);
});

test("the command line and its JSON say what a result assumes", async () => {
  for (const part of [...EVERY_PART, ...SANYO]) {
    const assumptions = (await ran(part, "begin")).assumptions().join();
    assert.equal(/reconstructed/.test(assumptions), /^BU9[17]5/.test(part), part);
    assert.equal(/no datasheet/.test(assumptions), ["BU9792FUV", "LC75853N", "LC75823"].includes(part), part);
  }
  const run = (...flags) => cli(["run", "-", "--part", "BU91510KV-M", ...flags], { input: "begin" }).stdout;
  assert.match(run(), /No findings\.\nThis result assumes:\n.*reconstructed.*\n.*stand-in/);
  assert.match(JSON.parse(run("--json")).assumptions[0], /reconstructed/);
});

test("the command line gives the repaired bytes, and --fixed writes a script that passes", () => {
  const file = (name) => join(folder, name);
  const folder = scratch();
  writeFileSync(file("wrong.txt"), "begin\n7C 82 0A BC 9E");
  const { status, stdout } = cli(["run", file("wrong.txt"), "--part", "BU9799KV", "--fixed", file("right.txt")]);
  assert.equal(status, 1);
  assert.match(stdout, /error data-as-commands \(line 2.*reads "123".*7C 02 0A BC 9E/s);
  assert.match(readFileSync(file("right.txt"), "utf8"), /^7C 02 0A BC 9E/m);
  assert.equal(cli(["run", file("right.txt")]).status, 0);
});

test("the radio example wakes and shows its station, on the slowest chip too", async () => {
  const { RADIO } = await importSource("www/workbench/library/radio.ts");
  for (const oscillator of ["slowest", "nominal", "fastest"]) {
    const sim = await ran(RADIO.part, RADIO.script, { ...RADIO.options, oscillator });
    assert.deepEqual([codes(sim), sim.litSegments().length], [[], 23]);
  }
});
