import type { Failure, FirmwareResult, Problem, Stub } from "./types.js";

export function describeProblem({ file, line, message }: Problem): string {
  return file === undefined ? message : `${file}${line ? `:${line}` : ""}: ${message}`;
}

/** Why a program could not be built, or stopped early. */
export class FirmwareError extends Error implements Failure {
  readonly problems: Problem[];
  readonly stubs: Stub[];
  readonly entries: string[];
  readonly file: string | undefined;
  readonly line: number | undefined;
  /** What the program had printed; undefined if it never started. */
  serial: string | undefined;
  notes: string[] = [];
  /** As in a result, if it had started. */
  board: string | undefined;
  pins: FirmwareResult["pins"] | undefined;

  constructor({ problems, stubs = [], entries = [] }: Failure) {
    const errors = problems.filter(({ severity }) => severity === "error");
    super(errors.map(describeProblem).join("\n"));
    this.problems = problems;
    this.stubs = stubs;
    this.entries = entries;
    this.file = errors[0]?.file;
    this.line = errors[0]?.line;
  }
}

export function failure(message: string, file?: string, line?: number): FirmwareError {
  return new FirmwareError({ problems: [{ severity: "error", message, file, line }] });
}

/** What can cross to another thread. */
export function asFailure(thrown: unknown): Failure {
  if (thrown instanceof FirmwareError)
    return { problems: thrown.problems, stubs: thrown.stubs, entries: thrown.entries };
  return { problems: [{ severity: "error", message: thrown instanceof Error ? thrown.message : String(thrown) }] };
}
