// A byte is much easier to predict once its kind is known. The build and the page tell the kinds by this same walk.

import type { Steps } from "./slices.js";

export const Kind = { outsideBodies: 0, opcode: 1, local: 2, offset: 3, alignment: 4, number: 5 } as const;

const INSTRUCTIONS_PER_STEP = 32;

const BLOCK = 0x02;
const LOOP = 0x03;
const IF = 0x04;
const END = 0x0b;
const BR_TABLE = 0x0e;
const CALL_INDIRECT = 0x11;
const F32_CONST = 0x43;
const F64_CONST = 0x44;
/** Also br, br_if, call, the globals' get and set, the integers' const, and the prefix of the bulk operations. */
const WITH_ONE_NUMBER = new Set([BLOCK, LOOP, IF, 0x0c, 0x0d, 0x10, 0x23, 0x24, 0x41, 0x42, 0xfc]);

/** Moves one byte into or out of a body, and returns it. */
export type Move = (kind: number) => number;

/** Moves a LEB128, and returns its value if it is a count. */
function moveNumber(move: Move, kind: number): number {
  const byte = move(kind);
  return byte < 0x80 ? byte : byte - 0x80 + (moveNumber(move, kind) << 7);
}

function moveNumbers(move: Move, count: number): void {
  while (count--) moveNumber(move, Kind.number);
}

function moveOperands(move: Move, opcode: number): void {
  const isLocalAccess = opcode >= 0x20 && opcode <= 0x22;
  const isLoadOrStore = opcode >= 0x28 && opcode <= 0x3e;
  if (isLocalAccess) moveNumber(move, Kind.local);
  else if (isLoadOrStore) {
    moveNumber(move, Kind.alignment);
    moveNumber(move, Kind.offset);
  } else if (opcode === BR_TABLE) moveNumbers(move, moveNumber(move, Kind.number) + 1);
  else if (opcode === CALL_INDIRECT) moveNumbers(move, 2);
  else if (WITH_ONE_NUMBER.has(opcode)) moveNumber(move, Kind.number);
  else if (opcode === F32_CONST || opcode === F64_CONST)
    for (let count = opcode === F32_CONST ? 4 : 8; count > 0; count--) move(Kind.number);
}

/** Moves one function's body, whose size need not be stored since its last `end` shows it. */
export function* moveBody(move: Move): Steps<void> {
  moveNumbers(move, 2 * moveNumber(move, Kind.number));
  for (let depth = 1, count = 0; depth > 0; count++) {
    if (count % INSTRUCTIONS_PER_STEP === 0) yield;
    const opcode = move(Kind.opcode);
    if (opcode === BLOCK || opcode === LOOP || opcode === IF) depth++;
    if (opcode === END) depth--;
    moveOperands(move, opcode);
  }
}
