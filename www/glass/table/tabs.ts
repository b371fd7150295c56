// A spreadsheet puts one tab between cells. A text editor puts as many as it takes to line them up.
import { type Cell, type Line, MAX_COLUMNS, TableError, widthOf } from "./line.js";
import { comNumber, isAddressTitle, isBitWord, isEmptyCell, mayBeSegment, pinWord } from "./words.js";

/** The most usual first. */
const TAB_STOPS = [8, 4, 2, 3];

/** The line's cells, each at the column where an editor shows it. */
function atTabStop(line: Line, text: string, stop: number): Line {
  if (!text.includes("\t")) return line;
  const cells: Cell[] = [];
  let column = 0;
  for (const [piece] of text.matchAll(/\t| +|[^ \t]+(?: [^ \t]+)*/g)) {
    if (piece.trim()) cells.push({ text: piece, from: column, to: column + 1 });
    column += piece === "\t" ? stop - (column % stop) : widthOf(piece);
  }
  return { ...line, cells, isSeparated: true, mayBeTrimmed: true };
}

const namesWire = ({ text }: Cell): boolean => comNumber(text) !== undefined || pinWord(text) !== undefined;

const comCount = ({ cells }: Line): number => new Set(cells.flatMap(({ text }) => comNumber(text) ?? [])).size;

const namesAddresses = ({ cells }: Line): boolean => cells.slice(0, 3).some(({ text }) => isAddressTitle(text));

function isHeading(line: Line, isUnderComs: boolean): boolean {
  if (namesAddresses(line)) return true;
  if (line.cells.some(({ text }) => mayBeSegment(text))) return false;
  // A row has one COM, in its label and perhaps on the diagonal. Under COMs, "6 S1 S2" is a pin with two icons.
  const coms = comCount(line);
  return (coms > 1 || (coms === 0 && !isUnderComs)) && line.cells.filter(namesWire).length >= 2;
}

interface Row {
  line: Line;
  heading: Line;
}

/** One at a time, since most views of a table fail at an early row. The readers refuse a line that is too wide. */
function* rowsOf(lines: Iterable<Line>): Generator<Row> {
  let heading: Line | undefined;
  let isUnderComs = false;
  for (const line of lines) {
    if (!line.isSeparated || line.cells.length > MAX_COLUMNS) continue;
    if (isHeading(line, isUnderComs)) {
      heading = line;
      isUnderComs = comCount(line) > 1;
    } else if (heading && line.cells.some((cell) => namesWire(cell) || mayBeSegment(cell.text)))
      yield { line, heading };
  }
}

/**
 * For each row, the heading that each cell is under. Undefined if a segment is under no pin or COM, or if another cell
 * is under no heading. `allowsRemarks` excuses those before the first heading and after the last.
 */
function placing(lines: Iterable<Line>, allowsRemarks: boolean, shift = 0): string | undefined {
  const places: number[][] = [];
  for (const { line, heading } of rowsOf(lines)) {
    const starts = heading.cells.map(({ from }) => from + shift);
    const isOutside = ({ from }: Cell): boolean => from < (starts[0] as number) || from > (starts.at(-1) as number);
    const isRamMap = namesAddresses(heading);
    const fits = (cell: Cell, index: number): boolean => {
      const above = heading.cells[starts.indexOf(cell.from)];
      if (index < 2 && isBitWord(cell.text) && !(above && namesWire(above))) return true;
      if (mayBeSegment(cell.text)) return above !== undefined && (namesWire(above) || isRamMap);
      if (above) return true;
      // A half's corner can be empty.
      const next = heading.cells[starts.findIndex((start) => start > cell.from)];
      const isLabel = isOutside(cell) ? index === 0 : namesWire(cell) && next !== undefined && namesWire(next);
      return isLabel || (allowsRemarks && (isOutside(cell) || isEmptyCell(cell.text)));
    };
    if (!line.cells.every(fits)) return undefined;
    places.push(line.cells.map(({ from }) => starts.indexOf(from)));
  }
  return places.join(";");
}

/** A row that lacks a cell can be placed only by its tabs. */
function shortRow(lines: Line[]): Line | undefined {
  const rows = [...rowsOf(lines)];
  const longest = new Map<Line, number>();
  for (const { line, heading } of rows) longest.set(heading, Math.max(longest.get(heading) ?? 0, line.cells.length));
  return rows.find(({ line, heading }) => line.cells.length < (longest.get(heading) ?? 0))?.line;
}

/**
 * `lines` as they were split so far, or else as an editor shows them, if only that puts every cell under a heading.
 * `areSplitAtTabs` says whether each tab was taken to end a cell.
 */
export function withTabsUnderstood(lines: Line[], texts: string[], areSplitAtTabs: boolean): Line[] {
  function* viewAt(stop: number): Generator<Line> {
    for (const line of lines) yield atTabStop(line, texts[line.number - 1] as string, stop);
  }
  if (!areSplitAtTabs) {
    const fitting = TAB_STOPS.find((stop) => placing(viewAt(stop), true));
    return fitting && fitting !== TAB_STOPS[0] ? [...viewAt(fitting)] : lines;
  }
  for (const allowsRemarks of [false, true]) {
    // A heading with no corner cell starts one place to the left.
    const shifts = allowsRemarks ? [0, 1] : [0];
    if (shifts.some((shift) => placing(lines, allowsRemarks, shift) !== undefined)) return lines;
    const placings = TAB_STOPS.map((stop) => placing(viewAt(stop), allowsRemarks));
    if (new Set(placings.filter(Boolean)).size === 1)
      return [...viewAt(TAB_STOPS[placings.findIndex(Boolean)] as number)];
  }
  const short = shortRow(lines);
  if (!short) return lines;
  throw new TableError(
    "this row has an empty cell, and the tabs do not show which one it is. Put - in each empty cell, or put exactly one tab after each cell",
    short.number,
  );
}
