import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { FirmwareError } from "../firmware/failure.js";
import { MAX_PROGRAM_BYTES } from "../firmware/limits.js";
import { isSourceInFolder, SKIPPED_FOLDERS } from "../firmware/routes.js";
import { runProgram } from "../firmware/run.js";
import type { FirmwareDevice, FirmwareOptions, FirmwareResult, Stub } from "../firmware/types.js";
import type { Handle } from "../package/handle.js";
import { bindings, loadWasm } from "../package/wasm.js";
import { readText, within } from "./input.js";
import { type Outcome, printable } from "./report.js";
import { conclude, openSimulator, pairs, SIMULATION_FLAGS, textFlags, type Values } from "./simulation.js";

const SINGLE_FLAGS = { ...SIMULATION_FLAGS, ...textFlags("for", "board", "pins", "with", "entry", "stubs") } as const;
const REPEATED = { type: "string", multiple: true } as const;

export const FIRMWARE_FLAGS = { ...SINGLE_FLAGS, define: REPEATED, device: REPEATED } as const;

type Flags = Values<typeof SINGLE_FLAGS> & { define?: string[]; device?: string[] };

const UNITS: Record<string, number> = { us: 1e-6, µs: 1e-6, ms: 1e-3, s: 1, min: 60 };

function secondsOf(text = "2s"): number {
  const [, number, unit = "s"] = text.match(/^(\d*\.?\d+)\s*(us|µs|ms|s|min)?$/) ?? [];
  if (number === undefined) throw new Error(`--for is a time such as 2s or 500ms, not "${text}"`);
  return Number(number) * (UNITS[unit] as number);
}

/** A name with no value is 1, as for a compiler's -D. */
function defineOf(text: string): [string, string] {
  const [name = "", ...value] = text.split("=");
  return [name, value.length ? value.join("=") : "1"];
}

/** `0x68`, or `0x68:00=30,59`: all in hex, as in a script. */
function deviceOf(text: string): FirmwareDevice {
  const byte = (word = ""): number => {
    if (!/^(0x)?[\da-f]{1,2}$/i.test(word))
      throw new Error(`--device is written in hex, as 0x68 or 0x68:00=30,59, and not as "${text}"`);
    return Number.parseInt(word, 16);
  };
  const [address, ...words] = text.trim().split(/[\s:,]+/);
  const registers: Record<number, number> = {};
  let register = 0;
  for (const word of words) {
    const [, named, value] = word.match(/^(?:(.*)=)?(.*)$/) ?? [];
    if (named !== undefined) register = byte(named);
    registers[register++ & 0xff] = byte(value);
  }
  return { address: byte(address), registers };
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

/** A file that is there already may have been filled in, so it can only be added to. */
function writeStub({ file, text }: Stub, folder: string): string {
  // A program can include any path, and its stub stays in the folder all the same.
  const path = join(folder, relative("/", join("/", file.replaceAll("\\", "/"))));
  if (existsSync(path) && !text.startsWith(readFileSync(path, "utf8")))
    return `${path} is there already, and was not changed. The new stub is:\n\n${indented(text)}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return `Wrote ${path}. Fill it in, and give ${folder} with the program's other files.`;
}

const indented = (text: string): string => text.trimEnd().replace(/^(?=.)/gm, "    ");

function withStubs({ message, stubs, entries }: FirmwareError, folder: string | undefined): string {
  const offers = stubs.map((stub) =>
    folder === undefined ? `A stub to fill in, as ${stub.file}:\n\n${indented(stub.text)}` : writeStub(stub, folder),
  );
  const hint = stubs.length && folder === undefined ? ["To write the stubs to files, add --stubs FOLDER."] : [];
  return [message + (entries.length ? " (with --entry NAME)" : ""), ...offers, ...hint].join("\n\n");
}

/** Throws if the program cannot be built. One that stops early has an outcome, with its error. */
export async function runFiles(
  handle: Handle,
  files: FirmwareOptions["files"],
  flags: Flags,
  script = "",
): Promise<Outcome> {
  const options: FirmwareOptions = {
    files,
    script,
    seconds: secondsOf(flags.for),
    board: flags.board,
    pins: pairs("--pins", flags.pins, "SCE=4,SCL=5"),
    defines: Object.fromEntries(flags.define?.map(defineOf) ?? []),
    devices: flags.device?.map(deviceOf),
    entry: flags.entry,
  };
  return runProgram(handle, options).catch((error) => {
    if (!(error instanceof FirmwareError)) throw error;
    const { serial, notes, board, pins } = error;
    if (serial === undefined) throw new Error(withStubs(error, flags.stubs));
    console.error(`segscope: ${printable(withStubs(error, flags.stubs))}`);
    return { ...({ serial, notes, board, pins } as FirmwareResult), error: error.message };
  });
}

/** Returns the exit status. */
export async function firmware(paths: string[], flags: Flags): Promise<number> {
  if (paths.length === 0) throw new Error("firmware takes the program's files or folders");
  await loadWasm();
  const script = flags.with === undefined ? "" : await readText(flags.with);
  const part = flags.part ?? (await within(flags.with ?? "", () => bindings.declaredPart(script)));
  const handle = await openSimulator(part, flags);
  return conclude(handle, flags, { firmware: await runFiles(handle, await readProgram(paths), flags, script) });
}
