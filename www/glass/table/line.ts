// A line of a table, as the readers see it.
export const MAX_COLUMNS = 160;

/** `from` and `to` are columns of the text; between separators, they are the cell's place and the next. */
export interface Cell {
  text: string;
  from: number;
  to: number;
}

export interface Line {
  number: number;
  /** Only those with text. */
  cells: Cell[];
  /** Whether separators say where each cell is. */
  isSeparated: boolean;
  /** How many cells the separators make, with the empty ones. */
  fields: number;
  /** Whether empty cells at its end may have been trimmed, while those between others were kept. */
  mayBeTrimmed: boolean;
}

export class TableError extends Error {
  constructor(
    cause: string,
    readonly line?: number,
  ) {
    super(line === undefined ? cause : `line ${line}: ${cause}`);
  }
}

export function checkWidth({ cells, number }: Line): void {
  if (cells.length > MAX_COLUMNS) throw new TableError(`it has more than the limit of ${MAX_COLUMNS} columns`, number);
}

/** A wide character takes two columns in the editor that the table was lined up in. */
export const widthOf = (text: string): number =>
  text.length + (text.match(/[\u2e80-\ud7a3\uff01-\uff60]/g)?.length ?? 0);
