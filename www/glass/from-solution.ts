import type { PartInfo } from "../generated/types.js";
import type { Glass, Wire } from "../package/types.js";
import { fontOf } from "./font.js";
import { layOut } from "./layout.js";
import type { Solution } from "./solve.js";

/** What is settled, with a gap for a character of which nothing is. A lit pixel in no character becomes an icon. */
export function previewOfSolution(
  part: PartInfo,
  { style, count, settled, others }: Solution,
  name = "my glass",
): Glass {
  const { segments } = fontOf(style);
  const wire = (pixel: number): Wire => [part.segments[pixel >> 2] as string, part.commons[pixel & 3] as string];
  const characters = Array.from({ length: count }, (_, index) => {
    const own = settled.filter(({ character }) => character === index).sort((a, b) => a.segment - b.segment);
    return {
      id: `character ${index}`,
      row: "",
      style,
      segments: Object.fromEntries(own.map(({ segment, pixel }) => [segments[segment], wire(pixel)])),
    };
  });
  const icons = others.map((pixel) => ({
    id: String(pixel),
    kind: "icon" as const,
    label: wire(pixel).join("/"),
    wire: wire(pixel),
  }));
  const { glass } = layOut(name, characters, icons);
  return { ...glass, characters: glass.characters?.filter(({ segments: own }) => Object.keys(own).length > 0) };
}

/** Undefined while a character has no segment, since text would then be printed in the wrong places. */
export function glassOfSolution(part: PartInfo, solution: Solution, name?: string): Glass | undefined {
  const glass = previewOfSolution(part, solution, name);
  return glass.characters?.length === solution.count ? glass : undefined;
}
