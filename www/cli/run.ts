import { wholeProgramName } from "../firmware/whole.js";
import type { CaptureFormat, CaptureSummary } from "../generated/types.js";
import type { Handle } from "../package/handle.js";
import type { CaptureOptions } from "../package/types.js";
import { bindings, loadWasm, messageOf } from "../package/wasm.js";
import { openInput, placeOf, readRest, within } from "./input.js";
import { printable } from "./report.js";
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

function codeFormat(handle: Handle, head: Uint8Array): CaptureFormat | undefined {
  try {
    const format = bindings.detectFormat(handle.part, head);
    return format === "arduino" || format === "array" ? format : undefined;
  } catch {
    return undefined;
  }
}

/** The JSON of `run` always has a `capture`, also for a program that was run and not read. */
function summaryOfRun({ engine }: Handle, format: CaptureFormat): CaptureSummary {
  const nothingRead = { timed: false, channels: [], assumptions: [], notes: [], skippedLines: 0, skipped: [] };
  return { format, transfers: engine.transferCount(), duration: engine.time(), ...nothingRead };
}

/** A program that cannot be built, as when its vendor's headers are missing, may still be simple enough to read. */
async function readInstead(part: string, program: Uint8Array, flags: Flags, cause: unknown): Promise<number> {
  const handle = await openSimulator(part, flags);
  const capture = await handle.simulator.loadCapture(program).catch(() => Promise.reject(cause));
  const reason = printable(messageOf(cause).split("\n")[0] ?? "");
  const message = `The program could not be run (${reason}), so its calls were read from its text.`;
  capture.assumptions.unshift({ message, alternative: null });
  return conclude(handle, flags, { capture });
}

/** Returns the exit status. */
export async function run(file: string, flags: Flags): Promise<number> {
  await loadWasm();
  const place = placeOf(file);
  const { head, chunks } = await within(place, () => openInput(file));
  const text = bindings.fileText(head);
  const part = flags.part ?? (await within(place, () => bindings.declaredPart(text)));
  const handle = await openSimulator(part, flags);
  const reading = captureOptions(flags);
  // An option that settles how to read the text asks for it to be read.
  const name = Object.values(reading).every((value) => value === undefined) && wholeProgramName(text, file);
  const format = name && codeFormat(handle, head);
  if (name && format) {
    const program = await readRest(chunks);
    const { runFiles } = await import("./firmware.js");
    return runFiles(handle, { [name]: program }, flags).then(
      (firmware) => conclude(handle, flags, { firmware, capture: summaryOfRun(handle, format) }),
      (cause) => readInstead(handle.part, program, flags, cause),
    );
  }
  return conclude(handle, flags, { capture: await within(place, () => handle.simulator.loadCapture(chunks, reading)) });
}
