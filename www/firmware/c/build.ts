// Runs clang on a project. Its own driver stops at the first file with an error, so each step is run from here.
import type { Tree } from "@yowasp/clang";
import { BOARD_FOLDER, USER_FOLDER } from "./paths.js";
import type { Project } from "./project.js";
import type { Clang } from "./toolchain.js";

const OUTPUT = "program.wasm";
const LIBRARIES = ["-lc++", "-lc++abi", "-lwasi-emulated-process-clocks", "-lwasi-emulated-signal"];
const MAX_OUTPUT_CHARACTERS = 1 << 20;
/** Flags that are for the user's code only. */
const NOT_FOR_RUNTIME = /^-(fsanitize-coverage|cl-single)/;

export interface Build {
  /** Undefined if it failed, or was not linked. */
  wasm?: Uint8Array<ArrayBuffer>;
  /** What the compiler and the linker printed. The linker calls each object file by its unit's path and `.o`. */
  output: string;
  failedUnits: string[];
}

export interface BuildOptions {
  /** Compile only these, and do not link. */
  only?: string[];
  /** Asked after a unit has failed. */
  shouldStop?(output: string): boolean;
}

/** It seldom changes from one compile to the next. */
let lastRuntime: { key: string; object: Tree[string] } | undefined;

function nest(files: Record<string, Tree[string]>): Tree {
  const root: Tree = Object.create(null);
  for (const [path, content] of Object.entries(files)) {
    const pieces = path.split("/");
    let folder = root;
    for (const name of pieces.slice(0, -1)) {
      folder[name] ??= Object.create(null);
      folder = folder[name] as Tree;
    }
    folder[pieces.at(-1) as string] = content;
  }
  return root;
}

/** The commands that `clang -###` prints. */
function readCommands(output: string): string[][] {
  const argumentsOf = (line: string): string[] =>
    [...line.matchAll(/"((?:[^"\\]|\\.)*)"/g)].map(([, text = ""]) => text.replace(/\\(.)/g, "$1"));
  return output
    .split("\n")
    .filter((line) => line.startsWith(' "'))
    .map((line) => argumentsOf(line).filter((text, index) => text !== "" || index > 0));
}

async function run(clang: Clang, command: string[], files: Tree): Promise<{ files?: Tree; output: string }> {
  let output = "";
  const decoder = new TextDecoder();
  const collect = (bytes: Uint8Array | null): void => {
    if (bytes && output.length < MAX_OUTPUT_CHARACTERS) output += decoder.decode(bytes, { stream: true });
  };
  try {
    const after = await clang.runLLVM(command, files, { stdout: collect, stderr: collect, decodeASCII: false });
    return { files: after as Tree, output };
  } catch (error) {
    if (/\berror: /.test(output)) return { output };
    throw new Error(`the compiler failed: ${output.trim().slice(0, 500) || error}`);
  }
}

export async function build(clang: Clang, project: Project, { only, shouldStop }: BuildOptions = {}): Promise<Build> {
  const tree = nest(project.tree);
  const units = only ?? [...project.units, project.runtime];
  const driver = await run(clang, ["clang", "-###", ...project.flags, ...units, ...LIBRARIES, "-o", OUTPUT], tree);
  const commands = readCommands(driver.output);
  if (commands.length !== units.length + 1) throw new Error(`the compiler failed: ${driver.output.slice(0, 500)}`);
  const result: Build = { output: "", failedUnits: [] };
  const objects: Tree = {};
  let link = commands.at(-1) as string[];
  for (const [index, unit] of units.entries()) {
    const isRuntime = unit === project.runtime;
    if (isRuntime && result.failedUnits.length > 0) break;
    const given = commands[index] as string[];
    const temporary = given[given.indexOf("-o") + 1];
    const isUsersFolder = (at: number): boolean =>
      given[at] === "-I" && given[at + 1]?.startsWith(USER_FOLDER) === true;
    const command = given
      .map((text) => (text === temporary ? "unit.o" : text))
      .filter((text, at) => !isRuntime || !(NOT_FOR_RUNTIME.test(text) || isUsersFolder(at) || isUsersFolder(at - 1)));
    link = link.map((text) => (text === temporary ? `${unit}.o` : text));
    const key = isRuntime ? JSON.stringify([command, project.tree[`${BOARD_FOLDER}/segscope/program.h`]]) : "";
    let object = lastRuntime?.key === key ? lastRuntime.object : undefined;
    if (!object) {
      const { files, output } = await run(clang, command, tree);
      result.output += output;
      object = files?.["unit.o"];
    }
    if (object) objects[`${unit}.o`] = object;
    else result.failedUnits.push(unit);
    if (object && isRuntime) lastRuntime = { key, object };
    if (!object && shouldStop?.(result.output)) break;
  }
  if (only || result.failedUnits.length > 0) return result;
  const { files, output } = await run(clang, link, nest(objects));
  return { ...result, output: result.output + output, wasm: files?.[OUTPUT] as Build["wasm"] };
}
