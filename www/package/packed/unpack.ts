import { fromBase64 } from "../base64.js";
import { decodeLzma } from "./lzma.js";
import { inSlices, type Steps } from "./slices.js";
import { joinStreams, type Outline } from "./streams.js";

function* unpacking(base64: string, outline: Outline): Steps<Uint8Array<ArrayBuffer>> {
  const packed = fromBase64(base64);
  yield;
  return yield* joinStreams(yield* decodeLzma(packed), outline);
}

/** Undoes the build's `pack`. */
export function unpack(base64: string, outline: Outline): Promise<Uint8Array<ArrayBuffer>> {
  return inSlices(unpacking(base64, outline));
}
