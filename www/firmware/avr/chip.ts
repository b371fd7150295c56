// A binary does not name its chip. Its vector table and the top of its stack give it away.
import { failure } from "../failure.js";
import { WANTED } from "./image.js";

const OURS = { vectors: 26, ramEnd: 0x8ff };
const BY_VECTORS: Record<number, string> = { 43: "an ATmega32U4", 45: "an ATmega328PB", 57: "an ATmega2560" };

const isJmp = (word = 0): boolean => (word & 0xfe0e) === 0x940c;
const isRjmp = (word = 0): boolean => word >> 12 === 0xc;

function countWhile(holds: (index: number) => boolean): number {
  let count = 0;
  while (count < 128 && holds(count)) count++;
  return count;
}

/** What the start-up code loads into r28 and r29, on their way to the stack pointer. */
function stackTop(words: Uint16Array): number | undefined {
  const first = words[0] as number;
  const start = isJmp(first) ? (words[1] as number) : (first & 0xfff) + 1;
  const code = [...words.subarray(start, start + 6)];
  const [low, high] = [0xe0c0, 0xe0d0].map((ldi) => code.find((word) => (word & 0xf0f0) === ldi));
  const constant = (word: number): number => ((word >> 4) & 0xf0) | (word & 0xf);
  return low && high && code.includes(0xbfde) ? (constant(high) << 8) | constant(low) : undefined;
}

/** Throws if the program is for another chip, and returns a note if that cannot be told. */
export function checkChip(name: string, flash: Uint8Array): string[] {
  const words = new Uint16Array(flash.buffer);
  const refuse = (reason: string): Error => failure(`this is for another chip: ${reason}. ${WANTED}`, name);
  if (words[0] === 0xffff) throw failure("the file has no program at address 0", name);
  const vectors = countWhile((n) => isJmp(words[2 * n]) || (isRjmp(words[2 * n]) && words[2 * n + 1] === 0));
  const ramEnd = isJmp(words[0]) || isRjmp(words[0]) ? stackTop(words) : undefined;
  if (vectors >= 16 && vectors !== OURS.vectors)
    throw refuse(
      `it has ${vectors} interrupt vectors, not ${OURS.vectors}${vectors in BY_VECTORS ? `, like ${BY_VECTORS[vectors]}` : ""}`,
    );
  if (countWhile((n) => isRjmp(words[n])) >= 8)
    throw refuse("its short vectors are those of an ATtiny or a small ATmega");
  if (ramEnd !== undefined && ramEnd !== OURS.ramEnd)
    throw refuse(`its RAM ends at 0x${ramEnd.toString(16)}, not 0x8ff`);
  if (vectors === OURS.vectors) return [];
  const isTiny = words.findLastIndex((word) => word !== 0xffff) < 128;
  if (!isTiny && !isJmp(words[0]) && !isRjmp(words[0])) throw refuse("it does not start with an AVR's jump");
  return ["It has no whole vector table, so nothing shows that it was built for that chip."];
}
