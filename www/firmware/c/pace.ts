import type { BoardInfo } from "../boards.js";

/** The calls of `segscope/calls.h` that write a pin or use a bus. */
const OUTPUT_CALLS = new Set([3, 4, 6, 7, 8, 9, 12, 14]);
/** After this many calls with no output, the program is polling, and each call takes at least that long. */
const POLLING = { calls: 2000, seconds: 2e-6 };
/** After this many blocks with no output, the program is spinning, and each block takes at least that long. */
const SPINNING = { blocks: 2e7, seconds: 100e-9 };

/** How long a program's own code takes. A fast board that only waits is run in longer steps, or a second would take many. */
export class Pace {
  readonly #blockSeconds: number;
  readonly #pollSeconds: number;
  #quietCalls = 0;
  #quietBlocks = 0;

  constructor({ blockSeconds, pinSeconds }: BoardInfo) {
    this.#blockSeconds = blockSeconds;
    this.#pollSeconds = Math.max(POLLING.seconds - pinSeconds.c, 0);
  }

  /** The time of the blocks that ran before this call. Call 0 only hands them in. */
  secondsBefore(call: number, blocks: number): number {
    if (OUTPUT_CALLS.has(call)) this.#quietCalls = this.#quietBlocks = 0;
    this.#quietBlocks += blocks;
    const isPolling = call !== 0 && ++this.#quietCalls > POLLING.calls;
    const perBlock = Math.max(this.#blockSeconds, this.#quietBlocks > SPINNING.blocks ? SPINNING.seconds : 0);
    return blocks * perBlock + (isPolling ? this.#pollSeconds : 0);
  }
}
