import type { CaptureOptions } from "../package/types.js";
import { bindings, loadWasm } from "../package/wasm.js";
import { openInput, placeOf, within } from "./input.js";
import { conclude, numeric, openSimulator, pairs, SIMULATION_FLAGS, textFlags, type Values } from "./simulation.js";

export const RUN_FLAGS = {
  ...SIMULATION_FLAGS,
  ...textFlags("format", "channels", "sample-rate", "address", "bit-order", "address-bits"),
  ...textFlags("analyzer", "threshold", "transfer-gap"),
} as const;

type Flags = Values<typeof RUN_FLAGS>;

function captureOptions(flags: Flags): CaptureOptions {
  return {
    format: flags.format,
    channels: pairs("--channels", flags.channels, "SCL=D0,SDA=D1"),
    sampleRate: numeric(flags["sample-rate"]),
    address: flags.address,
    bitOrder: flags["bit-order"],
    addressBits: numeric(flags["address-bits"]),
    analyzer: flags.analyzer,
    threshold: numeric(flags.threshold),
    transferGap: numeric(flags["transfer-gap"]),
  } as CaptureOptions;
}

/** Node 20 checks and optimizes so much of the wasm that a short run spends longer compiling than it saves. */
function compileOnlyWhatRuns(): void {
  const flags = [
    "--wasm-lazy-validation",
    "--wasm-tiering-budget=100000000",
    // LLVM has done these where they pay.
    "--no-wasm-loop-unrolling",
    "--no-wasm-loop-peeling",
  ];
  if (process.versions.node.startsWith("20.")) process.getBuiltinModule("node:v8").setFlagsFromString(flags.join(" "));
}

/** Returns the exit status. */
export async function run(file: string, flags: Flags): Promise<number> {
  compileOnlyWhatRuns();
  await loadWasm();
  const place = placeOf(file);
  const { head, chunks } = await within(place, () => openInput(file));
  const part = flags.part ?? (await within(place, () => bindings.declaredPart(bindings.fileText(head))));
  const [handle, reading] = [await openSimulator(part, flags), captureOptions(flags)];
  return conclude(handle, flags, { capture: await within(place, () => handle.simulator.loadCapture(chunks, reading)) });
}
