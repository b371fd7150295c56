import { type Font, patternsOf } from "./font.js";
import type { Group, Shown } from "./shown.js";

/** Position by position, what parts the most of the segments that are still alike. Among equals, what is new there. */
export function bestReading(font: Font, count: number, open: Group[], earlier: Shown[][]): string {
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
