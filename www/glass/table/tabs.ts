// A spreadsheet puts one tab between cells. A text editor puts as many as it takes to line them up.
import { type Cell, type Line, TableError, widthOf } from "./line.js";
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

/** `above` is the heading that the line would otherwise be under. */
function isHeading(line: Line, above: Line | undefined): boolean {
  const texts = line.cells.map(({ text }) => text);
  if (texts.some(isAddressTitle)) return true;
  // A row has one COM, in its label and perhaps on the diagonal. Under COMs, "6 S1 S2" is a pin with two icons.
  const isRow = comCount(line) === 1 || (comCount(line) === 0 && above !== undefined && comCount(above) > 1);
  return !isRow && line.cells.filter(namesWire).length >= 2 && !texts.some(mayBeSegment);
}

interface Row {
  line: Line;
  heading: Line;
}

function rowsOf(lines: Line[]): Row[] {
  let heading: Line | undefined;
  return lines.flatMap((line) => {
    if (!line.isSeparated) return [];
    if (isHeading(line, heading)) heading = line;
    else if (heading && line.cells.some((cell) => namesWire(cell) || mayBeSegment(cell.text))) return { line, heading };
    return [];
  });
}

/**
 * For each row, the heading that each cell is under. Undefined if a segment is under no pin or COM, or if another cell
 * is under no heading. `allowsRemarks` excuses those before the first heading and after the last.
 */
function placing(lines: Line[], allowsRemarks: boolean, shift = 0): string | undefined {
  const places: number[][] = [];
  for (const { line, heading } of rowsOf(lines)) {
    const starts = heading.cells.map(({ from }) => from + shift);
    const isOutside = ({ from }: Cell): boolean => from < (starts[0] as number) || from > (starts.at(-1) as number);
    const isRamMap = heading.cells.some(({ text }) => isAddressTitle(text));
    const fits = (cell: Cell, index: number): boolean => {
      const above = heading.cells[starts.indexOf(cell.from)];
      if (index < 2 && isBitWord(cell.text) && !(above && namesWire(above))) return true;
      if (mayBeSegment(cell.text)) return above !== undefined && (namesWire(above) || isRamMap);
      // A half's corner can be empty.
      const next = heading.cells[starts.findIndex((start) => start > cell.from)];
      const isLabel = isOutside(cell) ? index === 0 : namesWire(cell) && next !== undefined && namesWire(next);
      return above !== undefined || isLabel || (allowsRemarks && (isOutside(cell) || isEmptyCell(cell.text)));
    };
    if (!line.cells.every(fits)) return undefined;
    places.push(line.cells.map(({ from }) => starts.indexOf(from)));
  }
  return places.join(";");
}

/** A row that lacks a cell can be placed only by its tabs. */
function shortRow(lines: Line[]): Line | undefined {
  const rows = rowsOf(lines);
  const longest = new Map<Line, number>();
  for (const { line, heading } of rows) longest.set(heading, Math.max(longest.get(heading) ?? 0, line.cells.length));
  return rows.find(({ line, heading }) => line.cells.length < (longest.get(heading) ?? 0))?.line;
}

/**
 * `lines` as they were split so far, or else as an editor shows them, if only that puts every cell under a heading.
 * `areSplitAtTabs` says whether each tab was taken to end a cell.
 */
export function withTabsUnderstood(lines: Line[], texts: string[], areSplitAtTabs: boolean): Line[] {
  const views = TAB_STOPS.map((stop) => lines.map((line) => atTabStop(line, texts[line.number - 1] as string, stop)));
  if (!areSplitAtTabs) {
    const fitting = views.find((view) => placing(view, true));
    return fitting && fitting !== views[0] ? fitting : lines;
  }
  for (const allowsRemarks of [false, true]) {
    // A heading with no corner cell starts one place to the left.
    const shifts = allowsRemarks ? [0, 1] : [0];
    if (shifts.some((shift) => placing(lines, allowsRemarks, shift) !== undefined)) return lines;
    const placings = views.map((view) => placing(view, allowsRemarks));
    if (new Set(placings.filter(Boolean)).size === 1) return views[placings.findIndex(Boolean)] as Line[];
  }
  const short = shortRow(lines);
  if (!short) return lines;
  throw new TableError(
    "this row has an empty cell, and the tabs do not show which one it is. Put - in each empty cell, or put exactly one tab after each cell",
    short.number,
  );
}
