// Which pixel is which segment, from what a real display read. Over all the readings, a segment is on and off in some
// pattern, and only a pixel with the same pattern can be its own.
import { type Font, fontOf, patternsOf, type Style } from "./font.js";
import { BLANK, type Group, positionsOf, type Shown, type Slot } from "./shown.js";

export interface Reading {
  text: string;
  /** As `seg * 4 + com`. */
  lit: Set<number>;
  /** What to call it in a message. */
  place: string;
}

export interface Solution {
  style: Style;
  count: number;
  settled: (Slot & { pixel: number })[];
  open: Group[];
  /** Pixels that were lit and are in no character. */
  others: number[];
  notes: string[];
  /** The readings that were used, position by position, and every pixel that was lit in one of them. */
  shown: Shown[][];
  everLit: Set<number>;
  /** For each way of drawing the letters that fits, what the readings cannot tell apart. */
  fitting: Group[][];
  /** Those of `settled` that follow only if every character, or every second one, is wired alike. */
  assumption?: { period: 1 | 2; slots: Slot[] };
}

export class Contradiction extends Error {
  constructor(
    message: string,
    /** The readings that may be wrong, by index. */
    readonly suspects: number[],
  ) {
    super(message);
  }
}

export const MAX_READINGS = 200;
const MAX_CHARACTERS = 40;
const MAX_VARIED_LETTERS = 5;

type Row = { shown: Shown[]; lit: Set<number> };

/** Every way of choosing one glyph for each letter that has several, such as a 7 with or without its hook. */
function fontVariants(font: Font, rows: Row[]): Map<string, number>[] {
  let variants = [new Map<string, number>()];
  for (const letter of new Set(rows.flatMap(({ shown }) => shown.map((it) => it.letter)))) {
    const patterns = patternsOf(font, letter).slice(0, variants.length < 1 << MAX_VARIED_LETTERS ? 2 : 1);
    variants = variants.flatMap((variant) => patterns.map((pattern) => new Map(variant).set(letter, pattern)));
  }
  return variants;
}

/** For each way of reading the font that fits, the groups of slots with the same pattern. */
function fits(font: Font, count: number, rows: Row[]): Group[][] {
  const pixelsBy = new Map<string, number[]>();
  for (const pixel of new Set(rows.flatMap(({ lit }) => [...lit]))) {
    const pattern = rows.map(({ lit }) => Number(lit.has(pixel))).join("");
    pixelsBy.set(
      pattern,
      [...(pixelsBy.get(pattern) ?? []), pixel].sort((a, b) => a - b),
    );
  }
  const point = font.segments.length - 1;
  return fontVariants(font, rows).flatMap((glyphs) => {
    const groups = new Map<string, Group>();
    for (let character = 0; character < count; character++) {
      const patterns = rows
        .map(({ shown }) => shown[character] ?? BLANK)
        .map(({ letter, hasPoint }) => (glyphs.get(letter) ?? 0) | (Number(hasPoint) << point));
      for (const segment of font.segments.keys()) {
        const pattern = patterns.map((bits) => (bits >> segment) & 1).join("");
        const group = groups.get(pattern) ?? { slots: [], pixels: pixelsBy.get(pattern) ?? [] };
        groups.set(pattern, { ...group, slots: [...group.slots, { character, segment }] });
      }
    }
    const isFit = [...groups].every(
      ([pattern, group]) => !pattern.includes("1") || group.pixels.length >= group.slots.length || isHalfDigit(group),
    );
    return isFit ? [[...groups.values()]] : [];
  });
}

/** The b and c of a leading 1 can be one pixel. */
function isHalfDigit({ slots, pixels }: Group): boolean {
  return pixels.length === 1 && slots.map(({ character, segment }) => `${character}.${segment}`).join() === "0.1,0.2";
}

/** A reading that is shorter than the display does not say where it stood. Undefined if no placing fits. */
function align(font: Font, count: number, rows: Row[]): { rows: Row[]; notes: string[] } | undefined {
  const at = (row: Row, offset: number): Row => ({
    ...row,
    shown: [...Array<Shown>(offset).fill(BLANK), ...row.shown],
  });
  const room = (row: Row): number => (row.shown.length === 0 ? 0 : count - row.shown.length);
  const placed = rows.filter((row) => room(row) === 0);
  let loose = rows.filter((row) => room(row) > 0);
  const holds = (more: Row[]): boolean => fits(font, count, [...placed, ...more]).length > 0;
  if (!holds([])) return undefined;
  for (let before = -1; before !== loose.length; ) {
    before = loose.length;
    for (const row of loose) {
      const places = Array.from({ length: room(row) + 1 }, (_, offset) => at(row, offset)).filter((it) => holds([it]));
      if (places.length === 0) return undefined;
      if (places.length > 1) continue;
      placed.push(...places);
      loose = loose.filter((other) => other !== row);
    }
  }
  if (loose.length === 0) return { rows: placed, notes: [] };
  const sides = Object.entries({ left: loose, right: loose.map((row) => at(row, room(row))) }).filter(([, side]) =>
    holds(side),
  );
  const [side, sideRows] = sides[0] ?? ["", []];
  const advice = "Write a space for each blank position to be sure.";
  if (sides.length === 1)
    return {
      rows: [...placed, ...sideRows],
      notes: [`The short readings were taken to stand at the ${side}. ${advice}`],
    };
  return {
    rows: placed,
    notes: [`${loose.length} of the readings are shorter than the display, and were left out. ${advice}`],
  };
}

/** A segment is settled if every fitting font gives it the same one pixel. */
function merge(fitting: Group[][]): Pick<Solution, "settled" | "open"> {
  const settled: Solution["settled"] = [];
  const open = new Map<string, Group>();
  const groupOf = (groups: Group[], slot: Slot): Group =>
    groups.find(({ slots }) =>
      slots.some(({ character, segment }) => character === slot.character && segment === slot.segment),
    ) as Group;
  for (const slot of fitting[0]?.flatMap(({ slots }) => slots) ?? []) {
    const own = fitting.map((groups) => groupOf(groups, slot));
    const pixels = [...new Set(own.flatMap((group) => group.pixels))].sort((a, b) => a - b);
    if (pixels.length === 1 && own.every((group) => group.pixels.length === 1))
      settled.push({ ...slot, pixel: pixels[0] as number });
    else open.set(pixels.join(), { pixels, slots: [...(open.get(pixels.join())?.slots ?? []), slot] });
  }
  return { settled, open: [...open.values()] };
}

function solveAs(style: Style, readings: Reading[]): Solution | undefined {
  const font = fontOf(style);
  const given = readings.map(({ text, lit }) => ({ shown: positionsOf(text), lit }));
  const count = Math.max(...given.map(({ shown }) => shown.length));
  const aligned = align(font, count, given);
  if (!aligned) return undefined;
  const fitting = fits(font, count, aligned.rows);
  const { settled, open: all } = merge(fitting);
  // A point that never showed may not be there, nor the rest of a leading 1.
  const [b, c] = [1, 2].map((segment) => settled.find((it) => it.character === 0 && it.segment === segment)?.pixel);
  const isOnlyOne = (character: number): boolean => character === 0 && b !== undefined && b === c;
  const isWanted = ({ character, segment }: Slot): boolean =>
    segment < font.segments.length - 1 && !isOnlyOne(character);
  const open = all
    .map((group) => (group.pixels.length ? group : { ...group, slots: group.slots.filter(isWanted) }))
    .filter(({ slots }) => slots.length);
  const claimed = new Set([...settled.map(({ pixel }) => pixel), ...open.flatMap(({ pixels }) => pixels)]);
  const everLit = new Set(aligned.rows.flatMap(({ lit }) => [...lit]));
  const others = [...everLit].filter((pixel) => !claimed.has(pixel)).sort((a, b) => a - b);
  const shown = aligned.rows.map((row) => row.shown);
  return { style, count, settled, open, others, notes: aligned.notes, shown, everLit, fitting };
}

function blame(styles: Style[], readings: Reading[]): Contradiction {
  const holds = (some: Reading[]): boolean => some.length === 0 || styles.some((style) => solveAs(style, some));
  const named = (index: number): string => `${readings[index]?.place} (${JSON.stringify(readings[index]?.text)})`;
  const suspects = [...readings.keys()].filter((index) => holds(readings.toSpliced(index, 1)));
  if (suspects.length === 1)
    return new Contradiction(
      `the reading at ${named(suspects[0] as number)} contradicts the rest, which agree`,
      suspects,
    );
  if (suspects.length > 1)
    return new Contradiction(
      `the readings at ${suspects.slice(0, 6).map(named).join(" and ")} cannot all be right`,
      suspects,
    );
  const first = readings.findIndex((_, index) => !holds(readings.slice(0, index + 1)));
  return new Contradiction(
    `the reading at ${named(first)} contradicts those before it, and it is not the only one that is wrong`,
    [first],
  );
}

/** Without a style, seven segments are tried first. */
export function solve(readings: Reading[], style?: Style): Solution {
  if (!readings.some(({ text }) => positionsOf(text).some(({ letter }) => letter !== " ")))
    throw new Error("there is no reading with a character in it");
  if (readings.length > MAX_READINGS) throw new Error(`there are more readings than the limit of ${MAX_READINGS}`);
  let styles: Style[] = style ? [style] : ["seven", "fourteen"];
  for (const { text, place } of readings) {
    const shown = positionsOf(text);
    if (shown.length > MAX_CHARACTERS)
      throw new Error(`${place}: a reading can have at most ${MAX_CHARACTERS} characters`);
    for (const { letter } of shown) {
      styles = styles.filter((it) => patternsOf(fontOf(it), letter).length > 0);
      if (styles.length === 0)
        throw new Error(`${place}: the font has no ${JSON.stringify(letter)}; leave icons and units out of a reading`);
    }
  }
  for (const it of styles) {
    const solution = solveAs(it, readings);
    if (solution) return solution;
  }
  throw blame(styles, readings);
}
