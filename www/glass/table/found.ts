import { type Line, TableError } from "./line.js";
import { comNumber, type PinWord } from "./words.js";

export const COMMONS = 4;
export const MAX_PINS = 500;

interface FoundCell {
  com: number;
  text: string;
  line: number;
}

/** What a reader has taken from the lines so far. */
export class Found {
  readonly pins: (PinWord & { cells: FoundCell[] })[] = [];
  readonly coms = new Set<number>();
  readonly used = new Set<Line>();
  readonly notes: string[] = [];
  lastLine = Number.NaN;

  add(pin: PinWord, cells: FoundCell[], line: number): void {
    if (this.pins.length >= MAX_PINS)
      throw new TableError(`the table has more than the limit of ${MAX_PINS} pins`, line);
    this.lastLine = line;
    const own = cells.filter(({ text }) => comNumber(text) === undefined);
    for (const { com, line } of cells) this.noteComs([com], line);
    if (own.length < cells.length && own.length > 0)
      throw new TableError(
        `pin ${pin.number} is a COM, and also has "${own[0]?.text}"; a cell may have slipped`,
        own[0]?.line,
      );
    if (own.length < cells.length && pin.isSeg)
      throw new TableError(`SEG${pin.number} has a COM for a segment; a cell may have slipped`, cells[0]?.line);
    if (own.length < cells.length) return;
    const twin = this.pins.find(({ number, isSeg }) => number === pin.number && isSeg === pin.isSeg);
    if (twin && (twin.cells.length > 0 || own.length > 0))
      throw new TableError(`pin ${pin.number} is in the table twice`, line);
    this.pins.push({ number: pin.number, isSeg: pin.isSeg, cells: own });
  }

  /** For a row with words that may be one label, beside an empty cell that has vanished. */
  noteSplitWords(line: number): void {
    const note = `Each word on line ${line} was taken for an icon of its own. If a label has two words, join them with _.`;
    if (!this.notes.includes(note)) this.notes.push(note);
  }

  noteComs(coms: number[], line?: number): void {
    for (const com of coms) this.coms.add(com);
    const count = Math.max(...this.coms) - Math.min(...this.coms) + 1;
    if (count > COMMONS)
      throw new TableError(`this glass has ${count} COMs or more, and these parts drive ${COMMONS}`, line);
  }
}

/** For a map whose rows are bytes: its eight "COMs" are those of two neighbouring pins. */
export class FoundInBytes extends Found {
  override add(pin: PinWord, cells: FoundCell[], line: number): void {
    for (const half of [0, 1]) {
      const own = cells.filter(({ com }) => Math.floor(com / COMMONS) === half);
      const renumbered = own.map((cell) => ({ ...cell, com: cell.com % COMMONS }));
      super.add({ ...pin, number: pin.number + half }, renumbered, line);
    }
  }

  override noteComs(coms: number[], line?: number): void {
    const own = coms.map((com) => com % COMMONS);
    super.noteComs(own, line);
  }
}
