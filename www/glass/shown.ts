// What the solver reasons about.

/** A segment of a character, both counted from 0. */
export interface Slot {
  character: number;
  segment: number;
}

/** Segments that the readings cannot tell apart, and the pixels that they can be. With none, they were never lit. */
export interface Group {
  slots: Slot[];
  pixels: number[];
}

/** One position of a reading. */
export interface Shown {
  letter: string;
  hasPoint: boolean;
}

export const BLANK: Shown = { letter: " ", hasPoint: false };

/** A colon takes no position, and is found as an icon. */
export function positionsOf(text: string): Shown[] {
  const pieces =
    text
      .replaceAll(":", "")
      .replace(/\s/g, " ")
      .replaceAll(",", ".")
      .match(/[^.]\.?|\./gu) ?? [];
  return pieces.map((piece) => ({ letter: piece.replace(".", "") || " ", hasPoint: piece.endsWith(".") }));
}
