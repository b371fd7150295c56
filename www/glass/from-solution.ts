import type { PartInfo } from "../generated/types.js";
import type { Glass, Wire } from "../package/types.js";
import { fontOf } from "./font.js";
import { layOut } from "./layout.js";
import type { Solution } from "./solve.js";

/** What is settled. A lit pixel that is in no character becomes an icon with its own name. */
export function glassOfSolution(
  part: PartInfo,
  { style, count, settled, others }: Solution,
  name = "my glass",
): Glass | undefined {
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
  // Without one of the characters, the others would stand in the wrong places.
  if (characters.some((character) => Object.keys(character.segments).length === 0)) return undefined;
  const icons = others.map((pixel) => ({
    id: String(pixel),
    kind: "icon" as const,
    label: wire(pixel).join("/"),
    wire: wire(pixel),
  }));
  return layOut(name, characters, icons).glass;
}
