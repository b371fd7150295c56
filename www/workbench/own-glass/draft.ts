import type { PartInfo } from "../../generated/types.js";
import { type Arrangement, type Built, buildGlass } from "../../glass/build.js";
import type { Spot } from "../../glass/meaning.js";
import { digitKey } from "../../glass/names.js";
import { COMMONS, type PinTable } from "../../glass/table/read.js";
import { messageOf } from "../../package/wasm.js";

const FIRST_PIN_COUNT = 8;

/** A table, and how it goes on the chip and on the glass. */
export interface Source {
  table: PinTable;
  arrangement: Arrangement;
}

export function emptyTable(): PinTable {
  const pins = Array.from({ length: FIRST_PIN_COUNT }, (_, index) => ({
    number: index + 1,
    isSeg: false,
    cells: Array<string>(COMMONS).fill(""),
  }));
  return { firstCom: 1, pins, notes: [] };
}

/** A glass in the making. Every change builds it again. */
export class Draft implements Source {
  table: PinTable;
  arrangement: Arrangement;
  built: Built | undefined;
  /** Why it cannot be built. */
  problem: string | undefined;
  readonly #part: PartInfo;
  readonly #onChange: () => void;

  constructor(part: PartInfo, { table, arrangement }: Source, onChange: () => void) {
    this.#part = part;
    this.table = structuredClone(table);
    this.arrangement = arrangement;
    this.#onChange = onChange;
    this.#build();
  }

  get isUsable(): boolean {
    return this.built !== undefined && !this.built.meaning.faults.some(({ isFatal }) => isFatal);
  }

  arrange(changes: Arrangement): void {
    this.arrangement = { ...this.arrangement, ...changes };
    this.#build();
  }

  setCells(changes: (Spot & { text: string })[]): void {
    for (const { pin, com, text } of changes) {
      while (pin >= this.table.pins.length && this.table.pins.length < this.#part.segments.length) this.#addPin();
      const cells = this.table.pins[pin]?.cells;
      if (cells && com < cells.length) cells[com] = text;
    }
    this.#build();
  }

  move(id: string, right: number, down: number): void {
    this.arrange({ moves: { ...this.arrangement.moves, [id]: [Math.round(right), Math.round(down)] } });
  }

  /** A character's name is its number, which decides its place in the text. One that has the number already swaps. */
  renumber(key: string, number: number): void {
    const characters = this.built?.meaning.characters ?? [];
    const own = characters.find((character) => digitKey(character) === key);
    const other = characters.find((character) => character.number === number && character.row === own?.row);
    if (!own || own === other) return;
    const renamed = (character: typeof other, to: number): (Spot & { text: string })[] =>
      [...(character?.segments.values() ?? [])].map(({ pin, com }) => ({
        pin,
        com,
        text: (this.table.pins[pin]?.cells[com] ?? "").replace(
          new RegExp(`(?<!\\d)0?${character?.number}(?!\\d)`),
          String(to),
        ),
      }));
    this.setCells([...renamed(own, number), ...renamed(other, own.number)]);
  }

  #addPin(): void {
    const last = this.table.pins.at(-1);
    this.table.pins.push({
      number: (last?.number ?? 0) + 1,
      isSeg: last?.isSeg ?? false,
      cells: (last?.cells ?? []).map(() => ""),
    });
  }

  /** The grid always ends with an empty pin to type into, which is no part of the glass. */
  #build(): void {
    const count = this.table.pins.findLastIndex(({ cells }) => cells.some((text) => text.trim())) + 1;
    if (count === this.table.pins.length && count < this.#part.segments.length) this.#addPin();
    this.built = undefined;
    this.problem = undefined;
    try {
      if (count > 0)
        this.built = buildGlass(this.#part, { ...this.table, pins: this.table.pins.slice(0, count) }, this.arrangement);
    } catch (error) {
      this.problem = messageOf(error);
    }
    this.#onChange();
  }
}
