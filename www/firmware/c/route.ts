import { ASSETS } from "../assets.js";
import { boardOfProgram } from "../boards.js";
import { FirmwareError, failure } from "../failure.js";
import { MAX_COMPILE_SECONDS } from "../limits.js";
import type { Preparation, Route } from "../route.js";
import { type SourceFile, sourceFiles } from "../text.js";
import { startThread, type Thread } from "../thread.js";
import { COMPILER_FOLDER } from "./clang.js";
import type { Answer, Order } from "./compiler.js";

export interface CProgram {
  wasm: Uint8Array<ArrayBuffer>;
  files: Pick<SourceFile, "name" | "path">[];
}

type Built = Extract<Answer, { wasm: unknown }>;

const INT_NOTE =
  "An int has 32 bits here and 16 on an Uno, so a sum that overflows there does not here. A .hex file runs exactly.";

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
  const [thread, done] = [idle ?? startThread<Answer>(ASSETS.compiler()), new AbortController()];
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
  endings: /\.(ino|pde|c|cc|cpp|cxx|h|hh|hpp)$/i,
  worker: ASSETS.c,
  async prepare(given, preparation) {
    const files = sourceFiles(given);
    const order = { files, entry: preparation.entry, folder: compilerFolder(preparation.compilerUrl).href };
    const key = JSON.stringify(order);
    const turn = queue.then(() => (last?.order === key ? last.built : compile(order, preparation)));
    queue = turn.catch(() => {});
    const built = await turn;
    last = { order: key, built };
    const program: CProgram = { wasm: built.wasm, files: files.map(({ name, path }) => ({ name, path })) };
    const board = preparation.board ?? boardOfProgram(files).name;
    return { program, board, notes: [INT_NOTE, ...built.notes], warnings: built.warnings };
  },
};
