import { nextTask } from "../tasks.js";

const SLICE_MS = 5;

/** Work that yields wherever it can be paused. */
export type Steps<Result> = Generator<void, Result>;

/** Does the work in short tasks of its own, between which the page can paint and take input. */
export async function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  for (;;) {
    await nextTask();
    const deadline = performance.now() + SLICE_MS;
    do {
      const step = steps.next();
      if (step.done) return step.value;
    } while (performance.now() < deadline);
  }
}
