// Random glasses, and their pin tables as makers and programmers write them. It shares nothing with the reader.
const SPELLINGS = [
  { stroke: (n, s) => `${n}${s.toUpperCase()}`, points: ["DP#", "P#", "#DP", "#P"] },
  { stroke: (n, s) => `${n}${s}`, points: ["#dp", "dp#", "#p"] },
  { stroke: (n, s) => `${s.toUpperCase()}${n}`, points: ["DP#", "P#"] },
  { stroke: (n, s, row) => `${row}${n}${s.toUpperCase()}`, points: ["@#DP"], hasRows: true },
  { stroke: (n, s, row) => `${row}${n - 1}-${s}`, points: [], hasRows: true },
];
const ICONS = ["BAT", "%", "°C", "S1", "S2", "kWh", "V", "电池", "Ток", "LOW BAT", "COL", "1COL", "COL1", "CA1", "T1"];
const range = (count) => Array.from({ length: count }, (_, index) => index);

/** `cells[pin][com]` has the names. `characters` and `marks` have each one's `[pin, com]`, counted from 0. */
export function randomGlass({ below, pick, shuffled }, mostPins) {
  const coms = pick([2, 3, 4, 4, 4]);
  const spelling = pick(SPELLINGS);
  const count = 1 + below(Math.floor((mostPins * coms - 4) / 8));
  const point = pick(spelling.points);
  const upper = spelling.hasRows ? 1 + below(count) : count;
  const named = range(count).flatMap((index) => {
    const [row, number] = index < upper ? ["A", index + 1] : ["B", index - upper + 1];
    const strokes = [..."abcdefg"].map((segment) => ({ index, segment, text: spelling.stroke(number, segment, row) }));
    const hasPoint = point && below(3);
    return hasPoint
      ? [...strokes, { index, segment: "point", text: point.replace("#", number).replace("@", row) }]
      : strokes;
  });
  named.push(
    ...shuffled(ICONS)
      .slice(0, below(5))
      .map((text) => ({ text })),
  );
  const pins = Math.min(mostPins, Math.ceil(named.length / coms) + below(2));
  // Every pin and every COM has something on it.
  const spots = shuffled(range(pins).flatMap((pin) => range(coms).map((com) => [pin, com])));
  const isFirst = ([pin, com]) => pin % coms === com;
  spots.sort((a, b) => isFirst(b) - isFirst(a));
  const glass = {
    cells: range(pins).map(() => Array(coms).fill("")),
    characters: range(count).map(() => ({})),
    marks: {},
  };
  for (const [at, { index, segment, text }] of shuffled(named).entries()) {
    glass.cells[spots[at][0]][spots[at][1]] = text;
    if (segment) glass.characters[index][segment] = spots[at];
    else glass.marks[text] = spots[at];
  }
  return glass;
}

const width = (text) => text.length + (text.match(/\p{Script=Han}/gu)?.length ?? 0);
const pad = (text, to) => text + " ".repeat(to - width(text));
const widths = (rows) => rows[0].map((_, column) => Math.max(...rows.map((row) => width(row[column]))));
const padded = (rows) => rows.map((row) => row.map((text, column) => pad(text, widths(rows)[column])));
const ruled = ([head, ...rest], rule) => [head, rule, ...rest];

export const FORMS = {
  markdown: (rows) =>
    ruled(
      rows.map((row) => `| ${row.join(" | ")} |`),
      `|${"---|".repeat(rows[0].length)}`,
    ),
  bars: (rows) => padded(rows).map((row) => row.join(" | ")),
  box: (rows) =>
    ruled(
      padded(rows).map((row) => `│${row.join("│")}│`),
      `├${widths(rows)
        .map((to) => "─".repeat(to))
        .join("┼")}┤`,
    ),
  tabs: (rows) => rows.map((row) => row.join("\t")),
  csv: (rows) => rows.map((row) => row.join(",")),
  quoted: (rows) => rows.map((row) => row.map((text) => `"${text}"`).join(";")),
  spaces: (rows) => padded(rows).map((row) => row.join("  ").trimEnd()),
  drifting: (rows, { below }) => {
    const drift = (text, column) => {
      const shift = below(2);
      return pad(" ".repeat(shift) + text, widths(rows)[column] + 4);
    };
    return rows.map((row) => row.map(drift).join("").trimEnd());
  },
};

const COMMENTS = [
  (lines) => ["/*", ...lines.map((line) => ` * ${line}`), " */"],
  (lines) => [...lines.map((line) => `// ${line}`), "#define DIGITS 4"],
  (lines) => lines.map((line) => `# ${line}`),
];
const turned = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));

/** The table as one or two blocks of rows, with the headings. */
export function randomBlocks({ below, pick }, { cells }, firstSeg) {
  const firstCom = below(2);
  const empty = pick(["", "", "-", "--", "__", "—"]);
  const prefix = pick(["", "", "", "SEG", "S"]);
  const coms = cells[0].map((_, com) => `COM${firstCom + com}`);
  const pins = cells.map((pin) => [...pin]);
  if (!prefix) {
    if (below(3) === 0)
      pins.splice(
        below(pins.length + 1),
        0,
        coms.map(() => ""),
      );
    const diagonal = coms.map((com) => coms.map((other) => (other === com ? com : "")));
    if (below(3)) pins.splice(pick([0, pins.length >> 1, pins.length]), 0, ...diagonal);
  }
  const isDown = below(3) === 0;
  const inOrder = below(4) ? (items) => items : (items) => items.toReversed();
  const extra = pick([
    undefined,
    undefined,
    ["MCU", (at) => `PB${at}`],
    ["ADDR", (at) => `0x${(at + 16).toString(16)}`],
  ]);
  const hasRemarks = isDown && below(4) === 0;
  const head = [
    ...(extra ? [extra[0]] : []),
    prefix ? pick(["", "PIN"]) : "PIN",
    ...inOrder(coms),
    ...(hasRemarks ? ["Remark"] : []),
  ];
  const rows = pins.map((pin, at) => [
    ...(extra ? [extra[1](at)] : []),
    `${prefix}${at + (prefix ? firstSeg : 1)}`,
    ...inOrder(pin).map((text) => text || empty),
    ...(hasRemarks ? [pick(["", "top", "left edge"])] : []),
  ]);
  if (below(5) === 0) rows.reverse();
  const half = Math.ceil(rows.length / 2);
  const parts = rows.length >= 6 && below(3) === 0 ? [rows.slice(0, half), rows.slice(half)] : [rows];
  const blocks = parts.map((part) => (isDown ? [head, ...part] : turned([head, ...part])));
  if (blocks.length === 1 || below(2)) return blocks;
  return [blocks[0].map((row, at) => [...row, ...(blocks[1][at] ?? row.map(() => ""))])];
}

export function written(random, blocks, form = random.pick(Object.keys(FORMS))) {
  const lines = blocks.flatMap((rows) => [...FORMS[form](rows, random), ""]);
  const isSource = ["bars", "box", "spaces", "drifting"].includes(form) && random.below(2);
  return (isSource ? random.pick(COMMENTS)(lines) : lines).join(random.pick(["\n", "\r\n"]));
}

export const DAMAGES = {
  "a cell is dropped": (random, blocks) => {
    const rows = random.pick(blocks);
    const at = 1 + random.below(rows.length - 1);
    const column = 1 + random.below(rows[at].length - 1);
    // Only an empty one: a name that was never there cannot be missed.
    const shorter = rows.with(at, /^[-_—]*$/.test(rows[at][column]) ? rows[at].toSpliced(column, 1) : rows[at]);
    const line = random.pick([
      (row) => `| ${row.map((text) => text || " ").join(" | ")} |`,
      (row) => row.filter(Boolean).join(" "),
    ]);
    return blocks.map((block) => (block === rows ? shorter : block).map(line).join("\n")).join("\n\n");
  },
  "the blanks vanish": (_, blocks) =>
    blocks.map((rows) => rows.map((row) => row.filter(Boolean).join(" ")).join("\n")).join("\n"),
  "each cell gets a line": (random, blocks) =>
    random
      .pick([(cells) => cells, random.shuffled])(blocks.flat(2).filter(Boolean))
      .join("\n"),
};

/** One table of each form that `written` does not make. */
export const OTHER_FORMS = [
  "5 (1D/1E/1G/1F)\n6 (DP1/1C/1B/1A)\n",
  "PIN\t\t5\t6\nCOM0\t1F\t1A\nCOM1\t1G\t1B\nCOM2\t1E\t1C\nCOM3\t\t1D\n",
  "Addr D0 D1 D2 D3\n19 1F 1G 1E 1D\n1A 1A 1B 1C DP1\n1B MAX MIN SET RUN\n",
  "Address|D7|D6|D5|D4|D3|D2|D1|D0\n04h|1F|1G|1E|1D|1A|1B|1C|DP2\n06h|2F|2G|2E|2D|2A|2B|2C|DP1\n",
  "COM0 D0 1F 1A\nCOM1 D1 1G 1B\nCOM2 D2 1E 1C\nCOM3 D3 1D V\nAddress 0Eh 0Fh\n",
  "COM,5,6\n0,1F,1A\n1,1G,1B\n2,1E,1C\n3,1D,V\n",
  "     | SEGs 4  5  6  7  | COMs 0\nPINs |      1  2  3  4  |      5\nCOM0 |      1A 1B 1C 1D |      COM0\nCOM1 |      1E 1F 1G V  |\n",
];
