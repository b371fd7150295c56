// Predicts one bit from what followed the same contexts before. The build and the page must get the very same
// numbers, so nothing here uses `Math.exp` or `Math.log`, whose last digits differ between engines.

export const CONTEXTS = 4;
/** Probabilities are in 4096ths. */
export const CERTAIN = 4096;

const TABLE_BITS = 22;
/** A slot has a tag, and a counter for each of the 15 ways into four bits. */
const SLOT = 16;
/** A counter is a probability, and below it the number of times that it was used, up to this. */
const MOST_USES = 15;
/** Little is learnt from a bit that was predicted better than this, so the time is saved. */
const LEAST_ERROR = 96;
/** e to the power of 1/256. */
const ODDS_STEP = 1.003913889;
/** e to the power of −8. */
const LEAST_ODDS = 0.000335463;

/** Writes or reads a bit that is 1 with this probability, and returns it. A reader ignores `bit`. */
export type BitCoder = (probability: number, bit: number) => number;

export function hash(first: number, second: number): number {
  const mixed = (Math.imul(first ^ second, 0x2f0b4c47) + second) | 0;
  return Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1);
}

export class Mixer {
  #code: BitCoder;
  #counters = new Uint16Array(1 << TABLE_BITS);
  #weights: Int32Array;
  #probabilityOf = new Int16Array(CERTAIN);
  #logOddsOf = new Int16Array(CERTAIN);
  #rates = Int32Array.from({ length: MOST_USES + 1 }, (_, uses) => 65536 / (uses + 1.3));
  #slots = new Int32Array(CONTEXTS);

  /** Each of the `situations` has its own weights for the contexts. */
  constructor(code: BitCoder, situations: number) {
    this.#code = code;
    this.#weights = new Int32Array(situations * CONTEXTS * (MOST_USES + 1)).fill(20_000);
    for (let index = 0, odds = LEAST_ODDS; index < CERTAIN; index++, odds *= ODDS_STEP) {
      this.#probabilityOf[index] = (CERTAIN * odds) / (1 + odds);
    }
    for (let index = CERTAIN; index--; ) {
      this.#logOddsOf.fill(
        index - CERTAIN / 2,
        this.#probabilityOf[index - 1] ?? 0,
        1 + (this.#probabilityOf[index] ?? 0),
      );
    }
    this.#logOddsOf[CERTAIN - 1] = CERTAIN / 2;
  }

  /** Finds the counters for the next four bits. A slot that another context holds is taken from it. */
  select(contexts: Int32Array, prefix: number): void {
    const counters = this.#counters;
    for (let index = 0; index < CONTEXTS; index++) {
      const key = hash(contexts[index] as number, prefix * CONTEXTS + index);
      const slot = (key >>> (32 - TABLE_BITS)) & -SLOT;
      const tag = (key & 0xffff) | 1;
      if (counters[slot] !== tag) {
        counters[slot] = tag;
        for (let way = 1; way < SLOT; way++) counters[slot + way] = (CERTAIN / 2) << 4;
      }
      this.#slots[index] = slot;
    }
  }

  /** `way` is a 1 followed by the bits since `select`. */
  bit(situation: number, way: number, given: number): number {
    const counters = this.#counters;
    const weights = this.#weights;
    const logOddsOf = this.#logOddsOf;
    const slots = this.#slots;
    const first = situation * CONTEXTS;
    let sum = 0;
    for (let index = 0; index < CONTEXTS; index++) {
      const counter = counters[(slots[index] as number) + way] as number;
      const weight = weights[((first + index) << 4) | (counter & MOST_USES)] as number;
      sum += Math.imul(logOddsOf[counter >> 4] as number, weight) >> 8;
    }
    const probability = this.#probabilityOf[Math.max(0, Math.min(CERTAIN - 1, (sum >> 8) + CERTAIN / 2))] as number;
    const bit = this.#code(probability, given);
    const error = bit * CERTAIN - probability;
    if (Math.abs(error) < LEAST_ERROR) return bit;
    for (let index = 0; index < CONTEXTS; index++) {
      const place = (slots[index] as number) + way;
      const uses = (counters[place] as number) & MOST_USES;
      const before = (counters[place] as number) >> 4;
      const step = (Math.imul(bit * (CERTAIN - 1) - before, this.#rates[uses] as number) + 32768) >> 16;
      counters[place] = ((before + step) << 4) | Math.min(uses + 1, MOST_USES);
      (weights[((first + index) << 4) | uses] as number) +=
        (Math.imul(logOddsOf[before] as number, error) + 1024) >> 11;
    }
    return bit;
  }
}
