import type { Glass, SimulatorOptions } from "../package/types.js";
import { bindings, loadWasm } from "../package/wasm.js";
import { buildGlass, type TableOptions } from "./build.js";
import type { Style } from "./font.js";
import { glassOfSolution } from "./from-solution.js";
import { LETTERINGS } from "./letterings.js";
import { checkOptions, textOf } from "./options.js";
import { readingsIn } from "./readings.js";
import { withRepeatedPattern } from "./repeat.js";
import { describeAssumption, describeNext, describeNextExample, describeOffer, describeOpen } from "./solution.js";
import { solve } from "./solve.js";
import { readTable } from "./table/read.js";

export { type DriverLanguage, writeDriver } from "../driver/index.js";
export type { TableOptions };

export interface ReadingOptions {
  /** The glass's name. Default: `"my glass"`. */
  name?: string;
  /** The kind of its characters. Default: seven segments if the readings fit that, else fourteen. */
  type?: Style;
  /**
   * Assumes that the characters are wired alike, if that fits every reading. `notes` then names the segments that rest
   * on it. Default: `false`, and `notes` says when it would help.
   */
  assumeAlike?: boolean;
  /** For the simulator that runs the script. Default: the simulator's own defaults. */
  simulator?: SimulatorOptions;
}

/** A glass from its pin table. `notes` has what was assumed or is missing. It rejects a table that can mean two things. */
export async function glassFromTable(
  part: string,
  table: string | Uint8Array,
  options: TableOptions = {},
): Promise<{ glass: Glass; notes: string[] }> {
  await loadWasm();
  const reversals = { reversePins: "boolean", reverseComs: "boolean", reverseDigits: "boolean" };
  checkOptions(options, {
    name: "string",
    firstSeg: "string number",
    lettering: "string",
    senses: "object",
    ...reversals,
  });
  const odd = Object.entries(options.senses ?? {}).find(([, sense]) => !["point", "colon", "icon"].includes(sense));
  if (odd) throw new Error(`${odd[0]} can be a point, a colon or an icon, not ${JSON.stringify(odd[1])}`);
  const pinTable = readTable(textOf(table, "the table"));
  const names = new Set(pinTable.pins.flatMap(({ cells }) => cells.map((cell) => cell.trim().toLowerCase())));
  const absent = Object.keys(options.senses ?? {}).find((name) => !names.has(name.toLowerCase()));
  if (absent !== undefined) throw new Error(`senses names ${JSON.stringify(absent)}, which is not in the table`);
  const { glass, meaning, notes } = buildGlass(bindings.describePart(String(part)), pinTable, options);
  if (meaning.letterings.length > 1 && options.lettering === undefined) {
    const choices = meaning.letterings.map((name) => `${name} (${LETTERINGS[name]})`).join(", ");
    const order = "Each has the upper three strokes, the two middle bars and the lower three, from the left";
    throw new Error(`makers use these letters for different strokes, so choose a lettering: ${choices}. ${order}`);
  }
  const messages = meaning.faults.map(({ message }) => message);
  if (meaning.faults.some(({ isFatal }) => isFatal)) throw new Error(messages.join("; "));
  return { glass, notes: [...notes, ...messages.map((message) => `The table's ${message}.`)] };
}

/**
 * A glass from a script whose `expect text` lines say what a real display read. `ambiguous` says what is still open, and
 * which moment to read next; until it is empty, the glass is partial or undefined. It rejects readings that
 * contradict each other.
 */
export async function glassFromReadings(
  part: string,
  script: string | Uint8Array,
  options: ReadingOptions = {},
): Promise<{ glass: Glass | undefined; ambiguous: string[]; notes: string[] }> {
  await loadWasm();
  checkOptions(options, { name: "string", type: "string", assumeAlike: "boolean", simulator: "object" });
  if (![undefined, "seven", "fourteen"].includes(options.type))
    throw new Error('the type must be "seven" or "fourteen"');
  const info = bindings.describePart(String(part));
  const text = textOf(script, "the script");
  const { readings, unread, isCapture } = readingsIn(info.name, info.segments, text, options.simulator);
  const proven = solve(readings, options.type);
  const assuming = withRepeatedPattern(proven, info.segments.length);
  const solution = (options.assumeAlike && assuming) || proven;
  const notes = [...solution.notes];
  if (solution.assumption) notes.push(describeAssumption(solution));
  else if (assuming) notes.push(`${describeOffer(assuming)} To assume it, give assumeAlike, or --assume-alike.`);
  else if (options.assumeAlike && proven.open.length > 0)
    notes.push("Nothing was assumed: no repeated pattern fits the readings and settles more segments.");
  const advice = (): string => (isCapture ? describeNext(solution, unread) : describeNextExample(solution));
  return {
    glass: glassOfSolution(info, solution, options.name),
    ambiguous: solution.open.length > 0 ? [...describeOpen(info, solution), advice()] : [],
    notes,
  };
}
