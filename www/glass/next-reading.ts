// Which reading to ask for next.
import { fontOf, patternsOf } from "./font.js";
import type { Group } from "./shown.js";
import type { Reading, Solution } from "./solve.js";

/** Of the capture's moments that have no reading, the one that tells the most pixels apart. Undefined if none helps. */
export function bestMoment({ open, everLit }: Solution, unread: Reading[]): Reading | undefined {
  const neverLit = open.flatMap(({ slots, pixels }) => (pixels.length > 0 ? [] : slots)).length;
  const worth = ({ lit }: Reading): number => {
    const parted = open.map(({ pixels }) => {
      const on = pixels.filter((pixel) => lit.has(pixel)).length;
      return on * (pixels.length - on);
    });
    const fresh = [...lit].filter((pixel) => !everLit.has(pixel)).length;
    return parted.reduce((sum, pairs) => sum + pairs, Math.min(fresh, neverLit));
  };
  const worths = unread.map(worth);
  const best = Math.max(0, ...worths);
  return best > 0 ? unread[worths.indexOf(best)] : undefined;
}

/** The text that parts the most of the segments that are still alike. Among equals, what is new. */
export function bestText({ style, count, open, shown: earlier }: Solution): string {
  const font = fontOf(style);
  // A device that has shown only digits may have nothing else.
  const letters = earlier.flat().some(({ letter }) => /\p{L}/u.test(letter)) ? "AbCdEFHLPU-KMNTVWXYZ" : "";
  const point = font.segments.length - 1;
  const choices = [...`0123456789${letters}`]
    .flatMap((letter) =>
      patternsOf(font, letter)
        .slice(0, 1)
        .map((bits) => ({ letter, bits })),
    )
    .flatMap(({ letter, bits }) =>
      [false, true].map((hasPoint) => ({ letter, hasPoint, bits: bits | (Number(hasPoint) << point) })),
    );
  const text = Array.from({ length: count }, () => choices[0] as (typeof choices)[0]);
  const pairsParted = ({ slots, pixels }: Group): number => {
    const on = slots.filter(({ character, segment }) => ((text[character]?.bits ?? 0) >> segment) & 1).length;
    // What was never lit is parted from the dark by lighting it.
    return on * (slots.length - on + Number(pixels.length === 0));
  };
  for (const position of [...text.keys(), ...text.keys()]) {
    const seen = earlier.flatMap((shown) => shown[position] ?? []);
    const hasOpenPoint = open.some(({ slots }) =>
      slots.some(({ character, segment }) => character === position && segment === point),
    );
    const worths = choices.map((choice) => {
      text[position] = choice;
      const repeats = seen.filter(
        ({ letter, hasPoint }) => letter === choice.letter && (hasPoint === choice.hasPoint || !hasOpenPoint),
      );
      if (choice.hasPoint && !hasOpenPoint) return -1;
      return open.reduce((sum, group) => sum + pairsParted(group), 0) + 0.5 / (1 + repeats.length);
    });
    text[position] = choices[worths.indexOf(Math.max(...worths))] as (typeof choices)[0];
  }
  return text.map(({ letter, hasPoint }) => (hasPoint ? `${letter}.` : letter)).join("");
}
