// Real glasses wire each digit like the one before, a few SEG pins on. That is an assumption, and it is only offered.
import { fontOf } from "./font.js";
import type { Group } from "./shown.js";
import type { Solution } from "./solve.js";

/** Pixels are `seg * 4 + com`. */
const PIXELS_PER_PIN = 4;
/** With more steps than this, the readings say too little for the pattern to settle anything. */
const MAX_STEPS = 4000;

/** By segment, the pixels that it can be. */
type Choices = Set<number>[];

interface Member {
  character: number;
  choices: Choices;
  /** Undefined if its point was never lit. */
  point: Set<number> | undefined;
}

/** The pixels that each segment can have in the first member, and how many pixels on each member is. */
interface Repetition {
  pattern: Choices;
  shifts: number[];
}

const narrowed = (pixels: Set<number>, others: Set<number>, shift: number): Set<number> =>
  new Set([...pixels].filter((pixel) => others.has(pixel + shift)));

/** Two segments cannot have one pixel. Undefined if that leaves a segment with none. */
function withoutClashes({ pattern, shifts }: Repetition): Repetition | undefined {
  for (let sure = -1; sure !== pattern.filter(({ size }) => size === 1).length; ) {
    sure = pattern.filter(({ size }) => size === 1).length;
    for (const [segment, own] of pattern.entries()) {
      if (own.size !== 1) continue;
      const taken = new Set(shifts.map((shift) => ([...own][0] as number) + shift));
      const isFree = (pixel: number): boolean => !shifts.some((shift) => taken.has(pixel + shift));
      pattern = pattern.map((pixels, other) => (other === segment ? pixels : new Set([...pixels].filter(isFree))));
      if (pattern.some(({ size }) => size === 0)) return undefined;
    }
  }
  return { pattern, shifts };
}

/** Every way in which all the members can be one pattern. Undefined if there are too many to list. */
function repetitions(members: Member[], pins: number): Repetition[] | undefined {
  const found: Repetition[] = [];
  const waiting: Repetition[] = [{ pattern: (members[0] as Member).choices, shifts: [0] }];
  for (let steps = 0; waiting.length > 0; steps++) {
    if (steps > MAX_STEPS) return undefined;
    const { pattern, shifts } = waiting.pop() as Repetition;
    const next = members[shifts.length];
    if (!next) {
      const whole = withoutClashes({ pattern, shifts });
      if (whole) found.push(whole);
      continue;
    }
    for (let shift = -pins * PIXELS_PER_PIN; shift < pins * PIXELS_PER_PIN; shift += PIXELS_PER_PIN) {
      const fits = (pixels: Set<number>, segment: number): boolean =>
        [...pixels].some((pixel) => next.choices[segment]?.has(pixel + shift));
      if (shifts.includes(shift) || !pattern.every(fits)) continue;
      const common = pattern.map((pixels, segment) => narrowed(pixels, next.choices[segment] as Set<number>, shift));
      waiting.push({ pattern: common, shifts: [...shifts, shift] });
    }
  }
  return found;
}

/** The characters that have shown something, those that say the most first. A half digit follows no pattern. */
function membersOf({ style, count }: Solution, groups: Group[], dark: Set<number>): Member[] {
  const segments = [...fontOf(style).segments.keys()];
  const members = Array.from({ length: count }, (_, character) => {
    const pixels = segments.map(
      (segment) =>
        groups.find(({ slots }) => slots.some((it) => it.character === character && it.segment === segment))?.pixels ??
        [],
    );
    const point = pixels.pop() as number[];
    const isHalfDigit = pixels[1]?.length === 1 && pixels[1] === pixels[2];
    if (isHalfDigit || pixels.every(({ length }) => length === 0)) return [];
    const choices = pixels.map((own) => (own.length > 0 ? new Set(own) : dark));
    return { character, choices, point: point.length > 0 ? new Set(point) : undefined };
  }).flat();
  const doubt = ({ choices }: Member): number => choices.reduce((sum, { size }) => sum + size, 0);
  return members.sort((a, b) => doubt(a) - doubt(b));
}

/** For each segment of each member, the pixels that it can be. A point has only those that no stroke has taken. */
function pixelsUnder({ pattern, shifts }: Repetition, members: Member[]): [slot: string, pixels: number[]][] {
  const moved = (pixels: Set<number>, shift: number): number[] => [...pixels].map((pixel) => pixel + shift);
  const sure = pattern.filter(({ size }) => size === 1);
  const taken = new Set(shifts.flatMap((shift) => sure.flatMap((pixels) => moved(pixels, shift))));
  return members.flatMap(({ character, point }, index) => {
    const strokes = pattern.map((pixels) => moved(pixels, shifts[index] as number));
    const points = point ? [[...point].filter((pixel) => !taken.has(pixel))] : [];
    return [...strokes, ...points].map((pixels, segment): [string, number[]] => [`${character} ${segment}`, pixels]);
  });
}

/** By slot, the pixels that it can be if every `period`th character is wired alike. Undefined if that cannot be. */
function pixelsWithPeriod(solution: Solution, period: number, pins: number): Map<string, Set<number>> | undefined {
  const all = Array.from({ length: pins * PIXELS_PER_PIN }, (_, pixel) => pixel);
  const dark = new Set(all.filter((pixel) => !solution.everLit.has(pixel)));
  const possible = new Map<string, Set<number>>();
  for (const groups of solution.fitting) {
    const members = membersOf(solution, groups, dark);
    const families = Array.from({ length: period }, (_, first) =>
      members.filter(({ character }) => character % period === first),
    );
    if (families.some(({ length }) => length < 2)) return undefined;
    const found = families.map((family) => repetitions(family, pins));
    if (found.includes(undefined)) return undefined;
    if (found.some((ways) => ways?.length === 0)) continue;
    for (const [index, family] of families.entries())
      for (const [slot, pixels] of (found[index] ?? []).flatMap((way) => pixelsUnder(way, family)))
        possible.set(slot, new Set([...(possible.get(slot) ?? []), ...pixels]));
  }
  return possible.size > 0 ? possible : undefined;
}

/**
 * The solution if one pattern repeats, or two in turn as on the datasheets' example glass. Undefined if that
 * contradicts a reading, or settles nothing more. `pins` is how many segment pins the part has.
 */
export function withRepeatedPattern(solution: Solution, pins: number): Solution | undefined {
  if (solution.open.length === 0) return undefined;
  const single = pixelsWithPeriod(solution, 1, pins);
  const possible = single ?? pixelsWithPeriod(solution, 2, pins);
  const assumed = solution.open
    .flatMap(({ slots }) => slots)
    .flatMap((slot) => {
      const [pixel, other] = possible?.get(`${slot.character} ${slot.segment}`) ?? [];
      return pixel === undefined || other !== undefined ? [] : { ...slot, pixel };
    });
  const settled = [...solution.settled, ...assumed];
  const clashes = ({ pixel }: { pixel: number }): boolean => settled.filter((it) => it.pixel === pixel).length > 1;
  if (assumed.length === 0 || assumed.some(clashes)) return undefined;
  const left = solution.open.map(({ slots, pixels }) => ({
    slots: slots.filter(
      (slot) => !assumed.some((it) => it.character === slot.character && it.segment === slot.segment),
    ),
    pixels: pixels.filter((pixel) => !assumed.some((it) => it.pixel === pixel)),
  }));
  const open = left.filter(({ slots }) => slots.length > 0);
  const spare = left.flatMap(({ pixels }) => pixels).filter((pixel) => !open.some((it) => it.pixels.includes(pixel)));
  const others = [...new Set([...solution.others, ...spare])].sort((a, b) => a - b);
  return { ...solution, settled, open, others, assumption: { period: single ? 1 : 2, slots: assumed } };
}
