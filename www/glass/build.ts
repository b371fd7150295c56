import type { PartInfo } from "../generated/types.js";
import type { Wire } from "../package/types.js";
import { type Layout, layOut, type Moves } from "./layout.js";
import { type Character, type Meaning, meaningOf, type Spot } from "./meaning.js";
import { digitKey } from "./names.js";
import type { PinTable } from "./table/read.js";

export interface TableOptions {
  /** The glass's name. Default: `"my glass"`. */
  name?: string;
  /** The SEG pin that the table's first segment pin goes to. Default: the one that the table names, else the first. */
  firstSeg?: string | number;
  /** Connects the table's last segment pin to the first SEG pin. Default: `false`. */
  reversePins?: boolean;
  /** Connects the table's highest COM to the part's first. Default: `false`. */
  reverseComs?: boolean;
  /** For a glass whose digit 1 is on the right. Default: `false`. */
  reverseDigits?: boolean;
  /** For fourteen-segment characters: a maker's, or eight letters. Default: the only one that fits. */
  lettering?: string;
  /** Settles names by hand, such as `{ P2: "colon" }`. Default: none. */
  senses?: Record<string, "point" | "colon" | "icon">;
}

/** What only the workbench's editor adds. */
export interface Arrangement extends TableOptions {
  /** By a pin's place in the table, the SEG pin that it goes to instead. */
  rewired?: Record<number, string>;
  /** By a COM's place in the table, the part's COM that it goes to instead. */
  rewiredComs?: Record<number, string>;
  moves?: Moves;
}

export interface Built extends Layout {
  meaning: Meaning;
  /** For each of the table's pins and COMs, the part's. */
  segs: string[];
  coms: string[];
  notes: string[];
}

export const spotId = ({ pin, com }: Spot): string => `${pin},${com}`;

const numberOf = (pin: string | undefined): number => Number(pin?.replace(/\D+/, ""));

export function segIndex(part: PartInfo, pin: string | number): number {
  const digits = String(pin)
    .trim()
    .match(/^(?:SEG|S)?(\d+)$/i)?.[1];
  const index = part.segments.findIndex((name) => numberOf(name) === Number(digits));
  if (index < 0)
    throw new Error(
      `the ${part.name} has no segment pin ${JSON.stringify(pin)}; it has ${part.segments[0]} to ${part.segments.at(-1)}`,
    );
  return index;
}

function segsOf(part: PartInfo, { pins }: PinTable, { firstSeg, reversePins, rewired = {} }: Arrangement): string[] {
  const lowest = pins[0]?.number ?? 0;
  const namesSegs = pins[0]?.isSeg;
  const offsets = pins.map(({ number }, index) => (namesSegs ? number - lowest : index));
  // A table that counts from SEG0 starts at S1.
  const own = namesSegs ? Math.max(lowest - numberOf(part.segments[0]), 0) : 0;
  const first = firstSeg === undefined ? own : segIndex(part, firstSeg);
  const span = offsets.at(-1) ?? 0;
  if (first + span >= part.segments.length) {
    const from = part.segments[first] ?? `SEG${lowest}`;
    throw new Error(
      `the glass needs ${span + 1} segment pins from ${from} on, and the ${part.name} has them up to ${part.segments.at(-1)}`,
    );
  }
  return offsets.map(
    (offset, index) => rewired[index] ?? (part.segments[first + (reversePins ? span - offset : offset)] as string),
  );
}

export function buildGlass(part: PartInfo, table: PinTable, options: Arrangement = {}): Built {
  const meaning = meaningOf(table, options.senses, options.lettering);
  const segs = segsOf(part, table, options);
  const isUsed = (com: number): boolean => table.pins.some(({ cells }) => cells[com]?.trim());
  const comCount = (table.pins[0]?.cells ?? []).findLastIndex((_, com) => isUsed(com)) + 1;
  if (comCount > part.commons.length)
    throw new Error(`the glass has ${comCount} COMs, and the ${part.name} drives ${part.commons.length}`);
  const inOrder = part.commons.slice(0, table.pins[0]?.cells.length);
  const coms = (options.reverseComs ? inOrder.toReversed() : inOrder).map(
    (com, index) => options.rewiredComs?.[index] ?? com,
  );
  const wire = ({ pin, com }: Spot): Wire => [segs[pin] as string, coms[com] as string];
  const idOf = (character: Character): string => `character ${digitKey(character)}`;
  const order = (a: Character, b: Character): number =>
    a.row.localeCompare(b.row) || (options.reverseDigits ? -1 : 1) * (a.number - b.number);
  const characters = meaning.characters.toSorted(order).map((character) => {
    const wired = [...character.segments].sort(([a], [b]) => a.localeCompare(b));
    return {
      ...character,
      id: idOf(character),
      segments: Object.fromEntries(wired.map(([name, spot]) => [name, wire(spot)])),
    };
  });
  const marks = meaning.marks.map((mark) => ({
    ...mark,
    id: spotId(mark),
    wire: wire(mark),
    after: mark.after && idOf(mark.after),
  }));
  const [first] = table.pins;
  const isShifted =
    first?.isSeg && options.firstSeg === undefined && !options.reversePins && numberOf(segs[0]) !== first.number;
  const renumbered = isShifted ? [`The table counts its SEG pins from 0, so its first went to ${segs[0]}.`] : [];
  const guessed = meaning.doubts.filter(
    ({ name }) => !Object.keys(options.senses ?? {}).some((it) => it.toLowerCase() === name.toLowerCase()),
  );
  const taken = (["point", "icon"] as const).flatMap((sense) => {
    const names = guessed.filter(({ senses }) => senses[0] === sense).map(({ name }) => name);
    return names.length
      ? `Taken for ${names.length > 1 ? `${sense}s` : `${sense === "icon" ? "an" : "a"} ${sense}`}: ${names.join(", ")}. Such a name can be a point, a colon or an icon.`
      : [];
  });
  return {
    ...layOut(options.name ?? "my glass", characters, marks, options.moves),
    meaning,
    segs,
    coms,
    notes: [...table.notes, ...renumbered, ...meaning.notes, ...taken],
  };
}
