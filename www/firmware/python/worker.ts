import { failure } from "../failure.js";
import { analogPin } from "../pins.js";
import { type Board, TIME_IS_UP } from "../worker/board.js";
import { boardCalls, type Call } from "../worker/calls.js";
import { IdleWatch } from "../worker/idle.js";
import { serve } from "../worker/serve.js";
import { explain } from "./errors.js";
import { startInterpreter } from "./interpreter.js";
import { withMarks } from "./marks.js";
import type { Platform } from "./platform.js";
import type { PythonProgram } from "./route.js";

const MODULES = import.meta.glob<string>("./modules/**/*.py", { query: "?raw", import: "default", eager: true });

/** Assumed: about what a statement takes on a small board. */
const STATEMENT_SECONDS = 10e-6;
const BOARD_FOLDER = "_segscope";
const FIRST_TEXT_CALL = 100;
const MAX_TEXT_BYTES = 1000;
const ANALOG_CHANNELS = 16;

/** The module in which ours find what they need to know of the board. */
function factsModule({ info }: Board, { isCertain, dialect }: Platform): string {
  const facts = {
    BOARD: info.name,
    TITLE: info.title,
    IS_CERTAIN: Number(isCertain),
    CPU_HZ: info.cpuHz,
    FLOAT_BITS: info.floatBits.python,
    MILLIVOLTS: Math.round(1000 * info.adc.volts),
    PINS: info.pins,
    ANALOG_PINS: Array.from({ length: ANALOG_CHANNELS }, (_, channel) => analogPin(info, channel)),
    DIALECT: dialect,
  };
  return Object.entries(facts)
    .map(([name, value]) => `${name} = ${JSON.stringify(value) ?? "None"}\n`)
    .join("");
}

/** The first gathers a text, and each of the others uses it. They are numbered as in `_board.py`. */
function textCalls({ reporter, findings }: Board): Call[] {
  const bytes: number[] = [];
  const lines = (): [string, string] =>
    `${new TextDecoder().decode(new Uint8Array(bytes.splice(0)))}\n`.split("\n", 2) as [string, string];
  return [
    (byte) => void (bytes.length < MAX_TEXT_BYTES && bytes.push(byte)),
    () => reporter.note(lines()[0]),
    () => findings.difference(...lines()),
    () => findings.stubCalled(lines()[0]),
  ];
}

/** Where imports are looked for: among the user's files first. */
function searchPath({ files, main, platform }: PythonProgram): string[] {
  const home = main.replace(/[^/]*$/, "");
  // A package's own folder is not searched, or its modules would hide others of the same names.
  const isPackage = (folder: string): boolean => files.some(({ path }) => path === `${folder}__init__.py`);
  const foldersOf = (path: string): string[] =>
    ["", ...[...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1))].reverse();
  // Nor are those above the program, where a folder could have a module's name.
  const root = foldersOf(main).find((it) => !isPackage(it) && files.every(({ path }) => path.startsWith(it))) ?? "";
  const others = files.flatMap(({ path }) => foldersOf(path)).filter((it) => it.startsWith(root) && !isPackage(it));
  const ours = ["", ...platform.folders.map((folder) => `${folder}/`)].map((folder) => `${BOARD_FOLDER}/${folder}`);
  return [...new Set([home, `${home}lib/`, root, ...others, ...ours])].map((folder) =>
    `/${folder}`.replace(/(.)\/$/, "$1"),
  );
}

serve<PythonProgram>(async (program, board, gpio, { chipAddress }) => {
  const { interpreter, files, main, platform } = program;
  const { reporter } = board;
  const calls = boardCalls(board, gpio, "python");
  const withText = textCalls(board);
  const idle = new IdleWatch(board);
  const texts = new Map([
    ...Object.entries(MODULES).map(([path, text]) => [path.replace("./modules", BOARD_FOLDER), text] as const),
    [`${BOARD_FOLDER}/_facts.py`, factsModule(board, platform)],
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
    call: (number, a, b, c) => idle.during(() => (calls[number] ?? withText[number - FIRST_TEXT_CALL])?.(a, b, c)),
  });
  const start = `import sys
sys.path[:] = ${JSON.stringify(searchPath(program))} + [".frozen"]
sys.argv[:] = [${JSON.stringify(main)}]
import _board
${platform.dialect === "cpython" ? "import _cpython\ndel _cpython" : ""}
del sys, _board`;
  try {
    for (const code of [start, texts.get(main) ?? ""]) {
      const [type, traceback = ""] = run(code);
      if (type === "SystemExit") return;
      if (type !== undefined) throw explain(type, traceback, program, chipAddress);
    }
  } catch (thrown) {
    if (thrown === TIME_IS_UP) idle.report("at");
    if (thrown instanceof WebAssembly.RuntimeError || thrown instanceof RangeError)
      throw failure(`MicroPython crashed, as it does when calls are nested too deeply (${thrown.message})`);
    throw thrown;
  }
});
