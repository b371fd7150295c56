/** The strokes of a fourteen-segment character that makers letter differently: above the middle, in it, and below. */
export const INNER_STROKES = ["h", "i", "j", "g1", "g2", "k", "l", "m"];

/** What each maker calls those, in that order. */
export const LETTERINGS: Record<string, string> = {
  segscope: "H I J G1 G2 K L M",
  ti: "H J K G M Q P N",
  "vim-878": "H I J G K N M L",
  "vim-828": "H I J G K L M N",
  microchip: "G H I J K L M N",
};

/** A name from the list, or eight letters of one's own. */
export function lettersOf(lettering: string): string[] {
  const known = Object.hasOwn(LETTERINGS, lettering.toLowerCase()) ? LETTERINGS[lettering.toLowerCase()] : undefined;
  const letters = (known ?? lettering)
    .toUpperCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  if (new Set(letters).size === INNER_STROKES.length && letters.length === INNER_STROKES.length) return letters;
  throw new Error(
    `the lettering must be ${Object.keys(LETTERINGS).join(", ")}, or eight letters: the upper three strokes, the two middle bars and the lower three, from the left`,
  );
}

/** Those that have every one of the letters, or else those that lack the fewest. */
export function likelyLetterings(used: Set<string>): string[] {
  const misfit = (name: string): number =>
    [...used].filter((letter) => !lettersOf(name).includes(letter) && letter !== "P").length +
    Number(used.has("Q") !== (name === "ti"));
  const best = Math.min(...Object.keys(LETTERINGS).map(misfit));
  return Object.keys(LETTERINGS).filter((name) => misfit(name) === best);
}
