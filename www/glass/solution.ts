// A solution in words, and as a pin table.
import type { PartInfo } from "../generated/types.js";
import { fontOf } from "./font.js";
import { bestMoment, bestText } from "./next-reading.js";
import type { Group, Slot } from "./shown.js";
import type { Reading, Solution } from "./solve.js";
import { COMMONS, type PinTable } from "./table/read.js";

const MAX_NAMED = 8;

const pixelName = ({ segments, commons }: PartInfo, pixel: number): string =>
  `${segments[pixel >> 2]} ${commons[pixel & 3]}`;

function listed(names: string[]): string {
  return names.length > MAX_NAMED
    ? `${names.slice(0, MAX_NAMED).join(", ")} and ${names.length - MAX_NAMED} more`
    : names.join(", ");
}

const slotNames = ({ style }: Solution, slots: Slot[]): string[] =>
  slots
    .toSorted((a, b) => a.character - b.character || a.segment - b.segment)
    .map(({ character, segment }) => cellName(character, [fontOf(style).segments[segment] as string]));

/** What is still ambiguous, a sentence for each group. */
export function describeOpen(part: PartInfo, solution: Solution): string[] {
  const { open } = solution;
  const sentence = ({ slots, pixels }: Group): string => {
    const names = listed(slotNames(solution, slots));
    return pixels.length
      ? `Ambiguous: ${names} can be any of ${listed(pixels.map((pixel) => pixelName(part, pixel)))}.`
      : `Never lit: ${names}.`;
  };
  const more = open.length > MAX_NAMED ? [`And ${open.length - MAX_NAMED} more like these.`] : [];
  return [...open.slice(0, MAX_NAMED).map(sentence), ...more];
}

/** What to do about that. `unread` has the capture's moments with no reading. */
export function describeNext(solution: Solution, unread: Reading[]): string {
  const moment = bestMoment(solution, unread);
  return moment
    ? `A reading at ${moment.place} would settle the most.`
    : "No other moment of this capture would settle more. Make a new capture while the device shows other values.";
}

/** For a script that is a list of examples, to which its writer can add any other. */
export const describeNextExample = (solution: Solution): string =>
  `If the device can show it, a reading of "${bestText(solution)}" would settle the most.`;

/** Such as "22 of 28 segments". */
export function describeProgress({ settled, open }: Solution): string {
  return `${settled.length} of ${settled.length + open.flatMap(({ slots }) => slots).length} segments`;
}

const patternWords = ({ assumption }: Solution): string =>
  assumption?.period === 2 ? "every second character is wired alike" : "all the characters are wired alike";

/** For a solution from `withRepeatedPattern` that the user has not accepted yet. */
export function describeOffer(assuming: Solution): string {
  const count = assuming.assumption?.slots.length;
  return `On many glasses, ${patternWords(assuming)}. That fits every reading here, and would settle ${count} more of the segments.`;
}

/** For the same, once it is accepted. */
export function describeAssumption(assuming: Solution): string {
  const names = slotNames(assuming, assuming.assumption?.slots ?? []).join(", ");
  return `Assumed: ${patternWords(assuming)}. No reading proves these segments, so check them on the real panel: ${names}.`;
}

/** Cells by pixel, as a table whose pins are the part's own. */
export function tableOfPixels(part: PartInfo, cells: Map<number, string>): PinTable {
  const segs = [...new Set([...cells.keys()].map((pixel) => pixel >> 2))].sort((a, b) => a - b);
  const pins = segs.map((seg) => ({
    number: Number(part.segments[seg]?.replace(/\D+/, "")),
    isSeg: true,
    cells: Array.from({ length: part.commons.length }, (_, com) => cells.get(COMMONS * seg + com) ?? ""),
  }));
  return { firstCom: Number(part.commons[0]?.slice(3)), pins, notes: [] };
}

/** As a pin table names one or more segments of a character, which is counted from 0. */
export function cellName(character: number, segments: string[]): string {
  return `${character + 1}${segments.join("").replace("point", "dp").toUpperCase()}`;
}

export function tableOfSolution(part: PartInfo, { style, settled, others }: Solution): PinTable {
  const cells = new Map(others.map((pixel, index) => [pixel, `ICON${index + 1}`]));
  for (const { character, pixel } of settled) {
    const own = settled
      .filter((it) => it.pixel === pixel)
      .map(({ segment }) => fontOf(style).segments[segment] as string);
    cells.set(pixel, cellName(character, own));
  }
  return tableOfPixels(part, cells);
}
