import type { Sources } from "../package/owner.js";
import type { SourceLine } from "../package/types.js";
import type { Engine } from "../package/wasm.js";
import { LINES_PER_FILE } from "./tape.js";

/** As many as the log keeps. */
const MAX_DETAILED_TRANSFERS = 50_000;
const MAX_PENDING_STEPS = 1_000_000;
const MAX_MOMENTS = 10_000;
/** Times that differ by less than this are the same moment, rounded two ways. */
const ROUNDING_SECONDS = 1e-10;

/** Which line of which program caused each transfer and byte. The engine knows only when they happened. */
export class SourceMap implements Sources {
  readonly #known = new Map<string, SourceLine>();
  readonly #ofTransfer: (SourceLine | undefined)[] = [];
  /** Only where they differ from their transfer's. */
  readonly #ofBytes = new Map<number, (SourceLine | undefined)[]>();
  /** The first steps, and each change of INHb. A finding about those may have a time and no transfer. */
  #ofMoment: [from: number, to: number, source: SourceLine | undefined][] = [];
  /** The runner's own findings, by their messages. */
  readonly #ofFinding = new Map<string, SourceLine | undefined>();
  #files: string[] = [];
  /** The steps since the last finished transfer. */
  #times: number[] = [];
  #places: number[] = [];
  #nextTransfer = 0;

  beginRun(engine: Engine): void {
    this.#times = [];
    this.#places = [];
    this.#nextTransfer = engine.transferCount();
  }

  /** For an engine that has been taken back to an earlier moment. */
  forgetFrom(engine: Engine): void {
    const count = engine.transferCount();
    for (const index of this.#ofBytes.keys()) if (index >= count) this.#ofBytes.delete(index);
    this.#ofTransfer.length = Math.min(this.#ofTransfer.length, count);
    this.#ofMoment = this.#ofMoment.filter(([from]) => from < engine.time());
  }

  noteFinding(message: string, source: SourceLine | undefined): void {
    if (!this.#ofFinding.get(message)) this.#ofFinding.set(message, source);
  }

  nameFiles(files: string[]): void {
    this.#files = files;
  }

  /** Call just after the engine has taken the step that began at `time`. */
  noteStep(engine: Engine, time: number, place: number, isInhibit: boolean): void {
    const isFull = this.#ofMoment.length >= MAX_MOMENTS;
    if (isInhibit || !isFull) this.#ofMoment.push([time, engine.time(), this.#sourceAt(place)]);
    if (this.#ofMoment.length > 2 * MAX_MOMENTS) this.#ofMoment.splice(MAX_MOMENTS, MAX_MOMENTS / 2);
    if (place === this.#places.at(-1)) return;
    this.#times.push(time);
    this.#places.push(place);
  }

  /** Gives the transfers that have ended their lines. */
  settle(engine: Engine): void {
    let step = 0;
    const sourceThen = (time: number): SourceLine | undefined => {
      while ((this.#times[step + 1] ?? Number.POSITIVE_INFINITY) <= time + ROUNDING_SECONDS) step++;
      return this.#sourceAt(this.#places[step] ?? 0);
    };
    const count = engine.transferCount();
    const hasPlaces = this.#files.length > 0;
    for (let index = this.#nextTransfer; hasPlaces && index < count; index++) {
      const [own, ...ofBytes] = Array.from(engine.transferTimes(index), sourceThen);
      this.#ofTransfer[index] = own;
      if (ofBytes.some((source) => source !== own)) this.#ofBytes.set(index, ofBytes);
      this.#ofBytes.delete(index - MAX_DETAILED_TRANSFERS);
    }
    const done = Math.max(step, this.#times.length - MAX_PENDING_STEPS);
    for (const list of [this.#times, this.#places]) list.splice(0, done);
    this.#nextTransfer = count;
  }

  of(transfer: number | null, byte?: number | null, time?: number, message?: string): SourceLine | undefined {
    if (message !== undefined && this.#ofFinding.has(message)) return this.#ofFinding.get(message);
    if (transfer !== null) return this.#ofBytes.get(transfer)?.[byte ?? -1] ?? this.#ofTransfer[transfer];
    if (time === undefined) return undefined;
    const isThen = (from: number, to: number): boolean =>
      Math.abs(from - time) <= ROUNDING_SECONDS || (time > from && time < to - ROUNDING_SECONDS);
    return this.#ofMoment.find(([from, to]) => isThen(from, to))?.[2];
  }

  /** The last transfer before `end` that a line had a part in, and its first byte there if it did not send them all. */
  lastSentBy({ file, line }: SourceLine, end: number): { transfer: number; byte?: number } | undefined {
    const source = this.#known.get(`${line} ${file}`);
    for (let transfer = end - 1; source && transfer >= Math.max(end - MAX_DETAILED_TRANSFERS, 0); transfer--) {
      if (this.#ofTransfer[transfer] === source) return { transfer };
      const byte = this.#ofBytes.get(transfer)?.indexOf(source) ?? -1;
      if (byte >= 0) return { transfer, byte };
    }
    return undefined;
  }

  /** Equal places share one object. */
  #sourceAt(place: number): SourceLine | undefined {
    const file = this.#files[Math.floor(place / LINES_PER_FILE)];
    const line = place % LINES_PER_FILE;
    if (file === undefined || line === 0) return undefined;
    const key = `${line} ${file}`;
    if (!this.#known.has(key)) this.#known.set(key, Object.freeze({ file, line }));
    return this.#known.get(key);
  }
}
