// Random traffic in every text format, decorated and damaged as people do: it is read right, or refused.
import assert from "node:assert/strict";
import test from "node:test";
import { i2cEdges, toVcd } from "../support/edges.js";
import { WRITERS } from "../support/export-samples.js";
import { seeded } from "../support/random.js";
import { rawCsv } from "../support/samples.js";
import { codes, ran, sent } from "../support/sim.js";
import { TYPED_WRITERS } from "../support/typed-writers.js";

const ROUNDS = 60;

const FORMATS = {
  ...TYPED_WRITERS,
  ...WRITERS,
  VCD: (transfers) => toVcd(i2cEdges(transfers)),
  "raw CSV": (transfers) => rawCsv(i2cEdges(transfers)),
};

function traffic({ below }) {
  const transfer = () => [0x7c, ...Array.from({ length: 2 + below(5) }, () => below(256))];
  return Array.from({ length: 3 + below(4) }, transfer);
}

const NOTES = ["the display is blank here", "Bench test, Tuesday", "shows 12", "Board rev B2 at 3.3 V", "-----"];

/** What loses nothing, so the traffic must still be read. */
const DECORATIONS = {
  "a title": (lines, { pick }) => [pick(NOTES.slice(0, 2)), "", ...lines],
  "a closing note": (lines) => [...lines, "", "end of test"],
  "blank lines": (lines, { below }) => lines.flatMap((line) => (below(6) ? line : [line, ""])),
  "spaces at the ends": (lines) => lines.map((line) => `${line}  `),
};

const atOneLine = (change) => (lines, random) => {
  const index = random.pick([...lines.keys()].filter((index) => /\d/.test(lines[index])));
  return lines.toSpliced(index, 1, ...[change(lines[index], random)].flat());
};

/** What leaves a trace, so the traffic is read right or not at all. */
const DAMAGES = {
  "a note between the lines": atOneLine((line, { pick }) => [line, pick(NOTES)]),
  "a letter for a digit": atOneLine((line) => line.replace(/0(?=[^0]*$)/, "O")),
  "a stray sign in a value": atOneLine((line) => line.replace(/(\w)(\w\W*)$/, "$1§$2")),
  "a quoted line": atOneLine((line) => `> ${line}`),
  "a numbered listing": (lines) => lines.map((line, index) => `${index + 1}\t${line}`),
  "a quoted mail": (lines) => lines.map((line) => `> ${line}`),
  "a code fence": (lines) => ["```", ...lines, "```"],
  "a lost header": (lines) => (/^\W*(time|id|name)\b/i.test(lines[0]) ? lines.slice(1) : lines),
  "another tool's lines": (lines) => [...lines, "Start, h7C [ h3E | WR ], hC0, Stop", "i2c-1: Data write: C0"],
};

const SAVINGS = [
  (text) => text,
  (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
];

async function outcome(text, random) {
  const sim = await ran("BU9799KV");
  try {
    await sim.loadCapture(random.pick(SAVINGS)(text));
    return codes(sim).includes("wrong-bus") ? "wrong-bus" : sent(sim);
  } catch (error) {
    assert.doesNotMatch(error.message, /unreachable/);
    return error.message;
  } finally {
    sim.dispose();
  }
}

for (const [format, write] of Object.entries(FORMATS)) {
  test(`${format}, decorated, is read right`, async () => {
    for (let seed = 0; seed < ROUNDS; seed++) {
      const random = seeded(seed);
      const transfers = traffic(random);
      const [way, change] = random.pick(Object.entries(DECORATIONS));
      const text = `${change(write(transfers).trimEnd().split("\n"), random).join("\n")}\n`;
      assert.deepEqual(await outcome(text, random), transfers, `seed ${seed}, ${way}:\n${text.slice(0, 900)}`);
    }
  });

  test(`${format}, damaged, is read right or refused`, async () => {
    for (let seed = 0; seed < 5 * ROUNDS; seed++) {
      const random = seeded(seed);
      const transfers = traffic(random);
      const [way, change] = random.pick(Object.entries(DAMAGES));
      const text = `${change(write(transfers).trimEnd().split("\n"), random).join("\n")}\n`;
      const result = await outcome(text, random);
      // Lines of another tool hold a transfer of their own, so leaving them out is no right reading.
      const expected = way === "another tool's lines" ? "a refusal" : transfers;
      if (typeof result !== "string")
        assert.deepEqual(result, expected, `seed ${seed}, ${way}:\n${text.slice(0, 900)}`);
    }
  });
}
