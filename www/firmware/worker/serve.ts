import { asFailure } from "../failure.js";
import type { Job } from "../messages.js";
import { onParentMessage } from "../thread.js";
import type { Failure } from "../types.js";
import { Board, TIME_IS_UP } from "./board.js";
import { Gpio } from "./gpio.js";

/** Returns if the program does. */
export type Runner<Program> = (program: Program, board: Board, gpio: Gpio, job: Job) => void | Promise<void>;

/** Makes this worker run the one job that it is given. */
export function serve<Program>(run: Runner<Program>): void {
  onParentMessage<Job<Program>>(async (job) => {
    const board = new Board(job);
    let failure: Failure | undefined;
    try {
      await run(job.program, board, new Gpio(board, job), job);
      board.evidence.position.hasEnded = true;
      // The chip, the script and the keys go on without the program.
      board.waitUntil(Number.MAX_VALUE);
    } catch (thrown) {
      if (thrown !== TIME_IS_UP) failure = asFailure(thrown);
    }
    const [first] = failure?.problems ?? [];
    if (first && first.file === undefined) Object.assign(first, board.reporter.source);
    board.reporter.send(board.now, { evidence: board.gatherEvidence(), end: { failure } });
  });
}
