import * as bindings from "#wasm/bindings.js";
import { wasmBytes } from "#wasm/bytes.js";
import { messageOf } from "./errors.js";

export { bindings, messageOf };
export type Engine = bindings.Engine;

let module: WebAssembly.Module;
let loading: Promise<void> | undefined;

/** Browsers word these errors differently, so only their kinds and their commonest words are relied on. */
function adviceFor(cause: unknown): string {
  const message = messageOf(cause);
  if (cause instanceof RangeError || /out of memory|allocat/i.test(message))
    return "It could not get its memory. Close other pages or programs, or raise the process's limit on virtual memory (ulimit -v). ";
  if (/content.security|\bCSP\b|unsafe-eval|disallowed/i.test(message))
    return "If the page has a Content-Security-Policy, add 'wasm-unsafe-eval' to its script-src. ";
  return "";
}

/** Starts the one wasm instance. After a failure the next call tries again. */
export function loadWasm(): Promise<void> {
  loading ??= (async () => {
    try {
      // The generated async loader touches `Response`, which makes Node load its whole HTTP client.
      module = await WebAssembly.compile(await wasmBytes());
      bindings.initSync({ module });
    } catch (cause) {
      loading = undefined;
      throw new Error(`segscope could not start its WebAssembly. ${adviceFor(cause)}(${messageOf(cause)})`, { cause });
    }
  })();
  return loading;
}

/** The compiled module, for a worker's twin of the engine. */
export async function fullWasm(): Promise<WebAssembly.Module> {
  await loadWasm();
  return module;
}
