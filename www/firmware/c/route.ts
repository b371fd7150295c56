import { ASSETS } from "../assets.js";
import type { BoardName } from "../boards.js";
import { FirmwareError, failure } from "../failure.js";
import { MAX_COMPILE_SECONDS } from "../limits.js";
import type { Preparation, Route } from "../route.js";
import { type SourceFile, sourceFiles } from "../text.js";
import { startThread, type Thread } from "../thread.js";
import { COMPILER_FOLDER } from "./clang.js";
import type { Answer, Built, Order } from "./compiler.js";

export interface CProgram {
  wasm: Uint8Array<ArrayBuffer>;
  files: Pick<SourceFile, "name" | "path">[];
}

const INT_NOTE =
  "int is 32 bits here but 16 bits on an Uno, so results can differ. For an exact run, open the .hex file.";
const LONG_NOTE = "long and pointers are 32 bits here. On a 64-bit Linux they are 64 bits, so results can differ.";
const WIDTH_NOTES: Partial<Record<BoardName, string>> = {
  uno: INT_NOTE,
  arduino: INT_NOTE,
  generic: "int is 32 bits here. On an 8-bit or 16-bit processor it is 16 bits, so results can differ.",
  linux: LONG_NOTE,
};

/** A compiler that is loaded and has nothing to do. */
let idle: Thread<Answer> | undefined;
let last: { order: string; built: Built } | undefined;
/** One compile at a time, since each takes half a gigabyte. */
let queue: Promise<unknown> = Promise.resolve();

export function compilerFolder(given?: string | URL): URL {
  if (given !== undefined) return new URL(String(given).replace(/\/?$/, "/"), globalThis.location?.href);
  return new URL(`${COMPILER_FOLDER}/`, ASSETS.compiler());
}

function compile(order: Order, { signal, onStatus }: Preparation): Promise<Built> {
  signal?.throwIfAborted();
  const thread = idle ?? startThread<Answer>(ASSETS.compiler());
  const done = new AbortController();
  idle = undefined;
  return new Promise<Built>((resolve, reject) => {
    const abandon = (reason: unknown): void => {
      thread.end();
      reject(reason);
    };
    const take = (answer: Answer): void => {
      if ("progress" in answer) {
        onStatus("Fetching the compiler", answer.progress);
      } else if ("isCompiling" in answer) {
        onStatus("Compiling");
        const tooLong = failure(`compiling was stopped at the limit of ${MAX_COMPILE_SECONDS} seconds`);
        const timer = setTimeout(() => abandon(tooLong), 1000 * MAX_COMPILE_SECONDS);
        done.signal.addEventListener("abort", () => clearTimeout(timer));
      } else {
        thread.listen();
        idle = thread;
        "failure" in answer ? reject(new FirmwareError(answer.failure)) : resolve(answer);
      }
    };
    signal?.addEventListener("abort", () => abandon(signal.reason), { signal: done.signal });
    onStatus("Starting the compiler");
    thread.listen({ message: take, error: abandon });
    thread.post(order);
  }).finally(() => done.abort());
}

export const cRoute: Route = {
  name: "C or C++",
  endings: /\.(ino|pde|c|cc|cpp|cxx|h|hh|hpp|overlay)$/i,
  worker: ASSETS.c,
  async prepare(given, preparation) {
    const files = sourceFiles(given);
    const { entry, board, defines } = preparation;
    const order = { files, entry, board, defines, folder: compilerFolder(preparation.compilerUrl).href };
    const key = JSON.stringify(order);
    const turn = queue.then(() => (last?.order === key ? last.built : compile(order, preparation)));
    queue = turn.catch(() => {});
    const built = await turn;
    last = { order: key, built };
    const program: CProgram = { wasm: built.wasm, files: files.map(({ name, path }) => ({ name, path })) };
    const notes = [WIDTH_NOTES[built.board] ?? [], built.notes].flat();
    return { program, board: built.board, notes, warnings: built.warnings, neverCalled: built.neverCalled };
  },
};
