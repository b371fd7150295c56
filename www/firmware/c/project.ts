// From the user's files to what clang is given.
import { FirmwareError } from "../failure.js";
import type { SourceFile } from "../text.js";
import { headersFor, includesOf, isHalHeader } from "./headers.js";
import { outline } from "./outline.js";
import { BOARD_FOLDER, USER_FOLDER } from "./paths.js";
import { forgottenHeaders, joinSketch } from "./sketch.js";

export const OUTPUT = "program.wasm";

/** Ours comes first, whatever the program calls its own. */
const USERS_MAIN = "segscope_users_main";

const FLAGS = [
  ...["-O0", "-fno-exceptions", "-fno-strict-return", "-fno-strict-aliasing", "-fwrapv", `-Dmain=${USERS_MAIN}`],
  // Time passes in every basic block, even in a loop that does nothing.
  ...["type=3", "trace-pc", "no-prune"].flatMap((flag) => ["-Xclang", `-fsanitize-coverage-${flag}`]),
  "-fno-finite-loops",
  // What avr-gcc lets pass.
  ...["c++11-narrowing", "register", "writable-strings", "reserved-user-defined-literal"].map((name) => `-Wno-${name}`),
  ...["int-conversion", "incompatible-pointer-types", "return-mismatch"].map((name) => `-Wno-error=${name}`),
  ...["-fno-caret-diagnostics", "-fno-color-diagnostics", "-ferror-limit=20"],
  // With the stack first, an overflow traps. A call that does not match its definition is an error.
  "-Wl,--stack-first,-z,stack-size=262144,--fatal-warnings,--strip-all",
];

export interface Project {
  tree: Record<string, string>;
  args: string[];
  notes: string[];
}

interface Unit {
  path: string;
  text: string;
}

/** Adds the real `main` to the file that has the entry, so that a static one is reached too. */
function addStart(units: Unit[], entry: string | undefined): string {
  const functions = units.flatMap((unit) =>
    outline(unit.text).flatMap(({ function: it }) => (it?.isDefinition ? { ...it, unit } : [])),
  );
  const find = (name: string) => functions.find((it) => it.name === name);
  const first = entry === undefined ? (find("main") ?? find("setup") ?? find("loop") ?? find("app_main")) : find(entry);
  if (!first || (first.hasParameters && first.name !== "main")) {
    const entries = functions.filter((it) => !it.hasParameters).map(({ name }) => name);
    const cause =
      entry === undefined
        ? "the program has no setup() and no main()"
        : `there is no function ${entry}() without parameters`;
    const message = `${cause}; ${entries.length ? `choose the entry function from ${entries.slice(0, 12).join(", ")}` : "add one that calls your code"}`;
    throw new FirmwareError({ problems: [{ severity: "error", message }], entries });
  }
  const isSketch = first.name === "setup" || first.name === "loop";
  const loop = find("loop") ? "for (;;) { loop(); segscope_call(SEGSCOPE_WAIT, 0, 1, 0); }" : "";
  const body = isSketch
    ? `${find("setup") ? "setup();" : ""} ${loop}`
    : `${first.name === "main" ? USERS_MAIN : first.name}(${first.hasParameters ? "0, 0" : ""});`;
  const declaration = isSketch && loop && find("loop")?.unit !== first.unit ? "void loop(void);" : "";
  first.unit.text += `\n#line 1 "${BOARD_FOLDER}/start"\n#undef main\n#include <segscope/calls.h>\n${declaration}\nint main(void) { ${body} return 0; }\n`;
  return first.name;
}

export function planProject(files: SourceFile[], entry: string | undefined): Project {
  const tabs = files.filter(({ path }) => /\.(ino|pde)$/i.test(path));
  const [includes, forgotten] = [includesOf(files), forgottenHeaders(files)];
  // A source file that another includes is no unit of its own.
  const isUnit = (path: string): boolean =>
    /\.(c|cc|cpp|cxx)$/i.test(path) && !includes.some((name) => `/${path}`.endsWith(`/${name}`));
  const units: Unit[] = files
    .filter(({ path }) => isUnit(path))
    .map(({ path, text }) => ({ path: `${USER_FOLDER}/${path}`, text }));
  if (tabs[0])
    units.unshift({ path: `${USER_FOLDER}/${tabs[0].path}.cpp`, text: joinSketch(tabs, USER_FOLDER, forgotten) });
  const start = addStart(units, entry);

  const isArduino = tabs.length > 0 || start === "setup" || includes.some((name) => /^(arduino|wire)\.h$/i.test(name));
  const folders = files.flatMap(({ path }) =>
    path.split("/").map((_, depth, pieces) => [USER_FOLDER, ...pieces.slice(0, depth)].join("/")),
  );
  const own = ["runtime.c", ...(includes.some(isHalHeader) ? ["stm32_handles.c"] : [])].map(
    (name) => `${BOARD_FOLDER}/segscope/${name}`,
  );
  return {
    notes: forgotten.map((name) => `The sketch lacks #include <${name}>, which was added. The Arduino IDE needs it.`),
    tree: Object.fromEntries([
      ...Object.entries(headersFor(files)).map(([path, text]) => [`${BOARD_FOLDER}/${path}`, text]),
      ...files.map(({ path, text }) => [`${USER_FOLDER}/${path}`, text]),
      ...units.map(({ path, text }) => [path, text]),
    ]),
    args: [
      ...FLAGS,
      ...(isArduino ? ["-DARDUINO=10819"] : []),
      "-DSEGSCOPE=1",
      ...[...new Set(folders)].map((folder) => `-I${folder}`),
      ...["-isystem", BOARD_FOLDER],
      ...files.flatMap(({ path }) => (path.endsWith(".stub.h") ? ["-include", `${USER_FOLDER}/${path}`] : [])),
      ...units.map(({ path }) => path),
      ...own,
      ...["-lc++", "-lc++abi", "-o", OUTPUT],
    ],
  };
}
