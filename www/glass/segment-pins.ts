import type { PartInfo } from "../generated/types.js";
import type { Simulator } from "../package/types.js";
import { bindings } from "../package/wasm.js";

/** Starts the display with the fewest key lines, so that every pin that can be a segment pin is one. */
export function beginWithMostSegments(sim: Simulator, part: string): void {
  const { fields }: PartInfo = bindings.describePart(part);
  const counts = fields.find(({ name }) => name === "keyLines")?.choices.map(({ value }) => Number(value));
  sim.driver.begin(counts ? { keyLines: Math.min(...counts) as 0 } : {});
}
