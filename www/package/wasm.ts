import * as bindings from "#wasm/bindings.js";
import { wasmBytes } from "#wasm/bytes.js";

export { bindings };
export type Engine = bindings.Engine;

let loading: Promise<void> | undefined;

/** Starts the one wasm instance. After a failure the next call tries again. */
export function loadWasm(): Promise<void> {
  loading ??= (async () => {
    try {
      // The generated async loader touches `Response`, which makes Node load its whole HTTP client.
      bindings.initSync({ module: await WebAssembly.compile(wasmBytes()) });
    } catch (cause) {
      loading = undefined;
      const advice = "If the page has a Content-Security-Policy, add 'wasm-unsafe-eval' to its script-src.";
      throw new Error(`segscope could not start its WebAssembly. ${advice} (${messageOf(cause)})`, { cause });
    }
  })();
  return loading;
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
