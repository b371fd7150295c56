import type { SourceLine } from "../package/types.js";

export interface FirmwareOptions {
  /** The program's files by name. Their endings choose the route. */
  files: Record<string, string | ArrayBuffer | ArrayBufferView>;
  /** How much simulated time to run for. */
  seconds: number;
  /** The chip's pins to the board's, such as `{ SCE: 4 }` or `{ SCE: "PA4" }`. */
  pins?: Record<string, number | string>;
  /** Runs alongside in simulated time, for keys and `expect`. */
  script?: string;
  /** The C function or the Python file to start with. */
  entry?: string;
  /** Stops the program. The run so far is kept. */
  signal?: AbortSignal;
  /** In a browser, the folder that holds the C compiler, if it is not beside the package. */
  compilerUrl?: string | URL;
}

export interface FirmwareResult {
  /** What the program printed. */
  serial: string;
  /** What was assumed in running it, and how that may differ from a real board. */
  notes: string[];
}

export interface Problem extends Partial<SourceLine> {
  severity: "error" | "warning";
  message: string;
}

/** A file to add and fill in, for something that the program lacks. */
export interface Stub {
  file: string;
  text: string;
}

export interface Failure {
  problems: Problem[];
  stubs?: Stub[];
  /** What could be given as `entry`. */
  entries?: string[];
}
