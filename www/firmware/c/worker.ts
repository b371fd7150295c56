// Runs compiled C. It can reach nothing but the board's calls.
import { failure } from "../failure.js";
import { TIME_IS_UP } from "../worker/board.js";
import { boardCalls } from "../worker/calls.js";
import { IdleWatch } from "../worker/idle.js";
import { serve } from "../worker/serve.js";
import { nameOfPath } from "./paths.js";
import type { CProgram } from "./route.js";
import { EXITED, wasiImports } from "./wasi.js";

/** Assumed: four cycles of an Uno for each basic block. */
const BLOCK_SECONDS = 0.25e-6;
const [AT, NOTE, FAIL] = [100, 101, 102];

function explainTrap(trap: Error): string {
  if (/call stack|recursion/i.test(trap.message)) return "the stack overflowed, as in a recursion with no end";
  if (/by zero/i.test(trap.message)) return "it divided by zero";
  if (/out of bounds/i.test(trap.message) && !/table/i.test(trap.message))
    return "it used memory that is not there: a wild pointer, a hardware register, or a stack past its 256 kB";
  if (/null|signature|table/i.test(trap.message)) return "it called through a null or mismatched function pointer";
  return /unreachable/i.test(trap.message) ? "it called abort, or failed an assertion" : trap.message;
}

serve<CProgram>(async ({ wasm, files }, board, gpio) => {
  const [calls, idle, { reporter }] = [boardCalls(board, gpio), new IdleWatch(board), board];
  const placeByName = new Map<number, number | undefined>();
  const memory = (): WebAssembly.Memory => instance.exports.memory as WebAssembly.Memory;
  const textAt = (address: number): string => {
    const bytes = new Uint8Array(memory().buffer, address).subarray(0, 1000);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  };
  const notes = new Set<number>();

  function mark(address: number, line: number): void {
    if (!placeByName.has(address)) {
      const name = nameOfPath(files, textAt(address));
      placeByName.set(address, name === undefined ? undefined : reporter.placeOfFile(name));
    }
    const place = placeByName.get(address);
    if (place !== undefined) reporter.place = place + line;
  }

  function call(number: number, a: number, b: number, c: number, blocks: number): unknown {
    board.wait(blocks * BLOCK_SECONDS);
    if (number === AT) return mark(a, b);
    if (number === FAIL) throw failure(textAt(a));
    if (number === NOTE) return notes.size < 50 && !notes.has(a) && notes.add(a) && reporter.note(textAt(a));
    if (number === 0) return undefined;
    return idle.during(() => calls[number]?.(a, b, c));
  }

  const imports = {
    segscope: { call },
    wasi_snapshot_preview1: wasiImports(board, memory, () => idle.during(() => {})),
  };
  const { instance } = await WebAssembly.instantiate(wasm, imports);
  try {
    (instance.exports._start as () => void)();
  } catch (thrown) {
    if (thrown === TIME_IS_UP) idle.report("after");
    const isTrap = thrown instanceof WebAssembly.RuntimeError || /^(Range|Internal)Error$/.test((thrown as Error).name);
    if (isTrap)
      throw failure(`the program crashed${reporter.place ? " after this line" : ""}: ${explainTrap(thrown as Error)}`);
    if (thrown !== EXITED) throw thrown;
  }
});
