import { ASSETS, readAsset } from "../assets.js";
import { BOARDS } from "../boards.js";
import { FirmwareError } from "../failure.js";
import type { Route } from "../route.js";
import { type SourceFile, sourceFiles } from "../text.js";
import { codeIn, withPlainSpaces } from "./characters.js";
import { isImportedBy, type Platform, platformOf } from "./platform.js";

export interface PythonProgram {
  interpreter: WebAssembly.Module;
  files: SourceFile[];
  /** The path of the file to run. */
  main: string;
  platform: Platform;
}

const ENDINGS = /\.py$/i;
const USES_FLOATS = /\d\.\d|[^/]\/[^/]|\b(float|math|monotonic)\b/;

let interpreter: WebAssembly.Module | undefined;

/** The one that is named, or else the one that a board would start, or else the one that no other imports. */
function mainOf(sources: SourceFile[], entry: string | undefined): SourceFile {
  const isImported = (file: SourceFile): boolean => sources.some((other) => isImportedBy(file, other));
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
  endings: ENDINGS,
  worker: ASSETS.python,
  async prepare(given, { entry, onStatus, board, defines }) {
    const read = sourceFiles(given).map((file) =>
      ENDINGS.test(file.path) ? withPlainSpaces(file) : { file, notes: [] },
    );
    const files = read.map(({ file }) => file);
    const sources = files.filter(({ path }) => ENDINGS.test(path));
    const main = mainOf(sources, entry);
    const platform = platformOf(sources, main, board);
    const onProgress = (fraction: number): void => onStatus("Fetching MicroPython", fraction);
    interpreter ??= await WebAssembly.compile(await readAsset(ASSETS.micropython(), onProgress));
    const { floatBits, title } = BOARDS[platform.board];
    const notes = ["It ran on MicroPython, and each statement was taken to last 10 µs."];
    if (floatBits.python === 32 && sources.some(({ text }) => USES_FLOATS.test(codeIn(text).replace(/sleep\(.*/g, ""))))
      notes.push(`A float is 64 bits here but 32 bits on ${title}, so its last digits can differ.`);
    if (Object.keys(defines).length > 0) notes.push("The defines were not used, because Python has no preprocessor.");
    notes.push(...read.flatMap(({ notes }) => notes));
    const program: PythonProgram = { interpreter, files, main: main.path, platform };
    return { program, board: platform.board, notes, warnings: [] };
  },
};
