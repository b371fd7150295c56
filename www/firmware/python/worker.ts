import { FirmwareError, failure } from "../failure.js";
import { MAX_PYTHON_MEMORY } from "../limits.js";
import type { SourceFile } from "../text.js";
import { TIME_IS_UP } from "../worker/board.js";
import { boardCalls } from "../worker/calls.js";
import { IdleWatch } from "../worker/idle.js";
import { serve } from "../worker/serve.js";
import { startInterpreter } from "./interpreter.js";
import { withMarks } from "./marks.js";
import type { PythonProgram } from "./route.js";

const MODULES = import.meta.glob<string>("./modules/**/*.py", { query: "?raw", import: "default", eager: true });

/** Assumed: about what a statement takes on a small board. */
const STATEMENT_SECONDS = 10e-6;
const BOARD_FOLDER = "_segscope";
const HINTS: Record<string, string> = {
  MemoryError: `. The limit is ${MAX_PYTHON_MEMORY >> 20} MB, and here garbage is not collected while a program runs`,
  ImportError: "; add that file, or a stub of it",
};

/** The innermost of the user's own lines is where the program went wrong. */
function explain(type: string, traceback: string, files: SourceFile[], main: string): FirmwareError {
  const frames = [...traceback.matchAll(/^ {2}File "(.*)", line (\d+)/gm)].flatMap(([, path = "", line]) => {
    const file = files.find((file) => file.path === (path === "<stdin>" ? main : path.replace(/^(\.?\/)+/, "")));
    return file ? { file: file.name, line: Number(line) } : [];
  });
  const said = traceback
    .slice(traceback.lastIndexOf(`\n${type}`) + 1)
    .trim()
    .slice(0, 500);
  const missing = said.match(/^ImportError: no module named '([\w.]+)'/)?.[1];
  const message = said + (type === "ImportError" && !missing ? "" : (HINTS[type] ?? ""));
  const stubs = missing
    ? [{ file: `${missing.replaceAll(".", "/")}.py`, text: "# Fill this in with what the program uses.\n" }]
    : [];
  return new FirmwareError({ problems: [{ severity: "error", message, ...frames.at(-1) }], stubs });
}

serve<PythonProgram>(async ({ interpreter, files, main }, board, gpio) => {
  const [calls, idle, { reporter }] = [boardCalls(board, gpio, "python"), new IdleWatch(board), board];
  const texts = new Map([
    ...Object.entries(MODULES).map(([path, text]) => [path.replace("./modules", BOARD_FOLDER), text] as const),
    ...files.map(
      ({ name, path, text }) =>
        [path, /\.py$/i.test(path) ? withMarks(text, reporter.placeOfFile(name)) : text] as const,
    ),
  ]);
  const run = await startInterpreter(interpreter, {
    board,
    files: new Map([...texts].map(([path, text]) => [path, new TextEncoder().encode(text)])),
    at(place) {
      reporter.place = place;
      board.wait(STATEMENT_SECONDS);
      // No time passes inside a built-in function, however long it takes.
      board.reportEarly();
    },
    call: (number, a, b, c) => idle.during(() => calls[number]?.(a, b, c)),
  });
  const home = main.replace(/[^/]*$/, "");
  // A package's own folder is not searched, or its modules would hide others of the same names.
  const isPackage = (folder: string): boolean => texts.has(`${folder}__init__.py`);
  const others = files
    .flatMap(({ path }) => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1)).reverse())
    .filter((folder) => !isPackage(folder));
  const search = [...new Set([home, `${home}lib/`, "", ...others, `${BOARD_FOLDER}/`])].map((folder) =>
    `/${folder}`.replace(/(.)\/$/, "$1"),
  );
  try {
    for (const code of [
      `import sys\nsys.path[:] = ${JSON.stringify(search)} + [".frozen"]\nimport _board\ndel sys, _board`,
      texts.get(main) ?? "",
    ]) {
      const [type, traceback = ""] = run(code);
      if (type === "SystemExit") return;
      if (type === undefined) continue;
      throw explain(type, traceback, files, main);
    }
  } catch (thrown) {
    if (thrown === TIME_IS_UP) idle.report("at");
    if (thrown instanceof WebAssembly.RuntimeError || thrown instanceof RangeError)
      throw failure(`MicroPython crashed, as it does when calls are nested too deeply (${thrown.message})`);
    throw thrown;
  }
});
