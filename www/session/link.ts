import { fromBase64, toBase64 } from "../package/base64.js";
import { asView, type View } from "./view.js";
import { asWork, type Work } from "./work.js";

// Version 1: "#v1=" and the work as JSON, deflated with zlib's checksum, in URL-safe base64.
// Version 2 adds a program. Work without one is still written as version 1, which every release opens.
// Either may have a `view`, which a release that does not know it passes over.
const VERSION = 2;
const MAX_BYTES = 8 << 20;

async function transform(bytes: Uint8Array<ArrayBuffer>, stream: CompressionStream): Promise<Uint8Array> {
  const reader = new Blob([bytes]).stream().pipeThrough(stream).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0, next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > MAX_BYTES) throw new RangeError(`it holds more than the limit of ${MAX_BYTES >> 20} MB`);
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

export async function toFragment({ part, script, options, program }: Work, view?: View): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify({ part, script, options, program, view }));
  if (json.length > MAX_BYTES) throw new Error(`a link can hold at most ${MAX_BYTES >> 20} MB`);
  const base64 = toBase64(await transform(json, new CompressionStream("deflate")));
  return `#v${program ? 2 : 1}=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function fromFragment(fragment: string): Promise<{ work: Work; view: View }> {
  const [, version, data = ""] = fragment.match(/^#v(\d{1,9})=(.*)$/s) ?? [];
  if (Number(version) > VERSION) throw new Error(`it has version ${version}, from a later release`);
  let value: unknown;
  try {
    const packed = fromBase64(data.replaceAll("-", "+").replaceAll("_", "/"));
    value = JSON.parse(new TextDecoder().decode(await transform(packed, new DecompressionStream("deflate"))));
  } catch (cause) {
    throw cause instanceof RangeError ? cause : new Error("it is cut short or altered", { cause });
  }
  return { work: asWork(value), view: asView(Object(value).view) };
}
