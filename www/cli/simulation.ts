// What the commands that run a simulator share: its options, and what is made of the run.
import { existsSync, writeFileSync } from "node:fs";
import type { BuiltInGlass } from "../generated/types.js";
import { Handle } from "../package/handle.js";
import type { Glass, SignalSpan, SimulatorOptions } from "../package/types.js";
import { bindings } from "../package/wasm.js";
import { parseJson } from "../session/json.js";
import { readJson, within } from "./input.js";
import { type Account, report } from "./report.js";

export function textFlags<Name extends string>(...names: Name[]): Record<Name, { type: "string" }> {
  return Object.fromEntries(names.map((name) => [name, { type: "string" }])) as Record<Name, { type: "string" }>;
}

export type Values<Options> = {
  [Name in keyof Options]?: Options[Name] extends { type: "boolean" } ? boolean : string;
};

export const SIMULATION_FLAGS = {
  ...textFlags("part", "glass", "options", "svg", "view", "signals", "from", "to", "vcd", "csv", "script", "fixed"),
  json: { type: "boolean" },
} as const;

type Flags = Values<typeof SIMULATION_FLAGS>;

const SVG_WIDTH = 720;
/** A longer run is replayed whole only for --fixed, since that takes as long as the run did. */
const MAX_TRANSFERS_TRIED = 500;

export function numeric(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number(text.trim() || Number.NaN);
}

/** `A=1,B=2` as an object. */
export function pairs(flag: string, text: string | undefined, example: string): Record<string, string> | undefined {
  const entries = text?.split(",").map((pair) => pair.split("=").map((word) => word.trim()));
  if (entries?.some((pair) => pair.length !== 2)) throw new Error(`${flag} is written as ${example}`);
  return entries && Object.fromEntries(entries);
}

export async function simulatorOptions({ options = "{}", glass }: Flags): Promise<SimulatorOptions> {
  const given = await within("--options", () => parseJson<SimulatorOptions>(options));
  if (glass === undefined || typeof given !== "object") return given;
  const isFile = !bindings.builtInGlasses().includes(glass) && (/[./\\]/.test(glass) || existsSync(glass));
  return { ...given, glass: isFile ? await within(glass, () => readJson<Glass>(glass)) : (glass as BuiltInGlass) };
}

export function requirePart(part: string | undefined): string {
  if (part === undefined) throw new Error(`give --part NAME, one of ${bindings.partNames().join(", ")}`);
  return part;
}

export async function openSimulator(part: string | undefined, flags: Flags): Promise<Handle> {
  if (![undefined, "glass", "waveforms"].includes(flags.view)) throw new Error("--view must be glass or waveforms");
  return new Handle(requirePart(part), await simulatorOptions(flags));
}

/** Each file to write, with its text. */
function exportedFiles(handle: Handle, flags: Flags, cause: string | undefined): [path: string, text: string][] {
  const { engine } = handle;
  const span: SignalSpan = { signals: flags.signals?.split(","), from: numeric(flags.from), to: numeric(flags.to) };
  const picture = (): string =>
    flags.view === "waveforms"
      ? engine.waveformsSvg(SVG_WIDTH, span)
      : engine.glassSvg(SVG_WIDTH, { settledAt: engine.time() });
  const makers: [string | undefined, () => string][] = [
    [flags.svg, picture],
    [flags.vcd, () => engine.exportVcd(span)],
    [flags.csv, () => engine.exportLogCsv()],
    [flags.script, () => engine.exportScript()],
    [flags.fixed, () => (cause ? handle.tryFix(cause) : handle).engine.exportScript()],
  ];
  return makers.flatMap(([path, make]) => (path === undefined ? [] : [[path, make()]]));
}

/** Writes the files and the report, and returns the exit status. */
export async function conclude(handle: Handle, flags: Flags, account: Account): Promise<number> {
  const sim = handle.simulator;
  handle.engine.finishStopping();
  const diagnostics = sim.diagnostics();
  const hasFailed = "firmware" in account && account.firmware.error !== undefined;
  const status = hasFailed || diagnostics.some((found) => found.severity === "error") ? 1 : 0;
  process.exitCode = status;

  const cause = diagnostics[0]?.repair ? diagnostics[0].code : undefined;
  const files = exportedFiles(handle, flags, cause);
  for (const [path, text] of files) {
    if (path === "-") process.stdout.write(text);
    else await within(path, () => writeFileSync(path, text));
  }
  if (files.some(([path]) => path === "-")) return status;
  const picture = { text: sim.text(), lit: sim.litSegments(), state: sim.state() };
  const result = { ...picture, diagnostics, assumptions: sim.assumptions(), ...account };
  if (flags.json) {
    process.stdout.write(`${JSON.stringify(result)}\n`);
    return status;
  }
  const transfers = handle.engine.transferCount();
  const textAfter =
    cause && transfers <= MAX_TRANSFERS_TRIED ? handle.tryFix(cause).simulator.text().trim() : undefined;
  process.stdout.write(report(result, handle.engine.exportLogText(), transfers === 0, textAfter));
  return status;
}
