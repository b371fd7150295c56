import assert from "node:assert/strict";
import test from "node:test";
import { DRIVERS, withAddress } from "../support/drivers.js";
import { codes, complaints, ran, TWO_WIRE } from "../support/sim.js";

const HABITS = {
  "C = 1 on the last byte": "7C EA C8",
  "C = 0 with no data after it": "7C 6A\n7C 48",
  "no software reset": "7C 00 0A\n7C C8",
  "a reset before every refresh": "7C EA BC C8 00 0A\n7C EA BC C8 00 BC",
  "display on before the RAM is cleared": "7C EA C8\n7C 00 00*25",
  "data with no ADSET": "7C EA 48 0A BC",
  "an odd start address": "7C C8 03 0A BC",
  "a deliberate wrap": "7C C8 EC 10 0A BC 9E",
  "other devices on the bus": "78 00 AE\n7C C8\n88 24 00\n89 FF FF",
  "a bus scan": Array.from({ length: 126 }, (_, index) => (2 * (index + 1)).toString(16)).join("\n"),
};

/** Each with its script, its finding, and words that the message or the fix must have. */
const MISTAKES = [
  ["F8 EA C8", "wrong-address", /7C shifted left.*0x3E/],
  ["3E EA C8", "wrong-address", /7-bit address sent raw/],
  ["78 EA C8", "wrong-address", /7-bit address 3C/],
  ["lsb 7C EA C8", "bit-order", /most significant bit first/],
  ["7C EA 00 0A BC", "display-off", /7C C8/],
  ["7C EA E9 C8 00 0A", "no-external-clock", /E8, not E9/],
  ["pin INHb low\n7C C8 00 0A", "inhibited", /INHb high/],
  ["supply vlcd=0\n7C C8 00 0A", "supply-out-of-range", /VLCD is 0 V/],
  ["7C C8 00 E8 0A BC", "command-in-data", /E8 looks like ICSET/],
  ["7C C8 00 FE\n7C 01 10\n7C 00 01", "neighbour-cleared", /two addresses/],
  ["7C BC F2\n7C EA C8", "settings-lost", /53 Hz.*blink at 1 Hz/],
  ["begin\n7C 00 05 D3 97 27", "scrambled-characters", /COM order reversed.*1234/],
  ["begin\n7C 00 50 3D 79 72", "scrambled-characters", /bit order.*1234/],
];

for (const part of TWO_WIRE) {
  for (const { source, stream, glass, text } of DRIVERS) {
    test(`${source} reads ${text} on the ${part}, as a script and as pasted`, async () => {
      const scripted = await ran(part, withAddress(stream), { glass });
      const pasted = await ran(part, "", { glass });
      await pasted.loadCapture(stream);
      for (const sim of [scripted, pasted]) assert.deepEqual([sim.text(), complaints(sim)], [text, []]);
    });
  }

  test(`the Arduino library's digits blink at 1 Hz, and the thermometer shows its % sign, on the ${part}`, async () => {
    const [blinking, thermometer] = await Promise.all(
      DRIVERS.slice(1).map(({ stream, glass }) => ran(part, withAddress(stream), { glass })),
    );
    const texts = [0.25, 0.5, 0.5, 0.5].map((seconds) => blinking.advance(seconds) ?? blinking.text().trim());
    assert.deepEqual(texts, ["12345", "", "12345", ""]);
    assert.ok(thermometer.segment("SEG4", "COM3").lit);
  });

  for (const [habit, script] of Object.entries(HABITS)) {
    test(`${habit} draws no complaint on the ${part}`, async () =>
      assert.deepEqual(complaints(await ran(part, script)), []));
  }

  test(`SCL at 650 kHz is a warning, and still decoded, on the ${part}`, async () => {
    const sim = await ran(part, 'begin\nprint "7"', { busHz: 650e3 });
    assert.deepEqual(
      [sim.text().trim(), [...new Set(sim.diagnostics().map(({ severity }) => severity))]],
      ["7", ["warning"]],
    );
  });

  for (const [script, code, words] of MISTAKES) {
    test(`${JSON.stringify(script)} is explained as ${code} on the ${part}`, async () => {
      const sim = await ran(part, script);
      const found = sim.diagnostics().find((other) => other.code === code);
      assert.match(`${found?.message} ${found?.fix}`, words, codes(sim).join());
      assert.ok(found.section && found.line >= 1);
    });
  }

  test(`repeats fold into one finding that points at the first, on the ${part}`, async () => {
    const { count, transfer, byte, line, time } = (
      await ran(part, "7C\nwait 1s\n7C EC 92\n7C 93\n7C 94")
    ).diagnostics()[0];
    assert.deepEqual([count, transfer, byte, line, Math.round(time)], [3, 1, 2, 3, 1]);
  });
}
