// A solution in words, and as a pin table.
import type { PartInfo } from "../generated/types.js";
import { fontOf } from "./font.js";
import type { Group, Solution } from "./solve.js";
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
    const names = listed(
      slots.map(({ character, segment }) => `${character + 1}${segments[segment]?.replace("point", "dp")}`),
    );
    return pixels.length
      ? `Ambiguous: ${names} can be any of ${listed(pixels.map((pixel) => pixelName(part, pixel)))}.`
      : `Never lit: ${names}.`;
  };
  const more = open.length > MAX_NAMED ? [`${open.length - MAX_NAMED} more groups are ambiguous.`] : [];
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
