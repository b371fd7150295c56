import { owners } from "../package/owner.js";
import type { Simulator } from "../package/types.js";
import { runProgram } from "./run.js";
import type { FirmwareDevice, FirmwareOptions, FirmwareResult } from "./types.js";

export type { FirmwareDevice, FirmwareOptions, FirmwareResult };

const OPTIONS = ["files", "seconds", "board", "pins", "defines", "devices", "script", "entry", "signal", "compilerUrl"];

/**
 * Runs a program against the simulator, and adds what it does to the run. It rejects if the program cannot be built or
 * stops with an error, naming `file:line`; the run so far is kept.
 */
export async function runFirmware(sim: Simulator, options: FirmwareOptions): Promise<FirmwareResult> {
  const owner = owners.get(sim);
  if (!owner) throw new Error('runFirmware needs a simulator that createSimulator from "segscope" made');
  if (typeof options !== "object" || options === null) throw new Error("runFirmware needs { files, seconds }");
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown !== undefined)
    throw new Error(`options has the unknown key ${JSON.stringify(unknown)}; the known ones are ${OPTIONS.join(", ")}`);
  if (options.signal !== undefined && !(options.signal instanceof AbortSignal))
    throw new Error("options.signal must be an AbortSignal");
  return runProgram(owner, options);
}
