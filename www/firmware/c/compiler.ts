// The worker that compiles. It outlives a run, since loading clang takes longer than using it.
import type { Tree } from "@yowasp/clang";
import { asFailure, FirmwareError } from "../failure.js";
import type { SourceFile } from "../text.js";
import { onParentMessage, postToParent } from "../thread.js";
import type { Failure, Problem } from "../types.js";
import { readProblems } from "./problems.js";
import { OUTPUT, planProject } from "./project.js";
import { type Clang, loadClang } from "./toolchain.js";

export interface Order {
  files: SourceFile[];
  entry: string | undefined;
  folder: string;
}

export type Answer =
  | { progress: number }
  | { isCompiling: true }
  | { failure: Failure }
  | { wasm: Uint8Array<ArrayBuffer>; warnings: Problem[]; notes: string[] };

const MAX_OUTPUT_CHARACTERS = 1 << 18;

let clang: Clang | undefined;

function nest(files: Record<string, string>): Tree {
  const root: Tree = Object.create(null);
  for (const [path, text] of Object.entries(files)) {
    const pieces = path.split("/");
    let folder = root;
    for (const name of pieces.slice(0, -1)) {
      folder[name] ??= Object.create(null);
      folder = folder[name] as Tree;
    }
    folder[pieces.at(-1) as string] = text;
  }
  return root;
}

async function compile({ files, entry, folder }: Order): Promise<Answer> {
  const { tree, args, notes } = planProject(files, entry);
  clang ??= await loadClang(new URL(folder), (progress) => postToParent({ progress } satisfies Answer));
  postToParent({ isCompiling: true } satisfies Answer);
  let output = "";
  const decoder = new TextDecoder();
  const collect = (bytes: Uint8Array | null): void => {
    if (bytes && output.length < MAX_OUTPUT_CHARACTERS) output += decoder.decode(bytes, { stream: true });
  };
  try {
    const built = await clang.commands.clang(args, nest(tree), {
      stdout: collect,
      stderr: collect,
      decodeASCII: false,
    });
    return { wasm: built?.[OUTPUT] as Uint8Array<ArrayBuffer>, warnings: readProblems(files, output).problems, notes };
  } catch (error) {
    const found = readProblems(files, output);
    if (found.problems.some(({ severity }) => severity === "error")) throw new FirmwareError(found);
    throw new Error(`the compiler failed: ${output.trim().slice(0, 500) || error}`);
  }
}

onParentMessage<Order>(async (order) =>
  postToParent(await compile(order).catch((error) => ({ failure: asFailure(error) }))),
);
