import { readAcross } from "./across.js";
import { withComsNamed } from "./bare-coms.js";
import { readDown } from "./down.js";
import { Found, FoundInBytes } from "./found.js";
import { type Line, TableError } from "./line.js";
import { readLists } from "./lists.js";
import { readRamMap } from "./ram-map.js";
import { splitLines } from "./split.js";
import { looksLikeSegment } from "./words.js";

export { COMMONS } from "./found.js";

const MAX_LABEL_CHARACTERS = 40;

export interface TablePin {
  number: number;
  /** Whether that is the number of a driver's SEG pin. */
  isSeg: boolean;
  /** From the lowest COM; "" where there is nothing. */
  cells: string[];
}

/** A glass's segment pins, in order. */
export interface PinTable {
  firstCom: number;
  pins: TablePin[];
  notes: string[];
}

const segmentsOn = (line: Line): number =>
  line.cells.filter(({ text }) => text.split("/").some(looksLikeSegment)).length;

function explainAbsence(lines: Line[]): TableError {
  const lone = lines.filter((line) => line.cells.length === 1 && segmentsOn(line) === 1);
  if (lone.length >= 4)
    return new TableError(
      "each cell is on a line of its own, as some PDFs copy them, so its pin and its COM are lost. Type the table into the workbench's grid",
      lone[0]?.number,
    );
  const example =
    'A table has a row of pins and a row for each COM, such as "PIN 1 2" and "COM1 1A 1F", or the same turned round';
  return new TableError(`no pin table was found. ${example}`, lines.find(segmentsOn)?.number);
}

function findCells(given: Line[]): Found {
  const { lines, notes, isByteWide } = readRamMap(withComsNamed(given));
  let refusal: unknown;
  for (const read of [readAcross, readDown, readLists]) {
    const found = isByteWide ? new FoundInBytes() : new Found();
    found.notes.push(...notes);
    try {
      read(lines, found);
    } catch (error) {
      refusal ??= error;
      continue;
    }
    if (!found.pins.some(({ cells }) => cells.length > 0)) continue;
    const missed = lines.find(
      (line) => !found.used.has(line) && segmentsOn(line) >= 2 && 2 * segmentsOn(line) >= line.cells.length - 1,
    );
    if (!missed) return found;
    refusal ??= new TableError(
      "this line has segments, but nothing says which pins and which COM they are on",
      missed.number,
    );
  }
  throw refusal ?? explainAbsence(lines);
}

export function readTable(text: string): PinTable {
  const { pins, coms, notes } = findCells(splitLines(text));
  const firstCom = Math.min(...coms);
  const count = Math.max(...coms) - firstCom + 1;
  const used = pins.filter(({ cells }) => cells.length > 0);
  const unused = pins.filter(({ cells }) => cells.length === 0);
  const own = used.find(({ isSeg }) => !isSeg);
  if (own && used.some(({ isSeg }) => isSeg))
    throw new TableError(`some pins have a SEG pin and pin ${own.number} has none`, own.cells[0]?.line);
  const long = used.flatMap(({ cells }) => cells).find(({ text }) => text.length > MAX_LABEL_CHARACTERS);
  if (long) throw new TableError(`a cell is longer than the limit of ${MAX_LABEL_CHARACTERS} characters`, long.line);
  used.sort((a, b) => a.number - b.number);
  const between = unused.filter(
    ({ number }) => own && number > (used[0]?.number ?? 0) && number < (used.at(-1)?.number ?? 0),
  );
  if (between.length > 0)
    notes.push(`No SEG pin went to the pins with no segment: ${between.map(({ number }) => number).join(", ")}.`);
  const row = (cells: (typeof used)[0]["cells"]): string[] =>
    Array.from({ length: count }, (_, index) => cells.find(({ com }) => com === firstCom + index)?.text ?? "");
  return { firstCom, pins: used.map(({ number, isSeg, cells }) => ({ number, isSeg, cells: row(cells) })), notes };
}

/** Cheap enough to ask of anything that is pasted. */
export function looksLikeTable(text: string): boolean {
  const words = text.slice(0, 20_000).split(/[\s|,;/()"│]+/);
  const segments = words.filter((word) => /^([A-Z]?\d{1,2}[-_]?[A-G]|[A-G]\d{1,2})$/i.test(word));
  const hasG = segments.some((word) => /G/i.test(word));
  return (
    hasG &&
    segments.length >= 6 &&
    /COMs?\W{0,9}\d|\w\/\w+\/\w|^\W*(RAM )?ADDR\w*\W+(D|BIT ?)[0-7]\b/im.test(text) &&
    !/^[ \t]*(expect|begin|segment|part) /m.test(text)
  );
}
