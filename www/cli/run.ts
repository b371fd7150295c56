import { existsSync, writeFileSync } from "node:fs";
import type { BuiltInGlass } from "../generated/types.js";
import { Handle } from "../package/handle.js";
import type { CaptureOptions, Glass, SignalSpan, SimulatorOptions } from "../package/types.js";
import { bindings, loadWasm } from "../package/wasm.js";
import { parseJson } from "../session/json.js";
import { openInput, readJson, within } from "./input.js";
import { report } from "./report.js";

const TEXT_FLAGS = [
  ...["part", "glass", "options", "svg", "view", "signals", "from", "to", "vcd", "csv", "script"],
  ...[
    "format",
    "channels",
    "sample-rate",
    "address",
    "bit-order",
    "address-bits",
    "analyzer",
    "threshold",
    "transfer-gap",
  ],
] as const;

type TextFlag = (typeof TEXT_FLAGS)[number];
type Flags = { [Name in TextFlag]?: string } & { json?: boolean };

export const RUN_FLAGS = {
  ...(Object.fromEntries(TEXT_FLAGS.map((name) => [name, { type: "string" }])) as Record<TextFlag, { type: "string" }>),
  json: { type: "boolean" },
} as const;

const SVG_WIDTH = 720;

function numeric(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number(text.trim() || Number.NaN);
}

async function simulatorOptions({ options = "{}", glass }: Flags): Promise<SimulatorOptions> {
  const given = await within("--options", () => parseJson<SimulatorOptions>(options));
  if (glass === undefined || typeof given !== "object") return given;
  const isFile = !bindings.builtInGlasses().includes(glass) && (/[./\\]/.test(glass) || existsSync(glass));
  return { ...given, glass: isFile ? await within(glass, () => readJson<Glass>(glass)) : (glass as BuiltInGlass) };
}

function captureOptions(flags: Flags): CaptureOptions {
  const pairs = flags.channels?.split(",").map((pair) => pair.split("=").map((word) => word.trim()));
  if (pairs?.some((pair) => pair.length !== 2)) throw new Error("--channels is written as SCL=D0,SDA=D1");
  return {
    format: flags.format,
    channels: pairs && Object.fromEntries(pairs),
    sampleRate: numeric(flags["sample-rate"]),
    address: flags.address,
    bitOrder: flags["bit-order"],
    addressBits: numeric(flags["address-bits"]),
    analyzer: flags.analyzer,
    threshold: numeric(flags.threshold),
    transferGap: numeric(flags["transfer-gap"]),
  } as CaptureOptions;
}

/** Each file to write, with its text. */
function exportedFiles({ engine }: Handle, flags: Flags): [path: string, text: string][] {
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
  ];
  return makers.flatMap(([path, make]) => (path === undefined ? [] : [[path, make()]]));
}

/** Node 20 optimizes so much of the wasm that a short run spends longer compiling than it saves. */
function optimizeOnlyHotCode(): void {
  if (process.versions.node.startsWith("20."))
    process.getBuiltinModule("node:v8").setFlagsFromString("--wasm-tiering-budget=25000000");
}

/** Returns the exit status. */
export async function run(file: string, flags: Flags): Promise<number> {
  if (![undefined, "glass", "waveforms"].includes(flags.view)) throw new Error("--view must be glass or waveforms");
  optimizeOnlyHotCode();
  await loadWasm();
  const place = file === "-" ? "standard input" : file;
  const { head, chunks } = await within(place, () => openInput(file));
  const part = flags.part ?? (await within(place, () => bindings.declaredPart(bindings.fileText(head))));
  if (part === undefined) throw new Error(`give --part NAME, one of ${bindings.partNames().join(", ")}`);

  const handle = new Handle(part, await simulatorOptions(flags));
  const [sim, reading] = [handle.simulator, captureOptions(flags)];
  const capture = await within(place, () => sim.loadCapture(chunks, reading));
  handle.engine.finishStopping();
  const diagnostics = sim.diagnostics();
  const status = diagnostics.some((found) => found.severity === "error") ? 1 : 0;
  process.exitCode = status;

  const files = exportedFiles(handle, flags);
  for (const [path, text] of files) {
    if (path === "-") process.stdout.write(text);
    else await within(path, () => writeFileSync(path, text));
  }
  if (files.some(([path]) => path === "-")) return status;
  const result = { text: sim.text(), lit: sim.litSegments(), state: sim.state(), diagnostics, capture };
  process.stdout.write(flags.json ? `${JSON.stringify(result)}\n` : report(result, handle.engine.exportLogText()));
  return status;
}
