// Stands in for `package/wasm.ts` in the site. The page starts on a small wasm, and what is made after the full one
// has come runs on that. Only reading captures and running programs cannot do without it.

import * as starter from "#starter/bindings.js";
import starterUrl from "#starter/bindings_bg.wasm?url";
import type * as Full from "#wasm/bindings.js";
import fullUrl from "#wasm/bindings_bg.wasm?url";
import { messageOf } from "../package/errors.js";

export { messageOf };
export let bindings: typeof Full = starter;

async function compile(url: string): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${new URL(response.url).pathname} could not be loaded (${response.status})`);
  // Compiling as it arrives is only allowed if the server gives the right type.
  const isTyped = response.headers.get("content-type") === "application/wasm";
  return isTyped ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

export async function loadWasm(): Promise<void> {
  await starter.default({ module_or_path: await compile(starterUrl) });
}

let full: Promise<WebAssembly.Module> | undefined;

/** After a failure the next call tries again. */
export function fullWasm(): Promise<WebAssembly.Module> {
  full ??= Promise.all([import("#wasm/bindings.js"), compile(fullUrl)]).then(
    async ([glue, module]) => {
      await glue.default({ module_or_path: module });
      bindings = glue;
      return module;
    },
    (cause) => {
      full = undefined;
      throw new Error(`the rest of the engine could not be fetched (${messageOf(cause)})`, { cause });
    },
  );
  return full;
}
