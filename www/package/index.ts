import type { PartName } from "../generated/types.js";
import { Handle } from "./handle.js";
import type { Simulator, SimulatorOptions } from "./types.js";
import { loadWasm } from "./wasm.js";

export type {
  CaptureFormat,
  CaptureSummary,
  Current,
  DecodedByte,
  DecodedField,
  FindingCode,
  FrameLayout,
  KeyRead,
  PartName,
  Segment,
  Settings,
  State,
} from "../generated/types.js";
export type {
  CaptureOptions,
  Diagnostic,
  Driver,
  Glass,
  GlassJson,
  LogEntry,
  Simulator,
  SimulatorOptions,
  SourceLine,
  Waveform,
  WaveformView,
} from "./types.js";

/** Makes a simulator, powered and idle. Part names ignore case and the "-M". */
export async function createSimulator(part: PartName | (string & {}), options?: SimulatorOptions): Promise<Simulator> {
  await loadWasm();
  return new Handle(part, options).simulator;
}
