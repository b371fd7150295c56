// Pin tables are read in TypeScript, out of cargo-fuzz's reach, so this mutates tables without coverage to guide it.
import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { glassFromTable } from "../dist/glass.js";
import { createSimulator } from "../dist/index.js";
import { seeded } from "../tests/support/random.js";
import { OTHER_FORMS, randomBlocks, randomGlass, written } from "../tests/support/tables.js";

const PART = "BU9799KV";
const MOST_CHARACTERS = 200_000;
const MOST_MILLISECONDS = 1000;
const SPLICES = [
  ..."|\t,;\"/*()\n -:'\0\ud800电",
  "COM1",
  "COM9",
  "SEG7",
  "999",
  "1A",
  "4BC",
  "1H",
  "P2",
  "1A/1B",
  "__proto__",
  "ADDR",
  "D0",
  "D7",
  "COMs",
  "SEGs",
  "0x1F",
];
const random = seeded(Date.now());
const { below, pick } = random;

function mutate(text) {
  const at = below(text.length);
  const piece = pick([pick(SPLICES), ` ${pick(SPLICES)} `, "", text.slice(below(text.length)).slice(0, below(80))]);
  const changed = text.slice(0, at) + piece + text.slice(at + below(6));
  return below(2) ? changed : mutate(changed);
}

/** Grows a piece of some lines, and then a run of lines, up to the limits. */
function swell(text) {
  const at = below(30);
  const length = 1 + below(8);
  const widen = (line) =>
    line.slice(0, at) + "".padEnd(pick([0, 300, 3500]), line.slice(at, at + length)) + line.slice(at);
  const lines = text.split("\n").map((line) => (below(4) ? widen(line) : line));
  const first = below(lines.length);
  const run = `${lines.slice(first, first + 1 + below(6)).join("\n")}\n`;
  return `${lines.slice(0, first).join("\n")}\n`.padEnd(MOST_CHARACTERS, run);
}

async function check(table) {
  const start = process.cpuUsage();
  const { glass } = await glassFromTable(PART, table).catch((error) => {
    if (error.name !== "Error" || !error.message) throw error;
    return {};
  });
  if (process.cpuUsage(start).user > 1000 * MOST_MILLISECONDS) throw new Error("it took over a second");
  if (glass) (await createSimulator(PART, { glass })).dispose();
}

let runs = 0;
for (const end = Date.now() + 1000 * Number(process.argv[2]); Date.now() < end; runs++) {
  const seed = below(2) ? written(random, randomBlocks(random, randomGlass(random, 20), 0)) : pick(OTHER_FORMS);
  const table = below(40) ? mutate(seed) : swell(mutate(seed));
  await check(table).catch((cause) => {
    const file = join(tmpdir(), "pin-table-fault.txt");
    writeFileSync(file, table);
    throw new Error(`a fault, for the table in ${file}`, { cause });
  });
}
console.error(`Done ${runs} runs`);
