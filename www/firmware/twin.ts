// A program needs the chip's answers at once, so its worker has a twin of the engine: a copy of the wasm's memory.
// The two are deterministic and take the same steps, so they stay alike.
import * as bindings from "#wasm/bindings.js";
import type { EngineCopy } from "./messages.js";

const PAGE_BYTES = 65_536;

interface Pointing {
  __wbg_ptr: number;
}

const pointerOf = (object: object): number => (object as Pointing).__wbg_ptr;
const objectAt = <Kind extends object>(prototype: Kind, pointer: number): Kind =>
  Object.assign(Object.create(prototype), { __wbg_ptr: pointer } satisfies Pointing);

export function copyEngine(
  engine: bindings.Engine,
  start: bindings.Checkpoint,
  module: WebAssembly.Module,
): EngineCopy {
  // Once started, the bindings hand back the running instance.
  const { memory } = bindings.initSync({ module });
  return { module, memory: memory.buffer.slice(0), pointer: pointerOf(engine), start: pointerOf(start) };
}

export function reviveEngine({ module, memory: image, pointer, start }: EngineCopy): bindings.Engine {
  const { memory } = bindings.initSync({ module });
  memory.grow((image.byteLength - memory.buffer.byteLength) / PAGE_BYTES);
  new Uint8Array(memory.buffer).set(new Uint8Array(image));
  const engine = objectAt(bindings.Engine.prototype, pointer);
  engine.rewind(objectAt(bindings.Checkpoint.prototype, start));
  return engine;
}
