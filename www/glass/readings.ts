import type { State } from "../generated/types.js";
import { Handle } from "../package/handle.js";
import type { SimulatorOptions } from "../package/types.js";
import type { Reading } from "./solve.js";

const READING = /^\s*expect\s+text\b\s*(?:["“„«]([^"“”»]*)["“”»]|'([^']*)'|([^\s#"']+))\s*;?\s*(?:(?:#|\/\/).*)?$/i;

export const hasReadings = (script: string): boolean => /^\s*expect\s+text\b/im.test(script);

/** The pixels whose bits are set, as `seg * 4 + com`. The RAM is used, since a capture may start after display-on. */
export function setPixels({ ram, pins }: State, segments: string[]): Set<number> {
  const isDriven = (seg: number): boolean => pins[segments[seg] as string] === "segment";
  return new Set(
    ram.flatMap((bits, seg) =>
      [0, 1, 2, 3].flatMap((com) => ((bits >> com) & 1 && isDriven(seg) ? 4 * seg + com : [])),
    ),
  );
}

/** Runs a script, and takes each `expect text` for what a real display read at that moment. */
export function readingsIn(
  part: string,
  segments: string[],
  script: string,
  options: SimulatorOptions = {},
): Reading[] {
  const [handle, lines, readings] = [new Handle(part, options), script.split(/\r\n?|\n/), [] as Reading[]];
  try {
    let start = 0;
    for (const [index, line] of lines.entries()) {
      const found = line.match(READING);
      if (!found && index < lines.length - 1) continue;
      handle.engine.run(lines.slice(start, index + (found ? 0 : 1)).join("\n"), start + 1);
      start = index + 1;
      const [text, state] = [found?.[1] ?? found?.[2] ?? found?.[3], handle.simulator.state()];
      // A display that is blanked or forced on says nothing about its wiring.
      const isHidden = text?.trim() === "" && handle.simulator.litSegments().length === 0;
      if (text !== undefined && !isHidden && !state.registers.allOn)
        readings.push({ text, lit: setPixels(state, segments), place: `line ${index + 1}` });
    }
    return readings;
  } finally {
    handle.dispose();
  }
}
