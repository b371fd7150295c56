// Text to lines of cells, however its columns were kept apart.
import { comNumber, mayBeSegment } from "./words.js";

export const MAX_TABLE_CHARACTERS = 200_000;
const MAX_LINE_CHARACTERS = 4_000;
const MAX_LINES = 10_000;
const MAX_COLUMNS = 160;
const TAB_STOP = 8;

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

const BARS = /[|│┃║¦]/;
const RULE = /^[\s|:+=*/#_\-─-╿]*$/;
/** The signs around a source comment's or a mail's lines. They become spaces, so that the columns stay. */
const COMMENT_SIGNS =
  /^[ \t]*(\/\*+!?|\*(?!\/)|\/\/[/!]?|#(?=\s)|;(?=\s)|--(?=\s+[A-Za-z\d])|>(?=\s))|(?<!\*)\*+\/\s*$|(?<=\s)\*\s*$/g;

const fieldsOf = (text: string, separator: string | RegExp): string[] =>
  typeof separator === "string" ? splitQuoted(text, separator) : text.split(separator);

function separated(pieces: string[]): Cell[] {
  const plain = (piece: string): string => piece.trim().replace(/^(\*\*|`)(.+)\1$/, "$2");
  return pieces.map((piece, index) => ({ text: plain(piece), from: index, to: index + 1 })).filter((cell) => cell.text);
}

function splitQuoted(text: string, separator: string): string[] {
  const cell = new RegExp(`${separator}(?: *"((?:[^"]|"")*)" *(?=${separator}|$)|([^${separator}]*))`, "g");
  return [...(separator + text).matchAll(cell)].map(([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare ?? "");
}

/** A wide character takes two columns in the editor that the table was lined up in. */
const widthOf = (text: string): number => text.length + (text.match(/[\u2e80-\ud7a3\uff01-\uff60]/g)?.length ?? 0);

function spaced(text: string): Cell[] {
  const cells: Cell[] = [];
  let column = 0;
  for (const [piece] of text.matchAll(
    /\t| +|(?:COM|SEG|PIN) \d+(?= {2}| ?$| ?(?:COM|SEG|PIN) \d)|COM \d(?= (?!\d+\b))|[^ \t]+/gi,
  )) {
    const width = piece === "\t" ? TAB_STOP - (column % TAB_STOP) : widthOf(piece);
    if (piece.trim()) cells.push({ text: piece, from: column, to: column + width });
    column += width;
  }
  return cells;
}

/** The one by which the lines that name a COM are split, if there is one. */
function separatorOf(texts: string[]): string | RegExp | undefined {
  const telling = texts.filter((text) => /(COM|BP)\D{0,4}\d/i.test(text));
  const splitsOutCom = (separator: string | RegExp) => (text: string) => {
    const fields = fieldsOf(text, separator);
    const cells = separated(fields);
    return fields.length > 2 && cells.length > 1 && cells.some((cell) => comNumber(cell.text) !== undefined);
  };
  return [BARS, "\t", ";", ","].find((separator) => telling.some(splitsOutCom(separator)));
}

/** Blanks out a drawing that stands to the left of a table, behind a line of bars. */
function withoutDrawing(texts: string[]): string[] {
  const isRow = (words: string[]): boolean =>
    words.some(mayBeSegment) && words.some((word) => comNumber(word) !== undefined);
  const edges = texts.flatMap((text) => {
    const edge = text.lastIndexOf("|");
    return edge > 0 && isRow(text.slice(edge + 1).split(" ")) ? edge : [];
  });
  const [edge = -1] = edges;
  if (edges.length < 2 || edges.some((other) => other !== edge)) return texts;
  return texts.map((text) => (text[edge] === "|" ? text.slice(edge + 1).padStart(text.length) : text));
}

export function splitLines(table: string): Line[] {
  if (table.length > MAX_TABLE_CHARACTERS)
    throw new TableError(`the table is longer than the limit of ${MAX_TABLE_CHARACTERS} characters`);
  const lines = table.split(/\r\n?|\n/);
  if (lines.length > MAX_LINES) throw new TableError(`the table is longer than the limit of ${MAX_LINES} lines`);
  const given = lines.map((line, index) => {
    if (line.length > MAX_LINE_CHARACTERS)
      throw new TableError(`it is longer than the limit of ${MAX_LINE_CHARACTERS} characters`, index + 1);
    const plain = line
      .replace(/[\ufeff\u200b]|[^\P{Cc}\t]/gu, "")
      .replace(/[^\S\t]/g, " ")
      .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"));
    return plain.replace(COMMENT_SIGNS, (signs) => signs.replace(/\S/g, " "));
  });
  const texts = withoutDrawing(given);
  const separator = separatorOf(texts);
  const split = texts.map((text) => (separator ? fieldsOf(text, separator) : [text]));
  const hasGap = (fields: string[]): boolean =>
    separated(fields).some(({ from }, at, all) => from > (all[at - 1]?.to ?? from));
  const mayBeTrimmed = separator !== BARS && split.some(hasGap);
  return texts.flatMap((text, index) => {
    if (text.trim() && RULE.test(text) && !/\t/.test(text)) return [];
    const fields = split[index] as string[];
    const isSeparated = fields.length > 1;
    const cells = isSeparated ? separated(fields) : spaced(text);
    return { number: index + 1, cells, isSeparated, fields: fields.length, mayBeTrimmed };
  });
}
