// Tables in which a whole pin is one word, such as 1D/1E/1G/1F.
import type { Found } from "./found.js";
import { type Line, TableError } from "./line.js";
import { isEmptyCell, mayBeSegment, pinWord } from "./words.js";

const MAX_LIST_CHARACTERS = 120;

function listOf(word: string): string[] | undefined {
  if (word.length > MAX_LIST_CHARACTERS || !/[/,]/.test(word)) return undefined;
  const names = word.replace(/^\W*\(|\)\W*$|[,;]$/g, "").split(/\s*[/,]\s*/);
  return names.length >= 2 && names.length <= 8 && names.some(mayBeSegment) ? names : undefined;
}

export function readLists(lines: Line[], found: Found): void {
  const rows = lines.filter(({ cells }) => cells.some(({ text }) => listOf(text)));
  const length = rows
    .flatMap(({ cells }) => cells)
    .reduce((most, { text }) => Math.max(most, listOf(text)?.length ?? 0), 0);
  const isList = (text: string): boolean =>
    listOf(text) !== undefined || (length > 2 && text.split("/").length === length);
  for (const line of lines.filter(({ cells }) => cells.some(({ text }) => isList(text)))) {
    const above = lines[lines.indexOf(line) - 1]?.cells.filter(({ text }) => pinWord(text)) ?? [];
    const own = line.cells.filter(({ text }) => isList(text) || /^COM\d/i.test(text));
    let start = 0;
    for (const [index, cell] of line.cells.entries()) {
      if (!isList(cell.text)) continue;
      const before = line.cells.slice(start, index).flatMap(({ text }) => pinWord(text) ?? []);
      const pin =
        before.find(({ isSeg }) => isSeg) ??
        before[0] ??
        (above.length === own.length ? pinWord(above[own.indexOf(cell)]?.text ?? "") : undefined);
      const names = listOf(cell.text) ?? cell.text.split("/");
      if (!pin && !listOf(cell.text)) continue;
      if (!pin) throw new TableError(`nothing says which pin "${cell.text}" is; put its number in front`, line.number);
      if (names.length < length)
        throw new TableError(
          `"${cell.text}" has ${names.length} names and other pins have ${length}; put - for a COM with none`,
          line.number,
        );
      const cells = names.map((text, com) => ({ text, com, line: line.number }));
      found.add(
        pin,
        cells.filter(({ text }) => !isEmptyCell(text)),
        line.number,
      );
      start = index + 1;
    }
    found.used.add(line);
  }
  if (rows.length === 0) return;
  found.noteComs(Array.from({ length }, (_, com) => com));
  found.notes.push("Each pin's list was taken to start at the lowest COM.");
}
