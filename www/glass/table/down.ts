// Tables with the COMs across the top, and a row for each pin. Two halves can stand side by side.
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
import {
  comNumber,
  isEmptyCell,
  isOthersTitle,
  isPlainWord,
  looksLikeSegment,
  mayBeSegment,
  type PinWord,
  pinWord,
} from "./words.js";

/** One run of COM columns, and the titles before it. */
interface Half {
  columns: Cell[];
  titles: Cell[];
}

const isCom = ({ text }: Cell): boolean => comNumber(text) !== undefined;
/** A controller's pin or a RAM address, in a column of its own. */
const isAside = ({ text }: Cell): boolean =>
  /^(P[A-K]\.?\d+|PT[A-E]\d+|P\d\.\d+|GPIO\d+|0x[\da-f]+|0[\da-f]+h|LCD_?\w*\d+)$/i.test(text);

function halvesOf({ cells }: Line): Half[] {
  const halves: Half[] = [];
  let titles: Cell[] = [];
  for (const cell of cells) {
    const last = halves.at(-1);
    if (!isCom(cell)) titles.push(cell);
    else if (last?.columns.every(({ text }) => comNumber(text) !== comNumber(cell.text))) last.columns.push(cell);
    else halves.push({ columns: [cell], titles });
    if (isCom(cell)) titles = [];
  }
  const isHeading =
    (halves[0]?.columns.length ?? 0) >= 2 && !cells.some(({ text }) => mayBeSegment(text) || pinWord(text));
  return isHeading ? halves : [];
}

/** A driver's pin wins over the glass's own number, and a column called PIN over any other. */
function pinAmong(cells: Cell[], titles: Cell[], isInPlace = false): PinWord | undefined {
  const titleOf = (cell: Cell, index: number): string =>
    (cells.length === titles.length && !isInPlace
      ? titles[index]
      : titles.find(({ from, to }) => from < cell.to && cell.from < to)
    )?.text ?? "";
  const pins = cells.flatMap((cell, index) => {
    const pin = pinWord(cell.text);
    const title = titleOf(cell, index);
    return pin && !isOthersTitle(title) ? { ...pin, isSeg: pin.isSeg || /^SEG/i.test(title), title } : [];
  });
  return (
    pins.find(({ isSeg }) => isSeg) ??
    pins.find(({ title }) => /LCD|GLASS/i.test(title)) ??
    pins.find(({ title }) => /PIN/i.test(title)) ??
    pins[0]
  );
}

type Row = { pin: PinWord | undefined; texts: string[] }[];

function byPlace(line: Line, halves: Half[], slack: number): Row | undefined {
  const columns = halves.flatMap((half) => half.columns);
  const placed = line.isSeparated
    ? placeSeparated(line.cells, columns)
    : placeByPosition(
        line.cells,
        columns,
        slack,
        halves.flatMap((half) => half.titles),
      );
  if (!placed || placed.others.some(({ text, from }) => looksLikeSegment(text) && from > (columns[0] as Cell).from))
    return undefined;
  const row = halves.map(({ columns: own, titles }, index) => {
    const start = halves[index - 1]?.columns.at(-1)?.from ?? -1;
    const end = (own[0] as Cell).from;
    const before = placed.others.filter(({ from }) => from > start && from < end);
    const after = halves.length === 1 && titles.length === 0 && before.length === 0 ? placed.others.slice(0, 1) : [];
    return {
      pin: pinAmong([...before, ...after], titles, line.isSeparated),
      texts: placed.texts.splice(0, own.length),
      lost: before.some(({ text }) => looksLikeSegment(text)),
    };
  });
  return row.some(
    ({ pin, texts, lost }) => lost || (!pin && texts.some((text) => mayBeSegment(text) || /^\d+$/.test(text))),
  )
    ? undefined
    : row;
}

/** `takesWords` says whether cells that may hold a label of two words are taken one by one. */
function byCount(
  line: Line,
  halves: Half[],
  hasRemarks: boolean,
  takesWords?: (cells: Cell[]) => boolean,
): Row | undefined {
  const rest = [...line.cells];
  const row: Row = [];
  for (const { columns, titles } of halves) {
    if (rest.length === 0) break;
    // After the pin, S1 is an icon, unless there is a column for it.
    const namesSegs = titles.length > 1 && titles.some(({ text }) => /^SEG|DRIVER|IC/i.test(text));
    const isLead = (cell: Cell, index: number): boolean =>
      isAside(cell) ||
      /^(PIN|SEG)$/i.test(cell.text) ||
      (pinWord(cell.text) !== undefined && (index === 0 || namesSegs || !/^S\d/i.test(cell.text)));
    const count = rest.findIndex((cell, index) => !isLead(cell, index));
    const pin = pinAmong(rest.splice(0, count < 0 ? rest.length : count), titles);
    const next = rest.findIndex(({ text }) => /^(SEG)?\d+$/i.test(text));
    const own = rest.splice(0, next < 0 ? rest.length : next);
    const isRemark = hasRemarks && !own.slice(columns.length).some(({ text }) => mayBeSegment(text));
    // A word in the last column can be the remark, moved up by a cell that has vanished.
    if (hasRemarks && (isPlainWord(own[columns.length - 1]?.text ?? "") || mayHoldLabel(own.slice(0, columns.length))))
      return undefined;
    const texts = own.every((cell) => isCom(cell) || isEmptyCell(cell.text))
      ? []
      : (placeByCount(isRemark ? own.slice(0, columns.length) : own, columns.length) ??
        (own.length === columns.length && takesWords?.(own) ? own.map(({ text }) => text) : undefined));
    if (!texts || !pin) return undefined;
    row.push({ pin, texts });
  }
  return row;
}

export function readDown(lines: Line[], found: Found): void {
  let heading: Line | undefined;
  let halves: Half[] = [];
  for (const line of lines) {
    const own = halvesOf(line);
    if (own.length > 0) {
      heading = line;
      halves = own;
    }
    const startsWithPin =
      line.cells.slice(0, 3).some(({ text }) => pinWord(text)) &&
      /^([\w.#-]{1,8}|.{1,3})$/.test(line.cells[0]?.text ?? "");
    const hasSegments = line.cells.some(({ text }) => mayBeSegment(text));
    const follows = [1, 2].some((gap) => found.lastLine === line.number - gap || heading?.number === line.number - gap);
    const first = pinWord(line.cells[0]?.text ?? "");
    const isPinFirst = first !== undefined;
    const resumes =
      line.cells.length === heading?.cells.length && first?.number === (found.pins.at(-1)?.number ?? Number.NaN) + 1;
    if (
      !heading ||
      own.length > 0 ||
      !(hasSegments
        ? startsWithPin || follows
        : (follows || resumes) && startsWithPin && (isPinFirst || line.isSeparated || line.cells.some(isAside)))
    )
      continue;
    for (const it of [heading, line]) checkWidth(it);
    found.noteComs(
      halves.flatMap(({ columns }) => columns.flatMap(({ text }) => comNumber(text) ?? [])),
      heading.number,
    );
    const isAligned =
      line.isSeparated === heading.isSeparated &&
      (line.isSeparated || line.cells.some((cell, index) => cell.from - (line.cells[index - 1]?.to ?? cell.from) > 1));
    const hasRemarks = !isCom(heading.cells.at(-1) as Cell);
    const sure =
      (isAligned ? byPlace(line, halves, 0) : undefined) ??
      byCount(line, halves, hasRemarks) ??
      (isAligned ? byPlace(line, halves, 0.4) : undefined);
    const row = sure ?? byCount(line, halves, hasRemarks, areSeparateIcons);
    if (row && !sure) found.noteSplitWords(line.number);
    if (!row && !startsWithPin) continue;
    if (!row && byCount(line, halves, false, () => true)) throw new TableError(TWO_WORDS, line.number);
    if (!row) throw new TableError(`this row does not have one cell for each COM. ${SHORT_ROW_ADVICE}`, line.number);
    if (row[halves.length - 1]?.pin) checkFields(line, heading);
    if (line.isSeparated && heading.isSeparated && row.some(({ texts }) => texts.includes("")))
      checkOverflow(
        placeSeparated(
          line.cells,
          halves.flatMap(({ columns }) => columns),
        ),
        line,
        heading,
      );
    for (const [index, { pin, texts }] of row.entries()) {
      const cells = texts.map((text, column) => ({
        text,
        com: comNumber(halves[index]?.columns[column]?.text ?? "") ?? 0,
        line: line.number,
      }));
      if (pin)
        found.add(
          pin,
          cells.filter(({ text }) => !isEmptyCell(text)),
          line.number,
        );
    }
    found.used.add(line);
  }
}
