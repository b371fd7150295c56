// From a frame's bits as a figure shows them to the notation of `frameLayout`, which the engine then checks.
import type { FieldInfo } from "../../../generated/types.js";

const DOTS = String.raw`(?:…+|\.{2,}|[·⋯]+|~|\bto\b)`;
/** Stands for as many zeros as fill the row. */
const FILL = "0*";
const DISPLAY_RUN = /^D(\d+)(?:-D(\d+))?$/i;

export interface Shape {
  fields: Pick<FieldInfo, "symbol" | "width">[];
  /** The bits of a frame between the code and DD. */
  length: number;
}

function wordsOf(row: string): string[] {
  return row
    .replace(/[,|]/g, " ")
    .replace(new RegExp(String.raw`\b0(?:\s+0)*\s*${DOTS}\s*0(?:\s+0)*(?![*×\d])`, "gi"), FILL)
    .replace(new RegExp(String.raw`\s*(?:${DOTS}|[-–])\s*`, "gi"), "-")
    .replace(/\s+DD(\s*=?\s*[01]\s*[01])?\s*$/i, "")
    .split(/\s+/)
    .filter(Boolean);
}

/** A word that is no bit counts as one, and is left for the engine to refuse. */
function countOf(word: string, { fields }: Shape): number {
  const [zeros, [, first, last = first] = []] = [word.match(/^0[*×](\d+)$/)?.[1], word.match(DISPLAY_RUN) ?? []];
  if (zeros || first) return zeros ? Number(zeros) : Math.abs(Number(last) - Number(first)) + 1;
  const names = fields.flatMap(({ symbol, width }) =>
    Array.from({ length: width }, (_, number) => (width > 1 ? symbol + number : symbol)),
  );
  const [from = 0, to = from] = word.split("-").map((name) => names.indexOf(name.toUpperCase()));
  return Math.abs(to - from) + 1;
}

function filled(words: string[], shape: Shape): string {
  if (words.filter((word) => word === FILL).length > 1) throw new Error("only one run of zeros can go uncounted");
  const room = words.reduce((left, word) => left - (word === FILL ? 0 : countOf(word, shape)), shape.length);
  return words.flatMap((word) => (word !== FILL ? word : room > 0 ? `0*${room}` : [])).join(" ");
}

/** Takes `D1 D2 … D56 0 … 0 P0 to P2`, and a closing DD. */
export function readRow(row: string, shape: Shape): string {
  return filled(wordsOf(row), shape);
}

/** The number of the last display bit in each frame, or up to it. */
export function lastBits(rows: string[]): number[] {
  let last = 0;
  return rows.map((row) => {
    last = Math.max(last, ...Array.from(row.matchAll(/\bD(\d+)/gi), ([, number]) => Number(number)));
    return last;
  });
}

/** The rows with their display bits first, up to these numbers, then zeros, and then their control bits as they were. */
export function splitAt(rows: string[], lasts: number[], shape: Shape): string[] {
  return rows.map((row, index) => {
    const [first, last = 0] = [(lasts[index - 1] ?? 0) + 1, lasts[index]];
    const control = wordsOf(row).filter((word) => !word.startsWith("0") && !DISPLAY_RUN.test(word));
    return filled([...(last >= first ? [`D${first}-D${last}`] : []), FILL, ...control], shape);
  });
}
