// One round of stubs. A missing header hides what it declares, so the stubs are compiled here until nothing more is missing.
import type { SourceFile } from "../../text.js";
import type { Stub } from "../../types.js";
import { type Build, build } from "../build.js";
import { type Attempt, fallBack } from "../fallbacks.js";
import { includesOf } from "../includes.js";
import { errorsIn, touchesAvrRegisters } from "../messages.js";
import { type Project, planProject } from "../project.js";
import { START_PATH } from "../start.js";
import type { Clang } from "../toolchain.js";
import { Missing } from "./missing.js";

const MAX_ROUNDS = 40;
/** It is better to offer the stubs that there are than to reach the limit on compiling. */
const MAX_REAL_MS = 80_000;
const PROBE_FOLDER = "probes";

const asFile = ({ file, text }: Stub): SourceFile => ({ name: file, path: file, text });

/** A missing header ends a compile. These are found last, and give the same error without ending it. */
function withProbes(project: Project, files: SourceFile[]): Project {
  const names = includesOf(files).filter((name) => /^[\w-]+(\/[\w-]+)*\.h\w*$/.test(name));
  const isAskedFor = (name: string): boolean =>
    files.some(({ text }) => text.includes("__has_include") && text.includes(name));
  const probes = names
    .filter((name) => !isAskedFor(name))
    .map((name) => [
      `${PROBE_FOLDER}/${name}`,
      `#pragma once\n#pragma GCC error "'${name}' file not found"\n#include <segscope/stub.h>\n`,
    ]);
  return {
    ...project,
    tree: { ...project.tree, ...Object.fromEntries(probes) },
    flags: [...project.flags, "-idirafter", PROBE_FOLDER],
  };
}

export async function findStubs(clang: Clang, first: Attempt, project: Project, failed: Build): Promise<Stub[]> {
  const missing = new Missing(first.program.files, first.target.board, project.start);
  const deadline = performance.now() + MAX_REAL_MS;
  let attempt = first;
  let built = failed;
  for (let round = 0; round < MAX_ROUNDS && !built.wasm && performance.now() < deadline; round++) {
    const errors = errorsIn(built.output);
    // Variables in place of an AVR's registers would build, and do nothing. The same goes for an entry that is not there.
    if (errors.some((error) => touchesAvrRegisters(error) || error.path === START_PATH) && round === 0) return [];
    if (!missing.learn(errors)) {
      const next = errors.length > 0 ? fallBack(attempt, errors, project.isArduino) : attempt;
      if (!next) break;
      attempt = next;
    }
    const files = [...attempt.program.files, ...missing.stubs().map(asFile)];
    const only = built.failedUnits.length > 0 ? built.failedUnits : undefined;
    built = await build(clang, withProbes(planProject({ ...attempt.program, files }, attempt.target), files), { only });
  }
  return missing.stubs();
}

/** Says which of the stubs' values nobody has filled in. */
export function notesOnStubs(files: SourceFile[]): string[] {
  return files.flatMap(({ name, text }) => {
    const names = [...text.matchAll(/(\w+)(?:\[\d*\])? = SEGSCOPE_UNKNOWN/g)].map(([, unknown]) => unknown);
    const list = names.slice(0, 12).join(", ") + (names.length > 12 ? ` and ${names.length - 12} more` : "");
    return names.length > 0 ? `${name} has made-up values for ${list}. Fill in those that the display depends on.` : [];
  });
}
