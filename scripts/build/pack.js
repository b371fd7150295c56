import { compress } from "lzma1";
import { importSource } from "../import-source.js";
import { codeOf } from "./wasm-format.js";

/** @type {typeof import("../../www/package/packed/streams.js")} */
const { Stream, moveBody } = await importSource("www/package/packed/streams.ts");

export { Stream };

/** @type {(wasm: Buffer) => Buffer[]} in the order of `Stream` */
export function splitStreams(wasm) {
  const code = codeOf(wasm);
  /** @type {number[][]} */
  const streams = Object.values(Stream).map(() => []);
  streams[Stream.outsideBodies] = [...wasm.subarray(0, code.start), ...wasm.subarray(code.end)];
  for (const { start, end } of code.bodies) {
    let position = start;
    moveBody((stream) => {
      const byte = wasm.readUint8(position++);
      streams[stream]?.push(byte);
      return byte;
    });
    if (position !== end) throw new Error(`The function at ${start} has an instruction that moveBody does not know.`);
  }
  return streams.map((stream) => Buffer.from(stream));
}

/**
 * @param {Buffer} wasm as wasm-opt writes it, with no padding in its sizes
 * @returns {Parameters<typeof import("../../www/package/packed/unpack.js").unpack>}
 */
export function pack(wasm) {
  const [streams, { start, end }] = [splitStreams(wasm), codeOf(wasm)];
  const streamStarts = streams.map((_, index) => Buffer.concat(streams.slice(0, index)).length);
  const base64 = Buffer.from(compress(Buffer.concat(streams), 9)).toString("base64");
  return [base64, { length: wasm.length, bodies: { start, end }, streamStarts }];
}
