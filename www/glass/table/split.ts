// Text to lines of cells, however its columns were kept apart.
import { type Cell, type Line, TableError, widthOf } from "./line.js";
import { withTabsUnderstood } from "./tabs.js";
import { comNumber, isAddressTitle, isComTitle, mayBeSegment } from "./words.js";

export const MAX_TABLE_CHARACTERS = 200_000;
const MAX_LINE_CHARACTERS = 4_000;
const MAX_LINES = 10_000;
const TAB_STOP = 8;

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

function spaced(text: string): Cell[] {
  const cells: Cell[] = [];
  let column = 0;
  for (const [piece] of text.matchAll(
    /\t| +|(?:COM|SEG|PIN|BIT) \d+(?= {2}| ?$| ?(?:COM|SEG|PIN|BIT) \d)|COM \d(?= (?!\d+\b))|[^ \t]+/gi,
  )) {
    const width = piece === "\t" ? TAB_STOP - (column % TAB_STOP) : widthOf(piece);
    if (piece.trim()) cells.push({ text: piece, from: column, to: column + width });
    column += width;
  }
  return cells;
}

/** The one by which the lines that name a COM are split, or else those with a title for addresses or COMs. */
function separatorOf(texts: string[]): string | RegExp | undefined {
  const withComs = texts.filter((text) => /(COM|BP)[ _.-]?\d/i.test(text));
  const telling = withComs.length > 0 ? withComs : texts.filter((text) => /COM|ADDR|RAM|地址/i.test(text));
  const isTelling = ({ text }: Cell): boolean =>
    comNumber(text) !== undefined || (withComs.length === 0 && (isAddressTitle(text) || isComTitle(text)));
  const splitsOutCom = (separator: string | RegExp) => (text: string) => {
    const fields = fieldsOf(text, separator);
    const cells = separated(fields);
    return fields.length > 2 && cells.length > 1 && cells.some(isTelling);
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

/** Bars can divide groups of columns, with spaces between the cells of a group. They then become spaces too. */
function withoutDividers(texts: string[]): string[] {
  const isGroup = (field: string): boolean => field.trim().split(/\s+/).filter(mayBeSegment).length >= 2;
  const rows = texts.filter((text) => BARS.test(text) && text.split(/[\s|│┃║¦]+/).some(mayBeSegment));
  const grouped = rows.filter((text) => text.split(BARS).some(isGroup));
  return 2 * grouped.length > rows.length ? texts.map((text) => text.split(BARS).join(" ")) : texts;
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
  const texts = withoutDividers(withoutDrawing(given));
  const separator = separatorOf(texts);
  const split = texts.map((text) => (separator ? fieldsOf(text, separator) : [text]));
  const hasGap = (fields: string[]): boolean =>
    separated(fields).some(({ from }, at, all) => from > (all[at - 1]?.to ?? from));
  const mayBeTrimmed = separator !== BARS && split.some(hasGap);
  const found = texts.flatMap((text, index) => {
    if (text.trim() && RULE.test(text) && !/\t/.test(text)) return [];
    const fields = split[index] as string[];
    const isSeparated = fields.length > 1;
    const cells = isSeparated ? separated(fields) : spaced(text);
    return { number: index + 1, cells, isSeparated, fields: fields.length, mayBeTrimmed };
  });
  const mayAlign = separator === "\t" || (separator === undefined && table.includes("\t"));
  return mayAlign ? withTabsUnderstood(found, texts, separator === "\t") : found;
}
