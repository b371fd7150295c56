import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { FirmwareError } from "../firmware/failure.js";
import { MAX_PROGRAM_BYTES } from "../firmware/limits.js";
import { isSourceInFolder, SKIPPED_FOLDERS } from "../firmware/routes.js";
import { runProgram } from "../firmware/run.js";
import { bindings, loadWasm } from "../package/wasm.js";
import { readText, within } from "./input.js";
import { printable } from "./report.js";
import { conclude, openSimulator, pairs, SIMULATION_FLAGS, textFlags, type Values } from "./simulation.js";

export const FIRMWARE_FLAGS = { ...SIMULATION_FLAGS, ...textFlags("for", "pins", "with", "entry") } as const;

const UNITS: Record<string, number> = { us: 1e-6, µs: 1e-6, ms: 1e-3, s: 1, min: 60 };

function secondsOf(text = "2s"): number {
  const [, number, unit = "s"] = text.match(/^(\d*\.?\d+)\s*(us|µs|ms|s|min)?$/) ?? [];
  if (number === undefined) throw new Error(`--for is a time such as 2s or 500ms, not "${text}"`);
  return Number(number) * (UNITS[unit] as number);
}

function sourcesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return SKIPPED_FOLDERS.test(entry.name) ? [] : sourcesIn(join(folder, entry.name));
    return isSourceInFolder(entry.name) ? join(folder, entry.name) : [];
  });
}

async function readProgram(paths: string[]): Promise<Record<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>();
  for (const given of paths) {
    await within(given, () => {
      for (const path of statSync(given).isDirectory() ? sourcesIn(given) : [given]) {
        if (statSync(path).size > MAX_PROGRAM_BYTES)
          throw new Error(`it is larger than the limit of ${MAX_PROGRAM_BYTES >> 20} MB`);
        files.set(path, readFileSync(path));
      }
    });
  }
  return Object.fromEntries(files);
}

function withStubs({ message, stubs, entries }: FirmwareError): string {
  const offers = stubs.map(
    ({ file, text }) => `\n\nA stub to fill in, as ${file}:\n\n${text.trimEnd().replace(/^(?=.)/gm, "    ")}`,
  );
  return message + (entries.length ? " (with --entry NAME)" : "") + offers.join("");
}

/** Returns the exit status. */
export async function firmware(paths: string[], flags: Values<typeof FIRMWARE_FLAGS>): Promise<number> {
  if (paths.length === 0) throw new Error("firmware takes the program's files or folders");
  await loadWasm();
  const script = flags.with === undefined ? "" : await readText(flags.with);
  const part = flags.part ?? (await within(flags.with ?? "", () => bindings.declaredPart(script)));
  const [handle, files] = [await openSimulator(part, flags), await readProgram(paths)];
  const [seconds, pins] = [secondsOf(flags.for), pairs("--pins", flags.pins, "SCE=4,SCL=5")];
  const outcome = await runProgram(handle, { files, seconds, pins, script, entry: flags.entry }).catch((error) => {
    if (!(error instanceof FirmwareError)) throw error;
    if (error.serial === undefined) throw new Error(withStubs(error));
    console.error(`segscope: ${printable(withStubs(error))}`);
    return { serial: error.serial, notes: error.notes, error: error.message };
  });
  return conclude(handle, flags, { firmware: outcome });
}
