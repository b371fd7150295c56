import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { GLASS } from "../support/samples.js";

import { cli, complaints, PARTS, ran, scratch, sent, TWO_WIRE } from "../support/sim.js";

const folder = scratch();
const SCRIPT = 'begin\nwait 2ms\nprint "12.5"\nwait 30ms';

for (const part of PARTS) {
  test(`the ${part}'s VCD has its levels as real values, and loads back clean at any bus rate`, async () => {
    for (const busHz of [10e3, 250e3, 400e3 - 1e5 * Number(part.includes("520"))]) {
      const sim = await ran(part, SCRIPT, { busHz });
      const copy = await ran(part);
      const vcd = sim.exportVcd();
      const id = vcd.match(/\$var real 64 (\S) COM1 /)[1];
      const levels = vcd
        .split("\n")
        .filter((line) => line.endsWith(` ${id}`))
        .map((line) => line.slice(1, -2));
      assert.deepEqual([...new Set(levels)].sort(), ["0", "1.6667", "3.3333", "5"]);
      await copy.loadCapture(vcd);
      assert.deepEqual([sent(copy), copy.state(), complaints(copy)], [sent(sim), sim.state(), []]);
    }
  });

  test(`the ${part}'s run comes back from its exported script, odd transfers included`, async () => {
    const odd = TWO_WIRE.includes(part) ? "7C 00 +10101\nA0 12" : "| 41 00\n42 00 +101";
    const source = `pin INHb low\n${SCRIPT}\n${odd}\nwait 1ms\npin INHb high\n`;
    const { stdout } = cli(["run", "-", "--part", part, "--script", "-"], { input: source });
    const original = await ran(part, source);
    const copy = await ran(part, stdout);
    const transfers = (sim) => sim.log().map(({ bytes, bits, time }) => [bytes, bits, Math.round(time * 1e3)]);
    assert.deepEqual([transfers(copy), copy.state()], [transfers(original), original.state()]);
  });
}

test("no cell of the log's CSV can be taken for a formula, or its bytes for a number", () => {
  const { stdout } = cli(["run", "-", "--part", "BU9799KV", "--csv", "-"], { input: "begin\n1E 05\n7C +1" });
  const rows = stdout.trimEnd().split("\r\n");
  assert.equal(rows.length, 5);
  assert.match(rows[3], /,2,ignored,16,"0x1E 0x05","ignored: write to 0x0F"$/);
  assert.doesNotMatch(stdout, /(^|,)"?[=+\-@]/m);
});

test("markup in a glass stays text in the SVG", () => {
  const markup = '</text><script>alert("&")</script>';
  const file = join(folder, "glass.json");
  const glass = {
    ...GLASS,
    name: markup,
    legends: [{ text: markup, x: 0, y: 0 }],
    shapes: [{ seg: 2, com: 0, text: markup, x: 0, y: 0 }],
  };
  writeFileSync(file, Buffer.from(`\ufeff${JSON.stringify(glass)}`, "utf16le"));
  const { stdout } = cli(["run", "-", "--part", "BU9799KV", "--glass", file, "--svg", "-"], { input: "begin" });
  assert.equal(stdout.split("&lt;/text&gt;&lt;script&gt;alert(&quot;&amp;&quot;)").length - 1, 3);
  assert.doesNotMatch(stdout, /<script/);
});
