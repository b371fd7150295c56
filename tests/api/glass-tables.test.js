// A pin table is read right, or refused with the line and the cause.
import assert from "node:assert/strict";
import test from "node:test";
import { glassFromTable } from "../../dist/glass.js";
import { seeded } from "../support/random.js";
import { EVERY_PART, ran, THREE_WIRE } from "../support/sim.js";
import { DAMAGES, randomBlocks, randomGlass, written } from "../support/tables.js";

const ROUNDS = 150;

const wiringOf = ({ characters = [], shapes = [] }) => ({
  characters: characters.map(({ segments }) => segments),
  marks: Object.fromEntries(shapes.map(({ label, seg, com }) => [label, [seg, com]])),
});

function randomCase(part, seed) {
  const random = seeded(1000 * EVERY_PART.indexOf(part) + seed);
  const [prefix, first] = THREE_WIRE.includes(part) ? ["S", 1] : ["SEG", 0];
  const glass = randomGlass(random, part === "BU9796AMUV" ? 12 : 20);
  const wired = (spots) =>
    Object.fromEntries(
      Object.entries(spots).map(([name, [pin, com]]) => [name, [prefix + (first + pin), `COM${first + com}`]]),
    );
  const wiring = { characters: glass.characters.map(wired), marks: wired(glass.marks) };
  return { random, wiring, blocks: randomBlocks(random, glass, first) };
}

for (const part of EVERY_PART) {
  test(`${part}: a table in any form gives its wiring back`, async () => {
    for (let seed = 0; seed < ROUNDS; seed++) {
      const { random, wiring, blocks } = randomCase(part, seed);
      const table = written(random, blocks);
      const { glass } = await glassFromTable(part, table).catch(({ message }) => assert.fail(`${message}\n${table}`));
      assert.deepEqual(wiringOf(glass), wiring, table);
    }
  });
}

for (const [name, damage] of Object.entries(DAMAGES)) {
  test(`a table is read right or refused when ${name}`, async () => {
    for (const part of EVERY_PART)
      for (let seed = 0; seed < ROUNDS; seed++) {
        const { random, wiring, blocks } = randomCase(part, seed);
        const table = damage(random, blocks);
        const { glass, message } = await glassFromTable(part, table).catch((error) => error);
        if (glass) assert.deepEqual(wiringOf(glass), wiring, table);
        else assert.match(message, /^line \d+: |^no pin table/, `${message}\n${table}`);
      }
  });
}

const TWO_DIGITS = `PIN  1  2  3  4
COM1 1F 1A 2F 2A
COM2 1G 1B 2G 2B
COM3 1E 1C 2E 2C
COM4 1D P1 2D P2`;
const read = (table, options) => glassFromTable("BU9799KV", table, options);
const wiring = async (table, options) => wiringOf((await read(table, options)).glass);

test("a doubled segment is refused, and a missing one is noted", async () => {
  await assert.rejects(read(TWO_DIGITS.replace("2G", "2E")), /2E is given twice: at pin 3 COM2 and at pin 3 COM3/);
  assert.match((await read(TWO_DIGITS.replace("2G", "--"))).notes.join(), /character 2 has no segment g/);
});

test("P2 is taken for a point, with a note, until senses settles it", async () => {
  assert.match((await read(TWO_DIGITS)).notes.join(), /P1, P2/);
  assert.deepEqual((await wiring(TWO_DIGITS)).characters[1].point, ["SEG3", "COM3"]);
  for (const sense of ["colon", "icon"]) {
    const { characters, marks } = await wiring(TWO_DIGITS, { senses: { p2: sense } });
    assert.deepEqual([characters[1].point, marks], [undefined, { P2: ["SEG3", "COM3"] }]);
  }
});

test("senses makes any name the point of the character on its pin, and refuses what it cannot apply", async () => {
  const table = TWO_DIGITS.replace("P2", "T7");
  assert.deepEqual((await wiring(table, { senses: { T7: "point" } })).characters[1].point, ["SEG3", "COM3"]);
  await assert.rejects(read(table, { senses: { P2: "colon" } }), /"P2", which is not in the table/);
  const apart = "PIN 1 2 3\nCOM1 1A 1F T1\nCOM2 1B 1G T2\nCOM3 1C 1E T3\nCOM4 1D DP1 T4";
  await assert.rejects(read(apart, { senses: { T1: "point" } }), /T1 cannot be a point/);
});

test("the first SEG pin and the reversals move the wires", async () => {
  const firstA = async (options) => (await wiring(TWO_DIGITS, options)).characters[0].a;
  assert.deepEqual(await firstA({ firstSeg: "SEG10" }), ["SEG11", "COM0"]);
  assert.deepEqual(await firstA({ reversePins: true }), ["SEG2", "COM0"]);
  assert.deepEqual(await firstA({ reverseComs: true }), ["SEG1", "COM3"]);
  assert.deepEqual(await firstA({ reverseDigits: true }), ["SEG3", "COM0"]);
  await assert.rejects(firstA({ firstSeg: 48 }), /needs 4 segment pins/);
});

test("each maker's letters go to its own strokes", async () => {
  const table = (letters) => {
    const names = `A B C D E F ${letters} DP -`.split(" ").map((name) => (name === "-" ? name : `1${name}`));
    return [
      "PIN COM0 COM1 COM2 COM3",
      ...[0, 1, 2, 3].map((pin) => [pin + 1, ...names.slice(4 * pin, 4 * pin + 4)].join(" ")),
    ].join("\n");
  };
  const makers = {
    segscope: "H I J G1 G2 K L M",
    ti: "H J K G M Q P N",
    "vim-878": "H I J G K N M L",
    "vim-828": "H I J G K L M N",
    microchip: "g h i j k l m n",
  };
  for (const [lettering, letters] of Object.entries(makers)) {
    const [segments] = (await wiring(table(letters), { lettering })).characters;
    for (const [index, stroke] of ["h", "i", "j", "g1", "g2", "k", "l", "m", "point"].entries())
      assert.deepEqual(segments[stroke], [`SEG${(index + 6) >> 2}`, `COM${(index + 6) % 4}`], `${lettering} ${stroke}`);
  }
  assert.deepEqual(await wiring(table(makers.ti)), await wiring(table(makers.ti), { lettering: "ti" }));
  await assert.rejects(read(table(makers["vim-878"])), /choose a lettering/);
});

test("a half digit has b and c on one wire, and B3 alone is an icon", async () => {
  const { characters, marks } = await wiring(TWO_DIGITS.replace("P1", "3BC").replace("P2", "B3"));
  assert.deepEqual([characters[2], marks], [{ b: ["SEG1", "COM3"], c: ["SEG1", "COM3"] }, { B3: ["SEG3", "COM3"] }]);
});

test("a table has limits", async () => {
  await assert.rejects(read("\n".repeat(200_001)), /limit of 200000/);
  await assert.rejects(read("\n".repeat(10_000)), /limit of 10000 lines/);
  await assert.rejects(read(`PIN${" 1".repeat(160)}\nCOM1 1A`), /line 1: .*limit of 160 columns/);
  const pins = Array.from({ length: 501 }, (_, pin) => `${pin} 1A 1B`);
  await assert.rejects(read(["PIN COM1 COM2", ...pins].join("\n")), /line 502: .*limit of 500 pins/);
  await assert.rejects(read(`\n${"x".repeat(4001)}`), /line 2: .*limit of 4000/);
  await assert.rejects(read(TWO_DIGITS.replace("P2", "x".repeat(41))), /line 5: .*limit of 40/);
  await assert.rejects(read(`${TWO_DIGITS}\nCOM5 V  A  W  Hz`), /5 COMs/);
});

test("segment names in a glass's JSON ignore case", async () => {
  const { glass } = await read(TWO_DIGITS);
  for (const character of glass.characters)
    character.segments = Object.fromEntries(
      Object.entries(character.segments).map(([name, wire]) => [name.toUpperCase(), wire]),
    );
  const sim = await ran("BU9799KV", 'begin\nprint "4.2"\nexpect text "4.2"', { glass });
  assert.deepEqual(
    sim.diagnostics().filter(({ severity }) => severity === "error"),
    [],
  );
});

const ROWS = TWO_DIGITS.split("\n")
  .slice(1)
  .map((row) => row.split(" "));
const laid = (heading, write) =>
  [heading, ...ROWS.map(([com, ...cells], index) => write(com, cells, index))].join("\n");
const BARRED = laid("PIN|1|2|3|4", (com, cells) => [com, ...cells].join("|"));
const diagonal = (com, index) => ["-", "-", "-", "-"].with(index, com);
const TWO_DIGITS_WIRING = [0, 2].map((pin) =>
  Object.fromEntries(
    ["f", "g", "e", "d", "a", "b", "c", "point"].map((name, at) => [name, [`SEG${pin + (at >> 2)}`, `COM${at % 4}`]]),
  ),
);

for (const [name, table] of Object.entries({
  "a pin beside each COM": laid("PIN|1|2|3|4", (com, cells, index) => [`${index + 5} - ${com}`, ...cells].join("|")),
  "a space in each COM": TWO_DIGITS.replaceAll("COM", "COM "),
  "its COMs on the right": laid("1 2 3 4", (com, cells) => [...cells, com].join(" ")),
  "a diagonal and no labels": laid("1 2 3 4 5 6 7 8", (com, cells, index) =>
    [...diagonal(com, index), ...cells].join(" "),
  ),
  "only the diagonal's blanks gone": laid("PIN 1 2 3 4 5 6 7 8", (com, cells) => [com, com, ...cells].join(" ")),
  "a column of bits": laid("COM|BIT|1|2|3|4", (com, cells, index) => [com, `D${index}`, ...cells].join("|")),
  "a controller's pin numbers": BARRED.replace("\n", "\nSTM32 pin|24|23|22|21\n"),
  "a drawing beside it": TWO_DIGITS.replace(/^/gm, "// 1 |_| 5 |  "),
  "a word for each pin": "5 (1F/1G/1E/1D)\n6 (1A/1B/1C/P1)\n7 (2F/2G/2E/2D)\n8 (2A/2B/2C/P2)",
}))
  test(`a table with ${name} is read`, async () =>
    assert.deepEqual((await wiring(table)).characters, TWO_DIGITS_WIRING));

for (const [name, [table, message]] of Object.entries({
  "a bar too many": [BARRED.replace("P1", "|P1"), /line 5: "P2" is under no heading/],
  "a bar too few": [BARRED.replace("P1|", ""), /line 5: this row has fewer cells/],
  "a COM given twice": [TWO_DIGITS.replace("COM3", "COM2"), /line 4: COM2 has two rows/],
  "a short half of icons": [`${TWO_DIGITS}\n\nPIN 5 6\nCOM1 V\nCOM2 W`, /line 8: this row has 1 cells/],
  "two words that may be one label": [TWO_DIGITS.replace("2D P2", "LOW BAT"), /line 5: two words/],
}))
  test(`a table with ${name} is refused`, () => assert.rejects(read(table), message));
