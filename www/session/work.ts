import type { SimulatorOptions } from "../package/types.js";

/** The user's firmware. A binary file is held as base64. */
export interface Program {
  files: Record<string, string | { base64: string }>;
  pins?: Record<string, string>;
  entry?: string;
  /** The board to run it as; by default the one that the program shows. */
  board?: string;
  /** Macros for the C preprocessor. */
  defines?: Record<string, string>;
}

/** All that it takes to repeat a run. The glass and the frame layout are among the options. */
export interface Work {
  part: string;
  script: string;
  options: SimulatorOptions;
  /** With one, the script runs beside it. */
  program?: Program;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function asProgram(value: unknown): Program {
  const { files, pins = {}, defines = {}, entry, board } = isObject(value) ? value : ({} as Record<string, unknown>);
  const isText = (it: unknown): boolean => typeof it === "string";
  const isFile = (it: unknown): boolean => isText(it) || (isObject(it) && isText(it.base64));
  const hasFiles = isObject(files) && Object.keys(files).length > 0 && Object.values(files).every(isFile);
  const hasMaps = [pins, defines].every((map) => isObject(map) && Object.values(map).every(isText));
  const hasNames = [entry, board].every((name) => name === undefined || isText(name));
  if (!(hasFiles && hasMaps && hasNames)) throw new Error("its program does not hold files and pins");
  return value as Program;
}

/** Checks the shape of stored work. The simulator checks what is in it. */
export function asWork(value: unknown): Work {
  if (
    !isObject(value) ||
    typeof value.part !== "string" ||
    typeof value.script !== "string" ||
    !isObject(value.options)
  ) {
    throw new Error("it does not hold a part, a script and options");
  }
  const work = { part: value.part, script: value.script, options: value.options };
  return value.program === undefined ? work : { ...work, program: asProgram(value.program) };
}
