// Runs compiled C. It can reach nothing but the board's calls.
import { failure } from "../failure.js";
import { TIME_IS_UP } from "../worker/board.js";
import { boardCalls } from "../worker/calls.js";
import { IdleWatch } from "../worker/idle.js";
import { serve } from "../worker/serve.js";
import { Pace } from "./pace.js";
import { nameOfPath } from "./paths.js";
import type { CProgram } from "./route.js";
import { EXITED, wasiImports } from "./wasi.js";

/** The calls that carry text, as `segscope/calls.h` numbers them. */
const TextCall = { at: 100, note: 101, fail: 102, difference: 103, suspect: 104, stubCalled: 105 } as const;
const MAX_NOTES = 50;

function explainTrap(trap: Error): string {
  if (/call stack|recursion/i.test(trap.message)) return "the stack overflowed, as in a recursion with no end";
  if (/by zero/i.test(trap.message)) return "it divided by zero";
  if (/out of bounds/i.test(trap.message) && !/table/i.test(trap.message))
    return "it used memory that is not there: a wild pointer, a hardware register, or a stack past its 256 kB";
  if (/null|signature|table/i.test(trap.message)) return "it called through a null or mismatched function pointer";
  return /unreachable/i.test(trap.message) ? "it called abort, or failed an assertion" : trap.message;
}

serve<CProgram>(async ({ wasm, files }, board, gpio) => {
  const calls = boardCalls(board, gpio);
  const idle = new IdleWatch(board);
  const pace = new Pace(board.info);
  const { reporter, findings } = board;
  const placeByName = new Map<number, number | undefined>();
  const memory = (): WebAssembly.Memory => instance.exports.memory as WebAssembly.Memory;
  const textAt = (address: number): string => {
    const bytes = new Uint8Array(memory().buffer, address).subarray(0, 1000);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  };
  const notes = new Set<string>();

  function mark(address: number, line: number): void {
    if (!placeByName.has(address)) {
      const name = nameOfPath(files, textAt(address));
      placeByName.set(address, name === undefined ? undefined : reporter.placeOfFile(name));
    }
    const place = placeByName.get(address);
    if (place !== undefined) reporter.place = place + line;
  }

  function note(text: string): void {
    if (notes.size < MAX_NOTES && notes.add(text)) reporter.note(text);
  }

  function call(number: number, a: number, b: number, c: number, blocks: number): unknown {
    board.wait(pace.secondsBefore(number, blocks));
    if (number === 0) return undefined;
    if (number < TextCall.at) return idle.during(() => calls[number]?.(a, b, c));
    if (number === TextCall.at) return mark(a, b);
    if (number === TextCall.note) return note(textAt(a));
    if (number === TextCall.difference) return findings.difference(textAt(a), textAt(b));
    if (number === TextCall.suspect) return findings.suspect(textAt(a), textAt(b));
    if (number === TextCall.stubCalled) return findings.stubCalled(textAt(a));
    throw failure(textAt(a));
  }

  const imports = {
    segscope: { call },
    wasi_snapshot_preview1: wasiImports(board, memory, (call = () => {}) => idle.during(call)),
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
