import type { Board } from "../worker/board.js";
import { writeOut } from "../worker/output.js";

/** Thrown by `exit`. */
export const EXITED = Symbol("exited");

const OK = 0;
const BAD_FILE = 8;
const NOT_SUPPORTED = 52;
/** How often a program that waits for standard input looks for it. */
const INPUT_POLL_SECONDS = 1e-3;

/** All of the system that libc gets: the serial port as standard input and output, the simulated clock, and no files. */
export function wasiImports(
  board: Board,
  memory: () => WebAssembly.Memory,
  onCall: (call?: () => void) => void,
): WebAssembly.ModuleImports {
  const calls: Record<string, (...values: never[]) => number> = {
    fd_write(_: number, vectors: number, count: number, written: number) {
      onCall();
      return writeOut(board, memory(), vectors, count, written);
    },
    fd_read(file: number, vectors: number, count: number, read: number) {
      if (file !== 0) return BAD_FILE;
      const view = new DataView(memory().buffer);
      const vector = Array.from({ length: count }, (_, index) => vectors + 8 * index).find((at) =>
        view.getUint32(at + 4, true),
      );
      onCall(() => {
        while (vector !== undefined && !board.inputs.serialAvailable()) board.wait(INPUT_POLL_SECONDS);
      });
      if (vector !== undefined) view.setUint8(view.getUint32(vector, true), board.inputs.readSerial(false));
      view.setUint32(read, vector === undefined ? 0 : 1, true);
      return OK;
    },
    /** `sleep` and its relatives ask for one event of a clock. */
    poll_oneoff(subscription: number, event: number, count: number, eventCount: number) {
      const view = new DataView(memory().buffer);
      if (count !== 1 || view.getUint8(subscription + 8) !== 0) return NOT_SUPPORTED;
      const seconds = Number(view.getBigUint64(subscription + 24, true)) / 1e9;
      const isAbsolute = view.getUint16(subscription + 40, true) & 1;
      onCall(() => board.waitUntil(seconds + (isAbsolute ? board.start : board.now)));
      new Uint8Array(memory().buffer, event, 32).fill(0);
      view.setUint32(eventCount, 1, true);
      return OK;
    },
    clock_time_get(_: number, __: bigint, out: number) {
      new DataView(memory().buffer).setBigUint64(out, BigInt(Math.floor(board.elapsed * 1e9)), true);
      return OK;
    },
    fd_prestat_get: () => BAD_FILE,
    environ_sizes_get(count: number, size: number) {
      for (const out of [count, size]) new DataView(memory().buffer).setUint32(out, 0, true);
      return OK;
    },
    proc_exit() {
      throw EXITED;
    },
  };
  return new Proxy(calls, {
    get: (_, name: string) => (Object.hasOwn(calls, name) ? calls[name] : () => NOT_SUPPORTED),
  });
}
