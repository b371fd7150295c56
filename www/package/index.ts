import type { PartName } from "../generated/types.js";
import { Handle } from "./handle.js";
import type { Simulator, SimulatorOptions } from "./types.js";
import { loadWasm } from "./wasm.js";

export type {
  CaptureFormat,
  CaptureSummary,
  DecodedByte,
  DecodedField,
  Diagnostic,
  FrameLayout,
  KeyRead,
  PartName,
  Segment,
  Settings,
  State,
} from "../generated/types.js";
export type {
  CaptureOptions,
  Driver,
  Glass,
  LogEntry,
  Simulator,
  SimulatorOptions,
  Waveform,
  WaveformView,
} from "./types.js";

/** Makes a simulator, powered and idle. Part names ignore case and the "-M". */
export async function createSimulator(part: PartName | (string & {}), options?: SimulatorOptions): Promise<Simulator> {
  await loadWasm();
  return new Handle(part, options).simulator;
}
