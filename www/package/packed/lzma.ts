// The one-file script carries its wasm in LZMA, a sixth smaller than the browser's own deflate. The maintained
// decoders each cost most of that saving, and this one only ever reads what our own build wrote.

import type { Steps } from "./slices.js";

const HEADER_BYTES = 13;
const BYTES_PER_STEP = 512;

/** An adaptive model is a table of probabilities, in 2048ths, that the next bit is 0. */
const model = (size: number): Uint16Array => new Uint16Array(size).fill(1024);

class RangeDecoder {
  #input: Uint8Array;
  #position = HEADER_BYTES + 1;
  #range = 0xffffffff;
  #code = 0;

  constructor(input: Uint8Array) {
    this.#input = input;
    for (let count = 0; count < 4; count++) this.#shiftIn();
  }

  #shiftIn(): void {
    this.#code = this.#code * 256 + (this.#input[this.#position++] ?? 0);
  }

  /** Splits the range at `bound`, and returns the side that the code is on. */
  #split(bound: number, upper: number): number {
    const bit = this.#code < bound ? 0 : 1;
    this.#code -= bit * bound;
    this.#range = bit ? upper : bound;
    if (this.#range < 1 << 24) {
      this.#range *= 256;
      this.#shiftIn();
    }
    return bit;
  }

  bit(probabilities: Uint16Array, index: number): number {
    const probability = probabilities[index] ?? 0;
    const bound = (this.#range >>> 11) * probability;
    const bit = this.#split(bound, this.#range - bound);
    probabilities[index] = bit ? probability - (probability >> 5) : probability + ((2048 - probability) >> 5);
    return bit;
  }

  evenBits(count: number): number {
    let value = 0;
    while (count--) value = 2 * value + this.#split(this.#range >>> 1, this.#range >>> 1);
    return value;
  }

  tree(probabilities: Uint16Array, base: number, count: number, lowFirst = false): number {
    let [node, reversed] = [1, 0];
    for (let place = 0; place < count; place++) {
      node = 2 * node + this.bit(probabilities, base + node);
      reversed |= (node & 1) << place;
    }
    return lowFirst ? reversed : node - (1 << count);
  }

  /** A match's length, less two. */
  length(probabilities: Uint16Array, phase: number): number {
    if (!this.bit(probabilities, 512)) return this.tree(probabilities, 8 * phase, 3);
    return this.bit(probabilities, 513)
      ? 16 + this.tree(probabilities, 256, 8)
      : 8 + this.tree(probabilities, 128 + 8 * phase, 3);
  }

  /** `expected` is the byte that the last match would have gone on with, if it has just ended. */
  literal(probabilities: Uint16Array, base: number, expected: number | undefined): number {
    let node = 1;
    for (let place = 7, agrees = expected !== undefined; place >= 0; place--) {
      const hint = ((expected ?? 0) >> place) & 1;
      node = 2 * node + this.bit(probabilities, base + (agrees ? 256 + 256 * hint : 0) + node);
      agrees &&= (node & 1) === hint;
    }
    return node;
  }
}

/** Decodes an `.lzma` stream that has its size in the header and the default lc = 3, lp = 0, pb = 2. */
export function* decodeLzma(packed: Uint8Array): Steps<Uint8Array> {
  const output = new Uint8Array(new DataView(packed.buffer, packed.byteOffset).getUint32(5, true));
  const coder = new RangeDecoder(packed);
  const [literals, isMatch, isLongRepeat, repeatChoice] = [model(8 * 768), model(48), model(48), model(48)];
  const [lengths, repeatLengths, slots, middleBits, lowBits] = [
    model(514),
    model(514),
    model(256),
    model(128),
    model(16),
  ];

  const readDistance = (length: number): number => {
    const slot = coder.tree(slots, 64 * Math.min(length, 3), 6);
    if (slot < 4) return slot;
    const count = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << count;
    if (slot < 14) return base + coder.tree(middleBits, base - slot, count, true);
    return base + 16 * coder.evenBits(count - 4) + coder.tree(lowBits, 0, 4, true);
  };

  const distances = [0, 0, 0, 0];
  const behind = (position: number): number => output[position - 1 - (distances[0] ?? 0)] ?? 0;
  let [position, state] = [0, 0];
  const readPacket = (): void => {
    const phase = position & 3;
    const afterLiteral = state < 7;
    if (!coder.bit(isMatch, 4 * state + phase)) {
      const base = 768 * ((output[position - 1] ?? 0) >> 5);
      output[position] = coder.literal(literals, base, afterLiteral ? undefined : behind(position));
      position++;
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
      return;
    }
    let length = -1;
    if (coder.bit(repeatChoice, 4 * state)) {
      let which = 0;
      while (which < 3 && coder.bit(repeatChoice, 4 * state + which + 1)) which++;
      distances.unshift(...distances.splice(which, 1));
      if (which > 0 || coder.bit(isLongRepeat, 4 * state + phase)) length = coder.length(repeatLengths, phase);
      state = afterLiteral ? (length < 0 ? 9 : 8) : 11;
    } else {
      length = coder.length(lengths, phase);
      distances.unshift(readDistance(length));
      distances.pop();
      state = afterLiteral ? 7 : 10;
    }
    for (const end = position + length + 2; position < end; position++) output[position] = behind(position);
  };

  while (position < output.length) {
    for (const end = Math.min(position + BYTES_PER_STEP, output.length); position < end; ) readPacket();
    yield;
  }
  return output;
}
