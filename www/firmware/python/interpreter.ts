// MicroPython's wasm, without the JavaScript that ships with it. That hands Python the whole of `globalThis`; these
// imports hand it two functions of whole numbers, and some files to read. They follow the one pinned version.
import { MAX_PYTHON_MEMORY } from "../limits.js";
import type { Board } from "../worker/board.js";
import { writeOut } from "../worker/output.js";
import { fileImports } from "./files.js";

export interface Host {
  board: Board;
  files: Map<string, Uint8Array>;
  at(place: number): void;
  call(number: number, a: number, b: number, c: number): unknown;
}

interface Exports {
  memory: WebAssembly.Memory;
  __indirect_function_table: WebAssembly.Table;
  __wasm_call_ctors(): void;
  emscripten_stack_init(): void;
  emscripten_stack_get_current(): number;
  _emscripten_stack_restore(pointer: number): void;
  setThrew(threw: number, value: number): void;
  malloc(size: number): number;
  mp_js_init(stackWords: number, heapBytes: number): void;
  proxy_c_init(): void;
  mp_js_do_exec(code: number, length: number, out: number): void;
}

const STACK_WORDS = 8192;
const FIRST_HEAP_BYTES = 4 << 20;
const PAGE_BYTES = 65_536;
/** A value crosses as three words, of which the first is its kind. */
const Kind = { exception: -1, integer: 3, object: 7 };
const FUNCTIONS: Record<string, number> = { at: 2, call: 3 };
const LONG_JUMP = Symbol("longjmp");
const NOT_SUPPORTED = -52;

/** Starts an interpreter. The result runs code in it, and returns the type and traceback of what that raised. */
export async function startInterpreter(module: WebAssembly.Module, host: Host): Promise<(code: string) => string[]> {
  let words = new Int32Array();
  const view = (): Int32Array => {
    if (words.length === 0) words = new Int32Array(wasm.memory.buffer);
    return words;
  };
  const bytes = (): Uint8Array => new Uint8Array(wasm.memory.buffer);
  const textAt = (start: number, end = bytes().indexOf(0, start)): string =>
    new TextDecoder().decode(bytes().subarray(start, end));
  const give = (out: number, kind: number, value: unknown): number => {
    view()[out >> 2] = kind;
    view()[(out >> 2) + 1] = Number(value ?? 0);
    return 1;
  };
  const argument = (values: number, index: number): number => view()[(values >> 2) + 3 * index + 1] ?? 0;
  const functions: ((...values: number[]) => unknown)[] = [];
  /** Calls through the table, and catches a `longjmp` on its way out. */
  const invoke = (index: number, a: number, b: number, c: number, d: number, e: number): unknown => {
    const stack = wasm.emscripten_stack_get_current();
    try {
      functions[index] ??= wasm.__indirect_function_table.get(index);
      return functions[index]?.(a, b, c, d, e);
    } catch (thrown) {
      if (thrown !== LONG_JUMP) throw thrown;
      wasm._emscripten_stack_restore(stack);
      return wasm.setThrew(1, 0);
    }
  };
  const known: Record<string, unknown> = {
    ...fileImports(host.files, bytes, textAt),
    _emscripten_throw_longjmp() {
      throw LONG_JUMP;
    },
    emscripten_resize_heap(size: number): boolean {
      if (size >>> 0 > MAX_PYTHON_MEMORY) return false;
      return wasm.memory.grow(Math.ceil((size - wasm.memory.buffer.byteLength) / PAGE_BYTES)) >= 0;
    },
    fd_write: (_: number, vectors: number, count: number, written: number) => {
      host.call(0, 0, 0, 0);
      return writeOut(host.board, wasm.memory, vectors, count, written);
    },
    mp_js_ticks_ms: () => Math.floor(host.board.elapsed * 1000),
    mp_js_time_ms: () => host.board.elapsed * 1000,
    mp_js_random_u32: () => 9799,
    lookup_attr: (object: number, name: number, out: number) =>
      object === 0 && Object.hasOwn(FUNCTIONS, textAt(name)) && give(out, Kind.object, FUNCTIONS[textAt(name)]),
    has_attr: () => false,
    js_check_existing: () => -1,
    proxy_js_free_obj: () => {},
    call1: (_: number, __: number, value: number, out: number) => give(out, Kind.integer, host.at(argument(value, 0))),
    calln: (_: number, __: number, ___: number, values: number, out: number) =>
      give(
        out,
        Kind.integer,
        host.call(argument(values, 0), argument(values, 1), argument(values, 2), argument(values, 3)),
      ),
  };
  const refuse = (): never => {
    throw new Error("a program cannot use JavaScript");
  };
  const fallback = (name: string): unknown =>
    name.startsWith("invoke_") ? invoke : /^(__syscall|fd)_/.test(name) ? () => NOT_SUPPORTED : refuse;
  const imports = Object.fromEntries(
    WebAssembly.Module.imports(module).map(({ name }) => [name, known[name] ?? fallback(name)]),
  );
  const instance = await WebAssembly.instantiate(module, {
    env: imports,
    wasi_snapshot_preview1: imports,
  } as WebAssembly.Imports);
  const wasm = instance.exports as unknown as Exports;
  wasm.emscripten_stack_init();
  wasm.__wasm_call_ctors();
  wasm.mp_js_init(STACK_WORDS, FIRST_HEAP_BYTES);
  wasm.proxy_c_init();

  return (code) => {
    const source = new TextEncoder().encode(code);
    const address = wasm.malloc(source.length + 1);
    const out = wasm.malloc(12);
    bytes().set(source, address);
    wasm.mp_js_do_exec(address, source.length, out);
    const [kind, length = 0, start = 0] = view().subarray(out >> 2);
    return kind === Kind.exception ? textAt(start, start + length).split("\x04") : [];
  };
}
