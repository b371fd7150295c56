/** Where animation frames come from. */
export type FrameSource = Pick<typeof globalThis, "requestAnimationFrame" | "cancelAnimationFrame"> & {
  performance: { now(): number };
};

/** Calls `tick` on each animation frame for as long as it returns true, and costs nothing otherwise. */
export class Playback {
  #request: number | undefined;
  #last = 0;
  readonly #tick: (seconds: number) => boolean;
  readonly #frames: FrameSource;

  constructor(tick: (seconds: number) => boolean, frames: FrameSource = globalThis) {
    this.#frames = frames;
    this.#tick = tick;
  }

  get isAwake(): boolean {
    return this.#request !== undefined;
  }

  wake(): void {
    if (this.isAwake) return;
    this.#last = this.#frames.performance.now();
    this.#request = this.#frames.requestAnimationFrame(this.#frame);
  }

  stop(): void {
    if (this.#request !== undefined) this.#frames.cancelAnimationFrame(this.#request);
    this.#request = undefined;
  }

  #frame = (now: number): void => {
    // A long gap is a hidden tab, which should not skip simulated time.
    const seconds = Math.min(Math.max(now - this.#last, 0) / 1000, 0.1);
    this.#last = now;
    this.#request = this.#frames.requestAnimationFrame(this.#frame);
    let goesOn = false;
    try {
      goesOn = this.#tick(seconds);
    } finally {
      if (!goesOn) this.stop();
    }
  };
}
