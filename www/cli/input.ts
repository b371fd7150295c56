import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { bindings, messageOf } from "../package/wasm.js";
import { parseJson } from "../session/json.js";

const CHUNK_BYTES = 1 << 18;

export interface Input {
  /** The first chunk, in which a script names its part. */
  head: Uint8Array;
  chunks: AsyncIterable<Uint8Array>;
}

/** Runs `act`, and names `place` in any error from it. */
export async function within<Result>(place: string, act: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await act();
  } catch (cause) {
    throw new Error(`${place}: ${messageOf(cause).replace(/^E[A-Z]+: ([^,]+),.*/, "$1")}`, { cause });
  }
}

/** Reads into one buffer, which is quicker and leaner than a stream. Each chunk is valid until the next. */
async function* fileChunks(path: string): AsyncGenerator<Uint8Array> {
  const file = openSync(path, "r");
  const buffer = new Uint8Array(CHUNK_BYTES);
  try {
    bindings.checkCaptureSize(fstatSync(file).size);
    for (let count = readSync(file, buffer); count > 0; count = readSync(file, buffer)) yield buffer.subarray(0, count);
  } finally {
    closeSync(file);
  }
}

export async function openInput(path: string): Promise<Input> {
  const iterator: AsyncIterator<Uint8Array> = path === "-" ? process.stdin[Symbol.asyncIterator]() : fileChunks(path);
  const head: Uint8Array = (await iterator.next()).value ?? new Uint8Array();
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, chunks: chunks() };
}

export async function readRest(chunks: Input["chunks"]): Promise<Uint8Array> {
  const copies: Buffer[] = [];
  for await (const chunk of chunks) copies.push(Buffer.from(chunk));
  return Buffer.concat(copies);
}

export function readJson<Value>(path: string): Value {
  return parseJson(bindings.fileText(readFileSync(path)));
}

/** What a message calls an input. */
export const placeOf = (path: string): string => (path === "-" ? "standard input" : path);

/** A small text file, however it was saved; "-" is standard input. */
export function readText(path: string): Promise<string> {
  return within(placeOf(path), () => bindings.fileText(readFileSync(path === "-" ? 0 : path)));
}
