import { Doorbell, type KeyEvent } from "../doorbell.js";
import type { Reporter } from "./reporter.js";

/** No finger is quicker than this. A click is, so it is stretched. */
const SHORTEST_PRESS_SECONDS = 0.04;
/** A program that has fallen further behind than this does not hurry to catch up. */
const MAX_LAG_SECONDS = 0.1;

/** A cell to sleep on. Any page may make shared memory, although few may share it. */
const CELL = new Int32Array(new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer);

/** Holds a live run to real time, and brings it the keys that are pressed. */
export class Pacer {
  /** Real time less simulated time. */
  #offset: number | undefined;
  #doorbell: Doorbell | undefined;
  #event: KeyEvent | undefined;
  #lastPress = Number.NEGATIVE_INFINITY;
  readonly #reporter: Reporter;

  constructor(reporter: Reporter, now: number, hasKeys: boolean) {
    this.#reporter = reporter;
    if (hasKeys && new Doorbell().works) this.#hangDoorbell(now);
    else if (hasKeys) reporter.note("Keys on the pad cannot reach the program: this page may not read blob URLs.");
  }

  sleepUntil(now: number): void {
    const real = performance.now() / 1000;
    this.#offset = Math.max(this.#offset ?? real - now, real - now - MAX_LAG_SECONDS);
    if (now + this.#offset > real) Atomics.wait(CELL, 0, 0, 1000 * (now + this.#offset - real));
  }

  nextKeyEvent(now: number): KeyEvent | undefined {
    this.#event ??= this.#doorbell?.answer();
    const event = this.#event;
    if (!event || (!event.isDown && now < this.#lastPress + SHORTEST_PRESS_SECONDS)) return undefined;
    if (event.isDown) this.#lastPress = now;
    this.#event = undefined;
    this.#hangDoorbell(now);
    return event;
  }

  #hangDoorbell(now: number): void {
    this.#doorbell = new Doorbell();
    this.#reporter.send(now, { doorbell: this.#doorbell.urls });
  }
}
