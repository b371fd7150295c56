import type { BoardName } from "./boards.js";
import type { Evidence, Finding } from "./evidence.js";
import type { Wiring } from "./pins.js";
import type { Stimulus } from "./stimuli.js";
import type { Failure } from "./types.js";

/** An engine as the bytes of its wasm memory. */
export interface EngineCopy {
  module: WebAssembly.Module;
  memory: ArrayBuffer;
  pointer: number;
  /** The checkpoint from which the program starts. */
  start: number;
}

/** What a worker is given. It answers with reports. */
export interface Job<Program = unknown> {
  program: Program;
  engine: EngineCopy;
  board: BoardName;
  seconds: number;
  /** When each statement of the script is due, or NaN if it is a wait. */
  schedule: Float64Array;
  /** By the index of their statement. */
  scripted: Map<number, Stimulus>;
  /** The indexes of the script's `expect` statements. */
  expectations: Set<number>;
  /** Those that are there from the start. */
  stimuli: Stimulus[];
  wiring: Wiring;
  /** The chip's 7-bit address, if it is on the 2-wire bus. */
  chipAddress: number | undefined;
  hasKeys: boolean;
  /** Whether it starts at a function of the user's choice, so that its set-up code may not run. */
  hasEntry: boolean;
  /** Whether to keep to real time, and listen to the page. */
  isLive: boolean;
  /** A trial run reports only its evidence. It ends once the chip is addressed after `endsAfter`. */
  trial?: { endsAfter?: number; pullsInputsUp?: boolean };
}

export interface Report {
  tape: Float64Array;
  /** How far the run has come. */
  time: number;
  serial: string;
  /** The names behind the places on the tape. */
  files: string[];
  notes: string[];
  finding?: Finding;
  evidence?: Evidence;
  /** Whether the evidence is sent because an `expect` comes next. */
  isForExpectation?: boolean;
  doorbell?: string[];
  end?: { failure?: Failure };
}
