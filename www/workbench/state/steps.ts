import type { Work } from "../../session/work.js";

const MAX_STEPS = 500;

/** Changes of one name that follow each other within `ms` are one step. */
export interface Run {
  name: string;
  ms: number;
}

/** The one history of a piece of work: typing, controls and options alike. */
export class Steps {
  present: Work;
  /** What Undo brings back, and what Redo does; the nearest is last in each. */
  earlier: Work[];
  later: Work[];
  #last: { name: string; at: number } | undefined;

  constructor(present: Work, earlier: Work[] = [], later: Work[] = []) {
    this.present = present;
    this.earlier = earlier;
    this.later = later;
  }

  take(work: Work, run?: Run): void {
    const now = performance.now();
    const joins = run && this.#last?.name === run.name && now - this.#last.at < run.ms;
    if (!joins) this.earlier = [...this.earlier.slice(1 - MAX_STEPS), this.present];
    this.present = work;
    this.later = [];
    this.#last = run && { name: run.name, at: now };
  }

  undo(): void {
    this.#move(this.earlier, this.later);
  }

  redo(): void {
    this.#move(this.later, this.earlier);
  }

  #move(from: Work[], to: Work[]): void {
    const work = from.pop();
    if (!work) return;
    to.push(this.present);
    this.present = work;
    this.#last = undefined;
  }
}
