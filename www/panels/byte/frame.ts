import type { LayoutBit, PartInfo } from "../../generated/types.js";
import { hex } from "../../session/format.js";
import type { Session } from "../../session/session.js";
import type { BitGroup, Composition } from "./composition.js";

export const DIRECTIONS = ["00", "01", "10", "11"];

export const directionsOf = ({ frames }: PartInfo): string[] => (frames > 1 ? DIRECTIONS.slice(0, frames) : [""]);

/** A 3-wire frame. What has not been set here follows the chip, the display bits above all. */
export class Frame implements Composition {
  readonly names = { text: "Frame", kind: "DD" };
  /** The values of DD. A part with one frame has none, and its only kind is "". */
  readonly kinds: string[];
  kind: string;
  readonly #session: Session;
  /** By position in the payload. */
  readonly #chosen = new Map<number, boolean>();
  #row: { key: string; bits: LayoutBit[] } | undefined;

  constructor(session: Session) {
    this.#session = session;
    this.kinds = directionsOf(session.part);
    this.kind = this.kinds[0] ?? "";
  }

  get #bits(): LayoutBit[] {
    const key = `${this.kind} ${this.#session.changes}`;
    if (this.#row?.key !== key)
      this.#row = { key, bits: this.#session.engine.frames()[this.kinds.indexOf(this.kind)] ?? [] };
    return this.#row.bits;
  }

  get text(): string {
    return this.transfer.map(hex).join(" ");
  }

  get transfer(): number[] {
    const levels = [
      ...this.#bits.map((_, position) => this.isHigh(position)),
      ...[...this.kind].map((it) => it === "1"),
    ];
    const bytes = new Array<number>(levels.length / 8).fill(0);
    for (const [position, isHigh] of levels.entries())
      bytes[position >> 3] = (bytes[position >> 3] ?? 0) | (Number(isHigh) << (position & 7));
    return [this.#session.part.firstByte, ...bytes];
  }

  get groups(): BitGroup[] {
    const placed = this.#bits.map((bit, position) => ({ ...bit, position }));
    return [...new Set(placed.map(({ register }) => register))].flatMap((register) => {
      const field = this.#session.part.fields.find(({ name }) => name === register);
      if (!field) return [];
      const bits = placed.filter((bit) => bit.register === register);
      const meanings = field.choices.map((it) => it.meaning);
      return { title: field.title, symbol: field.symbol, register: field.name, bits, meanings };
    });
  }

  chooseKind(kind: string): void {
    this.kind = kind;
    this.#chosen.clear();
  }

  isHigh(position: number): boolean {
    return this.#chosen.get(position) ?? this.#bits[position]?.high ?? false;
  }

  set(position: number, isHigh: boolean): void {
    this.#chosen.set(position, isHigh);
  }

  read([code, ...payload]: number[]): void {
    const { firstByte, name } = this.#session.part;
    const { length } = this.transfer;
    if (code !== firstByte || payload.length !== length - 1)
      throw new Error(`A frame is ${length} bytes, and starts with ${hex(firstByte)}.`);
    const levels = payload.flatMap((byte) => Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1));
    const kind = levels.splice(this.#bits.length).join("");
    if (!this.kinds.includes(kind)) throw new Error(`The ${name} has no frame with DD = ${kind}.`);
    this.chooseKind(kind);
    for (const [position, level] of levels.entries()) this.set(position, level === 1);
  }
}
