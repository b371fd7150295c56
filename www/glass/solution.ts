// A solution in words, and as a pin table.
import type { PartInfo } from "../generated/types.js";
import { fontOf } from "./font.js";
import type { Group } from "./shown.js";
import type { Solution } from "./solve.js";
import { COMMONS, type PinTable } from "./table/read.js";

const MAX_NAMED = 8;

const pixelName = ({ segments, commons }: PartInfo, pixel: number): string =>
  `${segments[pixel >> 2]} ${commons[pixel & 3]}`;

function listed(names: string[]): string {
  return names.length > MAX_NAMED
    ? `${names.slice(0, MAX_NAMED).join(", ")} and ${names.length - MAX_NAMED} more`
    : names.join(", ");
}

/** What is still ambiguous, a sentence for each group, and then what to do. */
export function describeOpen(part: PartInfo, { style, open, next }: Solution): string[] {
  const { segments } = fontOf(style);
  const sentence = ({ slots, pixels }: Group): string => {
    const names = listed(slots.map(({ character, segment }) => cellName(character, [segments[segment] as string])));
    return pixels.length
      ? `Ambiguous: ${names} can be any of ${listed(pixels.map((pixel) => pixelName(part, pixel)))}.`
      : `Never lit: ${names}.`;
  };
  const more = open.length > MAX_NAMED ? [`And ${open.length - MAX_NAMED} more like these.`] : [];
  return next === undefined
    ? []
    : [...open.slice(0, MAX_NAMED).map(sentence), ...more, `A reading of "${next}" would settle the most.`];
}

/** Cells by pixel, as a table whose pins are the part's own. */
export function tableOfPixels(part: PartInfo, cells: Map<number, string>): PinTable {
  const segs = [...new Set([...cells.keys()].map((pixel) => pixel >> 2))].sort((a, b) => a - b);
  const pins = segs.map((seg) => ({
    number: Number(part.segments[seg]?.replace(/\D+/, "")),
    isSeg: true,
    cells: Array.from({ length: COMMONS }, (_, com) => cells.get(COMMONS * seg + com) ?? ""),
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
