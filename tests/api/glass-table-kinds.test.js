// Forms of pin table that need more than splitting into cells.
import assert from "node:assert/strict";
import test from "node:test";
import { glassFromTable } from "../../dist/glass.js";
import { seeded } from "../support/random.js";
import { randomBlocks, randomGlass } from "../support/tables.js";

const read = (table, options) => glassFromTable("BU9799KV", table, options);

/** Each pixel's name, as the tables here spell it. */
function namesOf({ characters, shapes }) {
  const own = characters.flatMap(({ segments }, index) =>
    Object.entries(segments).map(([name, wire]) => [
      wire.join(" "),
      `${index + 1}${name === "point" ? "DP" : name.toUpperCase()}`,
    ]),
  );
  return Object.fromEntries([...own, ...shapes.map(({ seg, com, label }) => [`${seg} ${com}`, label])]);
}

/** The same for pins that are listed from `firstSeg` on, each from COM0. */
const expected = (pins, firstSeg = 0) =>
  Object.fromEntries(
    pins.flatMap((pin, index) =>
      pin.split(" ").flatMap((name, com) => (name === "-" ? [] : [[`SEG${firstSeg + index} COM${com}`, name]])),
    ),
  );

async function assertReads(table, pins, firstSeg, options) {
  const { glass, notes } = await read(table, options).catch(({ message }) => assert.fail(`${message}\n${table}`));
  assert.deepEqual(namesOf(glass), expected(pins, firstSeg), table);
  return notes.join(" ");
}

const TWO = ["1F 1G 1E 1D", "1A 1B 1C 1DP", "2F 2G 2E 2D", "2A 2B 2C BAT"];
const down = (heading, labels, pins = TWO, gap = " ") =>
  [heading, ...pins.map((pin, index) => `${labels[index]} ${pin}`)].map((row) => row.replaceAll(" ", gap)).join("\n");
const acrossRows = (labels, pins = TWO) =>
  labels.map((label, com) => [label, ...pins.map((pin) => pin.split(" ")[com])].join(" "));
const COMS = ["COM1", "COM2", "COM3", "COM4"];

/** As someone lines a table up in an editor: each column starts at a tab stop, after as many tabs as that takes. */
function alignedByTabs(rows, stop) {
  const width = (text) => text.length + (text.match(/\p{Script=Han}/gu)?.length ?? 0);
  const stops = (text) => Math.floor(width(text) / stop);
  const widths = rows[0].map((_, column) => 1 + Math.max(...rows.map((row) => stops(row[column]))));
  const line = (row) => row.map((text, column) => text + "\t".repeat(widths[column] - stops(text))).join("");
  return rows.map((row) => line(row).trimEnd()).join("\n");
}

for (const stop of [2, 4, 8])
  test(`a table that tabs line up at stops of ${stop} is read right or refused, and mostly read`, async () => {
    let readCount = 0;
    for (let seed = 0; seed < 150; seed++) {
      const random = seeded(seed);
      const blocks = randomBlocks(random, randomGlass(random, 20), 0);
      const table = blocks.map((rows) => alignedByTabs(rows, stop)).join("\n\n");
      const barred = blocks.map((rows) => rows.map((row) => `| ${row.join(" | ")} |`).join("\n")).join("\n\n");
      const { glass, message } = await read(table).catch((error) => error);
      if (glass) assert.deepEqual(glass, (await read(barred)).glass, table);
      else assert.match(message, /^line \d+: /, table);
      readCount += Number(Boolean(glass));
    }
    assert.ok(readCount >= 135, `${readCount} of 150`);
  });

test("a row with empty cells keeps its pins when the heading has two tabs", async () => {
  const table = "PIN\t\t5\t6\t7\t8\nCOM0\t1F\t1A\t2F\t2A\nCOM1\t1G\t1B\t2G\t2B\nCOM2\t1E\t1C\t2E\t2C\nCOM3\t\t1D\t\t2D";
  await assertReads(table, ["1F 1G 1E -", "1A 1B 1C 1D", "2F 2G 2E -", "2A 2B 2C 2D"]);
  await assert.rejects(read(table.replace("PIN\t\t", "PIN\t\t\t\t\t")), /line 5: .*the tabs do not show/);
});

const threeDigits = (...points) =>
  [1, 2, 3].flatMap((n) => [`${n}F ${n}G ${n}E ${n}D`, `${n}A ${n}B ${n}C ${points[n - 1]}`]);
const listed = (pins) => down("PIN COM1 COM2 COM3 COM4", [1, 2, 3, 4, 5, 6], pins);

test("points that are numbered apart follow their pins, with a note", async () => {
  for (const [given, meant] of [
    [
      ["MEM", "P1", "P2"],
      ["MEM", "2DP", "3DP"],
    ],
    [
      ["DP2", "DP1", "-"],
      ["1DP", "2DP", "-"],
    ],
    [
      ["DP7", "DP8", "V"],
      ["1DP", "2DP", "V"],
    ],
    [
      ["P2", "P3", "P4"],
      ["1DP", "2DP", "3DP"],
    ],
  ])
    assert.match(await assertReads(listed(threeDigits(...given)), threeDigits(...meant)), /their pins decided/);
});

test("a point keeps its number when it is written first, or sits at the left of the next digit", async () => {
  await assertReads(listed(threeDigits("-", "1DP", "-")), threeDigits("-", "1DP", "-"));
  const pins = (point) => ["1F 1G 1E -", "1A 1B 1C 1D", `2F 2G 2E ${point}`, "2A 2B 2C 2D"];
  assert.match(
    await assertReads(listed(pins("DP1")), pins("1DP")),
    /placed by its number: DP1 is the point of digit 1/,
  );
});

test("icons that stand together are a cell each, unless they are a usual label", async () => {
  const pins = [...TWO, "MAX MIN AUTO HOLD", "S1 S2 S3 S4"];
  assert.match(await assertReads(listed(pins), pins), /Each word on line 6/);
  const twoIconPins = [...TWO.with(3, "2A 2B 2C 2DP"), "AM PM kg lb", "SET RUN Hz OK"];
  await assertReads(["PIN 1 2 3 4 5 6", ...acrossRows(COMS, twoIconPins)].join("\n"), twoIconPins);
  const iconRow = ["1A 1B 1C REC", "1D 1E 1F PLAY", "1G - - STOP"];
  await assertReads(["PIN 1 2 3", ...acrossRows(COMS, iconRow)].join("\n"), iconRow);
  await assert.rejects(read(listed([...TWO, "MAX MIN LOW BATT"])), /line 6: two words/);
  await assert.rejects(read(listed(TWO.with(3, "2A 2B SET UP"))), /line 5: two words/);
});

test("headings can stand at the side, and bars can divide groups of columns", async () => {
  const grouped = `
         | SEGs  4    5    6    7   | COMs  0    1
    PINs |       1    2    3    4   |       5    6
    -----+--------------------------+-------------
    COM0 |       1A   1B   1C   1D  |       COM0
    COM1 |       1E   1F   1G   BAT |            COM1`;
  await assertReads(grouped, ["1A 1E", "1B 1F", "1C 1G", "1D BAT"], 4);
  const bare = acrossRows(["0", "1", "2", "3"]);
  const spreadsheet = ["  5 6 7 8", `COM ${bare[0]}`, ...bare.slice(1).map((row) => ` ${row}`)];
  await assertReads(spreadsheet.join("\n").replaceAll(" ", ","), TWO);
  await assertReads(["COM 5 6 7 8", ...bare].join("\n"), TWO);
  await assertReads(down("PIN COM 1 2 3 4", [5, 6, 7, 8]), TWO);
  await assertReads(
    ["2 3 4 5 SEG", ...acrossRows(COMS).map((row) => row.replace(/^(\w+) (.*)/, "$2 $1"))].join("\n"),
    TWO,
    2,
  );
  await assert.rejects(read(down("COM 1 2 3 4", [1, 2, 3, 4])), /no pin table/);
});

test("a RAM map's addresses are SEG pins, and it says which way the bits were taken", async () => {
  for (const gap of [" ", "\t", "|", ","]) {
    const notes = await assertReads(down("Addr D0 D1 D2 D3", ["19", "1A", "1B", "1C"], TWO, gap), TWO, 25);
    assert.match(notes, /D0 was taken for the first COM.*from SEG25/);
  }
  const reversed = TWO.map((pin) => pin.split(" ").reverse().join(" "));
  await assertReads(down("RAM address Bit3 Bit2 Bit1 Bit0", ["0x02", "0x03", "0x04", "0x05"], reversed), TWO, 2);
  await assertReads(down("Address COM0 COM1 COM2 COM3", [8, 9, 10, 11]), TWO, 8);
  assert.match(await assertReads(down("ADDR D0 D1 D2 D3", [10, 11, 12, 13]), TWO, 16), /taken for hex/);
  await assertReads(down("ADDR D0 D1 D2 D3", [0, 1, 2, 3]), reversed, 0, { reverseComs: true });
  await assertReads(["ADDR 8 9 A B", ...acrossRows(["D0", "D1", "D2", "D3"])].join("\n"), TWO, 8);
  await assertReads(`COM0 COM1 COM2 COM3\n${down("ADDR D3 D2 D1 D0", [4, 5, 6, 7])}`, TWO, 4);
  const asDatasheet = [...acrossRows(["COM0 D0", "COM1 D1", "COM2 D2", "COM3 D3"]), "Address 0Eh 0Fh 10h 11h"];
  await assertReads(asDatasheet.join("\n"), TWO, 14);
  await assert.rejects(read(down("ADDR D0 D1 D2 D3", ["30", "31", "32", "33"])), /needs 4 segment pins/);
});

test("a map of whole bytes has two SEG pins in each row", async () => {
  const bytes = [`${TWO[0]} ${TWO[1]}`, `${TWO[2]} ${TWO[3]}`];
  const heading = "Address D7 D6 D5 D4 D3 D2 D1 D0";
  await assertReads(down(heading, ["04h", "06h"], bytes), TWO, 4);
  assert.match(await assertReads(down(heading, ["04h", "05h"], bytes), TWO, 8), /for a byte/);
});

test("where a table has pins and addresses, the pins are followed, and that is said", async () => {
  const table = down("ADDR SEG D0 D1 D2 D3", ["1A 4", "1B 5", "1C 6", "1D 7"]);
  assert.match(await assertReads(table, TWO, 4), /its addresses were not used/);
});
