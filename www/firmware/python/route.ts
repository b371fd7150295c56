import { ASSETS, readAsset } from "../assets.js";
import { boardOfProgram } from "../boards.js";
import { FirmwareError } from "../failure.js";
import type { Route } from "../route.js";
import { type SourceFile, sourceFiles } from "../text.js";

export interface PythonProgram {
  interpreter: WebAssembly.Module;
  files: SourceFile[];
  /** The path of the file to run. */
  main: string;
}

let interpreter: WebAssembly.Module | undefined;

/** The one that is named, or else the one that a board would start, or else the one that no other imports. */
function mainOf(sources: SourceFile[], entry: string | undefined): SourceFile {
  const isImported = ({ path }: SourceFile): boolean => {
    const names = path
      .replace(/(\/__init__)?\.py$/i, "")
      .split("/")
      .slice(-1)[0]
      ?.replace(/\W/g, ".");
    return sources.some(
      (other) => other.path !== path && new RegExp(`^\\s*(import|from)\\s.*\\b${names}\\b`, "m").test(other.text),
    );
  };
  const rules: ((file: SourceFile) => boolean)[] =
    entry === undefined
      ? [({ path }) => /(^|\/)(main|code)\.py$/.test(path), (file) => !isImported(file)]
      : [({ name }) => name === entry];
  for (const rule of rules) {
    const [only, other] = sources.filter(rule);
    if (only && !other) return only;
  }
  const entries = sources.map(({ name }) => name);
  const message = `it is not clear which file to start with; name it main.py, or choose the entry from ${entries.join(", ")}`;
  throw new FirmwareError({ problems: [{ severity: "error", message }], entries });
}

export const pythonRoute: Route = {
  name: "Python",
  endings: /\.py$/i,
  worker: ASSETS.python,
  async prepare(given, { entry, onStatus, board }) {
    const files = sourceFiles(given);
    const main = mainOf(
      files.filter(({ path }) => /\.py$/i.test(path)),
      entry,
    ).path;
    const onProgress = (fraction: number): void => onStatus("Fetching MicroPython", fraction);
    interpreter ??= await WebAssembly.compile(await readAsset(ASSETS.micropython(), onProgress));
    const notes = ["It ran on MicroPython, and each statement was taken to last 10 µs."];
    return {
      program: { interpreter, files, main } satisfies PythonProgram,
      board: board ?? boardOfProgram(files).name,
      notes,
      warnings: [],
    };
  },
};
