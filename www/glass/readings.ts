import type { State } from "../generated/types.js";
import { Handle } from "../package/handle.js";
import type { LogEntry, SimulatorOptions } from "../package/types.js";
import type { Reading } from "./solve.js";

const READING = /^\s*expect\s+text\b\s*(?:["“„«]([^"“”»]*)["“”»]|'([^']*)'|([^\s#"']+))\s*;?\s*(?:(?:#|\/\/).*)?$/i;

const MAX_MOMENTS = 120;
const MAX_STATES = 5000;
/** What stands for less than this is a picture half written. */
const SHORTEST_PICTURE_SECONDS = 0.02;
/** These statements draw a picture piece by piece. */
const PIECE = /^\s*(segment|clear)\b/i;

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

export const pictureKey = ({ lit }: Reading): string => [...lit].join();

const lasts = ({ endTime }: LogEntry, index: number, log: readonly LogEntry[]): boolean =>
  (log[index + 1]?.time ?? Number.POSITIVE_INFINITY) - endTime >= SHORTEST_PICTURE_SECONDS;

const hasPauses = (log: readonly LogEntry[]): boolean => log.filter(lasts).length > 2;

/**
 * The different pictures that the RAM held in a run, with nothing said about them yet. In a run with no pauses, each
 * transfer for which `mayEndPicture` holds is taken to end one.
 */
export function momentsIn(
  handle: Handle,
  segments: string[],
  placeOf: (entry: LogEntry) => string,
  mayEndPicture: (entry: LogEntry) => boolean = () => true,
): Reading[] {
  const log = handle.log();
  const isPaced = hasPauses(log);
  const ends = log.filter((entry, index) => lasts(entry, index, log) || (!isPaced && mayEndPicture(entry)));
  const moments = new Map<string, Reading>();
  for (const entry of ends.slice(0, MAX_STATES)) {
    if (moments.size === MAX_MOMENTS) break;
    const lit = setPixels(handle.engine.state(entry.endTime + 1e-9), segments);
    const moment = { text: "", lit, place: placeOf(entry) };
    if (lit.size > 0 && !moments.has(pictureKey(moment))) moments.set(pictureKey(moment), moment);
  }
  return [...moments.values()];
}

/** Those of the moments whose picture none of the readings has. */
export function unreadOf(moments: Reading[], readings: Reading[]): Reading[] {
  const read = new Set(readings.map(pictureKey));
  return moments.filter((moment) => !read.has(pictureKey(moment)));
}

/**
 * Runs a script, and takes each `expect text` for what a real display read at that moment. A script with no pause and no
 * unread picture is a list of examples, and not a capture.
 */
export function readingsIn(
  part: string,
  segments: string[],
  script: string,
  options: SimulatorOptions = {},
): { readings: Reading[]; unread: Reading[]; isCapture: boolean } {
  const handle = new Handle(part, options);
  const lines = script.split(/\r\n?|\n/);
  const readings: Reading[] = [];
  try {
    let start = 0;
    for (const [index, line] of lines.entries()) {
      const found = line.match(READING);
      if (!found && index < lines.length - 1) continue;
      handle.engine.run(lines.slice(start, index + (found ? 0 : 1)).join("\n"), start + 1);
      start = index + 1;
      const text = found?.[1] ?? found?.[2] ?? found?.[3];
      const state = handle.simulator.state();
      // A display that is blanked or forced on says nothing about its wiring.
      const isHidden = text?.trim() === "" && handle.simulator.litSegments().length === 0;
      if (text !== undefined && !isHidden && !state.registers.allOn)
        readings.push({ text, lit: setPixels(state, segments), place: `line ${index + 1}` });
    }
    const isWhole = ({ line }: LogEntry): boolean => !PIECE.test(lines[(line ?? 0) - 1] ?? "");
    const moments = momentsIn(handle, segments, ({ line }) => `the end of line ${line}`, isWhole);
    const unread = unreadOf(moments, readings);
    return { readings, unread, isCapture: unread.length > 0 || hasPauses(handle.log()) };
  } finally {
    handle.dispose();
  }
}
