// Tables with the pins across the top, and a row for each COM.
import {
  areSeparateIcons,
  checkFields,
  checkOverflow,
  mayHoldLabel,
  placeByCount,
  placeByPosition,
  placeSeparated,
  SHORT_ROW_ADVICE,
  TWO_WORDS,
} from "./columns.js";
import type { Found } from "./found.js";
import { type Cell, checkWidth, type Line, TableError } from "./line.js";
import { comNumber, isComTitle, isEmptyCell, isOthersTitle, mayBeSegment, type PinWord, pinWord } from "./words.js";

interface Heading {
  line: Line;
  title: string;
  /** Every cell from the first pin on. */
  columns: Cell[];
}

const isCom = (text: string): boolean => comNumber(text) !== undefined;

const isSegTitle = (text: string): boolean => /^SEG(MENT)?S?\b/i.test(text) && !pinWord(text);

/** Of a line such as "COMs 0 1 2 3 SEGs 0 1 2 3", only the SEG pins count. */
function withoutComNumbers(cells: Cell[]): Cell[] {
  const coms = cells.findIndex(({ text }) => isComTitle(text));
  const segs = cells.findIndex(({ text }) => isSegTitle(text));
  if (coms < 0 || segs < 0 || Math.abs(coms - segs) < 2) return cells;
  return coms < segs ? cells.slice(segs) : cells.slice(0, coms);
}

function headingOf(line: Line): Heading | undefined {
  const cells = withoutComNumbers(line.cells);
  const start = cells.findIndex(({ text }) => pinWord(text) || isCom(text));
  const columns = cells.slice(Math.max(start, 0));
  // A title can stand at the right too.
  const side = start === 0 && /^(PIN|SEG)S?$/i.test(columns.at(-1)?.text ?? "") ? columns.splice(-1) : [];
  const pins = columns.filter(({ text }) => pinWord(text));
  const title =
    side[0]?.text ??
    cells
      .slice(0, start)
      .map(({ text }) => text)
      .join(" ");
  const comCount = columns.filter(({ text }) => isCom(text)).length;
  // One COM in front is a row's label, and S1, S2 after it are icons.
  const isRow =
    comCount > 0 && isCom(columns[0]?.text ?? "") && new Set(columns.map(({ text }) => comNumber(text))).size <= 2;
  const isHeading =
    pins.length >= 2 &&
    2 * (pins.length + comCount) > columns.length &&
    !columns.some(({ text }) => mayBeSegment(text));
  return isHeading && !isRow ? { line, title, columns } : undefined;
}

/** The COM of a row whose label, or whose own cell of the diagonal, names one. */
function comOfRow(line: Line): number | undefined {
  const coms = new Set(line.cells.flatMap(({ text }) => comNumber(text) ?? []));
  return headingOf(line) || coms.size > 2 || line.cells.length < 2 ? undefined : [...coms][0];
}

/** When the COM pins' empty cells have vanished, and no others. */
function withoutDiagonal(cells: Cell[], count: number, comPins: number): string[] | undefined {
  const texts = cells.map(({ text }) => text);
  const at = texts.findIndex(isCom);
  if (
    texts.filter((text) => !isCom(text)).length !== count - comPins ||
    texts.filter(isCom).length !== 1 ||
    texts.some(isEmptyCell) ||
    mayHoldLabel(cells)
  )
    return undefined;
  // All are marked as COM pins, so that rows which disagree about their place are refused.
  return texts.toSpliced(at, 1, ...Array<string>(comPins).fill(texts[at] as string));
}

/** `doubtful` gets a row that has a cell for each pin, if two of those may be one label. */
function placeRow(
  row: Line,
  { columns, line, title }: Heading,
  comPins: number,
  doubtful?: Map<Line, Cell[]>,
): string[] {
  if (row.isSeparated && line.isSeparated) {
    // A heading with no corner cell starts over the labels.
    const lacksCorner =
      line.cells[0] === columns[0] &&
      row.cells[0]?.from === columns[0]?.from &&
      (row.cells.at(-1)?.from ?? 0) > (columns.at(-1)?.from ?? 0);
    const { texts, others } = placeSeparated(
      row.cells.map((cell) => ({ ...cell, from: cell.from - Number(lacksCorner) })),
      columns,
    );
    const stray = others.find(
      ({ text, from }) => mayBeSegment(text) && !(/^D\d$/.test(text) && line.cells.some((cell) => cell.from === from)),
    );
    if (!stray) {
      checkOverflow({ texts, others }, row, line);
      return texts;
    }
    const counted = placeByCount(row.cells.slice(1), columns.length);
    if (!counted) throw new TableError(`"${stray.text}" is under no pin`, row.number);
    return counted;
  }
  const cells = row.cells.slice(row.cells.findIndex(({ text }) => isCom(text)) + 1);
  const hasLabel = !row.cells.slice(0, row.cells.length - cells.length).some(({ text }) => mayBeSegment(text));
  const isAligned =
    !row.isSeparated &&
    !line.isSeparated &&
    row.cells.some((cell, index) => cell.from - (row.cells[index - 1]?.to ?? cell.from) > 1);
  const isBareDiagonal =
    !title &&
    row.cells.length === columns.length &&
    row.cells.slice(0, comPins).every(({ text }) => isCom(text) || isEmptyCell(text));
  const endsInLabel = cells.length === 0 && row.cells.length === columns.length + 1;
  const own = endsInLabel ? row.cells.slice(0, -1) : hasLabel && !isBareDiagonal ? cells : row.cells;
  const exact = isAligned ? placeByPosition(own, columns)?.texts : undefined;
  const placed =
    exact ??
    placeByCount(own, columns.length) ??
    (hasLabel && own.some(({ text }) => isCom(text)) ? withoutDiagonal(own, columns.length, comPins) : undefined) ??
    (isAligned ? placeByPosition(own, columns, 0.4)?.texts : undefined);
  if (placed) return placed;
  if (own.length === columns.length) {
    if (!doubtful) throw new TableError(TWO_WORDS, row.number);
    doubtful.set(row, own);
    return own.map(({ text }) => text);
  }
  const advice =
    own.length < columns.length
      ? SHORT_ROW_ADVICE
      : "Line the cells up under their pins, or separate them with | or tabs";
  throw new TableError(`this row has ${own.length} cells for ${columns.length} pins. ${advice}`, row.number);
}

function pinsUnder(heading: Heading): (PinWord | undefined)[] {
  const namesSegs = isSegTitle(heading.title);
  return heading.columns.map(({ text }) => {
    const pin = pinWord(text);
    return pin && { ...pin, isSeg: pin.isSeg || namesSegs };
  });
}

function readBlock(headings: Heading[], rows: [Line, number][], found: Found, comPins: number): void {
  for (const line of [...headings.map(({ line }) => line), ...rows.map(([row]) => row)]) checkWidth(line);
  const isOfSegs = (heading: Heading): boolean => pinsUnder(heading).some((pin) => pin?.isSeg);
  const isOfPins = (heading: Heading): boolean =>
    /^$|PIN|\bNO\b|LCD|GLASS|[^\p{ASCII}]/iu.test(heading.title) && !isOthersTitle(heading.title);
  const segs = headings.find(isOfSegs);
  const own = headings.filter((it) => it !== segs && isOfPins(it));
  const main = own.find(({ title }) => /LCD|GLASS/i.test(title)) ?? own.at(-1) ?? segs ?? (headings.at(-1) as Heading);
  const pins = pinsUnder(main);
  if (segs && segs !== main) {
    const label = { text: "COM0", from: -1, to: 0 };
    const names = placeRow(
      {
        ...segs.line,
        cells: [label, ...segs.columns.filter(({ text }) => !isCom(text) || segs.columns.length === pins.length)],
      },
      main,
      0,
    );
    for (const [column, name] of names.entries()) {
      const seg = pinWord(name);
      if (seg) pins[column] = { ...seg, isSeg: true };
    }
  }
  for (const [row] of rows) checkFields(row, main.line);
  const lastPin = pins.findLastIndex(Boolean);
  const wordRows = new Map<Line, Cell[]>();
  const placed = rows.map(([row, com]) => [placeRow(row, main, comPins, wordRows), row, com] as const);
  const isIconColumn = (column: number): boolean => !placed.some(([texts]) => mayBeSegment(texts[column] ?? ""));
  for (const [row, cells] of wordRows) {
    if (!areSeparateIcons(cells, isIconColumn)) throw new TableError(TWO_WORDS, row.number);
    found.noteSplitWords(row.number);
  }
  for (const [column, pin] of pins.entries()) {
    const cells = placed.map(([texts, row, com]) => ({ com, text: texts[column] ?? "", line: row.number }));
    const hasSegments = cells.some(({ text }) => mayBeSegment(text));
    if (!pin && hasSegments)
      throw new TableError(`"${main.columns[column]?.text}" has segments under it, and is no pin`, main.line.number);
    const slipped = cells.find(({ text }) => !isCom(text) && !isEmptyCell(text));
    if (!pin && slipped && column < lastPin && !main.line.isSeparated)
      throw new TableError(`"${slipped.text}" is under no pin. ${SHORT_ROW_ADVICE}`, slipped.line);
    if (pin)
      found.add(
        pin,
        cells.filter(({ text }) => !isEmptyCell(text)),
        main.line.number,
      );
  }
  for (const line of [...headings.map(({ line }) => line), ...rows.map(([row]) => row)]) found.used.add(line);
}

export function readAcross(lines: Line[], found: Found): void {
  const blocks: { headings: Heading[]; rows: [Line, number][] }[] = [];
  let waiting: Heading[] = [];
  const closeBlock = (): void => {
    // Headings straight under the last row, with no rows of their own, are that block's.
    const last = blocks.at(-1);
    if (last && waiting[0]?.line.number === (last.rows.at(-1)?.[0].number ?? 0) + 1)
      last.headings.unshift(...waiting.splice(0));
  };
  for (const line of lines) {
    const heading = headingOf(line);
    const com = comOfRow(line);
    if (line.cells.length === 0) closeBlock();
    if (heading) waiting.push(heading);
    if (com === undefined || !line.cells.some(({ text }) => !isCom(text))) continue;
    if (waiting.length > 0) blocks.push({ headings: waiting, rows: [] });
    waiting = [];
    const block = blocks.at(-1);
    const isLate =
      block?.rows.some(([, other]) => other === com) ||
      line.number > (block?.rows.at(-1)?.[0].number ?? line.number) + 3;
    if (!isLate) block?.rows.push([line, com]);
    else if (block?.rows.at(-1)?.[0].number === line.number - 1 && line.cells.some(({ text }) => mayBeSegment(text)))
      throw new TableError(`COM${com} has two rows under the same pins`, line.number);
  }
  closeBlock();
  // Numbers and a COM can meet by chance in a drawing or in code.
  const hasSegments = (rows: [Line, number][]): boolean =>
    rows.some(([row]) => row.cells.some(({ text }) => mayBeSegment(text)));
  const real = blocks.filter(({ rows }) => hasSegments(rows) || rows.length > 1);
  const titles = new Set(
    real.flatMap(({ headings, rows }) => (hasSegments(rows) ? headings.map(({ title }) => title) : [])),
  );
  for (const { headings, rows } of real) {
    const nearest = (headings.at(-1) as Heading).line.number;
    const own = headings.filter(({ line }) => line.number >= nearest - 3);
    try {
      readBlock(own, rows, found, rows.length);
    } catch (error) {
      const isHalf = own.some(({ title }) => title && titles.has(title));
      if (hasSegments(rows) || isHalf || real.length === 1 || rows.every(([row]) => row.cells.length > 2)) throw error;
    }
  }
}
