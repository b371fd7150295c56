// A RAM map has addresses in place of pins, and often bits in place of COMs. This renames them, for the other readers.
import { MAX_PINS } from "./found.js";
import { type Cell, type Line, TableError } from "./line.js";
import { bitNumber, comNumber, isAddressTitle, isBitWord, pinWord } from "./words.js";

const ADDRESS = /^(0x|\$)?([\da-f]{1,4})(h)?:?$/i;

export interface RamMap {
  lines: Line[];
  notes: string[];
  /** Whether each address has a whole byte, whose bits are named COM0 to COM7 from the highest down. */
  isByteWide: boolean;
}

/** The cells that name addresses and bits. */
interface Names {
  addresses: Cell[];
  bits: Cell[];
  /** Whether the table names its pins too. Those are then followed. */
  hasPins: boolean;
  /** Cells that only repeat what others say. */
  needless: Cell[];
  titles: Cell[];
}

const isCom = ({ text }: Cell): boolean => comNumber(text) !== undefined;
const isBit = ({ text }: Cell): boolean => isBitWord(text);
const isAddress = ({ text }: Cell): boolean => ADDRESS.test(text);
const isTitle = ({ text }: Cell): boolean => isAddressTitle(text);

/** The words of "RAM address" are one title. */
const extraTitleWords = ({ cells }: Line): Cell[] =>
  cells.filter((cell, index) => isTitle(cell) && index > 0 && isTitle(cells[index - 1] as Cell));

/** A row for each address, under a heading of bits or COMs. */
function namesDown(lines: Line[]): Names | undefined {
  const isHeading = ({ cells }: Line): boolean =>
    cells.some(isTitle) && cells.filter((cell) => isBit(cell) || isCom(cell)).length >= 2;
  const names: Names = { addresses: [], bits: [], hasPins: false, needless: [], titles: [] };
  let rowsWithPin = 0;
  let addressOf: (line: Line) => Cell | undefined = () => undefined;
  for (const line of lines) {
    if (!isHeading(line)) {
      const cell = addressOf(line);
      if (!cell || !isAddress(cell) || line.cells.length < 2) continue;
      names.addresses.push(cell);
      if (line.cells.slice(0, 2).some((other) => other !== cell && pinWord(other.text))) rowsWithPin++;
      continue;
    }
    const extra = extraTitleWords(line);
    const cells = line.cells.filter((cell) => !extra.includes(cell));
    const title = cells.find(isTitle) as Cell;
    names.titles.push(title);
    names.needless.push(...extra);
    names.bits.push(...(cells.some(isCom) ? [] : cells.filter(isBit)));
    names.hasPins ||= cells.some(({ text }) => /PIN|SEG|^NO\b/i.test(text));
    addressOf = (row) =>
      row.isSeparated && line.isSeparated
        ? row.cells.find(({ from }) => from === title.from)
        : row.cells[cells.indexOf(title)];
  }
  // A column with no title can hold pins too.
  names.hasPins ||= rowsWithPin === names.addresses.length;
  return names.addresses.length > 0 ? names : undefined;
}

const isAddressRow = ({ cells }: Line): boolean => {
  const rest = cells.filter((cell) => !isTitle(cell));
  return cells[0] !== undefined && isTitle(cells[0]) && rest.length >= 2 && rest.every(isAddress);
};

/** A row of addresses, and a row for each bit or COM. */
function namesAcross(lines: Line[]): Names | undefined {
  const addressRows = new Set(lines.filter(isAddressRow));
  if (addressRows.size === 0) return undefined;
  const cells = [...addressRows].flatMap((line) => line.cells);
  const others = lines.filter((line) => !addressRows.has(line));
  const namesPins = ({ cells: own }: Line): boolean =>
    !own.slice(0, 1).some((cell) => isCom(cell) || isBit(cell)) && own.filter(({ text }) => pinWord(text)).length >= 2;
  const repeatedBit = ({ cells: [first, second] }: Line): Cell[] =>
    first && second && isCom(first) && bitNumber(second.text) === comNumber(first.text) ? [second] : [];
  const labelled = others.filter(({ cells: own }) => own.some(isCom));
  const repeated = labelled.flatMap(repeatedBit);
  return {
    addresses: cells.filter((cell) => !isTitle(cell)),
    bits: labelled.length > 0 ? [] : others.flatMap(({ cells: own }) => own.slice(0, 1).filter(isBit)),
    hasPins: others.some(namesPins),
    needless: [...[...addressRows].flatMap(extraTitleWords), ...(repeated.length === labelled.length ? repeated : [])],
    titles: cells.filter(isTitle),
  };
}

/** Without a sign of hex, 9 and then 10 is the sign of decimal. */
function addressValues(texts: string[]): { values: number[]; notes: string[] } {
  const digits = texts.map((text) => text.match(ADDRESS)?.[2] as string);
  const inBase = (base: number): number[] => digits.map((text) => Number.parseInt(text, base));
  if (texts.some((text) => /[a-fhx$]/i.test(text))) return { values: inBase(16), notes: [] };
  const decimal = inBase(10);
  const passesTen = decimal.some((value) => value % 10 === 0 && [1, 2].some((step) => decimal.includes(value - step)));
  if (passesTen || decimal.every((value) => value < 10)) return { values: decimal, notes: [] };
  return {
    values: inBase(16),
    notes: ["The addresses were taken for hex. If they are decimal, choose the first SEG pin."],
  };
}

/** The datasheets print the addresses under the rows, and the readers look for them above. */
function withAddressesOnTop(lines: Line[]): Line[] {
  const at = lines.findIndex(isAddressRow);
  const isRow = ({ cells }: Line): boolean => cells.some((cell) => isCom(cell) || isBit(cell));
  const top = lines.findIndex(isRow);
  return top >= 0 && top < at && !lines.slice(at).some(isRow)
    ? lines.toSpliced(at, 1).toSpliced(top, 0, lines[at] as Line)
    : lines;
}

/** Where a line of COMs stands over or under a line of bits, it says which COM each bit is. The bits take its names. */
function withBitsAsComs(lines: Line[]): Line[] {
  const named = [...lines];
  for (const [index, line] of lines.entries()) {
    const bits = line.cells.some(isTitle) ? line.cells.filter(isBit) : [];
    const namesThem = (at: number): boolean => lines[at]?.cells.filter(isCom).length === bits.length;
    const beside = bits.length >= 2 ? [index - 1, index + 1].find(namesThem) : undefined;
    if (beside === undefined) continue;
    const other = lines[beside] as Line;
    const coms = other.cells.filter(isCom);
    const cells = line.cells.map((cell) => ({ ...cell, text: coms[bits.indexOf(cell)]?.text ?? cell.text }));
    named[index] = { ...line, cells };
    named[beside] = { ...other, cells: [] };
  }
  return named;
}

export function readRamMap(table: Line[]): RamMap {
  const given = withBitsAsComs(table);
  const names = namesDown(given) ?? namesAcross(given);
  if (!names) return { lines: given, notes: [], isByteWide: false };
  if (Math.max(names.addresses.length, names.bits.length) > MAX_PINS)
    throw new TableError(`the table has more than the limit of ${MAX_PINS} addresses`);
  const bits = names.bits.map(({ text }) => bitNumber(text) as number);
  const isByteWide = new Set(bits).size > 4;
  const { values, notes } = addressValues(names.addresses.map(({ text }) => text));
  const renamed = new Map<Cell, string>();
  for (const [index, cell] of names.bits.entries())
    renamed.set(cell, `COM${isByteWide ? 7 - (bits[index] as number) : bits[index]}`);

  const bitName = (bit: number): string => names.bits[bits.indexOf(bit)]?.text ?? `D${bit}`;
  const told: string[] = [];
  if (isByteWide)
    told.push(
      `${bitName(7)} to ${bitName(4)} were taken for one SEG pin, from its first COM, and ${bitName(3)} to ${bitName(0)} for the next pin. That is the order in which a 2-wire part takes a byte.`,
    );
  else if (bits.length > 0)
    told.push(
      `${bitName(Math.min(...bits))} was taken for the first COM, and ${bitName(Math.max(...bits))} for the last. If your map is the other way round, reverse the COMs.`,
    );

  if (names.hasPins && !isByteWide) {
    told.push("The table's pins were followed, and its addresses were not used. Check the first SEG pin.");
    // An address such as 1A must not pass for a segment.
    for (const cell of names.addresses) renamed.set(cell, `0x${cell.text.match(ADDRESS)?.[2]}`);
  } else {
    const countsBytes = isByteWide && values.some((value) => value % 2 === 1);
    for (const [index, cell] of names.addresses.entries())
      renamed.set(cell, `SEG${(values[index] as number) * (countsBytes ? 2 : 1)}`);
    for (const cell of names.titles) renamed.set(cell, "SEG");
    const first = Math.min(...values) * (countsBytes ? 2 : 1);
    told.push(
      `Each address was taken for ${countsBytes ? "a byte, or two SEG pins" : "a SEG pin"}, from SEG${first} on.`,
      ...notes,
    );
  }
  const needless = new Set(names.needless);
  const lines = (names.hasPins ? given : withAddressesOnTop(given)).map((line) => ({
    ...line,
    cells: line.cells
      .filter((cell) => !needless.has(cell))
      .map((cell) => ({ ...cell, text: renamed.get(cell) ?? cell.text })),
  }));
  return { lines, notes: told, isByteWide };
}
