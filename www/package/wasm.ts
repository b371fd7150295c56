import * as bindings from "#wasm/bindings.js";
import { wasmBytes } from "#wasm/bytes.js";
import { messageOf } from "./errors.js";

export { bindings, messageOf };
export type Engine = bindings.Engine;

let module: WebAssembly.Module;
let loading: Promise<void> | undefined;

/** Starts the one wasm instance. After a failure the next call tries again. */
export function loadWasm(): Promise<void> {
  loading ??= (async () => {
    try {
      // The generated async loader touches `Response`, which makes Node load its whole HTTP client.
      module = await WebAssembly.compile(await wasmBytes());
      bindings.initSync({ module });
    } catch (cause) {
      loading = undefined;
      const advice = "If the page has a Content-Security-Policy, add 'wasm-unsafe-eval' to its script-src.";
      throw new Error(`segscope could not start its WebAssembly. ${advice} (${messageOf(cause)})`, { cause });
    }
  })();
  return loading;
}

/** The compiled module, for a worker's twin of the engine. */
export async function fullWasm(): Promise<WebAssembly.Module> {
  await loadWasm();
  return module;
}
