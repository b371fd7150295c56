// Runs of opcodes repeat far more often than their operands do, so LZMA gains by seeing each kind of byte apart.
// The build splits a module by this same walk.

import type { Steps } from "./slices.js";

export const Stream = { outsideBodies: 0, code: 1, locals: 2, offsets: 3, alignments: 4 } as const;

const [BLOCK, LOOP, IF, END, BR_TABLE, CALL_INDIRECT] = [0x02, 0x03, 0x04, 0x0b, 0x0e, 0x11];
const [F32_CONST, F64_CONST] = [0x43, 0x44];
/** Also br, br_if, call, the globals' get and set, the integers' const, and the prefix of the bulk operations. */
const WITH_ONE_NUMBER = new Set([BLOCK, LOOP, IF, 0x0c, 0x0d, 0x10, 0x23, 0x24, 0x41, 0x42, 0xfc]);

/** The module's length, where its functions' bodies lie, and where each stream starts among the others. */
export interface Outline {
  length: number;
  bodies: { start: number; end: number };
  streamStarts: number[];
}

/** Moves one byte between a body and a stream, and returns it. */
type Move = (stream: number) => number;

/** Moves a LEB128, and returns its value if it is a count. */
function moveNumber(move: Move, stream: number): number {
  const byte = move(stream);
  return byte < 0x80 ? byte : byte - 0x80 + (moveNumber(move, stream) << 7);
}

function moveNumbers(move: Move, count: number): void {
  while (count--) moveNumber(move, Stream.code);
}

function moveOperands(move: Move, opcode: number): void {
  const isLocalAccess = opcode >= 0x20 && opcode <= 0x22;
  const isLoadOrStore = opcode >= 0x28 && opcode <= 0x3e;
  if (isLocalAccess) moveNumber(move, Stream.locals);
  else if (isLoadOrStore) {
    moveNumber(move, Stream.alignments);
    moveNumber(move, Stream.offsets);
  } else if (opcode === BR_TABLE) moveNumbers(move, moveNumber(move, Stream.code) + 1);
  else if (opcode === CALL_INDIRECT) moveNumbers(move, 2);
  else if (WITH_ONE_NUMBER.has(opcode)) moveNumber(move, Stream.code);
  else if (opcode === F32_CONST || opcode === F64_CONST)
    for (let count = opcode === F32_CONST ? 4 : 8; count > 0; count--) move(Stream.code);
}

/** Moves one function's body, whose size need not be stored since its last `end` shows it. */
export function moveBody(move: Move): void {
  moveNumbers(move, 2 * moveNumber(move, Stream.code));
  for (let depth = 1; depth > 0; ) {
    const opcode = move(Stream.code);
    if (opcode === BLOCK || opcode === LOOP || opcode === IF) depth++;
    if (opcode === END) depth--;
    moveOperands(move, opcode);
  }
}

export function* joinStreams(streams: Uint8Array, outline: Outline): Steps<Uint8Array<ArrayBuffer>> {
  const { length, bodies, streamStarts } = outline;
  const [wasm, body, cursors] = [new Uint8Array(length), new Uint8Array(length), [...streamStarts]];
  wasm.set(streams.subarray(0, bodies.start));
  wasm.set(streams.subarray(bodies.start, streamStarts[Stream.code]), bodies.end);
  let size = 0;
  const move: Move = (stream) => (body[size++] = streams[(cursors[stream] as number)++] as number);
  for (let position = bodies.start; position < bodies.end; position += size) {
    size = 0;
    moveBody(move);
    for (let rest = size; rest > 0; rest >>= 7) wasm[position++] = (rest & 0x7f) | (rest > 0x7f ? 0x80 : 0);
    wasm.set(body.subarray(0, size), position);
    yield;
  }
  return wasm;
}
