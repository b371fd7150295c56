import type { Wiring } from "./pins.js";
import type { Failure } from "./types.js";

/** An engine as the bytes of its wasm memory. */
export interface EngineCopy {
  module: WebAssembly.Module;
  memory: ArrayBuffer;
  pointer: number;
}

/** What a worker is given. It answers with reports. */
export interface Job<Program = unknown> {
  program: Program;
  engine: EngineCopy;
  seconds: number;
  /** When each statement of the script is due, or NaN if it is a wait. */
  schedule: Float64Array;
  wiring: Wiring;
  isTwoWire: boolean;
  hasKeys: boolean;
  /** Whether to keep to real time, and listen for keys. */
  isLive: boolean;
}

export interface Report {
  tape: Float64Array;
  /** How far the run has come. */
  time: number;
  serial: string;
  /** The names behind the places on the tape. */
  files: string[];
  notes: string[];
  doorbell?: string[];
  end?: { failure?: Failure; usedOtherBus: boolean };
}
