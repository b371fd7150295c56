// Which column each of a row's cells is in.
import { type Cell, type Line, TableError } from "./line.js";
import { comNumber, isEmptyCell, isPlainWord, isUsualLabel, mayBeSegment, pinWord } from "./words.js";

export interface Placed {
  /** By column; "" where there is none. */
  texts: string[];
  /** The cells that are in no column. */
  others: Cell[];
}

const middle = ({ from, to }: Cell): number => (from + to) / 2;
const overlaps = (a: Cell, b: Cell): boolean => a.from < b.to && b.from < a.to;

/** Joins the words of a label such as LOW BAT, unless the second starts a column. */
function joinLabels(cells: Cell[], columns: Cell[]): Cell[] {
  const isWord = ({ text }: Cell): boolean => /^\D{2,}$/.test(text) && !isEmptyCell(text);
  const joined: Cell[] = [];
  for (const cell of cells) {
    const last = joined.at(-1);
    const startsColumn = columns.some((column) => overlaps(column, cell) && !(last && overlaps(column, last)));
    if (last && cell.from === last.to + 1 && isWord(last) && isWord(cell) && !startsColumn)
      joined[joined.length - 1] = { ...last, text: `${last.text} ${cell.text}`, to: cell.to };
    else joined.push(cell);
  }
  return joined;
}

function placeBy(cells: Cell[], columns: Cell[], columnOf: (cell: Cell) => number): Placed | undefined {
  const texts = columns.map(() => "");
  const others: Cell[] = [];
  for (const cell of cells) {
    const column = columnOf(cell);
    if (texts[column]) return undefined;
    if (column < 0) others.push(cell);
    else texts[column] = cell.text;
  }
  return { texts, others };
}

export function placeSeparated(cells: Cell[], columns: Cell[]): Placed {
  return placeBy(cells, columns, (cell) => columns.findIndex(({ from }) => from === cell.from)) as Placed;
}

/**
 * By where the cells stand under the headings. Undefined if that is in doubt. With `slack`, a cell may be up to that
 * share of the way to the next heading. `asides` are the headings of other columns.
 */
export function placeByPosition(given: Cell[], columns: Cell[], slack = 0, asides: Cell[] = []): Placed | undefined {
  const cells = joinLabels(given, columns);
  const pitch = Math.min(
    ...columns.slice(1).map((column, index) => middle(column) - middle(columns[index] as Cell)),
    12,
  );
  const distance = (a: Cell, b: Cell): number =>
    Math.min(Math.abs(a.from - b.from), Math.abs(a.to - b.to), Math.abs(middle(a) - middle(b)));
  const columnOf = (cell: Cell): number => {
    const near = columns.filter(
      (column) => overlaps(column, cell) || distance(column, cell) <= Math.max(slack * pitch, Number(pitch > 3)),
    );
    const [best] = near.length > 1 ? near.filter((column) => column.from === cell.from) : near;
    return best ? columns.indexOf(best) : -1;
  };
  const placed = placeBy(cells, columns, columnOf);
  // Single spaces leave no room for an empty cell, so a column that seems skipped there is chance.
  const skips = cells.some((cell, index) => {
    const before = cells[index - 1];
    return before && cell.from - before.to < 2 && columnOf(before) >= 0 && columnOf(cell) > columnOf(before) + 1;
  });
  const first = columns[0] as Cell;
  const last = columns.at(-1) as Cell;
  const isAside = (cell: Cell): boolean =>
    /^(SEG|S|PIN)?\d+$/i.test(cell.text) ||
    comNumber(cell.text) !== undefined ||
    asides.some((title) => overlaps(title, cell));
  const isStray = (cell: Cell): boolean =>
    cell.from > first.from && (mayBeSegment(cell.text) || (cell.from < last.to && !isAside(cell)));
  return skips || placed?.others.some(isStray) ? undefined : placed;
}

/** Bars around too few cells do not say which one is missing. */
export function checkFields(row: Line, heading: Line): void {
  if (row.isSeparated && heading.isSeparated && row.fields < heading.fields && !row.mayBeTrimmed)
    throw new TableError(
      `this row has fewer cells than the heading on line ${heading.number}. Put - in each empty cell`,
      row.number,
    );
}

/** Text past the last heading, in a row with an empty cell, may have been pushed there by one separator too many. */
export function checkOverflow({ texts, others }: Placed, row: Line, heading: Line): void {
  const end = heading.cells.at(-1)?.to ?? 0;
  const extra = others.find(
    ({ from, text }) => from >= end && comNumber(text) === undefined && !pinWord(text) && !isEmptyCell(text),
  );
  if (extra && texts.includes(""))
    throw new TableError(`"${extra.text}" is under no heading; a cell may have slipped`, row.number);
}

/** The places of the cells that are words, and follow another word after one space. */
function secondWords(cells: Cell[]): number[] {
  return [...cells.keys()].filter((index) => {
    const before = cells[index - 1];
    const cell = cells[index] as Cell;
    return before && cell.from === before.to + 1 && isPlainWord(before.text) && isPlainWord(cell.text);
  });
}

/** Two words with one space between them can be two cells, or one label beside an empty cell that has vanished. */
export const mayHoldLabel = (cells: Cell[]): boolean => secondWords(cells).length > 0;

/**
 * Whether such words can be taken for a cell each. They can where icons stand together: in a row with no segment, or in
 * columns with none. No usual label may be among them.
 */
export function areSeparateIcons(cells: Cell[], isIconColumn: (column: number) => boolean = () => false): boolean {
  const isIconRow = !cells.some(({ text }) => mayBeSegment(text));
  return secondWords(cells).every(
    (index) =>
      !isUsualLabel(cells[index - 1]?.text ?? "", cells[index]?.text ?? "") &&
      (isIconRow || (isIconColumn(index - 1) && isIconColumn(index))),
  );
}

export const TWO_WORDS =
  "two words of this row can be two cells or one label. Separate the cells with | or tabs, or join a label's words with _";

/** In order, if there is a cell for every column. */
export function placeByCount(cells: Cell[], count: number): string[] | undefined {
  const wide: Cell[] = [];
  for (const cell of cells) {
    const last = wide.at(-1);
    if (last && cell.from === last.to + 1)
      wide[wide.length - 1] = { ...last, text: `${last.text} ${cell.text}`, to: cell.to };
    else wide.push(cell);
  }
  // Where wider gaps part the cells, a single space is inside a label.
  const hasLabels =
    wide.length > cells.length / 2 &&
    wide.every(({ text }) => !text.includes(" ") || !text.split(" ").some(mayBeSegment));
  const chosen =
    hasLabels && wide.length < cells.length && wide.some(({ text }) => /\p{L}{2} \p{L}{2}/u.test(text)) ? wide : cells;
  return chosen.length === count && !mayHoldLabel(chosen) ? chosen.map(({ text }) => text) : undefined;
}

export const SHORT_ROW_ADVICE =
  "A copy from a PDF loses its empty cells, and then nothing says which they were. Put - in each empty cell and _ in a label of two words, or type the table into the workbench's grid";
