import type { CaptureSummary } from "../generated/types.js";
import type { Owner } from "./owner.js";
import type { CaptureOptions, CaptureSource } from "./types.js";
import { bindings } from "./wasm.js";

const CHUNK_BYTES = 1 << 18;
/** How long the work may keep the page waiting. */
const SLICE_MS = 20;

interface Chunks {
  /** 0 if it is not known. */
  size: number;
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

async function* readBlob(blob: Blob): AsyncGenerator<Uint8Array> {
  const step = 16 * CHUNK_BYTES;
  for (let start = 0; start < blob.size; start += step) {
    yield new Uint8Array(await blob.slice(start, start + step).arrayBuffer());
  }
}

function open(source: CaptureSource): Chunks {
  const whole = (bytes: Uint8Array): Chunks => ({ size: bytes.length, chunks: [bytes] });
  if (typeof source === "string") return whole(new TextEncoder().encode(source));
  if (source instanceof ArrayBuffer) return whole(new Uint8Array(source));
  if (ArrayBuffer.isView(source)) return whole(new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
  if (source instanceof Blob) return { size: source.size, chunks: readBlob(source) };
  if (source && typeof source === "object" && Symbol.asyncIterator in source) return { size: 0, chunks: source };
  throw new Error("the capture must be a string, a Uint8Array, an ArrayBuffer, a Blob or an async iterable of bytes");
}

/** Takes out the options that are JavaScript's business. The engine checks the rest. */
function splitOptions(
  options: CaptureOptions | undefined,
): Pick<CaptureOptions, "signal" | "onProgress"> & { reading: unknown } {
  if (Object.prototype.toString.call(options) !== "[object Object]") return { reading: options };
  const { signal, onProgress, ...reading } = options ?? {};
  if (signal !== undefined && !(signal instanceof AbortSignal))
    throw new Error("options.signal must be an AbortSignal");
  if (onProgress !== undefined && typeof onProgress !== "function")
    throw new Error("options.onProgress must be a function");
  return { signal, onProgress, reading };
}

export async function loadCapture(
  handle: Owner,
  source: CaptureSource,
  options?: CaptureOptions,
): Promise<CaptureSummary> {
  if (!bindings.Import) throw new Error("segscope.js leaves out capture import; use the workbench or the npm package");
  const { size, chunks } = open(source);
  const { signal, onProgress, reading } = splitOptions(options);
  const load = handle.change((engine) => new bindings.Import(engine, reading, size));
  let sliceStart = 0;
  const pause = async (fraction: number): Promise<void> => {
    // Not `performance`, which Node would have to load first. This clock can be set back.
    if (Math.abs(Date.now() - sliceStart) >= SLICE_MS) {
      onProgress?.(fraction);
      // Node's setImmediate lets other work in without a timer's wait.
      await new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
      sliceStart = Date.now();
    }
    signal?.throwIfAborted();
  };

  let summary: CaptureSummary | null = null;
  handle.isLoading = true;
  try {
    let read = 0;
    for await (const chunk of chunks) {
      if (!(chunk instanceof Uint8Array)) throw new Error("each chunk of the capture must be a Uint8Array");
      for (let start = 0; start < chunk.length; start += CHUNK_BYTES) {
        load.push(chunk.subarray(start, start + CHUNK_BYTES));
        await pause(size && (read + start) / size / 2);
      }
      read += chunk.length;
    }
    while (!summary) {
      await pause(0.5 + load.progress() / 2);
      summary = load.step(handle.engine);
    }
  } finally {
    handle.isLoading = false;
    load.free();
  }
  onProgress?.(1);
  handle.onChange?.();
  return summary;
}
