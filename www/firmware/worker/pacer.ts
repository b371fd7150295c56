import { Action, Doorbell, type UserEvent } from "../doorbell.js";
import type { Reporter } from "./reporter.js";

/** No finger is quicker than this. A click is, so it is stretched. */
const SHORTEST_PRESS_SECONDS = 0.04;
/** A program that has fallen further behind than this does not hurry to catch up. */
const MAX_LAG_SECONDS = 0.1;
const PAUSE_POLL_MS = 40;

/** A cell to sleep on. Any page may make shared memory, although few may share it. */
const CELL = new Int32Array(new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer);

/** Holds a live run to real time, and brings it what the user does. */
export class Pacer {
  /** Real time less simulated time. */
  #offset: number | undefined;
  #doorbell: Doorbell | undefined;
  readonly #events: UserEvent[] = [];
  #lastPress = Number.NEGATIVE_INFINITY;
  readonly #reporter: Reporter;

  constructor(reporter: Reporter, now: number) {
    this.#reporter = reporter;
    if (new Doorbell().works) this.#hangDoorbell(now);
    else reporter.note("Keys, inputs and Pause cannot reach the program, because this page may not read blob URLs.");
  }

  sleepUntil(now: number): void {
    const real = performance.now() / 1000;
    this.#offset = Math.max(this.#offset ?? real - now, real - now - MAX_LAG_SECONDS);
    if (now + this.#offset > real) Atomics.wait(CELL, 0, 0, 1000 * (now + this.#offset - real));
  }

  /** It does not return while the run is paused. */
  nextEvent(now: number): UserEvent | undefined {
    let isPaused = false;
    do {
      const event = this.#doorbell?.answer();
      if (event) this.#hangDoorbell(now);
      if (event?.action === Action.pause) isPaused = event.value === 1;
      else if (event) this.#events.push(event);
      if (isPaused) {
        this.#offset = undefined;
        Atomics.wait(CELL, 0, 0, PAUSE_POLL_MS);
      }
    } while (isPaused);
    const [next] = this.#events;
    if (next?.action === Action.key) {
      if (next.value) this.#lastPress = now;
      else if (now < this.#lastPress + SHORTEST_PRESS_SECONDS) return undefined;
    }
    return this.#events.shift();
  }

  #hangDoorbell(now: number): void {
    this.#doorbell = new Doorbell();
    this.#reporter.send(now, { doorbell: this.#doorbell.urls });
  }
}
