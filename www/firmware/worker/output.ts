import type { Board } from "./board.js";

/** Gives the bytes of a `writev` to the serial monitor. */
export function writeOut(
  board: Board,
  memory: WebAssembly.Memory,
  vectors: number,
  count: number,
  written: number,
): number {
  const view = new DataView(memory.buffer);
  let total = 0;
  for (let at = vectors; at < vectors + 8 * count; at += 8) {
    const bytes = new Uint8Array(memory.buffer, view.getUint32(at, true), view.getUint32(at + 4, true));
    for (const byte of bytes) board.reporter.print(byte);
    total += bytes.length;
  }
  view.setUint32(written, total, true);
  return 0;
}
