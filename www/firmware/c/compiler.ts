// The worker that compiles. It outlives a run, since loading clang takes longer than using it.
import { BOARDS, type BoardName, boardOfProgram } from "../boards.js";
import { asFailure, FirmwareError } from "../failure.js";
import { onParentMessage, postToParent } from "../thread.js";
import type { Failure, Problem } from "../types.js";
import { build } from "./build.js";
import { type Attempt, fallBack, targetOf } from "./fallbacks.js";
import { errorsIn } from "./messages.js";
import { readProblems } from "./problems.js";
import { type Program, planProject } from "./project.js";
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

async function compile({ board, folder, ...program }: Order): Promise<Built> {
  const target = targetOf(board ? BOARDS[board] : boardOfProgram(program.files));
  let attempt: Attempt = { program, target, isBoardFixed: board !== undefined, notes: [] };
  let project = planProject(program, target);
  clang ??= await loadClang(new URL(folder), (progress) => postToParent({ progress } satisfies Answer));
  postToParent({ isCompiling: true } satisfies Answer);
  for (let count = 1; ; count++) {
    const next = (output: string): Attempt | undefined =>
      count < MAX_ATTEMPTS ? fallBack(attempt, errorsIn(output), project.isArduino) : undefined;
    const built = await build(clang, project, { shouldStop: (output) => next(output) !== undefined });
    const problems = readProblems(program.files, built.output, attempt.target.board);
    if (built.wasm) {
      const notes = [...attempt.notes, ...project.notes, ...notesOnStubs(program.files)];
      return {
        wasm: built.wasm,
        board: attempt.target.board.name,
        warnings: problems,
        notes,
        neverCalled: project.neverCalled,
      };
    }
    const other = next(built.output);
    if (!other) throw new FirmwareError({ problems, stubs: await findStubs(clang, attempt, project, built) });
    attempt = other;
    project = planProject(attempt.program, attempt.target);
  }
}

onParentMessage<Order>(async (order) =>
  postToParent(await compile(order).catch((error) => ({ failure: asFailure(error) }))),
);
