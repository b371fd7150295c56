import type { SourceLine } from "../../package/types.js";
import { failure } from "../failure.js";
import { MAX_SERIAL_BYTES } from "../limits.js";
import type { Report } from "../messages.js";
import { LINES_PER_FILE, STEP_LENGTH } from "../tape.js";
import { postToParent } from "../thread.js";

const STEPS_PER_REPORT = 4096;

/** Gathers what the program does and prints, and sends it on in batches. */
export class Reporter {
  /** Where the program is, as `tape.ts` counts places. */
  place = 0;
  readonly #tape = new Float64Array(STEPS_PER_REPORT * STEP_LENGTH);
  #used = 0;
  #serial: number[] = [];
  #serialBytes = 0;
  readonly #decoder = new TextDecoder();
  readonly #files: string[] = [];
  readonly #notes = new Set<string>();
  #notesSent = 0;
  #source: SourceLine | undefined;
  #sourcePlace = 0;

  /** The place of line 0 of a file. */
  placeOfFile(name: string): number {
    if (!this.#files.includes(name)) this.#files.push(name);
    return this.#files.indexOf(name) * LINES_PER_FILE;
  }

  /** The same object for as long as the program stays on one line. */
  get source(): SourceLine | undefined {
    if (this.place !== this.#sourcePlace) {
      const line = this.place % LINES_PER_FILE;
      this.#source = line ? { file: this.#files[Math.floor(this.place / LINES_PER_FILE)] as string, line } : undefined;
      this.#sourcePlace = this.place;
    }
    return this.#source;
  }

  get hasNews(): boolean {
    return this.#used > 0 || this.#serial.length > 0;
  }

  record(kind: number, time: number, a: number, b: number, place: number): void {
    const tape = this.#tape;
    const at = this.#used;
    tape[at] = kind;
    tape[at + 1] = time;
    tape[at + 2] = a;
    tape[at + 3] = b;
    tape[at + 4] = place;
    this.#used += STEP_LENGTH;
    if (this.#used === tape.length) this.send(time);
  }

  print(byte: number): void {
    if (++this.#serialBytes > MAX_SERIAL_BYTES)
      throw failure(`the program was stopped: its output passed the limit of ${MAX_SERIAL_BYTES >> 20} MB`);
    this.#serial.push(byte);
  }

  /** Each is said once. */
  note(text: string): void {
    this.#notes.add(text);
  }

  send(time: number, more: Pick<Report, "finding" | "evidence" | "isForExpectation" | "doorbell" | "end"> = {}): void {
    const serial = this.#decoder.decode(new Uint8Array(this.#serial), { stream: !more.end });
    const tape = this.#tape.slice(0, this.#used);
    const notes = [...this.#notes].slice(this.#notesSent);
    postToParent({ tape, time, serial, files: this.#files, notes, ...more } satisfies Report);
    this.#used = 0;
    this.#serial = [];
    this.#notesSent = this.#notes.size;
  }
}
