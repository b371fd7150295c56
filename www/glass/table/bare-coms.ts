// Some tables say "COM" once, at the side or on top, and then give only the COMs' numbers.
import type { Cell, Line } from "./line.js";
import { comNumber, isComTitle, mayBeSegment } from "./words.js";

const hasTitle = ({ cells }: Line): boolean => cells.some(({ text }) => isComTitle(text));

/** Two to four numbers that count up or down, as far as 0 or 1. */
function areComNumbers(cells: (Cell | undefined)[]): cells is Cell[] {
  const digits = cells.map((cell) => (/^\d$/.test(cell?.text ?? "") ? cell?.text : "?")).join("");
  const inOrder = (text: string): boolean => ["0123", "1234"].some((all) => all.startsWith(text));
  return digits.length >= 2 && (inOrder(digits) || inOrder([...digits].reverse().join("")));
}

/** The lines that follow, up to an empty one. */
function blockFrom(lines: Line[], start: number): Line[] {
  const end = lines.findIndex(({ cells }, index) => index >= start && cells.length === 0);
  return lines.slice(start, end < 0 ? undefined : end);
}

/** The same lines, with each such number spelled as a COM. A table that can be meant both ways is left as it is. */
export function withComsNamed(lines: Line[]): Line[] {
  const at = lines.findIndex(hasTitle);
  const titled = lines[at];
  if (!titled || lines.some(({ cells }) => cells.some(({ text }) => comNumber(text) !== undefined))) return lines;
  const firstNumber = ({ cells }: Line): Cell | undefined => cells.find(({ text }) => !isComTitle(text));
  const isRow = titled.cells.some(({ text }) => mayBeSegment(text));
  const beside = blockFrom(lines, isRow ? at : at + 1).map(firstNumber);
  const title = titled.cells.findIndex(({ text }) => isComTitle(text));
  const onTop = isRow ? [] : titled.cells.slice(title + 1);
  // In "PIN COM 1 2 3 4", the first column already has its title.
  const readings = [title > 0 && !isRow ? [] : beside, onTop].filter(areComNumbers);
  const [named] = readings;
  if (!named || readings.length > 1) return lines;
  const rename = (cell: Cell): Cell => (named.includes(cell) ? { ...cell, text: `COM${cell.text}` } : cell);
  const isKept = (cell: Cell): boolean => !(named === onTop && title > 0 && cell === titled.cells[title]);
  return lines.map((line) => ({ ...line, cells: line.cells.filter(isKept).map(rename) }));
}
