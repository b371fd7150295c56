// Where a program starts.
import { FirmwareError } from "../failure.js";
import { outline } from "./outline.js";
import { BOARD_FOLDER } from "./paths.js";

/** Ours comes first, whatever the program calls its own. */
export const USERS_MAIN = "segscope_users_main";
/** The file that errors in our `main` are reported in. */
export const START_PATH = `${BOARD_FOLDER}/start`;

/** One source file, as the compiler gets it. */
export interface Unit {
  path: string;
  text: string;
}

export interface Start {
  name: string;
  /** The unit that has the function. Our `main` goes at its end, so that a static one is reached too. */
  unit: Unit;
  main: string;
}

export function findStart(units: Unit[], entry: string | undefined): Start {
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
    : `${first.name === "main" ? USERS_MAIN : first.name}(${first.hasParameters ? "1, segscope_arguments" : ""});`;
  const main = [
    `#line 1 "${START_PATH}"`,
    "#undef main",
    "#include <segscope/calls.h>",
    isSketch && loop && find("loop")?.unit !== first.unit ? "void loop(void);" : "",
    'static char segscope_name[] = "program", *segscope_arguments[] = {segscope_name, 0};',
    `int main(void) { ${body} segscope_finish(); return 0; }`,
  ];
  return { name: first.name, unit: first.unit, main: `\n${main.join("\n")}\n` };
}
