import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as bindings from "../../www/generated/full/bindings.js";
import { root } from "../shell.js";
import { COMPARISON, pinRows } from "./comparison.js";
import { factOf, hex, SHEETS, slipNote } from "./facts.js";
import { needsList } from "./needs.js";

/** @typedef {import("../../www/generated/types.js").PartInfo & import("../../www/generated/types.js").PartReference & import("../../www/generated/types.js").Sheet} PartInfo */

bindings.initSync({ module: readFileSync(join(root, "www/generated/full/bindings_bg.wasm")) });

/** @type {(name: string) => PartInfo} */
const describe = (name) => ({
  ...bindings.describePart(name),
  ...bindings.partReference(name),
  ...factOf(SHEETS, name),
});

/** @type {(head: string[], rows: string[][]) => string} */
const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

/** @type {(text: unknown) => string} */
const code = (text) => `\`${text}\``;

/** @type {(note: string) => string} */
const aside = (note) => note && ` (${note.slice(2)})`;

/** @type {(part: PartInfo, field: PartInfo["fields"][0]) => string} */
function values(part, { name, choices, reset, isCount }) {
  const spelled = choices.map(({ value, meaning }, index) => {
    const detail = isCount ? "" : ` ${meaning.match(/clock \/ \d+/)?.[0] ?? meaning}`;
    return `${index === reset ? `**${code(value)}**` : code(value)}${detail}${aside(slipNote(part.name, name, index))}`;
  });
  return isCount ? `${spelled[0]} to ${spelled.at(-1)}` : spelled.join("; ");
}

/** @type {Record<string, (parts: PartInfo[]) => string>} */
const TABLES = {
  commands: (parts) =>
    table(
      ["Command", "D7", "D6", "D5", "D4", "D3", "D2", "D1", "D0"],
      parts.flatMap((part) =>
        part.commands.map(({ name, bits }) => [name, ...bits.map((bit) => (bit === "*" ? "any" : bit))]),
      ),
    ),
  registers: (parts) =>
    table(
      ["Name", "Datasheet", "What", "Values"],
      parts.flatMap((part) =>
        part.fields.map((field) => [code(field.name), field.symbol, field.title, values(part, field)]),
      ),
    ),
  ratings(parts) {
    /** @type {(label: string, cell: (part: PartInfo) => string) => string[]} */
    const row = (label, cell) => [label, ...parts.map(cell)];
    /** @type {(title: string) => (part: PartInfo) => string} */
    const limit = (title) => (part) => {
      const found = part.limits.find((other) => other.title === title);
      return found
        ? `${found.symbol} ≥ ${Math.round(found.seconds * 1e9).toLocaleString("en")} ns${aside(slipNote(part.name, found.symbol))}`
        : "–";
    };
    const titles = new Set(parts.flatMap((part) => part.limits.map(({ title }) => title)));
    return table(
      ["What", ...parts.map(({ name }) => name)],
      [
        row("External clock", (part) =>
          part.externalClockHz[1] ? `${part.externalClockHz.map((hz) => hz / 1000).join(" to ")} kHz` : "none",
        ),
        ...[...titles].map((title) => row(title, limit(title))),
      ],
    );
  },
  comparison: (parts) =>
    table(
      ["", ...parts.map(({ name, hasDatasheet }) => (hasDatasheet ? name : `${name} (no datasheet)`))],
      Object.entries(COMPARISON).map(([label, cell]) => [
        label,
        ...parts.map((part) => cell(part, (about, code) => aside(slipNote(part.name, about, code)))),
      ]),
    ),
  needs: (parts) => parts.map(({ name }) => needsList(name)).join("\n"),
  pins: (parts) => table(["Pins", "Names", "If unused"], parts.flatMap(pinRows)),
  sequences: (parts) =>
    table(
      ["Sequence", ...parts.map(({ name }) => name)],
      (parts[0]?.sequences ?? []).map(([name], index) => [
        name,
        ...parts.map(({ firstByte, sequences }) =>
          code([firstByte, ...(sequences[index]?.[1] ?? [])].map(hex).join(" ")),
        ),
      ]),
    ),
  layout(parts) {
    /** @type {(part: PartInfo) => string[][]} */
    const rows = ({ name, firstByte }) => {
      const { quarter = [], third = [] } = new bindings.Engine(name, undefined).layout() ?? {};
      const part = `${name}, code ${firstByte.toString(16)}`;
      const lines = Object.entries({ "1/4": quarter, "1/3": third }).flatMap(([duty, frames]) =>
        frames.map((row, dd) => [duty, frames.length > 1 ? dd.toString(2).padStart(2, "0") : "none", code(row)]),
      );
      return lines.map((cells, index) => [index ? "" : part, ...cells]);
    };
    return table(["Part", "Duty", "DD", "Bits"], parts.flatMap(rows));
  },
};

/** @type {(section: string) => string} */
const formatTable = (section) =>
  table(
    ["`format`", "What it reads"],
    bindings.captureFormats().flatMap(([name, own, reads]) => (own === section ? [[code(name), reads]] : [])),
  );

/**
 * The formatter pads a table's cells, which changes nothing that it says.
 * @type {(page: string) => string}
 */
const unpadded = (page) => page.replace(/ +/g, " ").replace(/-{3,}/g, "---");

/**
 * Fills each `<!-- table: KIND PART… -->` marker in the docs from the part tables, and each `formats SECTION` from the
 * list of formats.
 * @param {{ write: boolean }} options
 * @returns {string[]} the pages that were out of date
 */
export function refreshTables({ write }) {
  const pages = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  return pages.filter((name) => {
    const path = join(root, "docs", name);
    const before = readFileSync(path, "utf8");
    const after = before.replace(/^(<!-- table: (\w+) (.+) -->)\n[^<]*<!-- end -->/gm, (_, marker, kind, parts) => {
      const text = kind === "formats" ? formatTable(parts) : TABLES[kind]?.(parts.split(" ").map(describe));
      return `${marker}\n\n${text}\n\n<!-- end -->`;
    });
    const isOutdated = unpadded(after) !== unpadded(before);
    if (write && isOutdated) writeFileSync(path, after);
    return isOutdated;
  });
}

/** @returns {[code: string, severity: string][]} */
export function findingCodes() {
  return bindings.findingCodes();
}
