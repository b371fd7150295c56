import type { Finding, Polling } from "../evidence.js";
import { openTransmission } from "../verdict/transmission.js";
import type { Board } from "./board.js";

const MAX_FINDINGS = 100;

/** The findings that are certain as soon as they happen. Each is at the line where the program is. */
export class Findings {
  readonly #board: Board;
  readonly #raised = new Set<string>();

  constructor(board: Board) {
    this.#board = board;
  }

  /** The same message from the same line is listed once. */
  raise(finding: Finding): void {
    const { reporter, now } = this.#board;
    const source = finding.source ?? reporter.source;
    const key = `${source?.file}:${source?.line} ${finding.message}`;
    if (this.#raised.has(key) || this.#raised.size >= MAX_FINDINGS) return;
    this.#raised.add(key);
    reporter.send(now, { finding: { ...finding, source } });
  }

  stubCalled(name: string): void {
    const message = `The program called ${name}, which is an empty stub, so the call did nothing.`;
    const fix = "Fill the stub in. If it need not do anything, delete the line in it that reports the call.";
    this.raise({ code: "stub-called", message, fix });
    this.suspect(message, "Fill in the stub that writes to the bus.");
  }

  /** Where the board does something surprising, or where we cannot match it. */
  difference(message: string, fix: string): void {
    this.raise({ code: "board-difference", message, fix });
  }

  /** Not listed, but given as the reason if nothing reaches the chip. */
  suspect(message: string, fix: string): void {
    const { evidence, reporter } = this.#board;
    if (evidence.suspects.length < MAX_FINDINGS && !evidence.suspects.some((it) => it.message === message))
      evidence.suspects.push({ message, fix, source: reporter.source });
  }

  /** A buffered transmission holds `count` bytes. With 0 it has just been begun, and with no address it was ended. */
  notePending(address: number | undefined, count: number): void {
    const { evidence, reporter, now } = this.#board;
    const { pending } = evidence;
    if (address === undefined) evidence.pending = undefined;
    else if (pending && count > 0) pending.count = count;
    else {
      if (pending?.count) this.raise(openTransmission(pending));
      evidence.pending = { address, count, time: now, source: reporter.source };
    }
  }

  notePoll(polling: Polling): void {
    polling.count++;
    polling.time = this.#board.now;
    polling.source = this.#board.reporter.source;
  }
}
