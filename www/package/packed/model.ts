// What a byte of wasm is predicted from. The build writes through this model, and the page reads through it.

import { type BitCoder, CONTEXTS, hash, Mixer } from "./mixer.js";
import { Kind } from "./walk.js";

/** The eight bits of a byte, and the question whether it is the guess. */
const QUESTIONS = 9;
const MEMORY_BITS = 20;
/** A remembered byte has this added, so that 0 is no memory. */
const KNOWN = 256;

/** Returns a function that writes `given`, or reads a byte, and learns from it. */
export function modelOver(code: BitCoder): (kind: number, given?: number) => number {
  const mixer = new Mixer(code, QUESTIONS * Object.keys(Kind).length);
  const contexts = new Int32Array(CONTEXTS);
  const lastOfKind = new Uint8Array(Object.keys(Kind).length);
  // Each holds four bytes, with the newest lowest.
  let recent = 0;
  let older = 0;
  let oldest = 0;
  let opcodes = 0;
  let olderOpcodes = 0;
  let lastKind = 0;
  /** A hash of this operand's bytes so far. */
  let operand = 0;

  // For the hash of a history: a tag, and the last two bytes that followed it.
  const memory = new Int32Array(1 << MEMORY_BITS);
  const recalled = new Int32Array(4);
  const recall = (which: number, history: number, role: number): number => {
    const key = hash(history, role + which);
    const place = key >>> (32 - MEMORY_BITS);
    const entry = memory[place] as number;
    const followers = entry >>> 24 === (key & 255) ? entry & 0x3ffff : 0;
    memory[place] = (key << 24) | ((followers & 511) << 9);
    recalled[which] = place;
    return followers;
  };

  const codeByte = (kind: number, guess: number, given: number): number => {
    if (guess) {
      mixer.select(contexts, guess);
      if (mixer.bit(kind * QUESTIONS + 8, 1, +(guess === KNOWN + given))) return guess - KNOWN;
    }
    let prefix = 1;
    for (let place = 7, way = 1; place >= 0; place--) {
      if (place % 4 === 3) {
        mixer.select(contexts, prefix);
        way = 1;
      }
      const bit = mixer.bit(kind * QUESTIONS + place, way, (given >> place) & 1);
      prefix = 2 * prefix + bit;
      way = 2 * way + bit;
    }
    return prefix - 256;
  };

  return (kind, given = 0) => {
    // The build sets every alignment to 0.
    if (kind === Kind.alignment) return 0;
    const isOpcode = kind === Kind.opcode;
    const isOperand = !isOpcode && kind !== Kind.outsideBodies;
    if (kind !== lastKind) operand = 0;
    const role = hash(operand, kind + (isOperand ? (opcodes & 255) << 8 : 0));

    // What followed the last ten, five and three bytes before, and what followed the same instructions.
    const afterTen = recall(0, hash(hash(recent, older), oldest & 0xffff), role);
    const afterFive = recall(1, hash(recent, older & 255), role);
    const afterThree = recall(2, recent & 0xffffff, role) & 511;
    const likeHistory = isOpcode ? hash(opcodes, olderOpcodes & 0xffff) : isOperand ? opcodes : recent;
    const afterLike = recall(3, likeHistory, role) & 511;
    const longest = afterTen || afterFive;
    const best = longest & 511;
    const second = afterTen ? afterFive & 511 : afterThree;
    const trust = +(best === second) + 2 * +(best === afterLike) + 4 * +(best === longest >> 9) + 8 * +!afterTen;
    const place = kind + (operand ? 8 : 0);
    contexts[0] = hash(isOpcode ? opcodes & 255 : isOperand ? 0 : 65536 + (recent & 0xffff), role);
    contexts[1] = hash(isOpcode || kind === Kind.number ? opcodes & 0xffffff : (lastOfKind[kind] as number), role);
    contexts[2] = hash(best | (trust << 9), place);
    contexts[3] = hash(afterLike | (afterThree << 9), place);
    const byte = codeByte(kind, afterTen & 511, given);

    for (let which = 0; which < 4; which++) {
      const at = recalled[which] as number;
      memory[at] = ((memory[at] as number) & ~511) | (KNOWN + byte);
    }
    oldest = (oldest << 8) | (older >>> 24);
    older = (older << 8) | (recent >>> 24);
    recent = (recent << 8) | byte;
    lastOfKind[kind] = byte;
    lastKind = kind;
    if (isOperand) operand = hash(operand, byte + 1);
    if (isOpcode) {
      olderOpcodes = (olderOpcodes << 8) | (opcodes >>> 24);
      opcodes = (opcodes << 8) | byte;
    }
    return byte;
  };
}
