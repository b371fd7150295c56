import type { SourceLine } from "../package/types.js";

/** Another device on the I²C bus. It acknowledges; a write's first byte sets its register pointer, which counts up. */
export interface FirmwareDevice {
  /** Its 7-bit address. */
  address: number;
  /** The values of its registers: a list from register 0, or an object such as `{ 0x75: 0x68 }`. By default all are 0. */
  registers?: ArrayLike<number> | Record<number, number>;
}

export interface FirmwareOptions {
  /** The program's files by name. Their endings choose the route. Required. */
  files: Record<string, string | ArrayBuffer | ArrayBufferView>;
  /** How much simulated time to run for. Required. */
  seconds: number;
  /**
   * The board to run it as, such as `"uno"`, `"esp32"`, `"pico"`, `"stm32"` or `"linux"`. By default it is taken from the
   * program, and a plain sketch is an Uno's.
   */
  board?: string;
  /**
   * The chip's pins to the board's, such as `{ SCE: 4 }` or `{ SCE: "PA4" }`. By default they are the board's usual pins
   * or, if nothing reaches the chip on those, the pins that the program is seen to use.
   */
  pins?: Record<string, number | string>;
  /** Macros for the C preprocessor, such as `{ DIGITS: "4" }`. By default there are only the board's. */
  defines?: Record<string, string | number>;
  /** The other devices on the I²C bus. By default there are none. */
  devices?: FirmwareDevice[];
  /** Runs alongside in simulated time, for keys, inputs and `expect`. By default there is none. */
  script?: string;
  /** The C function or the Python file to start with. By default it is the one that a board would start. */
  entry?: string;
  /** Stops the program. The run so far is kept. By default the program runs for all of `seconds`. */
  signal?: AbortSignal;
  /** In a browser, the folder that holds the C compiler. By default it is looked for beside the package. */
  compilerUrl?: string | URL;
}

export interface FirmwareResult {
  /** What the program printed. */
  serial: string;
  /** What was assumed in running it, and how that may differ from a real board. */
  notes: string[];
  /** The board that it ran as. */
  board: string;
  /** The board's pin for each of the chip's, as given, found or taken by default. */
  pins: Record<string, number | string>;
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
