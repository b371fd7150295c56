import { writeWalker } from "../driver/walker.js";
import type { ReadingOptions } from "../glass/index.js";
import {
  type DriverLanguage,
  glassFromReadings,
  glassFromTable,
  type TableOptions,
  writeDriver,
} from "../glass/index.js";
import { glassJson } from "../glass/json.js";
import { hasReadings } from "../glass/readings.js";
import { bindings, loadWasm } from "../package/wasm.js";
import { placeOf, readText, within } from "./input.js";
import { printable } from "./report.js";
import { openSimulator, pairs, requirePart, simulatorOptions, textFlags, type Values } from "./simulation.js";

const SWITCH = { type: "boolean" } as const;

export const GLASS_FLAGS = {
  ...textFlags("part", "first-seg", "lettering", "senses", "name", "type", "options"),
  "reverse-pins": SWITCH,
  "reverse-coms": SWITCH,
  "reverse-digits": SWITCH,
  "assume-alike": SWITCH,
} as const;

export const DRIVER_FLAGS = { ...textFlags("part", "glass", "language", "settings", "options"), walk: SWITCH } as const;

function tell(lines: string[]): void {
  for (const line of lines) console.error(`segscope: ${printable(line)}`);
}

/** Returns the exit status. The glass goes to standard output, and what is said about it to standard error. */
export async function glass([file, extra]: string[], flags: Values<typeof GLASS_FLAGS>): Promise<number> {
  if (file === undefined || extra !== undefined) throw new Error('glass takes one FILE, or "-" for standard input');
  await loadWasm();
  const text = await readText(file);
  const place = placeOf(file);
  const name = flags.name ?? (file === "-" ? undefined : file.replace(/.*[\\/]|\.[^.\\/]*$/g, ""));
  if (hasReadings(text)) {
    const part = requirePart(flags.part ?? (await within(place, () => bindings.declaredPart(text))));
    const simulator = await simulatorOptions(flags);
    const options = { name, type: flags.type, assumeAlike: flags["assume-alike"], simulator } as ReadingOptions;
    const { glass, ambiguous, notes } = await within(place, () => glassFromReadings(part, text, options));
    tell([...notes, ...ambiguous]);
    if (glass) process.stdout.write(glassJson(glass));
    return glass && ambiguous.length === 0 ? 0 : 1;
  }
  const options: TableOptions = {
    name,
    firstSeg: flags["first-seg"],
    lettering: flags.lettering,
    senses: pairs("--senses", flags.senses, "P2=colon,P3=icon") as TableOptions["senses"],
    reversePins: flags["reverse-pins"],
    reverseComs: flags["reverse-coms"],
    reverseDigits: flags["reverse-digits"],
  };
  const part = requirePart(flags.part);
  const { glass, notes } = await within(place, () => glassFromTable(part, text, options));
  tell(notes);
  process.stdout.write(glassJson(glass));
  return 0;
}

export async function driver(flags: Values<typeof DRIVER_FLAGS>): Promise<void> {
  await loadWasm();
  const { simulator, part } = await openSimulator(flags.part, flags);
  const { language, settings } = flags;
  if (flags.walk && language !== "arduino" && language !== "python")
    throw new Error("--walk takes --language arduino or python");
  if (language === undefined) throw new Error("give --language c, arduino, python or rust");
  if (settings !== undefined)
    await within("--settings", () => simulator.run(`begin ${settings.replace(/[,\n]/g, " ")}`));
  process.stdout.write(
    flags.walk ? writeWalker(part, language as "python") : writeDriver(simulator, language as DriverLanguage),
  );
}
