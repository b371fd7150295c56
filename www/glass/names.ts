// What a cell's name may mean, taken alone.

/** A character: its row, where the glass has several, and its number. */
export interface Digit {
  row: string;
  number: number;
}

export type Name =
  | { kind: "strokes"; digit: Digit; letters: string[]; isLetterFirst: boolean }
  | { kind: "point" | "colon" | "apostrophe"; digit?: Digit; isAfterDigit?: boolean }
  | { kind: "icon" };

const DIGIT = String.raw`(?:DIG(?:IT)?|([A-Z]))?(\d{1,2})`;
const STROKE = "G[12]|[A-NPQ]";
const MARKS = { point: String.raw`D\.?P\.?|DOT|\.`, colon: "COL(?:ON)?|:", apostrophe: "CA|APO?S?|'" };

export const digitKey = ({ row, number }: Digit): string => `${row}${number}`;

export function readName(cell: string): Name {
  const text = cell.trim().toUpperCase();
  const digitOf = (row = "", number = ""): Digit => ({ row, number: Number(number) });
  for (const [kind, mark] of Object.entries(MARKS) as [keyof typeof MARKS, string][]) {
    const after = text.match(`^${DIGIT}[-_ ]?(?:${mark}${kind === "apostrophe" ? "|X" : ""})$`);
    const before = text.match(`^(?:${mark})[-_ ]?(\\d{1,2})?$`);
    if (after) return { kind, digit: digitOf(after[1], after[2]), isAfterDigit: true };
    if (before) return { kind, digit: before[1] === undefined ? undefined : digitOf("", before[1]) };
  }
  const [, row, number, letters] = text.match(`^${DIGIT}[-_ ]?(${STROKE}|[A-G](?:[,/]?[A-G]){1,6})$`) ?? [];
  const [, firstLetters, lastNumber] = text.match(String.raw`^(G[12](?=[-_])|BC|[A-NPQ])[-_]?(\d{1,2})$`) ?? [];
  const strokes = (letters ?? firstLetters)?.match(/G[12]|[A-Z]/g);
  if (!strokes || new Set(strokes).size < strokes.length) return { kind: "icon" };
  return {
    kind: "strokes",
    digit: digitOf(row, number ?? lastNumber),
    letters: strokes,
    isLetterFirst: letters === undefined,
  };
}
