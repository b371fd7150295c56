import { fromBase64 } from "./base64.js";

/** Node's own inflater starts sooner than its streams do, and it needs no waiting. */
export function inflate(base64: string): Uint8Array<ArrayBuffer> | Promise<Uint8Array<ArrayBuffer>> {
  const deflated = fromBase64(base64);
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  if (zlib) return zlib.inflateSync(deflated, { chunkSize: 3 * deflated.length });
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).arrayBuffer().then((buffer) => new Uint8Array(buffer));
}
