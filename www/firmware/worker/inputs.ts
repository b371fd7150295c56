import type { Board } from "./board.js";

/** What arrives on the board's input pins and on its serial port. */
export class Inputs {
  /** Called after a pin has changed. */
  onChange: (() => void) | undefined;
  readonly #board: Board;
  readonly #volts = new Map<number, number | undefined>();
  #serial: number[] = [];
  #serialRead = 0;

  constructor(board: Board) {
    this.#board = board;
  }

  setPins(pins: number[], volts: number | undefined): void {
    for (const pin of pins) this.#volts.set(pin, volts);
    this.onChange?.();
  }

  /** Undefined if nothing drives it. */
  voltsOn(pin: number): number | undefined {
    return this.#volts.get(pin);
  }

  receiveSerial(bytes: ArrayLike<number>): void {
    this.#serial = this.#serial.slice(this.#serialRead).concat(Array.from(bytes));
    this.#serialRead = 0;
  }

  get serialWaiting(): number {
    return this.#serial.length - this.#serialRead;
  }

  /** As the program asks for it. */
  serialAvailable(): number {
    if (this.serialWaiting === 0) this.#board.findings.notePoll(this.#board.evidence.serialReads);
    return this.serialWaiting;
  }

  /** The next byte, or -1. */
  readSerial(isPeek: boolean): number {
    if (this.serialAvailable() === 0) return -1;
    return this.#serial[isPeek ? this.#serialRead : this.#serialRead++] as number;
  }
}
