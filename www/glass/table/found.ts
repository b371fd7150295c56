import { type Line, TableError } from "./lines.js";
import { comNumber, type PinWord } from "./words.js";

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
    this.lastLine = line;
    const own = cells.filter(({ text }) => comNumber(text) === undefined);
    this.noteComs(cells.map(({ com }) => com));
    if (own.length < cells.length && own.length > 0)
      throw new TableError(
        `pin ${pin.number} is a COM, and also has "${own[0]?.text}"; a cell may have slipped`,
        own[0]?.line,
      );
    if (own.length < cells.length) return;
    const twin = this.pins.find(({ number, isSeg }) => number === pin.number && isSeg === pin.isSeg);
    if (twin && (twin.cells.length > 0 || own.length > 0))
      throw new TableError(`pin ${pin.number} is in the table twice`, line);
    this.pins.push({ number: pin.number, isSeg: pin.isSeg, cells: own });
  }

  noteComs(coms: number[]): void {
    for (const com of coms) this.coms.add(com);
  }
}
