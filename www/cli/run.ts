import { wholeProgramName } from "../firmware/whole.js";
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

function isCode(handle: Handle, head: Uint8Array): boolean {
  try {
    return ["arduino", "array"].includes(bindings.detectFormat(handle.part, head));
  } catch {
    return false;
  }
}

/** A program that cannot be built, as when its vendor's headers are missing, may still be simple enough to read. */
async function runOrRead(handle: Handle, name: string, program: Uint8Array, flags: Flags): Promise<number> {
  const { runAndReport } = await import("./firmware.js");
  try {
    return await runAndReport(handle, { [name]: program }, flags);
  } catch (cause) {
    const fresh = await openSimulator(handle.part, flags);
    const capture = await fresh.simulator.loadCapture(program).catch(() => Promise.reject(cause));
    const reason = printable(messageOf(cause).split("\n")[0] ?? "");
    const message = `The program could not be run (${reason}), so its calls were read from its text.`;
    capture.assumptions.unshift({ message, alternative: null });
    return conclude(fresh, flags, { capture });
  }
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
  if (name && isCode(handle, head)) return runOrRead(handle, name, await readRest(chunks), flags);
  return conclude(handle, flags, { capture: await within(place, () => handle.simulator.loadCapture(chunks, reading)) });
}
