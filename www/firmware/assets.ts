// The files that are loaded when first used. The URLs are spelled out so that users' bundlers find them.
import { isNode } from "./thread.js";

export const ASSETS = {
  avr: () => new URL(/* @vite-ignore */ "./site/firmware/avr.js", import.meta.url),
  c: () => new URL(/* @vite-ignore */ "./site/firmware/c.js", import.meta.url),
  compiler: () => new URL(/* @vite-ignore */ "./site/firmware/compiler.js", import.meta.url),
  python: () => new URL(/* @vite-ignore */ "./site/firmware/python.js", import.meta.url),
  micropython: () => new URL(/* @vite-ignore */ "./site/firmware/micropython.wasm", import.meta.url),
};

export async function readAsset(url: URL, onProgress: (fraction: number) => void): Promise<Uint8Array<ArrayBuffer>> {
  if (isNode && url.protocol === "file:") return process.getBuiltinModule("node:fs").readFileSync(url);
  const response = await fetch(url);
  if (!response.ok || !response.body) throw new Error(`${url.pathname} could not be loaded (${response.status})`);
  const size = Number(response.headers.get("content-length"));
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const reader = response.body.getReader();
  for (let done = 0, next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    done += next.value.length;
    onProgress(Math.min(done / (size || done), 1));
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
