import { seconds } from "../../session/format.js";
import type { Board } from "./board.js";

const LONG_SECONDS = 0.25;

/** Notices a program that runs on without ever calling the board, as an endless loop does. */
export class IdleWatch {
  readonly #board: Board;
  #lastCall: number;

  constructor(board: Board) {
    this.#board = board;
    this.#lastCall = board.now;
  }

  /** The run can end inside the call, as in a long wait. */
  during<Result>(call: () => Result): Result {
    this.#lastCall = Number.POSITIVE_INFINITY;
    const result = call();
    this.#lastCall = this.#board.now;
    return result;
  }

  /** Call at the end of the run. `relation` says how the program's last known place stands to the loop. */
  report(relation: "at" | "after"): void {
    const { now, start, elapsed, reporter } = this.#board;
    if (now - this.#lastCall < Math.min(LONG_SECONDS, elapsed / 2) || elapsed === 0) return;
    const { source } = reporter;
    const place = source ? ` ${relation} ${source.file}:${source.line}` : "";
    reporter.note(
      `From ${seconds(this.#lastCall - start)} to the end, the program was in a loop${place} that did not wait, print or touch a pin. It may be endless.`,
    );
  }
}
