// The worker that compiles. It outlives a run, since loading clang takes longer than using it.
import { BOARDS, type BoardName, boardOfProgram } from "../boards.js";
import { asFailure, FirmwareError } from "../failure.js";
import { onParentMessage, postToParent } from "../thread.js";
import type { Failure, Problem } from "../types.js";
import { type Build, build } from "./build.js";
import { type Attempt, fallBack, targetOf } from "./fallbacks.js";
import { errorsIn } from "./messages.js";
import { readProblems } from "./problems.js";
import { type Program, type Project, planProject } from "./project.js";
import { findStubs, notesOnStubs } from "./stubs/find.js";
import { type Clang, loadClang } from "./toolchain.js";
import type { FunctionPlace } from "./usage.js";

export interface Order extends Program {
  /** Undefined if it is to be taken from the program. */
  board: BoardName | undefined;
  folder: string;
}

export interface Built {
  wasm: Uint8Array<ArrayBuffer>;
  board: BoardName;
  warnings: Problem[];
  notes: string[];
  neverCalled: FunctionPlace[];
}

export type Answer = { progress: number } | { isCompiling: true } | { failure: Failure } | Built;

const MAX_ATTEMPTS = 12;

let clang: Clang | undefined;

interface Failed {
  attempt: Attempt;
  project: Project;
  built: Build;
}

/** Whether a generic Arduino's errors say more than those of the program's own board. An SDK's calls would be among them. */
function isNearer({ attempt, built }: Failed, generic: Build): boolean {
  const left = errorsIn(generic.output).map(({ text }) => text);
  if (attempt.target.board === BOARDS.arduino) return true;
  return attempt.target.board === BOARDS.uno && errorsIn(built.output).some(({ text }) => !left.includes(text));
}

async function explain(clang: Clang, { files }: Program, { attempt, project, built }: Failed): Promise<FirmwareError> {
  const problems = readProblems(files, built.output, attempt.target.board);
  return new FirmwareError({ problems, stubs: await findStubs(clang, attempt, project, built) });
}

async function compile({ board, folder, ...program }: Order): Promise<Built> {
  const target = targetOf(board ? BOARDS[board] : boardOfProgram(program.files));
  let attempt: Attempt = { program, target, isBoardFixed: board !== undefined, notes: [] };
  let project = planProject(program, target);
  clang ??= await loadClang(new URL(folder), (progress) => postToParent({ progress } satisfies Answer));
  postToParent({ isCompiling: true } satisfies Answer);
  let failed: Failed | undefined;
  for (let count = 1; ; count++) {
    const next = (output: string): Attempt | undefined =>
      count < MAX_ATTEMPTS ? fallBack(attempt, errorsIn(output), project.isArduino) : undefined;
    const built = await build(clang, project, { shouldStop: (output) => next(output) !== undefined });
    const { board: used } = attempt.target;
    if (built.wasm) {
      const notes = [...attempt.notes, ...project.notes, ...notesOnStubs(program.files)];
      const warnings = readProblems(program.files, built.output, used);
      return { wasm: built.wasm, board: used.name, warnings, notes, neverCalled: project.neverCalled };
    }
    if (!failed || used !== BOARDS.arduino || isNearer(failed, built)) failed = { attempt, project, built };
    const other = next(built.output);
    if (!other) throw await explain(clang, program, failed);
    attempt = other;
    project = planProject(attempt.program, attempt.target);
  }
}

onParentMessage<Order>(async (order) =>
  postToParent(await compile(order).catch((error) => ({ failure: asFailure(error) }))),
);
