import type { Board } from "../worker/board.js";
import { writeOut } from "../worker/output.js";

/** Thrown by `exit`. */
export const EXITED = Symbol("exited");

const [OK, BAD_FILE, NOT_SUPPORTED] = [0, 8, 52];

/** All of the system that libc gets: standard output, the simulated clock, and no files. */
export function wasiImports(
  board: Board,
  memory: () => WebAssembly.Memory,
  onOutput: () => void,
): WebAssembly.ModuleImports {
  const calls: Record<string, (...values: never[]) => number> = {
    fd_write(_: number, vectors: number, count: number, written: number) {
      onOutput();
      return writeOut(board, memory(), vectors, count, written);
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
