import { fromBase64 } from "../base64.js";
import { type BitCoder, CERTAIN } from "./mixer.js";
import { modelOver } from "./model.js";
import { inSlices, type Steps } from "./slices.js";
import { Kind, type Move, moveBody } from "./walk.js";

const BYTES_PER_STEP = 32;

/** The module's length, and where its functions' bodies lie. */
export interface Outline {
  length: number;
  bodies: { start: number; end: number };
}

/** An arithmetic decoder. Its range is kept within 31 bits, which engines hold as small integers. */
function decoderOf(packed: Uint8Array): BitCoder {
  let position = 0;
  let range = 1;
  let code = 0;
  return (probability) => {
    for (; range < 1 << 22; range <<= 8) code = (code << 8) | (packed[position++] ?? 0);
    const bound = ((range / CERTAIN) | 0) * probability;
    const bit = +(code < bound);
    range = bit ? bound : range - bound;
    if (!bit) code -= bound;
    return bit;
  };
}

function* unpacking(base64: string, { length, bodies }: Outline): Steps<Uint8Array<ArrayBuffer>> {
  const packed = fromBase64(base64);
  yield;
  const read = modelOver(decoderOf(packed));
  const wasm = new Uint8Array(length);
  const body = new Uint8Array(length);
  let size = 0;
  const move: Move = (kind) => (body[size++] = read(kind));
  for (let position = 0; position < length; ) {
    if (position < bodies.start || position >= bodies.end) {
      wasm[position++] = read(Kind.outsideBodies);
      if (position % BYTES_PER_STEP === 0) yield;
      continue;
    }
    size = 0;
    yield* moveBody(move);
    for (let rest = size; rest > 0; rest >>= 7) wasm[position++] = (rest & 0x7f) | (rest > 0x7f ? 0x80 : 0);
    wasm.set(body.subarray(0, size), position);
    position += size;
  }
  return wasm;
}

/** Undoes the build's `pack`. */
export function unpack(base64: string, outline: Outline): Promise<Uint8Array<ArrayBuffer>> {
  return inSlices(unpacking(base64, outline));
}
