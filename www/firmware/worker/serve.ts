import { asFailure } from "../failure.js";
import type { Job } from "../messages.js";
import { onParentMessage } from "../thread.js";
import type { Failure } from "../types.js";
import { Board, TIME_IS_UP } from "./board.js";
import { Gpio } from "./gpio.js";

/** Returns if the program does. */
export type Runner<Program> = (program: Program, board: Board, gpio: Gpio, job: Job) => void | Promise<void>;

function noteSilence(board: Board, gpio: Gpio): void {
  const loose = gpio.loosePins.slice(0, 8);
  if (board.hasUsedChip && loose.length < 2) return;
  const pins = loose.length
    ? ` It used ${loose.length > 1 ? "pins" : "pin"} ${loose.join(", ")}, which the pin map leaves unwired.`
    : "";
  board.reporter.note(
    board.hasUsedChip ? pins.replace(" It used", "The program used") : `The program sent nothing to the chip.${pins}`,
  );
}

/** Makes this worker run the one job that it is given. */
export function serve<Program>(run: Runner<Program>): void {
  onParentMessage<Job<Program>>(async (job) => {
    const board = new Board(job);
    const gpio = new Gpio(board, job.wiring);
    let failure: Failure | undefined;
    try {
      await run(job.program, board, gpio, job);
      // The chip, the script and the keys go on without the program.
      board.waitUntil(Number.MAX_VALUE);
    } catch (thrown) {
      if (thrown !== TIME_IS_UP) failure = asFailure(thrown);
    }
    const [first] = failure?.problems ?? [];
    if (first && first.file === undefined) Object.assign(first, board.reporter.source);
    if (!failure) noteSilence(board, gpio);
    board.reporter.send(board.now, { end: { failure, usedOtherBus: board.usedOtherBus } });
  });
}
